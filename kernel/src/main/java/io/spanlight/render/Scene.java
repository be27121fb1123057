package io.spanlight.render;

import io.spanlight.Lighting;
import io.spanlight.Limits;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.internal.value.Check;
import io.spanlight.internal.value.Draft;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Everything that decides a picture.
 *
 * <p>It starts at 1024 by 768 on black, with Phong shading, sRGB encoding and no antialiasing. Until it is given a
 * camera it frames its instances from three-quarters above, and until it is given lights it has the camera's
 * {@linkplain Camera#studioLighting studio lights}.
 */
public final class Scene {
    private static final Camera THREE_QUARTERS = Camera.perspective(new Vec3(0.55, 0.45, 0.8), Vec3.ZERO, 30);

    private static final class State extends Draft<State> {
        List<Instance> instances = List.of();
        int width = 1024;
        int height = 768;

        @Nullable
        Camera camera;

        @Nullable
        Lighting lighting;

        Rgb background = Rgb.BLACK;
        boolean transparent;
        Shading shading = Shading.PHONG;
        Encoding encoding = Encoding.SRGB;
        int antialias = 1;
    }

    private final State state;
    private volatile @Nullable Camera defaultCamera;
    private volatile @Nullable Lighting defaultLighting;

    private Scene(State state) {
        this.state = state;
    }

    /**
     * {@return a scene of these instances}
     *
     * @param instances with up to {@link Limits#MAX_TRIANGLES} triangles in all
     */
    public static Scene of(List<Instance> instances) {
        return new Scene(new State()).withInstances(instances);
    }

    /**
     * {@return a scene of these instances}
     *
     * @param instances with up to {@link Limits#MAX_TRIANGLES} triangles in all
     */
    public static Scene of(Instance... instances) {
        return of(Arrays.asList(instances));
    }

    /**
     * {@return a copy with these instances in place of its own}
     *
     * @param instances with up to {@link Limits#MAX_TRIANGLES} triangles in all
     */
    public Scene withInstances(List<Instance> instances) {
        State next = state.copy();
        next.instances = List.copyOf(instances);
        long triangles = 0;
        for (Instance instance : next.instances) {
            triangles += instance.mesh().packed.triangles;
        }
        Check.limit("triangles, instances counted", triangles, Limits.MAX_TRIANGLES);
        return new Scene(next);
    }

    /**
     * {@return a copy of this size}
     *
     * @param width in pixels, up to 16,384
     * @param height in pixels, up to 16,384
     */
    public Scene withSize(int width, int height) {
        Check.sides("picture", width, height);
        State next = state.copy();
        next.width = width;
        next.height = height;
        return new Scene(next);
    }

    /**
     * {@return a copy seen through this camera}
     *
     * @param camera the point of view
     */
    public Scene withCamera(Camera camera) {
        State next = state.copy();
        next.camera = Objects.requireNonNull(camera, "camera");
        return new Scene(next);
    }

    /**
     * {@return a copy under these lights}
     *
     * @param lighting the lights
     */
    public Scene withLighting(Lighting lighting) {
        State next = state.copy();
        next.lighting = Objects.requireNonNull(lighting, "lighting");
        return new Scene(next);
    }

    /**
     * {@return a copy on an opaque background}
     *
     * @param color its colour
     */
    public Scene withBackground(Rgb color) {
        Check.color("background", color.r(), color.g(), color.b());
        State next = state.copy();
        next.background = color;
        next.transparent = false;
        return new Scene(next);
    }

    /** {@return a copy with no background, whose pixels have straight alpha} */
    public Scene withTransparentBackground() {
        State next = state.copy();
        next.background = Rgb.BLACK;
        next.transparent = true;
        return new Scene(next);
    }

    /**
     * {@return a copy shaded in this way}
     *
     * @param shading where light is evaluated
     */
    public Scene withShading(Shading shading) {
        State next = state.copy();
        next.shading = Objects.requireNonNull(shading, "shading");
        return new Scene(next);
    }

    /**
     * {@return a copy encoded in this way}
     *
     * @param encoding how colours become 8 bits
     */
    public Scene withEncoding(Encoding encoding) {
        State next = state.copy();
        next.encoding = Objects.requireNonNull(encoding, "encoding");
        return new Scene(next);
    }

    /**
     * {@return a copy with a grid of samples in each pixel, averaged in linear light}
     *
     * @param samples along each axis: 1, 2 or 4
     */
    public Scene withAntialias(int samples) {
        if (samples != 1 && samples != 2 && samples != 4) {
            throw Check.refusal("antialias", "be 1, 2 or 4", samples);
        }
        State next = state.copy();
        next.antialias = samples;
        return new Scene(next);
    }

    /** {@return the instances, in the order given} */
    public List<Instance> instances() {
        return state.instances;
    }

    /** {@return the number of triangles, each instance counted} */
    public long triangleCount() {
        long count = 0;
        for (Instance instance : state.instances) {
            count += instance.mesh().triangleCount();
        }
        return count;
    }

    /** {@return the picture's width in pixels} */
    public int width() {
        return state.width;
    }

    /** {@return the picture's height in pixels} */
    public int height() {
        return state.height;
    }

    /**
     * {@return the camera given, or the one that frames all but the shadow catchers}
     *
     * @throws IllegalArgumentException if it has none, and {@link Camera#framing} refuses its instances
     */
    public Camera camera() {
        Camera camera = state.camera == null ? defaultCamera : state.camera;
        if (camera == null) {
            List<Instance> visible = new ArrayList<>(state.instances.size());
            for (Instance instance : state.instances) {
                if (!instance.surface().isShadowCatcher()) {
                    visible.add(instance);
                }
            }
            camera = THREE_QUARTERS.framing(visible, (double) state.width / state.height);
            defaultCamera = camera;
        }
        return camera;
    }

    /** {@return the lights given, or the studio lights} */
    public Lighting lighting() {
        Lighting lighting = state.lighting == null ? defaultLighting : state.lighting;
        if (lighting == null) {
            lighting = camera().studioLighting();
            defaultLighting = lighting;
        }
        return lighting;
    }

    /** {@return the background's colour, which is black where it is transparent} */
    public Rgb background() {
        return state.background;
    }

    /** {@return whether there is no background} */
    public boolean hasTransparentBackground() {
        return state.transparent;
    }

    /** {@return where light is evaluated} */
    public Shading shading() {
        return state.shading;
    }

    /** {@return how colours become 8 bits} */
    public Encoding encoding() {
        return state.encoding;
    }

    /** {@return the samples along each axis of a pixel} */
    public int antialias() {
        return state.antialias;
    }
}
