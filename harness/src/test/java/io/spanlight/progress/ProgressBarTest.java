package io.spanlight.progress;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgressBarTest {
    private static String halfWayWithAWarning(boolean visible) {
        var text = new StringWriter();
        var err = new PrintWriter(text);
        try (var bar = new ProgressBar(err, 4, visible)) {
            bar.advance(2);
            bar.above(() -> err.print("warning\n"));
        }
        return text.toString();
    }

    @Test
    void stepsAsideForMessagesAndErasesItself() {
        assertThat(halfWayWithAWarning(true))
                .contains(" \rwarning\n", "[###############---------------] 2/4")
                .endsWith(" \r");
    }

    @ParameterizedTest
    @CsvSource({"400,''", "2000,'25%, 6 s left'", "30000,'25%, 1 min 30 s left'", "1500000,'25%, 1 h 15 min left'"})
    void oneLongStepShowsItsShareAndTheTimeLeft(long millis, String ending) {
        var text = new StringWriter();
        long[] now = {0};
        var bar = new ProgressBar(new PrintWriter(text), 1, true, () -> now[0]);
        now[0] = millis * 1_000_000;
        bar.advance(0.25);
        assertThat(text.toString().replaceAll("(?s).*] ", "")).isEqualTo(ending);
    }

    @Test
    void aSlowStartIsForgotten() {
        var text = new StringWriter();
        long[] now = {0};
        var bar = new ProgressBar(new PrintWriter(text), 1, true, () -> now[0]);
        for (int second = 1; second <= 20; second++) {
            now[0] += 1_000_000_000;
            bar.advance(second <= 5 ? 0.002 : 0.01);
        }
        assertThat(text.toString()).endsWith("1 min 24 s left");
    }

    @Test
    void isSilentInALog() {
        assertThat(halfWayWithAWarning(false)).isEqualTo("warning\n");
    }
}
