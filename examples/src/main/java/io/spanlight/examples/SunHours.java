package io.spanlight.examples;

import io.spanlight.Vec3;
import io.spanlight.render.Camera;
import io.spanlight.render.Instance;
import io.spanlight.render.RayBatch;
import io.spanlight.render.RayCaster;
import io.spanlight.render.Shapes;
import io.spanlight.render.Transform;
import java.util.List;
import java.util.stream.IntStream;

/** Picks what lies under a pixel, and counts its hours of sun with shadow rays. Usage: {@code SunHours [COLUMN ROW]} */
public final class SunHours {
    private static final int WIDTH = 640;
    private static final int HEIGHT = 480;
    private static final int MINUTES = 12 * 60;

    private SunHours() {}

    public static void main(String[] args) {
        List<String> names = List.of("ground", "house");
        RayCaster caster = RayCaster.of(List.of(
                Instance.of(Shapes.plane()).withTransform(Transform.scale(10)),
                Instance.of(Shapes.box()).withTransform(Transform.translate(3, 1, 0))));
        Camera camera = Camera.perspective(new Vec3(0, 5, 9), Vec3.ZERO, 45);
        RayBatch rays = RayBatch.of(MINUTES);

        double column = args.length > 1 ? Double.parseDouble(args[0]) : (WIDTH - 1) / 2.0;
        double row = args.length > 1 ? Double.parseDouble(args[1]) : (HEIGHT - 1) / 2.0;
        Vec3 ahead = camera.unproject(new Vec3(column, row, 1), WIDTH, HEIGHT);
        rays.set(0, camera.position(), ahead.minus(camera.position()));
        caster.closest(rays, 1);
        if (!rays.isHit(0)) {
            System.out.println("That is the sky.");
            return;
        }
        String picked = names.get(rays.instance(0));
        Vec3 point = rays.point(0);
        Vec3 normal = rays.faceNormal(0);

        // The sun goes from +X over the zenith. The rays start right on the surface, with no bias.
        for (int minute = 0; minute < MINUTES; minute++) {
            rays.set(minute, point, sun(minute));
        }
        caster.any(rays, MINUTES);
        long sunny = IntStream.range(0, MINUTES)
                .filter(minute -> !rays.isHit(minute) && sun(minute).dot(normal) > 0)
                .count();
        System.out.println("That point of the " + picked + " has " + sunny / 60 + " h " + sunny % 60 + " min of sun.");
    }

    private static Vec3 sun(int minute) {
        double angle = Math.PI * (minute + 0.5) / MINUTES;
        return new Vec3(Math.cos(angle), Math.sin(angle), 0);
    }
}
