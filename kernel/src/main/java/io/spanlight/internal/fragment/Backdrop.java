package io.spanlight.internal.fragment;

import static io.spanlight.internal.fragment.Batch.SPARE;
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

    /** Whether the environment stands in for the colour. */
    public boolean showsSky;

    /** The 8-bit pixel where nothing is drawn. */
    public int argb;

    private final Floats planes = new Floats(SPARE + 4 * PLANE);
    private final int[] firstStamp = {0};
    private final int[] firstLane = {1};
    private final Ints pixel = new Ints(1);
    private float toeEnd;
    private float slope;
    private float exposure = 1;
    private boolean neutral;

    public void set(Rgb background, boolean isTransparent, boolean srgb, double factor, boolean toneMapped) {
        Colors.put(color, 0, background, 1);
        transparent = isTransparent;
        toeEnd = srgb ? (float) Srgb.LINEAR_BELOW : 1;
        slope = srgb ? (float) (255 * Srgb.LINEAR_SLOPE) : 255;
        exposure = (float) factor;
        neutral = toneMapped;
        for (int channel = 0; channel < 4; channel++) {
            planes.set(channel * PLANE, channel < 3 ? color[channel] : transparent ? 0 : 1);
        }
        encode(PixelStages.FAMILY.scalar(), 1, firstStamp, firstLane, planes, 0, 3 * PLANE, planes, pixel);
        argb = pixel.get(0);
    }

    /** Encodes the pixels that a batch has fragments for, from any planes. */
    public void encode(PixelStages stages, Batch batch, Floats s, int color, int alpha, Ints packed) {
        encode(stages, batch.count(), batch.slotStamp, batch.slotLanes, s, color, alpha, batch.s, packed);
    }

    private void encode(
            PixelStages stages,
            int n,
            int[] stamps,
            int[] lanes,
            Floats s,
            int color,
            int alpha,
            Floats spare,
            Ints packed) {
        if (neutral || exposure != 1) {
            stages.toneMap(n, s, color, alpha, spare, exposure, neutral ? 1 : 0);
            stages.encode(n, spare, SPARE, SPARE + 3 * PLANE, stamps, lanes, toeEnd, slope, packed);
        } else {
            stages.encode(n, s, color, alpha, stamps, lanes, toeEnd, slope, packed);
        }
    }
}
