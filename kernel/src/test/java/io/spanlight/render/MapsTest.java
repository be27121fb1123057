package io.spanlight.render;

import static io.spanlight.render.Fixtures.DOWN;
import static io.spanlight.render.Fixtures.WHITE;
import static io.spanlight.render.Fixtures.checker;
import static io.spanlight.render.Fixtures.draw;
import static io.spanlight.render.Fixtures.floor;
import static io.spanlight.render.Fixtures.fromAbove;
import static io.spanlight.render.Fixtures.normal;
import static io.spanlight.render.Fixtures.pixels;
import static io.spanlight.render.Fixtures.red;
import static io.spanlight.render.Fixtures.reds;
import static io.spanlight.render.Fixtures.rgba;
import static io.spanlight.render.Fixtures.triangles;
import static io.spanlight.render.Fixtures.unlit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Textures and vertex colours, through the pictures that they give. */
class MapsTest {
    private static final int BLACK_TEXEL = 0xFF000000;
    private static final int WHITE_TEXEL = 0xFFFFFFFF;
    private static final Surface PLAIN = unlit(Rgb.WHITE);

    @ParameterizedTest
    @ValueSource(ints = {256, 250, 333})
    void aFineCheckerMinifiesToSrgb188(int side) {
        Frame frame = draw(fromAbove(13, floor(PLAIN.withDiffuseMap(checker(side, BLACK_TEXEL, WHITE_TEXEL)), 0)));
        // Half the light is 187.5 in sRGB, so a side with one white texel too few may fall to 187.
        assertThat(reds(frame)).containsOnly(new double[] {0.5}, within(0.004));
        if (side == 256) {
            assertThat(frame.argb()).containsOnly(0xFFBCBCBC);
        }
    }

    @Test
    void aTextureOfLightKeepsBrightAndDimPixelsAndTheirMean() {
        float[] rgb = {9000, 4000, 5000, 0.003f, 0.002f, 0.004f, 0, 0, 0, 1.5f, 1, 2, 255.9f, 200, 130, 30, 20, 17};
        Texture light = Texture.ofLight(3, 2, rgb).withFilter(Texture.Filter.NEAREST);
        Frame frame = draw(fromAbove(6, floor(WHITE.withLightMap(light), 0)));
        for (int i = 0; i < rgb.length; i++) {
            assertThat(frame.linear()[4 * (i / 9 * 18 + i % 9 / 3 * 2) + i % 3])
                    .isCloseTo(rgb[i], within(rgb[i] / 200));
        }
        Frame far = draw(fromAbove(2, floor(WHITE.withLightMap(light.withUvTransform(50, 0, 0, 0, 50, 0)), 0)));
        assertThat(red(far, 0)).isCloseTo((9000 + 1.5 + 255.9 + 30) / 6, within(4.0));
    }

    @Test
    void uvsAreCorrectInPerspective() {
        // Red is u and green is v, each to within half a texel.
        int[] ramp = IntStream.range(0, 256 * 256)
                .map(i -> BLACK_TEXEL | i % 256 << 16 | (255 - i / 256) << 8)
                .toArray();
        Texture gradient = Texture.ofLinear(256, 256, ramp).withWrap(Texture.Wrap.CLAMP, Texture.Wrap.CLAMP);
        Scene scene = Scene.of(floor(PLAIN.withDiffuseMap(gradient), 0))
                .withSize(160, 120)
                .withCamera(Camera.perspective(new Vec3(0.5, 0.6, 1.6), Vec3.ZERO, 60));
        Frame frame = draw(scene);
        int[] inside = pixels(frame)
                .filter(pixel -> Ray.through(scene, pixel).meetsCube(DOWN.times(0.9), 0.9))
                .filter(pixel -> Math.max(
                                Math.abs(Ray.through(scene, pixel).onFloor().x()),
                                Math.abs(Ray.through(scene, pixel).onFloor().z()))
                        < 0.9)
                .toArray();
        assertThat(inside).hasSizeGreaterThan(4000);
        for (int pixel : inside) {
            Vec3 p = Ray.through(scene, pixel).onFloor();
            assertThat(rgba(frame, pixel))
                    .containsExactly(new double[] {(1 + p.x()) / 2, (1 - p.z()) / 2, 0, 1}, within(0.006));
        }
    }

    @ParameterizedTest
    @CsvSource({"REPEAT, 012012012", "CLAMP, 000012222", "MIRROR, 210012210"})
    void wrapModesContinueATexture(Texture.Wrap wrap, String texels) {
        int[] steps = {0xFF000000, 0xFF330000, 0xFF660000};
        double[] expected =
                texels.chars().mapToDouble(digit -> (digit - '0') * 0.2).toArray();
        Texture across =
                Texture.ofLinear(3, 1, steps).withWrap(wrap, Texture.Wrap.CLAMP).withUvTransform(3, 0, -1, 0, 1, 0);
        Texture down =
                Texture.ofLinear(1, 3, steps).withWrap(Texture.Wrap.CLAMP, wrap).withUvTransform(1, 0, 0, 0, 3, -1);
        for (Texture.Filter filter : Texture.Filter.values()) {
            double[] rows = reds(draw(fromAbove(9, floor(PLAIN.withDiffuseMap(across.withFilter(filter)), 0))));
            double[] columns = reds(draw(fromAbove(9, floor(PLAIN.withDiffuseMap(down.withFilter(filter)), 0))));
            assertThat(Arrays.copyOf(rows, 9)).containsExactly(expected, within(0.002));
            assertThat(IntStream.range(0, 9)
                            .mapToDouble(row -> columns[9 * row])
                            .toArray())
                    .containsExactly(expected, within(0.002));
        }
    }

    @Test
    void colorIsDecodedBeforeItIsFiltered() {
        Texture pair = Texture.ofSrgb(2, 1, new int[] {BLACK_TEXEL, WHITE_TEXEL})
                .withWrap(Texture.Wrap.CLAMP, Texture.Wrap.CLAMP);
        double[] reds = reds(draw(fromAbove(4, floor(PLAIN.withDiffuseMap(pair), 0))));
        assertThat(Arrays.copyOf(reds, 4)).containsExactly(new double[] {0, 0.25, 0.75, 1}, within(0.002));
    }

    @Test
    void eachMapMultipliesItsOwnTerm() {
        Material material = Material.DEFAULT
                .withDiffuse(Rgb.gray(0.5))
                .withSpecular(Rgb.gray(0.25))
                .withEmissive(Rgb.gray(2));
        Surface surface = Surface.of(material)
                .withDiffuseMap(texel(0xFF330000))
                .withSpecularMap(texel(0xFF006600))
                .withEmissiveMap(texel(0xFF000099));
        Scene scene = fromAbove(2, floor(surface, 0))
                .withLighting(Lighting.of(Light.directional(DOWN)).withAmbient(Rgb.gray(3)));
        // The ambient colour follows the diffuse one, map included.
        assertThat(rgba(draw(scene), 0))
                .containsExactly(new double[] {0.5 * 0.2 * (1 + 3), 0.25 * 0.4, 2 * 0.6, 1}, within(0.003));
    }

    @Test
    void aLightMapAddsToTheDiffuseLightAndUsesTheSecondUvs() {
        Mesh mesh = wide().uvs(0.25f, 0, 0.25f, 0, 0.25f, 0)
                .secondUvs(0.75f, 0, 0.75f, 0, 0.75f, 0)
                .build();
        Texture baked = Texture.ofLinear(2, 1, new int[] {WHITE_TEXEL, 0xFF336699});
        Scene scene = fromAbove(2, Instance.of(mesh).withSurface(Surface.DEFAULT.withLightMap(baked)))
                .withLighting(Lighting.of(Light.directional(DOWN)));
        assertThat(rgba(draw(scene), 0))
                .containsExactly(new double[] {0.8 * 1.2, 0.8 * 1.4, 0.8 * 1.6, 1}, within(0.002));
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "-1, 0", "1, 90"})
    void aNormalMapTiltsAlongUAndV(double mirror, double turn) {
        // The texel is (0.6, -0.2, 0.6) in tangent space. On the floor u runs along +X and v along -Z.
        Transform placement = Transform.scale(mirror, 1, 1).then(Transform.rotateY(turn));
        Vec3 expected = placement.apply(new Vec3(0.6, 0.6, 0.2).normalized());
        Instance bumpy = floor(WHITE.withNormalMap(texel(0xFFCC66CC)), 0).withTransform(placement);
        Frame frame = draw(fromAbove(4, bumpy).withLighting(Lighting.of(Light.directional(expected.times(-1)))));
        assertThat(normal(frame, 5).minus(expected).length()).isLessThan(0.01);
        assertThat(red(frame, 5)).isCloseTo(1, within(0.001));
    }

    /** The map's u and v, as vectors on the floor, are the columns of the transform's inverse. */
    @ParameterizedTest
    @CsvSource({"-1, 0, 0, -1, -0.6, -0.2", "0, -1, 1, 0, -0.2, 0.6", "-3, 0, 0, 2, -0.6, 0.2"})
    void aNormalMapTiltsAlongItsOwnUAndV(double a, double b, double c, double d, double x, double z) {
        Texture map = texel(0xFFCC66CC).withUvTransform(a, b, 0, c, d, 0);
        Frame frame = draw(fromAbove(4, floor(WHITE.withNormalMap(map), 0)));
        assertThat(normal(frame, 5).minus(new Vec3(x, 0.6, z).normalized()).length())
                .isLessThan(0.01);
    }

    /** Stripes 4 pixels wide, squeezed along their length to 12 times as many texels for each pixel. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 30, 90})
    void stripesStaySharpWhereTheFootprintIsLong(double turn) {
        int[] stripes = IntStream.range(0, 64 * 64)
                .map(i -> i % 8 < 4 ? BLACK_TEXEL : WHITE_TEXEL)
                .toArray();
        Texture map = Texture.ofLinear(64, 64, stripes).withUvTransform(1, 0, 0, 0, 12, 0);
        Function<Texture, double[]> middle = texture -> {
            Instance turned = floor(PLAIN.withDiffuseMap(texture), 0).withTransform(Transform.rotateY(turn));
            double[] reds = reds(draw(fromAbove(64, turned)));
            return IntStream.range(0, 256)
                    .mapToDouble(i -> reds[64 * (24 + i / 16) + 24 + i % 16])
                    .toArray();
        };
        double[] blurred = middle.apply(map.withAnisotropy(1));
        assertThat(blurred).containsOnly(new double[] {0.5}, within(0.01));
        double contrast = Arrays.stream(middle.apply(map))
                .map(red -> Math.abs(red - 0.5))
                .average()
                .orElseThrow();
        assertThat(contrast).isGreaterThan(0.25);
    }

    /** The exact mean over so many stripes is within half a stripe of grey. */
    @ParameterizedTest
    @ValueSource(doubles = {5, 8, 11.3, 40})
    void stripesAcrossALongFootprintAverageOut(double squeeze) {
        Texture map = Texture.ofLinear(2, 2, new int[] {BLACK_TEXEL, BLACK_TEXEL, WHITE_TEXEL, WHITE_TEXEL})
                .withUvTransform(16, 0, 0, 0, 16 * squeeze, 0);
        assertThat(reds(draw(fromAbove(32, floor(PLAIN.withDiffuseMap(map), 0)))))
                .containsOnly(new double[] {0.5}, within(0.5 / squeeze));
    }

    @Test
    void withoutMipmapsAPixelShowsTheTexelAtItsCentre() {
        // With an odd side the checker is columns, and pixel x is centred on column 3x + 1.
        Texture map = checker(27, BLACK_TEXEL, WHITE_TEXEL).withMipmaps(false);
        Frame frame = draw(fromAbove(9, floor(PLAIN.withDiffuseMap(map), 0)));
        assertThat(reds(frame))
                .containsExactly(
                        pixels(frame)
                                .mapToDouble(pixel -> (3 * (pixel % 9) + 1) % 2)
                                .toArray(),
                        within(0.002));
    }

    /** One column in four is solid. At 16 pixels a side, every sample's centre would meet the same column. */
    @ParameterizedTest
    @CsvSource({"16, 1", "16, 4", "32, 2", "37, 2"})
    void aCutOutKeepsItsCoverageInTheDistance(int side, int antialias) {
        int[] wires = IntStream.range(0, 256 * 256)
                .map(i -> i % 4 == 0 ? WHITE_TEXEL : 0)
                .toArray();
        Surface fence = PLAIN.withDiffuseMap(Texture.ofLinear(256, 256, wires)).withAlphaCutoff(0.5);
        Frame frame =
                draw(fromAbove(side, floor(fence, 0)).withAntialias(antialias).withTransparentBackground());
        double coverage = pixels(frame)
                .mapToDouble(pixel -> rgba(frame, pixel)[3])
                .average()
                .orElseThrow();
        // Three standard deviations of so many independent samples.
        assertThat(coverage).isCloseTo(0.25, within(3 * Math.sqrt(0.25 * 0.75) / (side * antialias)));
    }

    @Test
    void vertexColorsAreInterpolatedAndMultiplyTheDiffuseColor() {
        Mesh mesh = wide().colors(1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1).build();
        Frame frame = draw(fromAbove(1, Instance.of(mesh).withSurface(unlit(new Rgb(1, 0.5, 0.2)))));
        assertThat(rgba(frame, 0)).containsExactly(new double[] {0.25, 0.25 * 0.5, 0.5 * 0.2, 1}, within(1e-4));
    }

    /** A triangle that fills the view from above, whose centre has the weights ¼, ¼ and ½. */
    private static Mesh.Builder wide() {
        return triangles(new Vec3(-4, 0, 4), new Vec3(4, 0, 4), new Vec3(0, 0, -4));
    }

    private static Texture texel(int argb) {
        return Texture.ofLinear(1, 1, new int[] {argb});
    }
}
