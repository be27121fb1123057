package io.spanlight.model;

import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.model.format.Format;
import io.spanlight.model.load.Extent;
import io.spanlight.model.studio.Pen;
import io.spanlight.model.studio.Settings;
import io.spanlight.model.studio.Shot;
import io.spanlight.render.Bounds;
import io.spanlight.render.Environment;
import io.spanlight.render.Instance;
import io.spanlight.render.Scene;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes a good picture of a model that comes alone: framed to fit, from three-quarters above, under studio lights, on
 * neutral gray, with antialias 2 and two-sided surfaces (glTF says for itself). The gray is lighter behind a model that
 * would vanish in it, and far specks and a sky dome are not framed.
 *
 * {@snippet :
 * Scene scene = Studio.DEFAULT.withSize(256, 256).scene(model);
 * byte[] png = Images.toPng(renderer.render(scene));
 * }
 *
 * <p>Set the size here, since the framing depends on it; change the background or the antialiasing on the scene. A
 * studio is immutable, and safe to share between threads. Angles are in degrees.
 */
public final class Studio {
    /** A picture of 1024 by 768, from azimuth 35 and elevation 25. */
    public static final Studio DEFAULT = new Studio(new Settings());

    /** Written only between a copy and its wrapping, and published safely by being final. */
    private final Settings settings;

    private Studio(Settings settings) {
        this.settings = settings;
    }

    /**
     * {@return a copy that frames for a picture of this size}
     *
     * @param width in pixels, up to 16,384
     * @param height in pixels, up to 16,384
     */
    public Studio withSize(int width, int height) {
        Scene checked = Scene.of().withSize(width, height);
        Settings next = settings.copy();
        next.width = checked.width();
        next.height = checked.height();
        return new Studio(next);
    }

    /**
     * {@return a copy that looks from this side}
     *
     * @param degrees 0 from the front, which is +Z where Y is up and −Y where Z is up; 90 from the right, which is +X
     */
    public Studio withAzimuth(double degrees) {
        require(Double.isFinite(degrees), "azimuth must be finite", degrees);
        Settings next = settings.copy();
        next.azimuth = degrees % 360;
        return new Studio(next);
    }

    /**
     * {@return a copy that looks from this height}
     *
     * @param degrees from −90, straight below, to 90, straight above
     */
    public Studio withElevation(double degrees) {
        require(Math.abs(degrees) <= 90, "elevation must be from -90 to 90", degrees);
        Settings next = settings.copy();
        next.elevation = degrees;
        return new Studio(next);
    }

    /**
     * {@return a copy with this direction up, in place of {@linkplain Model#up the format's}}
     *
     * @param up in the model's coordinates, of any length but 0
     */
    public Studio withUp(Vec3 up) {
        require(up.length() > 0 && Double.isFinite(up.length()), "up must be finite and not zero", up);
        Settings next = settings.copy();
        next.up = up.normalized();
        return new Studio(next);
    }

    /**
     * {@return a copy with parallel rays, or with perspective}
     *
     * @param orthographic whether the rays are parallel
     */
    public Studio withOrthographic(boolean orthographic) {
        Settings next = settings.copy();
        next.orthographic = orthographic;
        return new Studio(next);
    }

    /**
     * {@return a copy that enlarges the middle of the picture}
     *
     * @param factor from 0.01 to 1,000; at 1 the model just fits
     */
    public Studio withZoom(double factor) {
        require(
                factor >= Settings.LEAST_ZOOM && factor <= Settings.MOST_ZOOM,
                "zoom must be from 0.01 to 1000",
                factor);
        Settings next = settings.copy();
        next.zoom = factor;
        return new Studio(next);
    }

    /**
     * {@return a copy that gives every material this diffuse colour}
     *
     * @param color textures and vertex colours still multiply it
     */
    public Studio withColor(Rgb color) {
        Rgb checked = Material.DEFAULT.withDiffuse(color).diffuse();
        Settings next = settings.copy();
        next.color = checked;
        return new Studio(next);
    }

    /**
     * {@return a copy that shows all colours as they are, or lights them as the model says}
     *
     * @param unlit whether lights are ignored
     */
    public Studio withUnlit(boolean unlit) {
        Settings next = settings.copy();
        next.unlit = unlit;
        return new Studio(next);
    }

    /**
     * {@return a copy with this light from all around, which it stands on the model's up axis} Unless this is called,
     * only a model that is all {@code pbr} gets one, the {@linkplain Environment#studio studio's}. Under {@code pbr} and
     * Phong it takes the place of the studio lights.
     *
     * @param environment the light, or null for none
     */
    public Studio withEnvironment(@Nullable Environment environment) {
        Settings next = settings.copy();
        next.environment = environment;
        next.studioEnvironment = false;
        return new Studio(next);
    }

    /**
     * {@return a copy with a shadow under the model, which shows on any background, or without}
     *
     * @param groundShadow whether there is one
     */
    public Studio withGroundShadow(boolean groundShadow) {
        Settings next = settings.copy();
        next.groundShadow = groundShadow;
        return new Studio(next);
    }

    /**
     * {@return a copy that draws the edges of the model's triangles over them, or does not}
     *
     * @param edges whether it does
     */
    public Studio withEdges(boolean edges) {
        return with(settings.pen.withEdges(edges));
    }

    /**
     * {@return a copy that gives points this size, in place of one that follows their spacing}
     *
     * @param pixels from 0.1 to 100
     */
    public Studio withPointSize(double pixels) {
        return with(settings.pen.withPointSize(pixels));
    }

    /**
     * {@return a copy that gives lines and edges this width}
     *
     * @param pixels from 0.1 to 100
     */
    public Studio withLineWidth(double pixels) {
        return with(settings.pen.withLineWidth(pixels));
    }

    private Studio with(Pen pen) {
        Settings next = settings.copy();
        next.pen = pen;
        return new Studio(next);
    }

    /**
     * {@return the scene that shows a model}
     *
     * @param model shares its meshes with the scene, and stays in its own coordinates
     */
    public Scene scene(Model model) {
        return new Shot(settings, model.instances(), model.format).scene();
    }

    /**
     * {@return the scene that shows instances built in code, with +Y up unless set, and with both sides of every surface}
     *
     * @param instances they stay where they are; shadow catchers are not framed
     * @throws IllegalArgumentException if together they have no size, or are too large or too far out to frame
     */
    public Scene scene(List<Instance> instances) {
        Bounds bounds = Bounds.of(Shot.visible(instances));
        require(Extent.isFramable(bounds), "the box of the instances must be of a size that can be framed", bounds);
        return new Shot(settings, instances, Format.OBJ).scene();
    }

    /**
     * {@return what {@link #scene(List)} gives}
     *
     * @param instances built in code
     */
    public Scene scene(Instance... instances) {
        return scene(List.of(instances));
    }

    @Override
    public String toString() {
        return "Studio{" + settings + "}";
    }

    private static void require(boolean holds, String rule, Object value) {
        if (!holds) {
            throw new IllegalArgumentException(rule + ", but is " + value);
        }
    }
}
