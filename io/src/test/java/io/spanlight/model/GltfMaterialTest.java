package io.spanlight.model;

import static io.spanlight.model.Models.GREEN;
import static io.spanlight.model.Models.colorAt;
import static io.spanlight.model.Models.png;
import static io.spanlight.model.Models.quadrants;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.render.Surface;
import java.io.IOException;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GltfMaterialTest {
    /** Roughness 1/2 gives alpha^2 = 1/16, so an exponent of (32 - 2) / 4 and a peak of 4. */
    @Test
    void metallicRoughnessBecomesPhong() throws IOException {
        String pbr = "'pbrMetallicRoughness':{'baseColorFactor':[1,0.5,0,1],'roughnessFactor':0.5,'metallicFactor':";
        Material plastic = surface(new Gltf().material(pbr + "0}")).material();
        assertThat(plastic.diffuse()).isEqualTo(new Rgb(1, 0.5, 0));
        assertThat(plastic.specular()).isEqualTo(Rgb.gray(0.16));
        assertThat(plastic.shininess()).isEqualTo(7.5);
        assertThat(plastic.ambientFollowsDiffuse()).isTrue();
        Material metal = surface(new Gltf().material(pbr + "1}")).material();
        assertThat(metal.diffuse()).isEqualTo(new Rgb(0.5, 0.25, 0));
        assertThat(metal.specular()).isEqualTo(new Rgb(1, 0.5, 0));
    }

    @Test
    void aMetallicRoughnessMapCountsByItsAverage() throws IOException {
        Material material = surface(new Gltf()
                        .image(png(2, 0xFF00FF00, 0xFF000000))
                        .material("'pbrMetallicRoughness':{'metallicRoughnessTexture':{'index':0}}"))
                .material();
        assertThat(material.shininess()).isCloseTo(7.5, within(1e-9));
        assertThat(material.diffuse()).isEqualTo(Rgb.WHITE);
    }

    @Test
    void flagsAndEmission() throws IOException {
        Surface surface = surface(
                new Gltf()
                        .material(
                                "'doubleSided':true,'emissiveFactor':[1,0,0.5],'extensions':{'KHR_materials_emissive_strength':{'emissiveStrength':4}}"));
        assertThat(surface.twoSided()).isTrue();
        assertThat(surface.material().emissive()).isEqualTo(new Rgb(4, 0, 2));
        Surface unlit = surface(new Gltf().material("'extensions':{'KHR_materials_unlit':{}}"));
        assertThat(unlit.unlit()).isTrue();
        assertThat(unlit.twoSided()).isFalse();
        assertThat(unlit.material().diffuse()).isEqualTo(Rgb.WHITE);
    }

    /** Alpha is 0.625 times 0.8; half of white is 188 in sRGB. */
    @ParameterizedTest
    @CsvSource({"OPAQUE,0.9,255", "MASK,0.45,255", "MASK,0.55,0", "BLEND,0.9,188"})
    void alphaModes(String mode, double cutoff, int level) throws IOException {
        Model model = new Gltf()
                .image(png(1, 0xCCFFFFFF))
                .material(
                        "'alphaMode':'" + mode + "','alphaCutoff':" + cutoff
                                + ",'pbrMetallicRoughness':{'metallicFactor':0,'baseColorFactor':[1,1,1,0.625],'baseColorTexture':{'index':0}}")
                .read();
        assertThat(colorAt(model, 0.7, 0.4) & 0xFF).isCloseTo(level, within(1));
    }

    /** The point has UV (1/4, 1/4). A quarter turn takes (u, v) to (v, -u), after the scale. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "``|10497|FF0000",
                "'offset':[0,0.5]|10497|0000FF",
                "'rotation':1.5707963|10497|0000FF",
                "'rotation':1.5707963,'scale':[3,1]|10497|FF0000",
                "'offset':[1,0]|10497|FF0000",
                "'offset':[1.5,0]|33071|00FF00",
                "'offset':[1.5,0]|33648|FF0000"
            })
    void uvTransformsAndWrapModes(String transform, int wrap, String color) throws IOException {
        Model model = textured(",'extensions':{'KHR_texture_transform':{" + transform + "}}")
                .with("textures", "[{'source':0,'sampler':0}]")
                .with("samplers", "[{'wrapS':" + wrap + "}]")
                .read();
        assertThat(colorAt(model, 0.25, 0.75)).isEqualTo(Integer.parseInt(color, 16));
    }

    @Test
    void anyUvSet() throws IOException {
        Model model = textured(",'texCoord':2")
                .floats("VEC2", 4, 0.75f, 0.25f, 0.75f, 0.25f, 0.75f, 0.25f, 0.75f, 0.25f)
                .primitive("'attributes':{'POSITION':0,'TEXCOORD_0':2,'TEXCOORD_2':3},'indices':1,'material':0")
                .read();
        assertThat(colorAt(model, 0.25, 0.75)).isEqualTo(GREEN);
    }

    @Test
    void imagesInDataUrisOrMissing() throws IOException {
        String uri = "data:image/png;base64," + Base64.getEncoder().encodeToString(quadrants());
        Model model = textured("")
                .with("images", "[{'name':'wood','uri':'" + uri + "'}]")
                .read();
        assertThat(colorAt(model, 0.75, 0.75)).isEqualTo(GREEN);
        assertThat(model.textures()).containsOnlyKeys("wood");
        assertThat(textured("").with("images", "[{'uri':'gone.png'}]").read().warnings())
                .singleElement()
                .asString()
                .contains("(images[0]): texture left out", "gone.png");
    }

    /** They are linear, unlike those of OBJ and PLY. */
    @Test
    void vertexColours() throws IOException {
        Model model = new Gltf()
                .floats("VEC3", 4, 1, 0.216f, 0, 1, 0.216f, 0, 1, 0.216f, 0, 1, 0.216f, 0)
                .primitive("'attributes':{'POSITION':0,'COLOR_0':3},'indices':1")
                .read();
        assertThat(colorAt(model, 0.7, 0.4)).isEqualTo(0xFF8000);
    }

    private static Gltf textured(String more) throws IOException {
        return new Gltf()
                .image(quadrants())
                .material("'pbrMetallicRoughness':{'metallicFactor':0,'baseColorTexture':{'index':0" + more + "}}");
    }

    private static Surface surface(Gltf gltf) throws IOException {
        return gltf.read().instances().getFirst().surface();
    }
}
