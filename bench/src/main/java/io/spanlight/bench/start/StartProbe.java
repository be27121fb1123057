package io.spanlight.bench.start;

import io.spanlight.Backend;
import io.spanlight.SimdSupport;
import io.spanlight.bench.kernel.Case;
import io.spanlight.bench.scenes.StandardScene;
import io.spanlight.bench.start.Timeline.Slice;
import io.spanlight.jvm.ChildJvm;
import io.spanlight.render.Frame;
import io.spanlight.render.Renderer;
import io.spanlight.render.Scene;
import io.spanlight.shade.SpanShader;
import io.spanlight.timing.Workload;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A fresh JVM that uses the library as a program that embeds it would, and what it found. */
public final class StartProbe {
    /** How long a JVM waits for SIMD. */
    static final int PATIENCE_SECONDS = 30;

    /** A span shader goes on for this long after the handover, to show its final speed. */
    private static final double SETTLING_SECONDS = 3;

    private static final String SPANS = "spans";
    private static final Pattern SLICE = Pattern.compile("(?m)^slice (\\S+) (\\S+) (\\d+) (\\w+)$");
    private static final Pattern BITS = Pattern.compile("(?m)^bits (\\d+)$");

    /** The child's vectors may be wider than ours, since it gets none of our options. */
    record Run(Timeline timeline, int vectorBits) {}

    private StartProbe() {}

    /** Draws for at least that long, and on {@code AUTO} until the handover. */
    static Run frames(StandardScene scene, Backend backend, double seconds) throws IOException, InterruptedException {
        return run(scene.name(), backend, seconds);
    }

    /** Shades the standard workload until its speed has settled. */
    static Run spans() throws IOException, InterruptedException {
        return run(SPANS, Backend.AUTO, SETTLING_SECONDS);
    }

    static ProcessBuilder command(List<String> arguments) {
        ProcessBuilder command =
                ChildJvm.command(List.of("--add-modules=jdk.incubator.vector"), StartProbe.class.getName(), arguments);
        // A JVM takes options from these too.
        command.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        return command.redirectErrorStream(true);
    }

    static Run run(String work, Backend backend, double seconds) throws IOException, InterruptedException {
        ChildJvm child = ChildJvm.run(command(List.of(work, backend.name(), Double.toString(seconds))));
        Matcher bits = BITS.matcher(child.output());
        if (child.status() != 0 || !bits.find()) {
            throw new IOException(
                    "the start benchmark failed: " + ChildJvm.complaint(child.output(), "status " + child.status()));
        }
        List<Slice> slices = SLICE.matcher(child.output())
                .results()
                .map(line -> new Slice(
                        Double.parseDouble(line.group(1)),
                        Double.parseDouble(line.group(2)),
                        Integer.parseInt(line.group(3)),
                        Boolean.parseBoolean(line.group(4))))
                .toList();
        return new Run(new Timeline(slices), Integer.parseInt(bits.group(1)));
    }

    public static void main(String[] args) {
        Backend backend = Backend.valueOf(args[1]);
        double seconds = Double.parseDouble(args[2]);
        Timeline timeline;
        if (args[0].equals(SPANS)) {
            Workload workload = new Workload(Arena.global(), Case.STANDARD.fragments());
            SpanShader shader = Case.STANDARD.shaderOn(backend);
            timeline = record(
                    workload.job(shader, Workload.MATERIAL, Case.STANDARD.span()),
                    shader::backend,
                    backend,
                    seconds,
                    seconds);
        } else {
            Scene scene = StandardScene.valueOf(args[0]).build();
            Frame frame = Frame.of(scene.width(), scene.height());
            try (Renderer renderer = Renderer.builder().backend(backend).build()) {
                timeline = record(() -> renderer.render(scene, frame), frame::backend, backend, seconds, 0);
            }
        }
        for (Slice slice : timeline.slices()) {
            System.out.println("slice " + slice.start() + " " + slice.end() + " " + slice.calls() + " " + slice.simd());
        }
        System.out.println("bits " + SimdSupport.current().vectorBits());
    }

    /** SimdSupport is asked last, since loading it is part of the start that is timed. */
    private static Timeline record(Runnable job, Supplier<Backend> inUse, Backend asked, double least, double after) {
        Timeline.Finish finish = (now, simd) -> now >= least
                && (asked != Backend.AUTO
                        || now >= (simd == Timeline.NEVER ? PATIENCE_SECONDS : simd + after)
                        || !SimdSupport.current().isAvailable());
        return Timeline.record(job, () -> inUse.get() == Backend.SIMD, finish, System::nanoTime);
    }
}
