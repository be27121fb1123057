package io.spanlight.internal.raster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The view looks along +Z with +Y up, and is 90° wide. */
class FootprintTest {
    private static final int WIDTH = 1000;
    private static final int HEIGHT = 600;
    private static final double SCALE = WIDTH / 2.0;
    private static final double NEAR = 0.001;

    private final Footprint footprint = new Footprint();

    @Property(tries = 300, seed = "3")
    void holdsEveryPointOfABoxThatCanBeSeen(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        float[] box = new float[6];
        for (int axis = 0; axis < 3; axis++) {
            box[axis] = random.nextFloat(-1, 1);
            box[3 + axis] = random.nextFloat(1);
        }
        boolean seen = measure(box);
        for (int i = 0; i < 300; i++) {
            // Two points in three lie on a face, along each axis.
            double x = box[0] + box[3] * Math.clamp(random.nextDouble(-3, 3), -1, 1);
            double y = box[1] + box[4] * Math.clamp(random.nextDouble(-3, 3), -1, 1);
            double z = box[2] + box[5] * Math.clamp(random.nextDouble(-3, 3), -1, 1);
            double column = WIDTH / 2.0 + SCALE * x / z;
            double row = HEIGHT / 2.0 - SCALE * y / z;
            if (z > NEAR && column >= 0 && column < WIDTH && row >= 0 && row < HEIGHT) {
                assertThat(seen).isTrue();
                assertThat((int) column).isBetween(footprint.left, footprint.right);
                assertThat((int) row).isBetween(footprint.top, footprint.bottom);
                assertThat((double) footprint.reversedDepth).isGreaterThanOrEqualTo(1 / z);
            }
        }
    }

    @Test
    void aBoxBesideTheEyeIsNotSeen() {
        assertThat(measure(1, 0, 0.101f, 0.1f, 0.1f, 0.1f)).isFalse();
        assertThat(measure(0, -1, 0, 0.1f, 0.1f, 0.1f)).isFalse();
    }

    @Test
    void aWallThatPassesTheEyeStartsAtItsFarEnd() {
        assertThat(measure(1, 0, 0, 0, 5, 2)).isTrue();
        int farEnd = (int) (WIDTH / 2.0 + SCALE / 2);
        assertThat(footprint.left).isBetween(farEnd - 10, farEnd);
        assertThat(footprint.right).isEqualTo(WIDTH - 1);
    }

    private boolean measure(float... box) {
        View view = new View();
        view.size(WIDTH, HEIGHT, 1);
        view.place(new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1}, 0, 0, 0, true);
        view.project(SCALE, 0, 0, NEAR, 100);
        float[] matrix = new float[16];
        for (int i = 0; i < 16; i++) {
            matrix[i] = (float) view.matrix[i];
        }
        return footprint.of(view, matrix, 0, box, 0);
    }
}
