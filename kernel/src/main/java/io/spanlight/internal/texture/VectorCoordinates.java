package io.spanlight.internal.texture;

import static io.spanlight.internal.fragment.Batch.BARYCENTRIC;
import static io.spanlight.internal.fragment.Batch.UV;
import static io.spanlight.internal.fragment.Batch.UV_PER_X;
import static io.spanlight.internal.fragment.Batch.UV_PER_Y;
import static io.spanlight.internal.lighting.Block.BLOCK;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.mesh.PackedMesh.CORNER;
import static io.spanlight.internal.mesh.PackedMesh.PACKET;
import static io.spanlight.internal.simd.Species.FLOATS;
import static io.spanlight.internal.simd.Species.INTS;
import static io.spanlight.internal.simd.Species.LANES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.NE;

import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.fragment.Corners;
import io.spanlight.internal.raster.Tile;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** Texture coordinates on the Vector API. */
public abstract class VectorCoordinates implements TextureStages {
    @Override
    public void coordinates(Batch batch, float[] c, int region) {
        if (batch.square) {
            squareCoordinates(batch.s, c, batch.squareTriangle, region);
        } else {
            for (int h = 0; h < Tile.QUAD; h += LANES) {
                pieceCoordinates(batch, c, region, h);
            }
        }
    }

    private static void squareCoordinates(float[] s, float[] c, int t, int region) {
        int perX = Corners.WEIGHTS + CORNER + t;
        int perY = perX + CORNER;
        int u = region + t;
        int v = u + PACKET;
        float totalX = -c[perX + 2 * PACKET];
        float totalY = -c[perY + 2 * PACKET];
        float uPerX = ScalarCoordinates.slope(c, perX, c[u + CORNER], c[u + 2 * CORNER]);
        float uPerY = ScalarCoordinates.slope(c, perY, c[u + CORNER], c[u + 2 * CORNER]);
        float vPerX = ScalarCoordinates.slope(c, perX, c[v + CORNER], c[v + 2 * CORNER]);
        float vPerY = ScalarCoordinates.slope(c, perY, c[v + CORNER], c[v + 2 * CORNER]);
        var u1 = broadcast(FLOATS, c[u + CORNER]);
        var v1 = broadcast(FLOATS, c[v + CORNER]);
        float u2 = c[u + 2 * CORNER];
        float v2 = c[v + 2 * CORNER];
        float u0 = c[u];
        float v0 = c[v];
        for (int i = 0; i < BLOCK; i += LANES) {
            var b1 = fromArray(FLOATS, s, BARYCENTRIC + i);
            var b2 = fromArray(FLOATS, s, BARYCENTRIC + PLANE + i);
            var perSum = fromArray(FLOATS, s, BARYCENTRIC + 2 * PLANE + i);
            var riseU = b1.fma(u1, b2.mul(u2));
            var riseV = b1.fma(v1, b2.mul(v2));
            riseU.add(u0).intoArray(s, UV + i);
            riseV.add(v0).intoArray(s, UV + PLANE + i);
            // The quotient rule. The weights' common sign is lost, and only the squares are used.
            riseU.fma(totalX, uPerX).mul(perSum).intoArray(s, UV_PER_X + i);
            riseV.fma(totalX, vPerX).mul(perSum).intoArray(s, UV_PER_X + PLANE + i);
            riseU.fma(totalY, uPerY).mul(perSum).intoArray(s, UV_PER_Y + i);
            riseV.fma(totalY, vPerY).mul(perSum).intoArray(s, UV_PER_Y + PLANE + i);
        }
    }

    /** A slot is built up in registers, as in interpolation. */
    private static void pieceCoordinates(Batch batch, float[] c, int region, int h) {
        float[] s = batch.s;
        long[] pieces = batch.pieces;
        var bits = IntVector.fromArray(INTS, Tile.LANE_BIT, h);
        var u = FloatVector.zero(FLOATS);
        var v = u;
        var uPerX = u;
        var vPerX = u;
        var uPerY = u;
        var vPerY = u;
        for (int k = 0; k < batch.pieceCount; k++) {
            long piece = pieces[k];
            int i = Batch.slotOf(piece) * Tile.QUAD + h;
            int perX = Corners.WEIGHTS + CORNER + Batch.triangleOf(piece);
            int perY = perX + CORNER;
            int a = region + Batch.triangleOf(piece);
            float u0 = c[a];
            float v2 = c[a + PACKET + 2 * CORNER];
            float u1 = c[a + CORNER];
            float u2 = c[a + 2 * CORNER];
            float v0 = c[a + PACKET];
            float v1 = c[a + PACKET + CORNER];
            float totalX = -c[perX + 2 * PACKET];
            float vSlopeY = ScalarCoordinates.slope(c, perY, v1, v2);
            float uSlopeY = ScalarCoordinates.slope(c, perY, u1, u2);
            float vSlopeX = ScalarCoordinates.slope(c, perX, v1, v2);
            float uSlopeX = ScalarCoordinates.slope(c, perX, u1, u2);
            float totalY = -c[perY + 2 * PACKET];
            var b1 = fromArray(FLOATS, s, BARYCENTRIC + i);
            var b2 = fromArray(FLOATS, s, BARYCENTRIC + PLANE + i);
            var perSum = fromArray(FLOATS, s, BARYCENTRIC + 2 * PLANE + i);
            var riseU = b1.fma(broadcast(FLOATS, u1), b2.mul(u2));
            var riseV = b1.fma(broadcast(FLOATS, v1), b2.mul(v2));
            var own = bits.and((int) piece).compare(NE, 0).cast(FLOATS);
            u = u.blend(riseU.add(u0), own);
            v = v.blend(riseV.add(v0), own);
            uPerX = uPerX.blend(riseU.fma(totalX, uSlopeX).mul(perSum), own);
            vPerX = vPerX.blend(riseV.fma(totalX, vSlopeX).mul(perSum), own);
            uPerY = uPerY.blend(riseU.fma(totalY, uSlopeY).mul(perSum), own);
            vPerY = vPerY.blend(riseV.fma(totalY, vSlopeY).mul(perSum), own);
            u.intoArray(s, UV + i);
            vPerY.intoArray(s, UV_PER_Y + PLANE + i);
            v.intoArray(s, UV + PLANE + i);
            uPerX.intoArray(s, UV_PER_X + i);
            vPerX.intoArray(s, UV_PER_X + PLANE + i);
            uPerY.intoArray(s, UV_PER_Y + i);
        }
    }
}
