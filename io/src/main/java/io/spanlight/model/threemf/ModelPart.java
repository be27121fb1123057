package io.spanlight.model.threemf;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.Text;
import io.spanlight.render.Transform;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One model part: its objects, their properties, and what it says to build. Lengths become millimetres. */
final class ModelPart {
    private static final List<String> KNOWN_EXTENSIONS =
            List.of("/core/", "/material/", "/production/20", "/beamlattice/20", "/trianglesets/");

    final String name;
    final Properties properties = new Properties();
    final Map<Integer, Solid> objects = new LinkedHashMap<>();
    final List<Reference> build = new ArrayList<>();

    private double unit = 1;
    private boolean sliced;

    /** A build item or a component: an object of some part, and where it goes. */
    record Reference(String part, int object, Transform transform, String place) {}

    /** An {@code <object>}, which has a mesh or components. */
    static final class Solid {
        String name = "";
        final List<Reference> components = new ArrayList<>();

        @Nullable
        MeshElement mesh;
    }

    ModelPart(String name) {
        this.name = name;
    }

    void read(Xml xml) throws InputException {
        if (!xml.name().equals("model")) {
            throw xml.error("not a 3MF model: its root element is not 3MF's <model>");
        }
        unit = millimetres(xml);
        for (String prefix : xml.words("requiredextensions")) {
            String extension = xml.namespace(prefix);
            if (KNOWN_EXTENSIONS.stream().noneMatch(extension::contains)) {
                xml.warn("drawn without the extension that it requires, " + extension);
            }
        }
        xml.children(_ -> {
            switch (xml.name()) {
                case "resources" -> xml.children(this::readResource);
                case "build" -> xml.children("item", _ -> build.add(reference(xml)));
                default -> {}
            }
        });
    }

    private static double millimetres(Xml xml) throws InputException {
        String unit = xml.text("unit", "millimeter");
        return switch (unit.toLowerCase(Locale.ROOT)) {
            case "micron" -> 0.001;
            case "millimeter" -> 1;
            case "centimeter" -> 10;
            case "inch" -> 25.4;
            case "foot" -> 304.8;
            case "meter" -> 1000;
            default -> {
                throw xml.error("unit: expected micron, millimeter, centimeter, inch, foot or meter, found "
                        + Text.quote(unit));
            }
        };
    }

    private void readResource(Xml xml) throws InputException {
        if (!xml.name().equals("object")) {
            properties.read(xml);
            return;
        }
        int id = xml.index("id");
        int group = xml.index("pid", Xml.ABSENT);
        int property = xml.index("pindex", 0);
        if (!sliced
                && xml.find("slicestackid") != null
                && !xml.text("meshresolution", "").equals("fullres")) {
            sliced = true;
            xml.warn("slices are left out, and the mesh that is drawn may only be their box");
        }
        Solid solid = new Solid();
        solid.name = xml.text("name", "").isEmpty() ? "object " + id : xml.text("name");
        if (objects.put(id, solid) != null) {
            throw xml.error("there are two objects with the id " + id);
        }
        xml.children(_ -> {
            switch (xml.name()) {
                case "mesh", "displacementmesh" -> solid.mesh = new MeshElement(xml, unit, group, property);
                case "components" -> xml.children("component", _ -> solid.components.add(reference(xml)));
                // The shape that the operations start from.
                case "booleanshape" -> solid.components.add(reference(xml));
                default -> {}
            }
        });
    }

    private Reference reference(Xml xml) throws InputException {
        String path = xml.text("path", "");
        return new Reference(path.isEmpty() ? name : path, xml.index("objectid"), transform(xml), xml.place());
    }

    /** 3MF multiplies row vectors, so its matrix is the transpose of ours. */
    private Transform transform(Xml xml) throws InputException {
        double[] m = xml.numbers("transform");
        try {
            return switch (m.length) {
                case 0 -> Transform.IDENTITY;
                case 12 ->
                    Transform.ofRows(m[0], m[3], m[6], 0, m[1], m[4], m[7], 0, m[2], m[5], m[8], 0)
                            .then(Transform.translate(unit * m[9], unit * m[10], unit * m[11]));
                default -> throw xml.error("transform: expected 12 numbers, found " + m.length);
            };
        } catch (IllegalArgumentException e) {
            throw xml.error("transform: expected finite numbers");
        }
    }
}
