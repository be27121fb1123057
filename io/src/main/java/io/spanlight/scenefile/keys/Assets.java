package io.spanlight.scenefile.keys;

import io.spanlight.image.decode.ImageFile;
import io.spanlight.image.decode.LinearImage;
import io.spanlight.image.decode.Pixels;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.FileAccess;
import io.spanlight.input.internal.Memory;
import io.spanlight.input.internal.Source;
import io.spanlight.input.internal.Text;
import io.spanlight.input.json.Json;
import io.spanlight.input.json.JsonReader;
import io.spanlight.model.Model;
import io.spanlight.model.ModelReader;
import io.spanlight.model.load.Inventory;
import io.spanlight.reflectance.Reflectance;
import io.spanlight.render.Environment;
import io.spanlight.render.Mesh;
import io.spanlight.render.Texture;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The models and textures that one scene file names, each read once, and a record of what was read. */
final class Assets {
    /** Positions and normals. */
    private static final int BYTES_PER_TRIANGLE = 72;

    private static final int BYTES_PER_INSTANCE = 256;

    /** A model file, which has to be read anew in each way that it is wanted. */
    private record ModelFile(Path path, Set<Reading> wanted, Map<Reading, Model> read) {}

    /** A crease angle or NaN, and whether the materials are for {@code pbr}. */
    record Reading(double crease, boolean pbr) {
        ModelReader apply(ModelReader usual) {
            ModelReader reader = Double.isNaN(crease) ? usual : usual.withCrease(crease);
            return pbr ? reader.withReflectance(Reflectance.PBR) : reader;
        }
    }

    private record TextureKey(@Nullable Path file, boolean srgb, char mask) {}

    final Inventory inventory;
    final Set<Path> files = new LinkedHashSet<>();
    final Map<Mesh, Mesh> wireframes = new HashMap<>();

    /** What each name in the scene file leads to, and where each object's instances end. */
    final Map<String, Path> named = new HashMap<>();

    final List<Integer> instanceEnds = new ArrayList<>();

    private final String name;
    private final @Nullable Path folder;
    private final FileAccess access;
    private final ModelReader modelReader;
    private final Memory memory;
    private final Map<String, ModelFile> modelsByName = new HashMap<>();
    private final Map<@Nullable Path, ModelFile> modelsByPath = new HashMap<>();
    private final Map<TextureKey, Texture> images = new HashMap<>();
    private final Map<Path, FloatBuffer> floats = new HashMap<>();

    /** Looks from {@code folder}; if that is null, no file is opened at all. */
    Assets(Source scene, @Nullable Path folder, FileAccess access, ModelReader modelReader) {
        this.name = scene.name();
        this.inventory = new Inventory(name);
        this.memory = new Memory(name);
        this.folder = folder;
        this.access = access;
        this.modelReader = modelReader;
        note(scene);
    }

    /** The scene file's name. */
    String name() {
        return name;
    }

    void warn(InputException warning) {
        inventory.warn(warning.getMessage());
    }

    /** Accounts for instances before they are made: a few objects that name a model of many could fill the heap. */
    void reserveInstances(long count) throws InputException {
        memory.reserve(count * BYTES_PER_INSTANCE, "its instances");
    }

    /** Finds a model, and notes a way to read it. All are noted before any is read, so that their cost is known early. */
    void want(Json reference, Reading reading) throws InputException {
        ModelFile file = modelsByName.get(reference.text());
        if (file == null) {
            Path path = resolve(reference);
            try {
                file = modelsByPath.computeIfAbsent(
                        access.open(path).realPath(), _ -> new ModelFile(path, new HashSet<>(), new HashMap<>()));
            } catch (InputException e) {
                throw blame(reference, e);
            }
            modelsByName.put(reference.text(), file);
        }
        file.wanted.add(reading);
    }

    /** A model that was {@linkplain #want wanted}. */
    Model model(Json reference, Reading reading) throws InputException {
        ModelFile file = Objects.requireNonNull(modelsByName.get(reference.text()));
        Model model = file.read.get(reading);
        if (model != null) {
            return model;
        }
        try {
            model = reading.apply(modelReader).read(file.path);
        } catch (InputException e) {
            throw blame(reference, e);
        }
        if (file.read.isEmpty()) {
            long bytes = model.triangleCount() * BYTES_PER_TRIANGLE
                    + (long) model.instances().size() * BYTES_PER_INSTANCE;
            memory.reserve((file.wanted.size() - 1) * bytes, "a copy of each model for each of its crease angles");
            note(model, reference.text() + ": ");
        }
        file.read.put(reading, model);
        return model;
    }

    private void note(Model model, String prefix) {
        files.addAll(model.files());
        model.warnings().forEach(inventory::warn);
        model.surfaces().forEach((label, surface) -> inventory.addSurface(prefix + label, surface));
        model.textures().forEach((label, texture) -> inventory.addTexture(prefix + label, texture));
    }

    /** Unless {@code mask} is 0, alpha is taken from that channel, as by {@link Pixels#maskWith}. */
    Texture texture(Json reference, boolean srgb, char mask) throws InputException {
        Path file = resolve(reference);
        try {
            Source source = access.open(file);
            TextureKey key = new TextureKey(source.realPath(), srgb, mask);
            Texture texture = images.get(key);
            if (texture == null) {
                texture = decode(source, srgb, mask);
                images.put(key, texture);
                note(source);
                inventory.addTexture(reference.text(), texture);
            }
            return texture;
        } catch (InputException e) {
            throw blame(reference, e);
        }
    }

    private Texture decode(Source source, boolean srgb, char mask) throws InputException {
        if (mask == 0 && LinearImage.isHdr(source)) {
            return LinearImage.read(source, this::warn).toTexture();
        }
        Pixels pixels = ImageFile.open(source).warnTo(this::warn).decode();
        if (mask != 0) {
            pixels.maskWith(pixels, mask);
        }
        return pixels.toTexture(srgb);
    }

    /** A file of little-endian floats. */
    FloatBuffer floats(Json reference) throws InputException {
        Path file = resolve(reference);
        try {
            FloatBuffer known = floats.get(file);
            if (known == null) {
                Source source = access.open(file);
                note(source);
                known = ByteBuffer.wrap(source.readAll())
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .asFloatBuffer();
                floats.put(file, known);
            }
            return known;
        } catch (InputException e) {
            throw blame(reference, e);
        }
    }

    Environment environment(Json reference) throws InputException {
        Path file = resolve(reference);
        try {
            Source source = access.open(file);
            note(source);
            return LinearImage.read(source, this::warn).toEnvironment();
        } catch (InputException e) {
            throw blame(reference, e);
        }
    }

    private void note(Source source) {
        if (source.realPath() != null) {
            files.add(source.realPath());
        }
    }

    private Path resolve(Json reference) throws InputException {
        Path file = find(reference);
        named.put(reference.text(), file);
        return file;
    }

    private Path find(Json reference) throws InputException {
        String path = reference.text();
        Path exact = folder == null ? null : access.asWritten(folder, path);
        if (exact != null) {
            return exact;
        } else if (path.isBlank()) {
            throw reference.expected("a file's name");
        } else if (path.chars().anyMatch(c -> c < ' ')) {
            // JSON reads the "\t" of "models\teapot.obj" as a tab.
            throw reference.error(JsonReader.BACKSLASH_ADVICE);
        } else if (folder == null) {
            throw reference.error(Text.quote(path) + ": " + FileAccess.NO_FOLDER);
        }
        try {
            return access.resolve(folder, path);
        } catch (InputException e) {
            throw blame(reference, e);
        }
    }

    private static InputException blame(Json reference, InputException cause) {
        InputException blamed = reference.error(cause.getMessage());
        blamed.initCause(cause);
        return blamed;
    }
}
