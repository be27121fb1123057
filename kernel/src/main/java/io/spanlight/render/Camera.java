package io.spanlight.render;

import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.internal.value.Check;
import io.spanlight.internal.value.Fields;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A point of view. Until told otherwise up is +Y, and it shows all that lies beyond a {@linkplain #near near distance}
 * that is small beside the distance to its target.
 */
public final class Camera {
    /** The share of the picture's width or height that {@link #framing} fills. */
    private static final double FILL = 0.88;

    private final Vec3 position;
    private final Vec3 target;
    private final Vec3 up;
    private final boolean orthographic;

    /** The field of view, or the height of an orthographic one. */
    private final double opening;

    private final OptionalDouble near;
    private final double far;

    /** Right, up and forward. */
    final double[] basis;

    private Camera(
            Vec3 position,
            Vec3 target,
            Vec3 up,
            boolean orthographic,
            double opening,
            OptionalDouble near,
            double far) {
        Check.finite("position", position.x(), position.y(), position.z());
        Check.finite("target", target.x(), target.y(), target.z());
        Check.finite("up", up.x(), up.y(), up.z());
        Vec3 forward = target.minus(position).normalized();
        if (forward.length() == 0) {
            throw new IllegalArgumentException("target must differ from position");
        }
        if (up.length() == 0) {
            throw new IllegalArgumentException("up must not be zero");
        }
        Vec3 right = forward.cross(up.normalized());
        if (right.length() < 1e-9) {
            // Straight along up: as if tilted there from a view along −Z, or along +Y where Z is up.
            Vec3 ahead = Math.abs(forward.z()) < 0.9 ? new Vec3(0, 0, -1) : new Vec3(0, 1, 0);
            right = ahead.cross(up);
        }
        right = right.normalized();
        Vec3 top = right.cross(forward);
        this.basis = new double[] {
            right.x(), right.y(), right.z(), top.x(), top.y(), top.z(), forward.x(), forward.y(), forward.z()
        };
        this.position = position;
        this.target = target;
        this.up = up;
        this.orthographic = orthographic;
        this.opening = opening;
        this.near = near;
        this.far = far;
    }

    /**
     * {@return a camera with perspective}
     *
     * @param position the eye
     * @param target a point in the middle of the picture
     * @param fovY the vertical field of view, between 0 and 180 degrees
     */
    public static Camera perspective(Vec3 position, Vec3 target, double fovY) {
        if (!(fovY > 0 && fovY < 180)) {
            throw Check.refusal("fovY", "be between 0 and 180", fovY);
        }
        return new Camera(
                position, target, new Vec3(0, 1, 0), false, fovY, OptionalDouble.empty(), Double.POSITIVE_INFINITY);
    }

    /**
     * {@return a camera with parallel rays, for which V is the same everywhere}
     *
     * @param position the middle of the plane that it looks from
     * @param target a point in the middle of the picture
     * @param height how much of the scene the picture's height shows
     */
    public static Camera orthographic(Vec3 position, Vec3 target, double height) {
        return new Camera(
                position,
                target,
                new Vec3(0, 1, 0),
                true,
                Check.positive("height", height),
                OptionalDouble.empty(),
                Double.POSITIVE_INFINITY);
    }

    /**
     * {@return a copy rolled so that a direction points up in the picture}
     *
     * @param up the direction, of any length but 0; a view straight along it is rolled as if tilted there
     */
    public Camera withUp(Vec3 up) {
        return new Camera(position, target, up, orthographic, opening, near, far);
    }

    /**
     * {@return a copy that looks from one point to another}
     *
     * @param position the eye
     * @param target a point in the middle of the picture
     */
    public Camera withView(Vec3 position, Vec3 target) {
        return new Camera(position, target, up, orthographic, opening, near, far);
    }

    /**
     * {@return a copy that shows only what lies between two distances along its axis}
     *
     * @param near greater than 0, unless orthographic
     * @param far greater than near, or infinity
     */
    public Camera withClip(double near, double far) {
        double checked = orthographic ? Check.finite("near", near) : Check.positive("near", near);
        if (!(far > near)) {
            throw Check.refusal("far", "be greater than near", far);
        }
        return new Camera(position, target, up, orthographic, opening, OptionalDouble.of(checked), far);
    }

    /**
     * Moves the camera, without turning it, so that the instances just fit the picture with a small margin. An
     * orthographic camera changes its height too. Clip distances are dropped.
     *
     * @param instances what to show
     * @param aspect the picture's width over its height
     * @return the moved copy, or this camera if the instances have no size
     * @throws IllegalArgumentException if the camera would have to stand beyond the range of {@code float}
     */
    public Camera framing(List<Instance> instances, double aspect) {
        Check.positive("aspect", aspect);
        Bounds bounds = Bounds.of(instances);
        double size = bounds.size().length();
        if (size <= Math.max(Float.MIN_NORMAL, 1e-12 * bounds.center().length())) {
            return this; // Nothing has a size, so there is nothing to fit.
        }
        Vec3 back = axis(2).times(-1);
        double slopeY = orthographic ? 0 : FILL * tanHalfFov();
        double slopeX = slopeY * aspect;
        // Each side of the frustum is pushed in until it touches a vertex.
        double right = Instance.support(instances, back.times(slopeX).plus(axis(0)));
        double left = Instance.support(instances, back.times(slopeX).minus(axis(0)));
        double top = Instance.support(instances, back.times(slopeY).plus(axis(1)));
        double bottom = Instance.support(instances, back.times(slopeY).minus(axis(1)));
        double front = Instance.support(instances, back);
        double distance = orthographic
                ? front + 10 * size
                : Math.max(front + size / 100, Math.max((right + left) / (2 * slopeX), (top + bottom) / (2 * slopeY)));
        Vec3 center = axis(0).times((right - left) / 2).plus(axis(1).times((top - bottom) / 2));
        double height = Math.max(size / 1000, Math.max(top + bottom, (right + left) / aspect) / FILL);
        Vec3 eye = center.plus(back.times(distance));
        Vec3 aim = center.plus(back.times(Math.min(front, bounds.center().dot(back))));
        if (!(Math.max(eye.length(), aim.length()) <= Float.MAX_VALUE)) {
            throw new IllegalArgumentException(
                    "the objects are too large or too far out to frame: the camera would stand beyond 3.4e38");
        }
        return new Camera(
                eye,
                aim,
                up,
                orthographic,
                orthographic ? height : opening,
                OptionalDouble.empty(),
                Double.POSITIVE_INFINITY);
    }

    /**
     * {@return a key, a fill and a rim light that stand around this camera's view, with some ambient light; the key is
     * first}
     */
    public Lighting studioLighting() {
        return Lighting.of(
                        studioLight(0.55, -0.65, 0.6).withColor(new Rgb(0.80, 0.77, 0.72)),
                        studioLight(-0.8, 0.1, 0.55)
                                .withColor(new Rgb(0.20, 0.22, 0.26))
                                .withSpecular(Rgb.gray(0.08)),
                        studioLight(-0.5, -0.55, -0.7).withColor(Rgb.gray(0.28)))
                .withAmbient(Rgb.gray(0.09));
    }

    private Light studioLight(double right, double top, double forward) {
        return Light.directional(axis(0).times(right).plus(axis(1).times(top)).plus(axis(2).times(forward)));
    }

    private Vec3 axis(int index) {
        return new Vec3(basis[3 * index], basis[3 * index + 1], basis[3 * index + 2]);
    }

    private double tanHalfFov() {
        return StrictMath.tan(Math.toRadians(opening) / 2);
    }

    /** The picture's height in the scene: at distance 1 with perspective, at any without. */
    double viewHeight() {
        return orthographic ? opening : 2 * tanHalfFov();
    }

    /** {@return the eye} */
    public Vec3 position() {
        return position;
    }

    /** {@return the point in the middle of the picture} */
    public Vec3 target() {
        return target;
    }

    /** {@return the direction that points up in the picture, as given} */
    public Vec3 up() {
        return up;
    }

    /** {@return whether its rays are parallel} */
    public boolean isOrthographic() {
        return orthographic;
    }

    /** {@return the vertical field of view in degrees, or 0 if orthographic} */
    public double fovY() {
        return orthographic ? 0 : opening;
    }

    /** {@return the height of an orthographic view, or 0 with perspective} */
    public double height() {
        return orthographic ? opening : 0;
    }

    /** {@return the near distance; unless set, 10⁻⁵ of the way to the target, or 0 if orthographic} */
    public double near() {
        return near.isPresent()
                ? near.getAsDouble()
                : orthographic ? 0 : 1e-5 * target.minus(position).length();
    }

    /** {@return the far distance, which is infinity unless set} */
    public double far() {
        return far;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Camera that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    @Override
    public String toString() {
        return "Camera" + fields();
    }

    private Fields fields() {
        return new Fields()
                .and("position", position)
                .and("target", target)
                .and("up", up)
                .and("fovY", fovY())
                .and("height", height())
                .and("near", near)
                .and("far", far);
    }
}
