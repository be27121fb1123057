package io.spanlight.scenefile;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanlight.input.InputException;
import io.spanlight.render.Scene;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Whatever the bytes, the outcome is a scene or a one-line error. The class is a Jazzer target too. */
public class SceneFuzzTest {
    private static final Path KEPT = SceneFixture.RESOURCES.resolve("version1");

    /** Jazzer's entry point; run it from the io folder. */
    public static void fuzzerTestOneInput(byte[] bytes) {
        isAccepted(bytes);
    }

    private static boolean isAccepted(byte[] bytes) {
        try {
            Scene scene =
                    SceneReader.create().withRoot(KEPT).read(bytes, "s.json").scene();
            assertThat(scene.camera()).isNotNull();
            assertThat(scene.lighting()).isNotNull();
            return true;
        } catch (InputException e) {
            assertThat(e.getMessage()).startsWith("s.json: ").doesNotContain("\n");
            return false;
        }
    }

    @Test
    void aCutFileIsRefusedAndADamagedOneDoesNoHarm() throws IOException {
        byte[] whole = Files.readString(KEPT.resolve("every-key.json")).strip().getBytes(StandardCharsets.UTF_8);
        assertThat(isAccepted(whole)).isTrue();
        Random random = new Random(1);
        for (int length = 0; length < whole.length; length += 5) {
            assertThat(isAccepted(Arrays.copyOf(whole, length))).isFalse();
            byte[] damaged = whole.clone();
            damaged[length] = (byte) random.nextInt(256);
            fuzzerTestOneInput(damaged);
        }
    }
}
