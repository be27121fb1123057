package io.spanlight.internal.fragment;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanlight.Rgb;
import io.spanlight.internal.lighting.Block;
import io.spanlight.internal.stage.Floats;
import io.spanlight.internal.stage.Ints;
import org.junit.jupiter.api.Test;

class SrgbCurveTest {
    private final Backdrop backdrop = new Backdrop();
    private final Batch batch = new Batch();
    private final Floats planes = batch.s;
    private final Ints packed = new Ints(16);

    SrgbCurveTest() {
        backdrop.set(Rgb.BLACK, false, true, 1, false);
        batch.slots = 1;
        batch.slotLanes[0] = 1;
    }

    @Test
    void roundsAsTheStandardDoesButWithinAFiftiethOfATie() {
        double worst = 0;
        for (int bits = 0; bits <= Float.floatToRawIntBits(1); bits += 257) {
            float x = Float.intBitsToFloat(bits);
            double exact = 255 * (x <= 0.0031308 ? 12.92 * x : 1.055 * Math.pow(x, 1 / 2.4) - 0.055);
            worst = Math.max(worst, Math.abs(encode(x) - exact));
        }
        assertThat(worst).isBetween(0.49, 0.52);
    }

    @Test
    void givesEveryCodeBack() {
        for (int code = 0; code < 256; code++) {
            assertThat(encode((float) Rgb.fromSrgb(code).b())).isEqualTo(code);
            assertThat(Rgb.fromSrgb(code * 0x010101).toSrgb()).isEqualTo(code * 0x010101);
        }
    }

    @Test
    void clampsWhatIsOutOfRange() {
        assertThat(encode(0.5f)).isEqualTo(188);
        assertThat(encode(-1)).isZero();
        assertThat(encode(Float.NaN)).isZero();
        assertThat(encode(1.5f)).isEqualTo(255);
        assertThat(encode(Float.POSITIVE_INFINITY)).isEqualTo(255);
    }

    private int encode(float value) {
        planes.set(2 * Block.PLANE, value);
        backdrop.encode(PixelStages.FAMILY.scalar(), batch, planes, 0, Block.ONES, packed);
        return packed.get(0) - 0xFF000000;
    }
}
