package io.spanlight.bench.kernel;

import static io.spanlight.bench.report.Figures.figure;
import static io.spanlight.bench.report.Figures.ratio;

import io.spanlight.bench.report.Chart;
import io.spanlight.bench.report.Figures;
import io.spanlight.bench.report.Results;
import io.spanlight.bench.report.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The kernel's times. The leading components are those of the standard workload. */
public record KernelResults(
        int vectorBits,
        double simdNsPerFragment,
        double scalarNsPerFragment,
        double referenceNsPerFragment,
        double autoNsPerFragment,
        @Nullable Double cNsPerFragment,
        List<BackendRow> backends,
        List<Row> vectorWidths,
        List<Row> spanLengths,
        List<Row> lightCounts,
        List<Row> lightTypes)
        implements Results {

    /** One backend, or the C baseline, on the standard workload. */
    public record BackendRow(String backend, double nsPerFragment, double spread, double allocatedBytesPerFragment) {}

    /** The standard workload with one thing changed. */
    public record Row(
            int vectorBits,
            int spanLength,
            int lights,
            String lightType,
            double simdNsPerFragment,
            double scalarNsPerFragment,
            double referenceNsPerFragment,
            @Nullable Double cNsPerFragment,
            double simdAllocatedBytesPerFragment) {}

    @Override
    public List<Table> tables() {
        Table standard = new Table(
                "Kernel: 4,096 fragments, 4 point lights, one thread, " + Figures.vectors(vectorBits),
                "backend",
                "ns/fragment",
                "spread",
                "speed vs reference",
                "time vs C",
                "bytes/fragment");
        for (BackendRow row : backends) {
            standard.row(
                    row.backend(),
                    figure(row.nsPerFragment()),
                    Math.round(100 * row.spread()) + "%",
                    ratio(referenceNsPerFragment / row.nsPerFragment()),
                    ratio(cNsPerFragment == null ? null : row.nsPerFragment() / cNsPerFragment),
                    figure(row.allocatedBytesPerFragment()));
        }
        return List.of(
                standard,
                sweep("vector width", "bits", vectorWidths, row -> Figures.count(row.vectorBits())),
                sweep("span length", "fragments", spanLengths, KernelResults::spanLabel),
                sweep("number of lights", "lights", lightCounts, row -> Figures.count(row.lights())),
                sweep("type of light", "type", lightTypes, Row::lightType));
    }

    private static String spanLabel(Row row) {
        return row.spanLength() == KernelSuite.FRAME ? "1080p frame" : Figures.count(row.spanLength());
    }

    private static Table sweep(String title, String heading, List<Row> rows, Function<Row, String> label) {
        Table table = new Table(
                "Kernel by " + title + ", ns/fragment",
                heading,
                "simd",
                "scalar",
                "reference",
                "C",
                "simd speed vs reference",
                "simd bytes/fragment");
        for (Row row : rows) {
            table.row(
                    label.apply(row),
                    figure(row.simdNsPerFragment()),
                    figure(row.scalarNsPerFragment()),
                    figure(row.referenceNsPerFragment()),
                    figure(row.cNsPerFragment()),
                    ratio(row.referenceNsPerFragment() / row.simdNsPerFragment()),
                    figure(row.simdAllocatedBytesPerFragment()));
        }
        return table;
    }

    @Override
    public Chart.Panel chart() {
        List<Chart.Bar> bars = new ArrayList<>();
        bars.add(new Chart.Bar("plain Java loop", referenceNsPerFragment, Chart.Kind.OTHER, ""));
        bars.add(bar("Spanlight scalar", scalarNsPerFragment, Chart.Kind.SCALAR));
        bars.add(bar("Spanlight SIMD", simdNsPerFragment, Chart.Kind.SIMD));
        if (cNsPerFragment != null) {
            bars.add(bar("C intrinsics", cNsPerFragment, Chart.Kind.OTHER));
        }
        return new Chart.Panel(
                "Lighting one fragment: one thread, " + Figures.vectors(vectorBits),
                "ns",
                List.of(new Chart.Group("4 point lights", bars)));
    }

    private Chart.Bar bar(String label, double nanos, Chart.Kind kind) {
        return new Chart.Bar(label, nanos, kind, ratio(referenceNsPerFragment / nanos) + " as fast");
    }
}
