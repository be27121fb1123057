package io.spanlight.bench.start;

import static io.spanlight.bench.report.Figures.figure;
import static io.spanlight.bench.report.Figures.ratio;

import io.spanlight.bench.report.Chart;
import io.spanlight.bench.report.Figures;
import io.spanlight.bench.report.Results;
import io.spanlight.bench.report.Table;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first seconds of fresh JVMs. Times count from the first call, and are null for what never happened. */
public record StartResults(int vectorBits, List<SceneRow> sceneStarts, SpanRow spanStart) implements Results {
    /** One scene. */
    public record SceneRow(String scene, @Nullable Double simdSeconds, List<Window> windows) {}

    /** The frames of the first {@code seconds}; {@code speedup} is auto's over scalar's, and has the spread. */
    public record Window(int seconds, double autoFrames, double scalarFrames, double speedup, double spread) {}

    /** A span shader on auto, and its final time. */
    public record SpanRow(
            @Nullable Double simdSeconds, @Nullable Double fullSpeedSeconds, double nsPerFragment) {}

    @Override
    public List<Table> tables() {
        Table frames = new Table(
                "Frames of a fresh JVM: " + Figures.vectors(vectorBits),
                "scene",
                "first",
                "auto",
                "scalar",
                "auto speed",
                "spread");
        Table times = new Table(
                "Seconds from the first call on auto", "work", "to simd", "to full speed", "final ns/fragment");
        for (SceneRow row : sceneStarts) {
            for (Window window : row.windows()) {
                frames.row(
                        row.scene(),
                        window.seconds() + " s",
                        figure(window.autoFrames()),
                        figure(window.scalarFrames()),
                        ratio(window.speedup()),
                        Math.round(100 * window.spread()) + "%");
            }
            times.row(row.scene(), figure(row.simdSeconds()), "", "");
        }
        times.row(
                "span shader",
                figure(spanStart.simdSeconds()),
                figure(spanStart.fullSpeedSeconds()),
                figure(spanStart.nsPerFragment()));
        return List.of(frames, times);
    }

    @Override
    public Chart.Panel chart() {
        List<Chart.Group> groups = new ArrayList<>();
        for (SceneRow row : sceneStarts) {
            for (Window window : row.windows()) {
                double millis = 1e3 * window.seconds();
                String remark = ratio(window.speedup()) + " as fast as scalar";
                groups.add(new Chart.Group(
                        row.scene() + ", " + window.seconds() + " s",
                        List.of(
                                new Chart.Bar(
                                        "Spanlight scalar", millis / window.scalarFrames(), Chart.Kind.SCALAR, ""),
                                new Chart.Bar(
                                        "Spanlight auto", millis / window.autoFrames(), Chart.Kind.SIMD, remark))));
            }
        }
        return new Chart.Panel("The mean frame of a fresh JVM's first seconds", "ms", groups);
    }
}
