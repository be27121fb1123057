package io.spanlight.view;

import io.spanlight.Backend;
import io.spanlight.render.Instance;
import io.spanlight.render.Scene;
import io.spanlight.scenefile.keys.BuiltIn;
import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;

/** Shows a file in a window, and shows it anew whenever it changes. */
public final class Viewer {
    private static final long POLL_MILLIS = 200;

    /**
     * What is shown.
     *
     * @param loneModel whether it is a model in the studio
     * @param leastAspect the shape of the picture whose width any window shows
     * @param files the real paths of the files that it was read from
     */
    public record Content(Scene scene, boolean loneModel, double leastAspect, List<Path> files) {
        /** If the camera was made to fit some instances, and then zoomed, it now fits them from every side. */
        public static Content of(Scene scene, boolean loneModel, List<Instance> framed, double zoom, List<Path> files) {
            return framed.isEmpty()
                    ? new Content(scene, loneModel, (double) scene.width() / scene.height(), files)
                    : new Content(
                            scene.withCamera(BoundingSphere.of(framed).frame(scene.camera(), zoom)),
                            loneModel,
                            1,
                            files);
        }
    }

    /** Reads the file as it is now. A reflectance other than null replaces the scene's, and decides how glTF is read. */
    public interface Loader {
        Content load(@Nullable BuiltIn reflectance) throws IOException;
    }

    private enum Event {
        RELOAD,
        CLOSED
    }

    private final Path input;
    private final Loader loader;
    private final FileWatch watch = new FileWatch();

    public Viewer(Path input, Loader loader) {
        this.input = input;
        this.loader = loader;
    }

    /** Returns when the user closes the window. Files are read on the calling thread, so the window stays alive. */
    public void show(Backend backend, int threads) throws IOException, InterruptedException {
        requireDisplay();
        watch.watch(List.of(input));
        Content first = load(null);
        BlockingQueue<Event> events = new LinkedBlockingQueue<>();
        ViewerWindow window = CompletableFuture.supplyAsync(
                        () -> {
                            ViewerWindow opened = new ViewerWindow(input, first, backend, threads);
                            opened.open(() -> events.add(Event.RELOAD), () -> events.add(Event.CLOSED));
                            return opened;
                        },
                        SwingUtilities::invokeLater)
                .join();
        for (Event event = null; event != Event.CLOSED; event = events.poll(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            if (watch.poll() || event == Event.RELOAD) {
                reload(window);
            }
        }
    }

    /** A file in the middle of an edit is often broken: the last good picture stays, with the fault below it. */
    private void reload(ViewerWindow window) {
        try {
            Content content = load(window.chosenReflectance());
            SwingUtilities.invokeLater(() -> window.reload(content));
        } catch (IOException e) {
            SwingUtilities.invokeLater(() -> window.showProblem(String.valueOf(e.getMessage())));
        }
    }

    private Content load(@Nullable BuiltIn reflectance) throws IOException {
        Content content = loader.load(reflectance);
        List<Path> files = new ArrayList<>(content.files());
        files.add(input); // it may be a link, and be pointed elsewhere
        watch.watch(files);
        return content;
    }

    private static void requireDisplay() throws IOException {
        String advice = "; 'spanlight render' writes a picture without one";
        try {
            if (GraphicsEnvironment.isHeadless()) {
                throw new IOException("there is no display to open a window on" + advice);
            }
            GraphicsEnvironment.getLocalGraphicsEnvironment().getDefaultScreenDevice();
        } catch (AWTError | LinkageError e) {
            throw new IOException("cannot open the display (" + e.getMessage() + ")" + advice, e);
        }
    }
}
