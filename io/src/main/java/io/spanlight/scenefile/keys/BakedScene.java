package io.spanlight.scenefile.keys;

import io.spanlight.Light;
import io.spanlight.bake.LightMap;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.FileAccess;
import io.spanlight.input.internal.FileNames;
import io.spanlight.input.internal.Gzip;
import io.spanlight.input.internal.Source;
import io.spanlight.input.json.Json;
import io.spanlight.input.json.JsonReader;
import io.spanlight.model.ModelReader;
import io.spanlight.model.format.Format;
import io.spanlight.output.AtomicFile;
import io.spanlight.output.HdrEncoder;
import io.spanlight.output.JsonWriter;
import io.spanlight.reflectance.Reflectance;
import io.spanlight.render.Instance;
import io.spanlight.render.Mesh;
import io.spanlight.render.Scene;
import io.spanlight.render.Tracing;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes a scene file again with a light map in place of its lights, into a folder with copies of all that it names. */
public final class BakedScene {
    /** The keys whose effect the light map now holds, and one that may name a file elsewhere. */
    private static final Set<String> SPENT =
            Set.of("tracing", "samples", "bounces", "seed", "occlusion", "ambient", "$schema");

    private static final int USUAL_SAMPLES = 256;

    public final Scene scene;

    /** The scene file that is written. */
    public final Path output;

    private final Json json;
    private final Assets assets;
    private final Path folder;
    private final String stem;

    /** For each file that the scene needs, its copy's path in the folder. */
    private final Map<Path, String> copies = new LinkedHashMap<>();

    /** Reads the scene, and refuses a folder in which it would replace its own files. */
    public BakedScene(Path file, @Nullable Path root, Path folder) throws IOException {
        FileAccess access = new FileAccess(root);
        Source source = access.open(file);
        if (Gzip.wraps(source) || Format.of(source) != Format.SCENE) {
            throw new InputException(
                    source.name(), "only a scene file can be baked; render --save-scene makes one of a model");
        }
        ModelReader models =
                root == null ? ModelReader.create() : ModelReader.create().withRoot(root);
        assets = new Assets(source, FileNames.folderOf(file), access, models);
        json = JsonReader.readTyped(source.readAll(), source.name());
        Scene read = SceneKeys.read(json, own -> own.withTracing(Tracing.PATHS), assets);
        scene = json.has("samples") ? read : read.withSamples(USUAL_SAMPLES);
        for (Json object : json.get("objects").list()) {
            if (object.has("lightMapUvs")) {
                throw object.get("lightMapUvs").error("the scene is baked already; bake the one that it was made from");
            }
        }
        this.folder = folder;
        String name = file.getFileName().toString();
        stem = name.replaceFirst("(?<=.)\\.[^.]*$", "");
        output = folder.resolve(name);
        planCopies(assets.files.stream()
                .filter(path -> !path.equals(source.realPath()))
                .toList());
        for (Path written : files()) {
            if (Files.exists(written) && assets.files.contains(written.toRealPath())) {
                throw new InputException(written.toString(), "the scene is read from it; choose another folder");
            }
        }
    }

    /** Files keep their places among each other, since a model names its own by those. */
    private void planCopies(List<Path> files) {
        Path common = files.isEmpty() ? null : files.getFirst().getParent();
        for (Path file : files) {
            while (common != null && !file.startsWith(common)) {
                common = common.getParent();
            }
        }
        for (Path file : files) {
            StringBuilder copy = new StringBuilder(stem + "-files");
            file.subpath(common == null ? 0 : common.getNameCount(), file.getNameCount())
                    .forEach(part -> copy.append('/').append(part));
            copies.put(file, copy.toString());
        }
    }

    public List<String> warnings() {
        return assets.inventory.warnings();
    }

    /** All that is written, the scene file last. */
    public List<Path> files() {
        List<Path> files =
                new ArrayList<>(copies.values().stream().map(folder::resolve).toList());
        files.addAll(List.of(folder.resolve(mapName()), folder.resolve(uvsName()), output));
        return files;
    }

    private String mapName() {
        return stem + "-light.hdr";
    }

    private String uvsName() {
        return stem + "-light.uvs";
    }

    /** Makes the folders, so that a failure shows before the wait. */
    public void makeFolders() throws IOException {
        for (Path file : files()) {
            try {
                Files.createDirectories(file.toAbsolutePath().getParent());
            } catch (IOException e) {
                throw AtomicFile.failure(file, e);
            }
        }
    }

    /** Replaces no file until all are complete. */
    public void write(LightMap light) throws IOException {
        byte[] text = (JsonWriter.write(rewrite(light)) + "\n").getBytes(StandardCharsets.UTF_8);
        List<AtomicFile> staged = new ArrayList<>();
        try {
            for (Map.Entry<Path, String> copy : copies.entrySet()) {
                staged.add(AtomicFile.stage(folder.resolve(copy.getValue()), out -> Files.copy(copy.getKey(), out)));
            }
            staged.add(AtomicFile.stage(
                    folder.resolve(mapName()), out -> HdrEncoder.write(light.width, light.height, light.rgb, out)));
            staged.add(AtomicFile.stage(folder.resolve(uvsName()), out -> writeUvs(light, out)));
            staged.add(AtomicFile.stage(output, out -> out.write(text)));
            for (AtomicFile file : staged) {
                file.commit();
            }
        } finally {
            for (AtomicFile file : staged) {
                file.close();
            }
        }
    }

    private void writeUvs(LightMap light, OutputStream out) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(9 * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < light.uvs.size(); i++) {
            Mesh mesh = scene.instances().get(i).mesh();
            float[] uvs = light.uvs.get(i).length > 0 ? light.uvs.get(i) : new float[9 * mesh.triangleCount()];
            for (int triangle : LightUvKeys.order(mesh)) {
                bytes.asFloatBuffer().put(uvs, 9 * triangle, 9);
                out.write(bytes.array());
            }
        }
    }

    private Map<String, Object> rewrite(LightMap light) throws InputException {
        Map<String, Object> top = members(json);
        top.keySet().removeAll(SPENT);
        top.put("lights", highlights());
        List<Object> objects = new ArrayList<>();
        int instance = 0;
        long first = 0;
        for (Json object : json.get("objects").list()) {
            long triangles = 0;
            boolean baked = false;
            for (int end = assets.instanceEnds.get(objects.size()); instance < end; instance++) {
                triangles += scene.instances().get(instance).mesh().triangleCount();
                baked |= light.uvs.get(instance).length > 0;
            }
            Map<String, Object> copy = members(object);
            if (baked) {
                Map<String, Object> material = members(object.get("material"));
                material.put("lightMap", new TreeMap<>(Map.of("file", mapName(), "wrap", "clamp", "mipmaps", false)));
                copy.put("material", material);
                copy.put(
                        "lightMapUvs",
                        new TreeMap<>(Map.of("file", uvsName(), "first", first, "triangles", triangles)));
            }
            objects.add(copy);
            first += triangles;
        }
        top.remove("objects");
        top.put("objects", objects);
        return top;
    }

    /** Highlights move with the eye, so the lights stay for those alone, if any surface has them. */
    private List<Object> highlights() throws InputException {
        List<Object> kept = new ArrayList<>();
        List<Light> lights = scene.instances().stream().anyMatch(this::isShiny)
                ? scene.lighting().lights()
                : List.of();
        for (int i = 0; i < lights.size(); i++) {
            Light light = lights.get(i);
            Map<String, Object> copy =
                    json.has("lights") ? members(json.get("lights").list().get(i)) : SceneWriter.light(light);
            copy.put("color", 0);
            copy.put("specular", SceneWriter.color(light.specular()));
            copy.remove("ambient");
            if (!light.specular().isBlack()) {
                kept.add(copy);
            }
        }
        return kept;
    }

    private boolean isShiny(Instance instance) {
        Reflectance reflectance = instance.surface().material().reflectance().orElse(scene.reflectance());
        return !reflectance.equals(Reflectance.PBR)
                && !instance.surface().material().specular().isBlack();
    }

    private Map<String, Object> members(Json object) throws InputException {
        Map<String, Object> map = new LinkedHashMap<>();
        for (Json member : object.exists() ? object.members() : List.<Json>of()) {
            map.put(member.key(), value(member));
        }
        return map;
    }

    private Object value(Json value) throws InputException {
        if (value.isObject()) {
            return members(value);
        } else if (value.isList()) {
            List<Object> list = new ArrayList<>();
            for (Json item : value.list()) {
                list.add(value(item));
            }
            return list;
        } else if (!value.isText()) {
            return value.isNumber() ? (Object) value.number() : (Object) value.flag();
        }
        Path named = value.key().matches("model|file|environment|.*Map") ? assets.named.get(value.text()) : null;
        try {
            return named == null ? value.text() : Objects.requireNonNull(copies.get(named.toRealPath()));
        } catch (IOException e) {
            throw Source.failure(value.text(), e);
        }
    }
}
