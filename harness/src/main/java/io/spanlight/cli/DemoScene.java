package io.spanlight.cli;

import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.render.Camera;
import io.spanlight.render.Instance;
import io.spanlight.render.Mesh;
import io.spanlight.render.Scene;
import io.spanlight.render.Shapes;
import io.spanlight.render.Surface;
import io.spanlight.render.Texture;
import io.spanlight.render.Transform;
import java.util.ArrayList;
import java.util.List;

/** A pierced lantern that throws its pattern over a tiled floor, among glossy shapes. */
final class DemoScene {
    private static final Vec3 FLAME = new Vec3(0, 1.45, 0);
    private static final Rgb GLOW = new Rgb(1, 0.62, 0.28);

    private final Mesh sphere = Shapes.sphere();
    private final Mesh torus = Shapes.torus();
    private final Mesh box = Shapes.box();
    private final List<Instance> instances = new ArrayList<>();

    private DemoScene() {}

    static Scene create() {
        DemoScene demo = new DemoScene();
        demo.addFloor();
        demo.addLantern();
        demo.addShapes();
        return Scene.of(demo.instances)
                .withCamera(Camera.perspective(new Vec3(1.2, 4.3, 9.6), new Vec3(0, 0.6, 0.2), 30))
                .withLighting(lighting())
                .withBackground(new Rgb(0.002, 0.003, 0.006))
                .withAntialias(2);
    }

    private static Lighting lighting() {
        return Lighting.of(
                        Light.point(FLAME)
                                .withColor(GLOW.times(5.5))
                                .withAmbient(GLOW.times(0.12))
                                .withAttenuation(1, 0, 0.22)
                                .withRange(12)
                                .withShadow(true),
                        Light.spot(new Vec3(-7, 10, 7), new Vec3(7, -10, -6.5), 32)
                                .withColor(new Rgb(0.3, 0.36, 0.58))
                                .withSpecular(new Rgb(0.8, 0.9, 1))
                                .withExponent(14)
                                .withShadow(true))
                .withAmbient(new Rgb(0.014, 0.019, 0.036));
    }

    private void addFloor() {
        Texture tiles = DemoTextures.tiles().withUvTransform(70, 0, 0, 0, 70, 0);
        add(
                Shapes.plane(),
                glossy(0xffffff, 0.12, 60).withDiffuseMap(tiles),
                Transform.scale(100).then(Transform.rotateY(35)),
                0,
                0,
                0);
    }

    private void addLantern() {
        Surface brass = metal(0xd08a3c);
        Texture holes = DemoTextures.lattice().withUvTransform(8, 0, 0, 0, 4, 0);
        Surface shell = brass.withDiffuseMap(holes).withAlphaCutoff(0.5).withTwoSided(true);
        add(sphere, shell, Transform.scale(1.15), 0, FLAME.y(), 0);
        add(torus, brass, Transform.scale(0.75), 0, 0.19, 0);
        Surface flame =
                Surface.of(Material.DEFAULT.withDiffuse(new Rgb(4, 2.4, 0.9))).withUnlit(true);
        add(sphere, flame, Transform.scale(0.3), 0, FLAME.y(), 0);
        instances.add(instances.removeLast().withCastsShadow(false));
    }

    private void addShapes() {
        add(sphere, glossy(0xd9382b, 0.9, 180), Transform.scale(0.7), -2.7, 0.7, 0.9);
        add(sphere, glossy(0xf0ece4, 0.7, 90), Transform.scale(0.95), -3.3, 0.95, -2.6);
        add(sphere, glossy(0x1fa39a, 0.9, 180), Transform.scale(0.42), 1.7, 0.42, 2.5);
        add(sphere, glossy(0x3563d6, 0.9, 180), Transform.scale(0.3), -1.1, 0.3, 2.8);
        add(torus, metal(0xf5ac4c), Transform.rotateX(90).then(Transform.rotateY(-25)), 3.1, 1, -1.2);
        add(box, glossy(0xe8e2d6, 0.3, 40), Transform.scale(0.4).then(Transform.rotateY(20)), 3.3, 0.4, 1.3);
    }

    private void add(Mesh mesh, Surface surface, Transform shape, double x, double y, double z) {
        instances.add(Instance.of(mesh).withSurface(surface).withTransform(shape.then(Transform.translate(x, y, z))));
    }

    private static Surface glossy(int srgb, double specular, double shininess) {
        return Surface.of(Material.DEFAULT
                .withDiffuse(Rgb.fromSrgb(srgb))
                .withSpecular(Rgb.gray(specular))
                .withShininess(shininess));
    }

    private static Surface metal(int srgb) {
        Rgb color = Rgb.fromSrgb(srgb);
        return Surface.of(Material.DEFAULT
                .withDiffuse(color.times(0.6))
                .withSpecular(color)
                .withShininess(24));
    }
}
