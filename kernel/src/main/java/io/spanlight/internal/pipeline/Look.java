package io.spanlight.internal.pipeline;

import static io.spanlight.internal.fragment.Batch.VERTEX_COLOR;
import static io.spanlight.internal.layer.GlassStages.DEPTH;
import static io.spanlight.internal.layer.GlassStages.IOR;
import static io.spanlight.internal.layer.GlassStages.REFLECT;
import static io.spanlight.internal.layer.GlassStages.TRANSMISSION;
import static io.spanlight.internal.layer.GlassStages.TRANSMIT;
import static io.spanlight.internal.lighting.Block.*;
import static io.spanlight.internal.lighting.Block.KD;
import static io.spanlight.internal.lighting.Block.KS;
import static io.spanlight.internal.lighting.Block.NO_PLANE;
import static io.spanlight.internal.lighting.Block.ONES;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.ZEROS;

import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.internal.formula.Formula;
import io.spanlight.internal.formula.Formula.Role;
import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.layer.GlassStages;
import io.spanlight.internal.lighting.Colors;
import io.spanlight.internal.mesh.Attribute;
import io.spanlight.internal.program.Binding;
import io.spanlight.internal.program.Lambert;
import io.spanlight.internal.raster.Draw;
import io.spanlight.internal.texture.Sampler;
import io.spanlight.internal.trace.Trace;
import io.spanlight.reflectance.Parameter;
import io.spanlight.reflectance.Reflectance;
import java.util.Arrays;

/** How a draw is shaded in one frame, unless tuned Phong is all that it needs: its formula, its maps and its glass. */
final class Look {
    /** Stands for tuned Phong alone, so that most draws need no look of their own. Never loaded. */
    static final Look PLAIN = new Look();
    /** In {@link #medium}: the coefficients of absorption and of scattering, and the thickness. */
    static final int ABSORB = 0;

    static final int SCATTER = 3;
    private static final int THICKNESS = 6;

    final Binding binding = new Binding();

    /** The slots of {@link GlassStages}. */
    final float[] glass = new float[GlassStages.SLOTS];

    final int[] glassPlanes = new int[GlassStages.SLOTS];
    final float[] medium = new float[THICKNESS + 3];

    /** Where each parameter's map is to be sampled to, or NO_PLANE if it is unread or shares another's lookup. */
    int[] mapPlanes = {};

    /** Whether the rasterizer needs more than tuned Phong. */
    boolean needsFormula;

    /** Whether rays follow its mirror and its glass. */
    boolean traced;

    boolean reflects;
    boolean transmits;

    /** Whether what it transmits is refracted into an inside. */
    boolean solid;

    /** Whether the rasterizer blends it as thin glass. */
    boolean layered;

    /** About the share of a lamp's light that passes it. */
    float clearness;

    /** The first float of scratch that it leaves free. */
    int end;

    /** Whether a material is Phong with no mirror or glass. */
    static boolean isPlain(Material material, Reflectance usual) {
        return material.reflectance().orElse(usual).equals(Reflectance.PHONG)
                && !material.parameters().contains(Parameter.REFLECT)
                && !material.parameters().contains(Parameter.TRANSMIT);
    }

    void load(SurfaceState surface, Draw draw, FrameJob job) {
        Material material = surface.material;
        // Rays pass through points and lines, which are only ever rasterized.
        traced = job.traces && draw.rayMode != Draw.Mode.HIDDEN;
        boolean paths = traced && job.paths;
        Reflectance reflectance = material.reflectance().orElse(job.reflectance);
        boolean matte = paths
                && reflectance.equals(Reflectance.PHONG)
                && material.specular().isBlack();
        binding.load(
                material,
                matte ? Lambert.REFLECTANCE : reflectance,
                job.isBlinn(),
                paths,
                job.needsRays() ? Trace.END : Batch.END);
        int vertexColors = draw.mesh().has(Attribute.COLOR) ? VERTEX_COLOR : NO_PLANE;
        int kd = surface.maps[SurfaceState.DIFFUSE_MAP] == null ? vertexColors : KD;
        binding.multiply(Formula.DIFFUSE, kd, PLANE);
        binding.multiply(Formula.AMBIENT, material.ambientFollowsDiffuse() ? kd : NO_PLANE, PLANE);
        int tint = surface.isMetal() ? vertexColors : NO_PLANE;
        binding.multiply(Formula.SPECULAR, surface.maps[SurfaceState.SPECULAR_MAP] == null ? tint : KS, PLANE);
        binding.expectPlanes(!surface.mapped.isEmpty());
        binding.settle();

        Binding.put(glass, REFLECT, material, Parameter.REFLECT);
        Binding.put(glass, TRANSMIT, material, Parameter.TRANSMIT);
        Binding.put(glass, IOR, material, Parameter.IOR);
        Binding.put(medium, ABSORB, material, Parameter.ABSORB);
        Binding.put(medium, SCATTER, material, Parameter.SCATTER);
        Binding.put(medium, THICKNESS, material, Parameter.THICKNESS);
        Arrays.fill(glassPlanes, ONES);
        int through = binding.planesOf(Role.THROUGH);
        for (int channel = 0; channel < 3; channel++) {
            double depth = traced ? 0 : medium[ABSORB + channel] * (double) medium[THICKNESS] * draw.scale();
            glass[DEPTH + channel] = (float) Math.min(depth, Float.MAX_VALUE);
            glass[TRANSMISSION + channel] = 1;
            glassPlanes[TRANSMISSION + channel] = through + channel * PLANE;
        }
        boolean smooth = Colors.largest(glass, TRANSMIT) > 0;
        boolean lit = !surface.unlit && !surface.catcher && draw.mesh().has(Attribute.NORMAL);
        transmits = lit && (smooth || through != ZEROS);
        solid = transmits && (smooth || medium[THICKNESS] > 0);
        reflects = lit && (smooth || Colors.largest(glass, REFLECT) > 0);
        layered = transmits && !paths && !(traced && solid);
        clearness = transmits && !paths ? clearness(material, through != ZEROS) : 0;
        needsFormula = !reflectance.equals(Reflectance.PHONG) || reflects || job.occlusion > 0;
        placeMaps(surface, paths);
    }

    /** For paths that start on a white Lambert surface. */
    void loadWhite() {
        binding.load(Material.DEFAULT.withDiffuse(Rgb.WHITE), Lambert.REFLECTANCE, false, true, Trace.END);
        binding.settle();
        Arrays.fill(glassPlanes, ONES);
        end = binding.end();
    }

    private float clearness(Material material, boolean own) {
        float headOn = (glass[IOR] - 1) / (glass[IOR] + 1);
        float smooth = (glass[TRANSMIT] + glass[TRANSMIT + 1] + glass[TRANSMIT + 2]) / 3;
        int slot = binding.slotOf(Parameter.TRANSMISSION);
        Rgb tint = material.diffuse();
        double share = !own || slot < 0 ? 0 : binding.constant(slot) * (tint.r() + tint.g() + tint.b()) / 3;
        return (float) Math.min(smooth + (1 - smooth) * share, 1) * (1 - headOn * headOn);
    }

    /** Makes it as {@link #PLAIN} again, and lets the reflectance be freed. */
    void release() {
        if (end > 0) {
            binding.release();
            needsFormula = false;
            layered = false;
            clearness = 0;
            end = 0;
        }
    }

    private void placeMaps(SurfaceState surface, boolean paths) {
        if (mapPlanes.length < surface.mapped.size()) {
            mapPlanes = new int[surface.mapped.size()];
        }
        end = binding.end();
        for (int i = 0; i < surface.mapped.size(); i++) {
            Parameter parameter = surface.mapped.get(i);
            Sampler map = surface.maps[SurfaceState.MAPS + i];
            int slot = binding.slotOf(parameter);
            int ofGlass = glassSlot(parameter);
            mapPlanes[i] = NO_PLANE;
            // Paths find the occlusion themselves.
            if (map == null || (slot < 0 && ofGlass < 0) || (paths && parameter.equals(Parameter.OCCLUSION))) {
                continue;
            }
            boolean alpha = surface.readsAlpha(i);
            int planes = alpha && map.image.alpha == null ? ONES : planesOf(surface, i, map);
            int first = planes + (parameter.isColor() || alpha ? 0 : map.channel * PLANE);
            int step = parameter.isColor() ? PLANE : 0;
            binding.multiply(slot, first, step);
            for (int channel = 0; channel < 3 && ofGlass >= 0; channel++) {
                glassPlanes[ofGlass + channel] = first + channel * step;
            }
        }
    }

    private static int glassSlot(Parameter parameter) {
        if (parameter.equals(Parameter.THICKNESS)) {
            return DEPTH;
        }
        return parameter.equals(Parameter.REFLECT)
                ? REFLECT
                : parameter.equals(Parameter.TRANSMIT) ? TRANSMIT : parameter.equals(Parameter.IOR) ? IOR : -1;
    }

    /** glTF packs occlusion, roughness and metalness into one image, which is then read once. */
    private int planesOf(SurfaceState surface, int index, Sampler map) {
        for (int i = 0; i < index; i++) {
            Sampler earlier = surface.maps[SurfaceState.MAPS + i];
            if (mapPlanes[i] != NO_PLANE
                    && earlier != null
                    && earlier.readsLike(map)
                    && surface.readsAlpha(i) == surface.readsAlpha(index)) {
                return mapPlanes[i];
            }
        }
        mapPlanes[index] = end;
        end += 3 * PLANE;
        return mapPlanes[index];
    }
}
