package io.spanlight.scenefile.keys;

import io.spanlight.reflectance.Reflectance;

/** The reflectances that files and the command line can name. */
public enum BuiltIn {
    PHONG,
    PBR,
    TOON,
    GOOCH;

    public Reflectance reflectance() {
        return switch (this) {
            case PHONG -> Reflectance.PHONG;
            case PBR -> Reflectance.PBR;
            case TOON -> Reflectance.TOON;
            case GOOCH -> Reflectance.GOOCH;
        };
    }
}
