package io.spanlight.internal.math;

/** Floats as sort keys. */
public final class FloatOrder {
    private FloatOrder() {}

    /** An int that orders as the float does. */
    public static int of(float value) {
        int bits = Float.floatToRawIntBits(value);
        return bits ^ ((bits >> 31) >>> 1);
    }

    /** The float that has this key. */
    public static float value(int key) {
        return Float.intBitsToFloat(key ^ ((key >> 31) >>> 1));
    }
}
