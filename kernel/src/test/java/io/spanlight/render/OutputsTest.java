package io.spanlight.render;

import static io.spanlight.render.Fixtures.PLANE;
import static io.spanlight.render.Fixtures.SPHERE;
import static io.spanlight.render.Fixtures.UP;
import static io.spanlight.render.Fixtures.draw;
import static io.spanlight.render.Fixtures.floor;
import static io.spanlight.render.Fixtures.fromAbove;
import static io.spanlight.render.Fixtures.normal;
import static io.spanlight.render.Fixtures.pixels;
import static io.spanlight.render.Fixtures.placed;
import static io.spanlight.render.Fixtures.red;
import static io.spanlight.render.Fixtures.rgba;
import static io.spanlight.render.Fixtures.triangles;
import static io.spanlight.render.Fixtures.unlit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Rgb;
import io.spanlight.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a frame holds: antialiased and encoded colour, depth, normals and ids. */
class OutputsTest {
    @ParameterizedTest
    @CsvSource({"1, 0.3, 0", "1, 0.7, 1", "2, 0.3, 0.5", "2, 0.7, 0.5", "4, 0.3, 0.25", "4, 0.7, 0.75"})
    void antialiasingAveragesAGridOfSamples(int antialias, double covered, double expected) {
        Instance left = placed(PLANE, 1, new Vec3(2 * covered - 2, 0, 0)).withSurface(unlit(Rgb.WHITE));
        assertThat(red(draw(fromAbove(1, left).withAntialias(antialias)), 0)).isCloseTo(expected, within(1e-6));
    }

    @Test
    void samplesAreAveragedBeforeTheyAreEncoded() {
        Instance half = placed(PLANE, 1, new Vec3(-1, 0, 0)).withSurface(unlit(Rgb.WHITE));
        assertThat(draw(fromAbove(1, half).withAntialias(2)).argb()).containsExactly(0xFFBCBCBC);
    }

    @Test
    void eightBitsAreClampedAndLinearColorIsNot() {
        Scene scene = fromAbove(1, floor(unlit(new Rgb(7, 0.2, 0.002)), 0));
        // 1.055·0.2^(1/2.4) − 0.055 is 123.55/255, and 12.92·0.002 is 6.59/255.
        assertThat(draw(scene).argb()).containsExactly(0xFFFF7C07);
        assertThat(draw(scene.withEncoding(Encoding.LINEAR)).argb()).containsExactly(0xFFFF3301);
        assertThat(rgba(draw(scene), 0)).containsExactly(new double[] {7, 0.2, 0.002, 1}, within(1e-6));
    }

    @Test
    void depthNormalsAndIdsDescribeAnEllipsoid() {
        Transform squashed = Transform.scale(1, 0.5, 1);
        Scene scene = fromAbove(41, Instance.of(SPHERE).withTransform(squashed).withId(77));
        Frame frame = draw(scene);
        pixels(frame).forEach(pixel -> {
            Vec3 p = Ray.through(scene, pixel).onFloor();
            if (p.length() < 0.9) {
                double y = 0.5 * Math.sqrt(1 - p.dot(p));
                assertThat(frame.ids()[pixel]).isEqualTo(77);
                assertThat((double) frame.depth()[pixel]).isCloseTo(5 - y, within(0.002));
                assertThat(normal(frame, pixel)
                                .minus(new Vec3(p.x(), 4 * y, p.z()).normalized())
                                .length())
                        .isLessThan(0.005);
            } else if (p.length() > 1) {
                assertThat(frame.ids()[pixel]).isZero();
                assertThat(frame.depth()[pixel]).isEqualTo(Float.POSITIVE_INFINITY);
                assertThat(normal(frame, pixel)).isEqualTo(Vec3.ZERO);
            }
        });
    }

    @ParameterizedTest
    @CsvSource({"35, false", "38, true"})
    void facesWithinTheCreaseAngleShareANormalWeightedByArea(double crease, boolean smooth) {
        // A level face of area 4 meets, along x = 0, one of area 10 whose normal (0.6, 0.8, 0) is 36.87° away.
        Vec3 a = new Vec3(0, 0, -2);
        Vec3 b = new Vec3(0, 0, 2);
        Mesh roof = triangles(a, new Vec3(-2, 0, 0), b, a, b, new Vec3(4, -3, 0))
                .crease(crease)
                .build();
        Frame frame = draw(fromAbove(1, placed(roof, 1, new Vec3(0.01, 0, 0))));
        assertThat(normal(frame, 0)
                        .minus(smooth ? new Vec3(6, 12, 0).normalized() : UP)
                        .length())
                .isLessThan(0.005);
    }

    @Test
    void aFrameWithoutAChannelSaysSo() {
        assertThatThrownBy(() -> Frame.of(1, 1).depth())
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("DEPTH");
    }
}
