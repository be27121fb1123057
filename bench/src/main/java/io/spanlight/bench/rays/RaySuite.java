package io.spanlight.bench.rays;

import io.spanlight.Backend;
import io.spanlight.SimdSupport;
import io.spanlight.Vec3;
import io.spanlight.bench.frames.Subject;
import io.spanlight.bench.rays.RayResults.EmbreeBuild;
import io.spanlight.bench.rays.RayResults.EmbreeRate;
import io.spanlight.bench.rays.RayResults.Rate;
import io.spanlight.bench.report.PeerUnavailableException;
import io.spanlight.bench.report.RunLog;
import io.spanlight.bench.report.Suite;
import io.spanlight.render.Instance;
import io.spanlight.render.Mesh;
import io.spanlight.render.RayBatch;
import io.spanlight.render.RayCaster;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Times {@link RayCaster} on a scene's triangles as one opaque mesh, in turns with Embree. A time is the least of the
 * thread's processor times.
 *
 * @param side of the picture that the primary rays make
 * @param runs of each job
 */
public record RaySuite(Subject subject, int side, int runs) implements Suite {
    private static final int MOST_TRIANGLES = 1 << 24;

    /** For each run. New rays take new paths through the plain Java, which is then compiled again. */
    private static final double WARM_UP_MS = 50;

    public RaySuite(Subject subject, boolean quick) {
        this(subject, 1024, quick ? 3 : 9);
    }

    @Override
    public int steps() {
        return 4;
    }

    @Override
    public RayResults run(RunLog log) throws IOException, InterruptedException {
        log.step("building");
        Mesh.Builder builder = Mesh.builder().positions(positions());
        Mesh mesh = builder.build();
        RayCaster caster = RayCaster.of(List.of(Instance.of(mesh))).withBackend(Backend.SIMD);
        caster.warmUp().join();
        try (Embree embree = embree(mesh, log)) {
            double ours = Double.POSITIVE_INFINITY;
            double theirs = Double.POSITIVE_INFINITY;
            // A small mesh takes more builds to get the builder compiled.
            for (int run = 0; run < runs * Math.clamp(100_000 / mesh.triangleCount(), 1, 20); run++) {
                ours = Math.min(ours, buildMs(builder));
                if (embree != null) {
                    embree.dropScene();
                    theirs = Math.min(theirs, millis(embree::build));
                }
            }
            List<Rate> rates = RaySet.standard(caster, mesh.bounds(), side).stream()
                    .map(set -> measure(set, caster, embree, log))
                    .toList();
            EmbreeBuild peer = embree == null ? null : new EmbreeBuild(embree.version, theirs);
            return new RayResults(
                    subject.name(), mesh.triangleCount(), ours, rates.get(0), rates.get(1), rates.get(2), peer);
        }
    }

    /** In the scene's space, without the floor that a lone model or a generated scene has. */
    private float[] positions() throws IOException {
        int fewest = subject.standard() == null ? 1 : 3;
        List<Instance> instances = subject.scene().instances().stream()
                .filter(instance -> instance.mesh().triangleCount() >= fewest
                        && !instance.surface().isShadowCatcher())
                .toList();
        long triangles = instances.stream()
                .mapToLong(instance -> instance.mesh().triangleCount())
                .sum();
        if (triangles == 0 || triangles > MOST_TRIANGLES) {
            throw new IOException(
                    subject.name() + ": it has " + triangles + " triangles, and needs from 1 to " + MOST_TRIANGLES);
        }
        float[] all = new float[9 * (int) triangles];
        int next = 0;
        for (Instance instance : instances) {
            float[] xyz = instance.mesh().cornerPositions();
            for (int at = 0; at < xyz.length; at += 3) {
                Vec3 corner = instance.transform().apply(new Vec3(xyz[at], xyz[at + 1], xyz[at + 2]));
                all[next++] = (float) corner.x();
                all[next++] = (float) corner.y();
                all[next++] = (float) corner.z();
            }
        }
        return all;
    }

    private static @Nullable Embree embree(Mesh mesh, RunLog log) throws IOException, InterruptedException {
        try {
            return new Embree(
                    mesh, System.getenv("EMBREE"), SimdSupport.current().vectorBits());
        } catch (PeerUnavailableException e) {
            log.note("Embree was skipped: " + e.getMessage());
            return null;
        }
    }

    /** A mesh keeps its BVH, so each build needs a new one. */
    private static double buildMs(Mesh.Builder builder) {
        try (Arena arena = Arena.ofConfined()) {
            RayCaster caster =
                    RayCaster.of(List.of(Instance.of(builder.build(arena)))).withBuildThreads(1);
            RayBatch none = RayBatch.of(0);
            return millis(() -> caster.any(none, 0));
        }
    }

    private Rate measure(RaySet set, RayCaster caster, @Nullable Embree embree, RunLog log) {
        log.step(set.name() + " rays");
        if (set.count() == 0) {
            return new Rate(0, 0, 0, 0, null);
        }
        RayCaster scalar = caster.withBackend(Backend.SCALAR);
        IntUnaryOperator peer = embree == null ? null : embree.tracer(set);
        for (double spent = 0; spent < runs * WARM_UP_MS; ) {
            spent += millis(() -> set.trace(caster));
        }
        double simdRate = 0;
        double scalarRate = 0;
        int[] peerHits = new int[Embree.WAYS.size()];
        double[] peerRates = new double[Embree.WAYS.size()];
        for (int run = 0; run < runs; run++) {
            simdRate = Math.max(simdRate, rate(set, () -> set.trace(caster)));
            for (int way = 0; peer != null && way < peerRates.length; way++) {
                int chosen = way;
                peerRates[way] = Math.max(peerRates[way], rate(set, () -> peerHits[chosen] = peer.applyAsInt(chosen)));
            }
        }
        double share = (double) set.hits() / set.count();
        for (int run = 0; run < Math.min(runs, 3); run++) {
            scalarRate = Math.max(scalarRate, rate(set, () -> set.trace(scalar)));
        }
        if (peer == null) {
            return new Rate(set.count(), share, simdRate, scalarRate, null);
        }
        int best = 0;
        for (int way = 1; way < peerRates.length; way++) {
            best = peerRates[way] > peerRates[best] ? way : best;
        }
        EmbreeRate theirs =
                new EmbreeRate((double) peerHits[best] / set.count(), peerRates[best], Embree.WAYS.get(best));
        return new Rate(set.count(), share, simdRate, scalarRate, theirs);
    }

    private static double rate(RaySet set, Runnable job) {
        return set.count() / millis(job) / 1000;
    }

    private static double millis(Runnable job) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        job.run();
        return Math.max(ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start, 1) / 1e6;
    }
}
