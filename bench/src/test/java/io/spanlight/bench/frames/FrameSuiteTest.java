package io.spanlight.bench.frames;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanlight.Backend;
import io.spanlight.bench.mesa.GlScene;
import io.spanlight.bench.mesa.Llvmpipe;
import io.spanlight.bench.report.PeerUnavailableException;
import io.spanlight.bench.scenes.Growth;
import io.spanlight.bench.scenes.StandardScene;
import io.spanlight.render.Scene;
import org.junit.jupiter.api.Test;
import org.opentest4j.TestAbortedException;

class FrameSuiteTest {
    @Test
    void threadCountsDoubleUpToAll() {
        assertThat(FrameSuite.threadCounts(1)).containsExactly(1);
        assertThat(FrameSuite.threadCounts(4)).containsExactly(1, 2, 4);
        assertThat(FrameSuite.threadCounts(6)).containsExactly(1, 2, 4, 6);
    }

    @Test
    void aPixelAgreesWhenEveryChannelIsWithinTwo() {
        int[] ours = {0xff808080, 0xff808080, 0xff808080, 0xff808080, 0xff808080};
        int[] theirs = {0xff808080, 0xff827e82, 0xff838080, 0xff807d80, 0xff808083};

        assertThat(Agreement.of(ours, theirs)).isEqualTo(0.4);
    }

    @Test
    void llvmpipeDrawsOurPictureWhereItIsInstalled() throws Exception {
        Llvmpipe mesa;
        try {
            mesa = Llvmpipe.load();
        } catch (PeerUnavailableException e) {
            throw new TestAbortedException(e.getMessage());
        }
        assertThat(mesa.driver()).matches("llvmpipe .*, Mesa \\d+\\..*");
        Scene scene = StandardScene.KNOT.build().withSize(320, 180);
        try (Drawing ours = new Drawing(scene, Backend.SCALAR, 1);
                GlScene theirs = GlScene.upload(mesa, scene)) {
            ours.run();
            for (boolean depthPrepass : new boolean[] {false, true}) {
                theirs.draw(depthPrepass);
                assertThat(Agreement.of(ours.argb(), theirs.argb())).isGreaterThanOrEqualTo(Agreement.MATCH);
            }
        }
    }

    @Test
    void theMemoryProbeSeesTheFrameAndTheMeshOffTheHeap() throws Exception {
        long pixels = 4L * 1920 * 1080;
        long positions = 12L * 696_320 / 2;

        assertThat(MemoryProbe.heldBytes(StandardScene.KNOT, Growth.TRIANGLES)).isGreaterThan(pixels + positions);
    }
}
