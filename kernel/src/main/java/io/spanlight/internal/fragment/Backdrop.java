package io.spanlight.internal.fragment;

import static io.spanlight.internal.lighting.Block.PLANE;

import io.spanlight.Rgb;
import io.spanlight.internal.lighting.Colors;
import io.spanlight.internal.math.Srgb;
import io.spanlight.internal.stage.Floats;
import io.spanlight.internal.stage.Ints;

/** What lies behind everything, and how pixels are encoded. */
public final class Backdrop {
    public final float[] color = new float[3];
    public boolean transparent;

    /** The 8-bit pixel where nothing is drawn. */
    public int argb;

    private final Floats planes = new Floats(4 * PLANE);
    private final int[] firstStamp = {0};
    private final int[] firstLane = {1};
    private final Ints pixel = new Ints(1);
    private float toeEnd;
    private float slope;

    public void set(Rgb background, boolean isTransparent, boolean srgb) {
        Colors.put(color, 0, background, 1);
        transparent = isTransparent;
        toeEnd = srgb ? (float) Srgb.LINEAR_BELOW : 1;
        slope = srgb ? (float) (255 * Srgb.LINEAR_SLOPE) : 255;
        for (int channel = 0; channel < 4; channel++) {
            planes.set(channel * PLANE, channel < 3 ? color[channel] : transparent ? 0 : 1);
        }
        PixelStages.FAMILY.scalar().encode(1, planes, 0, 3 * PLANE, firstStamp, firstLane, toeEnd, slope, pixel);
        argb = pixel.get(0);
    }

    /** Encodes the pixels that a batch has fragments for, from any planes. */
    public void encode(PixelStages stages, Batch batch, Floats s, int color, int alpha, Ints packed) {
        stages.encode(batch.count(), s, color, alpha, batch.slotStamp, batch.slotLanes, toeEnd, slope, packed);
    }
}
