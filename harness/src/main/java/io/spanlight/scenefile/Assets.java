package io.spanlight.scenefile;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.FileAccess;
import io.spanlight.input.internal.Source;
import io.spanlight.model.Model;
import io.spanlight.model.ModelReader;
import io.spanlight.model.TextureReader;
import io.spanlight.render.Surface;
import io.spanlight.render.Texture;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The models and textures that one input names, each read once, and a record of what was read. */
final class Assets {
    private static final int MAX_WARNINGS = 100;

    private record ModelKey(@Nullable Path file, double crease) {}

    private record TextureKey(@Nullable Path file, boolean srgb) {}

    final Set<Path> files = new LinkedHashSet<>();
    final Set<String> warnings = new LinkedHashSet<>();
    final Map<String, Surface> materials = new LinkedHashMap<>();
    final Map<String, Texture> textures = new LinkedHashMap<>();

    private final Path folder;
    private final FileAccess access;
    private final ModelReader modelReader;
    private final Map<ModelKey, Model> models = new HashMap<>();
    private final Map<TextureKey, Texture> images = new HashMap<>();

    Assets(Path input, FileAccess access, ModelReader modelReader) {
        this.folder = input.resolveSibling("");
        this.access = access;
        this.modelReader = modelReader;
    }

    Source open(Path file) throws InputException {
        Source source = access.open(file);
        if (source.realPath() != null) {
            files.add(source.realPath());
        }
        return source;
    }

    /** Notes what a model brought with it, with {@code prefix} before each name. */
    void record(Model model, String prefix) {
        files.addAll(model.files());
        model.warnings().forEach(this::warn);
        model.materials().forEach((name, surface) -> materials.put(prefix + name, surface));
        model.textures().forEach((name, texture) -> textures.put(prefix + name, texture));
    }

    void warn(String warning) {
        warnings.add(warnings.size() < MAX_WARNINGS ? warning : "further warnings are left out");
    }

    Model model(JsonValue reference, double crease) throws InputException {
        Path file = resolve(reference);
        try {
            ModelKey key = new ModelKey(open(file).realPath(), crease);
            Model model = models.get(key);
            if (model == null) {
                model = modelReader.withCrease(crease).read(file);
                models.put(key, model);
                record(model, reference.text() + ": ");
            }
            return model;
        } catch (InputException e) {
            throw reference.error(e.getMessage());
        }
    }

    Texture texture(JsonValue reference, boolean srgb) throws InputException {
        Path file = resolve(reference);
        try {
            Source source = open(file);
            TextureKey key = new TextureKey(source.realPath(), srgb);
            Texture texture = images.get(key);
            if (texture == null) {
                TextureReader reader = TextureReader.create();
                byte[] bytes = source.readAll();
                texture = srgb ? reader.readSrgb(bytes, source.name()) : reader.readLinear(bytes, source.name());
                images.put(key, texture);
                textures.put(reference.text(), texture);
            }
            return texture;
        } catch (InputException e) {
            throw reference.error(e.getMessage());
        }
    }

    private Path resolve(JsonValue reference) throws InputException {
        String path = reference.text();
        if (path.isBlank()) {
            throw reference.expected("a file's name");
        }
        // JSON reads the "\t" of "models\teapot.obj" as a tab.
        if (path.chars().anyMatch(c -> c < ' ')) {
            throw reference.error(JsonReader.BACKSLASH_ADVICE);
        }
        try {
            return FileAccess.resolve(folder, path);
        } catch (InputException e) {
            throw reference.error(e.getMessage());
        }
    }
}
