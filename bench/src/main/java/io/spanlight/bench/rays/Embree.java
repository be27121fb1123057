package io.spanlight.bench.rays;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import io.spanlight.bench.mesa.IndexedMesh;
import io.spanlight.bench.report.CCompiler;
import io.spanlight.bench.report.PeerUnavailableException;
import io.spanlight.render.Mesh;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Embree with one mesh, through {@code rays.c}. */
final class Embree implements AutoCloseable {
    /** The calls that it has for tracing. The fastest is the one that counts. */
    static final List<String> WAYS =
            List.of("single", "packet4", "packet8", "packet16", "coherent4", "coherent8", "coherent16");

    final String version;

    private final Arena arena = Arena.ofConfined();
    private final SymbolLookup library;

    /**
     * @param home the folder that has its {@code include} and {@code lib}, or null for the system's
     * @param vectorBits the width that Spanlight has; below 512, Embree is kept from AVX-512 too
     */
    @SuppressWarnings("restricted")
    Embree(Mesh mesh, @Nullable String home, int vectorBits)
            throws PeerUnavailableException, IOException, InterruptedException {
        try {
            library = SymbolLookup.libraryLookup(compile(home), Arena.global());
        } catch (IllegalArgumentException failure) {
            throw new PeerUnavailableException("its library does not load. Name its folder in EMBREE.", failure);
        }
        IndexedMesh indexed = new IndexedMesh(mesh, false);
        int number = call(
                "open_mesh",
                arena.allocateFrom(vectorBits == 256 ? "threads=1,max_isa=avx2" : "threads=1"),
                arena.allocateFrom(JAVA_FLOAT, indexed.vertices.array()),
                IndexedMesh.STRIDE * Float.BYTES,
                indexed.vertices.limit() / IndexedMesh.STRIDE,
                arena.allocateFrom(JAVA_INT, indexed.indices),
                mesh.triangleCount());
        if (number == 0) {
            throw new PeerUnavailableException("it does not start on this CPU.");
        }
        version = number / 10_000 + "." + number / 100 % 100 + "." + number % 100;
    }

    private static Path compile(@Nullable String home)
            throws PeerUnavailableException, IOException, InterruptedException {
        List<String> options = new ArrayList<>();
        if (home != null) {
            Path lib = Path.of(home, "lib").toAbsolutePath();
            options.addAll(List.of("-I" + lib.resolveSibling("include"), "-L" + lib, "-Wl,-rpath," + lib));
        }
        options.add("-lembree4");
        Path folder = Files.createTempDirectory("spanlight-bench");
        folder.toFile().deleteOnExit();
        return CCompiler.usual()
                .compile(
                        Objects.requireNonNull(Embree.class.getResource("rays.c")),
                        folder,
                        "rays",
                        options,
                        "Embree 4 (apt install libembree-dev, or name its folder in EMBREE)");
    }

    /** Makes way for another {@link #build}. */
    void dropScene() {
        call("drop_scene");
    }

    void build() {
        int error = call("build_scene");
        if (error != 0) {
            throw new IllegalStateException("Embree could not build the scene: error " + error);
        }
    }

    /** A job that is given a way, traces the set, and counts the hits. */
    IntUnaryOperator tracer(RaySet set) {
        // Planes that are a power of two apart would share their sets in the cache.
        int stride = Math.ceilDiv(set.count(), 16) * 16 + 16;
        MemorySegment planes = arena.allocate(JAVA_FLOAT, 6L * stride);
        for (int plane = 0; plane < 6; plane++) {
            float[] values = plane < 3 ? set.rays().origins(plane) : set.rays().directions(plane - 3);
            MemorySegment.copy(values, 0, planes, JAVA_FLOAT, (long) plane * stride * Float.BYTES, set.count());
        }
        return way -> call("trace", planes, stride, set.count(), set.anyHit() ? 1 : 0, way);
    }

    @Override
    public void close() {
        call("close_mesh");
        arena.close();
    }

    /** Every function takes ints and addresses, and gives an int. */
    @SuppressWarnings("restricted")
    private int call(String function, Object... arguments) {
        MemoryLayout[] layouts = Stream.of(arguments)
                .map(argument -> argument instanceof Integer ? JAVA_INT : ADDRESS)
                .toArray(MemoryLayout[]::new);
        try {
            return (int) Linker.nativeLinker()
                    .downcallHandle(library.findOrThrow(function), FunctionDescriptor.of(JAVA_INT, layouts))
                    .invokeWithArguments(arguments);
        } catch (Throwable failure) {
            throw new IllegalStateException("the call of Embree failed", failure);
        }
    }
}
