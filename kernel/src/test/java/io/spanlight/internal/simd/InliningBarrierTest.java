package io.spanlight.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import org.junit.jupiter.api.Test;

class InliningBarrierTest {
    public interface Stage {
        String run(int count, long offset, float[] scratch, boolean flag, float scale);
    }

    public interface Family extends Stage {}

    @Test
    void forwardsEveryKindOfArgumentToAnInheritedStage() {
        Family twin = (count, offset, scratch, flag, scale) ->
                count + " " + offset + " " + scratch[0] + " " + flag + " " + scale;

        assertThat(InliningBarrier.around(Family.class, twin).run(1, 1L << 40, new float[] {3}, true, 0.5f))
                .isEqualTo("1 1099511627776 3.0 true 0.5");
    }

    @Test
    void letsAnExceptionThroughAsItIs() {
        IllegalStateException closed = new IllegalStateException();
        Family barrier = InliningBarrier.around(Family.class, (_, _, _, _, _) -> {
            throw closed;
        });

        assertThatThrownBy(() -> barrier.run(0, 0, new float[0], false, 0)).isSameAs(closed);
    }

    @Test
    void isLongerThanThisJvmInlines() {
        String limit = Jvm.flag("FreqInlineSize");
        assumeFalse(limit.isEmpty());

        assertThat(InliningBarrier.PADDING).isGreaterThan(Integer.parseInt(limit));
    }
}
