package io.spanlight.internal.simd;

/** Float arithmetic that the scalar and vector twins have in common. */
public final class Fp {
    /** Adding 1.5·2²³ rounds a float below 2²² to a whole number, which then stands in the sum's low bits. */
    public static final float ROUNDER = 0x1.8p23f;

    public static final int ROUNDER_BITS = 0x4B400000;

    /** Added to a squared length, so that normalising the zero vector gives zero and not NaN. */
    public static final float TINY = 1e-37f;

    static final boolean FUSED = hasFma();

    private Fp() {}

    /** Without the instruction {@link Math#fma} goes through {@code BigDecimal}, so two roundings stand in. */
    public static float fma(float a, float b, float c) {
        return FUSED ? Math.fma(a, b, c) : a * b + c;
    }

    private static boolean hasFma() {
        String flag = Jvm.flag("UseFMA");
        return flag.isEmpty() ? fmaIsQuick() : flag.equals("true");
    }

    /** For JVMs with no flag to read. Operands this far apart cost the software path microseconds each. */
    private static boolean fmaIsQuick() {
        long best = Long.MAX_VALUE;
        float sum = 1e30f;
        for (int round = 0; round < 8; round++) {
            long start = System.nanoTime();
            for (int i = 0; i < 32; i++) {
                sum = Math.fma(1.1e-30f, 1.3e-30f, sum);
            }
            best = Math.min(best, System.nanoTime() - start);
        }
        return sum > 0 && best < 32 * 300;
    }
}
