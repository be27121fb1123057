package io.spanlight.model.threemf;

import io.spanlight.Rgb;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.Text;
import io.spanlight.model.geometry.IntList;
import io.spanlight.model.geometry.Tuples;
import io.spanlight.render.Texture;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The materials, colours and textures of one model part. */
final class Properties {
    private static final int MOST_LAYERS = 16;

    /** The coordinates of all texture groups. */
    final Tuples uvs = new Tuples(2);

    private final Map<Integer, Group> groups = new HashMap<>();
    private final Map<Integer, Stack> stacks = new HashMap<>();
    private final Map<Integer, Picture> pictures = new HashMap<>();

    /** A property group, and an index into it for each corner of a triangle. */
    record Choice(int group, int first, int second, int third) {
        int at(int corner) {
            return corner == 0 ? first : corner == 1 ? second : third;
        }
    }

    /** A {@code <texture2d>}. */
    record Picture(String path, Texture.Wrap wrapU, Texture.Wrap wrapV, boolean nearest) {}

    /**
     * One layer on a triangle. Its corners have sRGB colours with alpha, or with a picture, indices into {@link #uvs}.
     * Only a base material has a name.
     */
    record Layer(@Nullable Picture picture, @Nullable String material, Choice values, boolean multiply) {}

    /** Values as a {@link Layer} has them; {@code picture} is an id, and {@code names} is empty but for materials. */
    private record Group(IntList values, List<String> names, int picture) {
        Group(int picture) {
            this(new IntList(), new ArrayList<>(), picture);
        }
    }

    /** A {@code <multiproperties>}: groups from the bottom up, and the combinations of their indices. */
    private record Stack(List<Integer> groups, List<String> blends, List<int[]> combinations) {}

    /** Reads a resource, if it is a property. A faulty one is left out, since the geometry does without it. */
    void read(Xml xml) throws InputException {
        try {
            switch (xml.name()) {
                case "basematerials" -> groups.put(xml.index("id"), readMaterials(xml));
                case "colorgroup" -> groups.put(xml.index("id"), readColors(xml));
                case "compositematerials" -> groups.put(xml.index("id"), readComposites(xml));
                case "texture2dgroup" -> groups.put(xml.index("id"), readCoordinates(xml));
                case "texture2d" -> pictures.put(xml.index("id"), readPicture(xml));
                case "multiproperties" -> stacks.put(xml.index("id"), readStack(xml));
                default -> {}
            }
        } catch (InputException e) {
            xml.checkWellFormed();
            xml.warn("property left out: " + e.problem());
        }
    }

    /** The layers from the bottom up; none if the choice leads to anything that is not there. */
    List<Layer> layers(Choice choice) {
        Stack stack = stacks.get(choice.group);
        if (stack == null) {
            Layer layer = layer(choice, false);
            return layer == null ? List.of() : List.of(layer);
        }
        List<Layer> layers = new ArrayList<>();
        for (int level = 0; level < stack.groups.size(); level++) {
            int[] indices = new int[3];
            for (int corner = 0; corner < 3; corner++) {
                if (choice.at(corner) >= stack.combinations.size()) {
                    return List.of();
                }
                int[] combination = stack.combinations.get(choice.at(corner));
                indices[corner] = level < combination.length ? combination[level] : 0;
            }
            boolean multiply = level > 0
                    && level <= stack.blends.size()
                    && stack.blends.get(level - 1).equals("multiply");
            Layer layer = layer(new Choice(stack.groups.get(level), indices[0], indices[1], indices[2]), multiply);
            if (layer == null) {
                return List.of();
            }
            layers.add(layer);
        }
        return layers;
    }

    private @Nullable Layer layer(Choice choice, boolean multiply) {
        Group group = groups.get(choice.group);
        if (group == null
                || Math.max(choice.first, Math.max(choice.second, choice.third)) >= group.values.size()
                || (group.picture != Xml.ABSENT && !pictures.containsKey(group.picture))) {
            return null;
        }
        IntList values = group.values;
        return new Layer(
                pictures.get(group.picture),
                group.names.isEmpty() ? null : group.names.get(choice.first),
                new Choice(choice.group, values.get(choice.first), values.get(choice.second), values.get(choice.third)),
                multiply);
    }

    private static Group readMaterials(Xml xml) throws InputException {
        Group group = new Group(Xml.ABSENT);
        xml.children("base", _ -> {
            group.names.add(xml.text("name", "material"));
            group.values.add(color(xml, "displaycolor"));
        });
        return group;
    }

    private static Group readColors(Xml xml) throws InputException {
        Group group = new Group(Xml.ABSENT);
        xml.children("color", _ -> group.values.add(color(xml, "color")));
        return group;
    }

    /** A mixture shows its materials' colours in its own proportions. */
    private Group readComposites(Xml xml) throws InputException {
        Group materials = groups.getOrDefault(xml.index("matid"), new Group(Xml.ABSENT));
        int[] indices = xml.indices("matindices");
        if (indices.length == 0 || indices.length > MOST_LAYERS) {
            throw xml.error("matindices: expected 1 to " + MOST_LAYERS + " materials, found " + indices.length);
        }
        Rgb[] colors = new Rgb[indices.length];
        for (int i = 0; i < indices.length; i++) {
            if (indices[i] >= materials.names.size()) {
                throw xml.error("matindices: there is no base material " + indices[i]);
            }
            colors[i] = Rgb.fromSrgb(materials.values.get(indices[i]) & 0xFFFFFF);
        }
        Group group = new Group(Xml.ABSENT);
        xml.children("composite", _ -> group.values.add(Blending.mean(colors, xml.numbers("values"))));
        return group;
    }

    private Group readCoordinates(Xml xml) throws InputException {
        Group group = new Group(xml.index("texid"));
        xml.children("tex2coord", _ -> {
            group.values.add(uvs.size());
            uvs.add(new double[] {xml.number("u"), xml.number("v")}, 0);
        });
        return group;
    }

    private static Picture readPicture(Xml xml) throws InputException {
        boolean nearest = xml.text("filter", "auto").equals("nearest");
        return new Picture(xml.text("path"), wrap(xml, "tilestyleu"), wrap(xml, "tilestylev"), nearest);
    }

    private static Stack readStack(Xml xml) throws InputException {
        List<Integer> groups = Arrays.stream(xml.indices("pids")).boxed().toList();
        Stack stack = new Stack(groups, List.of(xml.words("blendmethods")), new ArrayList<>());
        if (groups.size() > MOST_LAYERS) {
            throw xml.error("over the limit of " + MOST_LAYERS + " layers");
        }
        xml.children("multi", _ -> stack.combinations.add(xml.indices("pindices")));
        return stack;
    }

    private static Texture.Wrap wrap(Xml xml, String attribute) {
        return switch (xml.text(attribute, "wrap")) {
            case "mirror" -> Texture.Wrap.MIRROR;
            case "clamp", "none" -> Texture.Wrap.CLAMP;
            default -> Texture.Wrap.REPEAT;
        };
    }

    private static int color(Xml xml, String attribute) throws InputException {
        String text = xml.text(attribute).strip();
        if (!text.startsWith("#")
                || (text.length() != 7 && text.length() != 9)
                || !text.chars().skip(1).allMatch(HexFormat::isHexDigit)) {
            throw xml.error(attribute + ": expected #RRGGBB or #RRGGBBAA, found " + Text.quote(text));
        }
        return Integer.rotateRight(HexFormat.fromHexDigits(text + "FF", 1, 9), 8);
    }
}
