package io.spanlight.model.load;

import io.spanlight.Limits;
import io.spanlight.Vec3;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.Memory;
import io.spanlight.input.internal.Source;
import io.spanlight.input.internal.Unfolding;
import io.spanlight.model.geometry.Faces;
import io.spanlight.model.geometry.Linings;
import io.spanlight.model.geometry.MeshAssembler;
import io.spanlight.model.geometry.Runs;
import io.spanlight.model.geometry.Strokes;
import io.spanlight.model.geometry.Triangles;
import io.spanlight.model.geometry.Vertices;
import io.spanlight.reflectance.Reflectance;
import io.spanlight.render.Instance;
import io.spanlight.render.Mesh;
import io.spanlight.render.Surface;
import io.spanlight.render.Topology;
import io.spanlight.render.Transform;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One read of one model: what the caller asked for, and what the format's reader has found. */
public final class Load {
    private static final double USUAL_CREASE = 30;

    private final Source source;
    private final References references;
    private final double crease;
    private final @Nullable Reflectance reflectance;
    private final Arena arena;
    private final Memory memory;
    private final Unfolding unfolding;
    private final Inventory inventory;
    private final MeshAssembler assembler = new MeshAssembler();
    private final List<Instance> instances = new ArrayList<>();
    private final PartTable parts = new PartTable();
    private long placeless;
    private long placelessStrokes;
    private long strokeCount;

    /** Faces that share a surface. */
    public record Group(Faces faces, Surface surface) {}

    /** Starts a read whose meshes go to {@code arena}. The crease is NaN if the caller has set none. */
    public Load(Source source, References references, double crease, @Nullable Reflectance reflectance, Arena arena) {
        this.reflectance = reflectance;
        this.source = source;
        this.references = references;
        this.crease = crease;
        this.arena = arena;
        this.memory = new Memory(source.name());
        this.unfolding = new Unfolding(source.name());
        this.inventory = new Inventory(source.name());
    }

    /** The model's own file. */
    public Source source() {
        return source;
    }

    /** The way to the files that it names. */
    public References references() {
        return references;
    }

    /** Whether the caller has set the crease angle, which then overrules a file's smoothing groups. */
    public boolean hasCrease() {
        return !Double.isNaN(crease);
    }

    /** Whether materials are wanted for {@code pbr}, and not in Phong's terms. */
    public boolean isPbr() {
        return Reflectance.PBR.equals(reflectance);
    }

    /** An error at a place, which may be empty, in the model's own file. */
    public InputException error(String place, String problem) {
        return new InputException(source.name(), place, problem);
    }

    /** Notes something that the picture will lack. */
    public void warn(InputException warning) {
        inventory.warn(warning.getMessage());
    }

    /** Checks a number of triangles against the limit. */
    public void checkTriangles(long count) throws InputException {
        if (count > Limits.MAX_TRIANGLES) {
            throw error("", "over the limit of 200 million triangles, instances counted");
        }
    }

    /** The account of the memory that the file's size does not bound. */
    public Memory memory() {
        return memory;
    }

    /** The budget for all the compressed data in the model. */
    public Unfolding unfolding() {
        return unfolding;
    }

    /** The surfaces, textures and warnings so far. */
    public Inventory inventory() {
        return inventory;
    }

    /** The named parts so far. */
    public PartTable parts() {
        return parts;
    }

    /** Adds what {@link #buildGroups} makes. */
    public void addGroups(Vertices vertices, List<Group> groups) throws InputException {
        for (Instance built : buildGroups(vertices, groups)) {
            addInstance(built, parts.marks(Topology.TRIANGLES));
        }
    }

    /** Makes an instance of each group, with no crack or seam in the normals where two meet. */
    public List<Instance> buildGroups(Vertices vertices, List<Group> groups) throws InputException {
        long count = 0;
        List<Faces> all = new ArrayList<>();
        for (Group group : groups) {
            all.add(group.faces);
            count += group.faces.triangleCount();
        }
        checkTriangles(count);
        Linings.align(vertices, all);
        List<Triangles> runs = new ArrayList<>();
        List<Surface> surfaces = new ArrayList<>();
        for (Group group : groups) {
            Triangles triangles = triangulate(group.faces, vertices, "");
            if (triangles.count() > 0) {
                runs.add(triangles);
                surfaces.add(group.surface);
            }
        }
        List<Instance> built = runs.isEmpty() ? new ArrayList<>() : build(vertices, runs);
        for (int i = 0; i < built.size(); i++) {
            built.set(i, built.get(i).withSurface(surfaces.get(i)));
        }
        return built;
    }

    /** Builds a mesh for the caller to place and add; null if all its triangles are empty. */
    public @Nullable Instance build(Faces faces, Vertices vertices, String place) throws InputException {
        Triangles triangles = triangulate(faces, vertices, place);
        return triangles.count() == 0
                ? null
                : build(vertices, List.of(triangles)).getFirst();
    }

    /** Builds points or lines for the caller to place and add; null if there are none. */
    public @Nullable Instance build(Strokes strokes, Surface surface) {
        placelessStrokes += strokes.placeless();
        if (strokes.count() == 0) {
            return null;
        }
        MeshAssembler.Assembly assembly = strokes.assemble();
        Mesh mesh = assembly.mesh().build(arena);
        return placed(mesh, assembly).withSurface(StrokeSurfaces.of(surface, strokes, mesh));
    }

    /** Makes an instance of points or lines, if there are any. Each counts as two triangles towards the limit. */
    public void addStrokes(Strokes strokes, Surface surface) throws InputException {
        strokeCount += strokes.count();
        checkTriangles(2 * strokeCount);
        Instance built = build(strokes, surface);
        if (built != null) {
            addInstance(built, parts.marks(built.mesh().topology()));
        }
    }

    /** Adds an instance to the model, with its {@linkplain PartTable parts}. */
    public void addInstance(Instance instance, Runs inParts) {
        parts.addInstance(inParts);
        instances.add(instance);
    }

    /** Ends the read, and returns the instances, of which there is at least one. */
    public List<Instance> finish() throws InputException {
        notePlaceless(placeless, "triangle", "triangles");
        notePlaceless(placelessStrokes, "point or line", "points or lines");
        if (instances.isEmpty()) {
            throw error("", "nothing to draw: it has no triangles, lines or points");
        }
        if (instances.stream().anyMatch(part -> !part.mesh().hasUvs() && Surfaces.hasMap(part.surface()))) {
            warn(error("", "a texture cannot show its image, since its faces have no UVs"));
        }
        if (reflectance != null) {
            IdentityHashMap<Surface, Surface> given = new IdentityHashMap<>();
            UnaryOperator<Surface> give = own -> given.computeIfAbsent(
                    own, _ -> own.withMaterial(own.material().withReflectance(reflectance)));
            instances.replaceAll(part -> part.withSurface(give.apply(part.surface())));
            inventory.replaceSurfaces(give);
        }
        return instances;
    }

    private void notePlaceless(long count, String one, String many) throws InputException {
        String cause = "a coordinate that is not a finite number below 3.4e38";
        if (count > 0 && instances.isEmpty()) {
            throw error("", "nothing to draw: its " + many + " have " + cause);
        } else if (count > 0) {
            warn(error("", count + " " + (count == 1 ? one + " is" : many + " are") + " left out, for " + cause));
        }
    }

    private Triangles triangulate(Faces faces, Vertices vertices, String place) {
        Triangles triangles = new Triangles(faces, vertices);
        placeless += triangles.placeless();
        if (triangles.tangled() > 0) {
            warn(error(place, "a large polygon crosses itself, and is drawn as a fan"));
        }
        return triangles;
    }

    private List<Instance> build(Vertices vertices, List<Triangles> runs) {
        int[] counts = new int[runs.size()];
        for (int i = 0; i < counts.length; i++) {
            counts[i] = runs.get(i).count();
        }
        MeshAssembler.Assembly assembly = assembler.assemble(vertices, runs);
        List<Instance> built = new ArrayList<>();
        for (Mesh mesh :
                assembly.mesh().crease(hasCrease() ? crease : USUAL_CREASE).buildParts(arena, counts)) {
            built.add(placed(mesh, assembly));
        }
        return built;
    }

    private static Instance placed(Mesh mesh, MeshAssembler.Assembly assembly) {
        Vec3 origin = assembly.origin();
        return Instance.of(mesh).withTransform(Transform.translate(origin.x(), origin.y(), origin.z()));
    }
}
