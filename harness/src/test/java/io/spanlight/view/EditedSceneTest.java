package io.spanlight.view;

import static io.spanlight.view.ViewportTest.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Highlight;
import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.render.Camera;
import io.spanlight.render.Environment;
import io.spanlight.render.Instance;
import io.spanlight.render.Scene;
import io.spanlight.render.Shading;
import io.spanlight.render.Shapes;
import io.spanlight.render.Tracing;
import org.junit.jupiter.api.Test;

class EditedSceneTest {
    private static final Camera SIDE = Camera.perspective(new Vec3(5, 0, 0), Vec3.ZERO, 40);
    private static final Scene FILE = Scene.of(Instance.of(Shapes.box()))
            .withCamera(Camera.perspective(new Vec3(0, 0, 5), Vec3.ZERO, 40))
            .withLighting(Lighting.of(Light.directional(new Vec3(0, 0, -1)))
                    .withAmbient(Rgb.gray(0.25))
                    .withHighlight(Highlight.BLINN));

    @Test
    void onlyStudioLightsGoRoundWithTheCamera() {
        assertNear(
                EditedScene.of(FILE, true).withCamera(SIDE).lights().getFirst().direction(), -1, 0, 0);
        assertNear(
                EditedScene.of(FILE, false).withCamera(SIDE).lights().getFirst().direction(), 0, 0, -1);
    }

    @Test
    void theStudioEnvironmentTurnsWithTheCameraUnlessItIsSeen() {
        Scene lit = FILE.withEnvironment(Environment.studio());
        assertThat(rotationFromTheSide(lit)).isCloseTo(90, within(1e-9));
        assertThat(rotationFromTheSide(lit.withEnvironmentBackground())).isZero();
    }

    private static double rotationFromTheSide(Scene scene) {
        return EditedScene.of(scene, true)
                .withCamera(SIDE)
                .scene()
                .environment()
                .orElseThrow()
                .rotation();
    }

    @Test
    void movingALightKeepsTheRestOfTheLighting() {
        EditedScene edited = EditedScene.of(FILE, false).withLight(0, Light.directional(new Vec3(1, 0, 0)));
        assertThat(edited.scene().lighting().ambient()).isEqualTo(Rgb.gray(0.25));
        assertThat(edited.scene().lighting().highlight()).isEqualTo(Highlight.BLINN);
        assertNear(edited.reset().lights().getFirst().direction(), 0, 0, -1);
    }

    @Test
    void aReloadKeepsTheUsersChoicesUnlessTheFileChangedThem() {
        EditedScene edited = EditedScene.of(FILE, false)
                .withCamera(SIDE)
                .withShading(Shading.FLAT)
                .withTracing(Tracing.RAYS);

        Scene kept = edited.reloaded(FILE.withBackground(Rgb.WHITE)).scene();
        assertThat(kept.background()).isEqualTo(Rgb.WHITE);
        assertThat(kept.shading()).isEqualTo(Shading.FLAT);
        assertThat(kept.tracing()).isEqualTo(Tracing.RAYS);
        assertNear(kept.camera().position(), 5, 0, 0);

        Camera far = Camera.perspective(new Vec3(0, 0, 9), Vec3.ZERO, 40);
        Scene taken = edited.reloaded(FILE.withCamera(far).withShading(Shading.GOURAUD))
                .scene();
        assertThat(taken.shading()).isEqualTo(Shading.GOURAUD);
        assertNear(taken.camera().position(), 0, 0, 9);
    }
}
