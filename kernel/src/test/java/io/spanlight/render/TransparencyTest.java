package io.spanlight.render;

import static io.spanlight.render.Fixtures.SPHERE;
import static io.spanlight.render.Fixtures.draw;
import static io.spanlight.render.Fixtures.floor;
import static io.spanlight.render.Fixtures.fromAbove;
import static io.spanlight.render.Fixtures.pixels;
import static io.spanlight.render.Fixtures.placed;
import static io.spanlight.render.Fixtures.red;
import static io.spanlight.render.Fixtures.reds;
import static io.spanlight.render.Fixtures.rgba;
import static io.spanlight.render.Fixtures.triangles;
import static io.spanlight.render.Fixtures.unlit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Rgb;
import io.spanlight.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cut-outs, blending and alpha. */
class TransparencyTest {
    private static final Rgb RED = new Rgb(1, 0, 0);
    private static final Rgb GREEN = new Rgb(0, 1, 0);
    private static final Rgb BLUE = new Rgb(0, 0, 1);

    @Test
    void layersBlendFarToNearInLinearLightWhateverTheirOrder() {
        List<Instance> layers = new ArrayList<>(List.of(
                floor(unlit(RED).withOpacity(0.5), 3),
                floor(unlit(GREEN).withOpacity(0.4), 2),
                floor(unlit(BLUE), 1),
                floor(unlit(Rgb.WHITE).withOpacity(0.9), 0)));
        for (int order = 0; order < 8; order++) {
            Collections.shuffle(layers, new SplittableRandom(order));
            Frame frame = draw(fromAbove(2).withInstances(layers));
            assertThat(rgba(frame, 0)).containsExactly(new double[] {0.5, 0.2, 0.3, 1}, within(1e-6));
        }
    }

    @Test
    void crossingSurfacesBlendInTheOrderOfEachPixel() {
        Transform wide = Transform.scale(2);
        Frame frame = draw(fromAbove(
                2,
                floor(unlit(RED).withOpacity(0.5), 0).withTransform(wide.then(Transform.rotateZ(30))),
                floor(unlit(GREEN).withOpacity(0.5), 0).withTransform(wide.then(Transform.rotateZ(-30)))));
        assertThat(rgba(frame, 0)).containsExactly(new double[] {0.25, 0.5, 0, 1}, within(1e-6));
        assertThat(rgba(frame, 1)).containsExactly(new double[] {0.5, 0.25, 0, 1}, within(1e-6));
    }

    @Test
    void manyLayersAllCount() {
        Instance[] layers = IntStream.range(0, 200)
                .mapToObj(i -> floor(unlit(Rgb.WHITE).withOpacity(0.01), i * 37 % 200 / 100.0))
                .toArray(Instance[]::new);
        assertThat(reds(draw(fromAbove(70, layers))))
                .containsOnly(new double[] {1 - Math.pow(0.99, 200)}, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void theLayersOfOneMeshBlendInOrderFromEitherSide(int side) {
        List<Vec3> corners = new ArrayList<>();
        float[] colors = new float[100 * 12];
        double expected = 0;
        for (int layer = 0; layer < 100; layer++) {
            float red = layer / 100f;
            corners.addAll(
                    List.of(new Vec3(-4, red * side, 4), new Vec3(4, red * side, 4), new Vec3(0, red * side, -4)));
            System.arraycopy(new float[] {red, 0, 0, 1, red, 0, 0, 1, red, 0, 0, 1}, 0, colors, 12 * layer, 12);
            expected = 0.7 * expected + 0.3 * red;
        }
        Instance stack = Instance.of(
                        triangles(corners.toArray(Vec3[]::new)).colors(colors).build())
                .withTransform(Transform.scale(1, side, 1))
                .withSurface(unlit(Rgb.WHITE).withOpacity(0.3).withTwoSided(true));
        assertThat(red(draw(fromAbove(1, stack)), 0)).isCloseTo(expected, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4})
    void nestedGlassBlendsInOrderWhenTrianglesAreSmallerThanPixels(int antialias) {
        Instance outer = placed(SPHERE, 1, Vec3.ZERO)
                .withSurface(unlit(RED).withOpacity(0.5).withTwoSided(true));
        Instance inner = placed(SPHERE, 0.9, Vec3.ZERO)
                .withSurface(unlit(GREEN).withOpacity(0.5).withTwoSided(true));
        Frame frame = draw(fromAbove(9, outer, inner).withAntialias(antialias));
        for (int pixel : new int[] {30, 31, 32, 39, 40, 41, 48, 49, 50}) {
            assertThat(rgba(frame, pixel))
                    .containsExactly(new double[] {0.5 + 0.0625, 0.25 + 0.125, 0, 1}, within(1e-4));
        }
    }

    @Test
    void aCutOutIsOpaqueOrAbsent() {
        Texture holes = Texture.ofSrgb(2, 1, new int[] {0x60FFFFFF, 0xA0FFFFFF});
        Frame frame = draw(
                fromAbove(2, floor(unlit(RED).withDiffuseMap(holes).withAlphaCutoff(0.5), 1), floor(unlit(BLUE), 0)));
        assertThat(frame.argb()).containsExactly(0xFF0000FF, 0xFFFF0000, 0xFF0000FF, 0xFFFF0000);
        assertThat(frame.ids()).containsExactly(2, 1, 2, 1);
        assertThat(frame.depth()).containsExactly(new float[] {5, 4, 5, 4}, within(1e-5f));
    }

    @Test
    void alphaIsOpacityTimesTheMapsAlpha() {
        Texture faint = Texture.ofSrgb(1, 1, new int[] {0x66FFFFFF});
        Frame frame = draw(fromAbove(1, floor(unlit(RED).withDiffuseMap(faint).withOpacity(0.5), 0))
                .withBackground(BLUE));
        assertThat(rgba(frame, 0)).containsExactly(new double[] {0.2, 0, 0.8, 1}, within(0.001));
    }

    @Test
    void aTransparentBackgroundGivesStraightAlpha() {
        Scene scene = fromAbove(
                1, floor(unlit(RED).withOpacity(0.5), 1), floor(unlit(GREEN).withOpacity(0.5), 0));
        Frame frame = draw(scene.withTransparentBackground().withEncoding(Encoding.LINEAR));
        assertThat(rgba(frame, 0)).containsExactly(new double[] {2 / 3.0, 1 / 3.0, 0, 0.75}, within(1e-6));
        assertThat(frame.argb()).containsExactly(0xBFAA5500);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4})
    void anAntialiasedEdgeHasNoFringe(int antialias) {
        Instance ball = placed(SPHERE, 0.9, Vec3.ZERO).withSurface(unlit(Rgb.fromSrgb(0xE08020)));
        Frame frame = draw(fromAbove(40, ball).withAntialias(antialias).withTransparentBackground());
        assertThat(Arrays.stream(frame.argb()).map(argb -> argb >>> 24).distinct())
                .hasSizeGreaterThan(antialias * 2);
        assertThat(Arrays.stream(frame.argb()).filter(argb -> argb >>> 24 > 0).map(argb -> argb & 0xFFFFFF))
                .containsOnly(0xE08020);
    }

    @Test
    void theColorOfATransparentTexelDoesNotBleed() {
        Texture edge = Texture.ofSrgb(2, 1, new int[] {0x0000FF00, 0xFFFF0000});
        Frame frame =
                draw(fromAbove(8, floor(unlit(Rgb.WHITE).withDiffuseMap(edge).withBlend(true), 0)));
        assertThat(pixels(frame).mapToDouble(pixel -> rgba(frame, pixel)[1]).toArray())
                .containsOnly(new double[] {0}, within(0.002));
    }
}
