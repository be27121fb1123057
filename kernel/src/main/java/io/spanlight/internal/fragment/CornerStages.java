package io.spanlight.internal.fragment;

import static io.spanlight.internal.fragment.Corners.*;
import static io.spanlight.internal.mesh.PackedMesh.CORNER;
import static io.spanlight.internal.mesh.PackedMesh.PACKET;

import io.spanlight.internal.lighting.Block;
import io.spanlight.internal.raster.Packets;
import io.spanlight.internal.raster.Ribbons;
import io.spanlight.internal.stage.*;
import io.spanlight.internal.stage.Bool;
import io.spanlight.internal.stage.Floats;
import io.spanlight.internal.stage.Int;
import io.spanlight.internal.stage.Memory;
import io.spanlight.internal.stage.Real;
import io.spanlight.internal.stage.Real3;
import io.spanlight.internal.stage.Stage;
import io.spanlight.internal.warmup.Family;
import java.util.function.Consumer;

/** The stages that ready n triangles for interpolation. Regions are those of {@link Corners}. */
public interface CornerStages {
    Family<CornerStages> FAMILY = new Family<>(CornerStages.class);

    /** This and the next make {@link Ribbons} of POSITIONS. Lines stay uncut, so that the weights still run from end to end. */
    void aim(int n, Floats c, float[] uniforms);

    static void aim(Stage stage, Int n, Memory<Real> c, Memory<Real> uniforms) {
        Ribbons.aim(stage, n, c, uniforms, stage.real(-Float.MAX_VALUE));
    }

    void widen(int n, Floats c, float[] uniforms);

    static void widen(Stage stage, Int n, Memory<Real> c, Memory<Real> uniforms) {
        Ribbons.widen(stage, n, c, uniforms);
    }

    /** Applies three rows of four. The second and third corner, which become edges if that is 1, are not translated. */
    void transform(int n, Floats c, int region, float[] matrix, float edges);

    static void transform(Stage stage, Int n, Memory<Real> c, Int region, Memory<Real> matrix, Real edges) {
        forEachTriangle(stage, n, c.at(region), t -> {
            Real3 first = corner(t, 0);
            first.transformPoint(matrix).store(t, 0, PACKET);
            for (int k = 1; k < 3; k++) {
                first.fma(edges.neg(), corner(t, k)).transformDirection(matrix).store(t, k * CORNER, PACKET);
            }
        });
    }

    /**
     * Fills WEIGHTS from POSITIONS, given the matrix to x·w, y·w and w on the screen. The cross product of two
     * homogeneous points is the linear function that is 0 at both (Olano and Greer, 1997), so nothing needs clipping.
     */
    void weights(int n, Floats c, float[] matrix);

    static void weights(Stage stage, Int n, Memory<Real> c, Memory<Real> matrix) {
        forEachTriangle(stage, n, c, t -> {
            Real3 first = corner(t, 0).transformPoint(matrix);
            Real3 edge1 = corner(t, 1).transformDirection(matrix);
            Real3 edge2 = corner(t, 2).transformDirection(matrix);
            Real3[] lines = {edge2.cross(first), first.cross(edge1), edge1.cross(edge2)};
            for (int k = 0; k < 3; k++) {
                new Real3(lines[k].z(), lines[k].x(), lines[k].y()).store(t, WEIGHTS + k * PACKET, CORNER);
            }
        });
    }

    /**
     * Fills FACES and SIDES, once POSITIONS and the first corners' NORMALS are transformed. A face seen from behind gets
     * the side {@code behind}, and its normal is times its side.
     */
    void faces(int n, Floats c, float[] eye, float handedness, float behind);

    static void faces(Stage stage, Int n, Memory<Real> c, Memory<Real> eye, Real handedness, Real behind) {
        forEachTriangle(stage, n, c, t -> face(t, toEye(t, eye), handedness, behind));
    }

    /** The same for hits, each seen along its fragment's VIEW. */
    void facesOfHits(int n, Floats c, Floats s, float handedness);

    static void facesOfHits(Stage stage, Int n, Memory<Real> c, Memory<Real> s, Real handedness) {
        stage.forEachVector(
                n, i -> face(c.at(Packets.triangle(i)), Block.load3(s.at(i), Block.VIEW), handedness, stage.real(-1)));
    }

    private static void face(Memory<Real> t, Real3 toEye, Real handedness, Real behind) {
        Real3 cross = corner(t, 1).cross(corner(t, 2));
        Bool line = size(cross).le(size(corner(t, 1)).mul(LEAST_SINE).mul(size(corner(t, 2))));
        Real3 face = line.select(Real3.load(t, NORMALS, PACKET), cross.mul(handedness));
        Real side = face.dot(toEye).lt(0).select(behind, 1);
        t.store(SIDES, side);
        face.mul(side).store(t, FACES, PACKET);
    }

    /**
     * What a ray needs to leave a triangle: its unit normal; and its side and a clearance. The clearance bounds the rounding of a hit and of the next intersection, given
     * the size of the numbers that each coordinate is summed from.
     */
    void contacts(int n, Floats c, float[] sizes);

    static void contacts(Stage stage, Int n, Memory<Real> c, Memory<Real> sizes) {
        forEachTriangle(stage, n, c, t -> {
            Real3 cross = Real3.load(t, FACES, PACKET);
            Real3 face = cross.mul(size(cross).add(Real.TINY).reciprocal()).normalize();
            Real extent = size(corner(t, 1)).add(size(corner(t, 2)));
            Real clearance = face.map(Real::abs)
                    .dot(Real3.get(sizes, 0), extent.mul(0.25))
                    .mul(0x1p-20);
            constant(t, Corners.UNIT_FACES, face);
            constant(t, Corners.CLEARANCES, new Real3(t.load(SIDES), clearance, clearance));
        });
    }

    /** Fills CURVATURES with each edge's product with the change of the normal along it. */
    void curvatures(int n, Floats c);

    static void curvatures(Stage stage, Int n, Memory<Real> c) {
        forEachTriangle(stage, n, c, t -> {
            Real3 first = corner(t.at(stage.integer(NORMALS)), 0);
            Real3 along1 = corner(t.at(stage.integer(NORMALS)), 1);
            Real3 along2 = corner(t.at(stage.integer(NORMALS)), 2);
            Real3 bends = new Real3(
                    corner(t, 1).dot(along1),
                    corner(t, 2).dot(along2),
                    corner(t, 2).sub(corner(t, 1)).dot(along2.sub(along1)));
            constant(t, Corners.CURVATURES, bends.mul(first.lengthSquared().rsqrt()));
        });
    }

    private static void constant(Memory<Real> t, int region, Real3 value) {
        value.store(t, region, PACKET);
        for (int row = CORNER; row < 3 * CORNER; row += PACKET) {
            t.store(region + row, value.x().constant(0));
        }
    }

    /** Takes TANGENTS and BITANGENTS through the inverse of a UV transform, up to their lengths. */
    void followMap(int n, Floats c, float[] transform);

    static void followMap(Stage stage, Int n, Memory<Real> c, Memory<Real> m) {
        Real size = m.get(0)
                .abs()
                .add(m.get(1).abs())
                .add(m.get(3).abs())
                .add(m.get(4).abs())
                .add(Real.TINY);
        Real scale = m.get(0)
                .mul(m.get(4))
                .lt(m.get(1).mul(m.get(3)))
                .select(size.neg(), size)
                .reciprocal();
        forEachTriangle(stage, n, c, t -> {
            for (int k = 0; k < 3; k++) {
                Real3 alongU = Real3.load(t, TANGENTS + k * CORNER, PACKET).mul(scale);
                Real3 alongV = Real3.load(t, BITANGENTS + k * CORNER, PACKET).mul(scale);
                alongU.mul(m.get(4)).sub(alongV.mul(m.get(3))).store(t, TANGENTS + k * CORNER, PACKET);
                alongV.mul(m.get(0)).sub(alongU.mul(m.get(1))).store(t, BITANGENTS + k * CORNER, PACKET);
            }
        });
    }

    /**
     * Fills FACES and SIDES for points and lines, by their first corners' NORMALS. One that lies just behind an outline shows past
     * those in front of it, so only a normal that points away by over 20° counts as seen from behind.
     */
    void sides(int n, Floats c, float[] eye, float behind);

    static void sides(Stage stage, Int n, Memory<Real> c, Memory<Real> eye, Real behind) {
        forEachTriangle(stage, n, c, t -> {
            Real cosine =
                    Real3.load(t, NORMALS, PACKET).normalize().dot(toEye(t, eye).normalize());
            Real side = cosine.lt(-0.35).select(behind, 1);
            t.store(SIDES, side);
            Real3.load(t, NORMALS, PACKET).mul(side).store(t, FACES, PACKET);
        });
    }

    /** Gives a region's vectors length 1, times their face's side. */
    void turn(int n, Floats c, int region);

    static void turn(Stage stage, Int n, Memory<Real> c, Int region) {
        forEachTriangle(stage, n, c, t -> {
            for (int k = 0; k < 3; k++) {
                corner(t.at(region), k).normalize().mul(t.load(SIDES)).store(t.at(region), k * CORNER, PACKET);
            }
        });
    }

    /** Moves the LIGHT_UVS of the faces that are seen from behind to their backs. */
    void backs(int n, Floats c);

    static void backs(Stage stage, Int n, Memory<Real> c) {
        forEachTriangle(stage, n, c, t -> {
            Real3 first = Real3.load(t, Corners.LIGHT_UVS, PACKET);
            t.store(Corners.LIGHT_UVS, t.load(SIDES).lt(0).select(first.x().add(first.z()), first.x()));
        });
    }

    /** Subtracts each triangle's first corner from its other two, as interpolation wants them. */
    void edges(int n, Floats c, int region);

    static void edges(Stage stage, Int n, Memory<Real> c, Int region) {
        forEachTriangle(stage, n, c.at(region), t -> {
            Real3 first = corner(t, 0);
            corner(t, 1).sub(first).store(t, CORNER, PACKET);
            corner(t, 2).sub(first).store(t, 2 * CORNER, PACKET);
        });
    }

    /** Fills planes with the same point of each triangle, given its second and third corner's weights. */
    void pick(int n, Floats c, int region, float b1, float b2, Floats s, int planes);

    static void pick(Stage stage, Int n, Memory<Real> c, Int region, Real b1, Real b2, Memory<Real> s, Int planes) {
        stage.forEachVector(n, i -> Block.store3(s.at(planes).at(i), 0, point(c.at(region), i, b1, b2)));
    }

    /** Fills a region with the chosen triangles of the packet at ONLY_PACKET: a gather from registers. */
    void shuffle(int n, Floats c, int[] triangles, int region);

    static void shuffle(Stage stage, Int n, Memory<Real> c, Memory<Int> triangles, Int region) {
        stage.forEachVector(n, i -> {
            Int triangle = triangles.at(i).load(0);
            Memory<Real> to = c.at(region).at(Packets.triangle(i));
            Memory<Real> from = stage.lanes() == 1 ? c.at(triangle.leastLane()) : c;
            for (int row = 0; row < 3 * CORNER; row += PACKET) {
                Int value = from.load(Corners.ONLY_PACKET + row).bits();
                value = stage.lanes() == 1 ? value : value.permute(triangle);
                for (int first = stage.lanes(); first > 1 && first < PACKET; first += stage.lanes()) {
                    value = triangle.ge(first)
                            .select(
                                    from.load(Corners.ONLY_PACKET + row + first)
                                            .bits()
                                            .permute(triangle),
                                    value);
                }
                to.store(row, value.asReal());
            }
        });
    }

    /** A point of each of the triangles from one on. */
    static Real3 point(Memory<Real> region, Int first, Real b1, Real b2) {
        Memory<Real> t = region.at(Packets.triangle(first));
        return corner(t, 1).fma(b1, corner(t, 2).fma(b2, corner(t, 0)));
    }

    private static void forEachTriangle(Stage stage, Int n, Memory<Real> region, Consumer<Memory<Real>> body) {
        stage.forEachVector(n, t -> body.accept(region.at(Packets.triangle(t))));
    }

    private static Real3 corner(Memory<Real> triangle, int k) {
        return Real3.load(triangle, k * CORNER, PACKET);
    }

    private static Real3 toEye(Memory<Real> triangle, Memory<Real> eye) {
        return corner(triangle, 0).fma(eye.get(3).neg(), Real3.get(eye, 0));
    }

    private static Real size(Real3 vector) {
        return vector.map(Real::abs).sum();
    }
}
