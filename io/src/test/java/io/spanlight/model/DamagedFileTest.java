package io.spanlight.model;

import static io.spanlight.model.Models.quadrants;
import static io.spanlight.model.Models.read;
import static io.spanlight.model.Models.write;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanlight.input.InputException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DamagedFileTest {
    @Test
    void everyCutAndManyChangesGiveAModelOrAnError() throws IOException {
        Map<String, byte[]> files = new TreeMap<>(Map.of(
                "a.obj", MtlTest.SQUARE.getBytes(UTF_8),
                "a.stl", StlTest.TEXT.getBytes(UTF_8),
                "b.stl", StlTest.binary(2),
                "a.ply", PlyTest.TEXT.getBytes(UTF_8),
                "b.ply", PlyTest.binary(ByteOrder.LITTLE_ENDIAN, "\r\n"),
                "a.gltf", new Gltf().json().getBytes(UTF_8),
                "a.glb",
                        new Gltf()
                                .image(quadrants())
                                .material("'emissiveTexture':{'index':0}")
                                .glb()));
        Random random = new Random(1);
        files.forEach((name, whole) -> {
            for (int i = 0; i < whole.length; i++) {
                byte[] changed = whole.clone();
                changed[i] = random.nextBoolean() ? (byte) random.nextInt() : whole[random.nextInt(whole.length)];
                assertModelOrError(name, changed);
                assertModelOrError(name, Arrays.copyOf(whole, i));
            }
        });
    }

    @Test
    void bombsAreRefusedInASmallHeap(@TempDir Path folder) throws IOException, InterruptedException {
        String primitive = "{'attributes':{'POSITION':0},'indices':3}";
        Gltf instances = new Gltf()
                .bytes("'type':'SCALAR','componentType':5121,'count':3", "", 0, 1, 2)
                .with("scenes", "[]")
                .with("nodes", repeated("{'mesh':0}", 5000))
                .with("meshes", "[{'primitives':" + repeated(primitive, 5000) + "}]");
        Gltf sharing = new Gltf()
                .bytes("'type':'SCALAR','componentType':5121,'count':300000", "", new int[300_000])
                .with("meshes", "[{'primitives':" + repeated(primitive, 1000) + "}]");
        Gltf image = new Gltf()
                .image(ImageTest.png(8192, 8192, 0, 1, new byte[8192 * 1025], "", ""))
                .material("'emissiveTexture':{'index':0}");
        Gltf json = new Gltf().with("extras", repeated("[[]]", 1_000_000));
        Gltf text = new Gltf().with("extras", "'" + "a".repeat(20_000_000) + "'");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeap.class.getName()));
        for (Gltf bomb : List.of(instances, sharing, image, json, text)) {
            command.add(
                    write(folder.resolve(command.size() + ".glb"), bomb.glb()).toString());
        }
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        List<String> lines = new String(process.getInputStream().readAllBytes(), UTF_8)
                .lines()
                .toList();
        assertThat(process.waitFor()).isZero();
        assertThat(lines).hasSize(5).allMatch(line -> line.contains(".glb") && line.contains("-Xmx"));
        assertThat(lines.subList(0, 4))
                .as("refused before the heap is full")
                .allMatch(line -> line.contains("would take"));
    }

    private static String repeated(String element, int count) {
        return "[" + (element + ",").repeat(count - 1) + element + "]";
    }

    private static void assertModelOrError(String name, byte[] bytes) {
        try {
            assertThat(read(name, bytes).instances())
                    .anyMatch(part -> part.mesh().primitiveCount() > 0);
        } catch (InputException e) {
            assertThat(e.getMessage()).startsWith(name + ": ").doesNotContain("\n", "Exception", "java.");
        }
    }

    /** Prints why each file is refused. */
    static final class SmallHeap {
        private SmallHeap() {}

        public static void main(String[] files) {
            for (String file : files) {
                try {
                    ModelReader.create().read(Path.of(file));
                } catch (InputException e) {
                    System.out.println(e.getMessage());
                }
            }
        }
    }
}
