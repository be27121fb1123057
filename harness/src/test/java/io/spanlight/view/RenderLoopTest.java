package io.spanlight.view;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanlight.Backend;
import io.spanlight.Limits;
import io.spanlight.render.Instance;
import io.spanlight.render.Scene;
import io.spanlight.render.Shapes;
import io.spanlight.render.Tracing;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class RenderLoopTest {
    private static final Scene PATHS =
            Scene.of(Instance.of(Shapes.box())).withSize(24, 12).withTracing(Tracing.PATHS);

    private final BlockingQueue<RenderLoop.Picture> pictures = new LinkedBlockingQueue<>();

    @Test
    void pathsStartSmallAndDoubleUpToTheScenesSamples() throws InterruptedException {
        List<String> shown = new ArrayList<>();
        try (RenderLoop loop = new RenderLoop(1, pictures::add, Throwable::printStackTrace)) {
            loop.request(PATHS.withSamples(6), Backend.SCALAR);
            while (shown.size() < 5) {
                RenderLoop.Picture picture = pictures.take();
                shown.add(picture.image().getWidth() + ":" + picture.scene().samples());
            }
        }
        assertThat(shown).containsExactly("16:1", "24:1", "24:2", "24:4", "24:6");
    }

    @Test
    void aNewViewEndsTheRefinement() throws InterruptedException {
        try (RenderLoop loop = new RenderLoop(1, pictures::add, Throwable::printStackTrace)) {
            loop.request(PATHS.withSize(256, 256).withSamples(Limits.MAX_SAMPLES), Backend.SCALAR);
            pictures.take();
            loop.request(PATHS.withTracing(Tracing.NONE), Backend.SCALAR);
            for (Scene scene = pictures.take().scene();
                    scene.tracing() == Tracing.PATHS;
                    scene = pictures.take().scene()) {
                assertThat(scene.samples()).isLessThan(Limits.MAX_SAMPLES);
            }
        }
    }

    @Test
    void previewsShrinkUntilTheyFitTheBudgetAndEndWhenFramesAreQuick() {
        Pace pace = new Pace();
        Scene scene = PATHS.withSize(1000, 1000);
        double millis = 0;
        for (int frame = 0; frame < 10; frame++) {
            Scene preview = pace.preview(scene);
            millis = preview.width() * preview.height() / 500.0;
            pace.timePreview(millis);
        }
        assertThat(millis).isBetween(Pace.BUDGET_MILLIS / 3, Pace.BUDGET_MILLIS);

        pace.timeFull(5, false);
        assertThat(pace.isSlow()).isTrue();
        pace.timeFull(5, true);
        assertThat(pace.isSlow()).isFalse();
        pace.timeFull(300, false);
        assertThat(pace.isSlow()).isTrue();
    }
}
