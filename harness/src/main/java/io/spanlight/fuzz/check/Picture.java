package io.spanlight.fuzz.check;

import io.spanlight.render.Frame;
import io.spanlight.render.Scene;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;

/** A frame, and the name of what drew it. Pixels are numbered row by row. */
final class Picture {
    private static final Frame.Channel[] ALL = {
        Frame.Channel.LINEAR,
        Frame.Channel.DEPTH,
        Frame.Channel.NORMALS,
        Frame.Channel.IDS,
        Frame.Channel.TRIANGLES,
        Frame.Channel.UVS
    };

    final String name;
    final Frame frame;
    private final boolean pixelsAlone;

    private Picture(String name, Frame frame, boolean pixelsAlone) {
        this.name = name;
        this.frame = frame;
        this.pixelsAlone = pixelsAlone;
    }

    static Picture whole(String name, Scene scene) {
        return new Picture(name, Frame.of(scene.width(), scene.height(), ALL), false);
    }

    static Picture rectangle(int x, int y, int width, int height) {
        return new Picture("the rectangle", Frame.ofRegion(x, y, width, height, ALL), false);
    }

    static Picture pixelsAlone(Scene scene) {
        return new Picture("a frame of pixels alone", Frame.of(scene.width(), scene.height()), true);
    }

    int width() {
        return frame.width();
    }

    int height() {
        return frame.height();
    }

    int argb(int pixel) {
        return frame.argb()[pixel];
    }

    /** Red, green, blue or alpha in linear light. */
    float linear(int pixel, int channel) {
        return frame.linear()[4 * pixel + channel];
    }

    /** The pixel of a whole picture that lies where this one's does. */
    int pixelIn(Picture whole, int pixel) {
        return (frame.y() + pixel / width()) * whole.width() + frame.x() + pixel % width();
    }

    boolean sameBits(int pixel, Picture whole) {
        int other = pixelIn(whole, pixel);
        return argb(pixel) == whole.argb(other)
                && frame.ids()[pixel] == whole.frame.ids()[other]
                && frame.triangles()[pixel] == whole.frame.triangles()[other]
                && same(frame.uvs(), pixel, whole.frame.uvs(), other, 2)
                && same(frame.linear(), pixel, whole.frame.linear(), other, 4)
                && same(frame.depth(), pixel, whole.frame.depth(), other, 1)
                && same(frame.normals(), pixel, whole.frame.normals(), other, 3);
    }

    boolean showsAnything() {
        return Arrays.stream(frame.ids()).anyMatch(id -> id != 0);
    }

    int digest() {
        return Objects.hash(
                Arrays.hashCode(frame.argb()),
                Arrays.hashCode(frame.linear()),
                Arrays.hashCode(frame.depth()),
                Arrays.hashCode(frame.normals()),
                Arrays.hashCode(frame.ids()),
                Arrays.hashCode(frame.triangles()),
                Arrays.hashCode(frame.uvs()));
    }

    String describe(int pixel) {
        String argb = name + " has argb " + HexFormat.of().toHexDigits(argb(pixel));
        if (pixelsAlone) {
            return argb;
        }
        return argb + ", linear " + Arrays.toString(Arrays.copyOfRange(frame.linear(), 4 * pixel, 4 * pixel + 4))
                + ", depth " + frame.depth()[pixel]
                + ", normal " + Arrays.toString(Arrays.copyOfRange(frame.normals(), 3 * pixel, 3 * pixel + 3))
                + ", id " + frame.ids()[pixel] + ", triangle " + frame.triangles()[pixel]
                + ", uv " + Arrays.toString(Arrays.copyOfRange(frame.uvs(), 2 * pixel, 2 * pixel + 2));
    }

    private static boolean same(float[] a, int pixel, float[] b, int other, int size) {
        return Arrays.equals(a, size * pixel, size * (pixel + 1), b, size * other, size * (other + 1));
    }
}
