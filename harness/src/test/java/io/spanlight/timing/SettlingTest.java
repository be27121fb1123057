package io.spanlight.timing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;

/** The clock is simulated, in milliseconds. */
class SettlingTest {
    private long now;

    private boolean settle(LongUnaryOperator frameTime, long compilerBusyUntil) {
        Runnable frame = () -> now += frameTime.applyAsLong(now);
        return new Settling(() -> now * 1_000_000, () -> Math.min(now, compilerBusyUntil) * 1_000_000)
                .run(List.of(frame), Duration.ofSeconds(10));
    }

    @Test
    void steadyTimesSettleWithinASecond() {
        assertThat(settle(_ -> 10, 0)).isTrue();
        assertThat(now).isLessThan(1000);
    }

    @Test
    void goesOnWhileTimesFall() {
        assertThat(settle(time -> Math.max(10, 100 - time / 30), 0)).isTrue();
        assertThat(now).isBetween(2700L, 4000L);
    }

    @Test
    void aPlateauDoesNotCountWhileTheCompilerWorks() {
        assertThat(settle(time -> time < 3000 ? 100 : 5, 3000)).isTrue();
        assertThat(now).isGreaterThan(3500);
    }

    @Test
    void neverPassesTheLimit() {
        assertThat(settle(_ -> 3000, 0)).isFalse();
        assertThat(now).isEqualTo(9000);
    }
}
