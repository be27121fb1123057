package io.spanlight.render;

import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.internal.environment.Panorama;
import io.spanlight.internal.environment.StudioLight;
import io.spanlight.internal.value.Check;
import io.spanlight.internal.value.Fields;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Radiance from all around, infinitely far away. Blurred copies are computed as frames need them and then kept, so make
 * an environment once. Those made by the {@code with} methods share all that.
 */
public final class Environment {
    private static final class Studio {
        static final Panorama PANORAMA = StudioLight.compute();
    }

    private static final Vec3 Y = new Vec3(0, 1, 0);

    static final Environment DARK = of(Rgb.BLACK);

    final @Nullable Panorama panorama;
    final Rgb color;
    final Transform orientation;
    private final double intensity;
    private final double rotation;
    private final Vec3 up;
    private final boolean studio;

    private Environment(
            @Nullable Panorama panorama, Rgb color, double intensity, double rotation, Vec3 up, boolean studio) {
        this.panorama = panorama;
        this.color = color;
        this.intensity = intensity;
        this.rotation = rotation;
        this.up = up;
        this.studio = studio;
        double level = StrictMath.hypot(up.x(), up.z());
        double heading = level == 0 ? 0 : Math.toDegrees(StrictMath.atan2(up.x(), up.z()));
        orientation = Transform.rotateY(rotation % 360 - heading)
                .then(Transform.rotateX(Math.toDegrees(StrictMath.atan2(level, up.y()))))
                .then(Transform.rotateY(heading));
    }

    /**
     * {@return the same radiance from every direction}
     *
     * @param radiance which a white Lambert surface returns
     */
    public static Environment of(Rgb radiance) {
        Check.color("environment", radiance.r(), radiance.g(), radiance.b());
        return new Environment(null, radiance, 1, 0, Y, false);
    }

    /** {@return a neutral photo studio with soft boxes, in which a white surface that faces up is nearly white} */
    public static Environment studio() {
        return new Environment(Studio.PANORAMA, Rgb.WHITE, 1, 0, Y, true);
    }

    /**
     * {@return an equirectangular image, whose top is +Y, whose centre lies along −Z, and in which +X is to the right
     * of that} The pixels are copied to the heap, at 4 bytes each.
     *
     * @param width in pixels, up to 16,384
     * @param height in pixels, up to 16,384
     * @param rgb linear red, green and blue for each pixel, row by row from the top; finite and not negative
     */
    public static Environment ofPanorama(int width, int height, float[] rgb) {
        Check.sides("environment", width, height);
        Check.light("an environment", "an environment's radiance", width, height, rgb);
        return new Environment(new Panorama(width, height, rgb), Rgb.WHITE, 1, 0, Y, false);
    }

    /**
     * {@return a copy that is brighter or darker}
     *
     * @param intensity a factor; 1 by default
     */
    public Environment withIntensity(double intensity) {
        return new Environment(panorama, color, Check.nonNegative("intensity", intensity), rotation, up, studio);
    }

    /**
     * {@return a copy that is turned about Y, as {@link Transform#rotateY} turns a mesh}
     *
     * @param degrees 0 by default
     */
    public Environment withRotation(double degrees) {
        return new Environment(panorama, color, intensity, Check.finite("rotation", degrees), up, studio);
    }

    /**
     * {@return a copy that, after its rotation, is tipped the shortest way until its top lies in this direction}
     *
     * @param up of any length but 0; +Y by default
     */
    public Environment withUp(Vec3 up) {
        if (!(up.length() > 0 && Double.isFinite(up.length()))) {
            throw new IllegalArgumentException("up must be finite and not zero, but is " + up);
        }
        return new Environment(panorama, color, intensity, rotation, up, studio);
    }

    /** {@return the radiance before the intensity, if it is the same all around} */
    public Optional<Rgb> color() {
        return panorama == null ? Optional.of(color) : Optional.empty();
    }

    /** {@return whether this is the {@linkplain #studio studio}, at any intensity and rotation} */
    public boolean isStudio() {
        return studio;
    }

    /** {@return the factor on its radiance} */
    public double intensity() {
        return intensity;
    }

    /** {@return its turn about Y, in degrees} */
    public double rotation() {
        return rotation;
    }

    /** {@return where its top lies} */
    public Vec3 up() {
        return up;
    }

    @Override
    public String toString() {
        Object source = studio ? "studio" : panorama == null ? color : "panorama";
        return "Environment"
                + new Fields()
                        .and("of", source)
                        .and("intensity", intensity)
                        .and("rotation", rotation)
                        .and("up", up);
    }
}
