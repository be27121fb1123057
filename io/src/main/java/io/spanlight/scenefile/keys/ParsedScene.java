package io.spanlight.scenefile.keys;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.FileAccess;
import io.spanlight.input.internal.Memory;
import io.spanlight.input.internal.Source;
import io.spanlight.input.json.Json;
import io.spanlight.input.json.JsonReader;
import io.spanlight.model.ModelReader;
import io.spanlight.model.load.Inventory;
import io.spanlight.render.Intrinsics;
import io.spanlight.render.Scene;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * All that reading a scene file finds out.
 *
 * @param hasLights whether it has its own, or an environment, in place of the studio's
 * @param hasLooseIntrinsics whether the camera is given in pixels, but the picture's size is not
 * @param files the real path of each file that was read
 */
public record ParsedScene(
        Scene scene,
        boolean hasCamera,
        boolean hasLights,
        boolean hasLooseIntrinsics,
        Inventory inventory,
        List<Path> files) {
    /**
     * Reads a scene file and what it names, looking from {@code folder}; if that is null, nothing is opened.
     *
     * @param override changes the file's settings, which decide how its models are read and which keys have an effect
     */
    public static ParsedScene read(
            Source source, @Nullable Path folder, FileAccess access, ModelReader models, UnaryOperator<Scene> override)
            throws InputException {
        try {
            return parse(source, override, new Assets(source, folder, access, models));
        } catch (OutOfMemoryError e) {
            throw Memory.exhausted(source.name(), e);
        }
    }

    /** The scene at another size. It shows the same, unless its intrinsics had no size to go by until now. */
    public Scene resized(int width, int height) {
        Scene resized = scene.withSize(width, height);
        if (!hasLooseIntrinsics) {
            return resized;
        }
        Intrinsics k = scene.camera().intrinsics(scene.width(), scene.height());
        return resized.withCamera(
                scene.camera().withIntrinsics(new Intrinsics(k.fx(), k.fy(), k.cx(), k.cy(), width, height)));
    }

    private static ParsedScene parse(Source source, UnaryOperator<Scene> override, Assets assets)
            throws InputException {
        Json json = JsonReader.readTyped(source.readAll(), source.name());
        Scene scene = SceneKeys.read(json, override, assets);
        ByteColors.warn(json, assets);
        return new ParsedScene(
                scene,
                json.has("camera"),
                json.has("lights")
                        || (scene.environment().isPresent()
                                && scene.lighting().lights().isEmpty()),
                json.get("camera").get("intrinsics").exists() && !json.has("size"),
                assets.inventory,
                List.copyOf(assets.files));
    }
}
