package io.spanlight.internal.pipeline;

import static io.spanlight.internal.fragment.Batch.ALPHA;
import static io.spanlight.internal.fragment.Batch.SPARE;
import static io.spanlight.internal.fragment.Batch.TEXEL;
import static io.spanlight.internal.fragment.Batch.UV;
import static io.spanlight.internal.lighting.Block.NO_PLANE;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.ZEROS;

import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.fragment.Corners;
import io.spanlight.internal.mesh.Attribute;
import io.spanlight.internal.mesh.PackedMesh;
import io.spanlight.internal.texture.MipChain;
import io.spanlight.internal.texture.Sampler;
import java.util.Objects;

/** Reads a surface's maps for a batch. */
final class Texturer {
    private final Stages stages;
    private final Corners corners;
    private final Batch batch;

    private SurfaceState surface = SurfaceState.NONE;
    private boolean vertexAlpha;
    private boolean secondUvs;

    /** Whether there is a light map with UVs of its own. */
    boolean baked;

    /** The region of the corners that the batch's UV planes were made from. */
    private int uvsInHand;

    Texturer(Stages stages, Corners corners, Batch batch) {
        this.stages = stages;
        this.corners = corners;
        this.batch = batch;
    }

    void release() {
        surface = SurfaceState.NONE;
    }

    /** Readies the corners' UVs. */
    void prepare(SurfaceState next, PackedMesh mesh) {
        surface = next;
        vertexAlpha = mesh.hasAlpha;
        secondUvs = mesh.has(Attribute.SECOND_UV);
        baked = surface.maps[SurfaceState.LIGHT_MAP] != null && mesh.has(Attribute.LIGHT_UV);
        if (surface.textured() || vertexAlpha) {
            corners.copy(stages.corners.get(), mesh, Attribute.UV, Corners.UVS);
            if (secondUvs) {
                corners.copy(stages.corners.get(), mesh, Attribute.SECOND_UV, Corners.SECOND_UVS);
            }
        }
    }

    void beginBatch() {
        uvsInHand = NO_PLANE;
    }

    /** Fills ALPHA: filtered, or for a cut-out at each of a grid of samples. */
    void alpha(boolean filtered, int grid) {
        int n = batch.count();
        batch.s.fill(ALPHA, ALPHA + n, (float) surface.opacity);
        if (vertexAlpha) {
            batch.interpolate(stages.fragments.get(), corners, Corners.UVS, SPARE);
            stages.lighting.get().multiplyAdd(n, batch.s, ALPHA, ALPHA, SPARE + 2 * PLANE, ZEROS);
        }
        Sampler map = surface.maps[surface.alphaRole()];
        if (map != null && map.image.alpha != null) {
            findUvs(surface.alphaRole());
            if (filtered) {
                map.sample(stages.textures.get(), batch, map.image.alpha, TEXEL);
            } else {
                map.pointSample(stages.textures.get(), batch, map.image.alpha, grid, TEXEL);
            }
            stages.lighting.get().multiplyAdd(n, batch.s, ALPHA, ALPHA, TEXEL, ZEROS);
        }
    }

    /** Returns whether the surface has such a map. */
    boolean sample(int role, int planes) {
        Sampler map = surface.maps[role];
        if (map != null) {
            boolean visible = role == surface.alphaRole() && surface.usesAlpha();
            sample(role, map, visible ? map.image.visibleColors : map.image.colors, planes);
        }
        return map != null;
    }

    void sampleParameters(Look look) {
        for (int i = 0; i < surface.mapped.size(); i++) {
            Sampler map = surface.maps[SurfaceState.MAPS + i];
            if (map != null && look.mapPlanes[i] != NO_PLANE) {
                MipChain chain = surface.readsAlpha(i) ? Objects.requireNonNull(map.image.alpha) : map.image.colors;
                sample(SurfaceState.MAPS + i, map, chain, look.mapPlanes[i]);
            }
        }
    }

    private void sample(int role, Sampler map, MipChain chain, int planes) {
        findUvs(role);
        map.sample(stages.textures.get(), batch, chain, planes);
    }

    private void findUvs(int role) {
        if (uvsInHand == uvsOf(role)) {
            return;
        }
        uvsInHand = uvsOf(role);
        if (batch.hits) {

            batch.interpolate(stages.fragments.get(), corners, uvsInHand, UV);

        } else if (batch.square) {
            stages.textures
                    .get()
                    .coordinatesOfSquare(batch.count(), batch.squareTriangle, batch.s, corners.c, uvsInHand);
        } else {
            stages.textures.get().coordinates(batch.pieceCount, batch.pieces, batch.s, corners.c, uvsInHand);
        }
    }

    /** The region of the corners that a map is read through. */
    int uvsOf(int role) {
        if (baked && role == SurfaceState.LIGHT_MAP) {
            return Corners.LIGHT_UVS;
        }
        int set = Objects.requireNonNull(surface.maps[role]).uvSet;
        boolean second = set == Sampler.USUAL_SET ? role == SurfaceState.LIGHT_MAP : set == 1;
        return second && secondUvs ? Corners.SECOND_UVS : Corners.UVS;
    }
}
