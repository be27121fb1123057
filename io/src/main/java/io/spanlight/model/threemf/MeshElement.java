package io.spanlight.model.threemf;

import io.spanlight.input.InputException;
import io.spanlight.model.geometry.IntList;
import io.spanlight.model.geometry.Tuples;
import java.util.ArrayList;
import java.util.List;

/** A {@code <mesh>} as the file has it, in millimetres. */
final class MeshElement {
    private static final String[] AXES = {"x", "y", "z"};
    private static final String[] CORNERS = {"v1", "v2", "v3"};

    final String place;
    final Tuples positions = new Tuples(3);
    final IntList corners = new IntList();
    final List<Beam> beams = new ArrayList<>();

    /** For each triangle up to the last that has its own: a property group, and an index into it for each corner. */
    private final IntList choices = new IntList();

    private final double unit;
    private final int group;
    private final int property;

    /** Reads the element, for an object whose own property is the one given. */
    MeshElement(Xml xml, double unit, int group, int property) throws InputException {
        this.place = xml.place();
        this.unit = unit;
        this.group = group;
        this.property = property;
        xml.children(_ -> {
            switch (xml.name()) {
                case "vertices" -> xml.children("vertex", this::readVertex);
                case "triangles" -> xml.children("triangle", this::readTriangle);
                case "beamlattice" -> readLattice(xml);
                default -> {}
            }
        });
    }

    int triangleCount() {
        return corners.size() / 3;
    }

    /** The property of a triangle, or the object's own for a number beyond them all. */
    Properties.Choice choice(int triangle) {
        if (triangle >= choices.size() / 4) {
            return new Properties.Choice(group, property, property, property);
        }
        int at = 4 * triangle;
        return new Properties.Choice(choices.get(at), choices.get(at + 1), choices.get(at + 2), choices.get(at + 3));
    }

    private void readVertex(Xml xml) throws InputException {
        double[] position = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            position[axis] = unit * xml.number(AXES[axis]);
        }
        positions.add(position, 0);
    }

    private void readTriangle(Xml xml) throws InputException {
        if (xml.find("pid") != null || xml.find("p1") != null) {
            while (choices.size() < 4 * triangleCount()) {
                add(choice(triangleCount()));
            }
            add(readChoice(xml, group, property));
        }
        for (String corner : CORNERS) {
            corners.add(vertex(xml, corner));
        }
    }

    private static Properties.Choice readChoice(Xml xml, int group, int property) throws InputException {
        int own = xml.index("pid", group);
        int first = xml.index("p1", own == group ? property : 0);
        return new Properties.Choice(own, first, xml.index("p2", first), xml.index("p3", first));
    }

    private void add(Properties.Choice choice) {
        choices.add(choice.group());
        for (int corner = 0; corner < 3; corner++) {
            choices.add(choice.at(corner));
        }
    }

    private void readLattice(Xml xml) throws InputException {
        double radius = xml.number("radius");
        String cap = xml.text("cap", "sphere");
        int latticeGroup = xml.index("pid", group);
        int latticeProperty = xml.index("pindex", property);
        if (!xml.text("clippingmode", xml.text("clipping", "none")).equals("none")) {
            xml.warn("the beams are drawn whole, and not clipped to a mesh");
        }
        if (!xml.text("ballmode", "none").equals("none")) {
            xml.warn("the balls between the beams are left out");
        }
        xml.children(
                "beams",
                _ -> xml.children("beam", _ -> {
                    double first = xml.number("r1", radius);
                    beams.add(new Beam(
                            end(xml, "1", first, cap),
                            end(xml, "2", xml.number("r2", first), cap),
                            readChoice(xml, latticeGroup, latticeProperty)));
                }));
    }

    private Beam.End end(Xml xml, String number, double radius, String cap) throws InputException {
        boolean round = !xml.text("cap" + number, cap).equals("butt");
        return new Beam.End(vertex(xml, "v" + number), unit * Math.abs(radius), round);
    }

    private int vertex(Xml xml, String attribute) throws InputException {
        int index = xml.index(attribute);
        if (index >= positions.size()) {
            throw xml.error("there is no vertex " + index + "; the mesh has " + positions.size() + ", from 0");
        }
        return index;
    }
}
