package io.spanlight.model.stl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.model.geometry.Channel;
import io.spanlight.model.geometry.Faces;
import io.spanlight.model.geometry.Vertices;
import io.spanlight.model.load.Surfaces;
import io.spanlight.render.Surface;
import org.jspecify.annotations.Nullable;

/**
 * The colours in a binary STL file's attribute bytes, five bits to a channel. VisCAM and SolidView put blue lowest, and
 * set the top bit where a face has a colour. Magics puts red lowest, sets the top bit where a face has the part's colour,
 * and gives that in the header.
 */
final class FaceColors {
    private static final int TOP_BIT = 0x8000;
    private static final int HEADER_TEXT = 80;

    private final char[] attributes;
    private final boolean magics;
    private final Rgb part;

    FaceColors(byte[] head, int faces) {
        String header = new String(head, 0, HEADER_TEXT, ISO_8859_1);
        int stated = header.indexOf("COLOR=");
        int at = stated + "COLOR=".length();
        attributes = new char[faces];
        magics = stated >= 0 && at + 3 <= HEADER_TEXT;
        part = magics
                ? Rgb.fromSrgb(header.charAt(at) << 16 | header.charAt(at + 1) << 8 | header.charAt(at + 2))
                : Material.DEFAULT.diffuse();
    }

    void set(int face, char attribute) {
        attributes[face] = attribute;
    }

    /** Gives the faces their colours, if those differ, and returns the surface to go with them. */
    Surface paint(Faces faces, Vertices vertices) {
        int first = attributes.length == 0 ? 0 : attributes[0];
        boolean alike = true;
        for (int face = 1; alike && face < attributes.length; face++) {
            alike = attributes[face] == first || !(hasOwn(first) || hasOwn(attributes[face]));
        }
        if (alike) {
            // Zero throughout is a writer that knows no face colours, and not a black part.
            return Surface.of(Material.DEFAULT.withDiffuse(first == 0 ? part : color(first)));
        }
        @Nullable Rgb[] known = new Rgb[2 * TOP_BIT];
        faces.attachAll(Channel.COLOR, corner -> attributes[corner / 3]);
        vertices.perCorner(Channel.COLOR, (attribute, channel) -> {
            Rgb color = known[attribute];
            if (color == null) {
                color = color(attribute);
                known[attribute] = color;
            }
            return channel == 0 ? color.r() : channel == 1 ? color.g() : channel == 2 ? color.b() : 1;
        });
        return Surfaces.plain(true);
    }

    private boolean hasOwn(int attribute) {
        return (attribute >= TOP_BIT) != magics;
    }

    private Rgb color(int attribute) {
        int low = level(attribute);
        int high = level(attribute >> 10);
        return hasOwn(attribute)
                ? Rgb.fromSrgb(level(attribute >> 5) << 8 | (magics ? low << 16 | high : high << 16 | low))
                : part;
    }

    private static int level(int bits) {
        return ((bits & 31) * 255 + 15) / 31;
    }
}
