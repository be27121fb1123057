package io.spanlight.model.gltf;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.spanlight.input.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON value that knows its place, so that asking it for the wrong thing gives a clear error. */
final class Json {
    static final int MAX_NESTING = 200;

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private final String file;
    private final @Nullable Json parent;

    /** A member's name or an element's index. */
    private final Object key;

    /** A map or list of more of these, a string, a double or a boolean; null where absent. */
    private @Nullable Object value;

    private Json(String file, @Nullable Json parent, Object key) {
        this.file = file;
        this.parent = parent;
        this.key = key;
    }

    static Json parse(String text, String file) throws IOException {
        try (JsonParser parser = FACTORY.createParser(text)) {
            try {
                if (parser.nextToken() != JsonToken.START_OBJECT) {
                    throw new InputException(file, "not a glTF file: it is not a JSON object");
                }
                Json root = new Json(file, null, "");
                root.fill(parser, 1);
                if (parser.nextToken() != null) {
                    throw new InputException(file, line(parser), "text follows the JSON object");
                }
                return root;
            } catch (JsonProcessingException e) {
                String problem = String.valueOf(e.getOriginalMessage());
                boolean cut = e instanceof JsonEOFException || problem.contains("end-of-input");
                // What follows a bracket or a colon is advice for programmers.
                throw new InputException(
                        file,
                        line(parser),
                        cut ? "the JSON is cut short" : "bad JSON: " + problem.split(" \\((for|from) |: enable", 2)[0]);
            }
        }
    }

    private void fill(JsonParser parser, int depth) throws IOException {
        JsonToken token = parser.currentToken();
        if (token.isStructStart() && depth > MAX_NESTING) {
            throw new InputException(file, line(parser), "over the limit of " + MAX_NESTING + " for nesting in JSON");
        }
        if (token == JsonToken.START_OBJECT) {
            Map<String, Json> members = new HashMap<>(4);
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                Json member = new Json(file, this, parser.currentName());
                members.put(parser.currentName(), member);
                parser.nextToken();
                member.fill(parser, depth + 1);
            }
            value = new Members(members);
        } else if (token == JsonToken.START_ARRAY) {
            List<Json> elements = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                elements.add(new Json(file, this, elements.size()));
                elements.getLast().fill(parser, depth + 1);
            }
            value = new Elements(elements);
        } else if (token.isNumeric()) {
            value = parser.getDoubleValue();
        } else if (token.isBoolean()) {
            value = parser.getBooleanValue();
        } else if (token == JsonToken.VALUE_STRING) {
            value = parser.getText();
        }
    }

    private static String line(JsonParser parser) {
        return "line " + parser.currentLocation().getLineNr() + ", column "
                + parser.currentLocation().getColumnNr();
    }

    boolean exists() {
        return value != null;
    }

    /** A member of this object; if either is absent, a value that does not exist. */
    Json get(String name) throws InputException {
        if (value != null && !(value instanceof Members)) {
            throw expected("an object");
        }
        Json member = value instanceof Members members ? members.map.get(name) : null;
        return member != null ? member : new Json(file, this, name);
    }

    Json extension(String name) throws InputException {
        return get("extensions").get(name);
    }

    /** The elements of this array; none if it is absent. */
    List<Json> list() throws InputException {
        if (value != null && !(value instanceof Elements)) {
            throw expected("an array");
        }
        return value instanceof Elements elements ? elements.list : List.of();
    }

    /** The element of a top-level array that this index refers to; the same object every time. */
    Json in(String array) throws InputException {
        Json root = this;
        while (root.parent != null) {
            root = root.parent;
        }
        List<Json> targets = root.get(array).list();
        int index = whole();
        if (index >= targets.size()) {
            throw error("there is no " + array + "[" + index + "]; the file has " + targets.size());
        }
        return targets.get(index);
    }

    int whole() throws InputException {
        if (value instanceof Double number && number >= 0 && number == number.intValue()) {
            return number.intValue();
        }
        throw expected("a whole number from 0 to " + Integer.MAX_VALUE);
    }

    int whole(int fallback) throws InputException {
        return exists() ? whole() : fallback;
    }

    double number(double fallback) throws InputException {
        if (value instanceof Double number && Math.abs(number) <= Float.MAX_VALUE) {
            return number;
        } else if (exists()) {
            throw expected("a finite number below 3.4e38");
        }
        return fallback;
    }

    /** An array of as many numbers as {@code fallback} has. */
    double[] numbers(double... fallback) throws InputException {
        double[] numbers = fallback.clone();
        if (exists() && list().size() != numbers.length) {
            throw expected(numbers.length + " numbers");
        }
        for (int i = 0; i < list().size(); i++) {
            numbers[i] = list().get(i).number(fallback[i]);
        }
        return numbers;
    }

    String text(String fallback) throws InputException {
        if (exists() && !(value instanceof String)) {
            throw expected("a string");
        }
        return value instanceof String text ? text : fallback;
    }

    boolean flag() throws InputException {
        if (exists() && !(value instanceof Boolean)) {
            throw expected("true or false");
        }
        return Boolean.TRUE.equals(value);
    }

    /** This object's name, or its place if it has none. */
    String name() throws InputException {
        return get("name").value instanceof String name && !name.isEmpty() ? name : place();
    }

    /** Such as {@code meshes[2].primitives[0]}. */
    String place() {
        String above = parent == null ? "" : parent.place();
        return key instanceof Integer ? above + "[" + key + "]" : above.isEmpty() ? key.toString() : above + "." + key;
    }

    InputException error(String problem) {
        return new InputException(file, place(), problem);
    }

    InputException expected(String what) {
        return error(exists() ? "expected " + what : "missing; expected " + what);
    }

    private record Members(Map<String, Json> map) {}

    private record Elements(List<Json> list) {}
}
