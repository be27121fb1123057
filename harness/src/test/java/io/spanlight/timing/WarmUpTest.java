package io.spanlight.timing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;

/** The clock is simulated, in milliseconds. */
class WarmUpTest {
    private long now;

    private boolean warmUp(LongUnaryOperator frameTime, long compilerBusyUntil, BooleanSupplier ready) {
        Runnable frame = () -> now += frameTime.applyAsLong(now);
        return new WarmUp(() -> now * 1_000_000, () -> Math.min(now, compilerBusyUntil) * 1_000_000)
                .run(List.of(frame), ready, Duration.ofSeconds(10));
    }

    @Test
    void steadyTimesSettleWithinASecond() {
        assertThat(warmUp(_ -> 10, 0, () -> true)).isTrue();
        assertThat(now).isLessThan(1000);
    }

    @Test
    void goesOnWhileTimesFall() {
        assertThat(warmUp(time -> Math.max(10, 100 - time / 30), 0, () -> true)).isTrue();
        assertThat(now).isBetween(2700L, 4000L);
    }

    @Test
    void aPlateauDoesNotCountWhileTheCompilerWorks() {
        assertThat(warmUp(time -> time < 3000 ? 100 : 5, 3000, () -> true)).isTrue();
        assertThat(now).isGreaterThan(3500);
    }

    @Test
    void waitsUntilReadyAndThenSettlesAgain() {
        assertThat(warmUp(_ -> 10, 0, () -> now > 4000)).isTrue();
        assertThat(now).isBetween(4600L, 5000L);
    }

    @Test
    void neverPassesTheLimit() {
        assertThat(warmUp(_ -> 3000, 0, () -> false)).isFalse();
        assertThat(now).isEqualTo(9000);
    }
}
