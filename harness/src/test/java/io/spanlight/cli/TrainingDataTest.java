package io.spanlight.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Parts, calibrated cameras and their channels, from the command line. */
class TrainingDataTest extends CommandFixture {
    private static final String IDS = " --channels ids,triangles --channel-format npy";

    /** 10 pixels to a unit across and 5 down, with the origin at the top left corner of pixel (2, 6). */
    private static final String CAMERA = "'size': [16, 8], 'camera': {'position': [0, 0, 2], 'target': [0, 0, 0],"
            + " 'intrinsics': {'fx': 20, 'fy': 10, 'cx': 1.5, 'cy': 5.5}}";

    @BeforeEach
    void writeSquare() throws IOException {
        write("m.obj", "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\no pot\ng base\nf 1 2 3\ng lid\nf 1 3 4\n");
    }

    private int[] channel(String name, int pixels) throws IOException {
        byte[] file = Files.readAllBytes(folder.resolve(name));
        int[] values = new int[pixels];
        ByteBuffer.wrap(file, file.length - 4 * pixels, 4 * pixels)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asIntBuffer()
                .get(values);
        return values;
    }

    @Test
    void aCalibratedCameraPutsEachPartOnItsPixels() throws IOException {
        write("s.json", "{" + CAMERA + ", 'objects': [{'model': 'm.obj', 'partIds': 10}]}");
        succeed("render ~/s.json -o ~/a.png" + IDS);

        int[] ids = channel("a.ids.npy", 128);
        int[] triangles = channel("a.triangles.npy", 128);
        for (int i = 0; i < 128; i++) {
            int row = i / 16;
            double x = (i % 16 - 1.5) / 10;
            double y = (5.5 - row) / 5;
            int face = Math.min(x, y) < 0 || Math.max(x, y) > 1 ? -1 : x > y ? 0 : 1;
            assertThat(triangles[i]).isEqualTo(face);
            assertThat(ids[i]).isEqualTo(face < 0 ? 0 : 10 + face);
        }
    }

    @Test
    void partsAreListedHiddenAndSaved() throws IOException {
        assertThat(succeed("info ~/m.obj --json").json().get("parts").get(1))
                .hasToString("{\"name\":\"lid\",\"id\":2,\"groups\":[\"pot\"]}");

        Outcome outcome = succeed(
                "render ~/m.obj -o ~/a.png --size 16x8 --hide base --hide knob --part-ids --save-scene ~/s.json" + IDS);
        succeed("render ~/s.json -o ~/b.png" + IDS);

        assertThat(outcome.err()).contains("no part", "knob").hasLineCount(1);
        assertThat(channel("a.ids.npy", 128)).containsOnly(0, 2).isEqualTo(channel("b.ids.npy", 128));
        assertThat(folder.resolve("a.png")).hasSameBinaryContentAs(folder.resolve("b.png"));
    }

    @Test
    void hidingAllOrWhatASceneLacksIsAnError() throws IOException {
        run("render ~/m.obj -o ~/a.png --hide pot").assertFailed(1, "every part is hidden");
        write("s.json", "{'objects': [{'model': 'm.obj', 'hide': ['knob']}]}");
        run("render ~/s.json -o ~/a.png").assertFailed(1, "objects[0].hide[0]");
    }

    @Test
    void picturesAreJpegsByTheirNameOrOnRequest() throws IOException {
        succeed("render ~/m.obj -o ~/a.JPG --size 16x8");
        succeed("render ~/m.obj -o ~/out --size 16x8 --jpeg --turntable 2");

        assertThat(Files.readAllBytes(folder.resolve("a.JPG"))).startsWith(0xFF, 0xD8);
        assertThat(filesIn("out")).containsExactlyInAnyOrder("m-000.jpg", "m-001.jpg");
        assertThat(image("out/m-001.jpg").getWidth()).isEqualTo(16);
    }
}
