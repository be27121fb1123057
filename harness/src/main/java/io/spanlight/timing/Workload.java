package io.spanlight.timing;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import io.spanlight.Backend;
import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.shade.Fragments;
import io.spanlight.shade.Planes;
import io.spanlight.shade.SpanShader;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** The standard kernel workload. Every shader, the C one too, reads and writes the same memory. */
public final class Workload {
    public static final int FRAGMENTS = 4096;
    public static final int LIGHTS = 4;

    // The benchmarks' kernel.c repeats the eye, the material and the ambient term, and is checked against them.
    private static final Vec3 EYE = new Vec3(0, 0, 5);
    public static final Material MATERIAL = Material.DEFAULT
            .withDiffuse(new Rgb(0.8, 0.6, 0.4))
            .withAmbient(Rgb.WHITE)
            .withSpecular(Rgb.gray(0.5))
            .withShininess(37.3);
    private static final Rgb AMBIENT = Rgb.gray(0.05);
    public static final Rgb LIGHT_COLOR = new Rgb(1, 0.9, 0.8);
    public static final double CONSTANT = 1;
    public static final double LINEAR = 0.09;
    public static final double QUADRATIC = 0.032;

    private static final int CACHE_LINE = 64;

    private final int count;
    private final long stride;
    private final MemorySegment input;
    private final MemorySegment output;

    public Workload(Arena arena, int count) {
        this.count = count;
        // One spare cache line keeps the planes from lying a multiple of 4 KiB apart.
        stride = (long) count + CACHE_LINE / Float.BYTES;
        input = arena.allocate(6 * stride * Float.BYTES, CACHE_LINE);
        output = arena.allocate(3 * stride * Float.BYTES, CACHE_LINE);
        Random random = new Random(1);
        for (long i = 0; i < 6 * stride; i++) {
            boolean normalZ = i >= 5 * stride;
            input.setAtIndex(JAVA_FLOAT, i, normalZ ? random.nextFloat(0.2f, 1.2f) : random.nextFloat(-1, 1));
        }
    }

    /** Six planes, {@link #stride} floats apart: the positions, then the normals. */
    public MemorySegment input() {
        return input;
    }

    /** Three planes, {@link #stride} floats apart. */
    public MemorySegment output() {
        return output;
    }

    public long stride() {
        return stride;
    }

    public static SpanShader shader(Backend backend, Light.Type type, int count) {
        List<Light> lights =
                lightPositions(count).stream().map(at -> light(type, at)).toList();
        return SpanShader.of(Lighting.of(lights).withAmbient(AMBIENT), EYE).withBackend(backend);
    }

    /** A job that shades every fragment once, {@code span} to a call. */
    public Runnable job(SpanShader shader, Material material, int span) {
        Fragments fragments = Fragments.of(planes(input, 0), planes(input, 3));
        Planes colors = planes(output, 0);
        return () -> {
            for (int first = 0; first < count; first += span) {
                shader.shade(material, fragments, colors, first, span);
            }
        };
    }

    public static List<Vec3> lightPositions(int count) {
        Random random = new Random(2);
        return Stream.generate(
                        () -> new Vec3(random.nextDouble(-3, 3), random.nextDouble(-3, 3), random.nextDouble(2, 4)))
                .limit(count)
                .toList();
    }

    /** Every type of light reaches most fragments, so none is timed doing nothing. */
    private static Light light(Light.Type type, Vec3 at) {
        Vec3 inward = new Vec3(-at.x(), -at.y(), -at.z());
        Light light = switch (type) {
            case DIRECTIONAL -> Light.directional(inward);
            case POINT -> Light.point(at);
            case SPOT -> Light.spot(at, inward, 30).withExponent(12);
            case AREA -> Light.area(at, new Vec3(0, 1, 0), new Vec3(1, 0, 0)).withSamples(2);
        };
        return switch (type) {
            case DIRECTIONAL -> light.withColor(LIGHT_COLOR);
            case POINT, SPOT, AREA -> light.withColor(LIGHT_COLOR).withAttenuation(CONSTANT, LINEAR, QUADRATIC);
        };
    }

    private Planes planes(MemorySegment memory, int first) {
        return Planes.of(plane(memory, first), plane(memory, first + 1), plane(memory, first + 2));
    }

    private MemorySegment plane(MemorySegment memory, int index) {
        return memory.asSlice(index * stride * Float.BYTES, (long) count * Float.BYTES);
    }
}
