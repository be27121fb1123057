package io.spanlight.fuzz;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import io.spanlight.Highlight;
import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.shade.Fragments;
import io.spanlight.shade.Planes;
import java.util.Optional;

/** A shader as a user might write it, from the public API alone, with one mistake on request. */
record TextbookShader(Fault fault) implements ShaderUnderTest {
    enum Fault {
        NONE,
        DROPPED_TAIL,
        WRONG_COEFFICIENT,
        MISSING_GATE,
        SWAPPED_CHANNEL,
        ALWAYS_PERSPECTIVE,
        WRITE_PAST_THE_END,
        READ_PAST_THE_END,
        WRITE_TO_INPUT,
        NAN_SPREADS,
        TAIL_ROUNDS_DIFFERENTLY
    }

    @Override
    public void shade(FuzzSpan span) {
        Lighting lighting = span.lighting();
        Fragments fragments = span.fragments();
        Planes out = span.out();
        long offset = span.offset();
        long length = span.length();
        if (lighting.lights().stream()
                .anyMatch(light ->
                        light.type() == Light.Type.AREA || light.power().isPresent())) {
            throw new UnsupportedOperationException();
        }
        long tail = offset + length - length % 8;
        for (long i = offset; i < (fault == Fault.DROPPED_TAIL ? tail : offset + length); i++) {
            float[] color = new float[3];
            for (int c = 0; c < 3; c++) {
                color[c] = (float) channel(span, i, c);
            }
            if (fault == Fault.TAIL_ROUNDS_DIFFERENTLY && i >= tail) {
                color[0] = Math.nextUp(color[0]);
            }
            if (fault == Fault.NAN_SPREADS
                    && i > offset
                    && !Double.isFinite(vector(fragments.normals(), i - 1).length())) {
                color[0] = Math.nextUp(color[0]);
            }
            int swap = fault == Fault.SWAPPED_CHANNEL ? 1 : 0;
            out.set(i, color[0], color[1 + swap], color[2 - swap]);
        }
        if (fault == Fault.WRITE_PAST_THE_END && length % 8 != 0) {
            out.set(offset + length, 0, 0, 0);
        } else if (fault == Fault.READ_PAST_THE_END) {
            var _ = fragments.normals().get(offset + length, 0);
        } else if (fault == Fault.WRITE_TO_INPUT && length > 0) {
            fragments.normals().set(offset, 0, 0, 1);
        }
    }

    private double channel(FuzzSpan span, long i, int c) {
        Lighting lighting = span.lighting();
        Material material = span.material();
        Fragments fragments = span.fragments();
        double kd = color(fragments.diffuse(), material.diffuse(), i, c);
        double ka = fragments.ambient().isEmpty() && material.ambientFollowsDiffuse()
                ? kd
                : color(fragments.ambient(), material.ambient(), i, c);
        double ks = color(fragments.specular(), material.specular(), i, c);
        Vec3 position = vector(fragments.positions(), i);
        Vec3 n = vector(fragments.normals(), i).normalized();
        boolean parallel = span.isOrthographic() && fault != Fault.ALWAYS_PERSPECTIVE;
        Vec3 v = parallel ? span.eye() : span.eye().minus(position).normalized();
        double sum = color(fragments.emissive(), material.emissive(), i, c) + ka * of(lighting.ambient(), c);
        for (int k = 0; k < lighting.lights().size(); k++) {
            Light light = lighting.lights().get(k);
            Vec3 offset = light.type() == Light.Type.DIRECTIONAL
                    ? light.direction().times(-1)
                    : light.position().minus(position);
            Vec3 l = offset.normalized();
            double a = strength(light, l, offset.length());
            double nl = n.dot(l);
            sum += a * ka * of(light.ambient(), c);
            if (nl > 0 || fault == Fault.MISSING_GATE) {
                double cosine = lighting.highlight() == Highlight.BLINN
                        ? n.dot(l.plus(v).normalized())
                        : n.times(2 * nl).minus(l).dot(v);
                double visibility = fragments
                        .visibility(k)
                        .map(plane -> plane.getAtIndex(JAVA_FLOAT_UNALIGNED, i))
                        .orElse(1f);
                double highlight = Math.pow(Math.max(cosine, 0), material.shininess());
                sum += a
                        * visibility
                        * (kd * of(light.color(), c) * Math.max(nl, 0) + ks * of(light.specular(), c) * highlight);
            }
        }
        return sum;
    }

    private double strength(Light light, Vec3 l, double d) {
        if (light.type() == Light.Type.DIRECTIONAL) {
            return 1;
        }
        double cosine = -l.dot(light.direction());
        if (d == 0 || cosine < Math.cos(Math.toRadians(light.cutoff()))) {
            return 0;
        }
        double kl = fault == Fault.WRONG_COEFFICIENT ? light.linearAttenuation() * 1.001 : light.linearAttenuation();
        double window = Math.max(1 - Math.pow(d / light.range(), 4), 0);
        return window
                * Math.pow(cosine, light.exponent())
                / (light.constantAttenuation() + kl * d + light.quadraticAttenuation() * d * d);
    }

    private static double color(Optional<Planes> planes, Rgb constant, long i, int c) {
        return planes.isPresent() ? planes.get().get(i, c) : of(constant, c);
    }

    private static double of(Rgb color, int c) {
        return c == 0 ? color.r() : c == 1 ? color.g() : color.b();
    }

    private static Vec3 vector(Planes planes, long i) {
        return new Vec3(planes.get(i, 0), planes.get(i, 1), planes.get(i, 2));
    }
}
