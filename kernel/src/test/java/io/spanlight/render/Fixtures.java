package io.spanlight.render;

import io.spanlight.Backend;
import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.reflectance.Parameter;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Meshes, surfaces and views that the renderer's tests share. */
final class Fixtures {
    static final Mesh SPHERE = Shapes.sphere();
    static final Mesh BOX = Shapes.box();
    static final Mesh PLANE = Shapes.plane();
    static final Vec3 UP = new Vec3(0, 1, 0);
    static final Vec3 DOWN = new Vec3(0, -1, 0);

    /** Lambert with an albedo of 1: a pixel is the light that reaches it. */
    static final Surface WHITE = Surface.of(Material.DEFAULT.withDiffuse(Rgb.WHITE));

    static final Frame.Channel[] OUTPUTS = {
        Frame.Channel.LINEAR, Frame.Channel.DEPTH, Frame.Channel.NORMALS, Frame.Channel.IDS
    };

    private Fixtures() {}

    static Surface unlit(Rgb color) {
        return Surface.of(Material.DEFAULT.withDiffuse(color)).withUnlit(true);
    }

    /** White, with one parameter. */
    static Surface with(Parameter parameter, double value) {
        return with(WHITE, parameter, value);
    }

    static Surface with(Surface surface, Parameter parameter, double value) {
        Material material = surface.material();
        return surface.withMaterial(
                parameter.isColor() ? material.with(parameter, Rgb.gray(value)) : material.with(parameter, value));
    }

    /** The square from -1 to 1 at a height. */
    static Instance floor(Surface surface, double height) {
        return Instance.of(PLANE).withSurface(surface).withTransform(Transform.translate(0, height, 0));
    }

    static Instance placed(Mesh mesh, double size, Vec3 center) {
        return Instance.of(mesh)
                .withSurface(WHITE)
                .withTransform(Transform.scale(size).then(Transform.translate(center.x(), center.y(), center.z())));
    }

    /** An unlit view from a height of 5 that a {@link #floor} fills, with +X and u to the right and -Z and v up. */
    static Scene fromAbove(int side, Instance... instances) {
        return Scene.of(instances)
                .withSize(side, side)
                .withLighting(Lighting.of())
                .withCamera(Camera.orthographic(UP.times(5), Vec3.ZERO, 2).withUp(new Vec3(0, 0, -1)));
    }

    /** Separate triangles, from three corners each. */
    static Mesh.Builder triangles(Vec3... corners) {
        float[] positions = new float[3 * corners.length];
        for (int i = 0; i < corners.length; i++) {
            positions[3 * i] = (float) corners[i].x();
            positions[3 * i + 1] = (float) corners[i].y();
            positions[3 * i + 2] = (float) corners[i].z();
        }
        return Mesh.builder()
                .positions(positions)
                .indices(IntStream.range(0, corners.length).toArray());
    }

    static Texture checker(int side, int even, int odd) {
        return Texture.ofSrgb(
                side,
                side,
                IntStream.range(0, side * side)
                        .map(i -> (i + i / side) % 2 == 0 ? even : odd)
                        .toArray());
    }

    /** A little of everything: maps, a cut-out, blending, three kinds of shadow and antialiasing. */
    static Scene mixed(int width, int height) {
        Texture checker = checker(8, 0xFFFFC080, 0x204080FF);
        Surface glossy = Surface.of(Material.DEFAULT.withSpecular(Rgb.gray(0.5)));
        return Scene.of(
                        placed(PLANE, 3, Vec3.ZERO)
                                .withSurface(glossy.withDiffuseMap(checker).withNormalMap(checker)),
                        placed(BOX, 0.5, new Vec3(-1, 0.5, 0))
                                .withSurface(glossy.withDiffuseMap(checker).withAlphaCutoff(0.5)),
                        placed(BOX, 0.4, new Vec3(0.3, 0.4, 1))
                                .withSurface(glossy.withOpacity(0.5).withTwoSided(true)),
                        placed(BOX, 0.6, new Vec3(1, 0.6, -1)).withSurface(glossy))
                .withLighting(Lighting.of(
                        Light.directional(new Vec3(1, -2, -1)).withShadow(true).withShadowMapSize(32),
                        Light.point(new Vec3(0, 2, 0))
                                .withRange(3)
                                .withShadow(true)
                                .withShadowMapSize(16),
                        Light.spot(new Vec3(2, 3, 2), new Vec3(-2, -3, -2), 25)
                                .withShadow(true)
                                .withShadowMapSize(32)))
                .withCamera(Camera.perspective(new Vec3(2, 2.5, 4), Vec3.ZERO, 45))
                .withSize(width, height)
                .withAntialias(2);
    }

    static Renderer renderer(Backend backend, int threads) {
        return Renderer.builder().backend(backend).threads(threads).build();
    }

    /** Draws every output on the scalar backend, which needs no warming up. */
    static Frame draw(Scene scene) {
        try (Renderer renderer = renderer(Backend.SCALAR, 1)) {
            return renderer.render(scene, Frame.of(scene.width(), scene.height(), OUTPUTS));
        }
    }

    static IntStream pixels(Frame frame) {
        return IntStream.range(0, frame.width() * frame.height());
    }

    static double red(Frame frame, int pixel) {
        return frame.linear()[4 * pixel];
    }

    static double[] reds(Frame frame) {
        return pixels(frame).mapToDouble(pixel -> red(frame, pixel)).toArray();
    }

    static double meanRed(Frame frame) {
        return Arrays.stream(reds(frame)).average().orElseThrow();
    }

    static double[] rgba(Frame frame, int pixel) {
        return IntStream.range(4 * pixel, 4 * pixel + 4)
                .mapToDouble(i -> frame.linear()[i])
                .toArray();
    }

    static Vec3 normal(Frame frame, int pixel) {
        float[] normals = frame.normals();
        return new Vec3(normals[3 * pixel], normals[3 * pixel + 1], normals[3 * pixel + 2]);
    }
}
