package io.spanlight.model;

import static io.spanlight.model.Models.assertRefused;
import static io.spanlight.model.Models.colorAt;
import static io.spanlight.model.Models.png;
import static io.spanlight.model.Models.triangles;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Light;
import io.spanlight.Vec3;
import io.spanlight.render.Camera;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The finer rules of glTF, and its extensions for nodes. */
class GltfSpecificationTest {
    private static final String QUARTER_TURN_ABOUT_Y = "'rotation':[0,1,0,1]";

    /** The square is folded by 8 degrees, well within the usual crease. */
    @Test
    void withoutNormalsFacesAreFlatUnlessACreaseIsSet() throws IOException {
        Gltf folded = new Gltf()
                .floats("VEC3", 4, 0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0.1f)
                .primitive("'attributes':{'POSITION':3},'indices':1");
        assertThat(cornersFacingZ(folded.read())).isEqualTo(3);
        assertThat(cornersFacingZ(ModelReader.create().withCrease(30).read(folded.glb(), "a.glb")))
                .isEqualTo(1);
    }

    /** Under a scale of (s, 1, 1) the normal (1, 0, 1) goes to (1/s, 0, 1). */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"4|0 0 0, 4 0 0, 4 1 0", "-2|-2 0 0, 0 0 0, -2 1 0"})
    void aSkinKeepsItsFrontAndItsNormalsUpright(int scale, String triangle) throws IOException {
        Model model = new Gltf()
                .bytes("'type':'VEC4','componentType':5121,'count':4", "", new int[16])
                .floats("VEC4", 4, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0)
                .floats("VEC3", 4, 1, 0, 1, 1, 0, 1, 1, 0, 1, 1, 0, 1)
                .with("nodes", "[{'mesh':0,'skin':0},{'scale':[" + scale + ",1,1]}]")
                .with("skins", "[{'joints':[1]}]")
                .primitive("'attributes':{'POSITION':0,'JOINTS_0':3,'WEIGHTS_0':4,'NORMAL':5},'indices':1")
                .read();
        assertThat(triangles(model)).contains(triangle);
        float[] normals = model.instances().getFirst().mesh().cornerNormals();
        assertThat(normals[2]).isPositive();
        assertThat(normals[0] / normals[2]).isCloseTo(1f / scale, within(1e-6f));
    }

    /** The pixel covers ten of the images, and its centre is on a white texel's. Half of white is 188. */
    @ParameterizedTest
    @CsvSource({"9728,255", "9729,255", "9984,188", "9987,188"})
    void minFilterDecidesOnMipmaps(int filter, int level) throws IOException {
        Model model = new Gltf()
                .image(png(2, 0xFFFFFFFF, 0xFF000000))
                .material("'pbrMetallicRoughness':{'metallicFactor':0,'baseColorTexture':{'index':0,"
                        + "'extensions':{'KHR_texture_transform':{'scale':[1024,1024],'offset':[0.25,0]}}}}")
                .with("textures", "[{'source':0,'sampler':0}]")
                .with("samplers", "[{'minFilter':" + filter + "}]")
                .read();
        assertThat(colorAt(model, 0.75, 0.25) & 0xFF).isCloseTo(level, within(1));
    }

    @ParameterizedTest
    @CsvSource({"1,255", "1.01,0"})
    void aCutoffAboveOneHidesAll(double cutoff, int level) throws IOException {
        Model model = new Gltf()
                .material("'pbrMetallicRoughness':{'metallicFactor':0},'alphaMode':'MASK','alphaCutoff':" + cutoff)
                .read();
        assertThat(colorAt(model, 0.7, 0.4) & 0xFF).isEqualTo(level);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 50})
    void theLaterOfTwoKeysHolds(int others) throws IOException {
        String node = "[{'scale':[2,2,2]," + "'extras':0,".repeat(others) + "'mesh':0,'scale':[3,3,3]}]";
        assertThat(new Gltf().with("nodes", node).read().bounds().max()).isEqualTo(new Vec3(3, 3, 0));
    }

    @Test
    void aNormalTextureMayLookLikeAnything() throws IOException {
        Model model = new Gltf()
                .image(png(2, 0xFF404040, 0xFFC0C0C0))
                .material("'normalTexture':{'index':0}")
                .read();
        assertThat(model.instances().getFirst().surface().normalMap()).isPresent();
        assertThat(model.warnings()).isEmpty();
    }

    @Test
    void theWebpSourceComesBeforeItsFallback() throws IOException {
        Model model = new Gltf()
                .image(png(1, 0xFF00FF00))
                .with("textures", "[{'source':9,'extensions':{'EXT_texture_webp':{'source':0}}}]")
                .material("'pbrMetallicRoughness':{'metallicFactor':0,'baseColorTexture':{'index':0}}")
                .read();
        assertThat(colorAt(model, 0.7, 0.4)).isEqualTo(Models.GREEN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"KHR_materials_anisotropy", "KHR_texture_basisu", "EXT_lights_image_based", "ACME_fur"})
    void aRequiredExtensionThatLeavesGeometryAloneWarns(String name) throws IOException {
        Model model = new Gltf()
                .material("'extensions':{'ACME_fur':{}}")
                .with("extensionsRequired", "['" + name + "']")
                .read();
        assertThat(model.warnings()).containsExactly("a.glb: the extension \"" + name + "\" is ignored");
    }

    @Test
    void oneThatIsAlsoOnANodeIsRefused() {
        Gltf gltf = new Gltf()
                .material("'extensions':{'ACME_fur':{}}")
                .with("nodes", "[{'mesh':0,'extensions':{'ACME_fur':{}}}]")
                .with("extensionsRequired", "['ACME_fur']");
        assertRefused("a.glb", gltf.glb(), "\"ACME_fur\" is not supported");
    }

    /** The second copy is doubled, turned a quarter about Z and shifted, all before its node's own shift. */
    @Test
    void instancesComeBeforeTheirNode() throws IOException {
        Model model = new Gltf()
                .floats("VEC3", 3, 0, 0, 0, 5, 0, 0, 99, 0, 0)
                .bytes(
                        "'type':'VEC4','componentType':5120,'normalized':true,'count':3",
                        "",
                        0,
                        0,
                        0,
                        127,
                        0,
                        0,
                        90,
                        90,
                        0,
                        0,
                        0,
                        127)
                .floats("VEC3", 3, 1, 1, 1, 2, 2, 2, 0, 0, 0)
                .with(
                        "nodes",
                        "[{'mesh':0,'translation':[0,0,1],'extensions':{'EXT_mesh_gpu_instancing':"
                                + "{'attributes':{'TRANSLATION':3,'ROTATION':4,'SCALE':5}}}}]")
                .read();
        assertThat(triangles(model)).hasSize(4).contains("0 0 1, 1 0 1, 1 1 1", "3 2 1, 5 0 1, 5 2 1");
    }

    @Test
    void anInvisibleNodeHidesItsChildren() throws IOException {
        Model model = new Gltf()
                .with(
                        "nodes",
                        "[{'mesh':0,'children':[1]},"
                                + "{'children':[2],'extensions':{'KHR_node_visibility':{'visible':false}}},{'mesh':0}]")
                .read();
        assertThat(model.instances()).hasSize(1);
    }

    @Test
    void camerasComeInTheOrderOfTheirList() throws IOException {
        Model model = new Gltf()
                .with(
                        "nodes",
                        "[{'mesh':0,'children':[1,2,3]},{'camera':1},"
                                + "{'name':'Side','camera':0,'translation':[5,0,0],'scale':[3,3,3],"
                                + QUARTER_TURN_ABOUT_Y + "},{'camera':2}]")
                .with(
                        "cameras",
                        "[{'type':'perspective','perspective':{'yfov':1,'znear':0.5}},"
                                + "{'name':'Plan','type':'orthographic','orthographic':{'xmag':9,'ymag':2,'znear':0,'zfar':7}},{}]")
                .read();
        Camera side = model.cameras().get(0);
        Camera plan = model.cameras().get(1);
        assertThat(side.target()).isEqualTo(new Vec3(4, 0, 0));
        assertThat(side.fovY()).isEqualTo(Math.toDegrees(1));
        assertThat(side.near()).isEqualTo(0.5);
        assertThat(plan.height()).isEqualTo(4);
        assertThat(plan.far()).isEqualTo(7);
        assertThat(model.camerasByName()).containsEntry("Side", side).containsEntry("Plan", plan);
        assertThat(model.warnings()).singleElement().asString().contains("nodes[3]", "left out");
    }

    /** From the axis to 90 degrees glTF's falloff is the cosine squared. */
    @Test
    void aSpotKeepsItsIntensityAndItsFlux() throws IOException {
        Light spot = new Gltf()
                .with(
                        "nodes",
                        "[{'mesh':0," + QUARTER_TURN_ABOUT_Y + ",'extensions':{'KHR_lights_punctual':{'light':0}}}]")
                .with(
                        "extensions",
                        "{'KHR_lights_punctual':{'lights':[{'type':'spot','intensity':3,'range':8,"
                                + "'spot':{'outerConeAngle':1.5707964}}]}}")
                .read()
                .lights()
                .getFirst();
        assertThat(spot.direction().x()).isEqualTo(-1);
        assertThat(spot.power()).hasValue(12 * Math.PI);
        assertThat(spot.range()).isEqualTo(8);
        assertThat(spot.cutoff()).isEqualTo(90);
        assertThat(spot.exponent()).isEqualTo(2);
    }

    private static int cornersFacingZ(Model model) {
        float[] normals = model.instances().getFirst().mesh().cornerNormals();
        int count = 0;
        for (int i = 0; i < normals.length; i += 3) {
            count += normals[i] == 0 && normals[i + 1] == 0 ? 1 : 0;
        }
        return count;
    }
}
