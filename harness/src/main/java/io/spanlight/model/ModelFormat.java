package io.spanlight.model;

import java.util.Locale;
import java.util.Optional;

/** A file format for models. Later versions may add more. */
public enum ModelFormat {
    /** Wavefront OBJ, with materials in MTL files. */
    OBJ,
    /** STL, text or binary. */
    STL,
    /** The Stanford polygon format, text or binary. */
    PLY,
    /** glTF 2.0, as JSON or as GLB. */
    GLTF;

    /**
     * Tells the format from a file's extension, in any letter case.
     *
     * @param name a file's name or path
     * @return the format, or empty if the extension is not a model's
     */
    public static Optional<ModelFormat> ofFileName(String name) {
        return switch (name.substring(Math.max(0, name.lastIndexOf('.'))).toLowerCase(Locale.ROOT)) {
            case ".obj" -> Optional.of(OBJ);
            case ".stl" -> Optional.of(STL);
            case ".ply" -> Optional.of(PLY);
            case ".gltf", ".glb" -> Optional.of(GLTF);
            default -> Optional.empty();
        };
    }
}
