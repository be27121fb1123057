package io.spanlight.model;

import io.spanlight.Vec3;
import io.spanlight.input.InputException;
import io.spanlight.model.load.Load;
import io.spanlight.render.Bounds;
import io.spanlight.render.Instance;
import io.spanlight.render.Surface;
import io.spanlight.render.Texture;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * What a model file holds, ready to go into a scene. Immutable, and safe to share between threads.
 * Its meshes live as long as the arena that the {@link ModelReader} was given, if any.
 */
public final class Model {
    private final ModelFormat format;
    private final List<Instance> parts;
    private final Map<String, Surface> materials;
    private final Map<String, Texture> textures;
    private final List<String> warnings;
    private final List<Path> files;

    Model(ModelFormat format, Load load, List<Path> files) throws InputException {
        this.format = format;
        this.parts = List.copyOf(load.finish());
        this.materials = Collections.unmodifiableMap(load.materials());
        this.textures = Collections.unmodifiableMap(load.textures());
        this.warnings = load.warnings();
        this.files = files;
    }

    /** {@return the format that the file turned out to have} */
    public ModelFormat format() {
        return format;
    }

    /**
     * Returns the parts, each with its surface and at its place in the file's own coordinates and
     * units. A mesh far from zero is stored around its own centre and moved back by its transform, so
     * compose with a part's transform and do not replace it. Only glTF makes a surface two-sided.
     *
     * @return at least one part
     */
    public List<Instance> parts() {
        return parts;
    }

    /** {@return the box around all parts, in the file's own coordinates} */
    public Bounds bounds() {
        return Bounds.of(parts);
    }

    /** {@return the number of triangles, with a mesh counted once for each part that uses it} */
    public long triangleCount() {
        long count = 0;
        for (Instance part : parts) {
            count += part.mesh().triangleCount();
        }
        return count;
    }

    /** {@return the direction that is up by the format's custom: +Z for STL, and +Y otherwise} */
    public Vec3 up() {
        return format == ModelFormat.STL ? new Vec3(0, 0, 1) : new Vec3(0, 1, 0);
    }

    /** {@return the materials in use by name, in order of first use; names are the file's own text} */
    public Map<String, Surface> materials() {
        return materials;
    }

    /** {@return the textures in use by name, in order of first use; names are the file's own text} */
    public Map<String, Texture> textures() {
        return textures;
    }

    /** {@return one printable line for each thing left out, such as a missing texture} */
    public List<String> warnings() {
        return warnings;
    }

    /** {@return the real path of every file that was opened, the model's own first if it has one} */
    public List<Path> files() {
        return files;
    }
}
