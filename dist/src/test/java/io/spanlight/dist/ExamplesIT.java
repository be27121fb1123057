package io.spanlight.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.examples.Clay;
import io.spanlight.examples.Pyramid;
import io.spanlight.examples.ScanlineRasterizer;
import io.spanlight.examples.SunHours;
import io.spanlight.examples.ThumbnailService;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.BufferedReader;
import java.io.File;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the example programs in JVMs of their own, with nothing but the released jars. */
class ExamplesIT {
    private static final String VECTOR = "--add-modules=jdk.incubator.vector";
    private static final String EXAMPLES = Built.jar("examples").toString();

    @TempDir
    static Path folder;

    private static Archive archive;

    @BeforeAll
    static void unpack() throws Exception {
        archive = Archive.unpack(folder);
    }

    @Test
    void theScanlineRasterizerNeedsTheKernelAlone() throws Exception {
        String kernel = archive.jars("spanlight-kernel");
        String main = ScanlineRasterizer.class.getName();
        byte[] png = samePictureWithAndWithoutTheVectorModule(
                List.of("-cp", kernel + File.pathSeparator + EXAMPLES, main),
                List.of("-p", kernel, "--add-modules=io.spanlight.kernel", "-cp", EXAMPLES, main));

        // At the pole N = V = +z, so N.L = R.V, and the light is (-2, 2, 3.1) away.
        double cosine = 3.1 / Math.sqrt(4 + 4 + 3.1 * 3.1);
        double red = 0.8 * 0.05 + 0.8 * cosine + 0.5 * Math.pow(cosine, 60);
        BufferedImage image = Pictures.assertObjectInTheMiddle(png, 512, 512);
        assertThat((double) new Color(image.getRGB(256, 256)).getRed())
                .isCloseTo(255 * (1.055 * Math.pow(red, 1 / 2.4) - 0.055), within(1.0));
        // No crack between triangles: the ambient term lights all of the dome.
        assertThat(image.getRGB(96, 96, 320, 320, null, 0, 320)).doesNotContain(Color.BLACK.getRGB());
    }

    @Test
    void thePyramidIsGold() throws Exception {
        String jars = archive.harness() + File.pathSeparator + EXAMPLES;
        String main = Pyramid.class.getName();
        byte[] png = samePictureWithAndWithoutTheVectorModule(
                List.of("-cp", jars, main), List.of("-p", jars, "-m", "io.spanlight.examples/" + main));

        Color middle = new Color(Pictures.assertObjectInTheMiddle(png, 640, 480).getRGB(320, 240));
        assertThat(middle.getGreen()).isStrictlyBetween(middle.getBlue(), middle.getRed());
    }

    @Test
    void theClayBallIsRed() throws Exception {
        String jars = archive.harness() + File.pathSeparator + EXAMPLES;
        Path png = folder.resolve("clay.png");
        Run.in(folder, Built.JAVA, VECTOR, "-p", jars, "-m", "io.spanlight.examples/" + Clay.class.getName(), png)
                .succeeded();

        Color middle = new Color(Pictures.assertObjectInTheMiddle(Files.readAllBytes(png), 640, 480)
                .getRGB(320, 240));
        assertThat(middle.getGreen()).isStrictlyBetween(middle.getBlue(), middle.getRed());
    }

    @Test
    void theHouseHidesTheSunUpToFortyFiveDegrees() throws Exception {
        String jars = archive.jars("spanlight-kernel") + File.pathSeparator + EXAMPLES;
        Run run = Run.in(folder, Built.JAVA, "-cp", jars, SunHours.class.getName());
        assertThat(run.quiet().out()).contains("ground has 9 h 0 min");
    }

    @Test
    void theArchivesSourcesRunAsTheManualShows() throws Exception {
        Path png = folder.resolve("from source.png");
        String source = "examples/src/main/java/io/spanlight/examples/Pyramid.java";
        Run.in(archive.home(), Built.JAVA, VECTOR, "-cp", "lib/*", source, png).succeeded();
        Pictures.assertObjectInTheMiddle(Files.readAllBytes(png), 640, 480);
    }

    @Test
    void theKernelSaysHowToGetSimd() throws Exception {
        String jars = archive.jars("spanlight-kernel") + File.pathSeparator + EXAMPLES;
        Run run = Run.in(folder, Built.JAVA, "-cp", jars, ScanlineRasterizer.class.getName(), "dome.png");
        assertThat(run.quiet().out()).contains("--add-modules jdk.incubator.vector");
    }

    @Test
    void theThumbnailServiceAnswersSeveralAtOnceAndRefusesBadFiles() throws Exception {
        String jars = archive.harness() + File.pathSeparator + EXAMPLES;
        String main = "io.spanlight.examples/" + ThumbnailService.class.getName();
        Process service = new ProcessBuilder(Built.JAVA.toString(), "-p", jars, "-m", main, "0")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (BufferedReader out = service.inputReader();
                HttpClient client = HttpClient.newBuilder()
                        .proxy(HttpClient.Builder.NO_PROXY)
                        .build()) {
            int port = Integer.parseInt(out.readLine().replaceAll("\\D", ""));
            URI uri = new URI(
                    "http", null, InetAddress.getLoopbackAddress().getHostAddress(), port, "/a.obj", null, null);

            HttpResponse<byte[]> bad = post(client, uri, "v 0 0 0\nf 1 2 3\n").get();
            assertThat(bad.statusCode()).isEqualTo(400);
            assertThat(bad.body())
                    .asString(StandardCharsets.UTF_8)
                    .startsWith("a.obj")
                    .hasLineCount(1);

            assertThat(post(client, uri, "#".repeat(80 << 20)).get().statusCode())
                    .isEqualTo(413);

            List<CompletableFuture<HttpResponse<byte[]>>> replies = IntStream.range(0, 12)
                    .mapToObj(_ -> post(client, uri, Pictures.TETRAHEDRON))
                    .toList();
            byte[] first = replies.getFirst().get().body();
            Pictures.assertObjectInTheMiddle(first, 256, 256);
            for (CompletableFuture<HttpResponse<byte[]>> reply : replies) {
                assertThat(reply.get().statusCode()).isEqualTo(200);
                assertThat(reply.get().body()).isEqualTo(first);
            }
        } finally {
            service.destroyForcibly().waitFor();
        }
    }

    private static CompletableFuture<HttpResponse<byte[]>> post(HttpClient client, URI uri, String body) {
        HttpRequest request = HttpRequest.newBuilder(uri)
                .timeout(Duration.ofMinutes(2))
                .POST(BodyPublishers.ofString(body))
                .build();
        return client.sendAsync(request, BodyHandlers.ofByteArray());
    }

    private static byte[] samePictureWithAndWithoutTheVectorModule(List<String> classPath, List<String> modulePath)
            throws Exception {
        List<byte[]> pictures = new ArrayList<>();
        for (List<String> launch : List.of(classPath, modulePath)) {
            for (boolean vector : new boolean[] {false, true}) {
                Path picture = Files.createTempFile(folder, "example", ".png");
                List<Object> command = new ArrayList<>(vector ? List.of(Built.JAVA, VECTOR) : List.of(Built.JAVA));
                command.addAll(launch);
                command.add(picture);
                Run run = Run.in(folder, command.toArray()).succeeded();
                if (vector) {
                    assertThat(run.out()).doesNotContain("--add-modules");
                }
                pictures.add(Files.readAllBytes(picture));
            }
        }
        assertThat(pictures).allSatisfy(png -> assertThat(png).isEqualTo(pictures.getFirst()));
        return pictures.getFirst();
    }
}
