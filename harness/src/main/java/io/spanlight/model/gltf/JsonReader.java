package io.spanlight.model.gltf;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.spanlight.input.InputException;
import io.spanlight.model.load.Load;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Parses JSON into a tree, and accounts for the tree's memory as it grows. */
final class JsonReader {
    private static final int BYTES_PER_VALUE = 96;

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

    private final Load load;
    private final JsonParser parser;

    /** One copy of each name, since a large file repeats the same few. */
    private final Map<String, String> names = new HashMap<>();

    private JsonReader(Load load, JsonParser parser) {
        this.load = load;
        this.parser = parser;
    }

    static Json read(String text, Load load) throws IOException {
        try (JsonParser parser = FACTORY.createParser(text)) {
            return new JsonReader(load, parser).root();
        }
    }

    private Json root() throws IOException {
        try {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw load.error("", "not a glTF file: it is not a JSON object");
            }
            Json root = fill(new Json(null, load.source().name()), 1);
            if (parser.nextToken() != null) {
                throw error("text follows the JSON object");
            }
            return root;
        } catch (JsonProcessingException e) {
            String problem = String.valueOf(e.getOriginalMessage());
            boolean cut = e instanceof JsonEOFException || problem.contains("end-of-input");
            // What follows these words is advice for programmers.
            throw error(
                    cut
                            ? "the JSON is cut short"
                            : "bad JSON: "
                                    + problem.split(",? \\(?(for \\w+ starting|from `)|: (enable|was expecting)", 2)[
                                            0]);
        }
    }

    private Json fill(Json json, int depth) throws IOException {
        load.reserve(BYTES_PER_VALUE, "its JSON so far");
        JsonToken token = parser.currentToken();
        if (token.isStructStart() && depth > Json.MAX_NESTING) {
            throw error("over the limit of " + Json.MAX_NESTING + " for nesting in JSON");
        }
        if (token == JsonToken.START_OBJECT) {
            List<Json> members = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                Json member = new Json(json, names.computeIfAbsent(parser.currentName(), name -> name));
                parser.nextToken();
                members.add(fill(member, depth + 1));
            }
            json.setMembers(members);
        } else if (token == JsonToken.START_ARRAY) {
            List<Json> elements = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                elements.add(fill(new Json(json, elements.size()), depth + 1));
            }
            json.setElements(elements);
        } else if (token.isNumeric()) {
            json.set(parser.getDoubleValue());
        } else if (token.isBoolean()) {
            json.set(parser.getBooleanValue());
        } else if (token == JsonToken.VALUE_STRING) {
            json.set(parser.getText());
        }
        return json;
    }

    private InputException error(String problem) {
        return load.error(
                "line " + parser.currentLocation().getLineNr() + ", column "
                        + parser.currentLocation().getColumnNr(),
                problem);
    }
}
