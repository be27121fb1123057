package io.spanlight.internal.lighting;

/** The loops that turn cosines into colour, and add and multiply colours. Planes are named in {@link Block}. */
public interface SumStages {

    /** Fills a plane, which may be WEIGHT, with WEIGHT times the lobe at COSINE. */
    void raise(float[] s, int n, Lobe lobe, int plane);

    /** Adds up to four planes in a row to a sum, each times its three of twelve tints; the other tints are 0. */
    void addTinted(float[] s, int n, int first, int planes, float[] tints, int sum);

    void fill(float[] s, int n, int sum, Tint tint);

    /** sum += tint·source, whose planes lie a step apart: a step of 0 uses one plane for all three channels. */
    void addScaled(float[] s, int n, int sum, int source, int step, Tint tint);

    /** target = a·b + c, for colours. */
    void multiplyAdd(float[] s, int n, int target, int a, int b, int c);
}
