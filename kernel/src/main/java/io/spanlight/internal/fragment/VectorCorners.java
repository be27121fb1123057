package io.spanlight.internal.fragment;

import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.mesh.PackedMesh.CORNER;
import static io.spanlight.internal.mesh.PackedMesh.PACKET;
import static io.spanlight.internal.simd.Fp.TINY;
import static io.spanlight.internal.simd.Species.FLOATS;
import static io.spanlight.internal.simd.Species.LANES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LT;

import io.spanlight.internal.mesh.PackedMesh;

/** Corner transforms on the Vector API. */
public abstract class VectorCorners implements CornerStages {
    @Override
    public void transform(float[] c, int triangles, float[] m, int region) {
        for (int k = 0; k < 3 * triangles; k += LANES) {
            int i = region + (k >> 4) * CORNER + (k & 15);
            var x = fromArray(FLOATS, c, i);
            var y = fromArray(FLOATS, c, i + PACKET);
            var z = fromArray(FLOATS, c, i + 2 * PACKET);
            x.fma(broadcast(FLOATS, m[0]), y.fma(broadcast(FLOATS, m[1]), z.fma(m[2], m[3])))
                    .intoArray(c, i);
            x.fma(broadcast(FLOATS, m[4]), y.fma(broadcast(FLOATS, m[5]), z.fma(m[6], m[7])))
                    .intoArray(c, i + PACKET);
            x.fma(broadcast(FLOATS, m[8]), y.fma(broadcast(FLOATS, m[9]), z.fma(m[10], m[11])))
                    .intoArray(c, i + 2 * PACKET);
        }
    }

    @Override
    public void transformEdges(float[] c, int triangles, float[] m, int region) {
        var m0 = broadcast(FLOATS, m[0]);
        var m1 = broadcast(FLOATS, m[1]);
        var m2 = broadcast(FLOATS, m[2]);
        var m3 = broadcast(FLOATS, m[3]);
        var m4 = broadcast(FLOATS, m[4]);
        var m5 = broadcast(FLOATS, m[5]);
        var m6 = broadcast(FLOATS, m[6]);
        var m7 = broadcast(FLOATS, m[7]);
        var m8 = broadcast(FLOATS, m[8]);
        var m9 = broadcast(FLOATS, m[9]);
        var m10 = broadcast(FLOATS, m[10]);
        var m11 = broadcast(FLOATS, m[11]);
        for (int t = 0; t < triangles; t += LANES) {
            int i = region + PackedMesh.address(t);
            var x0 = fromArray(FLOATS, c, i);
            var y0 = fromArray(FLOATS, c, i + PACKET);
            var z0 = fromArray(FLOATS, c, i + 2 * PACKET);
            var x1 = fromArray(FLOATS, c, i + CORNER).sub(x0);
            var y1 = fromArray(FLOATS, c, i + CORNER + PACKET).sub(y0);
            var z1 = fromArray(FLOATS, c, i + CORNER + 2 * PACKET).sub(z0);
            var x2 = fromArray(FLOATS, c, i + 2 * CORNER).sub(x0);
            var y2 = fromArray(FLOATS, c, i + 2 * CORNER + PACKET).sub(y0);
            var z2 = fromArray(FLOATS, c, i + 2 * CORNER + 2 * PACKET).sub(z0);
            x0.fma(m0, y0.fma(m1, z0.fma(m2, m3))).intoArray(c, i);
            x0.fma(m4, y0.fma(m5, z0.fma(m6, m7))).intoArray(c, i + PACKET);
            x0.fma(m8, y0.fma(m9, z0.fma(m10, m11))).intoArray(c, i + 2 * PACKET);
            x1.fma(m0, y1.fma(m1, z1.mul(m2))).intoArray(c, i + CORNER);
            x1.fma(m4, y1.fma(m5, z1.mul(m6))).intoArray(c, i + CORNER + PACKET);
            x1.fma(m8, y1.fma(m9, z1.mul(m10))).intoArray(c, i + CORNER + 2 * PACKET);
            x2.fma(m0, y2.fma(m1, z2.mul(m2))).intoArray(c, i + 2 * CORNER);
            x2.fma(m4, y2.fma(m5, z2.mul(m6))).intoArray(c, i + 2 * CORNER + PACKET);
            x2.fma(m8, y2.fma(m9, z2.mul(m10))).intoArray(c, i + 2 * CORNER + 2 * PACKET);
        }
    }

    /** Homogeneous positions need no division, so this holds for corners behind the eye too. */
    @Override
    public void weights(float[] c, int triangles, float[] m) {
        var m0 = broadcast(FLOATS, m[0]);
        var m1 = broadcast(FLOATS, m[1]);
        var m2 = broadcast(FLOATS, m[2]);
        var m3 = broadcast(FLOATS, m[3]);
        var m4 = broadcast(FLOATS, m[4]);
        var m5 = broadcast(FLOATS, m[5]);
        var m6 = broadcast(FLOATS, m[6]);
        var m7 = broadcast(FLOATS, m[7]);
        var m8 = broadcast(FLOATS, m[8]);
        var m9 = broadcast(FLOATS, m[9]);
        var m10 = broadcast(FLOATS, m[10]);
        var m11 = broadcast(FLOATS, m[11]);
        for (int t = 0; t < triangles; t += LANES) {
            int i = PackedMesh.address(t);
            var x = fromArray(FLOATS, c, i);
            var y = fromArray(FLOATS, c, i + PACKET);
            var z = fromArray(FLOATS, c, i + 2 * PACKET);
            var x0 = x.fma(m0, y.fma(m1, z.fma(m2, m3)));
            var y0 = x.fma(m4, y.fma(m5, z.fma(m6, m7)));
            var w0 = x.fma(m8, y.fma(m9, z.fma(m10, m11)));
            x = fromArray(FLOATS, c, i + CORNER);
            y = fromArray(FLOATS, c, i + CORNER + PACKET);
            z = fromArray(FLOATS, c, i + CORNER + 2 * PACKET);
            var x1 = x.fma(m0, y.fma(m1, z.mul(m2)));
            var y1 = x.fma(m4, y.fma(m5, z.mul(m6)));
            var w1 = x.fma(m8, y.fma(m9, z.mul(m10)));
            x = fromArray(FLOATS, c, i + 2 * CORNER);
            y = fromArray(FLOATS, c, i + 2 * CORNER + PACKET);
            z = fromArray(FLOATS, c, i + 2 * CORNER + 2 * PACKET);
            var x2 = x.fma(m0, y.fma(m1, z.mul(m2)));
            var y2 = x.fma(m4, y.fma(m5, z.mul(m6)));
            var w2 = x.fma(m8, y.fma(m9, z.mul(m10)));
            i += Corners.WEIGHTS;
            x2.mul(y0).sub(y2.mul(x0)).intoArray(c, i);
            x0.mul(y1).sub(y0.mul(x1)).intoArray(c, i + PACKET);
            x1.mul(y2).sub(y1.mul(x2)).intoArray(c, i + 2 * PACKET);
            y2.mul(w0).sub(w2.mul(y0)).intoArray(c, i + CORNER);
            y0.mul(w1).sub(w0.mul(y1)).intoArray(c, i + CORNER + PACKET);
            y1.mul(w2).sub(w1.mul(y2)).intoArray(c, i + CORNER + 2 * PACKET);
            w2.mul(x0).sub(x2.mul(w0)).intoArray(c, i + 2 * CORNER);
            w0.mul(x1).sub(x0.mul(w1)).intoArray(c, i + 2 * CORNER + PACKET);
            w1.mul(x2).sub(x1.mul(w2)).intoArray(c, i + 2 * CORNER + 2 * PACKET);
        }
    }

    @Override
    public void faces(float[] c, int triangles, float[] eye, float handedness, float behind) {
        for (int t = 0; t < triangles; t += LANES) {
            int i = PackedMesh.address(t);
            var x = fromArray(FLOATS, c, i);
            var y = fromArray(FLOATS, c, i + PACKET);
            var z = fromArray(FLOATS, c, i + 2 * PACKET);
            var ax = fromArray(FLOATS, c, i + CORNER);
            var ay = fromArray(FLOATS, c, i + CORNER + PACKET);
            var az = fromArray(FLOATS, c, i + CORNER + 2 * PACKET);
            var bx = fromArray(FLOATS, c, i + 2 * CORNER);
            var by = fromArray(FLOATS, c, i + 2 * CORNER + PACKET);
            var bz = fromArray(FLOATS, c, i + 2 * CORNER + 2 * PACKET);
            var nx = ay.mul(bz).sub(az.mul(by));
            var ny = az.mul(bx).sub(ax.mul(bz));
            var nz = ax.mul(by).sub(ay.mul(bx));
            var least = ax.abs()
                    .add(ay.abs())
                    .add(az.abs())
                    .mul(Corners.LEAST_SINE)
                    .mul(bx.abs().add(by.abs()).add(bz.abs()));
            var cornerX = fromArray(FLOATS, c, Corners.NORMALS + i).mul(handedness);
            var cornerY = fromArray(FLOATS, c, Corners.NORMALS + i + PACKET).mul(handedness);
            var cornerZ = fromArray(FLOATS, c, Corners.NORMALS + i + 2 * PACKET).mul(handedness);
            var line = nx.abs().add(ny.abs()).add(nz.abs()).compare(LE, least);
            nx = nx.blend(cornerX, line);
            ny = ny.blend(cornerY, line);
            nz = nz.blend(cornerZ, line);
            var towardsEye =
                    nx.fma(x.fma(-eye[3], eye[0]), ny.fma(y.fma(-eye[3], eye[1]), nz.mul(z.fma(-eye[3], eye[2]))));
            var side = broadcast(FLOATS, 1f)
                    .blend(behind, towardsEye.mul(handedness).compare(LT, 0f));
            side.intoArray(c, Corners.SIDES + i);
            var sign = side.mul(handedness);
            nx.mul(sign).intoArray(c, Corners.FACES + i);
            ny.mul(sign).intoArray(c, Corners.FACES + i + PACKET);
            nz.mul(sign).intoArray(c, Corners.FACES + i + 2 * PACKET);
        }
    }

    @Override
    public void face(float[] c, int triangles, int region) {
        for (int k = 0; k < 3 * triangles; k += LANES) {
            int i = region + (k >> 4) * CORNER + (k & 15);
            var x = fromArray(FLOATS, c, i);
            var y = fromArray(FLOATS, c, i + PACKET);
            var z = fromArray(FLOATS, c, i + 2 * PACKET);
            var side = fromArray(FLOATS, c, Corners.SIDES + k / CORNER * PackedMesh.PACKET_FLOATS + (k & 15));
            var scale = side.div(x.fma(x, y.fma(y, z.fma(z, broadcast(FLOATS, TINY))))
                    .sqrt());
            x.mul(scale).intoArray(c, i);
            y.mul(scale).intoArray(c, i + PACKET);
            z.mul(scale).intoArray(c, i + 2 * PACKET);
        }
    }

    @Override
    public void edges(float[] c, int triangles, int region) {
        for (int k = 0; k < 3 * triangles; k += LANES) {
            int i = region + k / CORNER * PackedMesh.PACKET_FLOATS + k % CORNER;
            var first = fromArray(FLOATS, c, i);
            fromArray(FLOATS, c, i + CORNER).sub(first).intoArray(c, i + CORNER);
            fromArray(FLOATS, c, i + 2 * CORNER).sub(first).intoArray(c, i + 2 * CORNER);
        }
    }

    @Override
    public void pick(float[] c, int region, int triangles, float b1, float b2, float[] s, int planes) {
        for (int axis = 0; axis < 3; axis++) {
            for (int t = 0; t < triangles; t += LANES) {
                int i = region + PackedMesh.address(t) + axis * PACKET;
                var point = fromArray(FLOATS, c, i + 2 * CORNER).fma(broadcast(FLOATS, b2), fromArray(FLOATS, c, i));
                fromArray(FLOATS, c, i + CORNER)
                        .fma(broadcast(FLOATS, b1), point)
                        .intoArray(s, planes + axis * PLANE + t);
            }
        }
    }
}
