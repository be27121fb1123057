package io.spanlight.bench.scenes;

import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.render.Camera;
import io.spanlight.render.Instance;
import io.spanlight.render.Mesh;
import io.spanlight.render.Scene;
import io.spanlight.render.Surface;
import io.spanlight.render.Transform;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;

/** The generated 1080p scenes: shiny objects, in no helpful order, on a floor that fills the rest. */
public enum StandardScene {
    /** One detailed object, close up, under lights of each kind. */
    KNOT,
    /** A million triangles, most of them smaller than a pixel. */
    CROWD,
    /** Few triangles, and eight lights that reach everything. */
    SPHERES,
    /** The spheres among 64 lights of short range. */
    LAMPS,
    /** The spheres, with a diffuse map on everything. */
    TEXTURED;

    private static final double[] SHININESS = {12, 37.5, 80, 120};

    /** The name on the command line. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Optional<StandardScene> named(String label) {
        return Stream.of(values())
                .filter(scene -> scene.label().equalsIgnoreCase(label))
                .findFirst();
    }

    public Scene build() {
        return build(1);
    }

    /** The scene with {@code detail} times the triangles in the same shapes. */
    Scene build(int detail) {
        Scene scene = switch (this) {
            case KNOT ->
                onFloor(Meshes.knot(detail), 1, 1, 0, mixedLights())
                        .withCamera(camera(new Vec3(0.6, 2.6, 3), new Vec3(0, 0.9, 0)));
            case CROWD ->
                onFloor(Meshes.knot(detail), 5, 3, 2.1, mixedLights())
                        .withCamera(camera(new Vec3(0, 5, 7.5), new Vec3(0, 0.4, 0.5)));
            case SPHERES, LAMPS, TEXTURED ->
                onFloor(Meshes.sphere(detail), 6, 4, 2.4, this == LAMPS ? lamps() : overheadLights())
                        .withCamera(camera(new Vec3(0, 7, 10), new Vec3(0, 0, 0.5)));
        };
        return this == TEXTURED ? Feature.DIFFUSE_MAP.addTo(scene).orElseThrow() : scene;
    }

    private static Camera camera(Vec3 position, Vec3 target) {
        return Camera.perspective(position, target, 45).withClip(0.1, 200);
    }

    private static Scene onFloor(Mesh mesh, int columns, int rows, double spacing, List<Light> lights) {
        Random random = new Random(1);
        List<Instance> instances = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                double x = spacing * (column - (columns - 1) / 2.0);
                double z = spacing * (row - (rows - 1) / 2.0);
                Transform place = Transform.rotateY(37.0 * instances.size()).then(Transform.translate(x, 1, z));
                Surface surface = shiny(color(random, 0.2, 0.9), 0.5, SHININESS[instances.size() % SHININESS.length]);
                instances.add(Instance.of(mesh).withTransform(place).withSurface(surface));
            }
        }
        Collections.shuffle(instances, random);
        instances.add(Instance.of(Meshes.floor()).withSurface(shiny(Rgb.gray(0.5), 0.3, 37.5)));
        return Scene.of(instances)
                .withSize(1920, 1080)
                .withBackground(new Rgb(0.02, 0.02, 0.03))
                .withLighting(Lighting.of(lights).withAmbient(Rgb.gray(0.04)));
    }

    private static Surface shiny(Rgb diffuse, double specular, double shininess) {
        return Surface.of(Material.DEFAULT
                .withDiffuse(diffuse)
                .withSpecular(Rgb.gray(specular))
                .withShininess(shininess));
    }

    private static List<Light> mixedLights() {
        return List.of(
                point(new Vec3(-3, 4.7, 2), new Rgb(0.28, 0.35, 0.34)),
                point(new Vec3(1.2, 4.6, -3.2), new Rgb(0.2, 0.45, 0.33)),
                Light.directional(new Vec3(-1, -2, -1.5)).withColor(new Rgb(0.35, 0.33, 0.3)),
                Light.spot(new Vec3(1, 6, 3), new Vec3(-1, -5, -3), 24)
                        .withExponent(12)
                        .withColor(new Rgb(0.9, 0.7, 0.4))
                        .withSpecular(Rgb.WHITE)
                        .withAmbient(new Rgb(0.05, 0.03, 0))
                        .withAttenuation(1, 0.02, 0.01));
    }

    private static List<Light> overheadLights() {
        Random random = new Random(2);
        return Stream.generate(() -> point(scatter(random, 8, 3, 6), color(random, 0.18, 0.45)))
                .limit(8)
                .toList();
    }

    private static List<Light> lamps() {
        Random random = new Random(3);
        return Stream.generate(() -> point(scatter(random, 10, 0.4, 2.6), color(random, 0.3, 0.8))
                        .withRange(3.5))
                .limit(64)
                .toList();
    }

    private static Light point(Vec3 position, Rgb color) {
        return Light.point(position).withColor(color).withAttenuation(1, 0.09, 0.032);
    }

    private static Vec3 scatter(Random random, double reach, double lowest, double highest) {
        return new Vec3(
                random.nextDouble(-reach, reach), random.nextDouble(lowest, highest), random.nextDouble(-reach, reach));
    }

    private static Rgb color(Random random, double least, double most) {
        return new Rgb(random.nextDouble(least, most), random.nextDouble(least, most), random.nextDouble(least, most));
    }
}
