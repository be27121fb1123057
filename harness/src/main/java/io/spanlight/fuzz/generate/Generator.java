package io.spanlight.fuzz.generate;

import io.spanlight.fuzz.cases.FuzzCase;
import io.spanlight.fuzz.cases.SpanCase;

/** Makes case number {@code index} of a seed, without making the cases before it. */
public final class Generator {
    /** A scene costs as much as many spans. */
    private static final int SCENE_EVERY = 10;

    private Generator() {}

    /** A span or, every tenth time, a scene. */
    public static FuzzCase any(long seed, long index) {
        return index % SCENE_EVERY == SCENE_EVERY - 1
                ? new SceneGenerator(new Dice(seed, index)).scene()
                : span(seed, index);
    }

    public static SpanCase span(long seed, long index) {
        return new SpanGenerator(new Dice(seed, index)).span();
    }
}
