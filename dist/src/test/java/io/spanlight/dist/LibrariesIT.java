package io.spanlight.dist;

import static org.assertj.core.api.Assertions.assertThat;

import com.openize.drako.AttributeType;
import com.openize.drako.Draco;
import com.openize.drako.DracoMesh;
import com.openize.drako.DrakoException;
import com.openize.drako.PointAttribute;
import com.openize.drako.Vector3;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiles and runs users' programs with the archive's jars, on the class path and on the module path. */
class LibrariesIT {
    private static final String READER =
            Built.RELEASED.resolve("user/Reader.java").toString();
    private static final String DECODER =
            Built.ROOT.resolve("dist/src/test/resources/Decoder.java").toString();
    /** RIFF, WEBP and VP8L, then a lossless 1 x 1 image whose five codes have one symbol each. */
    private static final String WEBP_PIXEL = "5249464614000000574542505650384c080000002f00000000888808";

    private static final String READER_SAYS = "stl 1\n8x6\nscene 1\nrefused bad.obj\n";

    @TempDir
    static Path folder;

    private static Archive archive;

    @BeforeAll
    static void unpack() throws Exception {
        archive = Archive.unpack(folder);
        Files.writeString(folder.resolve("triangle.stl"), Pictures.TRIANGLE_STL);
        Files.writeString(folder.resolve("draco.gltf"), dracoTriangle());
        Files.write(folder.resolve("pixel.webp"), HexFormat.of().parseHex(WEBP_PIXEL));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aProgramForTheFirstReleaseCompilesAndRuns(boolean modular) throws Exception {
        String checker = Built.RELEASED.resolve("user/Checker.java").toString();
        assertThat(compileAndRun(modular, "harness", archive.harness(), "user.Checker", READER, checker))
                .isEqualTo(READER_SAYS + "passed false\n");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theReadersStandWithoutTheHarness(boolean modular) throws Exception {
        assertThat(archive.io()).doesNotContain("spanlight-harness", "picocli", "databind");
        assertThat(compileAndRun(modular, "io", archive.io(), "user.Reader", READER))
                .isEqualTo(READER_SAYS);
    }

    /** Also in code that no program above reaches. */
    @Test
    void noReaderRefersToAClassOutsideItsJars() throws Exception {
        Path jdeps = Built.JDK.resolve("bin/jdeps");
        // A folder, since for a modular jar jdeps would want the annotations that only the compiler needs.
        Path classes = Built.ROOT.resolve("io/target/classes/io");
        Run run = Run.in(folder, jdeps, "--multi-release", "base", "-verbose:package", "-cp", archive.io(), classes);
        assertThat(run.succeeded().out().lines())
                .anyMatch(line -> line.contains("com.fasterxml.jackson.core"))
                .filteredOn(line -> line.startsWith(" ") && line.endsWith("not found"))
                .allMatch(line -> line.contains("org.jspecify"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theDecodersAreFound(boolean modular) throws Exception {
        assertThat(compileAndRun(modular, "io", archive.io(), "user.Decoder", DECODER))
                .isEqualTo("1\n1\n");
    }

    @Test
    void aLinkedImageGoesWithoutTheDecodersAndSaysSo() throws Exception {
        String jars = archive.io() + File.pathSeparator + compile(true, "io", archive.io(), READER, DECODER);
        Path image = folder.resolve("image");
        Run.in(folder, Built.JDK.resolve("bin/jlink"), "-p", jars, "--add-modules", "user", "--output", image)
                .succeeded();
        Path java = image.resolve("bin/java");
        assertThat(Run.in(folder, java, "-m", "user/user.Reader").quiet().out())
                .isEqualToNormalizingNewlines(READER_SAYS);
        assertThat(Run.in(folder, java, "-m", "user/user.Decoder").quiet().out())
                .contains("draco.gltf: its decoder is not on", "pixel.webp: its decoder is not on");
    }

    private static Path compile(boolean modular, String library, String jars, String... sources) throws Exception {
        Path classes = Files.createTempDirectory(folder, "classes");
        List<Object> javac = new ArrayList<>(List.of(Built.JDK.resolve("bin/javac"), "-J-XX:TieredStopAtLevel=1"));
        javac.addAll(List.of("-Xlint:-incubating", modular ? "-p" : "-cp", jars, "-d", classes));
        javac.addAll(List.of(sources));
        if (modular) {
            String descriptor = "module user { requires io.spanlight." + library + "; }";
            javac.add(Files.writeString(classes.resolve("module-info.java"), descriptor));
        }
        Run.in(folder, javac.toArray()).quiet();
        return classes;
    }

    private static String compileAndRun(boolean modular, String library, String jars, String main, String... sources)
            throws Exception {
        String path = jars + File.pathSeparator + compile(modular, library, jars, sources);
        Run run = modular
                ? Run.in(folder, Built.JAVA, "-p", path, "-m", "user/" + main)
                : Run.in(folder, Built.JAVA, "-cp", path, main);
        return run.quiet().out().replace(System.lineSeparator(), "\n");
    }

    private static String dracoTriangle() throws DrakoException {
        DracoMesh mesh = new DracoMesh();
        Vector3[] corners = {new Vector3(0, 0, 0), new Vector3(1, 0, 0), new Vector3(0, 1, 0)};
        mesh.addAttribute(PointAttribute.wrap(AttributeType.POSITION, corners));
        mesh.setNumPoints(corners.length);
        mesh.addFace(new int[] {0, 1, 2});
        byte[] bytes = Draco.encode(mesh);
        return """
            {"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
             "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "extensions":
                 {"KHR_draco_mesh_compression": {"bufferView": 0, "attributes": {"POSITION": 0}}}}]}],
             "accessors": [{"componentType": 5126, "count": 3, "type": "VEC3"}],
             "bufferViews": [{"buffer": 0, "byteLength": %1$d}],
             "buffers": [{"byteLength": %1$d, "uri": "data:application/gltf-buffer;base64,%2$s"}]}
            """.formatted(bytes.length, Base64.getEncoder().encodeToString(bytes));
    }
}
