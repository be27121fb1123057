package io.spanlight.output;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JsonWriterTest {
    @Test
    void textStaysTextAndAscii() throws IOException {
        String nasty = "a\"b\\c\n\u001b[2J\u009bü😀";
        Map<String, Object> value = Map.of(nasty, Collections.nCopies(20, List.of(nasty, 0.1, 7, true)));
        String json = JsonWriter.write(value);
        assertThat(json).matches("[ -~\n]*");
        assertThat(new ObjectMapper().readValue(json, Object.class)).isEqualTo(value);
    }

    @Test
    void shortListsStayOnALine() {
        assertThat(JsonWriter.write(Map.of("a", List.of(1.0, -0.0, 2.5e-7, Double.NaN))))
                .isEqualTo("{\n  \"a\": [1, 0, 2.5E-7, null]\n}");
    }
}
