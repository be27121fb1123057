package io.spanlight.render;

import static io.spanlight.render.Fixtures.PLANE;
import static io.spanlight.render.Fixtures.draw;
import static io.spanlight.render.Fixtures.fromAbove;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Backend;
import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ShadowCatcherTest {
    @ParameterizedTest
    @EnumSource(Tracing.class)
    void theEnvironmentFillsALampsShadow(Tracing tracing) {
        Instance roof = Instance.of(PLANE).withTransform(Transform.scale(0.2).then(Transform.translate(-0.5, 0.5, 0)));
        Scene scene = fromAbove(20, Instance.of(PLANE).withSurface(Surface.SHADOW_CATCHER), roof)
                .withLighting(Lighting.of(Light.directional(new Vec3(1, -1, 0)).withShadow(true)))
                .withEnvironment(Environment.of(Rgb.gray(0.5)))
                .withTransparentBackground()
                .withTracing(tracing)
                .withSamples(1);
        double lamp = Math.sqrt(0.5);

        assertThat(draw(scene).linear()[4 * (10 * 20 + 10) + 3])
                .isCloseTo((float) (lamp / (lamp + 0.5)), within(1e-4f));
    }

    @ParameterizedTest
    @EnumSource(names = {"RAYS", "PATHS"})
    void anUnlitCatchersRaysOweNothingToTheLastFrame(Tracing tracing) {
        Instance roof = Instance.of(PLANE).withTransform(Transform.scale(0.2).then(Transform.translate(-0.5, 0.5, 0)));
        Instance floor = Instance.of(PLANE).withSurface(Surface.SHADOW_CATCHER);
        Scene scene = fromAbove(20, floor, roof)
                .withLighting(Lighting.of(Light.directional(new Vec3(1, -1, 0)).withShadow(true)))
                .withTransparentBackground()
                .withTracing(tracing)
                .withSamples(1);
        Instance unlit = floor.withSurface(Surface.SHADOW_CATCHER.withUnlit(true));

        try (Renderer renderer = Fixtures.renderer(Backend.SCALAR, 1)) {
            // Rays leave so large a floor from far above it.
            renderer.render(scene.withInstances(List.of(floor.withTransform(Transform.scale(1e5)), roof)));
            Frame frame =
                    renderer.render(scene.withInstances(List.of(unlit, roof)), Frame.of(20, 20, Frame.Channel.LINEAR));
            assertThat(frame.linear()).isEqualTo(draw(scene).linear());
        }
    }
}
