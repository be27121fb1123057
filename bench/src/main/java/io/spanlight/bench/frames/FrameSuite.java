package io.spanlight.bench.frames;

import io.spanlight.Backend;
import io.spanlight.SimdSupport;
import io.spanlight.bench.frames.FrameResults.FeatureRow;
import io.spanlight.bench.frames.FrameResults.GrowthRow;
import io.spanlight.bench.frames.FrameResults.Peer;
import io.spanlight.bench.frames.FrameResults.SceneRow;
import io.spanlight.bench.frames.FrameResults.ThreadRow;
import io.spanlight.bench.mesa.GlScene;
import io.spanlight.bench.mesa.Llvmpipe;
import io.spanlight.bench.report.Figures;
import io.spanlight.bench.report.PeerUnavailableException;
import io.spanlight.bench.report.RunLog;
import io.spanlight.bench.report.Suite;
import io.spanlight.bench.scenes.Feature;
import io.spanlight.bench.scenes.Growth;
import io.spanlight.bench.scenes.StandardScene;
import io.spanlight.render.Instance;
import io.spanlight.render.Scene;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Times each scene beside llvmpipe, then with each feature, then, if asked, at ten times the size. */
public final class FrameSuite implements Suite {
    private final List<Subject> subjects;
    private final boolean quick;
    private final boolean growth;
    private final int rounds;

    public FrameSuite(List<Subject> subjects, boolean quick, boolean growth) {
        this.subjects = List.copyOf(subjects);
        this.quick = quick;
        this.growth = growth;
        rounds = quick ? 3 : 9;
    }

    /** The powers of two below {@code all}, then {@code all}. */
    static List<Integer> threadCounts(int all) {
        return IntStream.concat(IntStream.iterate(1, n -> n < all, n -> 2 * n), IntStream.of(all))
                .boxed()
                .toList();
    }

    @Override
    public int steps() {
        return subjects.size() + featured().size() + (growth ? subjects.size() : 0);
    }

    private List<Subject> featured() {
        return quick ? subjects.subList(0, 1) : subjects;
    }

    @Override
    public FrameResults run(RunLog log) throws IOException, InterruptedException {
        Llvmpipe mesa = loadMesa(log);
        List<SceneRow> scenes = new ArrayList<>();
        for (Subject subject : subjects) {
            log.step("frames: " + subject.name());
            try (GlScene peer = upload(mesa, subject, log)) {
                scenes.add(timeScene(subject, peer, log));
            }
        }
        List<FeatureRow> features = new ArrayList<>();
        for (Subject subject : featured()) {
            log.step("frames: " + subject.name() + " with a map, shadows and antialiasing");
            features.add(timeFeatures(subject, log));
        }
        List<GrowthRow> grown = new ArrayList<>();
        for (Subject subject : growth ? subjects : List.<Subject>of()) {
            log.step("frames: " + subject.name() + " with ten times the triangles, pixels and lights");
            if (subject.standard() == null) {
                log.note(subject.name() + " was not grown: only generated scenes can be.");
            } else {
                grown.addAll(timeGrowth(subject.standard(), log));
            }
        }
        return new FrameResults(
                SimdSupport.current().vectorBits(),
                Drawing.ALL_THREADS,
                mesa == null ? null : mesa.driver(),
                scenes,
                features,
                grown);
    }

    static @Nullable Llvmpipe loadMesa(RunLog log) {
        try {
            return Llvmpipe.load();
        } catch (PeerUnavailableException e) {
            log.note("llvmpipe was skipped: " + e.getMessage());
            return null;
        }
    }

    static @Nullable GlScene upload(@Nullable Llvmpipe mesa, Subject subject, RunLog log) {
        if (mesa == null) {
            return null;
        }
        try {
            return GlScene.upload(mesa, subject.scene());
        } catch (PeerUnavailableException e) {
            log.note(subject.name() + " was not compared with llvmpipe: " + e.getMessage());
            return null;
        }
    }

    private SceneRow timeScene(Subject subject, @Nullable GlScene peer, RunLog log) {
        Scene scene = subject.scene();
        try (Race race = new Race()) {
            List<Integer> counts = threadCounts(Drawing.ALL_THREADS);
            List<Drawing> simd = counts.stream()
                    .map(threads -> race.enter(new Drawing(scene, Backend.SIMD, threads)))
                    .toList();
            Drawing scalar = race.enter(new Drawing(scene, Backend.SCALAR, Drawing.ALL_THREADS));
            List<Runnable> peers = race.enterPeer(peer);
            race.run(subject.name(), rounds, log);

            Drawing ours = simd.getLast();
            double millis = race.median(ours);
            List<ThreadRow> threads = new ArrayList<>();
            for (int i = 0; i < counts.size(); i++) {
                double time = race.median(simd.get(i));
                threads.add(new ThreadRow(counts.get(i), time, race.median(simd.getFirst()) / time));
            }
            Peer compared = null;
            if (peer != null) {
                double direct = race.median(peers.get(0));
                double best = Math.min(direct, race.median(peers.get(1)));
                peer.draw(best < direct);
                compared = new Peer(best, best < direct, best / millis, compare(subject, peer, log));
            }
            return new SceneRow(
                    subject.name(),
                    scene.width(),
                    scene.height(),
                    scene.triangleCount(),
                    scene.lighting().lights().size(),
                    millis,
                    race.millis(ours).spread(),
                    race.median(scalar),
                    ours.allocatedBytes(rounds),
                    compared,
                    threads,
                    Drawing.stageMillis(scene, rounds));
        }
    }

    /** No two anisotropic filters agree, so llvmpipe is spared that work, and compared with our trilinear picture. */
    static double compare(Subject subject, GlScene peer, RunLog log) {
        List<Instance> trilinear = subject.scene().instances().stream()
                .map(instance -> instance.surface()
                        .diffuseMap()
                        .map(map -> instance.withSurface(instance.surface().withDiffuseMap(map.withAnisotropy(1))))
                        .orElse(instance))
                .toList();
        double agreement;
        try (Drawing ours = new Drawing(subject.scene().withInstances(trilinear))) {
            ours.run();
            agreement = Agreement.of(ours.argb(), peer.argb());
        }
        if (agreement < Agreement.MATCH) {
            log.note(subject.name() + ": only " + Figures.percent(agreement)
                    + " of the pixels agree with llvmpipe's within 2/255, so the two did not draw quite the same.");
        }
        return agreement;
    }

    private FeatureRow timeFeatures(Subject subject, RunLog log) {
        try (Race race = new Race()) {
            Drawing plain = race.enter(new Drawing(subject.scene()));
            Map<Feature, Drawing> variants = new EnumMap<>(Feature.class);
            for (Feature feature : Feature.values()) {
                feature.addTo(subject.scene())
                        .ifPresent(scene -> variants.put(feature, race.enter(new Drawing(scene))));
            }
            race.run(subject.name() + " with features", rounds, log);
            double millis = race.median(plain);
            Map<String, Double> cost = new LinkedHashMap<>();
            variants.forEach((feature, drawing) -> cost.put(feature.key(), race.median(drawing) / millis));
            return new FeatureRow(subject.name(), millis, cost);
        }
    }

    private List<GrowthRow> timeGrowth(StandardScene standard, RunLog log) throws IOException, InterruptedException {
        List<GrowthRow> rows = new ArrayList<>();
        try (Race race = new Race()) {
            Drawing usual = race.enter(new Drawing(standard.build()));
            Map<Growth, Drawing> variants = new EnumMap<>(Growth.class);
            for (Growth kind : List.of(Growth.TRIANGLES, Growth.PIXELS, Growth.LIGHTS)) {
                variants.put(kind, race.enter(new Drawing(kind.build(standard))));
            }
            race.run(standard.label() + " grown", rounds, log);
            double usualMillis = race.median(usual);
            double usualBytes = (double) MemoryProbe.heldBytes(standard, Growth.USUAL);
            for (Map.Entry<Growth, Drawing> variant : variants.entrySet()) {
                double millis = race.median(variant.getValue());
                long bytes = MemoryProbe.heldBytes(standard, variant.getKey());
                rows.add(new GrowthRow(
                        standard.label(),
                        variant.getKey().label(),
                        millis,
                        millis / usualMillis,
                        bytes,
                        bytes / usualBytes));
            }
        }
        return rows;
    }
}
