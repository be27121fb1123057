package io.spanlight.model.studio;

import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.input.message.Printable;
import io.spanlight.model.format.Format;
import io.spanlight.reflectance.Reflectance;
import io.spanlight.render.Bounds;
import io.spanlight.render.Camera;
import io.spanlight.render.Environment;
import io.spanlight.render.Instance;
import io.spanlight.render.Mesh;
import io.spanlight.render.Scene;
import io.spanlight.render.Shapes;
import io.spanlight.render.Surface;
import io.spanlight.render.Transform;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One model in the studio: where the camera, the lights and the ground go. */
public final class Shot {
    private static final double FOV_Y = 30;
    private static final int PANEL_SAMPLES = 5;

    /** The view for which the studio environment is arranged. */
    private static final double STUDIO_AZIMUTH = 35;

    // An environment casts no shadow, so for one on the ground it gives some of its light to a lamp.
    private static final double BESIDE_KEY = 0.7;
    private static final double KEY_BESIDE_ENVIRONMENT = 0.35;

    private static final double TOON_AMBIENT = 0.25;

    // In diagonals of the model's box.
    private static final double GROUND_REACH = 1.5;
    private static final double PANEL_DISTANCE = 12;
    private static final double PANEL_SIDE = 1.5;

    public final Settings settings;

    /** Only glTF says which faces have a back; in other formats the winding is too often wrong to cull by. */
    public final boolean twoSided;
    /** The angles that stand a Y-up world on the model's up axis. */
    private final Vec3 tilt;

    private final List<Instance> dressed = new ArrayList<>();
    private final Map<Mesh, Mesh> wireframes = new HashMap<>();
    private final Subject subject;
    private final Rgb background;
    private final Transform upright;
    private final Vec3 up;
    private final Vec3 center;
    private final double size;
    private final Reflectance reflectance;
    private final @Nullable Environment environment;

    public Shot(Settings settings, List<Instance> model, Format format) {
        this.settings = settings;
        this.twoSided = format != Format.GLTF;
        this.up = settings.up == null ? format.up() : settings.up;
        this.tilt = Turntable.tilt(up);
        this.upright = Transform.rotateX(tilt.x()).then(Transform.rotateY(tilt.y()));
        for (Instance instance : model) {
            dressed.add(instance.withSurface(dress(instance.surface())));
        }
        this.subject = Subject.of(visible(dressed), up);
        if (subject.hasDome()) {
            // It would put all that it holds in the shade.
            Set<Instance> held = new HashSet<>(subject.instances());
            dressed.replaceAll(part -> held.contains(part) ? part : part.withCastsShadow(false));
        }
        Bounds bounds = Bounds.of(subject.instances());
        this.center = bounds.center();
        this.size = bounds.size().length();
        this.reflectance = sharedReflectance(visible(model));
        boolean needsStudio = settings.studioEnvironment
                && settings.lighting == null
                && !isStylised(reflectance)
                && (reflectance.equals(Reflectance.PBR) || settings.needsSurroundings);
        this.environment = settings.environment == null && needsStudio ? Environment.studio() : settings.environment;
        this.background = Backdrop.behind(lit(Scene.of(dressed).withCamera(aim()), 0, false), subject.instances());
    }

    /** Phong, unless all name the same other one. */
    private static Reflectance sharedReflectance(List<Instance> model) {
        Set<Reflectance> all = new HashSet<>();
        for (Instance part : model) {
            all.add(part.surface().material().reflectance().orElse(Reflectance.PHONG));
        }
        return all.size() == 1 ? all.iterator().next() : Reflectance.PHONG;
    }

    /** All but the shadow catchers. */
    public static List<Instance> visible(List<Instance> instances) {
        return instances.stream()
                .filter(part -> !part.surface().isShadowCatcher())
                .toList();
    }

    /** A model's warnings, and then what the framing leaves out, about the file with this name. */
    public List<String> warnings(List<String> own, String file) {
        List<String> warnings = new ArrayList<>(own);
        if (settings.camera == null && subject.hasSpecks()) {
            warnings.add(Printable.of(file + ": a speck far from the rest is not framed, and may be out of view"));
        }
        if (settings.camera == null && subject.hasDome()) {
            warnings.add(Printable.of(file + ": a shell far around the rest is taken for a sky dome, and not framed"));
        }
        return warnings;
    }

    /** The model's triangles, without the ground's. */
    public long triangleCount() {
        return Scene.of(dressed).triangleCount();
    }

    /** What the camera is made to fit, which is nothing if it is the model's own. */
    public List<Instance> framed() {
        return settings.camera == null ? subject.instances() : List.of();
    }

    public Scene scene() {
        return views(1).apply(0);
    }

    /** The views of a turntable, all with one framing, and with lights that go round with the camera. */
    public IntFunction<Scene> views(int count) {
        Turntable turntable = new Turntable(center, up, count);
        Camera aim = aim();
        List<Instance> instances = settings.pen.apply(dressed, wireframes);
        List<Instance> framed = turntable.sweep(subject.instances());
        if (settings.groundShadow) {
            Placement ground = ground();
            instances.add(Instance.of(Shapes.plane())
                    .withSurface(Surface.SHADOW_CATCHER)
                    .withId(0)
                    .withTransform(ground.transform()));
            framed.addAll(shadows(framed, key(aim), ground.translate()));
        }
        Camera first = settings.camera != null
                ? settings.camera
                : zoom(aim.framing(framed, (double) settings.width / settings.height));
        Scene scene = Scene.of(instances)
                .withSize(settings.width, settings.height)
                .withBackground(background)
                .withAntialias(2);
        return view ->
                lit(scene.withCamera(turntable.camera(first, view)), 360.0 * view / count, settings.groundShadow);
    }

    /** Lights a scene whose camera has gone so many degrees round the turntable. */
    private Scene lit(Scene scene, double degrees, boolean withShadow) {
        Lighting lighting = settings.lighting != null ? settings.lighting : lighting(scene.camera(), withShadow);
        Scene lit = scene.withReflectance(reflectance).withLighting(lighting);
        if (environment == null) {
            return lit;
        }
        double facing = environment.isStudio() ? settings.azimuth - STUDIO_AZIMUTH : 0;
        boolean shared = withShadow && settings.lighting == null && environmentLightsAlone();
        return lit.withEnvironment(environment
                .withUp(up)
                .withRotation(environment.rotation() + tilt.y() + facing + degrees)
                .withIntensity(environment.intensity() * (shared ? BESIDE_KEY : 1)));
    }

    private boolean environmentLightsAlone() {
        return environment != null && !isStylised(reflectance);
    }

    /** Toon's bands and Gooch's tones come only from lights, and from one at that: several would muddle them. */
    public static boolean isStylised(Reflectance reflectance) {
        return reflectance.equals(Reflectance.TOON) || reflectance.equals(Reflectance.GOOCH);
    }

    /** The plane that catches the shadow: under the model's centre, and level with its lowest vertex. */
    public Placement ground() {
        Transform yUp = Transform.rotateY(-tilt.y()).then(Transform.rotateX(-tilt.x()));
        // A little lower still, or a flat underside would fight the ground for the same depth.
        double floor =
                Bounds.of(Turntable.moved(subject.instances(), yUp)).min().y() - size / 2000;
        return new Placement(tidy(GROUND_REACH * size), tilt, tidy(center.plus(up.times(floor - center.dot(up)))));
    }

    private Surface dress(Surface own) {
        Surface surface = twoSided ? own.withTwoSided(true) : own;
        surface = settings.unlit ? surface.withUnlit(true) : surface;
        return settings.color == null
                ? surface
                : surface.withMaterial(own.material().withDiffuse(settings.color));
    }

    /** A camera that looks the right way, from anywhere. */
    private Camera aim() {
        Transform view = Transform.rotateX(-settings.elevation)
                .then(Transform.rotateY(settings.azimuth))
                .then(upright);
        Vec3 back = view.apply(new Vec3(0, 0, 1));
        Camera camera = settings.orthographic
                ? Camera.orthographic(back, Vec3.ZERO, 1)
                : Camera.perspective(back, Vec3.ZERO, FOV_Y);
        // From straight above or below, the up axis no longer says which way the picture is turned.
        return camera.withUp(Math.abs(settings.elevation) < 89 ? up : view.apply(new Vec3(0, 1, 0)));
    }

    private Camera zoom(Camera fitted) {
        // Parallel rays start far back, which may be outside a dome.
        double share = settings.orthographic && subject.hasDome() ? 0.15 : 1;
        Vec3 position = tidy(
                fitted.position().plus(fitted.target().minus(fitted.position()).times(1 - share)));
        Vec3 target = tidy(fitted.target());
        if (settings.orthographic) {
            return Camera.orthographic(position, target, tidy(fitted.height()) / settings.zoom)
                    .withUp(fitted.up());
        }
        double slope = StrictMath.tan(Math.toRadians(FOV_Y / 2)) / settings.zoom;
        double fovY = Math.rint(2e6 * Math.toDegrees(StrictMath.atan(slope))) / 1e6;
        return Camera.perspective(position, target, fovY).withUp(fitted.up());
    }

    private Lighting lighting(Camera camera, boolean withShadow) {
        if (environmentLightsAlone()) {
            return withShadow ? Lighting.of(key(camera).withColor(Rgb.gray(KEY_BESIDE_ENVIRONMENT))) : Lighting.of();
        }
        Lighting studio = camera.studioLighting();
        List<Light> lights = new ArrayList<>();
        for (Light light : studio.lights()) {
            lights.add(Light.directional(tidyDirection(light.direction()))
                    .withColor(light.color())
                    .withSpecular(light.specular()));
        }
        Light key = withShadow ? key(camera) : lights.getFirst().withShadow(settings.selfShadow);
        if (reflectance.equals(Reflectance.GOOCH)) {

            // From the side, so that both tones show.
            Vec3 gaze = camera.target().minus(camera.position()).normalized();
            Vec3 ray = studio.lights().getFirst().direction();
            Light side = Light.directional(tidyDirection(ray.minus(gaze.times(ray.dot(gaze)))));
            Light only = withShadow ? key.withColor(Rgb.WHITE) : side.withShadow(settings.selfShadow);
            // The cool side is always in shadow, so only some of the light casts one.
            return only.shadow()
                    ? Lighting.of(
                            only.withColor(Rgb.gray(0.35)),
                            only.withColor(Rgb.gray(0.65)).withShadow(false))
                    : Lighting.of(only);
        } else if (isStylised(reflectance)) {
            return Lighting.of(key).withAmbient(Rgb.gray(TOON_AMBIENT));
        }
        lights.set(0, key);
        return Lighting.of(lights).withAmbient(studio.ambient());
    }

    /** The studio's key light as a distant panel, for a soft shadow, and raised so that the shadow stays near. */
    private Light key(Camera camera) {
        Light key = camera.studioLighting().lights().getFirst();
        Vec3 level = key.direction().minus(up.times(key.direction().dot(up)));
        Vec3 ray = level.minus(up.times(1.1)).normalized();
        Vec3 across = ray.cross(up).normalized().times(PANEL_SIDE * size);
        Vec3 position = center.minus(ray.times(PANEL_DISTANCE * size));
        return Light.area(tidy(position), tidy(across), tidy(ray.cross(across)))
                .withSamples(PANEL_SAMPLES)
                .withColor(key.color())
                .withShadow(true);
    }

    /** The outermost shadows of the instances, one from each corner of the panel. */
    private List<Instance> shadows(List<Instance> instances, Light panel, Vec3 ground) {
        List<Instance> shadows = new ArrayList<>();
        for (int corner = 0; corner < 4; corner++) {
            Vec3 source = panel.position()
                    .plus(panel.edgeU().times((corner & 1) - 0.5))
                    .plus(panel.edgeV().times((corner >> 1) - 0.5));
            shadows.addAll(Turntable.moved(instances, shadowOn(ground, center.minus(source))));
        }
        return shadows;
    }

    /** Flattens space along {@code ray} onto the ground through {@code point}. */
    private Transform shadowOn(Vec3 point, Vec3 ray) {
        Vec3 slide = ray.times(1 / ray.dot(up));
        double level = point.dot(up);
        return Transform.ofRows(
                1 - slide.x() * up.x(),
                -slide.x() * up.y(),
                -slide.x() * up.z(),
                slide.x() * level,
                -slide.y() * up.x(),
                1 - slide.y() * up.y(),
                -slide.y() * up.z(),
                slide.y() * level,
                -slide.z() * up.x(),
                -slide.z() * up.y(),
                1 - slide.z() * up.z(),
                slide.z() * level);
    }

    /** The same direction to three decimals, with 1 as its largest term, so that it can be told again once normalised. */
    public static Vec3 tidyDirection(Vec3 direction) {
        double largest = Math.max(Math.abs(direction.x()), Math.max(Math.abs(direction.y()), Math.abs(direction.z())));
        Vec3 scaled = direction.times(1000 / largest);
        return new Vec3(Math.rint(scaled.x()) / 1000, Math.rint(scaled.y()) / 1000, Math.rint(scaled.z()) / 1000);
    }

    private Vec3 tidy(Vec3 point) {
        return new Vec3(tidy(point.x()), tidy(point.y()), tidy(point.z()));
    }

    /** Rounds a length to about a millionth of the model, so that a saved scene has numbers fit to edit. */
    private double tidy(double length) {
        double steps = StrictMath.pow(10, 6 - Math.floor(StrictMath.log10(size)));
        return Math.rint(length * steps) / steps;
    }
}
