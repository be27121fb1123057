package io.spanlight.model;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.Source;
import io.spanlight.input.internal.Text;
import io.spanlight.model.stl.StlReader;
import java.util.Locale;
import java.util.Optional;

/** Tells a file's format: by its content where that is certain, then by its name, then by a guess. */
final class FormatDetector {
    private FormatDetector() {}

    static ModelFormat detect(Source source) throws InputException {
        if (source.size() == 0) {
            throw new InputException(source.name(), "nothing to draw: the file is empty");
        }
        byte[] head = source.head(4096);
        String text = Text.decode(head).stripLeading().toLowerCase(Locale.ROOT);
        Optional<ModelFormat> named = ModelFormat.ofFileName(source.name());
        if (text.startsWith("gltf\2\0\0\0")) {
            return ModelFormat.GLTF;
        } else if (StlReader.hasBinarySize(head, source.size())) {
            return ModelFormat.STL;
        } else if (text.startsWith("ply") && text.contains("format") && text.contains("element")) {
            return ModelFormat.PLY;
        } else if (text.startsWith("solid") && text.contains("facet")) {
            return ModelFormat.STL;
        } else if (text.startsWith("version https://git-lfs")) {
            throw new InputException(source.name(), "a Git LFS pointer, not the model; run `git lfs pull`");
        } else if (named.isPresent()) {
            return named.get();
        } else if (text.startsWith("{")) {
            return ModelFormat.GLTF;
        } else if (text.startsWith("#") || text.lines().anyMatch(line -> line.matches("(?s)\\s*+(v|mtllib)\\s.*"))) {
            return ModelFormat.OBJ;
        }
        throw new InputException(source.name(), "not an OBJ, STL, PLY, glTF or GLB file");
    }
}
