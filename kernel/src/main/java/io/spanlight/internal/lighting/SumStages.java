package io.spanlight.internal.lighting;

/** The loops that turn cosines into colour, and add and multiply colours. Planes are named in {@link Block}. */
public interface SumStages {

    /** Fills LOGARITHM with log₂ COSINE, or with some finite number where there is none. */
    void logarithm(float[] s, int n);

    /** Multiplies WEIGHT by the lobe at COSINE, then adds WEIGHT·tint to a sum. */
    void raise(float[] s, int n, Lobe lobe, Tint tint, int sum);

    /** Adds the first planes of LAMBERT to a sum, each times its three of twelve tints; the other tints are 0. */
    void diffuse(float[] s, int n, int planes, float[] tints, int sum);

    void fill(float[] s, int n, int sum, Tint tint);

    /** sum += tint·source, whose planes lie a step apart: a step of 0 uses one plane for all three channels. */
    void addScaled(float[] s, int n, int sum, int source, int step, Tint tint);

    /** target = a·b + c, for colours. */
    void multiplyAdd(float[] s, int n, int target, int a, int b, int c);
}
