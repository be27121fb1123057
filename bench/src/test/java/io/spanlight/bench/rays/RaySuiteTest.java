package io.spanlight.bench.rays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.spanlight.bench.frames.Subject;
import io.spanlight.bench.report.BenchReport;
import io.spanlight.bench.report.Machine;
import io.spanlight.bench.report.RunLog;
import io.spanlight.render.Instance;
import io.spanlight.render.Scene;
import io.spanlight.render.Shapes;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import org.junit.jupiter.api.Test;

class RaySuiteTest {
    private final RunLog log = new RunLog(new PrintWriter(Writer.nullWriter()), 4);

    private static RaySuite suite(Instance... instances) {
        return new RaySuite(new Subject("model", Scene.of(instances), null), 256, 1);
    }

    @Test
    void aCubeIsHitAsGeometrySays() throws Exception {
        RayResults results = suite(Instance.of(Shapes.box())).run(log);
        BenchReport report = new BenchReport(Machine.current(), List.of(results), log.notes());
        JsonNode json = new ObjectMapper().readTree(report.json());

        // The near face is 2√3 − 1 away, and half the picture is tan 22.5° wide at 1. It is convex and faces the sun.
        double width = 1 / (2 * Math.sqrt(3) - 1) / Math.tan(Math.PI / 8);
        assertThat(json.at("/primary/hitShare").asDouble()).isCloseTo(width * width, within(0.01));
        assertThat(json.at("/shadow/hitShare").asDouble(-1)).isZero();
        assertThat(json.at("/bounce/hitShare").asDouble(-1)).isZero();
        for (String figure : List.of("/buildMs", "/primary/mrays", "/shadow/mrays", "/bounce/mrays")) {
            assertThat(json.at(figure).asDouble()).as(figure).isPositive();
        }
        assertThat(report.text()).contains("primary", results.embree() == null ? "Embree was skipped" : "Embree 4");
        if (results.embree() != null) {
            assertThat(json.at("/primary/embree/hitShare")).isEqualTo(json.at("/primary/hitShare"));
        }
    }

    @Test
    void aModelSeenEdgeOnHasNoSecondRays() throws Exception {
        RayResults results = suite(Instance.of(Shapes.plane())).run(log);

        assertThat(results.bounce().rays()).isZero();
        assertThat(new BenchReport(Machine.current(), List.of(results), List.of()).svg())
                .doesNotContain("NaN");
    }

    @Test
    void aSceneWithoutTrianglesIsRefused() {
        assertThatIOException().isThrownBy(() -> suite().run(log)).withMessageContaining("model: it has 0 triangles");
    }
}
