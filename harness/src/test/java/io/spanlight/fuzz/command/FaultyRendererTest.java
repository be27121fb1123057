package io.spanlight.fuzz.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.spanlight.Backend;
import io.spanlight.fuzz.cases.Replay;
import io.spanlight.fuzz.cases.SceneCase;
import io.spanlight.fuzz.check.Checker;
import io.spanlight.fuzz.check.Painters;
import io.spanlight.fuzz.check.Violation;
import io.spanlight.fuzz.generate.Generator;
import io.spanlight.render.Frame;
import io.spanlight.render.Scene;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each scene check against a renderer with the fault that it is there to find. */
class FaultyRendererTest {
    private static final Campaign.Budget TEN_CASES = new Campaign.Budget(10, Double.POSITIVE_INFINITY, 0);

    private final StringWriter err = new StringWriter();

    enum Fault {
        BITS,
        THREADS,
        REGION,
        OUTPUTS,
        TOLERANCE,
        SUM,
        TURN,
        ENCODING,
        EXCEPTION
    }

    /** Draws with the scalar backend in place of the vector one, and then spoils the picture. */
    private static final class FaultyPainters extends Painters {
        private final Fault fault;

        FaultyPainters(Fault fault) {
            this.fault = fault;
        }

        @Override
        public long paint(Painter painter, Scene scene, Frame frame) throws Violation {
            Backend backend = painter.backend();
            Frame target = fault == Fault.EXCEPTION ? Frame.of(scene.width() + 1, 1) : frame;
            long allocated =
                    super.paint(new Painter(backend == Backend.SIMD ? Backend.SCALAR : backend, 1), scene, target);
            Arrays.setAll(frame.argb(), i -> frame.argb()[i] ^ (fault == Fault.ENCODING ? 2 : 0));
            int lights = scene.lighting().lights().size();
            if (catchThrowable(frame::linear) != null) {
                frame.argb()[0] ^= fault == Fault.OUTPUTS ? 1 : 0;
                return allocated;
            }
            float[] linear = frame.linear();
            for (int red = 0; red < linear.length; red += 4) {
                linear[red] = switch (fault) {
                    case BITS ->
                        backend == Backend.SIMD && frame.ids()[red / 4] > 0 ? Math.nextUp(linear[red]) : linear[red];
                    case THREADS -> painter.threads() > 1 ? Math.nextUp(linear[red]) : linear[red];
                    case REGION -> frame.x() > 0 ? Math.nextUp(linear[red]) : linear[red];
                    case TOLERANCE -> backend == Backend.REFERENCE ? linear[red] : linear[red] * 1.001f;
                    case SUM -> lights > 1 ? linear[red] * 0.999f : linear[red];
                    case TURN -> linear[red] + Math.abs(frame.normals()[red / 4 * 3]);
                    case OUTPUTS, ENCODING, EXCEPTION -> linear[red];
                };
            }
            return allocated;
        }
    }

    @ParameterizedTest
    @EnumSource
    void aFaultFailsItsCheck(Fault fault) {
        try (var checker = new Checker(new FaultyPainters(fault))) {
            Violation first = IntStream.range(0, 300)
                    .mapToObj(index -> Generator.any(1, index))
                    .filter(any -> any instanceof SceneCase scene && (fault != Fault.TURN || scene.turn() != null))
                    .map(scene -> checker.check(scene).violation())
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow();
            assertThat(first.check().name()).isEqualTo(fault.name());
        }
    }

    @Test
    void aFailingSceneIsShrunkSavedWithAPictureAndReplayed(@TempDir Path folder) throws IOException {
        FuzzReport report = run(folder.resolve("new"));

        assertThat(report.failures()).isEqualTo(1);
        FuzzReport.Failed failed = report.failed().getFirst();
        Path file = Path.of(failed.replay());
        SceneCase shrunk = (SceneCase) Replay.read(file).fuzzCase();
        assertThat(shrunk.lighting().lights()).isEmpty();
        assertThat(shrunk.objects())
                .singleElement()
                .satisfies(object -> assertThat(object.mesh().triangles()).hasSizeLessThan(2));
        BufferedImage picture = ImageIO.read(Path.of(failed.picture()).toFile());
        assertThat(picture.getRGB(0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth()))
                .contains(0xFFFF0000);

        assertThat(replay(new FaultyPainters(Fault.BITS), file).failed())
                .singleElement()
                .extracting(FuzzReport.Failed::message)
                .isEqualTo(failed.message());
        assertThat(replay(new Painters(), file).failures()).isZero();
    }

    @Test
    void aFolderThatCannotBeWrittenDoesNotCostTheReport(@TempDir Path folder) throws IOException {
        FuzzReport report = run(Files.createFile(folder.resolve("a file")));
        assertThat(report.failed())
                .singleElement()
                .extracting(FuzzReport.Failed::replay)
                .isNull();
        assertThat(err.toString()).contains("cannot save");
    }

    private FuzzReport run(Path failures) {
        try (var checker = new Checker(new FaultyPainters(Fault.BITS))) {
            return new Campaign(checker, new Evidence(failures, new PrintWriter(err)), TEN_CASES).run(1, _ -> {});
        }
    }

    private FuzzReport replay(Painters painters, Path file) throws IOException {
        try (var checker = new Checker(painters)) {
            return new Campaign(checker, new Evidence(file.getParent(), new PrintWriter(err)), TEN_CASES)
                    .replay(file, Replay.read(file).fuzzCase());
        }
    }
}
