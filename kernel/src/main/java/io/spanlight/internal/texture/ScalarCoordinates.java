package io.spanlight.internal.texture;

import static io.spanlight.internal.fragment.Batch.BARYCENTRIC;
import static io.spanlight.internal.fragment.Batch.UV;
import static io.spanlight.internal.fragment.Batch.UV_PER_X;
import static io.spanlight.internal.fragment.Batch.UV_PER_Y;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.mesh.PackedMesh.CORNER;
import static io.spanlight.internal.mesh.PackedMesh.PACKET;
import static io.spanlight.internal.simd.Fp.fma;

import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.fragment.Corners;

/** The twin of {@link VectorCoordinates}. */
public abstract class ScalarCoordinates implements TextureStages {
    @Override
    public void coordinates(Batch batch, float[] c, int region) {
        float[] s = batch.s;
        int[] triangles = batch.triangles();
        for (int i = 0; i < batch.count(); i++) {
            int t = triangles[i];
            int perX = Corners.WEIGHTS + CORNER + t;
            int perY = perX + CORNER;
            float b1 = s[BARYCENTRIC + i];
            float b2 = s[BARYCENTRIC + PLANE + i];
            float perSum = s[BARYCENTRIC + 2 * PLANE + i];
            for (int axis = 0; axis < 2; axis++) {
                int a = region + t + axis * PACKET;
                float e1 = c[a + CORNER];
                float e2 = c[a + 2 * CORNER];
                float rise = fma(b1, e1, b2 * e2);
                s[UV + axis * PLANE + i] = rise + c[a];
                s[UV_PER_X + axis * PLANE + i] = fma(rise, -c[perX + 2 * PACKET], slope(c, perX, e1, e2)) * perSum;
                s[UV_PER_Y + axis * PLANE + i] = fma(rise, -c[perY + 2 * PACKET], slope(c, perY, e1, e2)) * perSum;
            }
        }
    }

    /** The change along a screen axis of the weighted edges' sum. */
    static float slope(float[] c, int weights, float e1, float e2) {
        return c[weights] * e1 + c[weights + PACKET] * e2;
    }
}
