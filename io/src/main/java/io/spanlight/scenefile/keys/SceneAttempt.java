package io.spanlight.scenefile.keys;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.Text;
import io.spanlight.input.json.Json;
import io.spanlight.input.json.JsonReader;
import java.util.List;
import java.util.regex.Pattern;

/** Tells a scene file, however faulty, from JSON of another kind. */
public final class SceneAttempt {
    /** A telling key, in quotes of any kind or in none. */
    private static final Pattern KEY =
            Pattern.compile("(?i)\"objects\"|\\b(objects|camera|lights)[\"'\u201d\u2019]?\\s*+[:=]");

    private SceneAttempt() {}

    /** Whether whoever wrote these bytes plainly meant a scene. */
    public static boolean isOne(byte[] bytes, String file) {
        try {
            Json root = JsonReader.readTyped(bytes, file);
            return (root.isObject() && hasSceneKeys(root)) || holdsObjects(root);
        } catch (InputException notJson) {
            return KEY.matcher(Text.decode(bytes)).find();
        }
    }

    private static boolean hasSceneKeys(Json root) throws InputException {
        List<String> keys = root.members().stream().map(Json::key).toList();
        return keys.stream().anyMatch("objects"::equalsIgnoreCase)
                || (SceneKeys.TABLE.keys().containsAll(keys) && (keys.contains("camera") || keys.contains("lights")));
    }

    /** Finds the list of objects under a misspelt key, or at the wrong depth. */
    private static boolean holdsObjects(Json json) throws InputException {
        for (Json child : json.isObject() ? json.members() : json.isList() ? json.list() : List.<Json>of()) {
            if ((Spelling.isNear(child.key(), "objects") && describesObject(child)) || holdsObjects(child)) {
                return true;
            }
        }
        return false;
    }

    private static boolean describesObject(Json json) throws InputException {
        Json first = json.isList() && !json.list().isEmpty() ? json.list().getFirst() : json;
        return first.isObject()
                && (first.get("shape").isText() || first.get("model").isText());
    }
}
