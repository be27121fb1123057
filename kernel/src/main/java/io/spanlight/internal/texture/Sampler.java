package io.spanlight.internal.texture;

import static io.spanlight.internal.fragment.Batch.PROBES;
import static io.spanlight.internal.fragment.Batch.PROBE_STEP;
import static io.spanlight.internal.fragment.Batch.PROBE_WEIGHT;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.ZEROS;

import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.stage.Floats;
import io.spanlight.internal.value.Draft;
import java.util.Arrays;

/** An image and the way it is read. */
public final class Sampler extends Draft<Sampler> {
    /** No UV set was chosen: the second for a light map, else the first. */
    public static final int USUAL_SET = -1;

    public static final int MOST_PROBES = 16;

    public final Image image;
    public int uvSet = USUAL_SET;

    /** Two rows of three. Replaced, and never written. */
    public float[] transform = {1, 0, 0, 0, 1, 0};

    /** What a number is read from: 0 to 2 for red, green and blue, or this. */
    public static final int ALPHA = 3;

    public int channel;

    public boolean nearest;
    public boolean mipmaps = true;
    public int mostProbes = MOST_PROBES;
    private float[] wrapU = Wrapping.REPEAT.uniforms();
    private float[] wrapV = wrapU;
    private float[] margins = new float[2];

    public Sampler(Image image) {
        this.image = image;
    }

    public void wrap(Wrapping u, Wrapping v) {
        wrapU = u.uniforms();
        wrapV = v.uniforms();
        margins = new float[] {u.margin(), v.margin()};
    }

    /** Reads one point of a chain's full-size level, as linear values. */
    public void valueAt(MipChain chain, float u, float v, float[] rgb) {
        for (int channel = 0; channel < 3; channel++) {
            rgb[channel] = valueAt(chain, u, v, channel);
        }
    }

    /** The same for one channel. */
    public float valueAt(MipChain chain, float u, float v, int channel) {
        float x = place(u, v, 0, wrapU, chain.width(0));
        float y = place(u, v, 1, wrapV, chain.height(0));
        int left = (int) x - 1;
        int low = (int) y - 1;
        float across = x - (int) x;
        float lower = mix(chain.value(left, low, channel), chain.value(left + 1, low, channel), across);
        float upper = mix(chain.value(left, low + 1, channel), chain.value(left + 1, low + 1, channel), across);
        return mix(lower, upper, y - (int) y);
    }

    /** Along an axis, in texels from the centre of the border's. */
    private float place(float u, float v, int axis, float[] wrapping, int side) {
        float t = Wrapping.apply(
                wrapping, u * transform[3 * axis] + v * transform[3 * axis + 1] + transform[3 * axis + 2]);
        float place = Math.clamp(t > 0 ? t * side : 0, margins[axis], side - margins[axis]);
        return nearest ? Math.min((int) place + 1, side) : place + 0.5f;
    }

    private static float mix(float from, float to, float share) {
        return from + (to - from) * share;
    }

    /** Whether one lookup of the colours serves both. */
    public boolean readsLike(Sampler other) {
        return image.equals(other.image)
                && uvSet == other.uvSet
                && nearest == other.nearest
                && mipmaps == other.mipmaps
                && mostProbes == other.mostProbes
                && Arrays.equals(transform, other.transform)
                && Arrays.equals(wrapU, other.wrapU)
                && Arrays.equals(wrapV, other.wrapV);
    }

    /** Filters one of the image's chains at the batch's UVs. A ray has no footprint, so hits read the full-size image. */
    public void sample(TextureStages stages, Batch batch, MipChain chain, int planes) {
        sample(stages, batch, chain, mipmaps && !batch.hits ? chain.levels - 1 : 0, planes);
    }

    /**
     * For a cut-out: reads the full-size image once for each of a pixel's samples. Averaged, thin wires and leaves would
     * fall below the cutoff and vanish in the distance.
     */
    public void pointSample(TextureStages stages, Batch batch, MipChain chain, int grid, int planes) {
        float across = chain.width(0) * (Math.abs(transform[0]) + Math.abs(transform[1]));
        float up = chain.height(0) * (Math.abs(transform[3]) + Math.abs(transform[4]));
        stages.jitter(mipmaps ? batch.count() : 0, batch.s, Math.max(across, up), grid);
        sample(stages, batch, chain, 0, planes);
    }

    private void sample(TextureStages stages, Batch batch, MipChain chain, int lastLevel, int planes) {
        Floats s = batch.s;
        int n = batch.count();
        int needs = 0;
        if (lastLevel > 0) {
            needs = stages.footprint(n, s, transform, chain.layout, lastLevel, mostProbes, batch.levels);
        } else {
            // One probe in the full-size image.
            s.fill(PROBES, PROBES + n, 1);
            s.fill(PROBE_STEP, PROBE_STEP + PLANE + n, 0);
            s.fill(PROBE_WEIGHT, PROBE_WEIGHT + n, 1);
            Arrays.fill(batch.levels, 0, n, 0);
        }
        for (int probe = 0, from = 0; n > 0; probe++) {
            stages.wrap(n, from, s, probe, transform, 0, wrapU);
            stages.wrap(n, from, s, probe, transform, 1, wrapV);
            // Step 0 reads each fragment's finer level, and step 1 its coarser.
            for (int step = 0; step <= (probe == 0 ? needs & 1 : 0); step++) {
                stages.address(n, from, s, chain.layout, batch.levels, step, chain.unit(), margins, batch.indices);
                if (nearest && step == 0) {
                    stages.snap(n, from, s, batch.levels);
                }
                mix(stages, batch, chain, n, from, probe + step == 0 ? ZEROS : planes, planes);
            }
            int slots = needs > 1 ? stages.nextProbe(n, from, s, probe + 1) : 0;
            from = Tile.STAMP * Integer.numberOfTrailingZeros(slots);
            n = Tile.STAMP * (Integer.SIZE - Integer.numberOfLeadingZeros(slots)) - from;
        }
    }

    private static void mix(
            TextureStages stages, Batch batch, MipChain chain, int n, int from, int others, int planes) {
        Bilinear.fetch(n, from, batch.indices, chain.texels, batch.pairs);
        if (chain.range > 0) {
            stages.mixShared(n, from, batch.s, batch.pairs, others, planes);
            return;
        } else if (chain.roots) {
            stages.mixRoots(n, from, batch.s, batch.pairs, others, planes);
        }
        for (int c = 0; !chain.roots && c < chain.channels; c++) {
            stages.mixData(n, from, batch.s, batch.pairs, others + c * PLANE, planes + c * PLANE, 20 - 10 * c);
        }
    }
}
