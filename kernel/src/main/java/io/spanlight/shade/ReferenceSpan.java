package io.spanlight.shade;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import io.spanlight.Lighting;
import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.internal.lighting.Reference;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** Shades spans by the formula as written, straight from the caller's planes: it shares no code with the stages. */
final class ReferenceSpan {
    private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);

    private final Lighting lighting;
    final Reference reference;

    ReferenceSpan(Lighting lighting, double[] eye) {
        this.lighting = lighting;
        this.reference = new Reference(lighting, Vec3.ZERO, eye);
    }

    void shade(Material material, Fragments fragments, Planes out, long from, long to) {
        Planes kd = fragments.attribute(Fragments.DIFFUSE);
        Planes ka = fragments.attribute(Fragments.AMBIENT);
        if (ka == null && material.ambientFollowsDiffuse()) {
            ka = kd;
        }
        Planes ks = fragments.attribute(Fragments.SPECULAR);
        Planes ke = fragments.attribute(Fragments.EMISSIVE);
        Scratch scratch = SCRATCH.get();
        double[] visibility = scratch.visibility(reference.count());
        double[] sums = scratch.sums;
        for (long i = from; i < to; i++) {
            for (int k = 0; k < reference.count(); k++) {
                MemorySegment plane = fragments.visibilityOf(reference.lightOf(k));
                visibility[k] = plane == null ? 1 : plane.getAtIndex(JAVA_FLOAT_UNALIGNED, i);
            }
            for (int c = 0; c < 3; c++) {
                scratch.fragment[c] = fragments.positions().get(i, c);
                scratch.fragment[3 + c] = fragments.normals().get(i, c);
            }
            reference.illuminate(scratch.fragment, material.shininess(), visibility, sums);
            for (int c = 0; c < 3; c++) {
                double ambient = channel(lighting.ambient(), null, i, c) + sums[Reference.AMBIENT + c];
                scratch.color[c] = (float) (channel(material.emissive(), ke, i, c)
                        + channel(material.ambient(), ka, i, c) * ambient
                        + channel(material.diffuse(), kd, i, c) * sums[Reference.DIFFUSE + c]
                        + channel(material.specular(), ks, i, c) * sums[Reference.SPECULAR + c]);
            }
            out.set(i, scratch.color[0], scratch.color[1], scratch.color[2]);
        }
    }

    private static double channel(Rgb constant, @Nullable Planes planes, long i, int c) {
        if (planes != null) {
            return planes.get(i, c);
        }
        return c == 0 ? constant.r() : c == 1 ? constant.g() : constant.b();
    }

    private static final class Scratch {
        final double[] fragment = new double[6];
        final double[] sums = new double[Reference.SUMS];
        final float[] color = new float[3];
        private double[] visibility = {};

        double[] visibility(int lights) {
            if (visibility.length < lights) {
                visibility = new double[lights];
            }
            return visibility;
        }
    }
}
