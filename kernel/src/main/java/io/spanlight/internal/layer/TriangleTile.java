package io.spanlight.internal.layer;

import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.POSITION;
import static io.spanlight.internal.raster.Tile.STAMP;

import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.fragment.Corners;
import io.spanlight.internal.mesh.Attribute;
import io.spanlight.internal.mesh.PackedMesh;
import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.simd.Fp;
import io.spanlight.internal.stage.Floats;
import java.util.Arrays;

/** A tile's triangle and UV outputs. Plain Java serves every backend, since each fragment reads its own triangle's memory. */
public final class TriangleTile {
    public final int[] numbers = new int[Tile.PIXELS];
    public final float[] uvs = new float[2 * Tile.PIXELS];

    private final float[] nearest = new float[Tile.PIXELS];

    private boolean written = true;

    void clear() {
        if (written) {
            Arrays.fill(numbers, -1);
            Arrays.fill(uvs, 0);
            Arrays.fill(nearest, Float.POSITIVE_INFINITY);
            written = false;
        }
    }

    /** Keeps the fragments that {@link LayerStages#keepNearest} does, by the same test. */
    public void keepNearest(Batch batch, Corners corners, PackedMesh mesh, int sample, int alpha, float[] forward) {
        Floats s = batch.s;
        written = true;
        for (int i = 0; i < (batch.square ? batch.slots : batch.pieceCount); i++) {
            long piece = batch.pieces[i];
            int slot = batch.square ? i : Batch.slotOf(piece);
            int triangle = corners.meshTriangle(batch.square ? batch.squareTriangle : Batch.triangleOf(piece));
            int covered = (int) (batch.slotMasks[4 * slot + (sample >> 2)] >>> (STAMP * (sample & 3))) & Tile.ALL_LANES;
            for (int lanes = batch.square ? covered : covered & (int) piece; lanes != 0; lanes &= lanes - 1) {
                int lane = Integer.numberOfTrailingZeros(lanes);
                int f = slot * STAMP + lane;
                int place = batch.slotStamp[slot] * STAMP + lane;
                float distance = Fp.fma(
                        s.get(POSITION + f),
                        forward[0],
                        Fp.fma(s.get(POSITION + PLANE + f), forward[1], s.get(POSITION + 2 * PLANE + f) * forward[2]));
                if (s.get(alpha + f) > 0 && distance < nearest[place]) {
                    nearest[place] = distance;
                    numbers[place] = mesh.sourceIndex(triangle);
                    float b1 = s.get(Batch.BARYCENTRIC + f);
                    float b2 = s.get(Batch.BARYCENTRIC + PLANE + f);
                    uvs[2 * place] = mesh.valueAt(Attribute.UV, 0, triangle, b1, b2);
                    uvs[2 * place + 1] = mesh.valueAt(Attribute.UV, 1, triangle, b1, b2);
                }
            }
        }
    }
}
