package io.spanlight.model.format;

import io.spanlight.Vec3;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.FileNames;
import io.spanlight.input.internal.Source;
import io.spanlight.input.internal.Text;
import io.spanlight.model.stl.StlReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What an input can be: one of the model formats, or a scene file. */
public enum Format {
    OBJ,
    STL,
    PLY,
    GLTF,
    THREE_MF,
    SCENE;

    private static final int HEAD_BYTES = 4096;

    private static final List<String> GLTF_KEYS =
            List.of("asset", "accessors", "buffers", "bufferviews", "images", "materials", "meshes", "nodes", "scenes");

    /** The name that the API and the command line give. */
    public String label() {
        return this == THREE_MF ? "3mf" : Text.nameOf(this);
    }

    /** The format that has a {@link #label}. */
    public static Format ofLabel(String label) {
        for (Format format : values()) {
            if (format.label().equals(label)) {
                return format;
            }
        }
        throw new IllegalArgumentException(label);
    }

    /** The direction that is up by the format's custom. */
    public Vec3 up() {
        return this == STL || this == THREE_MF ? new Vec3(0, 0, 1) : new Vec3(0, 1, 0);
    }

    /** The format that a file's extension stands for, if any. */
    public static @Nullable Format ofName(String name) {
        return switch (FileNames.extension(FileNames.withoutGz(name))) {
            case ".obj" -> OBJ;
            case ".stl" -> STL;
            case ".ply" -> PLY;
            case ".gltf", ".glb", ".vrm" -> GLTF;
            case ".3mf" -> THREE_MF;
            case ".json" -> FileNames.withoutGz(name).equals(name) ? SCENE : null;
            default -> null;
        };
    }

    /** Tells a file's format: by its content where that is certain, then by its name, then by a guess. */
    public static Format of(Source source) throws InputException {
        if (source.size() == 0) {
            throw new InputException(source.name(), "nothing to draw: the file is empty");
        }
        byte[] head = source.head(HEAD_BYTES);
        // First, since decoding binary as text takes a new JVM several milliseconds.
        if (new String(head, StandardCharsets.ISO_8859_1).startsWith("glTF\2\0\0\0")) {
            return GLTF;
        }
        String text = Text.decode(head).stripLeading().toLowerCase(Locale.ROOT);
        Format named = ofName(source.name());
        String foreign = ForeignFormats.refusal(source.name());
        if (StlReader.hasBinarySize(head, source.size())) {
            return STL;
        } else if (text.startsWith("pk\3\4")) {
            return THREE_MF;
        } else if (text.startsWith("ply") && text.contains("format") && text.contains("element")) {
            return PLY;
        } else if (text.startsWith("solid") && text.contains("facet")) {
            return STL;
        } else if (text.startsWith("version https://git-lfs")) {
            throw new InputException(source.name(), "a Git LFS pointer, not the file itself; run `git lfs pull`");
        } else if (text.startsWith("<!doctype html") || text.startsWith("<html")) {
            throw new InputException(source.name(), "a web page, as a failed download leaves, and not the file itself");
        } else if (foreign != null) {
            throw new InputException(source.name(), foreign);
        } else if (named == GLTF && !text.startsWith("gltf") && !startsAsJson(text)) {
            throw new InputException(source.name(), "not a glTF file: it starts neither as GLB nor as JSON does");
        } else if (named != null && named != SCENE) {
            return named;
        } else if (named == SCENE || startsAsJson(text) || text.contains("\"objects\"")) {
            return isGltf(text) ? GLTF : SCENE;
        } else if (text.startsWith("#") || text.lines().anyMatch(line -> line.matches("(?s)\\s*+(v|mtllib)\\s.*"))) {
            return OBJ;
        }
        throw new InputException(source.name(), "not an OBJ, STL, PLY, glTF, GLB or 3MF file");
    }

    private static boolean startsAsJson(String text) {
        return text.startsWith("{") || text.startsWith("/");
    }

    private static boolean isGltf(String json) {
        boolean found = false;
        for (String key : GLTF_KEYS) {
            found |= json.contains('"' + key + '"');
        }
        return found && !json.contains("\"objects\"");
    }
}
