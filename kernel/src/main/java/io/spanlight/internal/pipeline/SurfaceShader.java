package io.spanlight.internal.pipeline;

import static io.spanlight.internal.fragment.Batch.ALPHA;
import static io.spanlight.internal.fragment.Batch.BITANGENT;
import static io.spanlight.internal.fragment.Batch.SMOOTH_NORMAL;
import static io.spanlight.internal.fragment.Batch.SPARE;
import static io.spanlight.internal.fragment.Batch.TANGENT;
import static io.spanlight.internal.fragment.Batch.TEXEL;
import static io.spanlight.internal.fragment.Batch.VERTEX_COLOR;
import static io.spanlight.internal.lighting.Block.AMBIENT_SUM;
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
    private static final Finish NONE = new Finish(Material.DEFAULT);

    private final FrameJob job;
    private final Stages stages;
    private final Corners corners;
    private final Batch batch;
    private final float[] s;
    private final Stopwatch watch;
    private final Illuminator illuminator;
    private final Coefficients material;
    private final Tint white = new Tint().set(1, 1, 1);
    private final Tint black = new Tint();

    private Finish finish = NONE;
    private Draw draw = new Draw();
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
        finish = NONE;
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
        if (finish.textured() || mesh.hasAlpha) {
            corners.read(mesh, Attribute.UV, Corners.UVS);
            if (mesh.has(Attribute.SECOND_UV)) {
                corners.read(mesh, Attribute.SECOND_UV, Corners.SECOND_UVS);
            }
        }
        if (mode == Draw.Mode.CUT_OUT) {
            return;
        }
        blended = mode == Draw.Mode.BLENDED;
        colored = mesh.has(Attribute.COLOR);
        litAtCorners = !job.perFragment && !finish.unlit && !finish.catcher;
        if (colored) {
            corners.read(mesh, Attribute.COLOR, Corners.COLORS);
        }
        corners.orient(stages.fragments, draw, view, job.flat);
        boolean bent = job.perFragment && finish.maps[Finish.NORMAL_MAP] != null;
        if (bent) {
            corners.tangents(stages.fragments, draw, uvsOf(Finish.NORMAL_MAP));
        }
        illuminator.liftNormals = bent && !finish.catcher ? SMOOTH_NORMAL : NORMAL;
        material.load(finish.material);
        watch.lap(Stopwatch.INTERPOLATE);
        if (litAtCorners) {
            illuminator.illuminateCorners(corners, finish.material, colored);
            watch.lap(Stopwatch.LIGHT);
        }
    }

    /** Fills ALPHA. */
    void alpha() {
        int n = batch.count();
        uvsInHand = NO_PLANE;
        Arrays.fill(s, ALPHA, ALPHA + n, (float) finish.opacity);
        if (draw.mesh().hasAlpha) {
            interpolate(Corners.UVS, SPARE, Corners.UVS, SPARE);
            stages.lighting.multiply(s, n, ALPHA, SPARE + 2 * PLANE);
        }
        Sampler map = finish.maps[Finish.DIFFUSE_MAP];
        if (map != null && map.image.alpha != null) {
            sample(Finish.DIFFUSE_MAP, map, map.image.alpha, TEXEL);
            stages.lighting.multiply(s, n, ALPHA, TEXEL);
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
        texture(n);
        if (job.target.wantsSurfaces()) {
            int middle = tile.grid / 2 * (tile.grid + 1);
            stages.layers.keepNearest(batch, middle, blended ? ALPHA : ONES, job.forward, draw.id, surfaces);
        }
        if (finish.unlit) {
            stages.lighting.combine(
                    s, n, black, material.kd, material.kdPlanes == NO_PLANE ? ONES : material.kdPlanes, black, ZEROS);
        } else {
            light(n);
        }
        watch.lap(Stopwatch.LIGHT);
    }

    private void interpolate() {
        if (litAtCorners) {
            interpolate(Corners.DIFFUSE, DIFFUSE_SUM, Corners.AMBIENT, AMBIENT_SUM);
            if (!material.ks.isBlack()) {
                interpolate(Corners.SPECULAR, SPECULAR_SUM, Corners.SPECULAR, SPECULAR_SUM);
            }
        }
        if (blended || job.target.wantsSurfaces() || !(litAtCorners || finish.unlit)) {
            interpolate(Corners.POSITIONS, POSITION, Corners.NORMALS, NORMAL);
        }
        if (colored) {
            interpolate(Corners.COLORS, VERTEX_COLOR, Corners.COLORS, VERTEX_COLOR);
        }
    }

    private void interpolate(int regionA, int planesA, int regionB, int planesB) {
        stages.fragments.interpolate(batch, corners.c, regionA, planesA, regionB, planesB);
    }

    private void texture(int n) {
        material.kdPlanes = sample(Finish.DIFFUSE_MAP, KD);
        if (colored && !litAtCorners) {
            if (material.kdPlanes == NO_PLANE) {
                material.kdPlanes = VERTEX_COLOR;
            } else {
                stages.lighting.multiply(s, n, KD, VERTEX_COLOR);
            }
        }
        material.kaPlanes = finish.material.ambientFollowsDiffuse() ? material.kdPlanes : NO_PLANE;
        material.ksPlanes = sample(Finish.SPECULAR_MAP, KS);
        material.kePlanes = sample(Finish.EMISSIVE_MAP, KE);
        if (job.perFragment && sample(Finish.NORMAL_MAP, TEXEL) != NO_PLANE) {
            interpolate(Corners.TANGENTS, TANGENT, Corners.BITANGENTS, BITANGENT);
            stages.textures.bend(s, n, (float) finish.normalScale);
        }
        if (sample(Finish.LIGHT_MAP, TEXEL) != NO_PLANE && colored && litAtCorners) {
            stages.lighting.multiply(s, n, TEXEL, VERTEX_COLOR);
        }
        watch.lap(Stopwatch.TEXTURE);
    }

    /** Returns the planes, or none if the surface has no such map. */
    private int sample(int role, int planes) {
        Sampler map = finish.maps[role];
        if (map == null) {
            return NO_PLANE;
        }
        sample(
                role,
                map,
                role == Finish.DIFFUSE_MAP && finish.usesAlpha() ? map.image.visibleColors : map.image.colors,
                planes);
        return planes;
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
            illuminator.illuminate(n, finish.material, true);
        }
        if (finish.maps[Finish.LIGHT_MAP] != null) {
            stages.lighting.addScaled(s, n, DIFFUSE_SUM, TEXEL, white);
        }
        illuminator.kernel.applyMaterial(n, litAtCorners);
    }

    private void catchShadows(int n) {
        illuminator.shadowed = false;
        illuminator.illuminate(n, finish.material, true);
        illuminator.shadowed = true;
        System.arraycopy(s, DIFFUSE_SUM, s, TEXEL, 3 * PLANE);
        // Normalising twice can move a normal by a bit, and the two sums must be equal where nothing shadows.
        interpolate(Corners.POSITIONS, POSITION, Corners.NORMALS, NORMAL);
        illuminator.illuminate(n, finish.material, true);
        Tint ambient = job.lights.ambient;
        stages.lighting.addScaled(s, n, TEXEL, ONES, ambient);
        stages.lighting.addScaled(s, n, DIFFUSE_SUM, ONES, ambient);
        stages.layers.shadowAlpha(s, n);
        System.arraycopy(s, ZEROS, s, COLOR, 3 * PLANE);
        watch.lap(Stopwatch.LIGHT);
    }
}
