package io.spanlight.internal.texture;

/** A wrap mode as numbers for one branch-free formula: with r = t·scale − fold·round(t·scale − shift), r or 2|r|. */
public enum Wrapping {
    REPEAT(1, 0.5f, 1, false),
    CLAMP(1, 0, 0, false),
    MIRROR(0.5f, 0, 1, true);

    final float scale;
    final float shift;
    final float fold;
    final float signed;
    final float unsigned;

    Wrapping(float scale, float shift, float fold, boolean mirrored) {
        this.scale = scale;
        this.shift = shift;
        this.fold = fold;
        this.signed = mirrored ? 0 : 1;
        this.unsigned = mirrored ? 2 : 0;
    }

    /** How far from the image's edge a lookup stops, in texels: only a repeating image blends with its border. */
    float margin() {
        return this == REPEAT ? 0 : 0.5f;
    }
}
