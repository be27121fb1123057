package io.spanlight.model;

import static io.spanlight.model.Models.LOWER;
import static io.spanlight.model.Models.UPPER;
import static io.spanlight.model.Models.assertRefused;
import static io.spanlight.model.Models.colorAt;
import static io.spanlight.model.Models.read;
import static io.spanlight.model.Models.triangles;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.render.Instance;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ObjTest {
    private static final String CORNERS = "v 0 0 0\nv 1.0 0 0\nv 1 1 0\nv 0 1 0\n";
    private static final String SQUARE = CORNERS + "f 1 2 3 4\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                SQUARE,
                CORNERS + "f -4 -3 -2 -1",
                "f 1 2 3 4\n" + CORNERS,
                CORNERS + "f 1 2 \\\n 3 4 # a comment that ends in \\\ng a\ns off\n",
                CORNERS + "f 1/1/1 2/2/2 3/3/3 4/4/4\n",
                CORNERS + "vt 0\nvn 0 0 1\nf 1/ 2// 3/1/\nf 1/0/1 3//1 4/1/-1\n",
                CORNERS + "v 9 9 9\nv 2 0 0\nf 1 1 5\nf 1 2 6\nf 1 2 3 4\n",
                CORNERS + "vn nan -1.#IND00 inf\nvt -nan(ind) 0\nf 1/1/1 2/1/1 3/1/1 4/1/1\n\0\0\0",
                "v 0,0 -0 0 1\nv +1.e0 .0 0\nv 1,000 0.1D+1 0\n\uFEFFv\u00A00, 10e-1, 0\nf 1 2 3 4"
            })
    void spellingsOfASquare(String text) throws IOException {
        Model model = read("a.obj", text);
        assertThat(triangles(model)).containsExactlyInAnyOrder(LOWER, UPPER);
        assertThat(model.warnings()).isEmpty();
        assertThat(model.bounds().max().x()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void anyEncodingLineEndingAndCase(String charset) throws IOException {
        for (String mark : new String[] {"", "\uFEFF"}) {
            for (String end : new String[] {"\n", "\r\n", "\r", " \r\r\n"}) {
                String text = mark
                        + SQUARE.toUpperCase(Locale.ROOT).replace(" ", "\t").replace("\n", end);
                assertThat(triangles(read("upload", text.getBytes(Charset.forName(charset)))))
                        .containsExactlyInAnyOrder(LOWER, UPPER);
            }
        }
    }

    @Test
    void facesWithAndWithoutNormalsMix() throws IOException {
        float[] normals = read("a.obj", CORNERS + "vn 2 0 0\nf 1//1 2//1 3//1\nf 1 3 4")
                .instances()
                .getFirst()
                .mesh()
                .cornerNormals();
        float[] sum = new float[3];
        for (int i = 0; i < normals.length; i++) {
            sum[i % 3] += normals[i];
        }
        assertThat(sum).containsExactly(new float[] {3, 0, 3}, within(1e-6f));
    }

    @Test
    void computedNormalsAreSmoothWhereMaterialsMeet() throws IOException {
        String roof = "v 0 0 1\nv 0 1 1\nv 1 0 0\nv -1 0 0\nusemtl a\nf 1 3 2\nusemtl b\nf 1 2 4";
        Model model = ModelReader.create().withCrease(100).read(roof.getBytes(Charset.forName("UTF-8")), "a.obj");
        assertThat(model.instances()).hasSize(2);
        for (Instance part : model.instances()) {
            float[] positions = part.mesh().cornerPositions();
            for (int z = 2; z < 9; z += 3) {
                assertThat((double) part.mesh().cornerNormals()[z])
                        .isCloseTo(positions[z] == 1 ? 1 : Math.sqrt(0.5), within(1e-6));
            }
        }
    }

    @Test
    void farCoordinatesKeepTheirDetail() throws IOException {
        Model model = read(
                "a.obj", "v 0 0 0\nv 5000000.001 7e6 0\nv 5000000.002 7e6 0\nv 5000000.002 7000000.001 0\nf 2 3 4");
        assertThat(triangles(model))
                .containsExactly("5000000.001 7000000 0, 5000000.002 7000000 0, 5000000.002 7000000.001 0");
        assertThat(model.bounds().min().x()).isCloseTo(5000000.001, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 0.502 0", "255 128 0", "1 0.502 0 1"})
    void vertexColoursShowAsWritten(String color) throws IOException {
        Model model = read("a.obj", CORNERS.replace("\n", " " + color + "\n") + "f 1 2 3 4");
        assertThat(colorAt(model, 0.7, 0.4)).isEqualTo(0xFF8000);
    }

    @Test
    void aBackslashContinuesEveryStatementButNoComment() throws IOException {
        Model model = read(
                "a.obj",
                CORNERS + "g left \\\n v right\no \\\r\nf\nvt 0 0 \\\n0\n# C:\\models\\\nf 1 2 \\ \n3 4\ns \\\noff \\");
        assertThat(triangles(model)).containsExactlyInAnyOrder(LOWER, UPPER);
        assertThat(model.warnings()).isEmpty();
    }

    @Test
    void onlyTheTrianglesAtAVertexWithoutAPlaceAreLeftOut() throws IOException {
        for (String number : new String[] {"nan", "-inf", "1e39"}) {
            Model model = read("a.obj", CORNERS + "v 0 " + number + " 0\ns 1\nf 1 2 3 5\nf 1 3 4\n");
            assertThat(triangles(model)).containsExactlyInAnyOrder(LOWER, UPPER);
            assertThat(model.warnings()).singleElement().asString().contains("1 triangle is left out");
        }
    }

    @Test
    void whatIsNotDrawnIsNamed() throws IOException {
        assertThat(read("a.obj", SQUARE + "l 1 2\np 1\nwibble\u001B[2J\nf 1 2\n")
                        .warnings())
                .containsExactlyInAnyOrder(
                        "a.obj: line 8: unknown statement \"wibble\"",
                        "a.obj: faces with fewer than three corners are left out");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "f 1 2 5|line 5: there is no vertex 5; the file has 4",
                "f 0 1 2|line 5: there is no vertex 0",
                "f -5 1 2|line 5: there is no vertex -5",
                "f 1 2 99999999999|line 5: expected an index, found \"99999999999\"",
                "f 1 2 3x|line 5: expected an index",
                "v 1 2|line 5: a number is missing",
                "v 1 2 1.2.3|line 5: expected a number, found \"1.2.3\"",
                "v 1,2,3|line 5: expected a number",
                "v1 2 3|line 5: expected a space",
                "f 1 1 1|nothing to draw"
            })
    void faultsAreRefused(String line, String message) {
        assertRefused("a.obj", (CORNERS + line).replace("\n", "\r\n"), message);
    }

    @Test
    void otherFilesAreRefused() {
        assertRefused("a.obj", "", "empty");
        assertRefused("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\nf 1 2", "line 5", "cut short");
        assertRefused("a.obj", new byte[] {0x64, (byte) 0x86, 0, 0, 1}, "binary data");
        assertRefused("a.obj", "<!DOCTYPE html>", "a web page");
        assertRefused("a.obj", "Not found", "line 1", "unknown statement");
        assertRefused("a.obj", "version https://git-lfs.github.com/spec/v1", "LFS");
        assertRefused("a.bin", "Kaydara", "not an OBJ, STL");
    }
}
