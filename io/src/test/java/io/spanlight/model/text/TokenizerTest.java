package io.spanlight.model.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TokenizerTest {
    @Test
    void numbersAgreeWithTheJdk() throws IOException {
        Random random = new Random(3);
        List<String> words = new ArrayList<>();
        for (int i = 0; i < 20_000; i++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(-30, 30));
            words.add(String.format(Locale.ROOT, "%." + random.nextInt(20) + "efE".charAt(i % 3), value));
        }
        Tokenizer in = tokenizer(String.join(" ", words), Integer.MAX_VALUE);
        for (String word : words) {
            double expected = Double.parseDouble(word);
            assertThat(in.seekToken()).isTrue();
            assertThat(Math.abs(in.number() - expected)).as(word).isLessThanOrEqualTo(Math.ulp(expected));
        }
        assertThat(in.seekToken()).isFalse();
    }

    @Test
    void linesDoNotDependOnWhereReadsEnd() throws IOException {
        for (int step = 1; step < 20; step++) {
            Tokenizer in = tokenizer("a\r\n\r\nb \\\r\n c\rd # e\n\nf", step);
            StringBuilder seen = new StringBuilder();
            while (in.seekToken()) {
                seen.append(in.word()).append(in.line());
            }
            assertThat(seen).hasToString("a1b3c4d5f7");
        }
    }

    private static Tokenizer tokenizer(String text, int step) {
        return new Tokenizer("text", new ByteArrayInputStream(text.getBytes(UTF_8)) {
            @Override
            public synchronized int read(byte[] bytes, int offset, int length) {
                return super.read(bytes, offset, Math.min(length, step));
            }
        });
    }
}
