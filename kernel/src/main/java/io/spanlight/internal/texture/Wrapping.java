package io.spanlight.internal.texture;

import io.spanlight.internal.stage.Memory;
import io.spanlight.internal.stage.Real;

/** A wrap mode as numbers for one branch-free formula: with r = t·scale − fold·round(t·scale − shift), r or 2|r|. */
public enum Wrapping {
    REPEAT,
    CLAMP,
    MIRROR;

    /** Scale, shift and fold, then the factors of r and |r|. */
    float[] uniforms() {
        return switch (this) {
            case REPEAT -> new float[] {1, 0.5f, 1, 1, 0};
            case CLAMP -> new float[] {1, 0, 0, 1, 0};
            case MIRROR -> new float[] {0.5f, 0, 1, 0, 2};
        };
    }

    static Real apply(Memory<Real> mode, Real t) {
        Real scaled = t.mul(mode.get(0));
        Real r = scaled.sub(mode.get(1)).rint().fma(mode.get(2).neg(), scaled);
        return r.abs().fma(mode.get(4), r.mul(mode.get(3)));
    }

    static float apply(float[] mode, float t) {
        float scaled = t * mode[0];
        float r = scaled - (float) Math.rint(scaled - mode[1]) * mode[2];
        return Math.abs(r) * mode[4] + r * mode[3];
    }

    /** How far from the image's edge a lookup stops, in texels: only a repeating image blends with its border. */
    float margin() {
        return this == REPEAT ? 0 : 0.5f;
    }
}
