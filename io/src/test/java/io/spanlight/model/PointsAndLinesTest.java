package io.spanlight.model;

import static io.spanlight.model.Models.BLUE;
import static io.spanlight.model.Models.RED;
import static io.spanlight.model.Models.assertRefused;
import static io.spanlight.model.Models.colorAt;
import static io.spanlight.model.Models.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanlight.Backend;
import io.spanlight.Vec3;
import io.spanlight.render.Frame;
import io.spanlight.render.Instance;
import io.spanlight.render.Renderer;
import io.spanlight.render.Scene;
import io.spanlight.render.Topology;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PointsAndLinesTest {
    private static final String CORNERS = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";
    private static final String COLOR = "property uchar red\nproperty uchar green\nproperty uchar blue\n";
    private static final String EDGE = "element edge 1\nproperty int vertex1\nproperty int vertex2\n";

    private static String ply(int vertices, String header, String rows) {
        return "ply\nformat ascii 1.0\nelement vertex " + vertices
                + "\nproperty double x\nproperty double y\nproperty double z\n" + header + "end_header\n" + rows;
    }

    /** Each point or line, with its ends named by their x and y. */
    private static List<String> strokes(Model model) {
        List<String> strokes = new ArrayList<>();
        for (Instance part : model.instances()) {
            Topology topology = part.mesh().topology();
            float[] p = part.mesh().cornerPositions();
            for (int i = 0; topology != Topology.TRIANGLES && i < p.length; i += 3 * topology.corners()) {
                strokes.add(name(part, p, i) + (topology == Topology.LINES ? "-" + name(part, p, i + 3) : ""));
            }
        }
        return strokes;
    }

    private static String name(Instance part, float[] p, int at) {
        Vec3 place = part.transform().apply(new Vec3(p[at], p[at + 1], p[at + 2]));
        return Math.round(place.x()) + "" + Math.round(place.y());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "|00 10 11 01",
                "p 1 -1|00 01",
                "l 1 2 3;l 4/1 1/1|00-10 10-11 01-00",
                "f 1 2 3;l 3 \\;4;p 2|11-01 10",
                "usemtl a;l 1 2;usemtl b;l 2 3|00-10 10-11"
            })
    void objHasPointsAndPolylines(String statements, String expected) throws IOException {
        Model model = read("a.obj", CORNERS + (statements == null ? "" : statements.replace(';', '\n')));
        assertThat(model.warnings().stream().anyMatch(warning -> warning.contains("no faces")))
                .isEqualTo(statements == null);
        assertThat(strokes(model)).containsExactlyInAnyOrder(expected.split(" "));
    }

    @ParameterizedTest
    @CsvSource({"0,00 10 11 01", "1,00-10 11-01", "2,00-10 10-11 11-01 01-00", "3,00-10 10-11 11-01"})
    void gltfHasFourModes(int mode, String expected) throws IOException {
        Model model = new Gltf()
                .primitive("'attributes':{'POSITION':0},'mode':" + mode)
                .read();
        assertThat(strokes(model)).containsExactlyInAnyOrder(expected.split(" "));
        assertThat(model.triangleCount()).isZero();
        assertThat(model.warnings()).isEmpty();
    }

    @Test
    void gltfLinesFollowIndicesAndAddTheirEmissiveColour() throws IOException {
        Model model = new Gltf()
                .with("materials", "[{'pbrMetallicRoughness':{'baseColorFactor':[0,0,0,1]},'emissiveFactor':[1,0,0]}]")
                .primitive("'attributes':{'POSITION':0},'indices':1,'mode':1,'material':0")
                .read();
        assertThat(strokes(model)).containsExactlyInAnyOrder("00-10", "11-00", "11-01");
        assertThat(colorAt(model, 0.5, 0)).isEqualTo(RED);
    }

    @Test
    void plyWithoutFacesIsACloudInItsColours() throws IOException {
        String noFaces = COLOR + "element face 0\nproperty list uchar int vertex_indices\n";
        Model model = read("a.ply", ply(3, noFaces, "0 0 0 255 0 0\nnan 0 0 0 0 0\n1 1 0 0 0 255\n"));
        assertThat(strokes(model)).containsExactlyInAnyOrder("00", "11");
        assertThat(colorAt(model, 0, 0)).isEqualTo(RED);
        assertThat(colorAt(model, 1, 1)).isEqualTo(BLUE);
        assertThat(model.warnings()).singleElement().asString().contains("left out");
    }

    @Test
    void plyEdgesHaveColoursOfTheirOwn() throws IOException {
        Model model = read("a.ply", ply(3, EDGE + COLOR, "0 0 0\n1 0 0\n1 1 0\n1 2 0 0 255\n"));
        assertThat(strokes(model)).containsExactly("10-11");
        assertThat(colorAt(model, 1, 0.5)).isEqualTo(BLUE);
    }

    @Test
    void aMissingVertexIsRefused() {
        assertRefused("a.obj", CORNERS + "l 1 5\n", "line 5: there is no vertex 5");
        assertRefused("a.ply", ply(2, EDGE, "0 0 0\n1 0 0\n0 2\n"), "there is no vertex 2");
        Gltf gltf = new Gltf()
                .bytes("'type':'SCALAR','componentType':5121,'count':2", "", 0, 4)
                .primitive("'attributes':{'POSITION':0},'indices':3,'mode':1");
        assertRefused("a.glb", gltf.glb(), "there is no vertex 4");
    }

    /** A grid of 60 by 60 with a spacing of 1, far from zero, in which each point comes several times. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aCloudsPointsCloseItsSurfaceAtAnySize(int copies) throws IOException {
        StringBuilder rows = new StringBuilder();
        for (int i = 0; i < 3600 * copies; i++) {
            rows.append(100_000_000 + i % 60).append(' ').append(i / 60 % 60).append(" 0 255 0 0\n");
        }
        Model model = read("a.ply", ply(3600 * copies, COLOR, rows.toString()));
        assertThat(model.instances().getFirst().surface().widthInUnits()).isCloseTo(1.5, withinPercentage(5));
        for (int side : new int[] {64, 700}) {
            int[] argb = draw(Studio.DEFAULT.withSize(side, side).withZoom(4).scene(model))
                    .argb();
            assertThat(IntStream.of(argb).distinct()).containsExactly(0xFF000000 | RED);
        }
    }

    @Test
    void strayPointsDoNotShrinkACloud() throws IOException {
        StringBuilder grid = new StringBuilder();
        for (int i = 0; i < 900; i++) {
            grid.append("v ").append(i % 30).append(' ').append(i / 30).append(" 0\n");
        }
        Scene clean = Studio.DEFAULT.scene(read("a.obj", grid.toString()));
        Scene strayed = Studio.DEFAULT.scene(read("a.obj", grid + "v 500 0 0\nv 0 -9000 70\n"));
        assertThat(strayed.camera().position()).isEqualTo(clean.camera().position());
    }

    @Test
    void aStudioSetsWidthsAndDrawsEdgesWithTheirPartsId() throws IOException {
        Model model = read("a.obj", CORNERS + "f 1 2 3 4\np 1\n");
        Scene scene =
                Studio.DEFAULT.withEdges(true).withPointSize(7).withLineWidth(3).scene(model);
        assertThat(scene.triangleCount()).isEqualTo(2);
        assertThat(scene.instances().stream().skip(1).map(part -> part.surface().widthInPixels()))
                .containsExactly(7.0, 3.0);
        assertThat(scene.instances().getLast().mesh().primitiveCount()).isEqualTo(5);
        assertThat(scene.instances().getLast().id()).hasValue(1);
    }

    private static Frame draw(Scene scene) {
        try (Renderer renderer =
                Renderer.builder().backend(Backend.SCALAR).threads(1).build()) {
            return renderer.render(scene);
        }
    }
}
