package io.spanlight.model.threemf;

import io.spanlight.model.geometry.Channel;
import io.spanlight.model.geometry.Faces;
import io.spanlight.model.geometry.Tuples;
import io.spanlight.model.geometry.Vertices;
import io.spanlight.model.load.Load;
import io.spanlight.model.load.Surfaces;
import io.spanlight.model.threemf.Coatings.Coat;
import io.spanlight.model.threemf.Properties.Choice;
import io.spanlight.model.threemf.Properties.Layer;
import io.spanlight.model.threemf.Properties.Picture;
import io.spanlight.render.Instance;
import io.spanlight.render.Surface;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Sorts one mesh's triangles by their surface, and gives their corners colours or texture coordinates. */
final class Painter {
    private static final int BYTES_PER_GROUP = 2048;
    private static final int BYTES_PER_BEAM = 160 * Beam.TRIANGLES;

    private static final Surface PLAIN = Surfaces.plain(false);
    private static final Surface COLORED = Surfaces.plain(true);

    private final Load load;
    private final Coatings coatings;
    private final ModelPart part;
    private final MeshElement mesh;
    private final List<Load.Group> groups = new ArrayList<>();
    private final IdentityHashMap<Surface, Faces> faces = new IdentityHashMap<>();
    private final Set<String> warned = new HashSet<>();
    private boolean colored;
    private boolean textured;

    /** Where triangles of one property go, and the value of a channel for each corner. */
    private record Brush(Faces faces, @Nullable Channel channel, Choice values) {
        void triangle(int a, int b, int c) {
            for (int corner = 0; corner < 3; corner++) {
                faces.corner(corner == 0 ? a : corner == 1 ? b : c);
                if (channel != null) {
                    faces.attach(channel, values.at(corner));
                }
            }
            faces.close();
        }
    }

    Painter(Load load, Coatings coatings, ModelPart part, MeshElement mesh) {
        this.load = load;
        this.coatings = coatings;
        this.part = part;
        this.mesh = mesh;
    }

    /** Builds an instance for each surface, without the triangles whose numbers are {@code hidden}. */
    List<Instance> build(IntPredicate hidden) throws IOException {
        Choice last = null;
        Brush brush = null;
        for (int i = 0; i < mesh.triangleCount(); i++) {
            if (!hidden.test(i)) {
                Choice choice = mesh.choice(i);
                brush = brush != null && choice.equals(last) ? brush : brush(choice);
                last = choice;
                brush.faces.number(i);
                brush.triangle(mesh.corners.get(3 * i), mesh.corners.get(3 * i + 1), mesh.corners.get(3 * i + 2));
            }
        }
        load.memory().reserve((long) mesh.beams.size() * BYTES_PER_BEAM, "its beams");
        int number = mesh.triangleCount();
        for (Beam beam : mesh.beams) {
            int first = beam.choice().first();
            Brush own = brush(new Choice(beam.choice().group(), first, first, first));
            own.faces.number(number);
            beam.tessellate(mesh.positions, own::triangle);
            number += Beam.TRIANGLES;
        }
        Vertices vertices = new Vertices(mesh.positions, mesh.positions.size());
        if (colored) {
            // A colour is its own index.
            vertices.perCorner(Channel.COLOR, (rgb, channel) -> channel == 3 ? 1 : Blending.linear(rgb, channel));
        }
        if (textured) {
            vertices.perCorner(Channel.UV, part.properties.uvs);
        }
        return load.buildGroups(vertices, groups);
    }

    private Brush brush(Choice choice) throws IOException {
        List<Layer> layers = new ArrayList<>(part.properties.layers(choice));
        if (layers.isEmpty() && choice.group() != Xml.ABSENT) {
            warn("some triangles name a property that is not there, and are drawn plain");
        }
        Layer top = null;
        for (int level = layers.size() - 1; level >= 0; level--) {
            Layer layer = layers.get(level);
            if (layer.picture() == null) {
                continue;
            }
            if (!coatings.has(layer.picture())) {
                layers.remove(level);
            } else if (top == null) {
                top = layer;
            } else if (!haveSameUvs(layer, top)) {
                warn("texture left out: it lies under one with other coordinates");
                layers.remove(level);
            }
        }
        if (layers.isEmpty()) {
            return new Brush(faces(PLAIN), null, choice);
        } else if (top != null && top.picture() != null) {
            return textured(layers, top.picture(), top.values());
        }
        Layer bottom = layers.getFirst();
        if (layers.size() == 1 && bottom.material() != null) {
            return new Brush(
                    faces(coatings.material(bottom.material(), bottom.values().first())), null, choice);
        }
        colored = true;
        return new Brush(faces(COLORED), Channel.COLOR, new Choice(0, rgb(layers, 0), rgb(layers, 1), rgb(layers, 2)));
    }

    private Brush textured(List<Layer> layers, Picture top, Choice uvs) throws IOException {
        List<Coat> coats = new ArrayList<>();
        for (Layer layer : layers) {
            Choice values = layer.values();
            if (layer.picture() == null && (values.first() != values.second() || values.first() != values.third())) {
                warn("a colour gradient that is layered with a texture is drawn flat");
            }
            coats.add(new Coat(layer.picture(), layer.picture() == null ? values.first() : 0, layer.multiply()));
        }
        textured = true;
        return new Brush(faces(coatings.textured(coats, top)), Channel.UV, uvs);
    }

    private void warn(String problem) {
        if (warned.add(problem)) {
            load.warn(load.error(mesh.place, problem));
        }
    }

    private static int rgb(List<Layer> layers, int corner) {
        int argb = layers.getFirst().values().at(corner);
        for (Layer layer : layers.subList(1, layers.size())) {
            argb = Blending.over(argb, layer.values().at(corner), layer.multiply());
        }
        return argb & 0xFFFFFF;
    }

    private boolean haveSameUvs(Layer a, Layer b) {
        Tuples uvs = part.properties.uvs;
        for (int i = 0; i < 6; i++) {
            if (uvs.get(a.values().at(i / 2), i % 2) != uvs.get(b.values().at(i / 2), i % 2)) {
                return false;
            }
        }
        return true;
    }

    private Faces faces(Surface surface) throws IOException {
        Faces found = faces.get(surface);
        if (found == null) {
            load.memory().reserve(BYTES_PER_GROUP, "its meshes");
            found = new Faces();
            faces.put(surface, found);
            groups.add(new Load.Group(found, surface));
        }
        return found;
    }
}
