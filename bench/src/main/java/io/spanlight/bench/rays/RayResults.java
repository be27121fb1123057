package io.spanlight.bench.rays;

import static io.spanlight.bench.report.Figures.count;
import static io.spanlight.bench.report.Figures.figure;
import static io.spanlight.bench.report.Figures.percent;
import static io.spanlight.bench.report.Figures.ratio;

import io.spanlight.bench.report.Chart;
import io.spanlight.bench.report.Results;
import io.spanlight.bench.report.Table;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The time of a BVH's build and the rates of three sets of rays, with Embree's where it ran. */
public record RayResults(
        String model,
        int triangles,
        double buildMs,
        Rate primary,
        Rate shadow,
        Rate bounce,
        @Nullable EmbreeBuild embree)
        implements Results {
    /** Rates are in millions of rays a second. */
    public record Rate(
            int rays,
            double hitShare,
            double mrays,
            double scalarMrays,
            @Nullable EmbreeRate embree) {}

    /** With {@code call}, the fastest of its ways to trace. */
    public record EmbreeRate(double hitShare, double mrays, String call) {}

    public record EmbreeBuild(String version, double buildMs) {}

    @Override
    public List<Table> tables() {
        Table rates = new Table(
                model + ", " + count(triangles) + " triangles: millions of rays a second on one thread",
                List.of("set", "rays", "hit", "scalar", "simd", "Embree", "its call", "simd / Embree"));
        row(rates, "primary", primary);
        row(rates, "shadow", shadow);
        row(rates, "bounce", bounce);
        Table build = new Table("Building the BVH on one thread", "by", "ms");
        build.row("Spanlight", figure(buildMs));
        if (embree != null) {
            build.row("Embree " + embree.version, figure(embree.buildMs));
        }
        return List.of(rates, build);
    }

    private static void row(Table table, String name, Rate rate) {
        EmbreeRate peer = rate.embree;
        table.row(
                name,
                count(rate.rays),
                percent(rate.hitShare),
                figure(rate.scalarMrays),
                figure(rate.mrays),
                figure(peer == null ? null : peer.mrays),
                peer == null ? "-" : peer.call,
                ratio(peer == null ? null : rate.mrays / peer.mrays));
    }

    @Override
    public Chart.Panel chart() {
        return new Chart.Panel(
                "Rays on one thread",
                "ns",
                List.of(group("primary", primary), group("shadow", shadow), group("bounce", bounce)));
    }

    private static Chart.Group group(String name, Rate rate) {
        List<Chart.Bar> bars = new ArrayList<>();
        if (rate.rays > 0) {
            bars.add(new Chart.Bar("scalar", 1000 / rate.scalarMrays, Chart.Kind.SCALAR, ""));
            bars.add(new Chart.Bar("simd", 1000 / rate.mrays, Chart.Kind.SIMD, ""));
        }
        if (rate.embree != null) {
            bars.add(new Chart.Bar("Embree", 1000 / rate.embree.mrays, Chart.Kind.OTHER, ""));
        }
        return new Chart.Group(name, bars);
    }
}
