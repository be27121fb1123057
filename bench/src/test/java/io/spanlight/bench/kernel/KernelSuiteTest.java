package io.spanlight.bench.kernel;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Backend;
import io.spanlight.Light;
import io.spanlight.Vec3;
import io.spanlight.bench.kernel.Case.Shader;
import io.spanlight.bench.report.CCompiler;
import io.spanlight.bench.report.PeerUnavailableException;
import io.spanlight.timing.Workload;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelSuiteTest {
    private final Workload workload = new Workload(Arena.ofAuto(), 4096);

    private Vec3 input(int plane, int fragment) {
        long at = plane * workload.stride() + fragment;
        return new Vec3(
                workload.input().getAtIndex(JAVA_FLOAT, at),
                workload.input().getAtIndex(JAVA_FLOAT, at + workload.stride()),
                workload.input().getAtIndex(JAVA_FLOAT, at + 2 * workload.stride()));
    }

    private double red(int fragment) {
        return workload.output().getAtIndex(JAVA_FLOAT, fragment);
    }

    @Test
    void theStandardWorkloadIsTheDocumentedFormula() {
        Case.STANDARD.withSpan(64).job(workload, Backend.SCALAR).run();

        for (int i = 0; i < 4096; i++) {
            Vec3 position = input(0, i);
            assertThat(input(3, i).z()).isBetween(0.2, 1.2);
            Vec3 n = input(3, i).normalized();
            Vec3 v = new Vec3(0, 0, 5).minus(position).normalized();
            double expected = 0.05;
            for (Vec3 light : Workload.lightPositions(4)) {
                double d = light.minus(position).length();
                Vec3 l = light.minus(position).normalized();
                double c = n.times(2 * n.dot(l)).minus(l).dot(v);
                if (n.dot(l) > 0) {
                    expected +=
                            (0.8 * n.dot(l) + 0.5 * Math.pow(Math.max(c, 0), 37.3)) / (1 + 0.09 * d + 0.032 * d * d);
                }
            }
            assertThat(red(i)).isCloseTo(expected, within(1e-4));
        }
    }

    @Test
    void everyTypeOfLightReachesMostFragments() {
        for (Light.Type type : Light.Type.values()) {
            Case.STANDARD.withLights(type, 1).job(workload, Backend.SCALAR).run();
            int lit = 0;
            for (int i = 0; i < 4096; i++) {
                lit += red(i) > 0.0501 ? 1 : 0;
            }
            assertThat(lit).as("%s", type).isGreaterThan(2048);
        }
    }

    @Test
    void aShaderThatDoesLessWorkIsCaught() {
        Case.STANDARD.verify(workload, Case.STANDARD.job(workload, Backend.SCALAR));
        Runnable threeLights = Case.STANDARD.withLights(Light.Type.POINT, 3).job(workload, Backend.SCALAR);

        for (Runnable lazy : List.of(threeLights, () -> {})) {
            assertThatThrownBy(() -> Case.STANDARD.verify(workload, lazy)).hasMessageContaining("reference gives");
        }
    }

    @Test
    void aForkReportsEachCaseAndLeavesStandardOutputToTheReport() throws Exception {
        Case scalar = Case.STANDARD.withShader(Shader.SCALAR).withSpan(16);
        Case reference = Case.STANDARD.withShader(Shader.REFERENCE).withLights(Light.Type.SPOT, 1);

        PrintStream usual = System.out;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        System.setOut(new PrintStream(out));
        Fork fork;
        try {
            fork = Fork.run(List.of(scalar, reference), 1, null);
        } finally {
            System.setOut(usual);
        }

        assertThat(out.toByteArray()).isEmpty();
        assertThat(fork.timings()).containsOnlyKeys(scalar, reference);
        assertThat(fork.timing(scalar).nanos()).isPositive().isFinite();
        assertThat(fork.nanos(scalar, Shader.C)).isNull();
    }

    @Test
    void aForkThatCannotStartSaysWhy() {
        assertThatThrownBy(() -> Fork.run(List.of(Case.STANDARD), 1, null, "-XX:+NoSuchFlag"))
                .hasMessageContaining("Unrecognized VM option 'NoSuchFlag'");
    }

    @Test
    void aMissingCompilerSaysHowToGetOne(@TempDir Path folder) {
        assertThatThrownBy(() ->
                        CBaseline.compile(new CCompiler(folder.resolve("no-cc").toString()), folder, 256))
                .isInstanceOf(PeerUnavailableException.class)
                .hasMessageContaining("apt install gcc");
    }

    @ParameterizedTest
    @ValueSource(ints = {256, 512})
    void theCBaselineComputesTheWorkloadWhereItCompiles(int bits, @TempDir Path folder) throws Exception {
        Case c = Case.STANDARD.withShader(Shader.C);
        try (Arena arena = Arena.ofConfined()) {
            Path library = CBaseline.compile(new CCompiler("cc"), folder, bits);
            for (Case spec : List.of(
                    c.withSpan(256),
                    c.withSpan(KernelSuite.FRAME),
                    c.withLights(Light.Type.POINT, 1),
                    c.withLights(Light.Type.POINT, 16))) {
                Workload own = new Workload(arena, spec.fragments());
                Runnable job = CBaseline.job(library, arena, own, spec);
                assertThatCode(() -> spec.verify(own, job)).doesNotThrowAnyException();
            }
        } catch (PeerUnavailableException e) {
            Assumptions.abort(e.getMessage());
        }
    }
}
