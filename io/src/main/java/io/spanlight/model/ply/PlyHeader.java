package io.spanlight.model.ply;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.Text;
import io.spanlight.model.text.Tokenizer;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a PLY file says it holds. */
final class PlyHeader {
    final List<Element> elements = new ArrayList<>();

    /** The images that MeshLab and its kin name in comments. */
    final List<String> textures = new ArrayList<>();

    /** Null for text. */
    @Nullable
    ByteOrder order;

    /** A list if it has a type for its length. */
    record Property(String name, PlyType type, @Nullable PlyType lengthType) {}

    record Element(String name, long count, List<Property> properties) {
        /** The place of the first property that has one of the names and is no list, or -1. */
        int scalar(String... names) {
            return find(false, names);
        }

        /** The place of the first list that has one of the names, or -1. */
        int list(String... names) {
            return find(true, names);
        }

        private int find(boolean list, String... names) {
            for (String wanted : names) {
                for (int i = 0; i < properties.size(); i++) {
                    Property property = properties.get(i);
                    if (property.name.equals(wanted) && (property.lengthType != null) == list) {
                        return i;
                    }
                }
            }
            return -1;
        }
    }

    private PlyHeader() {}

    /** Reads up to and including {@code end_header}, and checks the counts against the file's size. */
    static PlyHeader read(Tokenizer in, long fileSize) throws IOException {
        if (!in.seekToken() || !in.take("ply")) {
            throw in.error("not a PLY file: it does not start with \"ply\"");
        }
        PlyHeader header = new PlyHeader();
        boolean hasFormat = false;
        double leastBytes = 0;
        while (in.nextLine()) {
            String keyword = lower(in.word());
            switch (keyword) {
                case "format" -> {
                    header.order = order(in);
                    hasFormat = true;
                }
                case "element" -> header.elements.add(element(in));
                case "property" -> {
                    leastBytes += header.property(in);
                    if (leastBytes > fileSize) {
                        Element element = header.elements.getLast();
                        throw in.error(
                                "a file of " + fileSize + " bytes cannot hold the " + element.count + " of element "
                                        + Text.quote(element.name) + " that the header counts; is it cut short?");
                    }
                }
                case "comment" -> {
                    if (in.hasToken() && in.take("texturefile")) {
                        header.textures.add(in.rest());
                    }
                }
                case "end_header" -> {
                    if (!hasFormat) {
                        throw in.error("the header has no format line");
                    }
                    return header;
                }
                // Old Blender wrote its credit without "comment".
                case "", "obj_info", "created" -> {}
                default -> throw in.error("expected element, property or end_header, found " + Text.quote(keyword));
            }
        }
        throw in.error("the file is cut short within its header");
    }

    private static @Nullable ByteOrder order(Tokenizer in) throws IOException {
        String format = in.word();
        return switch (lower(format)) {
            case "ascii" -> null;
            case "binary_little_endian" -> ByteOrder.LITTLE_ENDIAN;
            case "binary_big_endian" -> ByteOrder.BIG_ENDIAN;
            default -> throw in.error("unknown format " + Text.quote(format));
        };
    }

    private static Element element(Tokenizer in) throws IOException {
        String name = lower(in.word());
        double count = in.number();
        if (!(count >= 0 && count == Math.rint(count))) {
            throw in.error("the count of an element must be a whole number, 0 or more");
        }
        return new Element(name, (long) count, new ArrayList<>());
    }

    /** Reads a property, and returns the fewest bytes that it adds to the file. */
    private double property(Tokenizer in) throws IOException {
        if (elements.isEmpty()) {
            throw in.error("a property comes before any element");
        }
        PlyType lengthType = in.hasToken() && in.take("list") ? type(in, in.word()) : null;
        PlyType type = type(in, in.word());
        Element element = elements.getLast();
        element.properties.add(new Property(lower(in.word()), type, lengthType));
        // In text, a digit and a space.
        int bytes = order == null ? 2 : lengthType == null ? type.bytes : lengthType.bytes;
        return (double) element.count * bytes;
    }

    private static PlyType type(Tokenizer in, String name) throws InputException {
        PlyType type = PlyType.named(name);
        if (type == null) {
            throw in.error("unknown type " + Text.quote(name));
        }
        return type;
    }

    private static String lower(String word) {
        return word.toLowerCase(Locale.ROOT);
    }
}
