package io.spanlight.cli;

import io.spanlight.output.Raster;
import io.spanlight.render.Frame;
import java.util.List;

/** What {@code render} can write besides the picture. */
enum DataChannel {
    LINEAR(Frame.Channel.LINEAR),
    DEPTH(Frame.Channel.DEPTH),
    NORMALS(Frame.Channel.NORMALS),
    IDS(Frame.Channel.IDS),
    TRIANGLES(Frame.Channel.TRIANGLES),
    UVS(Frame.Channel.UVS);

    enum Format {
        EXR,
        NPY
    }

    final Frame.Channel source;

    DataChannel(Frame.Channel source) {
        this.source = source;
    }

    Raster raster(Frame frame, Format format) {
        return switch (this) {
            // OpenEXR's colours are premultiplied by definition.
            case LINEAR -> floats(frame, frame.linear(), List.of("R", "G", "B", "A"), format == Format.EXR);
            case DEPTH -> floats(frame, frame.depth(), List.of("Z"), false);
            case NORMALS -> floats(frame, frame.normals(), List.of("R", "G", "B"), false);
            case IDS -> integers(frame, frame.ids());
            case TRIANGLES -> integers(frame, frame.triangles());
            case UVS -> floats(frame, frame.uvs(), List.of("R", "G"), false);
        };
    }

    /** The frame's own array for it. */
    Object array(Frame frame) {
        return switch (this) {
            case LINEAR -> frame.linear();
            case DEPTH -> frame.depth();
            case NORMALS -> frame.normals();
            case IDS -> frame.ids();
            case TRIANGLES -> frame.triangles();
            case UVS -> frame.uvs();
        };
    }

    private static Raster integers(Frame frame, int[] samples) {
        return new Raster(
                frame.width(), frame.height(), List.of("Y"), true, (x, y, _) -> samples[y * frame.width() + x]);
    }

    private static Raster floats(Frame frame, float[] samples, List<String> channels, boolean premultiply) {
        return new Raster(frame.width(), frame.height(), channels, false, (x, y, channel) -> {
            int pixel = (y * frame.width() + x) * channels.size();
            float alpha = premultiply && channel < 3 ? samples[pixel + 3] : 1;
            return Float.floatToRawIntBits(samples[pixel + channel] * alpha);
        });
    }
}
