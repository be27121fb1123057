package io.spanlight.bench.start;

import io.spanlight.Backend;
import io.spanlight.bench.kernel.Case;
import io.spanlight.bench.report.RunLog;
import io.spanlight.bench.report.Suite;
import io.spanlight.bench.scenes.StandardScene;
import io.spanlight.bench.start.StartResults.SceneRow;
import io.spanlight.bench.start.StartResults.SpanRow;
import io.spanlight.bench.start.StartResults.Window;
import io.spanlight.timing.Samples;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Times the first seconds of each scene, then of a span shader, each round in JVMs of its own. */
public final class StartSuite implements Suite {
    private static final List<Integer> WINDOWS = List.of(2, 5);

    /** One round of a scene. */
    record Pair(Timeline auto, Timeline scalar) {}

    private final List<StandardScene> scenes;
    private final int rounds;

    public StartSuite(List<StandardScene> scenes, boolean quick) {
        this.scenes = List.copyOf(scenes);
        rounds = quick ? 1 : 3;
    }

    @Override
    public int steps() {
        return rounds * (scenes.size() + 1);
    }

    @Override
    public StartResults run(RunLog log) throws IOException, InterruptedException {
        List<SceneRow> rows = new ArrayList<>();
        for (StandardScene scene : scenes) {
            List<Pair> pairs = new ArrayList<>();
            for (int round = 0; round < rounds; round++) {
                log.step("start: " + scene.label() + " on auto, then on scalar");
                pairs.add(new Pair(
                        timeline(scene.label(), StartProbe.frames(scene, Backend.AUTO, WINDOWS.getLast()), log),
                        StartProbe.frames(scene, Backend.SCALAR, WINDOWS.getLast())
                                .timeline()));
            }
            rows.add(sceneRow(scene.label(), pairs));
        }
        List<Timeline> spans = new ArrayList<>();
        int vectorBits = 0;
        for (int round = 0; round < rounds; round++) {
            log.step("start: a span shader");
            StartProbe.Run run = StartProbe.spans();
            spans.add(timeline("the span shader", run, log));
            vectorBits = run.vectorBits();
        }
        return new StartResults(vectorBits, rows, spanRow(spans));
    }

    /** A median would hide one lost handover among good ones. */
    private static Timeline timeline(String name, StartProbe.Run auto, RunLog log) {
        if (auto.vectorBits() > 0 && auto.timeline().simdSeconds() == Timeline.NEVER) {
            log.note(name + ": in at least one round auto had not reached simd after " + StartProbe.PATIENCE_SECONDS
                    + " s.");
        }
        return auto.timeline();
    }

    static SceneRow sceneRow(String scene, List<Pair> pairs) {
        List<Window> windows = new ArrayList<>();
        for (int seconds : WINDOWS) {
            ToDoubleFunction<Pair> auto = pair -> pair.auto().callsWithin(seconds);
            ToDoubleFunction<Pair> scalar = pair -> pair.scalar().callsWithin(seconds);
            Samples ratios = samples(pairs, pair -> auto.applyAsDouble(pair) / scalar.applyAsDouble(pair));
            windows.add(new Window(
                    seconds,
                    samples(pairs, auto).median(),
                    samples(pairs, scalar).median(),
                    ratios.median(),
                    ratios.spread()));
        }
        return new SceneRow(scene, seconds(pairs, pair -> pair.auto().simdSeconds()), windows);
    }

    static SpanRow spanRow(List<Timeline> spans) {
        return new SpanRow(
                seconds(spans, Timeline::simdSeconds),
                seconds(spans, Timeline::fullSpeedSeconds),
                1e9 / samples(spans, Timeline::finalSpeed).median() / Case.STANDARD.fragments());
    }

    /** The median time of an event, if most rounds saw it. */
    private static <T> @Nullable Double seconds(List<T> rounds, ToDoubleFunction<T> event) {
        double median = samples(rounds, event).median();
        return Double.isFinite(median) ? median : null;
    }

    private static <T> Samples samples(List<T> rounds, ToDoubleFunction<T> figure) {
        Samples samples = new Samples();
        rounds.stream().mapToDouble(figure).forEach(samples::add);
        return samples;
    }
}
