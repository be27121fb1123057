package io.spanlight.shade;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import java.lang.foreign.Arena;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;

/** Planes and lights for the span shader's tests. */
final class Spans {
    static final Vec3 EYE = new Vec3(0, 0, 5);
    static final Material GLOSSY = Material.DEFAULT
            .withDiffuse(new Rgb(0.8, 0.6, 0.4))
            .withSpecular(Rgb.gray(0.5))
            .withShininess(37.3);

    /** One light of each type. */
    static final Lighting LIGHTS = Lighting.of(
                    Light.directional(new Vec3(1, -1, -2)),
                    Light.point(new Vec3(2, 1, 3))
                            .withAttenuation(1, 0.09, 0.032)
                            .withRange(5),
                    Light.spot(new Vec3(-1, 0, 3), new Vec3(0.3, 0, -1), 20)
                            .withExponent(3)
                            .withAmbient(Rgb.gray(0.1)),
                    Light.area(new Vec3(0, 0, 4), new Vec3(0, 1, 0), new Vec3(1, 0, 0))
                            .withSamples(2))
            .withAmbient(Rgb.gray(0.05));

    private Spans() {}

    static Planes planes(Arena arena, int length, IntFunction<Vec3> value) {
        Planes planes = Planes.allocate(arena, length);
        for (int i = 0; i < length; i++) {
            Vec3 v = value.apply(i);
            planes.set(i, (float) v.x(), (float) v.y(), (float) v.z());
        }
        return planes;
    }

    /** Positions and normals in the cube from -1 to 1. */
    static Fragments cloud(Arena arena, int length, RandomGenerator random) {
        return Fragments.of(planes(arena, length, _ -> point(random, 1)), planes(arena, length, _ -> point(random, 1)));
    }

    static Vec3 point(RandomGenerator random, double reach) {
        return new Vec3(
                random.nextDouble(-reach, reach), random.nextDouble(-reach, reach), random.nextDouble(-reach, reach));
    }

    static float[][] values(Planes planes) {
        return new float[][] {
            planes.plane(0).toArray(JAVA_FLOAT_UNALIGNED),
            planes.plane(1).toArray(JAVA_FLOAT_UNALIGNED),
            planes.plane(2).toArray(JAVA_FLOAT_UNALIGNED)
        };
    }

    /** The colours of a whole span, a plane for each channel. */
    static float[][] shade(SpanShader shader, Material material, Fragments fragments, int length) {
        try (Arena arena = Arena.ofConfined()) {
            Planes out = Planes.allocate(arena, length);
            shader.shade(material, fragments, out, 0, length);
            return values(out);
        }
    }
}
