package io.spanlight.cli;

import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.Text;
import io.spanlight.model.Model;
import io.spanlight.model.load.Inventory;
import io.spanlight.model.studio.Settings;
import io.spanlight.model.studio.Shot;
import io.spanlight.render.Bounds;
import io.spanlight.render.Camera;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Which of a model's own camera and lights take the place of the studio's.
 *
 * @param camera a name or a number; null for the studio's
 */
record OwnRig(@Nullable String camera, boolean lights) {
    static final OwnRig NONE = new OwnRig(null, false);

    private static final int MOST_LISTED = 20;

    /** Returns the settings with them in, and brings the model's {@code warnings} up to date. */
    Settings apply(Settings studio, Model model, String file, List<String> warnings) throws InputException {
        Settings settings = studio.copy();
        if (camera != null) {
            settings.camera = aim(find(camera, model, file), model, settings.zoom);
        }
        if (lights && model.lights().isEmpty()) {
            warnings.add(file + ": it has no lights of its own, so the studio's are used");
        } else if (lights) {
            warnings.removeIf(warning -> warning.endsWith(Inventory.LIGHTS_ON_REQUEST));
            settings.lighting = expose(model.lights(), model.bounds(), settings.groundShadow);
        }
        return settings;
    }

    private static Camera find(String wanted, Model model, String file) throws InputException {
        List<Camera> cameras = model.cameras();
        if (wanted.matches("[0-9]{1,9}") && Integer.parseInt(wanted) < cameras.size()) {
            return cameras.get(Integer.parseInt(wanted));
        }
        Camera named = model.camerasByName().get(wanted);
        if (named != null) {
            return named;
        }
        String names = model.camerasByName().keySet().stream()
                .limit(MOST_LISTED)
                .map(name -> ", " + Text.quote(name))
                .collect(Collectors.joining());
        String numbers = cameras.size() == 1 ? "0" : "0 to " + (cameras.size() - 1);
        throw new InputException(
                file,
                "there is no camera " + Text.quote(wanted) + "; it has "
                        + (cameras.isEmpty() ? "none" : numbers + names));
    }

    /** The same view, zoomed, with a target and an up that are good to orbit about. */
    private static Camera aim(Camera own, Model model, double zoom) {
        Vec3 position = own.position();
        Vec3 forward = own.target().minus(position).normalized();
        double depth = model.bounds().center().minus(position).dot(forward);
        Vec3 target = position.plus(
                forward.times(Math.max(depth, model.bounds().size().length() / 10)));
        double slope = StrictMath.tan(Math.toRadians(own.fovY() / 2)) / zoom;
        Camera zoomed = own.isOrthographic()
                ? Camera.orthographic(position, target, own.height() / zoom)
                : Camera.perspective(position, target, 2 * Math.toDegrees(StrictMath.atan(slope)));
        boolean level = Math.abs(forward.cross(own.up()).dot(model.up())) < 1e-6
                && own.up().dot(model.up()) > 0.1;
        return zoomed.withUp(level ? model.up() : own.up()).withClip(own.near(), own.far());
    }

    /**
     * Dims all lights alike where they would burn the model out, as a camera's meter would: exporters' units differ by
     * a factor of hundreds. It takes the median of eight points within the model's box, since a lamp may be near one.
     */
    private static Lighting expose(List<Light> lights, Bounds bounds, boolean shadows) {
        double[] white = new double[8];
        Vec3 reach = bounds.size().times(0.25);
        for (int i = 0; i < white.length; i++) {
            Vec3 point = bounds.center()
                    .plus(new Vec3(
                            (i & 1) == 0 ? reach.x() : -reach.x(),
                            (i & 2) == 0 ? reach.y() : -reach.y(),
                            (i & 4) == 0 ? reach.z() : -reach.z()));
            for (Light light : lights) {
                white[i] += irradiance(light, point) / Math.PI;
            }
        }
        Arrays.sort(white);
        double exposure = white[4] > 1 ? 1 / white[4] : 1;
        List<Light> exposed = new ArrayList<>();
        for (Light light : lights) {
            Light tidy = light.type() == Light.Type.DIRECTIONAL
                    ? light.withDirection(Shot.tidyDirection(light.direction()))
                    : light;
            exposed.add(tidy.withPower(exposure * light.power().orElseThrow()).withShadow(shadows));
        }
        return Lighting.of(exposed);
    }

    /** On a surface that faces the light, wherever a spot points. */
    private static double irradiance(Light light, Vec3 point) {
        Rgb color = light.color();
        double power = light.power().orElseThrow() * Math.max(color.r(), Math.max(color.g(), color.b()));
        if (light.type() == Light.Type.DIRECTIONAL) {
            return power;
        }
        double distance = point.minus(light.position()).length();
        return distance > 0 && distance < light.range() ? power / (4 * Math.PI * distance * distance) : 0;
    }
}
