package io.spanlight.model;

import static io.spanlight.model.Models.LOWER;
import static io.spanlight.model.Models.UPPER;
import static io.spanlight.model.Models.assertRefused;
import static io.spanlight.model.Models.read;
import static io.spanlight.model.Models.triangles;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Vec3;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class StlTest {
    private static final String FIRST = """
        facet normal 0 0 -1
         outer loop
          vertex 0 0 0
          vertex 1.0e+00 0 0
          vertex 1 1 0
         endloop
        endfacet
        """;
    private static final String SECOND = """
        facet normal nan 0 0
         outer loop
          vertex 0 0 0
          vertex 1 1 0
          vertex 0 1 0
         endloop
        endfacet
        """;
    static final String TEXT = "solid my facet\n" + FIRST + SECOND + "endsolid my facet\n";

    @Test
    void spellingsOfText() throws IOException {
        for (String text : List.of(
                TEXT,
                TEXT.toUpperCase(Locale.ROOT).replace("\n", "\r\n"),
                TEXT.replace('\n', ' '),
                ("solid a " + FIRST + "endsolid a solid b " + SECOND + "endsolid b").replace('\n', ' '),
                TEXT.replace("end", "end "),
                TEXT.replace("my facet", "part" + "\0".repeat(76)),
                "solid\n" + FIRST + "endsolid\nsolid b\n" + SECOND + "endsolid\0\0")) {
            assertSquare(read("a.STL", text));
        }
        assertSquare(read("a.stl", TEXT.getBytes(UTF_16)));
    }

    @Test
    void binaryThatStartsWithSolid() throws IOException {
        assertSquare(read("upload", binary(2)));
        assertSquare(read("a.stl", binary(0)));
        assertSquare(read("a.stl", Arrays.copyOf(binary(2), 190)));
    }

    @Test
    void whatMayBeMissingWarns() throws IOException {
        assertThat(read("a.stl", binary(1)).warnings())
                .singleElement()
                .asString()
                .contains("counts 1 triangles");
        assertThat(read("a.stl", "solid\n" + FIRST).warnings())
                .singleElement()
                .asString()
                .contains("endsolid is missing");
    }

    @Test
    void faultsAreRefused() {
        assertRefused("a.stl", binary(-1), "counts 4294967295 triangles", "room for 2");
        assertRefused("a.stl", Arrays.copyOf(binary(2), 183), "cut short");
        assertRefused("a.stl", Arrays.copyOf(binary(2), 60), "cut short");
        assertRefused("a.stl", TEXT.substring(0, TEXT.indexOf("endloop")), "cut short");
        assertRefused("a.stl", TEXT.replace("  vertex 1 1 0\n", ""), "line 6", "expected vertex");
        assertRefused("a.stl", "solid\nendsolid", "nothing to draw");
    }

    @Test
    void aTriangleAtANanIsLeftOut() throws IOException {
        Model model = read("a.stl", ByteBuffer.wrap(binary(2)).putInt(150, -1).array());
        assertThat(triangles(model)).containsExactly(LOWER);
        assertThat(model.warnings()).singleElement().asString().contains("1 triangle is left out", "finite");
    }

    @Test
    void faceColorsInBothConventions() throws IOException {
        String magics = "COLOR=\u00FF\u0080\0\u00FF";
        assertColors("", 0x8000 | 31 << 10, 0x8000 | 16 << 5 | 31, 0xFF0000, 0x0084FF);
        assertColors("", 0x8000 | 31, 31, 0x0000FF, 0xE7E7E7);
        assertColors("", 0x2020, 0x2020, 0xE7E7E7, 0xE7E7E7);
        assertColors(magics, 31, 16 << 5 | 31 << 10, 0xFF0000, 0x0084FF);
        assertColors(magics, 0, 0x8000 | 31, 0x000000, 0xFF8000);
        assertColors(magics, 0, 0, 0xFF8000, 0xFF8000);
    }

    private static void assertColors(String header, int first, int second, int lower, int upper) throws IOException {
        ByteBuffer file = ByteBuffer.wrap(binary(2)).order(ByteOrder.LITTLE_ENDIAN);
        file.put(20, header.getBytes(StandardCharsets.ISO_8859_1));
        Model model = read(
                "a.stl",
                file.putChar(132, (char) first).putChar(182, (char) second).array());
        assertThat(Models.colorAt(model, 0.7, 0.3)).isEqualTo(lower);
        assertThat(Models.colorAt(model, 0.3, 0.7)).isEqualTo(upper);
    }

    private static void assertSquare(Model model) {
        assertThat(triangles(model)).containsExactlyInAnyOrder(LOWER, UPPER);
        assertThat(model.instances().getFirst().mesh().cornerNormals()[2])
                .as("the winding's normal")
                .isCloseTo(1, within(1e-6f));
        assertThat(model.up()).isEqualTo(new Vec3(0, 0, 1));
        assertThat(model.warnings()).isEmpty();
    }

    static byte[] binary(int count) {
        ByteBuffer data = ByteBuffer.allocate(184).order(ByteOrder.LITTLE_ENDIAN);
        data.put("solid facet".getBytes(US_ASCII)).putInt(80, count);
        data.position(84).asFloatBuffer().put(new float[] {0, 0, -1, 0, 0, 0, 1, 0, 0, 1, 1, 0});
        data.position(134).asFloatBuffer().put(new float[] {0, 0, 0, 0, 0, 0, 1, 1, 0, 0, 1, 0});
        return data.array();
    }
}
