package io.spanlight.render;

import io.spanlight.Backend;
import io.spanlight.Limits;
import io.spanlight.internal.pipeline.Target;
import io.spanlight.internal.value.Check;
import io.spanlight.internal.value.Fields;
import io.spanlight.internal.work.Stopwatch;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The pixels of a picture, or of a rectangle of one, row by row from the top.
 *
 * <p>The arrays are the frame's own and not copies: drawing into it again overwrites them. A frame is for one thread at a time.
 *
 * <p>Depth, normals, ids, triangles and UVs are never averaged. They describe the nearest surface at the pixel's centre or, with
 * antialiasing, at the sample just right of and below it. A blended surface counts wherever its alpha is above 0.
 */
public final class Frame {
    /** What a frame can hold besides 8-bit pixels. */
    public enum Channel {
        /** {@link Frame#linear}. */
        LINEAR,
        /** {@link Frame#depth}. */
        DEPTH,
        /** {@link Frame#normals}. */
        NORMALS,
        /** {@link Frame#ids}. */
        IDS,
        /** {@link Frame#stageNanos}, which slows the frame a little. */
        TIMING,
        /** {@link Frame#triangles}. */
        TRIANGLES,
        /** {@link Frame#uvs}. */
        UVS
    }

    final Target target;
    final boolean whole;
    private final List<Channel> channels;
    Backend backend = Backend.AUTO;

    private Frame(int x, int y, int width, int height, boolean whole, Channel[] channels) {
        Check.sides("picture", width, height);
        Check.between("x", x, 0, Limits.MAX_SIDE - 1);
        Check.between("y", y, 0, Limits.MAX_SIDE - 1);
        List<Channel> wanted = List.of(channels);
        int pixels = width * height;
        this.whole = whole;
        this.channels = wanted;
        this.target = new Target(x, y, width, height);
        target.linear = new float[wanted.contains(Channel.LINEAR) ? 4 * pixels : 0];
        target.depth = new float[wanted.contains(Channel.DEPTH) ? pixels : 0];
        target.normals = new float[wanted.contains(Channel.NORMALS) ? 3 * pixels : 0];
        target.ids = new int[wanted.contains(Channel.IDS) ? pixels : 0];
        target.triangles = new int[wanted.contains(Channel.TRIANGLES) ? pixels : 0];
        target.uvs = new float[wanted.contains(Channel.UVS) ? 2 * pixels : 0];
        target.stageNanos = new long[wanted.contains(Channel.TIMING) ? Stopwatch.STAGES.size() : 0];
    }

    /**
     * {@return a frame for whole pictures of this size}
     *
     * @param width in pixels
     * @param height in pixels
     * @param channels what it holds besides 8-bit pixels
     */
    public static Frame of(int width, int height, Channel... channels) {
        return new Frame(0, 0, width, height, true, channels);
    }

    /**
     * {@return a frame for a rectangle of a picture, which gets the same bits as that part of the whole}
     *
     * @param x its left column
     * @param y its top row
     * @param width in pixels
     * @param height in pixels
     * @param channels what it holds besides 8-bit pixels
     */
    public static Frame ofRegion(int x, int y, int width, int height, Channel... channels) {
        return new Frame(x, y, width, height, false, channels);
    }

    /** {@return the picture's column that is this frame's first} */
    public int x() {
        return target.x;
    }

    /** {@return the picture's row that is this frame's first} */
    public int y() {
        return target.y;
    }

    /** {@return the width in pixels} */
    public int width() {
        return target.width;
    }

    /** {@return the height in pixels} */
    public int height() {
        return target.height;
    }

    /** {@return {@code 0xAARRGGBB} for each pixel, with straight alpha, as in {@code BufferedImage.TYPE_INT_ARGB}} */
    public int[] argb() {
        return target.argb;
    }

    /** {@return red, green, blue and straight alpha for each pixel, in linear light and unclamped} */
    public float[] linear() {
        require(target.linear.length, Channel.LINEAR);
        return target.linear;
    }

    /** {@return each pixel's distance along the camera's axis in scene units, or infinity for the background} */
    public float[] depth() {
        require(target.depth.length, Channel.DEPTH);
        return target.depth;
    }

    /** {@return x, y and z of each pixel's unit shading normal in scene space, or zeros for the background} */
    public float[] normals() {
        require(target.normals.length, Channel.NORMALS);
        return target.normals;
    }

    /** {@return each pixel's {@linkplain Instance#withId instance id}, or 0 for the background} */
    public int[] ids() {
        require(target.ids.length, Channel.IDS);
        return target.ids;
    }

    /**
     * {@return the {@linkplain Mesh.Builder#numbers number} of each pixel's triangle, line or point, or −1 for the
     * background} {@link #ids} says which instance it belongs to.
     */
    public int[] triangles() {
        require(target.triangles.length, Channel.TRIANGLES);
        return target.triangles;
    }

    /** {@return u and v of each pixel as its mesh has them, not wrapped, or zeros where there are none} */
    public float[] uvs() {
        require(target.uvs.length, Channel.UVS);
        return target.uvs;
    }

    /**
     * {@return the time that each stage of the last drawing took, summed over threads, in pipeline order; the names are
     * for people and may change}
     */
    public Map<String, Long> stageNanos() {
        require(target.stageNanos.length, Channel.TIMING);
        Map<String, Long> times = new LinkedHashMap<>();
        for (int stage = 0; stage < target.stageNanos.length; stage++) {
            times.put(Stopwatch.STAGES.get(stage), target.stageNanos[stage]);
        }
        return Collections.unmodifiableMap(times);
    }

    /**
     * {@return the backend that last drew it: {@link Backend#SIMD} only if every stage was, and {@link Backend#AUTO} if
     * none has}
     */
    public Backend backend() {
        return backend;
    }

    @Override
    public String toString() {
        return "Frame"
                + new Fields()
                        .and("width", width())
                        .and("height", height())
                        .and("x", whole ? null : x())
                        .and("y", whole ? null : y())
                        .and("channels", channels)
                        .and("backend", backend);
    }

    private static void require(int length, Channel channel) {
        if (length == 0) {
            throw new IllegalStateException("this frame was made without Channel." + channel);
        }
    }
}
