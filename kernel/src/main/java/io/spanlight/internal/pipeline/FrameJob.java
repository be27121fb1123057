package io.spanlight.internal.pipeline;

import io.spanlight.Highlight;
import io.spanlight.Lighting;
import io.spanlight.Vec3;
import io.spanlight.internal.environment.Sky;
import io.spanlight.internal.fragment.Backdrop;
import io.spanlight.internal.lighting.LightTable;
import io.spanlight.internal.lighting.Reference;
import io.spanlight.internal.mesh.Attribute;
import io.spanlight.internal.mesh.PackedMesh;
import io.spanlight.internal.raster.Draw;
import io.spanlight.internal.raster.View;
import io.spanlight.internal.shadow.ShadowMaps;
import io.spanlight.internal.work.Progress;
import io.spanlight.reflectance.Reflectance;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A scene as the pipeline reads it, with the camera at the origin. Filled anew for each frame, without allocating. */
public final class FrameJob {
    private static final Lighting DARK = Lighting.of();

    private static final Target NOWHERE = new Target(0, 0, 0, 0);

    public final View view = new View();
    public final Backdrop backdrop = new Backdrop();
    public final Progress progress = new Progress();
    public boolean perFragment = true;
    public boolean flat;
    public final Sky sky = new Sky();

    /** For materials that name none. */
    public Reflectance reflectance = Reflectance.PHONG;

    /** Whether rays find shadows, mirrors and glass; and whether paths find all light. */
    public boolean traces;

    public boolean paths;
    public float occlusion;
    public final TraceJob trace = new TraceJob();
    public double outline;

    final LightTable lights = new LightTable();

    final ShadowMaps shadows = new ShadowMaps();
    final LightFootprints footprints = new LightFootprints();

    /** The camera's axis. */
    final float[] forward = new float[3];

    /** As {@link View#rays} writes them. */
    final float[] viewRays = new float[18];

    Lighting lighting = DARK;
    Target target = NOWHERE;

    @Nullable
    Reference reference;

    Draw[] draws = {};
    SurfaceState[] surfaces = {};
    Look[] looks = {};
    int count;
    boolean anyCutOut;
    boolean anyBlended;
    boolean anyGlass;

    /** Whether any draw is left to the rasterizer under paths: points, lines and shadow catchers. */
    boolean anyOverlay;

    /** The floats of scratch that a batch needs. */
    int scratch;

    Vec3 origin = Vec3.ZERO;

    public void begin(Vec3 camera, Lighting sceneLighting) {
        origin = camera;
        lighting = sceneLighting;
        count = 0;
        anyCutOut = false;
        anyBlended = false;
        anyGlass = false;

        anyOverlay = false;
        scratch = 0;
    }

    public void add(PackedMesh mesh, double[] transform, SurfaceState surface, boolean castsShadow, int id) {
        if (mesh.triangles == 0) {
            return;
        }
        if (count == draws.length) {
            draws = Arrays.copyOf(draws, count + count / 2 + 4);
            surfaces = Arrays.copyOf(surfaces, draws.length);
            looks = Arrays.copyOf(looks, draws.length);
            for (int i = count; i < draws.length; i++) {
                draws[i] = new Draw();
                looks[i] = Look.PLAIN;
            }
        }
        surfaces[count] = surface;
        Draw draw = draws[count++];
        draw.place(mesh, transform, origin);
        draw.mode = surface.mode(mesh);
        draw.shadowMode = castsShadow && !draw.isWidened() ? surface.shadowMode(mesh) : Draw.Mode.HIDDEN;
        draw.twoSided = surface.twoSided || !mesh.has(Attribute.NORMAL);
        draw.rayMode = surface.catcher || surface.overlay || draw.isWidened() ? Draw.Mode.HIDDEN : draw.mode;
        anyOverlay |= draw.rayMode != draw.mode;
        if (needsRays() || !Look.isPlain(surface.material, reflectance)) {
            loadLook(count - 1, castsShadow);
        }
        if (draw.isWidened()) {
            draw.ribbons().aim(draw, view, surface.widthInPixels, surface.widthInUnits);
        }
        draw.id = id;
        anyCutOut |= draw.mode == Draw.Mode.CUT_OUT || draw.shadowMode == Draw.Mode.CUT_OUT;
        anyBlended |= draw.mode == Draw.Mode.BLENDED;
    }

    private void loadLook(int index, boolean castsShadow) {
        if (looks[index].equals(Look.PLAIN)) {
            looks[index] = new Look();
        }
        Look look = looks[index];
        Draw draw = draws[index];
        look.load(surfaces[index], draw, this);
        scratch = Math.max(scratch, look.end);
        if (look.layered && draw.mode != Draw.Mode.HIDDEN) {
            draw.mode = Draw.Mode.BLENDED;
            anyGlass = true;
        }
        if (traces) {
            boolean clear = look.clearness > 0 && draw.rayMode == Draw.Mode.OPAQUE;
            draw.shadowMode = (castsShadow || paths) ? (clear ? Draw.Mode.BLENDED : draw.rayMode) : Draw.Mode.HIDDEN;
        } else if (look.clearness > 0.5) {
            draw.shadowMode = Draw.Mode.HIDDEN;
        }
    }

    boolean needsRays() {
        return traces || occlusion > 0;
    }

    boolean isBlinn() {
        return lighting.highlight() == Highlight.BLINN;
    }

    void placeLights(boolean useReference) {
        lights.load(lighting, origin, view.eye);
        reference = useReference ? new Reference(lighting, origin, view.eye) : null;
        view.rays(viewRays);
        footprints.measure(lighting, lights, view);
        // Maps are planned for no draw where rays find the shadows.
        shadows.plan(lighting, lights, draws, traces ? 0 : count, view);
        for (int axis = 0; axis < 3; axis++) {
            forward[axis] = (float) view.basis[6 + axis];
        }
    }

    /** Lets go of the caller's meshes, textures and frame. */
    void release() {
        for (int i = 0; i < count; i++) {
            draws[i].release();
            surfaces[i] = SurfaceState.NONE;
            looks[i].release();
        }
        count = 0;
        target = NOWHERE;
        progress.listen(null);
        sky.panorama = null;
        trace.release();
        reflectance = Reflectance.PHONG;
    }
}
