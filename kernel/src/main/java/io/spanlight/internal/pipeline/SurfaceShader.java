package io.spanlight.internal.pipeline;

import static io.spanlight.internal.fragment.Batch.ALPHA;
import static io.spanlight.internal.fragment.Batch.BITANGENT;
import static io.spanlight.internal.fragment.Batch.SMOOTH_NORMAL;
import static io.spanlight.internal.fragment.Batch.SPARE;
import static io.spanlight.internal.fragment.Batch.TANGENT;
import static io.spanlight.internal.fragment.Batch.TEXEL;
import static io.spanlight.internal.fragment.Batch.TINT;
import static io.spanlight.internal.fragment.Batch.VERTEX_COLOR;
import static io.spanlight.internal.lighting.Block.COLOR;
import static io.spanlight.internal.lighting.Block.DIFFUSE_SUM;
import static io.spanlight.internal.lighting.Block.KD;
import static io.spanlight.internal.lighting.Block.KE;
import static io.spanlight.internal.lighting.Block.KS;
import static io.spanlight.internal.lighting.Block.NORMAL;
import static io.spanlight.internal.lighting.Block.NO_PLANE;
import static io.spanlight.internal.lighting.Block.ONES;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.POSITION;
import static io.spanlight.internal.lighting.Block.SPECULAR_SUM;
import static io.spanlight.internal.lighting.Block.VIEW;
import static io.spanlight.internal.lighting.Block.ZEROS;
import static io.spanlight.internal.trace.Trace.DIRECTION;
import static io.spanlight.internal.trace.Trace.FACE;
import static io.spanlight.internal.trace.Trace.SIDE;

import io.spanlight.Material;
import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.fragment.Corners;
import io.spanlight.internal.layer.LayerStages;
import io.spanlight.internal.layer.SurfaceTile;
import io.spanlight.internal.lighting.Coefficients;
import io.spanlight.internal.mesh.Attribute;
import io.spanlight.internal.mesh.PackedMesh;
import io.spanlight.internal.raster.Draw;
import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.raster.View;
import io.spanlight.internal.stage.Floats;
import io.spanlight.internal.work.Stopwatch;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gives one draw's batches their colour and alpha: interpolate, texture, light. */
final class SurfaceShader {
    final Illuminator illuminator;
    private final FrameJob job;
    private final Stages stages;
    private final Corners corners;
    private final Batch batch;
    private final Floats s;
    private final Stopwatch watch;

    private final Texturer texturer;
    private final Surroundings surroundings;
    private final Coefficients material;
    private Look look = Look.PLAIN;

    private SurfaceState surface = SurfaceState.NONE;
    private Draw draw = new Draw();
    private int grid;
    private boolean byFormula;
    private boolean blended;
    private boolean colored;
    private boolean coloredMetal;
    private boolean unlit;
    private boolean litAtCorners;
    private boolean lightMapped;
    private int index;
    private @Nullable RayTracer rayTracer;

    SurfaceShader(FrameJob job, Stages stages, Corners corners, Batch batch, Stopwatch watch) {
        this.job = job;
        this.corners = corners;
        this.batch = batch;
        this.watch = watch;
        this.stages = stages;
        s = batch.s;
        illuminator = new Illuminator(job, stages, batch);
        material = illuminator.kernel.material;
        texturer = new Texturer(stages, corners, batch);
        surroundings = new Surroundings(job, stages, batch, illuminator.kernel);
    }

    void reserve() {
        illuminator.reserve();
        s.reserve(job.scratch);
    }

    void release() {
        surface = SurfaceState.NONE;
        texturer.release();
        if (rayTracer != null) {
            rayTracer.shader.release();
        }
    }

    void enter(Tile tile) {
        illuminator.enter(tile);
    }

    float cutoff() {
        return surface.cutoff();
    }

    /** Readies the corners for the draw's batches. A cut-out's need only what gives alpha. */
    void prepare(int next, View view, Tile tile, Draw.Mode mode) {
        choose(next, mode);
        corners.project(stages.corners.get(), draw, view, tile);
        grid = tile.grid;
        if (mode != Draw.Mode.CUT_OUT) {
            corners.orient(stages.corners.get(), draw, view, job.flat, isNormalMapped() || job.needsRays());
            prepareShading();
        }
    }

    /** Fills the planes that describe the surface at a batch of hits, whose triangles the corners have chosen. */
    void describeHits(int next) {
        int n = batch.count();
        Draw.Mode mode = job.draws[next].rayMode;
        // Paths have passed through blended surfaces by chance already.
        choose(next, job.paths ? Draw.Mode.OPAQUE : mode);
        stages.lighting.get().addScaled(n, s, VIEW, ZEROS, DIRECTION, PLANE, -1, -1, -1);
        corners.orient(stages.corners.get(), draw, s, job.flat);
        prepareShading();
        describe(n);
    }

    private void choose(int next, Draw.Mode mode) {
        index = next;
        surface = job.surfaces[index];
        draw = job.draws[index];
        look = job.looks[index];
        blended = mode == Draw.Mode.BLENDED;
        corners.place(stages.corners.get(), draw);
        texturer.prepare(surface, draw.mesh());
    }

    private boolean isNormalMapped() {
        return job.perFragment && !surface.catcher && surface.maps[SurfaceState.NORMAL_MAP] != null;
    }

    private void prepareShading() {
        PackedMesh mesh = draw.mesh();
        colored = mesh.has(Attribute.COLOR);
        coloredMetal = colored && surface.isMetal();
        unlit = surface.unlit || !mesh.has(Attribute.NORMAL);
        byFormula = (look.needsFormula || batch.hits) && !unlit && !surface.catcher;
        litAtCorners = !job.perFragment && !unlit && !surface.catcher && !byFormula && !job.traces;
        if (colored) {
            corners.copy(stages.corners.get(), mesh, Attribute.COLOR, Corners.COLORS);
        }
        if (texturer.baked) {
            corners.copy(stages.corners.get(), mesh, Attribute.LIGHT_UV, Corners.LIGHT_UVS);
            stages.corners.get().backs(draw.twoSided ? corners.triangles() : 0, corners.c);
        }
        surroundings.baked = texturer.baked;
        if (job.needsRays()) {
            corners.contacts(stages.corners.get(), draw);
        }
        boolean normalMapped = isNormalMapped();
        if (normalMapped) {
            float[] transform = Objects.requireNonNull(surface.maps[SurfaceState.NORMAL_MAP]).transform;
            corners.tangents(stages.corners.get(), draw, texturer.uvsOf(SurfaceState.NORMAL_MAP), transform);
        }
        illuminator.shadows.draw = index;
        illuminator.shadows.onPixels = !litAtCorners;
        illuminator.shadows.normals = normalMapped ? SMOOTH_NORMAL : NORMAL;
        illuminator.shadows.backLit = normalMapped || (byFormula && look.binding.isBackLit());
        bindMaterial();
        watch.lap(Stopwatch.INTERPOLATE);
        if (litAtCorners) {
            illuminator.illuminateCorners(corners, surface.material, colored);
            watch.lap(Stopwatch.LIGHT);
        }
    }

    private void bindMaterial() {
        material.load(surface.catcher ? Material.DEFAULT : surface.material, job.lights.brightestSpecular());
        if (surface.catcher) {
            return;
        }
        // Light at corners has the vertex colours in it already.
        int vertexColors = !colored ? NO_PLANE : litAtCorners ? ONES : VERTEX_COLOR;
        material.kdPlanes = surface.maps[SurfaceState.DIFFUSE_MAP] == null ? vertexColors : KD;
        material.kaPlanes = surface.material.ambientFollowsDiffuse() ? material.kdPlanes : NO_PLANE;
        material.ksPlanes =
                surface.maps[SurfaceState.SPECULAR_MAP] != null ? KS : coloredMetal ? VERTEX_COLOR : NO_PLANE;
        material.kePlanes = surface.maps[SurfaceState.EMISSIVE_MAP] == null ? NO_PLANE : KE;
    }

    /** Fills ALPHA. */
    void alpha() {
        texturer.beginBatch();
        if (surface.usesAlpha() || surface.catcher) {
            texturer.alpha(blended, grid);
        } else {
            s.fill(ALPHA, ALPHA + batch.count(), 1);
        }
        watch.lap(Stopwatch.TEXTURE);
    }

    /** Fills COLOR and, for a blended draw, ALPHA. Returns false, with only the extra outputs done, where paths colour it. */
    boolean shade(SurfaceTile surfaces, Tile tile) {
        int n = batch.count();
        describe(n);
        if (surface.catcher) {
            catchShadows(n);
            return true;
        }
        if (job.target.wantsSurfaces() && !surface.overlay) {
            keepNearest(n, surfaces, tile.grid / 2 * (tile.grid + 1));
        }
        if (job.paths && look.traced) {
            return false;
        }
        if (light(n)) {
            rayTracer = rayTracer == null ? new RayTracer(job, stages, watch) : rayTracer;
            rayTracer.follow(batch, index);
        }
        if (tint() == TINT) {
            stages.glass.get().thin(n, s);
        }
        watch.lap(Stopwatch.LIGHT);
        return true;
    }

    private void keepNearest(int n, SurfaceTile surfaces, int sample) {
        int alpha = blended ? ALPHA : ONES;
        LayerStages layers = stages.layers.get();
        layers.keepNearest(
                n,
                s,
                batch.slotStamp,
                batch.slotMasks,
                sample,
                alpha,
                job.forward,
                draw.id,
                surfaces.values,
                surfaces.ids);
        if (job.target.wantsTriangles()) {
            surfaces.triangles.keepNearest(batch, corners, draw.mesh(), sample, alpha, job.forward);
        }
    }

    private void describe(int n) {
        texturer.beginBatch();
        interpolate();
        watch.lap(Stopwatch.INTERPOLATE);
        if (blended) {
            alpha();
        }
        if (!surface.catcher) {
            texture(n);
        }
    }

    private void interpolate() {
        if (litAtCorners) {
            interpolate(Corners.LIT, COLOR);
            if (material.kdPlanes != NO_PLANE) {
                interpolate(Corners.DIFFUSE, DIFFUSE_SUM);
            }
            if (material.ksPlanes != NO_PLANE) {
                interpolate(Corners.SPECULAR, SPECULAR_SUM);
            }
        }
        if (blended || batch.hits || job.target.wantsSurfaces() || !(unlit || (litAtCorners && !job.sky.shines()))) {
            interpolate(Corners.POSITIONS, POSITION);
            interpolate(Corners.NORMALS, NORMAL);
        }
        if (job.needsRays() && (batch.hits || !unlit || surface.catcher)) {
            interpolate(Corners.UNIT_FACES, FACE);
            interpolate(Corners.CLEARANCES, SIDE);
            interpolate(Corners.CURVATURES, SPARE);
            stages.trace.get().bulge(batch.count(), s);
        }
        if (colored) {
            interpolate(Corners.COLORS, VERTEX_COLOR);
        }
    }

    private void interpolate(int region, int planes) {
        batch.interpolate(stages.fragments.get(), corners, region, planes);
    }

    private void texture(int n) {
        if (texturer.sample(SurfaceState.DIFFUSE_MAP, KD) && colored && !litAtCorners) {
            stages.lighting.get().multiplyAdd(n, s, KD, KD, VERTEX_COLOR, ZEROS);
        }
        if (texturer.sample(SurfaceState.SPECULAR_MAP, KS) && coloredMetal) {
            stages.lighting.get().multiplyAdd(n, s, KS, KS, VERTEX_COLOR, ZEROS);
        }
        texturer.sample(SurfaceState.EMISSIVE_MAP, KE);
        if (byFormula) {
            texturer.sampleParameters(look);
        }
        if (job.perFragment && texturer.sample(SurfaceState.NORMAL_MAP, TEXEL)) {
            interpolate(Corners.TANGENTS, TANGENT);
            interpolate(Corners.BITANGENTS, BITANGENT);
            stages.textures.get().applyNormalMap(n, s, (float) surface.normalScale);
        }
        lightMapped = texturer.sample(SurfaceState.LIGHT_MAP, TEXEL);
        watch.lap(Stopwatch.TEXTURE);
    }

    /** Fills COLOR. Returns whether there are a MIRROR and a THROUGH for rays to follow. */
    boolean light(int n) {
        if (unlit) {
            emit(n);
            return false;
        }
        if (byFormula) {
            illuminator.illuminate(n, look.binding);
            boolean splits = surroundings.addLobes(look, lightMapped, openness(n));
            emit(n);
            return splits && look.traced;
        }
        if (!litAtCorners) {
            illuminator.illuminate(n, surface.material);
        }
        surroundings.addDiffuse(lightMapped, colored && litAtCorners ? VERTEX_COLOR : ONES);
        illuminator.kernel.applyPlanes(n);
        return false;
    }

    /** Adds the emission to COLOR, or makes that an unlit surface's colour. Returns whether the surface is lit. */
    boolean emit(int n) {
        if (unlit) {
            illuminator.kernel.addDiffuse(n, COLOR, ZEROS, material.kdPlanes == NO_PLANE ? ONES : material.kdPlanes);
        } else {
            illuminator.kernel.addEmission(n);
        }
        return !unlit;
    }

    /** A pixel's samples share its rays, and what a mirror shows gets fewer. */
    private int openness(int n) {
        int sharing = batch.hits ? 4 : job.traces && !blended ? grid * grid : 1;
        return job.occlusion > 0
                ? illuminator.shadowRays().openness(n, Math.ceilDiv(job.trace.samples, sharing))
                : ONES;
    }

    /** The plane that tints what lies behind a blended batch. */
    int tint() {
        return byFormula && look.layered ? TINT : ZEROS;
    }

    private void catchShadows(int n) {
        illuminator.illuminateUnshadowed(n, surface.material);
        s.copy(COLOR, s, TEXEL, 3 * PLANE);
        // Normalising twice can move a normal by a bit, and the two colours must be equal where nothing shadows.
        interpolate(Corners.NORMALS, NORMAL);
        illuminator.illuminate(n, surface.material);
        if (job.sky.shines()) {
            // The environment fills a lamp's shadow, as ambient light does.
            s.fill(KD, KD + 3 * PLANE, (float) Material.DEFAULT.diffuse().r());
            surroundings.addSky(NORMAL, ONES, KD, TEXEL);
            surroundings.addSky(NORMAL, ONES, KD, COLOR);
        }
        stages.lighting.get().multiplyAdd(job.occlusion > 0 ? n : 0, s, COLOR, COLOR, openness(n), ZEROS);
        stages.layers.get().shadowAlpha(n, s);
        illuminator.kernel.clear(n, COLOR);
        watch.lap(Stopwatch.LIGHT);
    }
}
