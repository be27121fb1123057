package io.spanlight.scenefile;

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
record Turntable(Vec3 pivot, Vec3 axis, int views) {
    /** Between this many positions a point swings out by under 1%, which a picture's margin absorbs. */
    private static final int SWEEP_STEPS = 24;

    /** The views of a scene: around its camera's target or, to {@code reframe} it, around its objects. */
    static IntFunction<Scene> around(Scene scene, boolean reframe, int views) {
        Camera given = scene.camera();
        List<Instance> visible = scene.instances().stream()
                .filter(i -> !i.surface().isShadowCatcher())
                .toList();
        Turntable turntable = new Turntable(reframe ? Bounds.of(visible).center() : given.target(), given.up(), views);
        Camera first =
                reframe ? given.framing(turntable.sweep(visible), (double) scene.width() / scene.height()) : given;
        return view -> scene.withCamera(turntable.camera(first, view));
    }

    /** The camera for a view; each is further to the right than the last. */
    Camera camera(Camera first, int view) {
        if (view == 0) {
            return first;
        }
        double turns = (double) view / views;
        Transform turn = about(pivot, turns);
        Vec3 position = turn.apply(first.position());
        Vec3 target = turn.apply(first.target());
        Camera turned = first.isOrthographic()
                ? Camera.orthographic(position, target, first.height())
                : Camera.perspective(position, target, first.fovY());
        return turned.withUp(about(Vec3.ZERO, turns).apply(first.up())).withClip(first.near(), first.far());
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

    private Transform about(Vec3 centre, double turns) {
        Vec3 tilt = tilt(axis);
        return Transform.translate(-centre.x(), -centre.y(), -centre.z())
                .then(Transform.rotateY(-tilt.y()))
                .then(Transform.rotateX(-tilt.x()))
                .then(Transform.rotateY(360 * turns))
                .then(ObjectKeys.placement(new Vec3(1, 1, 1), tilt, centre));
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
