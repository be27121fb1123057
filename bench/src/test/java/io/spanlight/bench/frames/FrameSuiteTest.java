package io.spanlight.bench.frames;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanlight.Backend;
import io.spanlight.bench.mesa.GlScene;
import io.spanlight.bench.mesa.Llvmpipe;
import io.spanlight.bench.report.PeerUnavailableException;
import io.spanlight.bench.scenes.Growth;
import io.spanlight.bench.scenes.StandardScene;
import io.spanlight.reflectance.Reflectance;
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
        Scene knot = StandardScene.KNOT.build().withSize(320, 180);
        assertAgrees(mesa, knot);
        assertAgrees(mesa, ShadingSuite.drawnWith(Reflectance.PBR, knot));
    }

    @Test
    void theUsersPhongDrawsTheBuiltInOnesPicture() {
        Scene scene = StandardScene.SPHERES.build().withSize(160, 90);
        try (Drawing builtIn = new Drawing(scene, Backend.SCALAR, 1);
                Drawing own = new Drawing(ShadingSuite.drawnWith(ShadingSuite.USER_PHONG, scene), Backend.SCALAR, 1)) {
            builtIn.run();
            own.run();
            assertThat(Agreement.of(builtIn.argb(), own.argb())).isOne();
        }
    }

    private static void assertAgrees(Llvmpipe mesa, Scene scene) throws PeerUnavailableException {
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
