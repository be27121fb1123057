package io.spanlight.timing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The clock is the test's own, and only the jobs move it. */
class TurnsTest {
    private static final long MILLI = 1_000_000;

    private long now;

    @Test
    void jobsTakeTurnsAndKeepTheirOwnTimes() {
        StringBuilder order = new StringBuilder();
        Runnable fast = () -> {
            order.append('f');
            now += 4 * MILLI;
        };
        Runnable slow = () -> {
            order.append('s');
            now += 50 * MILLI;
        };

        List<Samples> times = Turns.time(List.of(fast, slow), 2, Duration.ofMillis(10), () -> now);

        assertThat(order).hasToString("fffsfffs");
        assertThat(times).extracting(Samples::median).containsExactly(4.0, 50.0);
    }

    @Test
    void medianAndSpreadIgnoreAnOutlier() {
        Samples samples = new Samples();
        List.of(11.0, 1000.0, 9.0, 10.0, 8.0).forEach(samples::add);
        assertThat(samples.median()).isEqualTo(10);
        assertThat(samples.spread()).isEqualTo((11.0 - 9) / 10);

        samples.add(12);
        assertThat(samples.median()).isEqualTo(10.5);
    }
}
