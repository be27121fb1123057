package io.spanlight.internal.lighting;

/** The loops that turn cosines into colour, and add and multiply colours. Planes are named in {@link Block}. */
public interface SumStages {
    /** Fills a plane, which may be WEIGHT, with WEIGHT times the lobe at COSINE. */
    void raise(float[] s, int n, Lobe lobe, int plane);

    /** Adds the terms to a sum, each times its tint. */
    void addTerms(float[] s, int n, WaitingTerms terms, int sum);

    /** {@link #addTerms} for one set of terms and then another. */
    void addBoth(float[] s, int n, WaitingTerms terms, WaitingTerms more, int sum);

    void fill(float[] s, int n, int sum, Tint tint);

    /** sum += tint·source, whose planes lie a step apart: a step of 0 uses one plane for all three channels. */
    void addScaled(float[] s, int n, int sum, int source, int step, Tint tint);

    /** target = a·b + c, for colours. */
    void multiplyAdd(float[] s, int n, int target, int a, int b, int c);
}
