package io.spanlight.internal.pipeline;

import io.spanlight.Lighting;
import io.spanlight.internal.lighting.Emitter;
import io.spanlight.internal.lighting.LightTable;
import io.spanlight.internal.raster.Footprint;
import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.raster.View;
import java.util.Arrays;

/** The rectangle of the picture that each light's range can reach, by which a tile drops most lights at once. */
final class LightFootprints {
    private final Footprint footprint = new Footprint();
    private final float[] matrix = new float[16];
    private final float[] box = new float[6];
    private int[] rectangles = {};
    private int count;

    void measure(Lighting lighting, LightTable lights, View view) {
        count = lights.count();
        if (rectangles.length < 4 * count) {
            rectangles = new int[4 * count];
        }
        for (int i = 0; i < 16; i++) {
            matrix[i] = (float) view.matrix[i];
        }
        for (int index = 0; index < count; index++) {
            Emitter emitter = lights.emitter(index);
            double range = lighting.lights().get(emitter.source).range();
            boolean everywhere = emitter.isDistant() || range > 1e15;
            System.arraycopy(emitter.uniforms, Emitter.ORIGIN, box, 0, 3);
            Arrays.fill(box, 3, 6, (float) (range * 1.001));
            boolean seen = everywhere || footprint.of(view, matrix, 0, box, 0);
            rectangles[4 * index] = everywhere ? 0 : footprint.left;
            rectangles[4 * index + 1] = everywhere ? 0 : footprint.top;
            rectangles[4 * index + 2] = !seen ? -1 : everywhere ? view.width : footprint.right;
            rectangles[4 * index + 3] = everywhere ? view.height : footprint.bottom;
        }
    }

    /** Lists the emitters that may reach a tile, and returns their number. */
    int select(Tile tile, int[] emitters) {
        int found = 0;
        for (int index = 0; index < count; index++) {
            int at = 4 * index;
            int apart = (tile.x + Tile.SIDE - 1 - rectangles[at])
                    | (tile.y + Tile.SIDE - 1 - rectangles[at + 1])
                    | (rectangles[at + 2] - tile.x)
                    | (rectangles[at + 3] - tile.y);
            emitters[found] = index;
            found += ~apart >>> 31;
        }
        return found;
    }
}
