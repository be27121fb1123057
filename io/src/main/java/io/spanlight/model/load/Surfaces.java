package io.spanlight.model.load;

import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.image.decode.Pixels;
import io.spanlight.render.Surface;
import java.util.Optional;
import java.util.stream.Stream;

/** What the formats' materials have in common. */
public final class Surfaces {
    private static final double BRIGHTEST = 1e9;

    private Surfaces() {}

    /** The surface of faces without a material: white under vertex colours, so that they show true. */
    public static Surface plain(boolean colored) {
        return Surface.of(colored ? Material.DEFAULT.withDiffuse(Rgb.WHITE) : Material.DEFAULT);
    }

    /** A colour from a file's numbers, brought into the range that a material accepts. */
    public static Rgb color(double r, double g, double b) {
        return new Rgb(Math.clamp(r, 0, BRIGHTEST), Math.clamp(g, 0, BRIGHTEST), Math.clamp(b, 0, BRIGHTEST));
    }

    static boolean hasMap(Surface surface) {
        return Stream.of(
                                surface.diffuseMap(),
                                surface.specularMap(),
                                surface.emissiveMap(),
                                surface.normalMap(),
                                surface.alphaMap())
                        .anyMatch(Optional::isPresent)
                || surface.material().parameters().stream().map(surface::map).anyMatch(Optional::isPresent);
    }

    /** Lets a diffuse map's alpha show, in a format that has no word for how. */
    public static Surface covered(Surface surface, Pixels.Coverage coverage) {
        return switch (coverage) {
            case OPAQUE -> surface;
            case CUT_OUT -> surface.withAlphaCutoff(0.5);
            case TRANSLUCENT -> surface.withBlend(true);
        };
    }
}
