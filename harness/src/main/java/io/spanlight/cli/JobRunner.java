package io.spanlight.cli;

import io.spanlight.image.Images;
import io.spanlight.input.internal.FileNames;
import io.spanlight.input.internal.Text;
import io.spanlight.model.studio.Shot;
import io.spanlight.output.AtomicFile;
import io.spanlight.output.ExrEncoder;
import io.spanlight.output.GifEncoder;
import io.spanlight.output.NpyEncoder;
import io.spanlight.output.Palette;
import io.spanlight.output.Raster;
import io.spanlight.render.Frame;
import io.spanlight.render.Renderer;
import io.spanlight.render.Scene;
import io.spanlight.scenefile.keys.SceneWriter;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.Arena;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Loads, draws and writes one input after another. For one thread. */
public final class JobRunner {
    /** Draws pictures elsewhere, such as on a cluster. */
    @FunctionalInterface
    public interface Delegate {
        /** Fills {@code target} with one of the input's views, counted from 0, or declines and returns false. */
        boolean draw(int view, Scene scene, Frame target);
    }

    private static final Duration SETTLING_LIMIT = Duration.ofSeconds(10);
    private static final int PALETTE_VIEWS = 6;
    private static final int JPEG_QUALITY = 90;

    private final RenderOptions options;
    private final Easel easel;
    private final int threads;
    private final Outputs files;
    private final Report report;
    private final List<Path> written = new ArrayList<>();
    private @Nullable Delegate delegate;

    public JobRunner(RenderOptions options, Easel easel, int threads, Outputs files, Report report) {
        this.options = options;
        this.easel = easel;
        this.threads = threads;
        this.files = files;
        this.report = report;
    }

    /** Offers each picture to {@code delegate} first. */
    public JobRunner delegatingTo(Delegate delegate) {
        this.delegate = delegate;
        return this;
    }

    public RenderResult run(Job job) throws IOException {
        written.clear();
        // Meshes are off the heap, where the garbage collector feels no pressure to free them.
        try (Arena arena = Arena.ofShared()) {
            Input input = options.input.read(job.input(), arena);
            files.protect(job, input.files());
            Shot shot = input.shot();
            if (options.sceneFile != null && shot == null) {
                throw new IOException("--save-scene needs a model, and this is a scene file");
            }
            List<String> warnings = options.input.warnings(job.input(), input);
            warnings.forEach(report::warn);
            // These were printed once for the whole run.
            warnings.addAll(0, options.warnings());
            Scene scene = options.input.picture.apply(input.scene());
            if (options.jpeg && scene.hasTransparentBackground()) {
                warnings.add(job.input() + ": JPEG has no transparency, so the background is white");
                report.warn(warnings.getLast());
            }
            Frame target = frameFor(scene);
            FrameTimes times = null;
            if (options.turntable > 0) {
                turntable(job, input.turntable().apply(options.pictures()), target);
            } else if (options.repeat > 0) {
                times = FrameTimes.measure(renderer(), scene, target, options.repeat, SETTLING_LIMIT);
                if (!times.settled()) {
                    warnings.add(
                            job.input() + ": frame times had not settled when the warm-up ended; is the machine busy?");
                    report.warn(warnings.getLast());
                }
                writePicture(job, job.picture(), target);
                report.advance(1);
            } else {
                writePicture(job, job.picture(), draw(0, input.scene(), target));
            }
            if (options.sceneFile != null && shot != null) {
                saveScene(job, options.sceneFile, shot, scene);
            }
            return new RenderResult(
                    job.input(),
                    List.copyOf(written),
                    new Converters.Size(target.width(), target.height()),
                    input.triangleCount(),
                    target.backend(),
                    threads,
                    warnings,
                    times);
        }
    }

    /** Whether every file that {@link #run} would write is there. */
    public boolean isDone(Job job) {
        boolean numbered = options.turntable > 0 && !options.gif;
        for (int view = 0; view < (numbered ? options.turntable : 1); view++) {
            Path picture = numbered ? job.numbered(view, options.turntable) : job.picture();
            if (!Files.isRegularFile(picture)
                    || !options.channels.stream().allMatch(each -> Files.isRegularFile(channelFile(picture, each)))) {
                return false;
            }
        }
        return true;
    }

    /** Loads the input and draws a rectangle of one view into a new frame, for a {@link Delegate} elsewhere. */
    public Frame drawRegion(Job job, int view, int x, int y, int width, int height) throws IOException {
        try (Arena arena = Arena.ofShared()) {
            Input input = options.input.read(job.input(), arena);
            Scene scene = options.turntable > 0
                    ? input.turntable().apply(options.pictures()).apply(view)
                    : input.scene();
            return draw(
                    view, scene, Frame.ofRegion(x, y, width, height, channels().toArray(new Frame.Channel[0])));
        }
    }

    /** A frame's own arrays, from which its files are made: the pixels, then each channel. */
    public Object[] arrays(Frame frame) {
        List<Object> arrays = new ArrayList<>();
        arrays.add(frame.argb());
        options.channels.forEach(channel -> arrays.add(channel.array(frame)));
        return arrays.toArray();
    }

    private void turntable(Job job, IntFunction<Scene> views, Frame target) throws IOException {
        if (options.gif) {
            write(job, job.picture(), out -> animate(views, target, out));
            return;
        }
        for (int view = 0; view < options.turntable; view++) {
            writePicture(job, job.numbered(view, options.turntable), draw(view, views.apply(view), target));
        }
    }

    private void animate(IntFunction<Scene> views, Frame target, OutputStream out) throws IOException {
        GifTiming timing = options.gifTiming();
        Palette.Histogram colors = new Palette.Histogram();
        for (int view = 0; view < timing.frames(); view += Math.ceilDiv(timing.frames(), PALETTE_VIEWS)) {
            colors.add(draw(view, views.apply(view), target, _ -> {}).argb());
        }
        try (GifEncoder gif = new GifEncoder(out, target.width(), target.height(), colors.palette())) {
            for (int view = 0; view < timing.frames(); view++) {
                gif.add(draw(view, views.apply(view), target).argb(), timing.delay(view));
            }
        }
    }

    /** Draws one of the pictures that the progress bar counts. */
    private Frame draw(int view, Scene given, Frame target) {
        double[] reported = {0};
        draw(view, given, target, share -> {
            report.advance(share - reported[0]);
            reported[0] = share;
        });
        report.advance(1 - reported[0]);
        return target;
    }

    private Frame draw(int view, Scene given, Frame target, DoubleConsumer progress) {
        Scene scene = options.input.picture.apply(given);
        if (delegate != null && delegate.draw(view, scene, target)) {
            return target;
        }
        return renderer().render(scene, target, progress);
    }

    private void writePicture(Job job, Path file, Frame drawn) throws IOException {
        byte[] picture = options.jpeg ? Images.toJpeg(drawn, JPEG_QUALITY) : Images.toPng(drawn);
        write(job, file, out -> out.write(picture));
        for (DataChannel channel : options.channels) {
            DataChannel.Format format = options.channelFormat;
            Raster raster = channel.raster(drawn, format);
            write(
                    job,
                    channelFile(file, channel),
                    switch (format) {
                        case EXR -> out -> ExrEncoder.write(raster, out);
                        case NPY -> out -> NpyEncoder.write(raster, out);
                    });
        }
    }

    private Path channelFile(Path picture, DataChannel channel) {
        return FileNames.withEnding(picture, "." + Text.nameOf(channel) + "." + Text.nameOf(options.channelFormat));
    }

    private void saveScene(Job job, Path file, Shot shot, Scene scene) throws IOException {
        Path environment = options.input.picture.light.environmentFile();
        String text = SceneWriter.write(
                shot, pathFrom(file, job.input()), environment == null ? null : pathFrom(file, environment), scene);
        write(job, file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** How a scene file names one of its inputs. */
    private static String pathFrom(Path file, Path input) throws IOException {
        Path target;
        Path folder;
        try {
            // Real folders, since ".." leads out of a link's target and not back to the link.
            target = FileNames.folderOf(input).toRealPath().resolve(input.getFileName());
            folder = FileNames.folderOf(file).toRealPath();
        } catch (IOException e) {
            throw AtomicFile.failure(file, e);
        }
        Path path = target.startsWith(folder.getRoot()) ? folder.relativize(target) : target;
        return path.toString().replace(File.separatorChar, '/');
    }

    private void write(Job job, Path file, AtomicFile.Content content) throws IOException {
        files.write(job, file, content);
        written.add(file);
    }

    private Frame frameFor(Scene scene) {
        Converters.Region region = options.region;
        int width = region == null ? scene.width() : region.size().width();
        int height = region == null ? scene.height() : region.size().height();
        if (region != null && (region.x() + width > scene.width() || region.y() + height > scene.height())) {
            throw new IllegalArgumentException(
                    "--region reaches outside the picture of " + scene.width() + "x" + scene.height());
        }
        return easel.frame(width, height, region, channels());
    }

    private List<Frame.Channel> channels() {
        List<Frame.Channel> channels = new ArrayList<>();
        for (DataChannel channel : options.channels) {
            channels.add(channel.source);
        }
        return channels;
    }

    private Renderer renderer() {
        return easel.renderer(options.input.picture.backend, threads);
    }
}
