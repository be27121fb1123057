package io.spanlight.input.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TextTest {
    @Test
    void aByteThatIsNotUtf8SpoilsNothingAroundIt() {
        byte[] bytes = "grün ? \uFFFD 木".getBytes(UTF_8);
        bytes[6] = (byte) 0xE9;
        assertThat(Text.decode(bytes)).isEqualTo("grün é \uFFFD 木");
    }
}
