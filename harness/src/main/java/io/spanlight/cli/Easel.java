package io.spanlight.cli;

import io.spanlight.Backend;
import io.spanlight.render.Frame;
import io.spanlight.render.Renderer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps a renderer and a frame from one job to the next, for as long as the jobs ask for the same. For one thread. */
public final class Easel implements AutoCloseable {
    private @Nullable Renderer renderer;
    private Backend backend = Backend.AUTO;
    private int threads;

    private @Nullable Frame frame;
    private Converters.@Nullable Region region;
    private List<Frame.Channel> channels = List.of();

    Renderer renderer(Backend backend, int threads) {
        if (renderer == null || backend != this.backend || threads != this.threads) {
            closeRenderer();
            this.backend = backend;
            this.threads = threads;
            renderer = Renderer.builder().backend(backend).threads(threads).build();
        }
        return renderer;
    }

    /** A frame for a whole picture, or for a region of that size. */
    Frame frame(int width, int height, Converters.@Nullable Region region, List<Frame.Channel> channels) {
        if (frame == null
                || frame.width() != width
                || frame.height() != height
                || region != null
                || this.region != null
                || !channels.equals(this.channels)) {
            frame = null;
            this.region = region;
            this.channels = channels;
            Frame.Channel[] wanted = channels.toArray(new Frame.Channel[0]);
            frame = region == null
                    ? Frame.of(width, height, wanted)
                    : Frame.ofRegion(region.x(), region.y(), width, height, wanted);
        }
        return frame;
    }

    /** Frees the renderer and the frame. A later job gets new ones. */
    public void release() {
        frame = null;
        closeRenderer();
    }

    @Override
    public void close() {
        release();
    }

    private void closeRenderer() {
        if (renderer != null) {
            renderer.close();
            renderer = null;
        }
    }
}
