package io.spanlight.bench.meshes;

import io.spanlight.bench.frames.Subject;
import io.spanlight.bench.mesa.IndexedMesh;
import io.spanlight.bench.report.Results;
import io.spanlight.bench.report.RunLog;
import io.spanlight.bench.report.Suite;
import io.spanlight.render.DynamicMesh;
import io.spanlight.render.Instance;
import io.spanlight.render.Mesh;
import io.spanlight.render.VertexBuffer;
import io.spanlight.timing.Samples;
import io.spanlight.timing.Turns;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;

/** Times {@link DynamicMesh#update} against {@link Mesh.Builder#build}, from the same arrays, on a scene's largest mesh. */
public record MeshSuite(Subject subject, boolean quick) implements Suite {
    private static final Duration TURN = Duration.ofMillis(100);

    @Override
    public int steps() {
        return 3;
    }

    @Override
    public Results run(RunLog log) throws IOException {
        Mesh mesh = subject.scene().instances().stream()
                .map(Instance::mesh)
                .filter(candidate -> candidate.triangleCount() > 0)
                .max(Comparator.comparingInt(Mesh::triangleCount))
                .orElseThrow(() -> new IOException(subject.name() + ": it has no triangles"));
        IndexedMesh indexed = new IndexedMesh(mesh, false);
        VertexBuffer positions = attribute(indexed, 0);
        VertexBuffer normals = attribute(indexed, 3);
        Mesh.Builder builder = Mesh.builder().positions(positions).indices(indexed.indices);
        DynamicMesh dynamic = builder.buildDynamic();

        log.step("computed normals");
        MeshResults.Row computed = time("computed", builder, () -> dynamic.update(positions));
        log.step("given normals");
        MeshResults.Row given = time("given", builder.normals(normals), () -> dynamic.update(positions, normals));

        int updates = quick ? 100 : 10_000;
        log.step(updates + " updates");
        bytesInUse(); // The first look loads the management classes, which would count otherwise.
        long before = bytesInUse();
        for (int i = 0; i < updates; i++) {
            dynamic.update(positions, normals);
        }
        try {
            long grown = bytesInUse() - before;
            return new MeshResults(subject.name(), mesh.triangleCount(), List.of(given, computed), updates, grown);
        } finally {
            Reference.reachabilityFence(dynamic);
        }
    }

    private static VertexBuffer attribute(IndexedMesh mesh, int offset) {
        float[] xyz = new float[mesh.vertices.limit() / IndexedMesh.STRIDE * 3];
        for (int vertex = 0; vertex < xyz.length / 3; vertex++) {
            mesh.vertices.get(vertex * IndexedMesh.STRIDE + offset, xyz, 3 * vertex, 3);
        }
        return VertexBuffer.of(xyz);
    }

    /** By the thread's own processor time, which leaves out the collector's work on a build's garbage. */
    private MeshResults.Row time(String normals, Mesh.Builder builder, Runnable update) {
        Runnable build = () -> {
            try (Arena arena = Arena.ofConfined()) {
                builder.build(arena);
            }
        };
        List<Runnable> jobs = List.of(build, update);
        Turns.time(jobs, quick ? 5 : 10, TURN, ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime);
        List<Samples> millis =
                Turns.time(jobs, quick ? 5 : 20, TURN, ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime);
        double buildMs = millis.get(0).median();
        double updateMs = millis.get(1).median();
        return new MeshResults.Row(normals, buildMs, updateMs, updateMs / buildMs);
    }

    private static long bytesInUse() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed()
                + ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                        .mapToLong(BufferPoolMXBean::getMemoryUsed)
                        .sum();
    }
}
