package io.spanlight.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.spanlight.bench.frames.FrameResults;
import io.spanlight.bench.frames.FrameResults.FeatureRow;
import io.spanlight.bench.frames.FrameResults.GrowthRow;
import io.spanlight.bench.frames.FrameResults.Peer;
import io.spanlight.bench.frames.FrameResults.SceneRow;
import io.spanlight.bench.frames.FrameResults.ThreadRow;
import io.spanlight.bench.kernel.KernelResults;
import io.spanlight.bench.kernel.KernelResults.BackendRow;
import io.spanlight.bench.kernel.KernelResults.Row;
import io.spanlight.bench.start.StartResults;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class BenchReportTest {
    private static final String FIELDS = """
        version machine cpu cores jvm os vectorBits notes
        simdNsPerFragment scalarNsPerFragment referenceNsPerFragment autoNsPerFragment cNsPerFragment
        backends backend nsPerFragment spread allocatedBytesPerFragment
        vectorWidths spanLengths lightCounts lightTypes spanLength lights lightType simdAllocatedBytesPerFragment
        threads llvmpipeDriver scenes scene width height triangles medianFrameMs scalarFrameMs allocatedBytesPerFrame
        llvmpipe depthPrepass speedup agreement threadCounts stageMs
        features timeFactors spotShadow growth grown timeFactor heldBytes memoryFactor
        sceneStarts simdSeconds windows seconds autoFrames scalarFrames spanStart fullSpeedSeconds
        """;
    private static final Peer PEER = new Peer(40, true, 4, 0.99999);

    private static BenchReport report(String scene, Double c, Peer peer) {
        List<Row> rows = List.of(new Row(256, 4096, 4, "point", 4, 20, 80, c, 0));
        KernelResults kernel = new KernelResults(
                256, 4, 20, 80, 1 / 3.0, c, List.of(new BackendRow("simd", 4, 0.02, 0)), rows, rows, rows, rows);
        List<ThreadRow> threads = List.of(new ThreadRow(1, 19, 1), new ThreadRow(2, 10, 1.9));
        FrameResults frames = new FrameResults(
                256,
                2,
                peer == null ? null : "llvmpipe",
                List.of(new SceneRow(scene, 64, 48, 12345, 3, 10, 0.1, 30, 0, peer, threads, Map.of("light", 2.5))),
                List.of(new FeatureRow(scene, 10, Map.of("spotShadow", 1.5))),
                List.of(new GrowthRow(scene, "pixels", 90, 9, 5_000_000, 8)));
        StartResults start = new StartResults(
                256,
                List.of(new StartResults.SceneRow(scene, 1.5, List.of(new StartResults.Window(2, 40, 20, 2, 0.03)))),
                new StartResults.SpanRow(0.25, 0.5, 6));
        return new BenchReport(new Machine("CPU", 2, "JVM", "OS"), List.of(kernel, frames, start), List.of("A note."));
    }

    private static Document parse(String svg) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)));
    }

    @Test
    void jsonHasTheKernelFiguresAtItsTopLevel() throws Exception {
        JsonNode json = new ObjectMapper().readTree(report("a", 3.2, PEER).json());

        assertThat(json.get("version").intValue()).isEqualTo(1);
        assertThat(json.get("vectorBits").intValue()).isEqualTo(256);
        assertThat(json.get("simdNsPerFragment").doubleValue()).isEqualTo(4);
        assertThat(json.get("scalarNsPerFragment").doubleValue()).isEqualTo(20);
        assertThat(json.get("referenceNsPerFragment").doubleValue()).isEqualTo(80);
        assertThat(json.get("autoNsPerFragment").doubleValue()).isEqualTo(0.333333);
        assertThat(json.at("/scenes/0/llvmpipe/speedup").doubleValue()).isEqualTo(4);
    }

    @Test
    void theJsonKeepsItsFieldsAndTheManualNamesThem() throws Exception {
        String manual = Files.readString(Path.of("../docs/benchmarks.md"));
        List<String> fields = new ArrayList<>();
        collectFields(new ObjectMapper().readTree(report("a", 3.2, PEER).json()), fields);
        fields.remove("light"); // A stage's name, which is data.

        assertThat(fields)
                .containsOnly(FIELDS.strip().split("\\s+", -1))
                .allSatisfy(field -> assertThat(manual)
                        .withFailMessage("%s is not documented", field)
                        .containsPattern("`" + field + "(\\[\\])?`"));
    }

    private static void collectFields(JsonNode node, List<String> fields) {
        node.fieldNames().forEachRemaining(fields::add);
        node.forEach(child -> collectFields(child, fields));
    }

    @Test
    void tablesShowRatiosInAnyLocale() {
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("ar-EG"));
        try {
            BenchReport report = report("a", 3.2, PEER);
            assertThat(report.text().replaceAll(" +", " "))
                    .contains("simd 4.00 2% 20.0x 1.25x 0.00")
                    .contains("a 64x48 12,345 3 10.0 10% 30.0 3.00x 0")
                    .contains("a 10.0 40.0 yes 4.00x 99.99%")
                    .contains("a 19.0 10.0 (1.90x)")
                    .contains("a - - 1.50x -")
                    .contains("a 2 s 40.0 20.0 2.00x 3%")
                    .contains("span shader 0.25 0.50 6.00")
                    .endsWith("A note.");
            assertThat(report.svg()).matches("\\p{ASCII}*");
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void aSkippedPeerHasNoFigureAnywhere() throws Exception {
        BenchReport report = report("a", null, null);
        JsonNode json = new ObjectMapper().readTree(report.json());

        assertThat(json.path("cNsPerFragment").isMissingNode()).isTrue();
        assertThat(json.at("/scenes/0/llvmpipe").isMissingNode()).isTrue();
        assertThat(report.text() + report.svg()).doesNotContain("llvmpipe", "intrinsics", "null");
    }

    @Test
    void barsAreInProportionToTheTimes() throws Exception {
        NodeList rects = parse(report("a", 8.0, PEER).svg()).getElementsByTagName("rect");
        List<Integer> widths = new ArrayList<>();
        for (int i = 1; i < rects.getLength(); i++) {
            widths.add(Integer.valueOf(((Element) rects.item(i)).getAttribute("width")));
        }
        int full = widths.getFirst();

        assertThat(widths)
                .containsExactly(full, full / 4, full / 20, full / 10, full, full * 3 / 4, full / 4, full, full / 2);
    }

    @Test
    void aSceneNameStaysText() throws Exception {
        String name = "<b>&\"\u001b[2J\né";
        BenchReport report = report(name, 3.2, PEER);

        assertThat(new ObjectMapper()
                        .readTree(report.json())
                        .at("/scenes/0/scene")
                        .textValue())
                .isEqualTo(name);
        assertThat(report.text()).doesNotContain("\u001b");
        assertThat(parse(report.svg()).getDocumentElement().getTextContent()).contains("<b>&\"", "é");
    }

    @Test
    void theCpuIsNamedWithItsGeneration() {
        assertThat(Machine.cpuName(List.of("cpu family\t: 25", "model\t\t: 1", "model name\t: Some CPU", "")))
                .contains("Some CPU (family 25, model 1)");
        assertThat(Machine.cpuName(List.of("processor\t: 0"))).isEmpty();
    }
}
