package io.spanlight.model.studio;

import io.spanlight.Lighting;
import io.spanlight.Vec3;
import io.spanlight.render.Bounds;
import io.spanlight.render.Camera;
import io.spanlight.render.Instance;
import io.spanlight.render.Scene;
import io.spanlight.render.Transform;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Equal steps of one turn around the line through {@code pivot} along {@code axis}. */
public record Turntable(Vec3 pivot, Vec3 axis, int views) {
    /** Between this many positions a point swings out by under 1%, which a picture's margin absorbs. */
    private static final int SWEEP_STEPS = 24;

    /**
     * The views of a scene: around its camera's target or, to {@code reframe} it, around its objects. To {@code
     * relight} it, studio lights go round with the camera.
     */
    public static IntFunction<Scene> around(Scene scene, boolean reframe, boolean relight, int views) {
        Camera given = scene.camera();
        List<Instance> visible = Shot.visible(scene.instances());
        Turntable turntable = new Turntable(reframe ? Bounds.of(visible).center() : given.target(), given.up(), views);
        Camera first =
                reframe ? given.framing(turntable.sweep(visible), (double) scene.width() / scene.height()) : given;
        Lighting lighting = scene.lighting();
        return view -> {
            Camera camera = turntable.camera(first, view);
            return scene.withCamera(camera)
                    .withLighting(
                            relight
                                    ? lighting.withLights(
                                            camera.studioLighting().lights())
                                    : lighting);
        };
    }

    /** The camera for a view; each is further to the right than the last. */
    Camera camera(Camera first, int view) {
        if (view == 0) {
            return first;
        }
        double turns = (double) view / views;
        Transform turn = about(pivot, turns);
        return first.withView(turn.apply(first.position()), turn.apply(first.target()))
                .withUp(about(Vec3.ZERO, turns).apply(first.up()));
    }

    /** The instances as the first camera would see them from all views, so that one framing fits them all. */
    List<Instance> sweep(List<Instance> instances) {
        int steps = Math.min(views, SWEEP_STEPS);
        List<Instance> swept = new ArrayList<>(instances);
        for (int step = 1; step < steps; step++) {
            swept.addAll(moved(instances, about(pivot, (double) step / steps)));
        }
        return swept;
    }

    static List<Instance> moved(List<Instance> instances, Transform transform) {
        List<Instance> moved = new ArrayList<>(instances.size());
        for (Instance instance : instances) {
            moved.add(instance.withTransform(instance.transform().then(transform)));
        }
        return moved;
    }

    private Transform about(Vec3 center, double turns) {
        Vec3 tilt = tilt(axis);
        return Transform.translate(-center.x(), -center.y(), -center.z())
                .then(Transform.rotateY(-tilt.y()))
                .then(Transform.rotateX(-tilt.x()))
                .then(Transform.rotateY(360 * turns))
                .then(new Placement(1, tilt, center).transform());
    }

    /** The angles about X and then Y that take +Y to {@code up}. */
    static Vec3 tilt(Vec3 up) {
        double sideways = StrictMath.hypot(up.x(), up.z());
        return new Vec3(
                Math.toDegrees(StrictMath.atan2(sideways, up.y())),
                sideways == 0 ? 0 : Math.toDegrees(StrictMath.atan2(up.x(), up.z())),
                0);
    }
}
