package io.spanlight.model;

import static io.spanlight.model.Models.BLUE;
import static io.spanlight.model.Models.GREEN;
import static io.spanlight.model.Models.RED;
import static io.spanlight.model.Models.WHITE;
import static io.spanlight.model.Models.colorAt;
import static io.spanlight.model.Models.png;
import static io.spanlight.model.Models.quadrants;
import static io.spanlight.model.Models.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.render.Surface;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MtlTest {
    static final String SQUARE =
            "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n";

    @TempDir
    Path folder;

    @Test
    void coloursAndShininess() throws IOException {
        Model model = load("KD 0.1 0.2 0.3 # blue\nKs 0,5\nKe 17 12 4\nKa 0.3 0 0\nNs 1e6\nillum 2\nNi 1.5");
        Material material = model.surfaces().get("Old oak #2").material();
        assertThat(material.diffuse()).isEqualTo(new Rgb(0.1, 0.2, 0.3));
        assertThat(material.specular()).isEqualTo(Rgb.gray(0.5));
        assertThat(material.emissive()).isEqualTo(new Rgb(17, 12, 4));
        assertThat(material.ambient()).isEqualTo(new Rgb(0.3, 0, 0));
        assertThat(material.shininess()).isEqualTo(10_000);
        assertThat(model.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Ka 1 1 1", "Ka 0 0 0", "Ka 0.5 0 0", ""})
    void anAmbientThatSaysNothingFollowsDiffuse(String ambient) throws IOException {
        assertThat(surface("Kd 0.5 0 0\n" + ambient).material().ambientFollowsDiffuse())
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Ns 0", "illum 1"})
    void noHighlight(String line) throws IOException {
        assertThat(surface("Ks 1 1 1\n" + line).material().specular()).isEqualTo(Rgb.BLACK);
    }

    @ParameterizedTest
    @CsvSource({"d 0.25,0.25", "Tr 0.25,0.75", "d 0.5;Tr 0.9,0.5", "Tr 1,1", "d 0;Tr 0,1", "d -halo 0.5,0.5", "d 0,0"})
    void opacity(String lines, double opacity) throws IOException {
        assertThat(surface(lines.replace(';', '\n')).opacity()).isEqualTo(opacity);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "map_Kd Textures/My Wood.png",
                "Kd 0 0 0\nMAP_KD textures\\my wood.PNG",
                "map_Kd C:\\Users\\ann\\Desktop\\My Wood.png",
                "map_Kd /nowhere/Textures/My Wood.png",
                "map_Kd -blendu on -mm 0 1 -o 0 0 -s 1 1 1 -bm 2 \"My Wood.png\"",
                "map_Kd \"My Wood.png\"  -S 1 1 -clamp on",
                "map_Kd v1.2 - old/My Wood.png"
            })
    void theTextureIsFoundAndUpright(String lines) throws IOException {
        Path texture = write(folder.resolve("Textures/My Wood.png"), quadrants());
        Model model = load(lines);
        assertThat(model.warnings()).isEmpty();
        assertThat(model.files()).hasSize(3).contains(texture.toRealPath());
        assertThat(colorAt(model, 0.25, 0.75)).isEqualTo(RED);
        assertThat(colorAt(model, 0.75, 0.25)).isEqualTo(WHITE);
    }

    @Test
    void optionsMoveTheTexture() throws IOException {
        write(folder.resolve("2 a.png"), quadrants());
        assertThat(colorAt(load("map_Kd -o 0.5 0 0 2 a.png"), 0.25, 0.75)).isEqualTo(GREEN);
        assertThat(colorAt(load("map_Kd -s 2 2 1 2 a.png"), 0.625, 0.125)).isEqualTo(BLUE);
        assertThat(colorAt(load("map_Kd -s 2 2 1 -clamp on 2 a.png"), 0.625, 0.125))
                .isEqualTo(WHITE);
    }

    @Test
    void anAlphaMapCutsOut() throws IOException {
        write(folder.resolve("a.png"), quadrants());
        write(folder.resolve("mask.png"), png(2, 0xFF000000, 0xFFFFFFFF));
        Model model = load("map_Kd a.png\nmap_d mask.png");
        assertThat(colorAt(model, 0.25, 0.75)).isZero();
        assertThat(colorAt(model, 0.75, 0.75)).isEqualTo(GREEN);
    }

    @Test
    void aBumpMapCountsOnlyIfItHoldsNormals() throws IOException {
        write(folder.resolve("normals.png"), png(1, 0xFF8080FF));
        write(folder.resolve("heights.png"), png(1, 0xFF808080));
        Surface bumpy = surface("map_Bump -bm 0.5 normals.png");
        assertThat(bumpy.normalMap()).isPresent();
        assertThat(bumpy.normalScale()).isEqualTo(0.5);
        assertThat(surface("map_Bump normals.png -bm 0.3").normalScale()).isEqualTo(0.3);
        assertThat(surface("bump heights.png").normalMap()).isEmpty();
    }

    @Test
    void aMissingTextureWarnsAndLeavesNoBlackOrGlowingModel() throws IOException {
        Model model = load("Kd 0 0 0\nKe 1 1 1\nmap_Kd gone.png\nmap_Ke gone.png");
        assertThat(model.warnings())
                .first()
                .asString()
                .contains("my lib.mtl: line 4: texture left out", "gone.png: no such file");
        assertThat(model.instances().getFirst().surface().material().diffuse()).isEqualTo(Rgb.gray(0.8));
        assertThat(model.instances().getFirst().surface().material().emissive()).isEqualTo(Rgb.BLACK);
    }

    @ParameterizedTest
    @CsvSource({"scenes\\B.MTL,0", "c d.mtl b.mtl,0", "\"b.mtl\",0", "renamed.mtl,1"})
    void theLibraryIsFound(String names, int warnings) throws IOException {
        write(folder.resolve("a.mtl"), "newmtl m\nKd 0 1 0");
        write(folder.resolve("b.mtl"), "newmtl m\nKd 0 1 0");
        write(folder.resolve("c d.mtl"), "newmtl other");
        Model model =
                ModelReader.create().read(write(folder.resolve("a.obj"), "mtllib " + names + "\nusemtl M\n" + SQUARE));
        assertThat(model.warnings()).hasSize(warnings);
        assertThat(colorAt(model, 0.7, 0.4)).isEqualTo(GREEN);
    }

    @Test
    void aLoneMaterialAppliesWithoutUsemtl() throws IOException {
        write(folder.resolve("a.mtl"), "newmtl \\\nonly\nKd \\\n 1 0 0\n");
        Path file = write(folder.resolve("a.obj"), "mtllib \\\n a.mtl\n" + SQUARE);
        Model model = ModelReader.create().read(file);
        assertThat(colorAt(model, 0.7, 0.4)).isEqualTo(RED);
        assertThat(model.surfaces()).containsOnlyKeys("only");
        write(folder.resolve("a.mtl"), "newmtl one\nKd 1 0 0\nnewmtl two\nKd 0 1 0\n");
        assertThat(ModelReader.create().read(file).surfaces()).isEmpty();
    }

    @Test
    void aMaskThatIsTheColourMapMeansItsAlpha() throws IOException {
        write(folder.resolve("a.png"), quadrants());
        assertThat(colorAt(load("map_Kd a.png\nmap_d ./a.png"), 0.25, 0.75)).isEqualTo(RED);
        write(folder.resolve("b.png"), png(2, 0x00FF0000, 0xFFFF0000));
        Model shifted = load("map_Kd b.png\nmap_d -o 0.5 0 b.png");
        assertThat(colorAt(shifted, 0.25, 0.5)).isEqualTo(RED);
        assertThat(colorAt(shifted, 0.75, 0.5)).isZero();
    }

    @Test
    void aMaskKeepsItsOwnOptionsAndResolution() throws IOException {
        write(folder.resolve("a.png"), quadrants());
        write(folder.resolve("dot.png"), png(1, 0xFF00FF00));
        write(folder.resolve("mask.png"), png(2, 0xFF000000, 0xFFFFFFFF));
        Model tiled = load("map_Kd a.png\nmap_d -s 2 2 \\\n mask.png");
        assertThat(colorAt(tiled, 0.125, 0.75)).isZero();
        assertThat(colorAt(tiled, 0.375, 0.75)).isEqualTo(RED);
        assertThat(colorAt(tiled, 0.625, 0.75)).isZero();
        Model fine = load("map_Kd -s 2 2 dot.png\nmap_d mask.png");
        assertThat(colorAt(fine, 0.375, 0.5)).isZero();
        assertThat(colorAt(fine, 0.625, 0.5)).isEqualTo(GREEN);
        Model byRed = load("map_Kd a.png\nmap_d -imfchan r a.png");
        assertThat(colorAt(byRed, 0.25, 0.75)).isEqualTo(RED);
        assertThat(colorAt(byRed, 0.75, 0.75)).isZero();
    }

    @Test
    void aMissingLibraryWarnsOnce() throws IOException {
        Model model = ModelReader.create().read(write(folder.resolve("a.obj"), "mtllib gone.mtl\nusemtl m\n" + SQUARE));
        assertThat(model.warnings()).singleElement().asString().contains("line 1", "gone.mtl: no such file");
    }

    @Test
    void aBadNumberNamesTheLibrary() {
        assertThatThrownBy(() -> load("Kd 1 x 1"))
                .hasMessageEndingWith("my lib.mtl: line 2: expected a number, found \"x\"");
    }

    private Surface surface(String lines) throws IOException {
        return load(lines).instances().getFirst().surface();
    }

    private Model load(String lines) throws IOException {
        write(folder.resolve("my lib.mtl"), "newmtl Old oak #2\n" + lines);
        return ModelReader.create()
                .read(write(folder.resolve("a.obj"), "mtllib my lib.mtl\nusemtl Old oak #2\n" + SQUARE));
    }
}
