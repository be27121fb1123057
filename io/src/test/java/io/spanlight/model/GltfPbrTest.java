package io.spanlight.model;

import static io.spanlight.model.Models.png;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Backend;
import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.reflectance.Parameter;
import io.spanlight.reflectance.Reflectance;
import io.spanlight.render.Camera;
import io.spanlight.render.Encoding;
import io.spanlight.render.Renderer;
import io.spanlight.render.Scene;
import io.spanlight.render.Shading;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A square is seen and lit head-on, where a light of 1 returns (1 − m) (1 − f₀) c + F / 4α². */
class GltfPbrTest {
    /** Linear, its channels are 0.2, 0.8, 0.4 and an alpha of 0.6. As sRGB they are 0.0331, 0.6038 and 0.1329. */
    private static final int TEXEL = 0x9933CC66;

    private static final String ROUGH = "'pbrMetallicRoughness':{'metallicFactor':0,'baseColorFactor':[0,0,0,1]}";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'baseColorFactor':[1,0.5,0,1]|0.25|0.125|0",
                "'baseColorFactor':[0.5,0.5,0,1],'metallicFactor':0|0.49|0.49|0.01",
                // m = 0.4 and 4α² = 1.6384.
                "'baseColorFactor':[1,0.5,0,1],'metallicRoughnessTexture':{'index':0}|0.8348|0.4247|0.0146"
            })
    void metalnessAndRoughness(String json, double r, double g, double b) throws IOException {
        assertColor(lit(read("'pbrMetallicRoughness':{" + json + "}")), r, g, b);
    }

    /** On black, with α = 1 unless said otherwise. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "ior':{'ior':9}|0.16|0.16|0.16",
                "ior':{'ior':0}|0.25|0.25|0.25",
                "specular':{'specularColorFactor':[20,10,0],'specularTexture':{'index':0}}|0.12|0.06|0",
                "specular':{'specularColorFactor':[25,25,25],'specularColorTexture':{'index':0}}|0.0083|0.151|0.0332",
                // A fifth is coated, at α = 0.16: 0.008 / 4α², and 0.992 of the base's 0.01.
                "clearcoat':{'clearcoatFactor':1,'clearcoatTexture':{'index':0},'clearcoatRoughnessFactor':0.5,"
                        + "'clearcoatRoughnessTexture':{'index':0}}|0.088|0.088|0.088",
                // The roughness is 1 − 0.6 / 3, so 4α² = 1.6384, and the diffuse colour keeps 1 − 0.6038.
                "pbrSpecularGlossiness':{'diffuseFactor':[0.5,0,0,1],'glossinessFactor':0.333333,"
                        + "'specularGlossinessTexture':{'index':0}}|0.2183|0.3685|0.0811"
            })
    void extensions(String json, double r, double g, double b) throws IOException {
        Model model = read(ROUGH + ",'extensions':{'KHR_materials_" + json + "}");
        assertColor(lit(model), r, g, b);
    }

    /** A film of index 3 on one of 1.5 mirrors (7.5 / 10.5)² where it is a quarter of a wave thick: 45 nm for green. */
    @ParameterizedTest
    @CsvSource({"45,45,0.5102", "0,0,0.04", "25,50,0.5102", "225,0,0.5102"})
    void aThinFilmInterferes(double from, double to, double mirrored) throws IOException {
        Model model =
                read(ROUGH + ",'extensions':{'KHR_materials_iridescence':{'iridescenceFactor':1,'iridescenceIor':3,"
                        + "'iridescenceThicknessTexture':{'index':0},'iridescenceThicknessMinimum':" + from
                        + ",'iridescenceThicknessMaximum':" + to + "}}");
        assertThat((pixel(lit(model)) >> 8 & 255) / 255.0).isCloseTo(mirrored / 4, within(0.004));
    }

    @Test
    void occlusionDimsAmbientLightByItsStrength() throws IOException {
        Model model = read("'occlusionTexture':{'index':0,'strength':0.5}");
        assertColor(lit(model).withLighting(Lighting.of().withAmbient(Rgb.WHITE)), 0.6, 0.6, 0.6);
    }

    /** Twice the attenuation distance squares the colour, and the surface mirrors 0.04. Red needs all 24 bits of a tint. */
    @Test
    void glassTintsWhatIsBehindItByItsThickness() throws IOException {
        Model model = read(
                "'pbrMetallicRoughness':{'metallicFactor':0,'roughnessFactor':0},'extensions':{"
                        + "'KHR_materials_transmission':{'transmissionFactor':1},'KHR_materials_volume':{"
                        + "'thicknessFactor':5,'thicknessTexture':{'index':0},'attenuationDistance':2,'attenuationColor':[0.25,0.5,1]}}");
        assertColor(lit(model).withLighting(Lighting.of()).withBackground(Rgb.WHITE), 0.06, 0.24, 0.96);
    }

    @Test
    void sheenHasItsValuesAndMaps() throws IOException {
        Model model =
                read("'extensions':{'KHR_materials_sheen':{'sheenColorFactor':[1,0.5,0],'sheenRoughnessFactor':0.7,"
                        + "'sheenColorTexture':{'index':0}}}");
        Material material = model.instances().getFirst().surface().material();
        assertThat(material.get(Parameter.SHEEN)).isEqualTo(new Rgb(1, 0.5, 0));
        assertThat(material.get(Parameter.SHEEN_ROUGHNESS).r()).isEqualTo(0.7);
        assertThat(model.instances().getFirst().surface().map(Parameter.SHEEN)).isPresent();
    }

    @Test
    void aLayerIsMissedOnlyWithoutPbr() throws IOException {
        Gltf gltf = new Gltf().with("extensionsUsed", "['KHR_materials_sheen']");
        assertThat(gltf.read().warnings()).singleElement().asString().endsWith("is ignored without pbr");
        assertThat(ModelReader.create()
                        .withOwnReflectance()
                        .read(gltf.glb(), "a.glb")
                        .warnings())
                .isEmpty();
    }

    /** With m = 0.4 and α = 1, Phong's kd and ks add up to 0.9 c + 0.006. */
    @Test
    void underPhongATexelTintsTheMetalsPartOfAHighlight() throws IOException {
        Model model = new Gltf()
                .image(png(1, TEXEL))
                .material("'pbrMetallicRoughness':{'metallicFactor':0.4,'baseColorTexture':{'index':0}}")
                .read();
        assertColor(lit(model), 0.0358, 0.5494, 0.1256);
    }

    /** For a metal with α = 1, they add up to 0.75 c. */
    @ParameterizedTest
    @EnumSource
    void andSoDoesAVertexColour(Shading shading) throws IOException {
        Model model = new Gltf()
                .floats("VEC3", 4, 1, 0.4f, 0, 1, 0.4f, 0, 1, 0.4f, 0, 1, 0.4f, 0)
                .material("")
                .primitive("'attributes':{'POSITION':0,'COLOR_0':3},'indices':1,'material':0")
                .read();
        assertColor(lit(model).withShading(shading), 0.75, 0.3, 0);
    }

    private static Model read(String material) throws IOException {
        byte[] file = new Gltf().image(png(1, TEXEL)).material(material).glb();
        return ModelReader.create().withReflectance(Reflectance.PBR).read(file, "a.glb");
    }

    private static Scene lit(Model model) {
        return Scene.of(model.instances())
                .withSize(1, 1)
                .withEncoding(Encoding.LINEAR)
                .withLighting(Lighting.of(Light.directional(new Vec3(0, 0, -1))))
                .withCamera(Camera.orthographic(new Vec3(0.7, 0.4, 5), new Vec3(0.7, 0.4, 0), 0.01));
    }

    private static int pixel(Scene scene) {
        try (Renderer renderer =
                Renderer.builder().backend(Backend.SCALAR).threads(1).build()) {
            return renderer.render(scene).argb()[0];
        }
    }

    private static void assertColor(Scene scene, double... rgb) {
        int pixel = pixel(scene);
        assertThat(new double[] {(pixel >> 16 & 255) / 255.0, (pixel >> 8 & 255) / 255.0, (pixel & 255) / 255.0})
                .containsExactly(rgb, within(0.004));
    }
}
