package io.spanlight.render;

import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.internal.raster.View;
import io.spanlight.internal.value.Check;
import io.spanlight.internal.value.Fields;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A point of view. Until told otherwise up is +Y, and it shows all that lies beyond a {@linkplain #near near distance}
 * that is small beside the distance to its target.
 *
 * <p>A camera suits a picture of any size. It shows the same from top to bottom, and a wider picture shows more at the sides.
 */
public final class Camera {
    /** How far from a rotation a pose may be: calibration files often have only four decimals. */
    private static final double POSE_TOLERANCE = 1e-3;

    private final Vec3 position;
    private final Vec3 target;
    private final Vec3 up;
    final Lens lens;
    private final OptionalDouble near;
    private final double far;

    /** Right, up and forward. */
    private final double[] basis;

    private Camera(Vec3 position, Vec3 target, Vec3 up, Lens lens, OptionalDouble near, double far) {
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
        this.lens = lens;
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
        return of(position, target, new Vec3(0, 1, 0), new Lens(false, fovY, 1, 0, 0));
    }

    /**
     * {@return a camera with parallel rays, for which V is the same everywhere}
     *
     * @param position the middle of the plane that it looks from
     * @param target a point in the middle of the picture
     * @param height how much of the scene the picture's height shows
     */
    public static Camera orthographic(Vec3 position, Vec3 target, double height) {
        return of(position, target, new Vec3(0, 1, 0), new Lens(true, height, 1, 0, 0));
    }

    /**
     * {@return a calibrated camera with perspective, whose target is one unit ahead}
     *
     * @param intrinsics its calibration
     * @param pose OpenCV's [R | t], from the scene to a camera that looks along +Z with Y down; for a matrix that goes
     *     the other way, pass its {@linkplain Transform#inverse inverse}
     * @throws IllegalArgumentException if the pose scales, shears or mirrors
     */
    public static Camera ofIntrinsics(Intrinsics intrinsics, Transform pose) {
        return posed(Lens.of(false, intrinsics), pose);
    }

    /**
     * {@return the camera that OpenGL would draw with, clip distances included}
     *
     * @param view from the scene to a camera that looks along −Z with Y up
     * @param projection the 16 numbers of {@code glFrustum}, {@code gluPerspective} or {@code glOrtho}, row by row
     * @param width of the viewport
     * @param height of the viewport
     * @throws IllegalArgumentException if the view scales, shears or mirrors, or the projection has another form
     */
    public static Camera ofMatrices(Transform view, double[] projection, int width, int height) {
        return GlMatrices.camera(view, projection, width, height);
    }

    static Camera posed(Lens lens, Transform pose) {
        Vec3 right = pose.row(0);
        Vec3 down = pose.row(1);
        Vec3 forward = pose.row(2);
        double error = Math.abs(down.length() - 1) + Math.abs(forward.length() - 1) + Math.abs(down.dot(forward));
        if (error + down.cross(forward).minus(right).length() > 4 * POSE_TOLERANCE) {
            throw new IllegalArgumentException("a camera's pose must only turn and shift, but is " + pose);
        }
        Vec3 eye = pose.inverse().apply(Vec3.ZERO);
        return of(eye, eye.plus(forward), down.times(-1), lens);
    }

    private static Camera of(Vec3 position, Vec3 target, Vec3 up, Lens lens) {
        return new Camera(position, target, up, lens, OptionalDouble.empty(), Double.POSITIVE_INFINITY);
    }

    /**
     * {@return a copy with this calibration, in place of its field of view or height}
     *
     * @param intrinsics with focal lengths within a factor of 100 of each other
     */
    public Camera withIntrinsics(Intrinsics intrinsics) {
        return new Camera(position, target, up, Lens.of(isOrthographic(), intrinsics), near, far);
    }

    /**
     * {@return a copy rolled so that a direction points up in the picture}
     *
     * @param up the direction, of any length but 0; a view straight along it is rolled as if tilted there
     */
    public Camera withUp(Vec3 up) {
        return new Camera(position, target, up, lens, near, far);
    }

    /**
     * {@return a copy that looks from one point to another}
     *
     * @param position the eye
     * @param target a point in the middle of the picture
     */
    public Camera withView(Vec3 position, Vec3 target) {
        return new Camera(position, target, up, lens, near, far);
    }

    /**
     * {@return a copy that shows only what lies between two distances along its axis}
     *
     * @param near greater than 0, unless orthographic
     * @param far greater than near, or infinity
     */
    public Camera withClip(double near, double far) {
        double checked = isOrthographic() ? Check.finite("near", near) : Check.positive("near", near);
        if (!(far > near)) {
            throw Check.refusal("far", "be greater than near", far);
        }
        return new Camera(position, target, up, lens, OptionalDouble.of(checked), far);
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
        Framing fit = Framing.of(this, instances, bounds, aspect);
        return of(fit.eye(), fit.aim(), up, fit.lens());
    }

    /**
     * {@return a point's column and row, as {@link Intrinsics} counts them, and its {@linkplain Frame#depth depth}}
     * The first two mean nothing for a point that is not in front of a camera with perspective.
     *
     * @param point in the scene
     * @param width of the picture
     * @param height of the picture
     */
    public Vec3 project(Vec3 point, int width, int height) {
        Intrinsics k = intrinsics(width, height);
        Vec3 offset = point.minus(position);
        double depth = offset.dot(axis(2));
        double w = isOrthographic() ? 1 : depth;
        return new Vec3(k.cx() + k.fx() * offset.dot(axis(0)) / w, k.cy() - k.fy() * offset.dot(axis(1)) / w, depth);
    }

    /**
     * {@return the point of the scene that {@link #project} takes to this one}
     *
     * @param pixel a column, a row and a {@linkplain Frame#depth depth}; whole numbers are pixels' centres
     * @param width of the picture
     * @param height of the picture
     */
    public Vec3 unproject(Vec3 pixel, int width, int height) {
        Intrinsics k = intrinsics(width, height);
        double w = isOrthographic() ? 1 : pixel.z();
        return position.plus(axis(0).times(w * (pixel.x() - k.cx()) / k.fx())
                .plus(axis(1).times(w * (k.cy() - pixel.y()) / k.fy()))
                .plus(axis(2).times(pixel.z())));
    }

    /**
     * {@return its calibration for a picture of this size}
     *
     * @param width in pixels
     * @param height in pixels
     */
    public Intrinsics intrinsics(int width, int height) {
        return lens.intrinsics(width, height);
    }

    /** {@return the pose as {@link #ofIntrinsics} takes it} */
    public Transform pose() {
        return viewMatrix().then(GlMatrices.FLIP);
    }

    /** {@return the view as {@link #ofMatrices} takes it} */
    public Transform viewMatrix() {
        double[] b = basis;
        return Transform.translate(-position.x(), -position.y(), -position.z())
                .then(Transform.ofRows(b[0], b[1], b[2], 0, b[3], b[4], b[5], 0, -b[6], -b[7], -b[8], 0));
    }

    /**
     * {@return the projection as {@link #ofMatrices} takes it}
     *
     * @param width of the viewport
     * @param height of the viewport
     * @throws IllegalStateException if it is orthographic and has no far distance
     */
    public double[] projectionMatrix(int width, int height) {
        return GlMatrices.projection(this, width, height);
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

    Vec3 axis(int index) {
        return new Vec3(basis[3 * index], basis[3 * index + 1], basis[3 * index + 2]);
    }

    /** Sets a view of the right size to this camera, at the frame's origin. */
    void aim(View view) {
        double height = lens.viewHeight();
        double scale = view.height / height;
        view.place(basis, 0, 0, 0, !isOrthographic());
        view.project(scale * lens.stretch(), scale, lens.shiftX() * height, lens.shiftY() * height, near(), far);
    }

    /** {@return the eye} */
    public Vec3 position() {
        return position;
    }

    /** {@return the point that it looks at, which is in the middle of the picture unless intrinsics say otherwise} */
    public Vec3 target() {
        return target;
    }

    /** {@return the direction that points up in the picture, as given} */
    public Vec3 up() {
        return up;
    }

    /** {@return whether its rays are parallel} */
    public boolean isOrthographic() {
        return lens.orthographic();
    }

    /** {@return the vertical field of view in degrees, or 0 if orthographic} */
    public double fovY() {
        return isOrthographic() ? 0 : lens.opening();
    }

    /** {@return the height of an orthographic view, or 0 with perspective} */
    public double height() {
        return isOrthographic() ? lens.opening() : 0;
    }

    /** {@return the near distance; unless set, 10⁻⁵ of the way to the target, or 0 if orthographic} */
    public double near() {
        return near.isPresent()
                ? near.getAsDouble()
                : isOrthographic() ? 0 : 1e-5 * target.minus(position).length();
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
                .and("stretch", lens.stretch() == 1 ? null : lens.stretch())
                .and("shift", lens.shiftX() == 0 && lens.shiftY() == 0 ? null : List.of(lens.shiftX(), lens.shiftY()))
                .and("near", near)
                .and("far", far);
    }
}
