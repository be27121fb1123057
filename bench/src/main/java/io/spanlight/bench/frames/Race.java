package io.spanlight.bench.frames;

import io.spanlight.bench.mesa.GlScene;
import io.spanlight.bench.report.RunLog;
import io.spanlight.timing.Samples;
import io.spanlight.timing.Settling;
import io.spanlight.timing.Turns;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Ways to draw a frame whose times are to be compared. Closing the race closes its drawings. */
final class Race implements AutoCloseable {
    private static final Duration SETTLING_LIMIT = Duration.ofSeconds(30);
    private static final Duration TURN = Duration.ofMillis(60);

    private final List<Drawing> drawings = new ArrayList<>();
    private final List<Runnable> jobs = new ArrayList<>();
    private List<Samples> times = List.of();

    Drawing enter(Drawing drawing) {
        drawings.add(drawing);
        jobs.add(drawing);
        return drawing;
    }

    /** Enters any llvmpipe without and then with a depth pre-pass. It is warm once a frame has compiled the shaders. */
    List<Runnable> enterPeer(@Nullable GlScene peer) {
        List<Runnable> ways = peer == null ? List.of() : List.of(() -> peer.draw(false), () -> peer.draw(true));
        ways.forEach(Runnable::run);
        jobs.addAll(ways);
        return ways;
    }

    void run(String name, int rounds, RunLog log) {
        drawings.forEach(Drawing::warmUp);
        if (!Settling.system().run(drawings, SETTLING_LIMIT)) {
            log.noteUnsettled(name);
        }
        times = Turns.time(jobs, rounds, TURN, System::nanoTime);
    }

    Samples millis(Runnable job) {
        return times.get(jobs.indexOf(job));
    }

    double median(Runnable job) {
        return millis(job).median();
    }

    @Override
    public void close() {
        drawings.forEach(Drawing::close);
    }
}
