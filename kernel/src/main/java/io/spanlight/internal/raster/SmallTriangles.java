package io.spanlight.internal.raster;

import static io.spanlight.internal.mesh.PackedMesh.*;
import static io.spanlight.internal.raster.ProjectedMeshlet.*;
import static io.spanlight.internal.raster.Tile.STAMP;
import static io.spanlight.internal.raster.View.SUBPIXELS;

import io.spanlight.internal.stage.*;

/**
 * Triangles under 32 pixels across, in the stage language. Their edge functions fit 32 bits at full subpixel precision,
 * so a vector of them is set up at once, where {@link TriangleSetup} takes one at a time.
 *
 * <p>The set-up has a row of 64 for each number. At (x, y) subpixels from the tile's first sample, e1 = A1·x + B1·y + C1
 * modulo 2³², e2 likewise, and e0 = AREA − e1 − e2. A sample is inside where none is negative, and its reversed depth is DEPTH +
 * e1·PER_E1 + e2·PER_E2. The edges that own no samples are moved in by 1, which is 2⁻¹⁶ of a square pixel.
 *
 * @param setUp at one triangle's column
 */
record SmallTriangles(Stage stage, Memory<Int> setUp, Int id, Memory<Real> depth, Memory<Int> ids) {
    private static final int SIZE_BITS = 13;

    private static final int A1 = 0;
    private static final int B1 = A1 + MESHLET;
    private static final int C1 = B1 + MESHLET;
    private static final int A2 = C1 + MESHLET;
    private static final int B2 = A2 + MESHLET;
    private static final int C2 = B2 + MESHLET;
    private static final int AREA = C2 + MESHLET;
    private static final int DEPTH = AREA + MESHLET;
    private static final int PER_E1 = DEPTH + MESHLET;
    private static final int PER_E2 = PER_E1 + MESHLET;
    static final int INTS = PER_E2 + MESHLET;

    static Bool needClipping(Memory<Int> corners) {
        Int greatest = corners.load(2 * PACKET).max(corners.load(CORNER + 2 * PACKET));
        return greatest.max(corners.load(2 * CORNER + 2 * PACKET)).eq(NEEDS_CLIPPING);
    }

    /** Returns which are small. */
    static Bool setUp(Memory<Int> corners, Memory<Int> grid, Memory<Int> out) {
        Int x0 = corners.load(0);
        Int y0 = corners.load(PACKET);
        Int dx1 = corners.load(CORNER).sub(x0);
        Int dy1 = corners.load(CORNER + PACKET).sub(y0);
        Int dx2 = corners.load(2 * CORNER).sub(x0);
        Int dy2 = corners.load(2 * CORNER + PACKET).sub(y0);
        Int signedArea = dx1.mul(dy2).sub(dx2.mul(dy1));
        Int area = signedArea.abs();
        Int sign = signedArea.shr(31).or(1);
        Int minus = sign.neg();

        Int side1 = setUpEdge(dy2.mul(sign), dx2.mul(minus), x0, y0, out, A1);
        Int side2 = setUpEdge(dy1.mul(minus), dx1.mul(sign), x0, y0, out, A2);
        Int side0 = side1.add(side2).neg();
        Int inner = area.add(side0.shr(31)).add(side1.shr(31)).add(side2.shr(31));
        Bool dropped = area.eq(0).or(sign.eq(grid.get(CULLED_SIGN)));
        out.store(AREA, dropped.select(area.constant(-1), inner));

        Real z0 = corners.load(2 * PACKET).asReal();
        Real perArea = area.toReal().reciprocal();
        Real perE1 = corners.load(CORNER + 2 * PACKET).asReal().sub(z0).mul(perArea);
        Real perE2 = corners.load(2 * CORNER + 2 * PACKET).asReal().sub(z0).mul(perArea);
        Real perX = perE1.mul(dy2.toReal()).sub(perE2.mul(dy1.toReal()));
        Real perY = perE1.mul(dx2.toReal()).sub(perE2.mul(dx1.toReal()));
        Real push = perX.abs()
                .add(perY.abs())
                .mul(TriangleSetup.BACK_SUBPIXELS)
                .add(z0.abs().mul(TriangleSetup.BACK_SHARE));
        out.store(DEPTH, sign.eq(grid.get(BACK_SIGN)).select(z0.sub(push), z0).bits());
        out.store(PER_E1, perE1.bits());
        out.store(PER_E2, perE2.bits());

        Int sides = dx1.abs().or(dx2.abs()).or(dx1.sub(dx2).abs());
        sides = sides.or(dy1.abs()).or(dy2.abs()).or(dy1.sub(dy2).abs());
        return sides.lt(1 << SIZE_BITS).and(needClipping(corners).not());
    }

    /** Returns a number that is negative unless this is a left or a bottom edge. */
    private static Int setUpEdge(Int a, Int b, Int x, Int y, Memory<Int> out, int row) {
        Int side = a.shl(15).sub(b);
        out.store(row, a);
        out.store(row + B1, b);
        out.store(row + C1, side.shr(31).sub(a.mul(x)).sub(b.mul(y)));
        return side;
    }

    /** A pixel has 2 to the given power samples along each side. */
    void fill(Int extent, Int gridShift) {
        if (stage.lanes() > 1) {
            Int box = extent.ushr(gridShift).and(0x3F3F3F3F);
            stage.repeat(stage.integer(1).shl(gridShift.shl(1)), sample -> fillVectors(box, gridShift, sample));
        } else {
            fillEachSample(extent, gridShift);
        }
    }

    /** One loop over all vectors of a box of pixels, so that there is one branch to mispredict and not two. */
    private void fillVectors(Int box, Int gridShift, Int sample) {
        int height = stage.lanes() / 4;
        Int right = box.shr(8).and(0x3C);
        Int left = box.and(0x3C);
        Int pitch = stage.integer(SUBPIXELS).shr(gridShift);
        Int laneX = stage.lane().and(3).shl(8).add(sample.mul(pitch).and(SUBPIXELS - 1));
        Int laneY = stage.lane().shr(2).shl(8).add(sample.shr(gridShift).mul(pitch));
        Int e1 = edge(A1, laneX, laneY);
        Int e2 = edge(A2, laneX, laneY);
        Variable<Int> column = stage.uniform(left);
        Variable<Int> row = stage.uniform(box.shr(16).and(Tile.SIDE - height));
        stage.doWhile(() -> {
            Int x = column.get();
            Int y = row.get();
            Int stamp = y.and(0x3C).mul(4 * STAMP).add(x.mul(4)).shl(gridShift.shl(1));
            Int at = stamp.or(y.and(4 - height).mul(4)).or(sample.mul(STAMP));
            test(e1.add(step(A1, x, y).shl(8)), e2.add(step(A2, x, y).shl(8)), at);
            Int goesOn = x.sub(right).shr(31);
            column.set(left.add(x.add(4).sub(left).and(goesOn)));
            row.set(y.add(height).sub(goesOn.and(height)));
            return row.get().le(box.ushr(24));
        });
    }

    /** Most lanes of a stamp miss a small triangle, so scalar code visits only the samples in its box. */
    private void fillEachSample(Int extent, Int shift) {
        Int left = extent.and(255);
        Int top = extent.shr(16).and(255);
        Int one = stage.integer(1);
        Int within = one.shl(shift).sub(1);
        stage.loop(top, extent.ushr(24).add(1), one, row -> {
            stage.loop(left, extent.shr(8).and(255).add(1), one, column -> {
                Int x = column.mul(SUBPIXELS).shr(shift);
                Int y = row.mul(SUBPIXELS).shr(shift);
                Int place = Tile.place(column.shr(shift), row.shr(shift));
                Int sample = row.and(within).shl(shift).add(column.and(within));
                Int at = place.and(-STAMP)
                        .shl(shift.shl(1))
                        .add(sample.mul(STAMP))
                        .add(place.and(STAMP - 1));
                test(stage.lane().add(edge(A1, x, y)), stage.lane().add(edge(A2, x, y)), at);
            });
        });
    }

    private Int edge(int row, Int x, Int y) {
        return step(row, x, y).add(setUp.get(row + C1));
    }

    private Int step(int row, Int x, Int y) {
        return x.mul(setUp.get(row)).add(y.mul(setUp.get(row + B1)));
    }

    private void test(Int e1, Int e2, Int at) {
        Bool inside = e1.or(e2).or(setUp.get(AREA).sub(e1).sub(e2)).gt(-1);
        Real z = e2.toReal().fma(setUp.get(PER_E2).asReal(), setUp.get(DEPTH).asReal());
        Tile.test(stage, inside, e1.toReal().fma(setUp.get(PER_E1).asReal(), z), id, depth.at(at), ids.at(at));
    }
}
