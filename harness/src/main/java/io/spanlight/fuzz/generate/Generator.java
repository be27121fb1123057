package io.spanlight.fuzz.generate;

import io.spanlight.fuzz.cases.FuzzCase;
import io.spanlight.fuzz.cases.ReflectanceSpec;
import io.spanlight.fuzz.cases.SpanCase;
import io.spanlight.reflectance.Reflectance;

/** Makes case number {@code index} of a seed, without making the cases before it. */
public final class Generator {
    /** A scene costs as much as many spans. */
    private static final int SCENE_EVERY = 10;

    private Generator() {}

    /** A span or, every tenth time, a scene. Over half of the spans are Phong's. */
    public static FuzzCase any(long seed, long index) {
        Dice dice = new Dice(seed, index);
        var reflectances = new ReflectanceGenerator(dice, seed, index);
        if (index % SCENE_EVERY == SCENE_EVERY - 1) {
            return new SceneGenerator(dice, reflectances).scene();
        }
        if (index % 2 == 0) {
            return span(seed, index);
        }
        ReflectanceSpec chosen = reflectances.any();
        return new SpanGenerator(dice, reflectances, chosen, chosen.toReflectance(Reflectance.PHONG)).span();
    }

    /** A span of Phong. */
    public static SpanCase span(long seed, long index) {
        Dice dice = new Dice(seed, index);
        return new SpanGenerator(dice, new ReflectanceGenerator(dice, seed, index), null, Reflectance.PHONG).span();
    }

    /** A span with values for the parameters of a user's reflectance. */
    public static SpanCase span(long seed, long index, Reflectance given) {
        Dice dice = new Dice(seed, index);
        return new SpanGenerator(dice, new ReflectanceGenerator(dice, seed, index), ReflectanceSpec.GIVEN, given)
                .span();
    }
}
