package io.spanlight.model.studio;

import io.spanlight.Lighting;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.render.Camera;
import io.spanlight.render.Environment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The choices for a {@link Shot}, with their defaults. Angles are in degrees. */
public final class Settings {
    public static final double LEAST_ZOOM = 0.01;
    public static final double MOST_ZOOM = 1000;

    public int width = 1024;
    public int height = 768;
    public double azimuth = 35;
    public double elevation = 25;
    public double zoom = 1;

    /** A unit vector, or null for the format's own. */
    public @Nullable Vec3 up;

    /** Null keeps the model's own. */
    public @Nullable Rgb color;

    /** Null for the studio's, which the angles and the zoom place. */
    public @Nullable Camera camera;

    /** Null for the studio's. */
    public @Nullable Lighting lighting;

    public @Nullable Environment environment;

    /** Whether {@code pbr} gets the studio's environment, where it has neither another nor its own lighting. */
    public boolean studioEnvironment = true;

    /** Whether Phong gets it too: occlusion would have next to nothing to dim, and paths leave ambient light out. */
    public boolean needsSurroundings;

    /** Whether the key light casts shadows on the model, as rays are asked to. */
    public boolean selfShadow;

    public boolean orthographic;
    public boolean unlit;
    public boolean groundShadow;
    public Pen pen = Pen.DEFAULT;

    /** The names of the parts that are left out, and whether ids tell parts apart. The model comes to the shot with both applied. */
    public List<String> hidden = List.of();

    public boolean partIds;

    public Settings() {}

    public Settings copy() {
        Settings copy = new Settings();
        copy.width = width;
        copy.height = height;
        copy.azimuth = azimuth;
        copy.elevation = elevation;
        copy.zoom = zoom;
        copy.up = up;
        copy.color = color;
        copy.camera = camera;
        copy.lighting = lighting;
        copy.environment = environment;
        copy.needsSurroundings = needsSurroundings;
        copy.selfShadow = selfShadow;
        copy.studioEnvironment = studioEnvironment;
        copy.orthographic = orthographic;
        copy.unlit = unlit;
        copy.groundShadow = groundShadow;
        copy.pen = pen;
        copy.hidden = hidden;
        copy.partIds = partIds;
        return copy;
    }

    @Override
    public String toString() {
        return "size=" + width + "x" + height + ", azimuth=" + azimuth + ", elevation=" + elevation + ", zoom=" + zoom
                + (up == null ? "" : ", up=" + up)
                + (color == null ? "" : ", color=" + color)
                + (studioEnvironment ? "" : ", environment=" + (environment == null ? "none" : environment))
                + (orthographic ? ", orthographic" : "")
                + (unlit ? ", unlit" : "")
                + (groundShadow ? ", groundShadow" : "")
                + (pen.equals(Pen.DEFAULT) ? "" : ", " + pen);
    }
}
