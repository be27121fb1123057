package io.spanlight.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OwnRigTest extends CommandFixture {
    private static final String RENDER = "render ~/a.gltf -o ~/a.png --size 40x40 --background black ";

    /** The view is 4 high at the square, which is 2 high. Camera 1 looks past it, and camera 2 ends before it. */
    @ParameterizedTest
    @CsvSource({"0,400", "Front,400", "Wide,400", "0 --zoom 0.5,100", "1,0", "2,0"})
    void theCameraIsTheFilesOwn(String camera, int covered) throws IOException {
        square("'type':'point'");
        succeed(RENDER + "--unlit --camera " + camera);
        assertThat(Arrays.stream(pixels(image("a.png"))).filter(argb -> argb != 0xFF000000))
                .hasSize(covered);
    }

    @Test
    void aCameraThatIsNotThereIsRefusedWithThoseThatAre() throws IOException {
        square("'type':'point'");
        run(RENDER + "--camera 3").assertFailed(1, "no camera \"3\"; it has 0 to 2, \"Front\", \"Wide\"");
        assertThat(succeed(RENDER + "--camera 0 --view top").err()).contains("--view has no effect");
    }

    /** The square is half grey, 2 from the light, and returns ρE/π: 0.25 is 137 in sRGB. A glare is dimmed to E = π. */
    @ParameterizedTest
    @CsvSource({"directional,1.5708,137", "point,6.2832,137", "directional,5000,188"})
    void theLightsHaveTheirUnits(String type, double intensity, int level) throws IOException {
        square("'type':'" + type + "','intensity':" + intensity);
        assertThat(succeed(RENDER + "--camera 0 --lights --reflectance phong").err())
                .isEmpty();
        // The highlight adds up to 0.01 to the 0.5.
        assertThat(image("a.png").getRGB(20, 20) & 0xFF).isCloseTo(level + 1, within(1));
    }

    @Test
    void aWarningSaysWhoseLightsAreUsed() throws IOException {
        square("'type':'point'");
        assertThat(succeed(RENDER).err()).contains("KHR_lights_punctual");
        write("b.obj", TRIANGLE);
        assertThat(succeed("render ~/b.obj -o ~/b.png --size 8x8 --lights").err())
                .contains("no lights of its own");
    }

    @ParameterizedTest
    @ValueSource(strings = {"'point','range':3", "'spot','spot':{'outerConeAngle':0.4}", "'directional'"})
    void aSavedSceneGivesTheSamePicture(String type) throws IOException {
        square("'color':[1,0.5,0],'intensity':900,'type':" + type);
        succeed(RENDER + "--camera Front --lights --save-scene ~/a.json");
        assertThat(succeed("render ~/a.json -o ~/b.png").err()).doesNotContain("a.json");
        assertThat(pixels(image("b.png"))).isEqualTo(pixels(image("a.png")));
        assertThat(image("b.png").getRGB(20, 20) & 0xFFFFFF).isGreaterThan(0x800000);
    }

    private void square(String light) throws IOException {
        ByteBuffer corners = ByteBuffer.allocate(48).order(ByteOrder.LITTLE_ENDIAN);
        corners.asFloatBuffer().put(new float[] {-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0});
        write("a.gltf", """
                {'asset': {'version': '2.0'},
                 'buffers': [{'byteLength': 48, 'uri': 'data:application/octet-stream;base64,%s'}],
                 'bufferViews': [{'buffer': 0, 'byteLength': 48}],
                 'accessors': [{'bufferView': 0, 'type': 'VEC3', 'componentType': 5126, 'count': 4}],
                 'materials': [{'pbrMetallicRoughness': {'baseColorFactor': [0.5, 0.5, 0.5, 1], 'metallicFactor': 0}}],
                 'meshes': [{'primitives': [{'attributes': {'POSITION': 0}, 'mode': 6, 'material': 0}]}],
                 'cameras': [{'name': 'Wide', 'type': 'perspective', 'perspective': {'yfov': 1.5707963, 'znear': 0.1}},
                   {'type': 'orthographic', 'orthographic': {'xmag': 1, 'ymag': 1, 'znear': 0, 'zfar': 9}},
                   {'type': 'perspective', 'perspective': {'yfov': 1, 'znear': 0.1, 'zfar': 1}}],
                 'extensions': {'KHR_lights_punctual': {'lights': [{%s}]}},
                 'nodes': [{'mesh': 0}, {'name': 'Front', 'camera': 0, 'translation': [0, 0, 2]},
                   {'camera': 1, 'translation': [5, 0, 2]},
                   {'camera': 2, 'translation': [0, 0, 2], 'extensions': {'KHR_lights_punctual': {'light': 0}}}]}
                """.formatted(Base64.getEncoder().encodeToString(corners.array()), light));
    }
}
