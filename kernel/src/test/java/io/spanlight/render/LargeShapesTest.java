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
import static io.spanlight.render.Fixtures.triangles;
import static io.spanlight.render.Fixtures.unlit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Rgb;
import io.spanlight.Vec3;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shapes that would take hours if work grew with the square of their size. The timeout only ends such a hang. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LargeShapesTest {
    private static final int MANY = 100_000;

    @ParameterizedTest
    @CsvSource({"0, 30", "1, 30", "1, 0", "1, 180"})
    void aFanOnOneVertex(double height, double crease) {
        Vec3[] corners = IntStream.range(0, 3 * MANY)
                .mapToObj(i -> i % 3 == 0 ? UP.times(height) : rim((i / 3 + i % 3 - 1) % MANY))
                .toArray(Vec3[]::new);
        Frame frame =
                draw(fromAbove(32, Instance.of(triangles(corners).crease(crease).build())));
        assertThat(frame.ids()).containsOnly(1);
        assertThat(pixels(frame)).allMatch(pixel -> normal(frame, pixel).y() > 0.89);
    }

    @Test
    void objectsSideBySide() {
        int side = 317;
        Instance[] tiles = IntStream.range(0, side * side)
                .mapToObj(i -> placed(
                        PLANE,
                        1.0 / side,
                        new Vec3(2 * (i % side) + 1 - side, 0, 2 * (i / side) + 1 - side).times(1.0 / side)))
                .toArray(Instance[]::new);
        assertThat(draw(fromAbove(side, tiles)).ids())
                .isEqualTo(IntStream.rangeClosed(1, side * side).toArray());
    }

    @Test
    void blendedLayersOnOnePixel() {
        Surface veil = unlit(Rgb.WHITE).withOpacity(1.0 / MANY);
        Instance[] layers = IntStream.range(0, MANY)
                .mapToObj(i -> floor(veil, i * 7919L % MANY / (double) MANY))
                .toArray(Instance[]::new);
        assertThat(red(draw(fromAbove(1, layers)), 0)).isCloseTo(1 - 1 / Math.E, within(0.01));
    }

    @Test
    void tenMillionTriangles() {
        Scene balls = fromAbove(33 * 3)
                .withInstances(IntStream.range(0, 33 * 33)
                        .mapToObj(i -> placed(
                                SPHERE, 0.03, new Vec3(i % 33 - 16, 0, Math.floorDiv(i, 33) - 16).times(2 / 33.0)))
                        .toList());
        assertThat(balls.triangleCount()).isGreaterThan(10_000_000);
        assertThat(Arrays.stream(draw(balls).ids()).filter(id -> id > 0).distinct())
                .hasSize(33 * 33);
    }

    private static Vec3 rim(int step) {
        double angle = 2 * Math.PI * step / MANY;
        return new Vec3(2 * Math.sin(angle), 0, 2 * Math.cos(angle));
    }
}
