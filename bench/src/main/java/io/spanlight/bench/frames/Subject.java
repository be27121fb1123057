package io.spanlight.bench.frames;

import io.spanlight.bench.scenes.StandardScene;
import io.spanlight.render.Scene;
import org.jspecify.annotations.Nullable;

/** A scene to time; {@code standard} is null for one from a file. */
public record Subject(String name, Scene scene, @Nullable StandardScene standard) {
    public static Subject of(StandardScene standard) {
        return new Subject(standard.label(), standard.build(), standard);
    }
}
