package io.spanlight.fuzz.cases;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.exc.InvalidNullException;
import com.fasterxml.jackson.databind.exc.InvalidTypeIdException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import com.fasterxml.jackson.databind.node.IntNode;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.FileAccess;
import io.spanlight.input.internal.Text;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A replay file: one case, with a note of what was wrong with it. Only the case is needed to run it.
 *
 * @param found the check that failed, what it saw, and where the case came from
 */
@JsonPropertyOrder({"version", "found", "case"})
public record Replay(
        int version,
        @Omissible @Nullable String found,
        @JsonProperty("case") FuzzCase fuzzCase) {
    public static final int VERSION = 1;

    public static Replay of(FuzzCase fuzzCase, String found) {
        return new Replay(VERSION, found, fuzzCase);
    }

    public static Replay read(Path file) throws InputException {
        return parse(
                file.toString(), Text.decode(new FileAccess(null).open(file).readAll()));
    }

    /** Reads a replay file's text; {@code name} stands for it in messages. */
    public static Replay parse(String name, String text) throws InputException {
        try {
            // The version comes first: a later one may have keys that this one would stumble over.
            JsonNode tree = CaseJson.MAPPER.readTree(text);
            if (!tree.has("case") || !tree.has("version")) {
                throw new InputException(name, "not a replay file, which has a \"version\" and a \"case\"");
            }
            if (!tree.path("version").equals(IntNode.valueOf(VERSION))) {
                throw new InputException(
                        name, "version", "this Spanlight reads version " + VERSION + ", not " + tree.path("version"));
            }
            // From the text again, since a float that passes through a double can round differently.
            Replay replay = CaseJson.MAPPER.readValue(text, Replay.class);
            replay.fuzzCase.validate();
            return replay;
        } catch (JsonMappingException e) {
            throw new InputException(name, place(e), problem(e));
        } catch (JsonProcessingException e) {
            throw new InputException(name, line(e), "not valid JSON, or cut short");
        } catch (IllegalArgumentException e) {
            throw new InputException(name, "case", String.valueOf(e.getMessage()));
        }
    }

    public String toJson() {
        var printer = new DefaultPrettyPrinter(
                        Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                .withObjectIndenter(new DefaultIndenter("  ", "\n"));
        try {
            return CaseJson.MAPPER.writer(printer).writeValueAsString(this) + "\n";
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String line(JsonProcessingException e) {
        return e.getLocation() == null ? "" : "line " + e.getLocation().getLineNr();
    }

    private static String place(JsonMappingException e) {
        String path = e.getPath().stream()
                .map(step -> step.getFieldName() == null ? "[" + step.getIndex() + "]" : "." + step.getFieldName())
                .collect(Collectors.joining());
        return path.isEmpty() ? line(e) : path.substring(1);
    }

    private static String problem(JsonMappingException e) {
        return switch (e) {
            case UnrecognizedPropertyException _ -> "unknown key";
            case InvalidNullException _ -> "missing";
            case InvalidTypeIdException _ -> "\"kind\" must be \"span\" or \"scene\"";
            case ValueInstantiationException _
            when e.getCause() != null -> String.valueOf(e.getCause().getMessage());
            default -> "not a value that this key can have";
        };
    }
}
