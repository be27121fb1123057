package io.spanlight.model;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.FileAccess;
import io.spanlight.input.internal.FileNames;
import io.spanlight.input.internal.Gzip;
import io.spanlight.input.internal.Memory;
import io.spanlight.input.internal.Source;
import io.spanlight.model.format.Format;
import io.spanlight.model.gltf.GltfReader;
import io.spanlight.model.load.Extent;
import io.spanlight.model.load.Load;
import io.spanlight.model.load.References;
import io.spanlight.model.obj.ObjReader;
import io.spanlight.model.ply.PlyReader;
import io.spanlight.model.stl.StlReader;
import io.spanlight.model.threemf.ThreeMfReader;
import io.spanlight.reflectance.Reflectance;
import io.spanlight.render.Instance;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads OBJ, STL, PLY, glTF, GLB and 3MF files.
 *
 * {@snippet :
 * Model model = ModelReader.create().read(Path.of("part.stl"));
 * Scene scene = Scene.of(model.instances());
 * }
 *
 * <p>A reader is immutable, and any number of threads may read with it at once. It is fit for files
 * from strangers: the outcome is a model or an {@link InputException}, and no file makes it open a
 * URL, a device or a pipe.
 */
public final class ModelReader {
    private static final ModelReader DEFAULT = new ModelReader(Double.NaN, null, null, null, false);

    private final double crease;
    private final @Nullable Arena arena;
    private final @Nullable Path root;
    private final @Nullable Reflectance reflectance;
    private final boolean pbrForGltf;

    private ModelReader(
            double crease,
            @Nullable Arena arena,
            @Nullable Path root,
            @Nullable Reflectance reflectance,
            boolean pbrForGltf) {
        this.reflectance = reflectance;
        this.pbrForGltf = pbrForGltf;
        this.crease = crease;
        this.arena = arena;
        this.root = root;
    }

    /** {@return a reader with garbage-collected meshes and no root folder} */
    public static ModelReader create() {
        return DEFAULT;
    }

    /**
     * Sets how normals are computed where the file has none. Until this is called, an OBJ file's smoothing groups
     * decide that, glTF is flat as its specification asks, and the angle is 30 degrees for all else.
     *
     * @param degrees from 0 to 180; faces that meet at a greater angle keep a sharp edge
     * @return a reader with that angle
     */
    public ModelReader withCrease(double degrees) {
        if (!(degrees >= 0 && degrees <= 180)) {
            throw new IllegalArgumentException("crease must be from 0 to 180 degrees, but is " + degrees);
        }
        return new ModelReader(degrees, arena, root, reflectance, pbrForGltf);
    }

    /**
     * Sets who owns the meshes' off-heap memory. Closing the arena frees them, and also what a failed
     * read had built.
     *
     * @param arena one that the reading and the rendering threads may all use
     * @return a reader that allocates from it
     */
    public ModelReader withArena(Arena arena) {
        return new ModelReader(crease, Objects.requireNonNull(arena, "arena"), root, reflectance, pbrForGltf);
    }

    /**
     * Confines the reader to a folder, with links resolved. A model or glTF buffer outside it is an
     * error; a texture or MTL file outside it counts as missing.
     *
     * @param folder the only folder to open files under
     * @return a confined reader
     */
    public ModelReader withRoot(Path folder) {
        return new ModelReader(crease, arena, Objects.requireNonNull(folder, "folder"), reflectance, pbrForGltf);
    }

    /**
     * Sets the reflectance of the models' materials. For {@link Reflectance#PBR} they keep the file's physical values and
     * maps. For any other, as until this is called, those become the nearest Phong colours and shininess.
     *
     * @param reflectance what each material gets as its own
     * @return a reader for it
     */
    public ModelReader withReflectance(Reflectance reflectance) {
        return new ModelReader(crease, arena, root, Objects.requireNonNull(reflectance, "reflectance"), false);
    }

    /** {@return a reader that gives glTF materials {@link Reflectance#PBR} and leaves others alone, as {@code render} does} */
    public ModelReader withOwnReflectance() {
        return new ModelReader(crease, arena, root, null, true);
    }

    /**
     * Reads a file, and the materials, buffers and textures that it names.
     *
     * @param file a regular file, on any file system, such as a zip file's
     * @return its model
     * @throws InputException if it is missing, damaged or over a limit, or has nothing to draw
     */
    public Model read(Path file) throws InputException {
        FileAccess access = new FileAccess(root);
        return read(access.open(file), access, FileNames.folderOf(file));
    }

    /**
     * Reads a file's bytes. The files that it names are looked for in the {@linkplain #withRoot root
     * folder}; without one, nothing is opened and they count as missing.
     *
     * @param bytes the whole file, which must not change during the call and is not kept; from a stream, {@link
     *     java.io.InputStream#readNBytes(int)} takes them up to a limit of your choice
     * @param name what to call it in messages; an extension is needed only if the content is unclear
     * @return its model
     * @throws InputException if it is damaged or over a limit, or has nothing to draw
     */
    public Model read(byte[] bytes, String name) throws InputException {
        return read(new Source(name, bytes), new FileAccess(root), root);
    }

    private Model read(Source source, FileAccess access, @Nullable Path folder) throws InputException {
        try {
            return parse(Gzip.unfold(source), access, folder);
        } catch (IOException e) {
            throw Source.failure(source.name(), e);
        } catch (NoClassDefFoundError e) {
            throw Source.lacksDecoder(source.name(), e);
        } catch (OutOfMemoryError e) {
            // All that the read held is garbage by now.
            throw Memory.exhausted(source.name(), e);
        }
    }

    private Model parse(Source source, FileAccess access, @Nullable Path folder) throws IOException {
        Format format = Format.of(source);
        double angle = format == Format.GLTF && Double.isNaN(crease) ? 0 : crease;
        Reflectance wanted = pbrForGltf && format == Format.GLTF ? Reflectance.PBR : reflectance;
        Arena owner = arena == null ? Arena.ofAuto() : arena;
        Load load = new Load(source, new References(access, folder), angle, wanted, owner);
        switch (format) {
            case OBJ -> ObjReader.read(load);
            case STL -> StlReader.read(load);
            case PLY -> PlyReader.read(load);
            case GLTF -> GltfReader.read(load);
            case THREE_MF -> ThreeMfReader.read(load);
            case SCENE -> throw new InputException(source.name(), "JSON that is not glTF, and so not a model");
        }
        List<Instance> instances = load.finish();
        Model model = new Model(
                format, instances, new Parts(instances, load.parts(), owner), load.inventory(), access.opened());
        Extent.checkFramable(model.bounds(), source.name());
        return model;
    }
}
