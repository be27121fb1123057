package io.spanlight.progress;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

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

    @Test
    void isSilentInALog() {
        assertThat(halfWayWithAWarning(false)).isEqualTo("warning\n");
    }
}
