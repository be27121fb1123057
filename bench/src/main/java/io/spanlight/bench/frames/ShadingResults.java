package io.spanlight.bench.frames;

import static io.spanlight.bench.report.Figures.count;
import static io.spanlight.bench.report.Figures.figure;
import static io.spanlight.bench.report.Figures.ratio;

import io.spanlight.bench.report.Chart;
import io.spanlight.bench.report.Figures;
import io.spanlight.bench.report.Results;
import io.spanlight.bench.report.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What reflectances and rays cost. */
public record ShadingResults(int threads, List<Pair> shading, Paths paths) implements Results {
    /** Two ways to draw a scene, or the kernel workload's span; {@code timeFactor} is the first's time over the second's. */
    public record Pair(
            String scene,
            String what,
            double medianMs,
            String against,
            double againstMs,
            double timeFactor,
            @Nullable Double agreement) {}

    /** Whole paths, on all threads. */
    public record Paths(String scene, int bounces, double samplesPerSecond, double scalarSamplesPerSecond) {}

    @Override
    public List<Table> tables() {
        Table pairs = new Table(
                "Shading: frames on all threads, spans on one",
                "scene",
                "what",
                "microseconds",
                "against",
                "microseconds",
                "time",
                "pixels that agree");
        for (Pair pair : shading) {
            pairs.row(
                    pair.scene(),
                    pair.what(),
                    figure(1e3 * pair.medianMs()),
                    pair.against(),
                    figure(1e3 * pair.againstMs()),
                    ratio(pair.timeFactor()),
                    pair.agreement() == null ? "-" : Figures.percent(pair.agreement()));
        }
        Table rates = new Table("Paths, in millions of samples a second", "scene", "bounces", "simd", "scalar");
        rates.row(
                paths.scene(),
                count(paths.bounces()),
                figure(paths.samplesPerSecond() / 1e6),
                figure(paths.scalarSamplesPerSecond() / 1e6));
        return List.of(pairs, rates);
    }

    @Override
    public Chart.Panel chart() {
        List<Chart.Bar> bars = shading.stream()
                .map(pair -> new Chart.Bar(
                        pair.scene() + ", " + pair.what(),
                        pair.timeFactor(),
                        Chart.Kind.SIMD,
                        "against " + pair.against()))
                .toList();
        return new Chart.Panel("Reflectances and rays", "times the time", List.of(new Chart.Group("shading", bars)));
    }
}
