package io.spanlight.bench.frames;

import io.spanlight.Backend;
import io.spanlight.Light;
import io.spanlight.Vec3;
import io.spanlight.bench.frames.ShadingResults.Pair;
import io.spanlight.bench.frames.ShadingResults.Paths;
import io.spanlight.bench.mesa.GlScene;
import io.spanlight.bench.report.RunLog;
import io.spanlight.bench.report.Suite;
import io.spanlight.fuzz.SpanTiming;
import io.spanlight.reflectance.Real;
import io.spanlight.reflectance.Real3;
import io.spanlight.reflectance.Reflectance;
import io.spanlight.render.Scene;
import io.spanlight.render.Tracing;
import io.spanlight.timing.Workload;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Times other reflectances against Phong, traced shadows against a shadow map, and paths. */
public final class ShadingSuite implements Suite {
    /** Phong as a user would write it, with the exported API alone. */
    static final Reflectance USER_PHONG = Reflectance.define("user-phong", p -> {
        Real NoL = p.normal().dot(p.light());
        Real3 mirrored = p.normal().mul(p.normal().dot(p.view()).mul(2)).sub(p.view());
        p.addHighlight(p.specular().mul(mirrored.dot(p.light()).pow(p.shininess())));
        return p.diffuse().mul(NoL);
    });

    private static final List<Reflectance> OTHERS =
            List.of(Reflectance.PBR, USER_PHONG, Reflectance.TOON, Reflectance.GOOCH);

    private static final int PATH_SIDE = 256;
    private static final int PATH_SAMPLES = 4;

    private final Subject shaded;
    private final Subject traced;
    private final boolean quick;
    private final int rounds;

    public ShadingSuite(Subject shaded, Subject traced, boolean quick) {
        this.shaded = shaded;
        this.traced = traced;
        this.quick = quick;
        rounds = quick ? 3 : 9;
    }

    @Override
    public int steps() {
        return quick ? 3 : 4;
    }

    @Override
    public ShadingResults run(RunLog log) {
        log.step("shading: " + shaded.name() + " with each reflectance");
        List<Pair> pairs = new ArrayList<>(timeReflectances(log));
        if (!quick) {
            log.step("shading: the kernel workload with each reflectance");
            OTHERS.forEach(reflectance -> pairs.add(timeSpan(reflectance, log)));
        }
        log.step("shading: " + traced.name() + " with traced shadows");
        pairs.add(timeShadows(log));
        log.step("shading: " + traced.name() + " by paths");
        return new ShadingResults(Drawing.ALL_THREADS, pairs, timePaths(log));
    }

    /** The scene with one reflectance on everything. */
    static Scene drawnWith(Reflectance reflectance, Scene scene) {
        return scene.withReflectance(reflectance)
                .withInstances(scene.instances().stream()
                        .map(each -> each.withMaterial(each.surface().material().withReflectance(null)))
                        .toList());
    }

    private List<Pair> timeReflectances(RunLog log) {
        Subject pbr = new Subject(shaded.name() + " with pbr", drawnWith(Reflectance.PBR, shaded.scene()), null);
        try (Race race = new Race();
                GlScene peer = FrameSuite.upload(FrameSuite.loadMesa(log), pbr, log)) {
            Drawing phong = race.enter(new Drawing(drawnWith(Reflectance.PHONG, shaded.scene())));
            List<Drawing> others = OTHERS.stream()
                    .map(reflectance -> race.enter(new Drawing(drawnWith(reflectance, shaded.scene()))))
                    .toList();
            List<Runnable> peers = race.enterPeer(peer);
            race.run(shaded.name() + " with each reflectance", rounds, log);

            List<Pair> pairs = new ArrayList<>();
            for (int i = 0; i < OTHERS.size(); i++) {
                pairs.add(pair(
                        shaded, OTHERS.get(i).name(), race.median(others.get(i)), "phong", race.median(phong), null));
            }
            if (peer != null) {
                double best = peers.stream().mapToDouble(race::median).min().orElseThrow();
                double agreement = FrameSuite.compare(pbr, peer, log);
                pairs.add(pair(shaded, "llvmpipe's pbr", best, "pbr", race.median(others.getFirst()), agreement));
            }
            return pairs;
        }
    }

    private static Pair timeSpan(Reflectance reflectance, RunLog log) {
        SpanTiming timing = SpanTiming.measure(reflectance);
        if (!timing.settled()) {
            log.noteUnsettled("a span of " + reflectance);
        }
        double millis = timing.nanosPerFragment(Backend.SIMD) * Workload.FRAGMENTS / 1e6;
        return new Pair(
                "span", reflectance.name(), millis, "phong", millis / timing.timesPhong(), timing.timesPhong(), null);
    }

    /** Under the scene's first directional light alone, or else under a sun from the upper right. */
    private Pair timeShadows(RunLog log) {
        Scene scene = traced.scene();
        Light sun = scene.lighting().lights().stream()
                .filter(light -> light.type() == Light.Type.DIRECTIONAL)
                .findFirst()
                .orElse(Light.directional(new Vec3(-1, -2, -1.5)));
        scene = scene.withLighting(scene.lighting().withLights(List.of(sun.withShadow(true))));
        try (Race race = new Race()) {
            Drawing mapped = race.enter(new Drawing(scene.withTracing(Tracing.NONE)));
            Drawing exact = race.enter(new Drawing(scene.withTracing(Tracing.RAYS)));
            race.run(traced.name() + " with traced shadows", rounds, log);
            return pair(traced, "traced shadows", race.median(exact), "a shadow map", race.median(mapped), null);
        }
    }

    private Paths timePaths(RunLog log) {
        Scene whole = traced.scene();
        double shrink = (double) PATH_SIDE / Math.max(whole.width(), whole.height());
        Scene scene = whole.withSize((int) Math.ceil(whole.width() * shrink), (int) Math.ceil(whole.height() * shrink))
                .withTracing(Tracing.PATHS)
                .withSamples(PATH_SAMPLES);
        try (Race race = new Race()) {
            Drawing simd = race.enter(new Drawing(scene));
            Drawing scalar = race.enter(new Drawing(scene, Backend.SCALAR, Drawing.ALL_THREADS));
            race.run(traced.name() + " by paths", rounds, log);
            double samples = 1e3 * scene.width() * scene.height() * PATH_SAMPLES;
            return new Paths(
                    traced.name(), scene.bounces(), samples / race.median(simd), samples / race.median(scalar));
        }
    }

    private static Pair pair(
            Subject subject, String what, double millis, String against, double theirs, @Nullable Double agreement) {
        return new Pair(subject.name(), what, millis, against, theirs, millis / theirs, agreement);
    }
}
