package io.spanlight.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanlight.cli.Main;
import io.spanlight.output.PngEncoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A folder of inputs, and the command line to compare with. */
abstract class Fixture {
    static final String TRIANGLE = "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 0 1\nf 1/1 2/2 3/3\n";

    @TempDir
    Path folder;

    /** One for all tests, since it takes seconds to start. Kryo is pickier than the default about what can travel. */
    static SparkSession spark() {
        return SparkSession.builder()
                .master("local[2]")
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .config("spark.sql.warehouse.dir", "target/warehouse")
                .config("spark.hadoop.fs.remote.impl", RemoteFileSystem.class.getName())
                .getOrCreate();
    }

    @BeforeEach
    void writeInputs() throws IOException {
        write("in/plain.obj", TRIANGLE);
        write("in/100% parts/painted.obj", "mtllib Painted.MTL\nusemtl paint\n" + TRIANGLE);
        write("in/100% parts/painted.mtl", "newmtl paint\nmap_Kd ..\\textures\\paint.png\n");
        Files.write(write("in/textures/paint.png", ""), PngEncoder.encode(2, 1, new int[] {0xFFFF0000, 0xFF0000FF}));
        write("in/plain.json", """
            {'size': [48, 37], 'objects': [{'model': '100% parts/painted.obj'}, {'shape': 'sphere', 'scale': 0.4}]}
            """);
    }

    /** Writes a file, with " for each '. */
    Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text.replace('\'', '"'));
    }

    /** What {@code spanlight render} makes of the inputs, of which some may fail. */
    Map<String, String> renderLocally(String input, String options) throws IOException {
        Path out = Files.createTempDirectory(folder, "local");
        List<String> words =
                new ArrayList<>(List.of("render", folder.resolve(input).toString(), "-o", out.toString()));
        words.addAll(List.of("--root", folder.resolve("in").toString()));
        words.addAll(words(options));
        assertThat(Main.run(words.toArray(String[]::new))).isLessThan(2);
        Map<String, String> files = filesIn(out);
        assertThat(files).isNotEmpty();
        return files;
    }

    /** The bytes of each file in hexadecimal, by name. */
    static Map<String, String> filesIn(Path top) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(top)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                contents.put(top.relativize(file).toString(), hex(Files.readAllBytes(file)));
            }
        }
        return contents;
    }

    static String hex(byte[] bytes) {
        return HexFormat.of().formatHex(bytes);
    }

    static List<String> words(String line) {
        return Stream.of(line.split(" ")).filter(word -> !word.isEmpty()).toList();
    }
}
