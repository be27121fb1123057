package io.spanlight.render;

import static io.spanlight.render.Fixtures.mixed;
import static io.spanlight.render.Fixtures.renderer;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanlight.Backend;
import io.spanlight.testing.ChildJvm;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class OutOfMemoryTest {
    @Test
    void aRendererDrawsAgainWhereverTheHeapRanOut() throws IOException, InterruptedException {
        List<String> retries = ChildJvm.run(Squeeze.class, "-Xmx32m", "-XX:+UseSerialGC");
        assertThat(retries).hasSizeGreaterThan(5).containsOnly("same");
    }

    /** Leaves a new renderer more and more room for its first frame, and retries each that fails with all of it. */
    static final class Squeeze {
        private static final byte[][] BALLAST = new byte[512][];

        public static void main(String[] args) {
            Scene scene = mixed(16, 16).withAntialias(4);
            int[] expected = Fixtures.draw(scene).argb();
            Frame frame = Frame.of(16, 16);
            for (int room = 1; ; room += 2) {
                try (Renderer renderer = renderer(Backend.SCALAR, 1)) {
                    fillHeap();
                    Arrays.fill(BALLAST, 0, room, null);
                    try {
                        renderer.render(scene, frame);
                        return;
                    } catch (OutOfMemoryError expectedAtFirst) {
                        Arrays.fill(BALLAST, null);
                    }
                    boolean same = Arrays.equals(renderer.render(scene, frame).argb(), expected);
                    System.out.println(same ? "same" : "different");
                }
            }
        }

        private static void fillHeap() {
            try {
                Arrays.setAll(BALLAST, _ -> new byte[128 << 10]);
            } catch (OutOfMemoryError full) {
                return;
            }
            throw new AssertionError("the heap is larger than the ballast");
        }
    }
}
