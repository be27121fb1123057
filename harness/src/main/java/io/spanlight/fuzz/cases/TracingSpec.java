package io.spanlight.fuzz.cases;

import io.spanlight.render.Scene;
import io.spanlight.render.Tracing;

/** What a scene traces. Occlusion takes rays with any mode. */
public record TracingSpec(
        Tracing mode, int bounces, int samples, @Omissible int seed, float occlusion) {
    Scene applyTo(Scene scene) {
        return scene.withTracing(mode)
                .withBounces(bounces)
                .withSamples(samples)
                .withSeed(seed)
                .withOcclusion(occlusion);
    }
}
