package io.spanlight.internal.lighting;

import static io.spanlight.internal.lighting.Block.PLANE;

import java.util.Arrays;

/** One term of up to four lights, a plane for each. Adding them together spares the sum three trips in four. */
final class WaitingTerms {
    private static final int MOST = 4;

    private final int first;
    private final float[] tints = new float[3 * MOST];
    private int count;

    WaitingTerms(int first) {
        this.first = first;
    }

    /** The plane that the next light's term goes to. */
    int next() {
        return first + count * PLANE;
    }

    /** Takes the next plane, to be multiplied by two colours. */
    void add(Tint material, Tint light) {
        tints[3 * count] = material.r * light.r;
        tints[3 * count + 1] = material.g * light.g;
        tints[3 * count + 2] = material.b * light.b;
        count++;
    }

    boolean isFull() {
        return count == MOST;
    }

    void clear() {
        count = 0;
    }

    void addTo(SumStages stages, float[] s, int n, int sum) {
        if (count > 0) {
            Arrays.fill(tints, 3 * count, tints.length, 0);
            stages.addTinted(s, n, first, count, tints, sum);
            count = 0;
        }
    }
}
