package io.spanlight.bench.frames;

import static io.spanlight.bench.report.Figures.count;
import static io.spanlight.bench.report.Figures.figure;
import static io.spanlight.bench.report.Figures.ratio;

import io.spanlight.bench.report.Chart;
import io.spanlight.bench.report.Figures;
import io.spanlight.bench.report.Results;
import io.spanlight.bench.report.Table;
import io.spanlight.bench.scenes.Feature;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The times of whole frames. They are on all threads and the SIMD backend, unless their name says otherwise. */
public record FrameResults(
        int vectorBits,
        int threads,
        @Nullable String llvmpipeDriver,
        List<SceneRow> scenes,
        List<FeatureRow> features,
        List<GrowthRow> growth)
        implements Results {

    /** One scene. */
    public record SceneRow(
            String scene,
            int width,
            int height,
            long triangles,
            int lights,
            double medianFrameMs,
            double spread,
            double scalarFrameMs,
            long allocatedBytesPerFrame,
            @Nullable Peer llvmpipe,
            List<ThreadRow> threadCounts,
            Map<String, Double> stageMs) {}

    /** llvmpipe on the same scene; {@code speedup} is its time over ours. */
    public record Peer(double medianFrameMs, boolean depthPrepass, double speedup, double agreement) {}

    /** A number of threads; {@code speedup} is over one thread. */
    public record ThreadRow(int threads, double medianFrameMs, double speedup) {}

    /** A scene as it is, and what each feature multiplies its time by. */
    public record FeatureRow(String scene, double medianFrameMs, Map<String, Double> timeFactors) {}

    /** A scene with ten times as much of something, and what that multiplies its time and memory by. */
    public record GrowthRow(
            String scene, String grown, double medianFrameMs, double timeFactor, long heldBytes, double memoryFactor) {}

    @Override
    public List<Table> tables() {
        return List.of(frameTable(), peerTable(), threadTable(), stageTable(), featureTable(), growthTable());
    }

    private Table frameTable() {
        Table table = new Table(
                "Frames: " + setting(),
                "scene",
                "size",
                "triangles",
                "lights",
                "simd ms",
                "spread",
                "scalar ms",
                "simd speed",
                "bytes/frame");
        for (SceneRow row : scenes) {
            table.row(
                    row.scene(),
                    row.width() + "x" + row.height(),
                    count(row.triangles()),
                    count(row.lights()),
                    figure(row.medianFrameMs()),
                    Math.round(100 * row.spread()) + "%",
                    figure(row.scalarFrameMs()),
                    ratio(row.scalarFrameMs() / row.medianFrameMs()),
                    count(row.allocatedBytesPerFrame()));
        }
        return table;
    }

    private Table peerTable() {
        Table table = new Table(
                "Frames against " + llvmpipeDriver,
                "scene",
                "simd ms",
                "llvmpipe ms",
                "depth pre-pass",
                "simd speed",
                "pixels that agree");
        for (SceneRow row : scenes) {
            Peer peer = row.llvmpipe();
            if (peer != null) {
                table.row(
                        row.scene(),
                        figure(row.medianFrameMs()),
                        figure(peer.medianFrameMs()),
                        peer.depthPrepass() ? "yes" : "no",
                        ratio(peer.speedup()),
                        Figures.percent(peer.agreement()));
            }
        }
        return table;
    }

    private Table threadTable() {
        Table table = new Table(
                "Frames by number of threads, ms (speed over one thread)",
                cells("scene", scenes.getFirst().threadCounts().stream().map(run -> count(run.threads()))));
        for (SceneRow row : scenes) {
            table.row(cells(
                    row.scene(),
                    row.threadCounts().stream()
                            .map(run -> figure(run.medianFrameMs())
                                    + (run.threads() == 1 ? "" : " (" + ratio(run.speedup()) + ")"))));
        }
        return table;
    }

    private Table stageTable() {
        List<String> stages = scenes.stream()
                .flatMap(row -> row.stageMs().keySet().stream())
                .distinct()
                .toList();
        Table table = new Table("Frames by stage, ms on one thread", cells("scene", stages.stream()));
        for (SceneRow row : scenes) {
            table.row(cells(
                    row.scene(),
                    stages.stream().map(stage -> figure(row.stageMs().get(stage)))));
        }
        return table;
    }

    private Table featureTable() {
        Table table = new Table(
                "Cost of a feature, as a multiple of the plain frame's time",
                cells("scene", Stream.of(Feature.values()).map(Feature::label)));
        for (FeatureRow row : features) {
            table.row(cells(
                    row.scene(),
                    Stream.of(Feature.values())
                            .map(feature -> ratio(row.timeFactors().get(feature.key())))));
        }
        return table;
    }

    private Table growthTable() {
        Table table = new Table("Cost of ten times as much", "scene", "ten times the", "ms", "time", "MB", "memory");
        for (GrowthRow row : growth) {
            table.row(
                    row.scene(),
                    row.grown(),
                    figure(row.medianFrameMs()),
                    ratio(row.timeFactor()),
                    figure(row.heldBytes() / 1e6),
                    ratio(row.memoryFactor()));
        }
        return table;
    }

    private static List<String> cells(String first, Stream<String> rest) {
        return Stream.concat(Stream.of(first), rest).toList();
    }

    private String setting() {
        return threads + (threads == 1 ? " thread, " : " threads, ") + Figures.vectors(vectorBits);
    }

    @Override
    public Chart.Panel chart() {
        List<Chart.Group> groups = new ArrayList<>();
        for (SceneRow row : scenes) {
            List<Chart.Bar> bars = new ArrayList<>();
            Peer peer = row.llvmpipe();
            if (peer != null) {
                bars.add(new Chart.Bar("Mesa llvmpipe", peer.medianFrameMs(), Chart.Kind.OTHER, ""));
            }
            bars.add(new Chart.Bar("Spanlight scalar", row.scalarFrameMs(), Chart.Kind.SCALAR, ""));
            String remark = peer == null
                    ? ratio(row.scalarFrameMs() / row.medianFrameMs()) + " as fast as scalar"
                    : ratio(peer.speedup()) + " as fast as llvmpipe";
            bars.add(new Chart.Bar("Spanlight SIMD", row.medianFrameMs(), Chart.Kind.SIMD, remark));
            groups.add(new Chart.Group(row.scene(), bars));
        }
        return new Chart.Panel("Drawing a whole frame: " + setting(), "ms", groups);
    }
}
