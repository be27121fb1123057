package io.spanlight.internal.texture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MipChainTest {
    @Test
    void noLevelOrBorderOverlapsAnother() {
        int[] sides = IntStream.concat(
                        IntStream.rangeClosed(1, 40), IntStream.of(63, 64, 65, 255, 1023, 1024, 16_383, 16_384))
                .toArray();
        for (int width : sides) {
            for (int height : sides) {
                if (width * height <= 1 << 20) {
                    assertApart(new MipChain(width, height, true, 3));
                }
            }
        }
    }

    private static void assertApart(MipChain chain) {
        int end = 0;
        for (int level = chain.levels - 1; level >= 0; level--) {
            assertThat(chain.at(level, -1, -1))
                    .as("level %d of %d by %d", level, chain.width(0), chain.height(0))
                    .isGreaterThanOrEqualTo(end);
            end = chain.at(level, chain.width(level), chain.height(level)) + 1;
        }
        assertThat(chain.texels).hasSize(Integer.BYTES * end);
    }
}
