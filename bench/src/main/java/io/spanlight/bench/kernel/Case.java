package io.spanlight.bench.kernel;

import io.spanlight.Light;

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

    public static final Case STANDARD = new Case(Shader.SIMD, Light.Type.POINT, 4, 4096, 4096);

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
