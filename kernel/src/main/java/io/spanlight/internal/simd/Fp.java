package io.spanlight.internal.simd;

/** Fused multiply-add for scalar code. */
public final class Fp {
    static final boolean FUSED = hasFma();

    private Fp() {}

    /** Without the instruction {@link Math#fma} goes through {@code BigDecimal}, so {@code double} stands in: its product is exact, but its sum rounds twice. */
    public static float fma(float a, float b, float c) {
        return FUSED ? Math.fma(a, b, c) : (float) ((double) a * b + c);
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
