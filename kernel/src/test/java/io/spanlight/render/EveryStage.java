package io.spanlight.render;

import static io.spanlight.render.Fixtures.BOX;
import static io.spanlight.render.Fixtures.PLANE;
import static io.spanlight.render.Fixtures.SPHERE;
import static io.spanlight.render.Fixtures.WHITE;
import static io.spanlight.render.Fixtures.checker;
import static io.spanlight.render.Fixtures.placed;
import static io.spanlight.render.Fixtures.triangles;

import io.spanlight.Highlight;
import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.reflectance.Parameter;
import io.spanlight.reflectance.Reflectance;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Small frames that between them run every stage. */
final class EveryStage {
    private static final Vec3 EYE = new Vec3(2, 2.5, 4);
    private static final Surface GLOSSY =
            Surface.of(Material.DEFAULT.withSpecular(Rgb.gray(0.5)).withEmissive(Rgb.gray(0.1)));
    private static final List<Frame.Channel> CHANNELS = List.of(Frame.Channel.values());

    /** No map, shadow, transparency or extra output: the stages that every frame needs. */
    static final Sample PLAIN = new Sample("plain", plain(), List.of());

    static final Sample LAYERED = new Sample("layered", layered(), CHANNELS);

    static final List<Sample> SAMPLES = List.of(
            new Sample("box on a floor", boxOnFloor(), List.of()),
            PLAIN,
            new Sample(
                    "gouraud",
                    PLAIN.scene.withShading(Shading.GOURAUD).withAntialias(4).withEncoding(Encoding.LINEAR),
                    List.of()),
            new Sample(
                    "flat",
                    PLAIN.scene
                            .withShading(Shading.FLAT)
                            .withAntialias(2)
                            .withCamera(Camera.orthographic(EYE, Vec3.ZERO, 4)),
                    List.of()),
            new Sample("points and lines", pointsAndLines(), CHANNELS),
            LAYERED,
            new Sample("transparent", LAYERED.scene.withAntialias(2).withTransparentBackground(), CHANNELS),
            new Sample("layered gouraud", LAYERED.scene.withAntialias(4).withShading(Shading.GOURAUD), List.of()),
            new Sample("glass under a sky", optical(), List.of()),
            new Sample(
                    "rays", optical().withTracing(Tracing.RAYS).withOcclusion(1).withSamples(1), List.of()),
            new Sample("paths", optical().withTracing(Tracing.PATHS).withSamples(1), CHANNELS));

    record Sample(String name, Scene scene, List<Frame.Channel> channels) {
        Frame newFrame() {
            return Frame.of(scene.width(), scene.height(), channels.toArray(Frame.Channel[]::new));
        }

        Object[] outputs(Frame frame) {
            return channels.isEmpty()
                    ? new Object[] {frame.argb()}
                    : new Object[] {frame.argb(), frame.linear(), frame.depth(), frame.normals(), frame.ids()};
        }
    }

    private EveryStage() {}

    /** Long rows of large triangles. It comes first, so that the JIT sees nothing else of the rasterizer. */
    private static Scene boxOnFloor() {
        Light sun = Light.directional(new Vec3(-1, -2, -1)).withShadow(true).withShadowMapSize(128);
        return Scene.of(placed(BOX, 1, new Vec3(0, 1, 0)), placed(PLANE, 20, Vec3.ZERO))
                .withLighting(Lighting.of(sun))
                .withCamera(Camera.perspective(new Vec3(0, 3, 6), new Vec3(0, 0.8, 0), 35))
                .withSize(128, 64);
    }

    /** Triangles smaller than a pixel, larger than the picture and in between, and one with vertex colours. */
    private static Scene plain() {
        Mesh colored = triangles(new Vec3(-2, 0, 1), new Vec3(-0.5, 0, 2), new Vec3(-1, 1.5, 1))
                .colors(1, 0, 0, 1, 0, 1, 0, 0.5f, 0, 0, 1, 1)
                .build();
        return Scene.of(
                        placed(PLANE, 9, Vec3.ZERO).withSurface(GLOSSY),
                        placed(SPHERE, 0.4, new Vec3(0, 1.2, 0)).withSurface(GLOSSY),
                        placed(BOX, 0.5, new Vec3(1, 0.5, -1)),
                        Instance.of(colored).withSurface(GLOSSY.withTwoSided(true)))
                .withLighting(Lighting.of(lights().toList()).withAmbient(Rgb.gray(0.1)))
                .withCamera(Camera.perspective(EYE, Vec3.ZERO, 45))
                .withSize(48, 32)
                .withAntialias(1);
    }

    /** Lit points, a wireframe over its box, and a blended line that passes the eye. */
    private static Scene pointsAndLines() {
        Mesh points = Mesh.builder()
                .topology(Topology.POINTS)
                .positions(BOX.cornerPositions())
                .normals(BOX.cornerNormals())
                .build();
        Mesh line = Mesh.builder()
                .topology(Topology.LINES)
                .positions(0, 0, 0, 5, 4, 8)
                .colors(1, 0, 0, 1, 0, 0, 1, 0.2f)
                .build();
        return PLAIN.scene
                .withInstances(List.of(
                        placed(points, 1, Vec3.ZERO)
                                .withSurface(GLOSSY.withWidthInUnits(0.3).withTwoSided(true)),
                        placed(BOX, 0.6, Vec3.ZERO),
                        placed(BOX.edges().build(), 0.6, Vec3.ZERO),
                        Instance.of(line).withSurface(GLOSSY.withBlend(true).withWidthInPixels(3))))
                .withAntialias(2);
    }

    /** Every kind of map, transparency and shadow, with Blinn's highlight. */
    private static Mesh baked() {
        return BOX.withLightMapUvs(BOX.cornerPositions());
    }

    private static Scene layered() {
        Texture map = checker(32, 0xFFFFC080, 0x204080FF);
        Texture nearest = checker(2, 0xFFFFC080, 0x204080FF).withFilter(Texture.Filter.NEAREST);
        Surface mapped = GLOSSY.withDiffuseMap(map)
                .withSpecularMap(map.withWrap(Texture.Wrap.CLAMP, Texture.Wrap.MIRROR))
                .withEmissiveMap(nearest)
                .withNormalMap(map)
                .withLightMap(map);
        Scene plain = PLAIN.scene;
        return plain.withInstances(List.of(
                        placed(PLANE, 3, Vec3.ZERO).withSurface(Surface.SHADOW_CATCHER),
                        placed(BOX, 0.6, new Vec3(1, 0.6, -1)).withSurface(mapped),
                        placed(BOX, 0.5, new Vec3(-1, 0.5, 0))
                                .withSurface(GLOSSY.withDiffuseMap(nearest).withAlphaCutoff(0.5)),
                        placed(BOX, 0.4, new Vec3(0.3, 0.4, 1))
                                .withSurface(GLOSSY.withOpacity(0.5).withTwoSided(true)),
                        placed(BOX, 0.2, new Vec3(1.5, 0.2, 1)).withSurface(mapped.withUnlit(true)),
                        placed(baked(), 0.3, new Vec3(-1.5, 0.3, 1.5))
                                .withSurface(GLOSSY.withTwoSided(true)
                                        .withLightMap(Texture.ofLight(2, 1, new float[] {3, 2, 1, 0, 0.1f, 0.2f}))),
                        plain.instances().getLast().withSurface(GLOSSY.withBlend(true))))
                .withLighting(plain.lighting()
                        .withLights(lights().map(light -> light.withShadow(true).withShadowMapSize(16))
                                .toList())
                        .withHighlight(Highlight.BLINN));
    }

    /** A mirror, thin and solid glass, a medium and a glowing surface, under a panorama and tone-mapped. */
    static Scene optical() {
        Material jade =
                Material.DEFAULT.with(Parameter.TRANSMIT, Rgb.gray(0.9)).with(Parameter.SCATTER, new Rgb(1, 2, 3));
        Material pane = Material.DEFAULT
                .withReflectance(Reflectance.PBR)
                .with(Parameter.TRANSMISSION, 1)
                .with(Parameter.ROUGHNESS, 0.15);
        return PLAIN.scene
                .withInstances(List.of(
                        placed(PLANE, 2, Vec3.ZERO).withSurface(Fixtures.with(Parameter.REFLECT, 0.3)),
                        placed(SPHERE, 0.7, new Vec3(0, 0.7, 0)).withMaterial(jade),
                        placed(BOX, 0.4, new Vec3(0.5, 0.5, 1.2)).withMaterial(pane),
                        placed(BOX, 0.3, new Vec3(1.3, 0.3, -0.5))
                                .withSurface(WHITE.withMaterial(WHITE.material().withEmissive(Rgb.WHITE))
                                        .withOpacity(0.7))))
                .withLighting(Lighting.of(
                        Light.directional(new Vec3(1, -2, -1)).withShadow(true).withShadowMapSize(16),
                        Light.area(new Vec3(0, 2.5, 0), new Vec3(3, 0, 0), new Vec3(0, 0, 3))
                                .withSamples(1)))
                .withEnvironment(Environment.ofPanorama(2, 1, new float[] {1, 0.5f, 0, 0, 0.5f, 1}))
                .withEnvironmentBackground()
                .withToneMapping(ToneMapping.NEUTRAL)
                .withBounces(3)
                .withSize(24, 16);
    }

    /** Each type of light, bare and with all that changes its path. */
    private static Stream<Light> lights() {
        Vec3 at = new Vec3(-1, 3, 1);
        Vec3 aim = at.times(-1);
        return Arrays.stream(Light.Type.values())
                .map(type -> switch (type) {
                    case DIRECTIONAL -> Light.directional(aim);
                    case POINT -> Light.point(at);
                    case SPOT -> Light.spot(at, aim, 35).withExponent(3);
                    case AREA ->
                        Light.area(at, new Vec3(1, 0, 0), new Vec3(0, 0, 1)).withSamples(1);
                })
                .map(light -> light.withColor(Rgb.gray(0.1)))
                .flatMap(light -> Stream.of(
                        light,
                        light.withAmbient(Rgb.gray(0.02))
                                .withAttenuation(1, 0.1, 0.1)
                                .withRange(5)));
    }
}
