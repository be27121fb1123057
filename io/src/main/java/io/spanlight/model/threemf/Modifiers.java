package io.spanlight.model.threemf;

import io.spanlight.input.InputException;
import io.spanlight.model.load.Load;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/**
 * The shapes that a slicer saves with a model but never prints: modifiers, support blockers and negative volumes. Only
 * its own settings tell them from the model, which they would often hide.
 */
final class Modifiers {
    /** PrusaSlicer's, which lists runs of triangles; and that of Bambu Studio and OrcaSlicer, which lists components. */
    private static final List<String> SETTINGS =
            List.of("/Metadata/Slic3r_PE_model.config", "/Metadata/model_settings.config");

    /** For each object, the first and the last triangle of each run. */
    private final Map<Integer, NavigableMap<Integer, Integer>> runs = new HashMap<>();

    private final Set<Component> components = new HashSet<>();

    private record Component(int parent, int object) {}

    Modifiers(Load load, Archive archive) throws IOException {
        for (String part : SETTINGS) {
            try {
                if (archive.has(part)) {
                    Xml.read(load, archive, part, xml -> xml.children("object", this::readObject));
                }
            } catch (InputException e) {
                load.warn(load.error(e.place(), "slicer settings left out: " + e.problem()));
            }
        }
    }

    boolean hasComponent(int parent, int object) {
        return components.contains(new Component(parent, object));
    }

    IntPredicate triangles(int object) {
        NavigableMap<Integer, Integer> own = runs.get(object);
        return triangle -> {
            Map.Entry<Integer, Integer> run = own == null ? null : own.floorEntry(triangle);
            return run != null && triangle <= run.getValue();
        };
    }

    private void readObject(Xml xml) throws InputException {
        int id = xml.index("id");
        xml.children(_ -> {
            if (xml.name().equals("part") && isModifier(xml, xml.text("subtype", "normal_part"))) {
                components.add(new Component(id, xml.index("id")));
            } else if (xml.name().equals("volume")) {
                int first = xml.index("firstid");
                int last = xml.index("lastid");
                xml.children("metadata", _ -> {
                    if (xml.text("key", "").equals("volume_type") && isModifier(xml, xml.text("value"))) {
                        runs.computeIfAbsent(id, _ -> new TreeMap<>()).put(first, last);
                    }
                });
            }
        });
    }

    private static boolean isModifier(Xml xml, String type) throws InputException {
        if (type.equals("NegativeVolume") || type.equals("negative_part")) {
            xml.warn("negative volumes are not cut out of the model");
        }
        return !type.equals("ModelPart") && !type.equals("normal_part");
    }
}
