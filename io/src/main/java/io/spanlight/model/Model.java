package io.spanlight.model;

import io.spanlight.Light;
import io.spanlight.Vec3;
import io.spanlight.model.format.Format;
import io.spanlight.model.load.Inventory;
import io.spanlight.render.Bounds;
import io.spanlight.render.Camera;
import io.spanlight.render.Instance;
import io.spanlight.render.Surface;
import io.spanlight.render.Texture;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a model file holds, ready to go into a scene. Immutable, and safe to share between threads. Its meshes live as
 * long as the {@linkplain ModelReader#withArena reader's arena}, if it had one; the garbage collector owns the rest.
 */
public final class Model {
    final Format format;
    private final List<Instance> instances;
    private final Bounds bounds;
    private final long triangleCount;
    private final Inventory inventory;
    private final List<Path> files;

    private final Parts parts;

    /** Null for all. */
    private final @Nullable List<Part> shown;

    private final boolean partIds;

    Model(Format format, List<Instance> instances, Parts parts, Inventory inventory, List<Path> files) {
        this(format, instances, parts, null, false, inventory, files);
    }

    private Model(
            Format format,
            List<Instance> instances,
            Parts parts,
            @Nullable List<Part> shown,
            boolean partIds,
            Inventory inventory,
            List<Path> files) {
        this.parts = parts;
        this.shown = shown;
        this.partIds = partIds;
        this.format = format;
        this.instances = List.copyOf(instances);
        this.bounds = Bounds.of(instances);
        long count = 0;
        for (Instance instance : instances) {
            count += instance.mesh().triangleCount();
        }
        this.triangleCount = count;
        this.inventory = inventory;
        this.files = files;
    }

    /**
     * {@return the format that the file turned out to have: {@code obj}, {@code stl}, {@code ply}, {@code gltf} or
     * {@code 3mf}} Later releases may add more.
     */
    public String format() {
        return format.label();
    }

    /**
     * Returns the meshes, each with its surface and at its place in the file's own coordinates and units. An instance
     * may have a transform already, so compose with it and do not replace it. Only glTF makes a surface two-sided.
     *
     * @return at least one instance
     */
    public List<Instance> instances() {
        return instances;
    }

    /** {@return its parts in the file's order, of which there is at least one} */
    public List<Part> parts() {
        return shown == null ? parts.all() : shown;
    }

    /**
     * {@return a model with only some of the parts} Where a mesh holds several parts, as in an OBJ file, the first such
     * call copies it into pieces.
     *
     * @param keep such as {@code part -> !part.isNamed("lid")}
     * @throws IllegalArgumentException if that leaves nothing to draw
     */
    public Model withParts(Predicate<? super Part> keep) {
        return showing(parts().stream().filter(keep).toList(), partIds);
    }

    /**
     * {@return a model whose instances each lie in one part, and have its {@linkplain Part#id id} as {@linkplain
     * Instance#withId theirs}}
     */
    public Model withPartIds() {
        return showing(parts(), true);
    }

    private Model showing(List<Part> kept, boolean withIds) {
        List<Instance> left = parts.instances(kept, withIds);
        if (left.isEmpty()) {
            throw new IllegalArgumentException("nothing to draw: every part is hidden");
        }
        return new Model(format, left, parts, kept, withIds, inventory, files);
    }

    /** {@return the box around all instances, in the file's own coordinates and units} */
    public Bounds bounds() {
        return bounds;
    }

    /** {@return the number of triangles, with a mesh counted once for each instance of it} */
    public long triangleCount() {
        return triangleCount;
    }

    /** {@return the direction that is up by the format's custom: +Z for STL and 3MF, and +Y otherwise} */
    public Vec3 up() {
        return format.up();
    }

    /**
     * Returns what the file's materials became, in order of first use. These are the very objects that the instances
     * have, so a name leads to the instances that use it. Only points and lines may have a copy, with their width.
     *
     * @return the surfaces by name; a name is the file's own text, which may not be safe to print
     */
    public Map<String, Surface> surfaces() {
        return inventory.surfaces();
    }

    /** {@return the images in use by name, in order of first use; a name may not be safe to print} */
    public Map<String, Texture> textures() {
        return inventory.textures();
    }

    /** {@return the cameras that a glTF file's scene places, in the order of the file's list of cameras} */
    public List<Camera> cameras() {
        return inventory.cameras();
    }

    /** {@return those cameras by their nodes' names and by their own; a name may not be safe to print} */
    public Map<String, Camera> camerasByName() {
        return inventory.camerasByName();
    }

    /** {@return the lights that a glTF file's scene places, each with its lux or lumens as its power} */
    public List<Light> lights() {
        return inventory.lights();
    }

    /** {@return one printable line for each thing left out, such as a missing texture; the wording may change} */
    public List<String> warnings() {
        return inventory.warnings();
    }

    /** {@return the real path of every file that was opened, the model's own first if it has one} */
    public List<Path> files() {
        return files;
    }

    @Override
    public String toString() {
        return "Model{format=" + format() + ", triangles=" + triangleCount + ", instances=" + instances.size()
                + ", parts=" + parts().size() + ", bounds=" + bounds + "}";
    }
}
