package io.spanlight.bench.kernel;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.bench.report.CCompiler;
import io.spanlight.bench.report.PeerUnavailableException;
import io.spanlight.timing.Workload;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** The kernel in C intrinsics, compiled for this CPU and called in the JVM that times the others. */
final class CBaseline {
    private static final int BLOCK = 256;
    private static final int FLOATS_PER_LIGHT = 9;

    private CBaseline() {}

    static boolean supports(Case spec) {
        return switch (spec.lightType()) {
            case POINT -> spec.span() % BLOCK == 0;
            case DIRECTIONAL, SPOT, AREA -> false;
        };
    }

    /** Builds a shared library with vectors of at most that width. It is deleted at exit. */
    static Path compile(CCompiler compiler, Path folder, int vectorBits)
            throws PeerUnavailableException, IOException, InterruptedException {
        return compiler.compile(
                Objects.requireNonNull(CBaseline.class.getResource("kernel.c")),
                folder,
                "kernel" + vectorBits,
                vectorBits < 512 ? List.of("-mno-avx512f", "-lm") : List.of("-lm"),
                "GCC or Clang on x86-64 with AVX2");
    }

    /** A job that shades every fragment of the workload once. */
    @SuppressWarnings("restricted")
    static Runnable job(Path library, Arena arena, Workload workload, Case spec) {
        MethodHandle shade = Linker.nativeLinker()
                .downcallHandle(
                        SymbolLookup.libraryLookup(library, arena).findOrThrow("shade_spans"),
                        FunctionDescriptor.ofVoid(
                                ADDRESS, ADDRESS, JAVA_LONG, JAVA_LONG, JAVA_LONG, ADDRESS, JAVA_INT));
        MemorySegment lights = lights(arena, spec.lights());
        return () -> {
            try {
                shade.invokeExact(
                        workload.input(),
                        workload.output(),
                        workload.stride(),
                        (long) spec.fragments(),
                        (long) spec.span(),
                        lights,
                        spec.lights());
            } catch (Throwable e) {
                throw new IllegalStateException("the C kernel failed", e);
            }
        };
    }

    private static MemorySegment lights(Arena arena, int count) {
        MemorySegment lights = arena.allocate(JAVA_FLOAT, (long) FLOATS_PER_LIGHT * count);
        Rgb color = Workload.LIGHT_COLOR;
        long next = 0;
        for (Vec3 at : Workload.lightPositions(count)) {
            double[][] fields = {
                {at.x(), at.y(), at.z()},
                {color.r(), color.g(), color.b()},
                {Workload.CONSTANT, Workload.LINEAR, Workload.QUADRATIC}
            };
            for (double[] triple : fields) {
                for (double value : triple) {
                    lights.setAtIndex(JAVA_FLOAT, next++, (float) value);
                }
            }
        }
        return lights;
    }
}
