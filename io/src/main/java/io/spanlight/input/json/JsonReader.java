package io.spanlight.input.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.Memory;
import io.spanlight.input.internal.Source;
import io.spanlight.input.internal.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Parses JSON in any encoding, with comments, trailing commas and numbers like .5, and accounts for the tree's memory as
 * it grows. Jackson's own tree keeps no line numbers, and is slow to start.
 */
public final class JsonReader {
    public static final int MAX_NESTING = 200;
    public static final String BACKSLASH_ADVICE = "a backslash in text must be doubled; paths may use / on any system";

    private static final int BYTES_PER_VALUE = 96;

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private final String file;
    private final Memory memory;
    private final JsonParser parser;

    /** One copy of each name, since a large file repeats the same few. */
    private final Map<String, String> names = new HashMap<>();

    private JsonReader(String file, Memory memory, JsonParser parser) {
        this.file = file;
        this.memory = memory;
        this.parser = parser;
    }

    /** Reads what a person typed, where a line break in a text means that a quote was left open. */
    public static Json readTyped(byte[] bytes, String file) throws InputException {
        return read(Text.decode(bytes), file, new Memory(file), false);
    }

    /** Reads what an exporter wrote: some leave control characters in names, and pad with zeros. */
    public static Json readExported(byte[] bytes, String file, Memory memory) throws InputException {
        return read(Text.decode(bytes).replace('\0', ' '), file, memory, true);
    }

    private static Json read(String text, String file, Memory memory, boolean rawControls) throws InputException {
        try (JsonParser parser = FACTORY.createParser(text)) {
            parser.configure(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS.mappedFeature(), rawControls);
            return new JsonReader(file, memory, parser).document();
        } catch (IOException e) {
            throw Source.failure(file, e);
        }
    }

    private Json document() throws IOException {
        try {
            if (parser.nextToken() == null) {
                throw new InputException(file, "the file is empty");
            }
            Json root = fill(begin(null, file, -1), 1);
            if (parser.nextToken() != null) {
                throw error(parser.currentTokenLocation(), "more text follows the end of the JSON");
            }
            return root;
        } catch (JsonProcessingException e) {
            JsonLocation place = e.getLocation() == null ? parser.currentLocation() : e.getLocation();
            throw error(place, withoutJargon(String.valueOf(e.getOriginalMessage())));
        }
    }

    private Json begin(@Nullable Json parent, String key, int index) throws InputException {
        memory.reserve(BYTES_PER_VALUE, "its JSON so far");
        JsonLocation start = parser.currentTokenLocation();
        return new Json(parent, key, index, start.getLineNr(), start.getColumnNr());
    }

    private Json fill(Json json, int depth) throws IOException {
        if (parser.currentToken().isStructStart() && depth > MAX_NESTING) {
            throw error(parser.currentTokenLocation(), "nested deeper than the limit of " + MAX_NESTING);
        }
        switch (parser.currentToken()) {
            case START_OBJECT -> {
                List<Json> members = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_OBJECT) {
                    Json member = begin(json, names.computeIfAbsent(parser.currentName(), name -> name), -1);
                    parser.nextToken();
                    members.add(fill(member, depth + 1));
                }
                json.setMembers(members);
            }
            case START_ARRAY -> {
                List<Json> elements = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    elements.add(fill(begin(json, "", elements.size()), depth + 1));
                }
                json.setElements(elements);
            }
            case VALUE_STRING -> json.setScalar(parser.getText());
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> json.setScalar(parser.getDoubleValue());
            case VALUE_TRUE, VALUE_FALSE -> json.setScalar(parser.getBooleanValue());
            case VALUE_NULL -> json.setScalar(null);
            default -> throw error(parser.currentTokenLocation(), "not valid JSON: a value is missing");
        }
        return json;
    }

    /** Jackson's messages go on to name its own classes and settings. */
    private static String withoutJargon(String message) {
        if (message.startsWith("Unexpected end-of-input")) {
            return "cut short: the file ends before its last bracket, quote or comment does";
        } else if (message.contains("character escape")) {
            return BACKSLASH_ADVICE;
        } else if (message.contains("expecting double-quote") || message.contains("code 822")) {
            return "expected a key or text in straight double quotes (\")";
        } else if (message.startsWith("Illegal unquoted character")) {
            return "a text runs into a line break or a tab; is its closing quote missing?";
        }
        return "not valid JSON: "
                + message.replaceAll(
                                "(?s)(: enable `|, from `| \\(for \\w+ starting| \\(consider enabling| \\(JSON String).*",
                                "")
                        .replaceAll(" \\(code [^)]*\\)", "");
    }

    private InputException error(JsonLocation place, String problem) {
        return new InputException(file, Json.place(place.getLineNr(), place.getColumnNr()), problem);
    }
}
