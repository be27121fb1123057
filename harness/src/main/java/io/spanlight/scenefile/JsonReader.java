package io.spanlight.scenefile;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.Source;
import io.spanlight.input.internal.Text;
import io.spanlight.scenefile.JsonValue.Kind;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads JSON as people type it: any encoding, comments, trailing commas, and numbers like .5. */
final class JsonReader {
    static final String BACKSLASH_ADVICE = "a backslash in text must be doubled; paths may use / on any system";

    private static final int MAX_NESTING = 200;
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_YAML_COMMENTS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS)
            .enable(JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS)
            .enable(JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .build();

    private final String file;
    private final JsonParser parser;

    private JsonReader(String file, JsonParser parser) {
        this.file = file;
        this.parser = parser;
    }

    static JsonValue read(Source source) throws InputException {
        String text = Text.decode(source.readAll());
        try (JsonParser parser = JSON.createParser(text)) {
            return new JsonReader(source.name(), parser).document();
        } catch (IOException e) {
            throw Source.failure(source.name(), e);
        }
    }

    private JsonValue document() throws IOException {
        try {
            if (parser.nextToken() == null) {
                throw new InputException(file, "the file is empty");
            }
            JsonValue root = value(null, file, parser.currentTokenLocation(), 1);
            if (parser.nextToken() != null) {
                throw error(parser.currentTokenLocation(), "more text follows the end of the scene");
            }
            return root;
        } catch (JsonProcessingException e) {
            JsonLocation place = e.getLocation() == null ? parser.currentLocation() : e.getLocation();
            if (e.getOriginalMessage().startsWith("Unexpected end-of-input")) {
                throw error(place, "the file ends before its last bracket, quote or comment does");
            }
            throw error(place, "not valid JSON: " + withoutJargon(e.getOriginalMessage()));
        }
    }

    private JsonValue value(@Nullable JsonValue parent, String key, JsonLocation start, int depth) throws IOException {
        Kind kind = switch (parser.currentToken()) {
            case START_OBJECT -> Kind.OBJECT;
            case START_ARRAY -> Kind.ARRAY;
            case VALUE_STRING -> Kind.STRING;
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> Kind.NUMBER;
            case VALUE_TRUE -> Kind.TRUE;
            case VALUE_FALSE -> Kind.FALSE;
            case VALUE_NULL -> Kind.NULL;
            default -> throw error(start, "not valid JSON: a value is missing");
        };
        String text = kind == Kind.STRING ? parser.getText() : "";
        double number = kind == Kind.NUMBER ? parser.getDoubleValue() : 0;
        var value = new JsonValue(parent, key, start.getLineNr(), start.getColumnNr(), kind, text, number);
        if (kind == Kind.OBJECT || kind == Kind.ARRAY) {
            if (depth > MAX_NESTING) {
                throw error(start, "nested deeper than the limit of " + MAX_NESTING);
            }
            while (!parser.nextToken().isStructEnd()) {
                JsonLocation place = parser.currentTokenLocation();
                String name = "";
                if (parser.hasToken(JsonToken.FIELD_NAME)) {
                    name = parser.currentName();
                    parser.nextToken();
                }
                value(value, name, place, depth + 1);
            }
        }
        return value;
    }

    /** Jackson's messages go on to name its own classes and settings. */
    private static String withoutJargon(String message) {
        if (message.contains("character escape")) {
            return BACKSLASH_ADVICE;
        }
        if (message.contains("expecting double-quote") || message.contains("code 822")) {
            return "expected a key or text in straight double quotes (\")";
        }
        return message.replaceAll("(?s)(: enable `|, from `| \\(for \\w+ starting| \\(consider enabling).*", "")
                .replaceAll(" \\(code [^)]*\\)", "");
    }

    private InputException error(JsonLocation place, String problem) {
        return new InputException(file, JsonValue.place(place.getLineNr(), Math.max(1, place.getColumnNr())), problem);
    }
}
