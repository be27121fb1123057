package io.spanlight.model;

import static io.spanlight.model.Models.quadrants;
import static io.spanlight.model.Models.read;
import static io.spanlight.model.Models.write;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class FileAccessTest {
    @TempDir
    Path folder;

    @Test
    void noUrlIsOpened() throws IOException {
        AtomicInteger requests = new AtomicInteger();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0);
        server.createContext("/", exchange -> {
            requests.incrementAndGet();
            exchange.close();
        });
        server.start();
        try {
            assertNeverOpened(
                    ModelReader.create(),
                    "http://127.0.0.1:" + server.getAddress().getPort() + "/a",
                    "a URL");
        } finally {
            server.stop(0);
        }
        assertThat(requests).hasValue(0);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void noPipeIsOpened() throws IOException, InterruptedException {
        Path pipe = folder.resolve("pipe");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        assertNeverOpened(ModelReader.create(), "../pipe", "a device or a pipe");
        assertThatThrownBy(() -> ModelReader.create().read(pipe)).hasMessageContaining("a device or a pipe");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theRootConfinesEveryReference() throws IOException {
        Path secret = write(folder.resolve("root-sibling/secret"), quadrants());
        Path root = Files.createDirectory(folder.resolve("root"));
        Files.createSymbolicLink(root.resolve("link"), secret);
        Files.createSymbolicLink(root.resolve("textures"), secret.getParent());
        ModelReader reader = ModelReader.create().withRoot(Files.createSymbolicLink(folder.resolve("alias"), root));
        for (String reference : List.of(
                "../root-sibling/secret", "../root-sibling/absent", secret.toString(), "link", "textures/secret")) {
            assertNeverOpened(reader, reference, "outside the root");
        }
        assertNeverOpened(reader, "LINK", "no such file");
        assertThatThrownBy(() -> reader.read(secret)).hasMessageContaining("outside the root");
    }

    @Test
    void bytesReachFilesOnlyThroughARoot() throws IOException {
        Path library = write(folder.resolve("a.mtl"), "newmtl m\nKd 1 0 0");
        byte[] obj = ("mtllib " + library + "\nusemtl m\n" + MtlTest.SQUARE).getBytes(UTF_8);
        assertThat(ModelReader.create().read(obj, "a.obj").files()).isEmpty();
        assertThat(ModelReader.create().withRoot(folder).read(obj, "a.obj").files())
                .containsExactly(library.toRealPath());
    }

    @Test
    void aZipFileServesAsAFolder() throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", true))) {
            write(zip.getPath("/Textures/t.png"), quadrants());
            write(zip.getPath("/a.mtl"), "newmtl m\nmap_Kd t.png");
            Path obj = write(zip.getPath("/a.obj"), "mtllib a.mtl\nusemtl m\n" + MtlTest.SQUARE);
            ModelReader reader = ModelReader.create().withRoot(zip.getPath("/"));
            assertThat(reader.read(obj).textures()).containsOnlyKeys("t.png");
            assertThat(reader.read(write(zip.getPath("/a.glb"), new Gltf().glb()))
                            .triangleCount())
                    .isEqualTo(2);
            assertThatThrownBy(() -> ModelReader.create().withRoot(folder).read(obj))
                    .hasMessageContaining("outside the root");
        }
    }

    @Test
    void aMessageIsOnePrintableLine() {
        assertThatThrownBy(() -> read("a\n\u001B[2J.obj", "")).hasMessageStartingWith("a??[2J.obj: ");
    }

    /** Tries a reference as an MTL file, a texture and a buffer. */
    private void assertNeverOpened(ModelReader reader, String reference, String why) throws IOException {
        Path library = write(folder.resolve("root/m.mtl"), "newmtl m\nmap_Kd " + reference);
        Path obj = write(
                folder.resolve("root/a.obj"), "mtllib " + reference + "\nmtllib m.mtl\nusemtl m\n" + MtlTest.SQUARE);
        Model model = reader.read(obj);
        assertThat(model.files()).containsExactly(obj.toRealPath(), library.toRealPath());
        assertThat(model.warnings()).hasSize(2).allMatch(warning -> warning.contains(why));
        Path gltf = write(folder.resolve("root/a.gltf"), new Gltf().json(reference));
        assertThatThrownBy(() -> reader.read(gltf)).hasMessageContainingAll("buffers[0].uri", why);
    }
}
