package io.spanlight.internal.lighting;

import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.ZEROS;

import java.util.Arrays;

/** One term of up to four lights, a plane for each. Adding them together spares the sum three trips in four. */
public final class WaitingTerms {
    private static final int MOST = 4;

    /** Red, green and blue for each plane, and 0 for those not taken. */
    final float[] tints = new float[3 * MOST];

    private final int first;
    private int count;

    WaitingTerms(int first) {
        this.first = first;
    }

    /** One of the four planes, or ZEROS if it is not taken. */
    int plane(int index) {
        return index < count ? first + index * PLANE : ZEROS;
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

    boolean isEmpty() {
        return count == 0;
    }

    boolean isFull() {
        return count == MOST;
    }

    void clear() {
        if (count > 0) {
            Arrays.fill(tints, 0);
            count = 0;
        }
    }
}
