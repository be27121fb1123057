package io.spanlight.bench.kernel;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import io.spanlight.Backend;
import io.spanlight.Light;
import io.spanlight.shade.SpanShader;
import io.spanlight.timing.Workload;

/**
 * One thing to time: a shader lights {@code fragments} fragments, {@code span} to a call.
 *
 * @param lights how many lights there are, all of {@code lightType}
 */
public record Case(Shader shader, Light.Type lightType, int lights, int span, int fragments) {
    /** The backends, and the C baseline. */
    public enum Shader {
        SIMD,
        AUTO,
        SCALAR,
        REFERENCE,
        C
    }

    public static final Case STANDARD =
            new Case(Shader.SIMD, Light.Type.POINT, Workload.LIGHTS, Workload.FRAGMENTS, Workload.FRAGMENTS);

    /** Wide enough for the C kernel's rougher arithmetic, and far below any dropped term. */
    private static final double TOLERANCE = 1e-3;

    public Case {
        if (span < 1 || fragments % span != 0) {
            throw new IllegalArgumentException(fragments + " fragments are not whole spans of " + span);
        }
    }

    Case withShader(Shader other) {
        return new Case(other, lightType, lights, span, fragments);
    }

    Case withLights(Light.Type type, int count) {
        return new Case(shader, type, count, span, fragments);
    }

    /** A span longer than the fragments brings more of them. */
    Case withSpan(int length) {
        return new Case(shader, lightType, lights, length, Math.max(fragments, length));
    }

    public SpanShader shaderOn(Backend backend) {
        return Workload.shader(backend, lightType, lights);
    }

    Runnable job(Workload workload, Backend backend) {
        return workload.job(shaderOn(backend), Workload.MATERIAL, span);
    }

    /** Throws unless the job writes the colours that the reference backend does. */
    void verify(Workload workload, Runnable job) {
        job(workload, Backend.REFERENCE).run();
        float[] expected = workload.output().toArray(JAVA_FLOAT);
        workload.output().fill((byte) 0);
        job.run();
        for (int i = 0; i < expected.length; i++) {
            float actual = workload.output().getAtIndex(JAVA_FLOAT, i);
            if (!(Math.abs(actual - expected[i]) <= TOLERANCE * Math.max(1, expected[i]))) {
                throw new IllegalStateException(
                        encode() + " gives " + actual + " where the reference gives " + expected[i]);
            }
        }
    }

    /** The form in which a case travels to JMH's fork. */
    String encode() {
        return shader + "/" + lightType + "/" + lights + "/" + span + "/" + fragments;
    }

    static Case decode(String text) {
        String[] parts = text.split("/", -1);
        return new Case(
                Shader.valueOf(parts[0]),
                Light.Type.valueOf(parts[1]),
                Integer.parseInt(parts[2]),
                Integer.parseInt(parts[3]),
                Integer.parseInt(parts[4]));
    }
}
