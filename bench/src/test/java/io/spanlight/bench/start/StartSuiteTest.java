package io.spanlight.bench.start;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Backend;
import io.spanlight.bench.scenes.StandardScene;
import io.spanlight.bench.start.StartResults.SceneRow;
import io.spanlight.bench.start.StartSuite.Pair;
import io.spanlight.bench.start.Timeline.Slice;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;

class StartSuiteTest {
    private static final long NO_HANDOVER = Long.MAX_VALUE;

    /** Six seconds on a made-up clock, in milliseconds: {@code cost} is the length of a call that starts then. */
    private static Timeline timeline(long handover, LongUnaryOperator cost) {
        AtomicLong millis = new AtomicLong();
        return Timeline.record(
                () -> millis.addAndGet(cost.applyAsLong(millis.get())),
                () -> millis.get() >= handover,
                (now, _) -> now >= 6,
                () -> 777 + millis.get() * 1_000_000);
    }

    @Test
    void theFrameInProgressCountsProRata() {
        Timeline frames = timeline(NO_HANDOVER, at -> at == 0 ? 1500 : 400);

        assertThat(frames.callsWithin(0.75)).isCloseTo(0.5, within(1e-9));
        assertThat(frames.callsWithin(2)).isCloseTo(2.25, within(1e-9));
        assertThat(frames.callsWithin(5)).isCloseTo(9.75, within(1e-9));
    }

    @Test
    void shortCallsShareASliceAndAllCount() {
        Timeline spans = timeline(NO_HANDOVER, _ -> 1);

        assertThat(spans.slices()).hasSizeBetween(500, 600);
        assertThat(spans.callsWithin(5)).isCloseTo(5000, within(1e-6));
    }

    @Test
    void aRecordingCanEndSomeTimeAfterTheHandover() {
        AtomicLong seconds = new AtomicLong();
        Timeline timeline = Timeline.record(
                seconds::incrementAndGet,
                () -> seconds.get() >= 2,
                (now, simd) -> now >= simd + 3 || now > 99,
                () -> seconds.get() * 1_000_000_000);

        assertThat(timeline.slices().getLast()).isEqualTo(new Slice(4, 5, 1, true));
    }

    @Test
    void fullSpeedNeedsBothSimdAndThreeQuartersOfTheFinalSpeed() {
        LongUnaryOperator cost = at -> at < 1000 ? 100 : at < 2000 ? 40 : at < 3000 ? 25 : 20;

        assertThat(StartSuite.spanRow(List.of(timeline(500, cost)))).satisfies(row -> {
            assertThat(row.simdSeconds()).isEqualTo(0.5);
            assertThat(row.fullSpeedSeconds()).isEqualTo(2.025);
            assertThat(row.nsPerFragment()).isCloseTo(20e6 / 4096, within(1e-6));
        });
        assertThat(timeline(4000, cost).fullSpeedSeconds()).isEqualTo(4);
        assertThat(StartSuite.spanRow(List.of(timeline(NO_HANDOVER, cost))).fullSpeedSeconds())
                .isNull();
    }

    @Test
    void aSceneGetsTheMediansOfItsRounds() {
        Timeline scalar = timeline(NO_HANDOVER, _ -> 100);
        Pair early = new Pair(timeline(1000, _ -> 20), scalar);
        Pair late = new Pair(timeline(2000, at -> at < 2000 ? 200 : 25), scalar);
        Pair lost = new Pair(timeline(NO_HANDOVER, _ -> 250), scalar);

        SceneRow row = StartSuite.sceneRow("a", List.of(lost, early, late));

        assertThat(row.simdSeconds()).isEqualTo(2);
        assertThat(row.windows().getFirst().speedup()).isCloseTo(0.5, within(1e-9));
        assertThat(row.windows().getLast().autoFrames()).isCloseTo(130, within(1e-9));
        assertThat(row.windows().getLast().scalarFrames()).isCloseTo(50, within(1e-9));
        assertThat(StartSuite.sceneRow("a", List.of(lost, early, lost)).simdSeconds())
                .isNull();
    }

    @Test
    void aChildGetsNoOptionButTheModule() {
        assertThat(StartProbe.command(List.of()).command())
                .filteredOn(word -> word.startsWith("-"))
                .containsExactly("--add-modules=jdk.incubator.vector", "-cp");
    }

    @Test
    void aChildReportsItsFirstCallsAndTheirBackend() throws Exception {
        for (StartProbe.Run run : List.of(
                StartProbe.frames(StandardScene.SPHERES, Backend.SCALAR, 0),
                StartProbe.run("spans", Backend.SCALAR, 0))) {
            assertThat(run.timeline().slices()).singleElement().satisfies(slice -> {
                assertThat(slice.start()).isZero();
                assertThat(slice.speed()).isPositive().isFinite();
                assertThat(slice.simd()).isFalse();
            });
        }
        StartProbe.Run simd = StartProbe.run("spans", Backend.SIMD, 0);
        assertThat(simd.timeline().slices().getFirst().simd()).isEqualTo(simd.vectorBits() > 0);
    }

    @Test
    void aChildThatFailsSaysWhy() {
        assertThatThrownBy(() -> StartProbe.run("NO_SCENE", Backend.SCALAR, 0)).hasMessageContaining("NO_SCENE");
    }
}
