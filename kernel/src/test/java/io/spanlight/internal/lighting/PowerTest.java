package io.spanlight.internal.lighting;

import static io.spanlight.internal.lighting.Block.BLOCK;
import static io.spanlight.internal.lighting.Block.COSINE;
import static io.spanlight.internal.lighting.Block.KERNEL_END;
import static io.spanlight.internal.lighting.Block.WEIGHT;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanlight.internal.stage.Floats;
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
        assertThat(raise(LightingStages.FAMILY.scalar(), 10_000, i -> ONE)).containsOnly(1f);
        assertThat(raise(LightingStages.FAMILY.scalar(), 0, i -> Float.floatToRawIntBits(i / 128f - 1)))
                .containsOnly(1f);
        assertThat(raise(LightingStages.FAMILY.scalar(), 0.01f, i -> Float.floatToRawIntBits(-i / 256f)))
                .containsOnly(0f);
    }

    @Test
    void hasTheSameBitsOnVectors() {
        for (float exponent : EXPONENTS) {
            for (int step : new int[] {1, 4099, 65_537, 4_000_037}) {
                assertThat(raise(LightingStages.FAMILY.vector(), exponent, i -> ONE - i * step))
                        .containsExactly(raise(LightingStages.FAMILY.scalar(), exponent, i -> ONE - i * step));
            }
        }
    }

    /** Within 4·10⁻⁶ of the exact power of some x(1 ± 10⁻⁶), or 0 where that is below 2⁻⁶⁰. */
    private static void check(float exponent, IntUnaryOperator bits) {
        float[] got = raise(LightingStages.FAMILY.scalar(), exponent, bits);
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
        Floats s = cosines(bits);
        Lobe lobe = new Lobe();
        lobe.setCone(exponent, Lobe.ANY_COSINE);
        stages.power(BLOCK, s, lobe.uniforms);
        return Arrays.copyOfRange(s.array, WEIGHT, WEIGHT + BLOCK);
    }

    private static Floats cosines(IntUnaryOperator bits) {
        Floats s = Block.allocate(KERNEL_END);
        for (int i = 0; i < BLOCK; i++) {
            s.set(COSINE + i, Float.intBitsToFloat(bits.applyAsInt(i)));
            s.set(WEIGHT + i, 1);
        }
        return s;
    }

    /** Wherever a lobe takes the quartic, a light of that peak stays within the promised tolerance. */
    @Test
    void theQuarticHoldsTheToleranceAtEveryShininess() {
        float[] white = new float[Emitter.AXIS];
        Arrays.fill(white, 1);
        int fitted = 0;
        for (float exponent = 1; exponent <= 10_000; exponent *= 1.02f) {
            for (double peak : new double[] {0.99, 1.99, 3.99, 7.99, 15.99, 31.99, 63.99}) {
                Lobe lobe = new Lobe();
                lobe.setHighlight(exponent, peak);
                if (!lobe.hasQuartic) {
                    continue;
                }
                fitted++;
                float width = 1 - lobe.uniforms[Lobe.LEAST_COSINE];
                IntUnaryOperator bits = i -> Float.floatToRawIntBits(1 - width * i * i / (250 * 250));
                Floats s = cosines(bits);
                LightingStages.FAMILY
                        .scalar()
                        .highlight(BLOCK, s, white, white, Block.COLOR, Block.ZEROS, lobe.uniforms);
                for (int i = 0; i < BLOCK; i++) {
                    double x = Math.max(s.get(COSINE + i), 0);
                    double low = peak * Math.pow(Math.max(x - 1e-6, 0), exponent);
                    double high = peak * Math.pow(x + 1e-6, exponent);
                    double got = peak * s.get(Block.COLOR + i);
                    double error = Math.max(low - got, got - high) / Math.max(1, high);
                    if (!(error <= 1e-5)) {
                        assertThat(error).as("%s · %s ^ %s", peak, x, exponent).isLessThan(1e-5);
                    }
                }
            }
        }
        assertThat(fitted).isGreaterThan(1000);
    }
}
