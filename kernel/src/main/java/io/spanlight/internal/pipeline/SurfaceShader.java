package io.spanlight.internal.pipeline;

import static io.spanlight.internal.fragment.Batch.ALPHA;
import static io.spanlight.internal.fragment.Batch.BITANGENT;
import static io.spanlight.internal.fragment.Batch.SMOOTH_NORMAL;
import static io.spanlight.internal.fragment.Batch.SPARE;
import static io.spanlight.internal.fragment.Batch.TANGENT;
import static io.spanlight.internal.fragment.Batch.TEXEL;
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
import static io.spanlight.internal.lighting.Block.ZEROS;

import io.spanlight.Material;
import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.fragment.Corners;
import io.spanlight.internal.layer.SurfaceTile;
import io.spanlight.internal.lighting.Coefficients;
import io.spanlight.internal.lighting.Tint;
import io.spanlight.internal.mesh.Attribute;
import io.spanlight.internal.mesh.PackedMesh;
import io.spanlight.internal.raster.Draw;
import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.raster.View;
import io.spanlight.internal.texture.MipChain;
import io.spanlight.internal.texture.Sampler;
import io.spanlight.internal.work.Stopwatch;
import java.util.Arrays;
import java.util.Objects;

/** Gives one draw's batches their colour and alpha: interpolate, texture, light. */
final class SurfaceShader {
    private final FrameJob job;
    private final Stages stages;
    private final Corners corners;
    private final Batch batch;
    private final float[] s;
    private final Stopwatch watch;
    private final Illuminator illuminator;
    private final Coefficients material;

    private final Tint black = new Tint();

    private Finish finish = Finish.NONE;
    private Draw draw = new Draw();
    private boolean textured;
    private boolean blended;
    private boolean colored;
    private boolean litAtCorners;

    /** The region of the corners that the batch's UV planes were made from. */
    private int uvsInHand;

    SurfaceShader(FrameJob job, Corners corners, Batch batch, Stopwatch watch) {
        this.job = job;
        this.corners = corners;
        this.batch = batch;
        this.watch = watch;
        stages = job.stages;
        s = batch.s;
        illuminator = new Illuminator(job, batch);
        material = illuminator.kernel.material;
    }

    void reserve() {
        illuminator.reserve();
    }

    void release() {
        finish = Finish.NONE;
    }

    void enter(Tile tile) {
        illuminator.enter(tile);
    }

    float cutoff() {
        return finish.cutoff();
    }

    /** Readies the corners for the draw's batches. A cut-out's need only what gives alpha. */
    void prepare(int index, View view, Tile tile, Draw.Mode mode) {
        finish = job.finishes[index];
        draw = job.draws[index];
        PackedMesh mesh = draw.mesh();
        corners.place(stages.fragments, draw, view, tile);
        textured = finish.textured();
        if (textured || mesh.hasAlpha) {
            corners.copy(stages.fragments, mesh, Attribute.UV, Corners.UVS);
            if (mesh.has(Attribute.SECOND_UV)) {
                corners.copy(stages.fragments, mesh, Attribute.SECOND_UV, Corners.SECOND_UVS);
            }
        }
        if (mode == Draw.Mode.CUT_OUT) {
            return;
        }
        blended = mode == Draw.Mode.BLENDED;
        colored = mesh.has(Attribute.COLOR);
        litAtCorners = !job.perFragment && !finish.unlit && !finish.catcher;
        if (colored) {
            corners.copy(stages.fragments, mesh, Attribute.COLOR, Corners.COLORS);
        }
        boolean bent = job.perFragment && !finish.catcher && finish.maps[Finish.NORMAL_MAP] != null;
        corners.orient(stages.fragments, draw, view, job.flat, bent);
        if (bent) {
            corners.tangents(stages.fragments, draw, uvsOf(Finish.NORMAL_MAP));
        }
        illuminator.shadows.draw = index;
        illuminator.shadows.normals = bent ? SMOOTH_NORMAL : NORMAL;
        bindMaterial();
        watch.lap(Stopwatch.INTERPOLATE);
        if (litAtCorners) {
            illuminator.illuminateCorners(corners, finish.material, colored);
            watch.lap(Stopwatch.LIGHT);
        }
    }

    private void bindMaterial() {
        material.load(finish.catcher ? Material.DEFAULT : finish.material, job.lights.brightestSpecular());
        if (finish.catcher) {
            return;
        }
        // Light at corners has the vertex colours in it already.
        int vertexColors = !colored ? NO_PLANE : litAtCorners ? ONES : VERTEX_COLOR;
        material.kdPlanes = finish.maps[Finish.DIFFUSE_MAP] == null ? vertexColors : KD;
        material.kaPlanes = finish.material.ambientFollowsDiffuse() ? material.kdPlanes : NO_PLANE;
        material.ksPlanes = finish.maps[Finish.SPECULAR_MAP] == null ? NO_PLANE : KS;
        material.kePlanes = finish.maps[Finish.EMISSIVE_MAP] == null ? NO_PLANE : KE;
    }

    /** Fills ALPHA. */
    void alpha() {
        int n = batch.count();
        uvsInHand = NO_PLANE;
        Arrays.fill(s, ALPHA, ALPHA + n, (float) finish.opacity);
        if (draw.mesh().hasAlpha) {
            interpolate(Corners.UVS, SPARE);
            multiply(ALPHA, SPARE + 2 * PLANE);
        }
        Sampler map = finish.maps[Finish.DIFFUSE_MAP];
        if (map != null && map.image.alpha != null) {
            sample(Finish.DIFFUSE_MAP, map, map.image.alpha, TEXEL);
            multiply(ALPHA, TEXEL);
        }
        watch.lap(Stopwatch.TEXTURE);
    }

    /** Fills COLOR and, for a blended draw, ALPHA. */
    void shade(SurfaceTile surfaces, Tile tile) {
        int n = batch.count();
        uvsInHand = NO_PLANE;
        interpolate();
        watch.lap(Stopwatch.INTERPOLATE);
        if (blended) {
            alpha();
        }
        if (finish.catcher) {
            catchShadows(n);
            return;
        }
        if (textured) {
            texture(n);
        }
        if (job.target.wantsSurfaces()) {
            int middle = tile.grid / 2 * (tile.grid + 1);
            stages.layers.keepNearest(batch, middle, blended ? ALPHA : ONES, job.forward, draw.id, surfaces);
        }
        if (finish.unlit) {
            stages.lighting.fill(s, n, COLOR, black);
            stages.lighting.addScaled(
                    s, n, COLOR, material.kdPlanes == NO_PLANE ? ONES : material.kdPlanes, PLANE, material.kd);
        } else {
            light(n);
        }
        watch.lap(Stopwatch.LIGHT);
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
        if (blended || job.target.wantsSurfaces() || !(litAtCorners || finish.unlit)) {
            interpolate(Corners.POSITIONS, POSITION);
            interpolate(Corners.NORMALS, NORMAL);
        }
        if (colored) {
            interpolate(Corners.COLORS, VERTEX_COLOR);
        }
    }

    private void interpolate(int region, int planes) {
        stages.fragments.interpolate(batch, corners.c, region, planes);
    }

    private void multiply(int planes, int factors) {
        stages.lighting.multiplyAdd(s, batch.count(), planes, planes, factors, ZEROS);
    }

    private void texture(int n) {
        if (sample(Finish.DIFFUSE_MAP, KD) && colored && !litAtCorners) {
            multiply(KD, VERTEX_COLOR);
        }
        sample(Finish.SPECULAR_MAP, KS);
        sample(Finish.EMISSIVE_MAP, KE);
        if (job.perFragment && sample(Finish.NORMAL_MAP, TEXEL)) {
            interpolate(Corners.TANGENTS, TANGENT);
            interpolate(Corners.BITANGENTS, BITANGENT);
            stages.textures.bend(s, n, (float) finish.normalScale);
        }
        if (sample(Finish.LIGHT_MAP, TEXEL) && colored && litAtCorners) {
            multiply(TEXEL, VERTEX_COLOR);
        }
        watch.lap(Stopwatch.TEXTURE);
    }

    /** Returns whether the surface has such a map. */
    private boolean sample(int role, int planes) {
        Sampler map = finish.maps[role];
        if (map != null) {
            sample(
                    role,
                    map,
                    role == Finish.DIFFUSE_MAP && finish.usesAlpha() ? map.image.visibleColors : map.image.colors,
                    planes);
        }
        return map != null;
    }

    private void sample(int role, Sampler map, MipChain chain, int planes) {
        if (uvsInHand != uvsOf(role)) {
            uvsInHand = uvsOf(role);
            stages.textures.coordinates(batch, corners.c, uvsInHand);
        }
        map.sample(stages.textures, batch, chain, planes);
    }

    private int uvsOf(int role) {
        int set = Objects.requireNonNull(finish.maps[role]).uvSet;
        boolean second = set == Sampler.USUAL_SET ? role == Finish.LIGHT_MAP : set == 1;
        return second && draw.mesh().has(Attribute.SECOND_UV) ? Corners.SECOND_UVS : Corners.UVS;
    }

    private void light(int n) {
        if (!litAtCorners) {
            illuminator.illuminate(n, finish.material);
        }
        if (finish.maps[Finish.LIGHT_MAP] != null) {
            stages.lighting.addScaled(s, n, material.diffuseSum(), TEXEL, PLANE, material.kd);
        }
        illuminator.kernel.applyPlanes(n);
    }

    private void catchShadows(int n) {
        illuminator.illuminateUnshadowed(n, finish.material);
        System.arraycopy(s, COLOR, s, TEXEL, 3 * PLANE);
        // Normalising twice can move a normal by a bit, and the two colours must be equal where nothing shadows.
        interpolate(Corners.NORMALS, NORMAL);
        illuminator.illuminate(n, finish.material);
        stages.layers.shadowAlpha(s, n);
        stages.lighting.fill(s, n, COLOR, black);
        watch.lap(Stopwatch.LIGHT);
    }
}
