package io.spanlight.output;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.spanlight.input.internal.Text;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * Writes maps, lists, text, numbers and booleans as JSON that people can read and edit: whatever fits on a line stays
 * on one. The text is ASCII, so it survives any locale.
 */
public final class JsonWriter {
    private static final int LINE = 110;
    private static final String INDENT = "  ";

    private JsonWriter() {}

    /** The JSON for {@code members}, without a last newline. */
    public static String write(Map<String, ?> members) {
        return write(members, "", LINE);
    }

    /** The JSON for a value, on one line if it fits. */
    public static String inline(Object value) {
        return write(value, INDENT, LINE);
    }

    /** The JSON for a value, on one line however long. */
    public static String line(Object value) {
        return write(value, INDENT, Integer.MAX_VALUE);
    }

    private static String write(Object value, String margin, int width) {
        return switch (value) {
            case Map<?, ?> map ->
                group(
                        "{",
                        map.entrySet().stream()
                                .map(member -> quote(String.valueOf(member.getKey())) + ": "
                                        + write(member.getValue(), margin + INDENT, width))
                                .toList(),
                        "}",
                        margin,
                        width);
            case List<?> list ->
                group(
                        "[",
                        list.stream()
                                .map(item -> write(item, margin + INDENT, width))
                                .toList(),
                        "]",
                        margin,
                        width);
            case Double number when !Double.isFinite(number) -> "null";
            case Double number -> Text.plain(number);
            case Number _, Boolean _ -> value.toString();
            default -> quote(value.toString());
        };
    }

    private static String group(String open, List<String> items, String close, String margin, int width) {
        String line = open + String.join(", ", items) + close;
        if (!margin.isEmpty() && margin.length() + line.length() <= width && line.indexOf('\n') < 0) {
            return line;
        }
        String newline = "\n" + margin;
        StringJoiner lines = new StringJoiner("," + newline + INDENT, open + newline + INDENT, newline + close);
        items.forEach(lines::add);
        return lines.toString();
    }

    private static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (char c : JsonStringEncoder.getInstance().quoteAsString(text)) {
            if (c < 0x7f) {
                quoted.append(c);
            } else {
                quoted.append("\\u").append(HexFormat.of().toHexDigits(c));
            }
        }
        return quoted.append('"').toString();
    }
}
