package io.spanlight.fuzz.generate;

import io.spanlight.Vec3;
import io.spanlight.fuzz.cases.CameraSpec;
import io.spanlight.fuzz.cases.EnvironmentSpec;
import io.spanlight.fuzz.cases.LightingSpec;
import io.spanlight.fuzz.cases.MaterialSpec;
import io.spanlight.fuzz.cases.ObjectSpec;
import io.spanlight.fuzz.cases.ReflectanceSpec;
import io.spanlight.fuzz.cases.SceneCase;
import io.spanlight.fuzz.cases.SurfaceSpec;
import io.spanlight.fuzz.cases.TextureSpec;
import io.spanlight.fuzz.cases.TracingSpec;
import io.spanlight.fuzz.cases.Triple;
import io.spanlight.reflectance.Parameter;
import io.spanlight.reflectance.Reflectance;
import io.spanlight.render.Encoding;
import io.spanlight.render.Shading;
import io.spanlight.render.Texture;
import io.spanlight.render.ToneMapping;
import io.spanlight.render.Topology;
import io.spanlight.render.Tracing;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes one small scene. Most are awkward: they have slivers, coplanar faces, shadow maps and other
 * things that a rounding error tips one way or the other. Only the rest can be turned and compared.
 */
final class SceneGenerator {
    private static final int MOST_SHADOWS = 3;

    private final Dice dice;
    private final boolean awkward;
    private final double scale;
    private final LightingGenerator looks;
    private final ReflectanceGenerator reflectances;

    /** Whether it has more than Phong and lamps. Half do not, since those take paths of their own. */
    private final boolean rich;

    private final @Nullable ReflectanceSpec usualReflectance;
    private int shadowsLeft;

    SceneGenerator(Dice dice, ReflectanceGenerator reflectances) {
        this.reflectances = reflectances;
        this.dice = dice;
        awkward = !dice.oneIn(4);
        scale = dice.pick(1.0, 1.0, 1.0, 0.01, 1000.0);
        looks = new LightingGenerator(dice, scale);
        rich = dice.oneIn(2);
        usualReflectance = reflectance();
    }

    SceneCase scene() {
        TracingSpec tracing = rich && awkward && !dice.oneIn(4) ? tracing() : null;
        SceneCase.Output output = output(tracing != null);
        shadowsLeft = awkward && dice.oneIn(2) ? MOST_SHADOWS : 0;
        LightingSpec lighting = looks.lighting(() -> null, this::shadowMapSize);
        // Each sample of an area light draws every mesh into five maps, which takes seconds while code is cold.
        boolean dense = lighting.lights().stream().noneMatch(light -> switch (light.type()) {
            case DIRECTIONAL, POINT, SPOT -> false;
            case AREA -> light.shadowMapSize() != null;
        });
        int width = output.width();
        int height = output.height();
        return new SceneCase(
                output,
                camera(),
                lighting,
                dice.list(dice.oneIn(30) ? dice.pick(0, 20) : dice.between(1, 4), () -> object(dense)),
                usualReflectance,
                rich ? dice.maybe(2, this::environment) : null,
                tracing,
                dice.pick(2, 3, SceneCase.MAX_THREADS),
                new SceneCase.Margins(margin(width), margin(height), margin(width), margin(height)),
                awkward ? null : Triple.rounded(dice.point(180)));
    }

    private @Nullable ReflectanceSpec reflectance() {
        return rich ? dice.maybe(2, awkward ? reflectances::any : reflectances::builtIn) : null;
    }

    private TracingSpec tracing() {
        Tracing mode = dice.pick(Tracing.NONE, Tracing.RAYS, Tracing.RAYS, Tracing.PATHS, Tracing.PATHS);
        boolean occluded = mode == Tracing.NONE || dice.oneIn(4);
        return new TracingSpec(
                mode,
                dice.pick(0, 1, 2, 3, 8),
                dice.pick(1, 2, 3, 5),
                dice.pick(0, dice.bits()),
                occluded ? (float) (dice.decades(-1.5, 1) * scale) : 0);
    }

    /** Only a uniform one looks the same when the rest is turned. */
    private EnvironmentSpec environment() {
        Triple color = awkward ? dice.maybe(3, dice::color) : dice.color();
        return new EnvironmentSpec(
                color,
                color == null ? dice.maybe(2, this::panorama) : null,
                dice.pick(1f, 1f, 0f, dice.decades(-2, 1)),
                dice.pick(0f, 90f, dice.uniform(-720, 720)),
                dice.oneIn(2));
    }

    private EnvironmentSpec.Panorama panorama() {
        return new EnvironmentSpec.Panorama(
                dice.pick(1, 2, 7, 32, 65),
                dice.pick(1, 2, 5, 16),
                dice.list(dice.pick(1, 3, 29), () -> dice.oneIn(20) ? Triple.all(dice.decades(0, 4)) : dice.color()));
    }

    private @Nullable Integer shadowMapSize() {
        if (shadowsLeft == 0 || dice.oneIn(2)) {
            return null;
        }
        shadowsLeft--;
        return dice.pick(16, 33, 64, 130);
    }

    private int margin(int side) {
        return dice.between(0, side / 2);
    }

    /** One side is often next to a multiple of a tile's, and the other short to keep it cheap. */
    private SceneCase.Output output(boolean traced) {
        int along = dice.oneIn(3) ? dice.pick(16, 32, 64, 128) + dice.between(-1, 2) : dice.between(1, 80);
        int across = traced ? dice.between(1, 12) : dice.oneIn(10) ? dice.between(60, 70) : dice.between(1, 32);
        boolean wide = dice.oneIn(2);
        return new SceneCase.Output(
                wide ? along : across,
                wide ? across : along,
                dice.pick(1, 1, 1, 1, 2, 2, 4),
                dice.pick(Shading.FLAT, Shading.GOURAUD, Shading.PHONG, Shading.PHONG, Shading.PHONG),
                dice.pick(Encoding.values()),
                dice.oneIn(3) ? null : dice.color(),
                rich ? dice.maybe(2, () -> ToneMapping.NEUTRAL) : null,
                rich ? dice.maybe(2, () -> dice.pick(0f, 0.5f, dice.decades(-2, 2))) : null,
                rich && awkward ? dice.maybe(4, () -> dice.pick(0.5f, 1f, 2f, dice.uniform(0, 9), 70f)) : null);
    }

    private CameraSpec camera() {
        boolean headOn = awkward && dice.oneIn(4);
        Vec3 back = headOn ? new Vec3(0, 0, 1) : dice.direction();
        double distance = scale * (awkward && dice.oneIn(3) ? dice.uniform(0.05, 1) : dice.uniform(2.5, 4));
        Vec3 target = dice.point(headOn ? 0 : 0.3 * scale);
        boolean orthographic = dice.oneIn(headOn ? 2 : 5);
        float fov = awkward && dice.oneIn(8) ? dice.pick(0.5f, 90f, 170f) : dice.uniform(20, 60);
        float near = (float) (distance * dice.pick(0.01, 0.1, awkward ? 1 : 0.5));
        return new CameraSpec(
                Triple.rounded(target.plus(back.times(distance))),
                Triple.rounded(target),
                Triple.rounded(headOn ? new Vec3(0, 1, 0) : dice.across(back)),
                orthographic ? null : fov,
                orthographic ? (float) (2 * scale) : null,
                dice.maybe(2, () -> new CameraSpec.Clip(near, (float) (distance * dice.pick(1.2, 10.0, 1000.0)))),
                dice.maybe(3, this::calibration));
    }

    private CameraSpec.Calibration calibration() {
        boolean extreme = awkward && dice.oneIn(4);
        double reach = extreme ? 1.5 : 0.3;
        return new CameraSpec.Calibration(
                extreme ? dice.pick(0.02f, 1f, 50f) : dice.uniform(0.5, 2),
                dice.uniform(-reach, reach),
                dice.uniform(-reach, reach));
    }

    private ObjectSpec object(boolean dense) {
        boolean square = awkward && dice.oneIn(3);
        Triple stretch = square ? Triple.ONE : new Triple(stretch(), stretch(), stretch());
        // Lines tie for depth wherever they meet, and so do points in one place.
        Topology topology = awkward ? dice.maybe(4, () -> dice.pick(Topology.POINTS, Topology.LINES)) : null;
        return new ObjectSpec(
                new MeshGenerator(dice, awkward).mesh(dense && topology == null, topology),
                Triple.rounded(stretch.toVec3().times(scale)),
                square ? null : Triple.rounded(dice.point(180)),
                square ? null : Triple.rounded(dice.point(0.6 * scale)),
                surface(topology != null),
                !dice.oneIn(8));
    }

    private float stretch() {
        return dice.pick(1, 1, 1, -1) * (awkward && dice.oneIn(10) ? dice.decades(-4, 2) : dice.uniform(0.4, 1.5));
    }

    private SurfaceSpec surface(boolean widened) {
        boolean mapped = dice.oneIn(2);
        ReflectanceSpec own = reflectance();
        ReflectanceSpec used = own == null ? usualReflectance : own;
        List<Parameter> parameters = new ArrayList<>();
        if (used != null) {
            parameters.addAll(
                    reflectances.some(used.toReflectance(Reflectance.PHONG).parameters()));
        }
        if (rich && dice.oneIn(2)) {
            parameters.addAll(reflectances.some(MaterialSpec.OPTICS));
            parameters.addAll(reflectances.some(MaterialSpec.INSIDE));
        }
        List<Parameter> withMaps = parameters.stream()
                .filter(parameter -> mapped && !MaterialSpec.INSIDE.contains(parameter) && dice.oneIn(3))
                .toList();
        return new SurfaceSpec(
                looks.material(own, ReflectanceGenerator.byName(parameters, reflectances::value)),
                map(mapped),
                map(mapped && dice.oneIn(4)),
                map(mapped && dice.oneIn(4)),
                map(mapped && dice.oneIn(3)),
                map(mapped && dice.oneIn(4)),
                !dice.oneIn(3),
                dice.oneIn(12),
                dice.maybe(4, () -> dice.pick(0f, 1f, 0.5f, dice.uniform(0, 1))),
                dice.maybe(5, () -> dice.pick(0.5f, awkward ? 1f : 0.9f, dice.uniform(0, 1))),
                awkward && dice.oneIn(20),
                widened ? dice.pick(0f, 0.3f, 1f, 1.5f, 4f, 150f, dice.uniform(1, 20)) : null,
                widened ? dice.maybe(3, () -> dice.decades(-2, 0)) : null,
                ReflectanceGenerator.byName(withMaps, _ -> texture()));
    }

    private @Nullable TextureSpec map(boolean present) {
        return present ? texture() : null;
    }

    private TextureSpec texture() {
        return new TextureSpec(
                dice.pick(1, 2, 3, 8, 17, 64),
                dice.pick(1, 2, 5, 8, 16, 33),
                dice.list(dice.pick(1, 2, 7, 29), () -> dice.bits() | dice.pick(0, 0xFF000000)),
                dice.pick(Texture.Wrap.values()),
                dice.pick(Texture.Wrap.values()),
                dice.oneIn(2),
                awkward && dice.oneIn(5),
                dice.oneIn(5),
                dice.maybe(5, () -> Triple.rounded(dice.point(2))),
                awkward && dice.oneIn(5),
                dice.pick(Texture.Channel.values()),
                dice.oneIn(8));
    }
}
