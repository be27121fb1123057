package io.spanlight.internal.raster;

import static io.spanlight.internal.mesh.PackedMesh.*;
import static io.spanlight.internal.raster.ProjectedMeshlet.*;
import static io.spanlight.internal.raster.Tile.STAMP;

import io.spanlight.internal.stage.*;
import io.spanlight.internal.stage.Bool;
import io.spanlight.internal.stage.Floats;
import io.spanlight.internal.stage.Int;
import io.spanlight.internal.stage.Ints;
import io.spanlight.internal.stage.Memory;
import io.spanlight.internal.stage.Real;
import io.spanlight.internal.stage.Real3;
import io.spanlight.internal.stage.Stage;
import io.spanlight.internal.stage.Variable;
import io.spanlight.internal.warmup.Family;

/** The stages of the rasterizer. A lane is a triangle until set-up, and a pixel of a stamp after it. */
public interface RasterStages {
    Family<RasterStages> FAMILY = new Family<>(RasterStages.class);

    /** Makes {@link Ribbons} of n triangles, in whole packets. */
    void aim(int n, float[] corners, float[] uniforms, float nearW);

    static void aim(Stage stage, Int n, Memory<Real> corners, Memory<Real> uniforms, Real nearW) {
        Ribbons.aim(stage, n, corners, uniforms, nearW);
    }

    void widen(int n, float[] corners, float[] uniforms);

    static void widen(Stage stage, Int n, Memory<Real> corners, Memory<Real> uniforms) {
        Ribbons.widen(stage, n, corners, uniforms);
    }

    /** Fills {@link ProjectedMeshlet#screen} for n corners, in whole packets. */
    void project(int n, float[] corners, float[] matrix, float nearest, int[] grid, int[] screen);

    static void project(
            Stage stage,
            Int n,
            Memory<Real> corners,
            Memory<Real> matrix,
            Real nearest,
            Memory<Int> grid,
            Memory<Int> screen) {
        stage.forEachVector(n, k -> {
            Int at = Packets.corner(k);
            Real3 position = Real3.load(corners.at(at), 0, PACKET);
            Real w = position.affine(matrix, View.W);
            Real3 projected = position.transformPoint(matrix).mul(w.reciprocal());
            Bool inside = w.gt(0)
                    .and(projected.z().le(nearest))
                    .and(projected.x().abs().le(View.GUARD_BAND))
                    .and(projected.y().abs().le(View.GUARD_BAND));
            // Outside, a coordinate may be a NaN, whose bits differ between CPUs. Only the clipper reads such a corner.
            screen.at(at).store(0, projected.x().round().add(grid.get(OFFSET_X)));
            screen.at(at).store(PACKET, projected.y().round().add(grid.get(OFFSET_Y)));
            screen.at(at).store(2 * PACKET, inside.select(projected.z().bits(), NEEDS_CLIPPING));
        });
    }

    /** Fills the extents, and returns a bit for each triangle that may cover a sample or needs clipping. */
    long cull(int n, int[] screen, int[] grid, int[] extents);

    static Int cull(Stage stage, Int n, Memory<Int> screen, Memory<Int> grid, Memory<Int> extents) {
        Int shift = grid.get(SAMPLE_SHIFT);
        Int up = stage.integer(1).shl(shift).sub(1);
        Variable<Int> kept = stage.uniform(stage.integer(0).widen());
        stage.forEachVector(n, t -> {
            Memory<Int> v = screen.at(Packets.triangle(t));
            Int[] x = {v.load(0), v.load(CORNER), v.load(2 * CORNER)};
            Int[] y = {v.load(PACKET), v.load(CORNER + PACKET), v.load(2 * CORNER + PACKET)};
            Int left = x[0].min(x[1]).min(x[2]).add(up).shr(shift).max(0);
            Int right = x[0].max(x[1]).max(x[2]).shr(shift).min(grid.get(LAST_COLUMN));
            Int top = y[0].min(y[1]).min(y[2]).add(up).shr(shift).max(0);
            Int bottom = y[0].max(y[1]).max(y[2]).shr(shift).min(grid.get(LAST_ROW));
            extents.at(t).store(0, left.or(right.shl(8)).or(top.shl(16)).or(bottom.shl(24)));
            // Rounding keeps the order of the two products, so this drops no triangle that set-up would keep.
            Real plus = x[1].sub(x[0]).toReal().mul(y[2].sub(y[0]).toReal());
            Real minus = x[2].sub(x[0]).toReal().mul(y[1].sub(y[0]).toReal());
            Bool facing = plus.sub(minus).mul(grid.get(CULLED_SIGN).toReal()).le(0);
            Bool sampled = right.sub(left).or(bottom.sub(top)).gt(-1);
            Int bits = sampled.and(facing).or(SmallTriangles.needClipping(v)).bits();
            kept.update(old -> old.or(bits.widen().shl(t)));
        });
        return kept.get().and(stage.integer(-1).widen().ushr(n.neg()));
    }

    /** Sets up the kept triangles as {@link SmallTriangles} says, and returns a bit for each that is small. */
    long setUpSmall(int n, long kept, int[] screen, int[] grid, int[] setUp);

    static Int setUpSmall(Stage stage, Int n, Int kept, Memory<Int> screen, Memory<Int> grid, Memory<Int> setUp) {
        Variable<Int> small = stage.uniform(stage.integer(0).widen());
        int allLanes = (1 << stage.lanes()) - 1;
        stage.forEachVector(
                n,
                t -> stage.when(kept.ushr(t).narrow().and(allLanes).gt(0), () -> {
                    Memory<Int> corners = screen.at(Packets.triangle(t));
                    Int bits = SmallTriangles.setUp(corners, grid, setUp.at(t)).bits();
                    small.update(old -> old.or(bits.widen().shl(t)));
                }));
        return small.get().and(kept);
    }

    /** Does {@link #fill} for the n small triangles whose bits are set, with one sample in a pixel. */
    void fillPixels(int n, long triangles, int[] setUp, int[] extents, int firstId, Floats depth, Ints ids);

    static void fillPixels(
            Stage stage,
            Int n,
            Int triangles,
            Memory<Int> setUp,
            Memory<Int> extents,
            Int firstId,
            Memory<Real> depth,
            Memory<Int> ids) {
        stage.forEachBit(
                triangles,
                t -> new SmallTriangles(stage, setUp.at(t), firstId.add(t), depth, ids)
                        .fill(extents.get(t), stage.integer(0)));
    }

    /** The same with 2 to the given power samples along each side of a pixel. */
    void fillSamples(
            int n, long triangles, int[] setUp, int[] extents, int firstId, Floats depth, Ints ids, int gridShift);

    static void fillSamples(
            Stage stage,
            Int n,
            Int triangles,
            Memory<Int> setUp,
            Memory<Int> extents,
            Int firstId,
            Memory<Real> depth,
            Memory<Int> ids,
            Int gridShift) {
        stage.forEachBit(
                triangles,
                t -> new SmallTriangles(stage, setUp.at(t), firstId.add(t), depth, ids)
                        .fill(extents.get(t), gridShift));
    }

    /** Writes a triangle's depth and id to each sample that it covers and is nearest at, in n {@link TriangleSetup#runs}. */
    void fill(int n, int[] runs, int[] edges, float[] plane, int samples, int id, Floats depth, Ints ids);

    static void fill(
            Stage stage,
            Int n,
            Memory<Int> runs,
            Memory<Int> edges,
            Memory<Real> plane,
            Int samples,
            Int id,
            Memory<Real> depth,
            Memory<Int> ids) {
        stage.repeat(
                n,
                k -> stage.repeat(
                        samples,
                        sample -> stage.forEachVector(stage.integer(STAMP), h -> {
                            Int run = runs.get(k);
                            Int first = run.and(255);
                            Coverage coverage = new Coverage(stage, edges, plane, first, sample, h);
                            Variable<Int> at = stage.uniform(
                                    first.mul(samples).add(sample).mul(STAMP).add(h));
                            stage.loop(stage.integer(0), run.shr(8).sub(first), stage.integer(1), _ -> {
                                Tile.test(
                                        stage,
                                        coverage.inside(),
                                        coverage.depth(),
                                        id,
                                        depth.at(at.get()),
                                        ids.at(at.get()));
                                coverage.stepRight();
                                at.update(samples.mul(STAMP)::add);
                            });
                        })));
    }

    /** Returns 0 if all samples in n runs, a stride apart, are nearer than the given reversed depth. */
    int anyBehind(int n, Floats depth, int from, int length, int stride, float reversedDepth);

    static Int anyBehind(Stage stage, Int n, Memory<Real> depth, Int from, Int length, Int stride, Real z) {
        Variable<Int> found = stage.uniform(stage.integer(0));
        Variable<Int> run = stage.uniform(from);
        stage.doWhile(() -> {
            Variable<Int> i = stage.uniform(stage.integer(0));
            stage.doWhile(() -> {
                found.set(depth.at(run.get().add(i.get())).load(0).le(z).bits());
                i.update(old -> old.add(stage.lanes()));
                return found.get().lt(1).and(i.get().lt(length));
            });
            run.update(stride::add);
            return found.get().lt(1).and(run.get().lt(n.mul(stride).add(from)));
        });
        return found.get();
    }

    /** Returns 0 if four runs of n samples, a stride apart, all hold the first one's id. */
    int anyOther(int n, Ints ids, int from, int stride);

    static Int anyOther(Stage stage, Int n, Memory<Int> ids, Int from, Int stride) {
        Variable<Int> differences = stage.varying(stage.integer(0));
        stage.forEachVector(n, i -> {
            for (int run = 0; run < 4; run++) {
                Int other = ids.at(from.add(stride.mul(run))).at(i).load(0);
                differences.update(other.sub(ids.get(from))::or);
            }
        });
        return differences.get().ne(0).bits();
    }

    /** Appends the {@link Patches} of a square's first n stamps, with one sample in a pixel. Returns their new count. */
    int collectPixels(int n, Ints ids, int firstStamp, int count, int[] stamps, int[] triangles, long[] masks);

    static Int collectPixels(
            Stage stage,
            Int n,
            Memory<Int> ids,
            Int firstStamp,
            Int count,
            Memory<Int> stamps,
            Memory<Int> triangles,
            Memory<Int> masks) {
        return collect(stage, n, 1, ids, firstStamp, count, stamps, triangles, masks);
    }

    /** The same with four samples in a pixel. */
    int collectSamples(int n, Ints ids, int firstStamp, int count, int[] stamps, int[] triangles, long[] masks);

    static Int collectSamples(
            Stage stage,
            Int n,
            Memory<Int> ids,
            Int firstStamp,
            Int count,
            Memory<Int> stamps,
            Memory<Int> triangles,
            Memory<Int> masks) {
        return collect(stage, n, 4, ids, firstStamp, count, stamps, triangles, masks);
    }

    private static Int collect(
            Stage stage,
            Int n,
            int samples,
            Memory<Int> ids,
            Int firstStamp,
            Int firstPatch,
            Memory<Int> stamps,
            Memory<Int> triangles,
            Memory<Int> masks) {
        Variable<Int> count = stage.uniform(firstPatch);
        stage.repeat(n, turn -> {
            Int stamp = firstStamp.add(turn.shr(2).mul(Tile.STAMPS_PER_ROW)).add(turn.and(3));
            Memory<Int> own = ids.at(stamp.mul(samples * STAMP));
            Variable<Int> unseen = stage.uniform(stage.integer(-1).widen().ushr(Long.SIZE - samples * STAMP));
            stage.doWhile(() -> {
                Int id = own.get(unseen.get().trailingZeros());
                Int mask = match(stage, samples * STAMP, own, id);
                Int patch = count.get();
                stamps.at(patch).set(0, stamp);
                triangles.at(patch).set(0, id);
                masks.at(patch).set(0, mask);
                count.set(patch.add(id.not().ushr(31))); // A branchless append: the background's id is negative.
                unseen.update(mask.not()::and);
                return unseen.get().ne(0);
            });
        });
        return count.get();
    }

    /** A bit for each of n = 64 samples that holds the id. */
    long match(int n, Ints ids, int from, int id);

    static Int match(Stage stage, Int n, Memory<Int> ids, Int from, Int id) {
        return match(stage, Long.SIZE, ids.at(from), id);
    }

    private static Int match(Stage stage, int n, Memory<Int> ids, Int id) {
        Variable<Int> bits = stage.uniform(stage.integer(0).widen());
        stage.forEachVector(n, i -> {
            Int other = ids.at(i).load(0);
            bits.update(other.eq(id).bits().widen().shl(i)::or);
        });
        return bits.get();
    }
}
