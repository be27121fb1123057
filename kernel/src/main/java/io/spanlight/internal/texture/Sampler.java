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

    /**
     * Filters one of the image's chains at the batch's UVs. Levels are visited one by one, and each fragment weighs
     * them by a tent around its own, so that a level's size and place are constants and need no gathers.
     */
    public void sample(TextureStages stages, Batch batch, MipChain chain, int planes) {
        int n = batch.count();
        stages.wrap(batch.s, n, transform, 0, wrapU);
        stages.wrap(batch.s, n, transform, 1, wrapV);
        int range = stages.level(batch.s, n, transform, chain, planes);
        for (int level = range & 255; level <= range >> 8; level++) {
            stages.filter(batch, this, chain, level, planes);
        }
    }

    /** The levels from the least to the greatest, packed as {@link TextureStages#level} returns them. */
    static int range(float least, float greatest) {
        return (int) least | (int) Math.ceil(greatest) << 8;
    }

    /** Whether a level is read at the nearest texel and not between four. */
    boolean snaps(int level) {
        return nearest && level == 0;
    }
}
