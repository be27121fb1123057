package io.spanlight.bench.meshes;

import static io.spanlight.bench.report.Figures.count;
import static io.spanlight.bench.report.Figures.figure;

import io.spanlight.bench.report.Chart;
import io.spanlight.bench.report.Results;
import io.spanlight.bench.report.Table;
import java.util.List;

/** What an update of a mesh costs, and by how many bytes a run of them grew the heap and the memory off it. */
public record MeshResults(String mesh, int triangles, List<Row> meshUpdates, int updates, long grownBytes)
        implements Results {
    /** With normals that are given, or computed. {@code share} is the update's time over the build's. */
    public record Row(String normals, double buildMs, double updateMs, double share) {}

    @Override
    public List<Table> tables() {
        Table times =
                new Table(mesh + ", " + count(triangles) + " triangles", "normals", "build ms", "update ms", "share");
        for (Row row : meshUpdates) {
            times.row(row.normals(), figure(row.buildMs()), figure(row.updateMs()), figure(row.share()));
        }
        Table memory = new Table("Memory", "updates", "bytes grown");
        memory.row(count(updates), count(grownBytes));
        return List.of(times, memory);
    }

    @Override
    public Chart.Panel chart() {
        return new Chart.Panel(
                "New vertices for a mesh",
                "ms",
                meshUpdates.stream()
                        .map(row -> new Chart.Group(
                                row.normals() + " normals",
                                List.of(
                                        new Chart.Bar("build", row.buildMs(), Chart.Kind.SCALAR, ""),
                                        new Chart.Bar("update", row.updateMs(), Chart.Kind.SIMD, ""))))
                        .toList());
    }
}
