package io.spanlight.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanlight.input.internal.FileNames;
import io.spanlight.input.internal.Unfolding;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GzipTest {
    private static final String TRIANGLE = "v 0 0 0\nv 1 0 0\nv 1 1 0\nf 1 2 3\n";

    @Test
    void theContentTellsThatAFileIsGzipped() throws IOException {
        for (String name : new String[] {"a.obj.gz", "a.OBJ.GZ", "a.obj", "upload"}) {
            assertThat(Models.triangles(Models.read(name, gzip(TRIANGLE)))).containsExactly(Models.LOWER);
        }
        assertThat(Models.triangles(Models.read("unpacked.obj.gz", TRIANGLE))).containsExactly(Models.LOWER);
    }

    @Test
    void aGzippedModelFindsItsMaterials(@TempDir Path folder) throws IOException {
        Models.write(folder.resolve("a.mtl"), "newmtl red\nKd 1 0 0\n");
        Path file = Models.write(folder.resolve("a.obj.gz"), gzip("mtllib old.mtl\nusemtl red\n" + TRIANGLE));
        assertThat(Models.colorAt(ModelReader.create().read(file), 0.7, 0.2)).isEqualTo(Models.RED);
        assertThat(FileNames.withEnding(file, ".png")).isEqualTo(folder.resolve("a.png"));
    }

    @Test
    void damageIsRefused() throws IOException {
        byte[] bytes = gzip(TRIANGLE);
        Models.assertRefused("a.obj.gz", Arrays.copyOf(bytes, bytes.length - 12), "cut short", "gzip");
        bytes[bytes.length - 6] ^= 1;
        Models.assertRefused("a.obj.gz", bytes, "damaged gzip data");
    }

    @Test
    void allPartsShareOneBudget() throws IOException {
        Unfolding unfolding = new Unfolding("a.zip");
        unfolding.spend(Math.min(Runtime.getRuntime().maxMemory() / 4, Integer.MAX_VALUE - 16) - 3, "", "a mesh");
        try (InputStream part = unfolding.meter(new ByteArrayInputStream(new byte[4]), "b.xml", "the zip data")) {
            assertThat(part.readNBytes(3)).hasSize(3);
            assertThatThrownBy(part::read).hasMessageStartingWith("a.zip: b.xml: the zip data unfolds to more than");
        }
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }
}
