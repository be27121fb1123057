package io.spanlight.shade;

import io.spanlight.Backend;
import io.spanlight.Lighting;
import io.spanlight.Material;
import io.spanlight.Vec3;
import io.spanlight.internal.lighting.LightTable;
import io.spanlight.internal.lighting.LightingStages;
import io.spanlight.internal.program.Program;
import io.spanlight.internal.simd.VectorProbe;
import io.spanlight.internal.value.Check;
import io.spanlight.internal.value.Fields;
import io.spanlight.internal.warmup.Family;
import io.spanlight.internal.warmup.WarmUp;
import io.spanlight.reflectance.Reflectance;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Lights spans of fragments.
 *
 * {@snippet :
 * SpanShader shader = SpanShader.of(Lighting.of(Light.point(new Vec3(2, 3, 4))), new Vec3(0, 0, 5));
 * shader.shade(Material.DEFAULT, Fragments.of(positions, normals), colors, 0, count);
 * }
 *
 * <p>A shader is immutable, and any number of threads may call it at once. Each thread, virtual ones too, gets
 * about 50 KB of scratch on its first call and allocates nothing once it is warm. The positions of the lights and the eye
 * are rounded to float.
 */
public final class SpanShader {
    private final Lighting lighting;
    private final Vec3 eye;
    private final boolean eyeIsDirection;
    private final Backend backend;
    private final LightTable lights = new LightTable();
    private final @Nullable ReferenceSpan reference;

    private SpanShader(Lighting lighting, Vec3 eye, boolean eyeIsDirection, Backend backend) {
        Check.finite("eye", eye.x(), eye.y(), eye.z());
        this.lighting = Objects.requireNonNull(lighting, "lighting");
        this.eye = eye;
        this.eyeIsDirection = eyeIsDirection;
        this.backend = backend;
        double[] homogeneous = {eye.x(), eye.y(), eye.z(), eyeIsDirection ? 0 : 1};
        this.reference = backend == Backend.REFERENCE ? new ReferenceSpan(lighting, homogeneous) : null;
        lights.load(lighting, Vec3.ZERO, homogeneous);
    }

    /**
     * {@return a shader on the {@link Backend#AUTO} backend}
     *
     * @param lighting the lights
     * @param eye where the viewer is
     */
    public static SpanShader of(Lighting lighting, Vec3 eye) {
        return new SpanShader(lighting, eye, false, Backend.AUTO);
    }

    /**
     * {@return a shader for a parallel projection, where V is the same for all fragments}
     *
     * @param lighting the lights
     * @param towardsEye V, which points against the way that the eye looks, of any length but 0
     */
    public static SpanShader orthographic(Lighting lighting, Vec3 towardsEye) {
        Check.positive("the length of towardsEye", towardsEye.length());
        return new SpanShader(lighting, towardsEye.normalized(), true, Backend.AUTO);
    }

    /**
     * {@return a copy on another backend}
     *
     * @param backend the backend
     */
    public SpanShader withBackend(Backend backend) {
        return new SpanShader(lighting, eye, eyeIsDirection, Objects.requireNonNull(backend, "backend"));
    }

    /** {@return the backend that would shade a span of Phong now, which is never {@link Backend#AUTO}} */
    public Backend backend() {
        return switch (backend) {
            case AUTO -> LightingStages.FAMILY.isWarm() ? Backend.SIMD : Backend.SCALAR;
            case SIMD -> VectorProbe.BITS > 0 ? Backend.SIMD : Backend.SCALAR;
            case SCALAR, REFERENCE -> backend;
        };
    }

    /**
     * Starts to compile the vector code for any span of Phong, on a daemon thread, and returns at once. A service calls {@code
     * warmUp().join()} before it takes traffic. The compiled code serves every shader in the JVM.
     *
     * @return completes, on a daemon thread, with the backend that then shades, which is {@link Backend#SCALAR} if vectors cannot be had
     */
    public CompletableFuture<Backend> warmUp() {
        return WarmUp.complete(backend, LightingStages.FAMILY);
    }

    /**
     * {@return the same as {@link #warmUp()}, for spans of a reflectance with any values and planes, and this lighting's kind of highlight}
     *
     * @param reflectance the formula
     */
    public CompletableFuture<Backend> warmUp(Reflectance reflectance) {
        List<Family<?>> families = new ArrayList<>(List.of(LightingStages.FAMILY));
        if (!reflectance.equals(Reflectance.PHONG)) {
            families.addAll(Program.ofSpans(reflectance, lights.blinn));
        }
        return WarmUp.complete(backend, families.toArray(Family<?>[]::new));
    }

    /**
     * Lights the fragments from {@code offset} to {@code offset + length}, and touches no memory outside that range.
     * A fragment's colour depends on no other fragment, nor on how a span is split. Every check comes before the first
     * write.
     *
     * @param material the colours that the fragments have no planes for, the shininess, and any reflectance but Phong
     * @param fragments the input
     * @param out receives linear colours, unclamped, at the same indices; it may be one of the inputs
     * @param offset the first fragment
     * @param length the number of fragments, 0 included
     * @throws IllegalArgumentException if the offset or length is negative, a plane is too short, or out is read-only
     * @throws IllegalStateException if a plane's arena is closed
     * @throws WrongThreadException if a plane's arena is confined to another thread
     */
    public void shade(Material material, Fragments fragments, Planes out, long offset, long length) {
        Objects.requireNonNull(material, "material");
        if ((offset | length | (offset + length)) < 0) {
            throw new IllegalArgumentException(
                    "offset and length must not be negative or overflow, but are " + offset + " and " + length);
        }
        fragments.check(offset + length, lighting.lights().size());
        Fragments.check("out", out, offset + length);
        if (out.plane(0).isReadOnly()
                || out.plane(1).isReadOnly()
                || out.plane(2).isReadOnly()) {
            throw new IllegalArgumentException("a plane of out is read-only");
        }
        if (reference != null
                && material.reflectance().orElse(Reflectance.PHONG).equals(Reflectance.PHONG)) {
            reference.shade(material, fragments, out, offset, offset + length);
            return;
        }
        if (backend == Backend.AUTO) {
            WarmUp.SHARED.jobBegins();
        }
        SpanWorker.ofThisThread()
                .shade(
                        backend,
                        lights,
                        reference == null ? null : reference.reference,
                        material,
                        fragments,
                        out,
                        offset,
                        offset + length);
    }

    @Override
    public String toString() {
        return "SpanShader"
                + new Fields()
                        .and("lighting", lighting)
                        .and(eyeIsDirection ? "towardsEye" : "eye", eye)
                        .and("backend", backend);
    }
}
