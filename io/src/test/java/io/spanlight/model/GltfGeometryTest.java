package io.spanlight.model;

import static io.spanlight.model.Models.LOWER;
import static io.spanlight.model.Models.UPPER;
import static io.spanlight.model.Models.assertRefused;
import static io.spanlight.model.Models.colorAt;
import static io.spanlight.model.Models.read;
import static io.spanlight.model.Models.triangles;
import static io.spanlight.model.Models.write;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanlight.Vec3;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GltfGeometryTest {
    @Test
    void everyContainer(@TempDir Path folder) throws IOException {
        Gltf gltf = new Gltf();
        write(folder.resolve("a b+100%.bin"), gltf.buffer());
        assertSquare(read("upload", gltf.json().getBytes(UTF_16)));
        assertSquare(ModelReader.create().read(write(folder.resolve("a.glb"), gltf.glb())));
        assertSquare(ModelReader.create().read(write(folder.resolve("a.gltf"), gltf.json("a%20b+100%25.bin"))));
        assertSquare(ModelReader.create().read(write(folder.resolve("b.gltf"), gltf.json("./a b+100%.bin"))));
    }

    @Test
    void stripsAndFans() throws IOException {
        assertSquare(
                new Gltf().primitive("'attributes':{'POSITION':0},'mode':6").read());
        assertSquare(new Gltf()
                .bytes("'type':'SCALAR','componentType':5123,'count':4", "", 1, 0, 2, 0, 0, 0, 3, 0)
                .primitive("'attributes':{'POSITION':0},'indices':3,'mode':5")
                .read());
    }

    @Test
    void quantizedAndStrided() throws IOException {
        assertSquare(new Gltf()
                .bytes(
                        "'type':'VEC3','componentType':5120,'normalized':true,'count':4,'byteOffset':1",
                        ",'byteStride':4",
                        9,
                        0,
                        0,
                        0,
                        9,
                        -128,
                        0,
                        0,
                        9,
                        -127,
                        127,
                        0,
                        9,
                        0,
                        127,
                        0)
                .with("extensionsRequired", "['KHR_mesh_quantization']")
                .with("nodes", "[{'mesh':0,'scale':[-1,1,1]}]")
                .primitive("'attributes':{'POSITION':3},'indices':1")
                .read());
    }

    @Test
    void sparseOverZeros() throws IOException {
        assertSquare(new Gltf()
                .bytes("'type':'SCALAR','componentType':5121,'count':3", "", 1, 2, 3)
                .accessor("'type':'VEC3','componentType':5126,'count':4,'sparse':{'count':3,"
                        + "'indices':{'bufferView':3,'componentType':5121},'values':{'bufferView':0,'byteOffset':12}}")
                .primitive("'attributes':{'POSITION':4},'indices':1")
                .read());
    }

    @Test
    void nodesComposeAndShareTheirMesh() throws IOException {
        Model model = new Gltf()
                .with(
                        "nodes",
                        "[{'children':[1,2],'matrix':[1,0,0,0,0,1,0,0,0,0,1,0,0,0,7,1]},{'mesh':0},"
                                + "{'mesh':0,'scale':[2,1,1],'rotation':[0,0,0.7071,0.7071],'translation':[5,0,0]}]")
                .read();
        assertThat(triangles(model)).hasSize(4).contains("0 0 7, 1 0 7, 1 1 7", "4 2 7, 5 0 7, 5 2 7");
        assertThat(model.instances().get(0).mesh())
                .isSameAs(model.instances().get(1).mesh());
    }

    @Test
    void aMirroredNodeKeepsItsFront() throws IOException {
        assertThat(colorAt(
                        new Gltf()
                                .with("nodes", "[{'mesh':0,'scale':[-1,1,1]}]")
                                .read(),
                        -0.7,
                        0.4))
                .isNotZero();
    }

    @Test
    void aNodeScaledToNothingIsLeftOutButAFlattenedOneIsNot() throws IOException {
        assertSquare(new Gltf()
                .with("nodes", "[{'mesh':0,'children':[1],'scale':[1,1,0]},{'mesh':0,'scale':[0,0,0]}]")
                .read());
    }

    @Test
    void morphWeightsApply() throws IOException {
        Gltf gltf = new Gltf()
                .with(
                        "meshes",
                        "[{'weights':[0.5],'primitives':[{'attributes':{'POSITION':0},'indices':1,'targets':[{'POSITION':0}]}]}]");
        assertThat(gltf.read().bounds().max()).isEqualTo(new Vec3(1.5, 1.5, 0));
        assertThat(gltf.with("nodes", "[{'mesh':0,'weights':[2]}]")
                        .read()
                        .bounds()
                        .max())
                .isEqualTo(new Vec3(3, 3, 0));
    }

    @Test
    void aSkinFollowsItsJointsAndNotItsNode() throws IOException {
        Model model = new Gltf()
                .bytes("'type':'VEC4','componentType':5121,'count':4", "", new int[16])
                .floats("VEC4", 4, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0)
                .floats("MAT4", 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -1, 0, 0, 1)
                .with("nodes", "[{'mesh':0,'skin':0,'translation':[9,9,9]},{'scale':[2,2,2]}]")
                .with("skins", "[{'joints':[1],'inverseBindMatrices':5}]")
                .primitive("'attributes':{'POSITION':0,'JOINTS_0':3,'WEIGHTS_0':4},'indices':1")
                .read();
        assertThat(triangles(model)).contains("-2 0 0, 0 0 0, 0 2 0");
    }

    @Test
    void linesAmongTrianglesAreDrawn() throws IOException {
        Model model = new Gltf()
                .primitive("'attributes':{'POSITION':0},'mode':6},{'attributes':{'POSITION':0},'mode':1")
                .read();
        assertThat(model.instances()).hasSize(2);
        assertThat(model.triangleCount()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "extensionsRequired|['ACME_mesh_folding']|\"ACME_mesh_folding\" is not supported",
                "asset|{'version':'1.0'}|version \"1.0\"",
                "nodes|[{'children':[1]},{'mesh':0,'children':[0]}]|(nodes[0]): a cycle",
                "nodes|[{'children':[1,1]},{'mesh':0}]|(nodes[0].children[1]): nodes[1] is a child twice",
                "nodes|[{'mesh':3}]|(nodes[0].mesh): there is no meshes[3]",
                "nodes|[{'mesh':-1}]|(nodes[0].mesh): expected a whole number",
                "nodes|[{'mesh':0,'scale':[1,1]}]|(nodes[0].scale): expected 3 numbers",
                "nodes|[{'children':[1],'scale':[1e30,1,1]},{'mesh':0,'scale':[1e30,1,1]}]|too large",
                "nodes|[{}]|nothing to draw",
                "nodes|[{]|not valid JSON",
                "nodes|[{'mesh':0,'scale':[null,1,1]}]|(nodes[0].scale[0]): expected a number, found null",
                "meshes|[{'primitives':[{'attributes':{'POSITION':2}}]}]|has 2 components, but needs 3"
            })
    void faultsAreRefused(String member, String json, String message) {
        assertRefused("a.gltf", new Gltf().with(member, json).json(), message);
    }

    @Test
    void theContentTellsGltfFromAScene() throws IOException {
        for (String name : List.of("a.json", "upload")) {
            assertThat(Models.read(name, new Gltf().json()).format()).isEqualTo("gltf");
            assertRefused(name, "{\"objects\": [{\"model\": \"nodes\"}]}", "not a model");
        }
    }

    @Test
    void anotherFileUnderTheNameOfGltfIsRefusedAsThat() throws IOException {
        assertRefused("a.glb", Models.quadrants(), "neither as GLB nor as JSON");
    }

    @Test
    void membersAreFoundInAWideObject() throws IOException {
        Gltf gltf = new Gltf();
        for (int i = 0; i < 100; i++) {
            gltf.with("extra" + i, "null");
        }
        assertThat(gltf.read().triangleCount()).isEqualTo(2);
    }

    @Test
    void lyingCountsAreRefused() {
        String third = "'attributes':{'POSITION':3}";
        assertRefused(
                "a.glb",
                new Gltf()
                        .floats("VEC3", 2_000_000_000, 0, 0, 0)
                        .primitive(third)
                        .glb(),
                "accessors[3]",
                "needs 24000000000 bytes");
        assertRefused(
                "a.glb",
                new Gltf()
                        .accessor("'type':'VEC3','componentType':5126,'count':90000000")
                        .primitive(third)
                        .glb(),
                "the file's size");
        assertRefused(
                "a.glb",
                new Gltf()
                        .floats("VEC3", 1, 0, 0, 0)
                        .primitive(third + ",'indices':1")
                        .glb(),
                "no vertex 1");
        byte[] whole = new Gltf().glb();
        assertRefused("a.glb", Arrays.copyOf(whole, whole.length - 1), "cut short");
        assertRefused("a.gltf", new Gltf().json().substring(0, 99), "cut short");
    }

    @Test
    void nestingStopsAt200() throws IOException {
        assertSquare(chain(200, 1).read());
        assertRefused("a.glb", chain(201, 1).glb(), "limit of 200");
        assertRefused("a.glb", chain(20_000, 1).with("scenes", "[]").glb(), "limit of 200");
        assertSquare(
                new Gltf().with("extras", "[".repeat(199) + "]".repeat(199)).read());
        assertRefused("a.glb", new Gltf().with("extras", "[".repeat(100_000)).glb(), "limit of 200");
    }

    @Test
    void anInstancingBombMeetsTheTriangleLimit() {
        assertRefused("a.glb", chain(100, 2).glb(), "200 million triangles");
    }

    /** Each node lists the next one {@code times} times, and the last has the mesh. */
    private static Gltf chain(int depth, int times) {
        return new Gltf()
                .with(
                        "nodes",
                        IntStream.range(1, depth)
                                .mapToObj(next -> "{'children':[" + (next + ",").repeat(times - 1) + next + "]},")
                                .collect(Collectors.joining("", "[", "{'mesh':0}]")));
    }

    private static void assertSquare(Model model) {
        assertThat(triangles(model)).containsExactlyInAnyOrder(LOWER, UPPER);
        assertThat(model.warnings()).isEmpty();
    }
}
