package io.spanlight.view;

import io.spanlight.Light;
import io.spanlight.render.Scene;
import io.spanlight.render.Tracing;
import java.util.ArrayList;
import java.util.List;

/** Decides, from the times so far, what to draw on the way to a picture so that the window keeps up with the mouse. */
final class Pace {
    static final double BUDGET_MILLIS = 50;

    private static final double LEAST_SHRINK = 1.5;

    /** Below this many rows the triangles and shadow maps take the time, and the picture only gets worse. */
    private static final double LEAST_ROWS = 128;

    private boolean slow = true;
    private double shrink = 3;

    /** Whether a preview should come first. */
    boolean isSlow() {
        return slow;
    }

    /** Takes the time of the first picture at full size. One that was cut short can only show that frames are slow. */
    void timeFull(double millis, boolean finished) {
        slow = millis > BUDGET_MILLIS || (slow && !finished);
    }

    /** The size holds while the time is in a wide band, or the picture would shimmer. */
    void timePreview(double millis) {
        if (millis > BUDGET_MILLIS || millis < BUDGET_MILLIS / 3) {
            double step = Math.clamp(Math.sqrt(millis / (0.6 * BUDGET_MILLIS)), 0.7, 2);
            shrink *= step;
        }
    }

    Scene preview(Scene scene) {
        shrink = Math.max(LEAST_SHRINK, Math.min(shrink, scene.height() / LEAST_ROWS));
        List<Light> lights = scene.lighting().lights().stream()
                .map(light -> light.samples() > 2 ? light.withSamples(2) : light)
                .toList();
        return scene.withSize((int) Math.ceil(scene.width() / shrink), (int) Math.ceil(scene.height() / shrink))
                .withOutline(scene.outline() / shrink)
                .withLighting(scene.lighting().withLights(lights))
                .withAntialias(1)
                .withSamples(1);
    }

    /** The pictures at full size: for paths 1, 2, 4 … samples, and last the scene itself. */
    static List<Scene> refinements(Scene scene) {
        List<Scene> steps = new ArrayList<>();
        for (int samples = 1; scene.tracing() == Tracing.PATHS && samples < scene.samples(); samples *= 2) {
            steps.add(scene.withSamples(samples));
        }
        steps.add(scene);
        return steps;
    }
}
