package io.spanlight.bench.kernel;

import com.sun.management.ThreadMXBean;
import io.spanlight.Backend;
import io.spanlight.SimdSupport;
import io.spanlight.timing.Settling;
import io.spanlight.timing.Workload;
import java.lang.foreign.Arena;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * The JMH benchmark. Its cases take turns, one to an iteration, so that the two sides of a ratio
 * are measured milliseconds apart; a fork for each would put seconds between them, and pay for
 * compiling the vector code every time. JMH's own score, the mean of all iterations, therefore
 * means nothing: {@link Fork} sorts the iterations back into cases.
 */
public class SpanBenchmark {
    /** The cases, and whose turn it is. */
    @State(Scope.Thread)
    public static class Rotation {
        private static final Duration SETTLING_LIMIT = Duration.ofSeconds(15);

        /** Encoded cases, with spaces between them. */
        @Param("SIMD/POINT/4/4096/4096")
        public String cases = "";

        /** The compiled C baseline, if a case needs it. */
        @Param("none")
        public String library = "";

        private final List<Runnable> jobs = new ArrayList<>();
        private Runnable current = () -> {};
        private int turn;
        private boolean settled;

        @Setup(Level.Trial)
        public void prepare() {
            // The memory lasts as long as the fork does.
            Arena arena = Arena.ofShared();
            Map<Integer, Workload> workloads = new HashMap<>();
            Map<Case.Shader, List<Runnable>> byShader = new EnumMap<>(Case.Shader.class);
            List<Runnable> checks = new ArrayList<>();
            for (String encoded : cases.split(" ", -1)) {
                Case spec = Case.decode(encoded);
                Workload workload = workloads.computeIfAbsent(spec.fragments(), count -> new Workload(arena, count));
                Runnable job = spec.shader() == Case.Shader.C
                        ? CBaseline.job(Path.of(library), arena, workload, spec)
                        : spec.job(workload, Backend.valueOf(spec.shader().name()));
                checks.add(() -> spec.verify(workload, job));
                jobs.add(job);
                // A whole frame runs the same code, and would only slow the settling.
                if (spec.fragments() <= Case.STANDARD.fragments()) {
                    byShader.computeIfAbsent(spec.shader(), _ -> new ArrayList<>())
                            .add(job);
                }
            }
            List<Runnable> drills = byShader.values().stream()
                    .<Runnable>map(own -> () -> own.forEach(Runnable::run))
                    .toList();
            Case.STANDARD.shaderOn(Backend.AUTO).warmUp().join();
            settled = Settling.system().run(drills, SETTLING_LIMIT);
            checks.forEach(Runnable::run);
        }

        @Setup(Level.Iteration)
        public void nextCase() {
            current = jobs.get(turn++ % jobs.size());
        }
    }

    /** What the fork reports with each iteration besides its time. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Observations {
        public long allocatedBytes;
        public int vectorBits;
        public int settled;

        /** Counts over one more, untimed, run, so that JMH's own garbage stays out of the count. */
        @TearDown(Level.Iteration)
        public void observe(Rotation rotation) {
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            long before = threads.getCurrentThreadAllocatedBytes();
            rotation.current.run();
            allocatedBytes = threads.getCurrentThreadAllocatedBytes() - before;
            vectorBits = SimdSupport.current().vectorBits();
            settled = rotation.settled ? 1 : 0;
        }
    }

    /** The colours go to native memory, so the JIT cannot drop the work. */
    @Benchmark
    public void shade(Rotation rotation, Observations observations) {
        rotation.current.run();
    }
}
