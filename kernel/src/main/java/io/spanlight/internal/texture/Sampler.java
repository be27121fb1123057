package io.spanlight.internal.texture;

import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.ZEROS;

import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.stage.Floats;

/** An image and the way it is read. */
public final class Sampler {
    /** No UV set was chosen: the second for a light map, else the first. */
    public static final int USUAL_SET = -1;

    public final Image image;
    public final int uvSet;

    /** Two rows of three. Never written. */
    public final float[] transform;

    public final boolean nearest;
    private final float[] wrapU;
    private final float[] wrapV;
    private final float[] margins;

    public Sampler(Image image, Wrapping wrapU, Wrapping wrapV, int uvSet, float[] transform, boolean nearest) {
        this.image = image;
        this.wrapU = wrapU.uniforms();
        this.wrapV = wrapV.uniforms();
        this.margins = new float[] {wrapU.margin(), wrapV.margin()};
        this.uvSet = uvSet;
        this.transform = transform;
        this.nearest = nearest;
    }

    /** Filters one of the image's chains at the batch's UVs: each fragment's finer level, and then its coarser. */
    public void sample(TextureStages stages, Batch batch, MipChain chain, int planes) {
        int n = batch.count();
        Floats s = batch.s;
        stages.wrap(n, s, transform, 0, wrapU);
        stages.wrap(n, s, transform, 1, wrapV);
        int steps = stages.level(n, s, transform, chain.layout, batch.levels) == 0 ? 1 : 2;
        for (int step = 0; step < steps; step++) {
            stages.address(n, s, chain.layout, batch.levels, step, chain.unit(), margins, batch.indices);
            if (nearest && step == 0) {
                stages.snap(n, s, batch.levels);
            }
            Bilinear.fetch(n, batch.indices, chain.texels, batch.pairs);
            int others = step == 0 ? ZEROS : planes;
            if (chain.roots) {
                stages.mixRoots(n, s, batch.pairs, others, planes);
            }
            for (int channel = 0; !chain.roots && channel < chain.channels; channel++) {
                stages.mixData(
                        n, s, batch.pairs, others + channel * PLANE, planes + channel * PLANE, 20 - 10 * channel);
            }
        }
    }
}
