package io.spanlight.internal.texture;

import io.spanlight.internal.fragment.Batch;

/** An image and the way it is read. */
public final class Sampler {
    /** No UV set was chosen: the second for a light map, else the first. */
    public static final int USUAL_SET = -1;

    public final Image image;
    public final int uvSet;

    /** Two rows of three. Never written. */
    public final float[] transform;

    public final boolean nearest;
    final Wrapping wrapU;
    final Wrapping wrapV;

    public Sampler(Image image, Wrapping wrapU, Wrapping wrapV, int uvSet, float[] transform, boolean nearest) {
        this.image = image;
        this.wrapU = wrapU;
        this.wrapV = wrapV;
        this.uvSet = uvSet;
        this.transform = transform;
        this.nearest = nearest;
    }

    /** Filters one of the image's chains at the batch's UVs: each fragment's finer level, and then its coarser. */
    public void sample(TextureStages stages, Batch batch, MipChain chain, int planes) {
        stages.wrap(batch.s, batch.count(), transform, 0, wrapU);
        stages.wrap(batch.s, batch.count(), transform, 1, wrapV);
        boolean minified = stages.level(batch, transform, chain);
        stages.filter(batch, this, chain, 0, planes);
        if (minified) {
            stages.filter(batch, this, chain, 1, planes);
        }
    }
}
