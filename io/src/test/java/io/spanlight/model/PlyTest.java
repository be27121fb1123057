package io.spanlight.model;

import static io.spanlight.model.Models.GREEN;
import static io.spanlight.model.Models.LOWER;
import static io.spanlight.model.Models.RED;
import static io.spanlight.model.Models.UPPER;
import static io.spanlight.model.Models.WHITE;
import static io.spanlight.model.Models.assertRefused;
import static io.spanlight.model.Models.colorAt;
import static io.spanlight.model.Models.quadrants;
import static io.spanlight.model.Models.read;
import static io.spanlight.model.Models.triangles;
import static io.spanlight.model.Models.write;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlyTest {
    private static final String VERTICES =
            "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\n";
    private static final String FACE = "element face 1\nproperty list uchar int vertex_indices\n";
    private static final String CORNERS = "end_header\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n";
    static final String TEXT = VERTICES + FACE + CORNERS + "4 0 1 2 3\n";

    @Test
    void spellingsOfText() throws IOException {
        assertThat(triangles(read("upload", TEXT))).containsExactlyInAnyOrder(LOWER, UPPER);
        assertThat(triangles(read(
                        "a.ply",
                        TEXT.toUpperCase(Locale.ROOT)
                                .strip()
                                .replace("\n", "\r\n\r\n")
                                .getBytes(UTF_16))))
                .containsExactlyInAnyOrder(LOWER, UPPER);
    }

    @Test
    void binaryInBothOrdersAfterAnyLineEnding() throws IOException {
        for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            for (String end : List.of("\n", "\r\n", "\r")) {
                Model model = read("a.ply", binary(order, end));
                assertThat(triangles(model)).containsExactlyInAnyOrder(LOWER, UPPER);
                assertThat(colorAt(model, 0.7, 0.4)).isEqualTo(0xC88000);
            }
        }
    }

    @Test
    void surplusNumbersAreLeftOut() throws IOException {
        Model model = read("a.ply", TEXT.replace("1 1 0", "1 1 0 0.5 7").replace("2 3\n", "2 3 255 0 0\n"));
        assertThat(triangles(model)).containsExactlyInAnyOrder(LOWER, UPPER);
        assertThat(model.warnings()).singleElement().asString().contains("line 12", "more numbers");
    }

    @Test
    void stripsAlternateAndRestart() throws IOException {
        String header = VERTICES + "element tristrips 1\nproperty list int int vertex_indices\n" + CORNERS;
        assertThat(triangles(read("a.ply", header + "4 1 2 0 3"))).containsExactlyInAnyOrder(LOWER, UPPER);
        assertThat(triangles(read("a.ply", header + "7 0 1 2 -1 0 2 3"))).containsExactlyInAnyOrder(LOWER, UPPER);
    }

    @Test
    void faceColours() throws IOException {
        String colors = "property float red\nproperty float green\nproperty float blue\n";
        assertThat(colorAt(read("a.ply", VERTICES + FACE + colors + CORNERS + "4 0 1 2 3 0 1 0"), 0.7, 0.4))
                .isEqualTo(GREEN);
    }

    @Test
    void perFaceUvsWithATexture(@TempDir Path folder) throws IOException {
        write(folder.resolve("my scan.png"), quadrants());
        String text = VERTICES + "comment TextureFile my scan.png\n" + FACE + "property list uchar float texcoord\n"
                + CORNERS + "4 0 1 2 3 8 0 0 1 0 1 1 0 1";
        Model model = ModelReader.create().read(write(folder.resolve("a.ply"), text));
        assertThat(colorAt(model, 0.25, 0.75)).isEqualTo(RED);
        assertThat(colorAt(model, 0.75, 0.25)).isEqualTo(WHITE);
    }

    @Test
    void dataThatTheHeaderDoesNotCountWarns() throws IOException {
        byte[] whole = binary(ByteOrder.BIG_ENDIAN, "\n");
        assertThat(read("a.ply", Arrays.copyOf(whole, whole.length + 2)).warnings())
                .isEmpty();
        assertThat(read("a.ply", Arrays.copyOf(whole, whole.length + 13)).warnings())
                .hasSize(1);
        assertThat(read("a.ply", TEXT + "3 0 1 2").warnings()).hasSize(1);
    }

    @Test
    void faultsAreRefused() {
        assertRefused("a.ply", TEXT.replace("vertex 4", "vertex 2000000000"), "line 4", "cannot hold the 2000000000");
        assertRefused("a.ply", TEXT.replace("vertex 4", "vertex -4"), "line 3", "whole number");
        assertRefused("a.ply", TEXT.replace("vertex 4", "vertex 5"), "\"face\" 1 of 1", "cut short");
        assertRefused("a.ply", TEXT.replace("4 0 1", "2000000000 0 1"), "line 14", "list of length 2000000000");
        assertRefused("a.ply", TEXT.replace("2 3\n", "2 4\n"), "no vertex 4");
        assertRefused("a.ply", TEXT.replace("1 1 0", "1 nan 0"), "nothing to draw", "finite");
        assertRefused("a.ply", TEXT.replace("1 1 0", "1 1"), "line 12 has fewer numbers");
        assertRefused("a.ply", TEXT.replace("float z", "real z"), "unknown type \"real\"");
        byte[] whole = binary(ByteOrder.BIG_ENDIAN, "\n");
        assertRefused("a.ply", Arrays.copyOf(whole, whole.length - 1), "\"vertex\" 4 of 4", "cut short");
    }

    /** Faces before vertices, an unknown element between, and a first byte that is a line feed. */
    static byte[] binary(ByteOrder order, String end) {
        String header = """
            ply
            format binary_%s 1.0
            element face 1
            property uchar flags
            property list ushort uint vertex_index
            element nothing 9000000000000000000
            element camera 1
            property list char double view
            element vertex 4
            property uchar blue
            property double z
            property short y
            property uint8 red
            property float32 x
            property uchar green
            end_header
            """.formatted(order.toString().toLowerCase(Locale.ROOT));
        ByteBuffer data = ByteBuffer.allocate(1000)
                .order(order)
                .put(header.replace("\n", end).getBytes(US_ASCII));
        data.put((byte) '\n')
                .putShort((short) 4)
                .putInt(0)
                .putInt(1)
                .putInt(2)
                .putInt(3)
                .put((byte) 1)
                .putDouble(7);
        for (int i = 0; i < 4; i++) {
            data.put((byte) 0)
                    .putDouble(0)
                    .putShort((short) (i / 2))
                    .put((byte) 200)
                    .putFloat(i == 1 || i == 2 ? 1 : 0)
                    .put((byte) 128);
        }
        return Arrays.copyOf(data.array(), data.position());
    }
}
