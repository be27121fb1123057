package io.spanlight.render;

import io.spanlight.Lighting;
import io.spanlight.Limits;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.internal.value.Check;
import io.spanlight.internal.value.Draft;
import io.spanlight.internal.value.Fields;
import io.spanlight.reflectance.Reflectance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
        Reflectance reflectance = Reflectance.PHONG;

        @Nullable
        Environment environment;

        boolean showsEnvironment;
        ToneMapping toneMapping = ToneMapping.NONE;
        double exposure = 1;
        double outline;
        Tracing tracing = Tracing.NONE;
        int bounces = 8;
        int samples = 64;
        long seed;
        double occlusion;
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
        next.showsEnvironment = false;
        return new Scene(next);
    }

    /** {@return a copy with no background, whose pixels have straight alpha} */
    public Scene withTransparentBackground() {
        State next = state.copy();
        next.background = Rgb.BLACK;
        next.transparent = true;
        next.showsEnvironment = false;
        return new Scene(next);
    }

    /** {@return a copy whose background is its environment, or black while it has none} */
    public Scene withEnvironmentBackground() {
        State next = withBackground(Rgb.BLACK).state.copy();
        next.showsEnvironment = true;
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

    /**
     * {@return a copy with this reflectance for the materials that have none of their own}
     *
     * @param reflectance Phong by default
     */
    public Scene withReflectance(Reflectance reflectance) {
        State next = state.copy();
        next.reflectance = Objects.requireNonNull(reflectance, "reflectance");
        return new Scene(next);
    }

    /**
     * {@return a copy that is lit from all around, as well as by its lights}
     *
     * @param environment the light, or null for none
     */
    public Scene withEnvironment(@Nullable Environment environment) {
        State next = state.copy();
        next.environment = environment;
        return new Scene(next);
    }

    /**
     * {@return a copy whose 8-bit pixels are tone mapped, the background included; the linear channel is not}
     *
     * @param toneMapping none by default
     */
    public Scene withToneMapping(ToneMapping toneMapping) {
        State next = state.copy();
        next.toneMapping = Objects.requireNonNull(toneMapping, "toneMapping");
        return new Scene(next);
    }

    /**
     * {@return a copy whose 8-bit pixels are brighter or darker}
     *
     * @param exposure a factor before the tone mapping; 1 by default
     */
    public Scene withExposure(double exposure) {
        State next = state.copy();
        next.exposure = Check.nonNegative("exposure", exposure);
        return new Scene(next);
    }

    /**
     * {@return a copy with black lines on silhouettes and creases}
     *
     * @param outline their width in pixels, from 0 for none to 1,024
     */
    public Scene withOutline(double outline) {
        State next = state.copy();
        next.outline = Check.between("outline", outline, 0, 1024);
        return new Scene(next);
    }

    /**
     * {@return a copy that traces rays, or none}
     *
     * @param tracing none by default
     */
    public Scene withTracing(Tracing tracing) {
        State next = state.copy();
        next.tracing = Objects.requireNonNull(tracing, "tracing");
        return new Scene(next);
    }

    /**
     * {@return a copy whose rays and paths go this deep}
     *
     * @param bounces the most events after the first hit, mirrors and glass included, up to {@link Limits#MAX_BOUNCES}; 8 by default
     */
    public Scene withBounces(int bounces) {
        State next = state.copy();
        next.bounces = Check.between("bounces", bounces, 0, Limits.MAX_BOUNCES);
        return new Scene(next);
    }

    /**
     * {@return a copy with this many paths for each pixel, which then stand in for antialiasing}
     *
     * @param samples from 1 to {@link Limits#MAX_SAMPLES}; 64 by default
     */
    public Scene withSamples(int samples) {
        State next = state.copy();
        next.samples = Check.between("samples", samples, 1, Limits.MAX_SAMPLES);
        return new Scene(next);
    }

    /**
     * {@return a copy with other random numbers}
     *
     * @param seed 0 by default
     */
    public Scene withSeed(long seed) {
        State next = state.copy();
        next.seed = seed;
        return new Scene(next);
    }

    /**
     * {@return a copy whose ambient and environment light is dimmed by the cosine-weighted share of rays that hit something nearby, unless it traces paths}
     *
     * @param occlusion how near, in the scene's units; 0 for no dimming
     */
    public Scene withOcclusion(double occlusion) {
        State next = state.copy();
        next.occlusion = Check.nonNegative("occlusion", occlusion);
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

    /** {@return the reflectance of the materials that have none} */
    public Reflectance reflectance() {
        return state.reflectance;
    }

    /** {@return the tone mapping} */
    public ToneMapping toneMapping() {
        return state.toneMapping;
    }

    /** {@return the factor before the tone mapping} */
    public double exposure() {
        return state.exposure;
    }

    /** {@return the width of outlines in pixels} */
    public double outline() {
        return state.outline;
    }

    /** {@return what is traced} */
    public Tracing tracing() {
        return state.tracing;
    }

    /** {@return the most events after the first hit} */
    public int bounces() {
        return state.bounces;
    }

    /** {@return the paths for each pixel} */
    public int samples() {
        return state.samples;
    }

    /** {@return what chooses the random numbers} */
    public long seed() {
        return state.seed;
    }

    /** {@return the reach of ambient occlusion} */
    public double occlusion() {
        return state.occlusion;
    }

    /** {@return the light from all around, if any} */
    public Optional<Environment> environment() {
        return Optional.ofNullable(state.environment);
    }

    /** The same without allocating. */
    Environment environmentOrDark() {
        return state.environment == null ? Environment.DARK : state.environment;
    }

    /** {@return whether the background is the environment} */
    public boolean hasEnvironmentBackground() {
        return state.showsEnvironment;
    }

    @Override
    public String toString() {
        return "Scene"
                + new Fields()
                        .and("size", state.width + "x" + state.height)
                        .and("instances", state.instances.size())
                        .and("triangles", triangleCount())
                        .and("camera", state.camera)
                        .and(
                                "lights",
                                state.lighting == null
                                        ? "studio"
                                        : state.lighting.lights().size())
                        .and("environment", state.environment)
                        .and("reflectance", state.reflectance)
                        .and("tracing", state.tracing);
    }
}
