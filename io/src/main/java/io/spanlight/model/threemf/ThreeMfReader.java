package io.spanlight.model.threemf;

import io.spanlight.input.json.JsonReader;
import io.spanlight.model.geometry.Runs;
import io.spanlight.model.load.Load;
import io.spanlight.model.load.PartTable;
import io.spanlight.model.threemf.ModelPart.Reference;
import io.spanlight.model.threemf.ModelPart.Solid;
import io.spanlight.render.Instance;
import io.spanlight.render.Transform;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a 3MF file: finds its root part, and places the objects of its build with their components. */
public final class ThreeMfReader {
    private static final String RELATIONSHIPS = "/_rels/.rels";
    private static final String USUAL_ROOT = "/3D/3dmodel.model";
    private static final int BYTES_PER_INSTANCE = 256;

    private final Load load;
    private final Archive archive;
    private final Coatings coatings;
    private final ModelPart root;
    private final Modifiers modifiers;
    private final Map<String, ModelPart> parts = new HashMap<>();
    private final Map<Solid, Node> nodes = new HashMap<>();
    private final Set<Solid> ancestors = new HashSet<>();

    /** An object with its meshes built. Its totals are known before any copy of it is placed. */
    private static final class Node {
        final List<Instance> meshes = new ArrayList<>();
        final List<Child> children = new ArrayList<>();
        String name = "";
        long triangles;
        long placements = 1;
        int height;

        void add(Child child) {
            children.add(child);
            triangles = Math.min(triangles + child.node.triangles, 1L << 40);
            placements = Math.min(placements + child.node.placements, 1L << 40);
            height = Math.max(height, child.node.height + 1);
        }
    }

    private record Child(Node node, Reference reference) {}

    private ThreeMfReader(Load load, Archive archive) throws IOException {
        this.load = load;
        this.archive = archive;
        this.coatings = new Coatings(load, archive);
        this.root = part(rootName());
        this.modifiers = new Modifiers(load, archive);
    }

    /** Adds the file's build to {@code load}. */
    public static void read(Load load) throws IOException {
        try (Arena mapping = Arena.ofConfined()) {
            new ThreeMfReader(load, new Archive(load, load.source().map(mapping))).build();
        }
    }

    private String rootName() throws IOException {
        List<String> names = new ArrayList<>();
        if (archive.has(RELATIONSHIPS)) {
            Xml.read(
                    load,
                    archive,
                    RELATIONSHIPS,
                    xml -> xml.children("Relationship", _ -> {
                        if (xml.text("Type", "").endsWith("/3dmodel")) {
                            names.add(xml.text("Target"));
                        }
                    }));
        }
        if (names.isEmpty() && !archive.has(USUAL_ROOT)) {
            throw load.error("", "a zip archive with no 3MF model in it; if it holds another format, unpack it");
        }
        return names.isEmpty() ? USUAL_ROOT : names.getFirst();
    }

    private ModelPart part(String name) throws IOException {
        ModelPart part = parts.get(Archive.key(name));
        if (part == null) {
            part = new ModelPart(name);
            Xml.read(load, archive, name, part::read);
            parts.put(Archive.key(name), part);
        }
        return part;
    }

    private void build() throws IOException {
        Node build = new Node();
        for (Reference item : root.build.isEmpty() ? unusedObjects() : root.build) {
            build.add(child(item));
        }
        load.checkTriangles(build.triangles);
        load.memory().reserve(build.placements * BYTES_PER_INSTANCE, "its components");
        place(build, Transform.IDENTITY, null);
    }

    /** What stands in for an empty build: the objects that are no other's component. */
    private List<Reference> unusedObjects() {
        load.warn(load.error(root.name, "its build is empty, so all its objects are drawn"));
        Set<Integer> used = new HashSet<>();
        for (Solid solid : root.objects.values()) {
            solid.components.stream().filter(c -> c.part().equals(root.name)).forEach(c -> used.add(c.object()));
        }
        return root.objects.keySet().stream()
                .filter(id -> !used.contains(id))
                .map(id -> new Reference(root.name, id, Transform.IDENTITY, root.name))
                .toList();
    }

    private Child child(Reference reference) throws IOException {
        ModelPart part = part(reference.part());
        Solid solid = part.objects.get(reference.object());
        if (solid == null) {
            throw load.error(reference.place(), "there is no object " + reference.object() + " in " + part.name);
        }
        Node node = nodes.get(solid);
        if (ancestors.size() + (node == null ? 0 : node.height) >= JsonReader.MAX_NESTING) {
            throw load.error(
                    reference.place(), "over the limit of " + JsonReader.MAX_NESTING + " for nested components");
        } else if (!ancestors.add(solid)) {
            throw load.error(reference.place(), "a cycle: object " + reference.object() + " is its own component");
        } else if (node == null) {
            // Slicers number the objects of the root part only.
            node = node(part, solid, part.equals(root) ? reference.object() : Xml.ABSENT);
            nodes.put(solid, node);
        }
        ancestors.remove(solid);
        return new Child(node, reference);
    }

    private Node node(ModelPart part, Solid solid, int slicerId) throws IOException {
        Node node = new Node();
        node.name = solid.name;
        if (solid.mesh != null) {
            node.meshes.addAll(new Painter(load, coatings, part, solid.mesh).build(modifiers.triangles(slicerId)));
            solid.mesh = null;
        }
        for (Instance instance : node.meshes) {
            node.triangles += instance.mesh().triangleCount();
            node.placements++;
        }
        for (Reference component : solid.components) {
            if (!modifiers.hasComponent(slicerId, component.object())) {
                node.add(child(component));
            }
        }
        return node;
    }

    private void place(Node node, Transform world, PartTable.@Nullable Name name) throws IOException {
        if (name != null && !node.meshes.isEmpty()) {
            Runs own = load.parts().whole(name);
            for (Instance mesh : node.meshes) {
                load.addInstance(mesh.withTransform(mesh.transform().then(world)), own);
            }
        }
        for (Child child : node.children) {
            try {
                place(child.node, child.reference.transform().then(world), new PartTable.Name(child.node.name, name));
            } catch (IllegalArgumentException e) {
                throw load.error(child.reference.place(), "its transform is too large to compute");
            }
        }
    }
}
