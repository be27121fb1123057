package io.spanlight.cli;

import io.spanlight.image.Images;
import io.spanlight.model.ModelReader;
import io.spanlight.model.Studio;
import io.spanlight.render.Frame;
import io.spanlight.render.Renderer;
import io.spanlight.render.Scene;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;

/**
 * Gets the way from request to PNG compiled before it is needed, by going it with made-up models on a daemon thread. It
 * waits while a request is served, touches no file, and ends after a fixed amount of work.
 */
final class Rehearsal implements AutoCloseable {
    static final List<String> REQUEST = List.of("part.stl", "-o", "part.png", "--size", "640x480", "--view", "iso");

    private static final int ROUNDS = 25;
    private static final int PARSES_A_ROUND = 12;
    private static final int WIDTH = 640;
    private static final int HEIGHT = 480;

    private final PictureOptions options;
    private final Runnable parse;
    private final Thread thread;
    private boolean idle;

    Rehearsal(PictureOptions options, Runnable parse) {
        this.options = options;
        this.parse = parse;
        this.thread = Thread.ofPlatform().name("spanlight-rehearsal").daemon().start(this::run);
    }

    synchronized void setIdle(boolean idle) {
        this.idle = idle;
        notifyAll();
    }

    private synchronized void awaitIdle() throws InterruptedException {
        while (!idle) {
            wait();
        }
    }

    private void run() {
        try (Renderer renderer = Renderer.builder()
                .backend(options.backend)
                .threads(Math.min(2, options.threads))
                .build()) {
            awaitIdle();
            Map<String, byte[]> models = SampleModels.all();
            Frame frame = Frame.of(WIDTH, HEIGHT);
            for (int round = 0; round < ROUNDS; round++) {
                for (Map.Entry<String, byte[]> model : models.entrySet()) {
                    try (Arena arena = Arena.ofShared()) {
                        awaitIdle();
                        ModelReader reader =
                                ModelReader.create().withOwnReflectance().withArena(arena);
                        Scene scene = Studio.DEFAULT
                                .withSize(WIDTH, HEIGHT)
                                .scene(reader.read(model.getValue(), model.getKey()));
                        draw(renderer, scene, frame);
                    }
                }
                if (round == 1) {
                    // Textures and shadows.
                    draw(renderer, DemoScene.create().withSize(WIDTH, HEIGHT), frame);
                }
                for (int i = 0; i < PARSES_A_ROUND; i++) {
                    awaitIdle();
                    parse.run();
                }
            }
        } catch (InterruptedException | CancellationException | OutOfMemoryError _) {
            // The process is ending, or its requests need the memory.
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void draw(Renderer renderer, Scene scene, Frame frame) throws InterruptedException {
        awaitIdle();
        renderer.warmUp(scene, frame).join();
        awaitIdle();
        Images.toPng(frame);
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
