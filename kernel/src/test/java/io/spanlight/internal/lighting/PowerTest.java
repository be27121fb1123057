package io.spanlight.internal.lighting;

import static io.spanlight.internal.lighting.Block.BLOCK;
import static io.spanlight.internal.lighting.Block.COLOR;
import static io.spanlight.internal.lighting.Block.COSINE;
import static io.spanlight.internal.lighting.Block.KERNEL_END;
import static io.spanlight.internal.lighting.Block.WEIGHT;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

/** Sweeps x^s over its whole domain: x from the least normal float to 1, and s from 0 to 10,000. */
class PowerTest {
    private static final float[] EXPONENTS = {0, 1e-6f, 0.01f, 0.5f, 1, 2, 7.7f, 37.3f, 128, 1000, 10_000};
    private static final int ONE = Float.floatToRawIntBits(1);
    private static final int LEAST = Float.floatToRawIntBits(Float.MIN_NORMAL);

    @Test
    void isAsGoodAsMovingTheBaseByAMillionthOfItself() {
        for (float exponent : EXPONENTS) {
            for (int top = ONE; top > LEAST; top -= BLOCK * 4099) {
                int first = top;
                check(exponent, i -> Math.max(first - i * 4099, LEAST));
            }
        }
    }

    @Test
    void isAsGoodOnEveryFloatJustBelowOne() {
        for (float exponent : EXPONENTS) {
            for (int top = ONE; top > ONE - 100_000; top -= BLOCK) {
                int first = top;
                check(exponent, i -> first - i);
            }
        }
    }

    @Test
    void isExactAtOneAndForAnExponentOfZero() {
        assertThat(raise(LightingStages.TWINS.scalar(), 10_000, i -> ONE)).containsOnly(1f);
        assertThat(raise(LightingStages.TWINS.scalar(), 0, i -> Float.floatToRawIntBits(i / 128f - 1)))
                .containsOnly(1f);
        assertThat(raise(LightingStages.TWINS.scalar(), 0.01f, i -> Float.floatToRawIntBits(-i / 256f)))
                .containsOnly(0f);
    }

    @Test
    void hasTheSameBitsOnVectors() {
        for (float exponent : EXPONENTS) {
            for (int step : new int[] {1, 4099, 65_537, 4_000_037}) {
                assertThat(raise(LightingStages.TWINS.vector(), exponent, i -> ONE - i * step))
                        .containsExactly(raise(LightingStages.TWINS.scalar(), exponent, i -> ONE - i * step));
            }
        }
    }

    /** Within 4·10⁻⁶ of the exact power of some x(1 ± 10⁻⁶), or 0 where that is below 2⁻⁶⁰. */
    private static void check(float exponent, IntUnaryOperator bits) {
        float[] got = raise(LightingStages.TWINS.scalar(), exponent, bits);
        for (int i = 0; i < BLOCK; i++) {
            double x = Float.intBitsToFloat(bits.applyAsInt(i));
            double low = Math.pow(x * (1 - 1e-6), exponent) * (1 - 4e-6);
            double high = Math.pow(x * (1 + 1e-6), exponent) * (1 + 4e-6);
            if (!(got[i] >= (low < 0x1p-60 ? 0 : low) && got[i] <= high)) {
                assertThat((double) got[i]).as("%s ^ %s", x, exponent).isBetween(low, high);
            }
        }
    }

    private static float[] raise(LightingStages stages, float exponent, IntUnaryOperator bits) {
        float[] s = Block.allocate(KERNEL_END);
        for (int i = 0; i < BLOCK; i++) {
            s[COSINE + i] = Float.intBitsToFloat(bits.applyAsInt(i));
            s[WEIGHT + i] = 1;
        }
        Lobe lobe = new Lobe();
        lobe.set(exponent, Power.MOST_STOPS);
        stages.raise(s, BLOCK, lobe, COLOR);
        return Arrays.copyOfRange(s, COLOR, COLOR + BLOCK);
    }
}
