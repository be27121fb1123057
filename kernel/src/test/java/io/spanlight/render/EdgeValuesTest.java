package io.spanlight.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import io.spanlight.Light;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.testing.Heap;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The exported values where rounding, signs and ranges end. */
class EdgeValuesTest {
    private static List<Instance> box(double scale) {
        return List.of(Instance.of(Fixtures.BOX).withTransform(Transform.scale(scale)));
    }

    @Test
    void theSignOfAZeroMakesNoValueDifferent() {
        assertThat(Fixtures.UP.times(-1)).isEqualTo(Fixtures.DOWN).hasSameHashCodeAs(Fixtures.DOWN);
        assertThat(Light.directional(Fixtures.UP.times(-1))).isEqualTo(Light.directional(Fixtures.DOWN));
        assertThat(Rgb.gray(-0.0)).isEqualTo(Rgb.BLACK);
        assertThat(Transform.rotateX(0)).isEqualTo(Transform.IDENTITY);
        assertThat(Transform.rotateZ(180)).isEqualTo(Transform.scale(-1, -1, 1));
    }

    @Test
    void edgesThatAreParallelButForRoundingMakeNoAreaLight() {
        Vec3 edge = new Vec3(1, 2, 3);
        for (int tenths = 1; tenths < 20; tenths++) {
            Vec3 along = edge.times(0.1 * tenths);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Light.area(Vec3.ZERO, edge, along))
                    .withMessageContaining("parallel");
        }
    }

    @Test
    void objectsTooLargeToFrameAreRefusedAsSuch() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Scene.of(box(3e38)).camera())
                .withMessageContaining("too large");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Camera.orthographic(Fixtures.UP, Vec3.ZERO, 1).framing(box(3e37), 1))
                .withMessageContaining("too large");
    }

    @Test
    void objectsTooSmallForAFloatLeaveTheCameraAlone() {
        Camera camera = Camera.perspective(Fixtures.UP, Vec3.ZERO, 170);

        assertThat(camera.framing(box(1e-160), 1)).isSameAs(camera);
    }

    /** An animation without a camera of its own frames every scene anew. */
    @Test
    void framingManyInstancesSparesTheHeap() {
        List<Instance> instances = Collections.nCopies(200, Instance.of(Fixtures.BOX));
        Scene.of(instances).camera();
        Scene scene = Scene.of(instances);

        assertThat(Heap.allocatedBy(scene::camera)).isLessThan(16 * 1024);
    }

    @Test
    void aNullArrayIsRefusedByName() {
        assertThatNullPointerException()
                .isThrownBy(() -> Mesh.builder().indices((int[]) null))
                .withMessage("indices");
        assertThatNullPointerException()
                .isThrownBy(() -> Mesh.builder().normals((float[]) null))
                .withMessage("normals");
    }
}
