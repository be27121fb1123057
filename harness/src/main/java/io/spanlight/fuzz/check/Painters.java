package io.spanlight.fuzz.check;

import io.spanlight.Backend;
import io.spanlight.render.Frame;
import io.spanlight.render.Renderer;
import io.spanlight.render.Scene;
import java.util.HashMap;
import java.util.Map;

/** One renderer for each backend and number of threads, made when it is first needed. */
public class Painters implements AutoCloseable {
    public record Painter(Backend backend, int threads) {
        public String name() {
            return Subject.nameOf(backend) + (threads == 1 ? "" : " on " + threads + " threads");
        }
    }

    private final Map<Painter, Renderer> renderers = new HashMap<>();

    /** Draws a scene, and returns the heap bytes that this thread allocated for it. */
    public long paint(Painter painter, Scene scene, Frame frame) throws Violation {
        Renderer renderer = rendererOf(painter);
        return Allocation.during(painter.name(), () -> renderer.render(scene, frame));
    }

    Renderer rendererOf(Painter painter) {
        return renderers.computeIfAbsent(
                painter,
                _ -> Renderer.builder()
                        .backend(painter.backend)
                        .threads(painter.threads)
                        .build());
    }

    @Override
    public void close() {
        renderers.values().forEach(Renderer::close);
    }
}
