package io.spanlight.internal.shadow;

import static io.spanlight.internal.lighting.Block.NORMAL;
import static io.spanlight.internal.lighting.Block.NO_PLANE;
import static io.spanlight.internal.lighting.Block.ONES;
import static io.spanlight.internal.lighting.Block.POSITION;
import static io.spanlight.internal.lighting.Block.VISIBILITY;

import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.lighting.Emitter;
import io.spanlight.internal.raster.Draw;
import io.spanlight.internal.raster.Footprint;
import io.spanlight.internal.raster.View;

/** One thread's way of looking batches up in a frame's shadow maps. */
public final class ShadowLookup {
    /** In texels above a fragment's plane: further below it than any curve of its own surface. */
    private static final float GAP = -4;

    /** The draw that the batch is of, and the planes of its normal before any normal map. */
    public int draw;

    public int normals = NORMAL;

    /** Whether a light can count where those face away from it: by a normal map, or by the reflectance. */
    public boolean backLit;

    /** Whether the batch holds pixels, and not the corners of triangles. */
    public boolean onPixels;

    private final ShadowMaps maps;
    private final Batch batch;
    private final EdgeSampler edges;
    private final SquareSurvey survey = new SquareSurvey();
    private final Footprint footprint = new Footprint();
    private final float[] centered = new float[6];

    /** Those of the light's maps that may shadow the batch. */
    private final ShadowMap[] chosen = new ShadowMap[ShadowPlanner.MOST_MAPS];

    private int count;

    /** False for an area light, whose maps blur one another's edges. */
    private boolean sharp;

    public ShadowLookup(ShadowMaps maps, Batch batch) {
        this.maps = maps;
        this.batch = batch;
        edges = new EdgeSampler(batch, this);
    }

    /** Returns the plane of visibility. The box lies around the fragments. */
    public int visibility(ShadowStages stages, int n, float[] box, int emitter, Emitter light) {
        for (int axis = 0; axis < 3; axis++) {
            centered[axis] = (box[axis] + box[3 + axis]) / 2;
            centered[3 + axis] = (box[3 + axis] - box[axis]) / 2;
        }
        count = 0;
        for (int index = maps.firstMap(emitter); index < maps.firstMap(emitter + 1); index++) {
            ShadowMap map = maps.map(index);
            if (footprint.of(map.view, map.viewMatrix, 0, centered, 0) && maps.mayShadow(draw, map, footprint)) {
                chosen[count++] = map;
            }
        }
        if (count == 0) {
            return ONES;
        }
        int settled = onPixels && batch.square ? survey.visibility(stages, batch.s, chosen[0], maps.texels) : NO_PLANE;
        if (settled != NO_PLANE) {
            return settled;
        }
        sharp = maps.lighting.lights().get(light.source).samples() == 1;
        if (sharp && onPixels && !batch.hits && edges.begin(maps.camera, texelWidth(chosen[0]))) {
            edges.sample(stages);
        } else {
            lookUp(stages, n, POSITION, normals, VISIBILITY);
        }
        return VISIBILITY;
    }

    private float texelWidth(ShadowMap map) {
        float[] m = map.uniforms;
        float w = m[View.W] * centered[0] + m[View.W + 1] * centered[1] + m[View.W + 2] * centered[2] + m[View.W + 3];
        return w * m[ShadowMap.TEXEL];
    }

    /** The first map that holds a point answers for it, and one that none holds is lit. */
    void lookUp(ShadowStages stages, int n, int positions, int normalPlanes, int visibility) {
        float gap = maps.draws[draw].shadowMode == Draw.Mode.OPAQUE ? GAP : Float.NEGATIVE_INFINITY;
        float leastFacing = backLit ? Float.NEGATIVE_INFINITY : 0;
        stages.begin(n, batch.s, visibility);
        for (int i = 0, left = 1; i < count && left != 0; i++) {
            ShadowMap map = chosen[i];
            left = stages.project(
                    n, batch.s, positions, normalPlanes, leastFacing, map.uniforms, map.view.width, map.view.height);
            stages.fetch(n, batch.s, maps.texels, map.start, map.view.width);
            int seen = stages.filter(n, batch.s, visibility);
            // An area light's texels are so wide that a wall would reach visibly past its end. It only mends leaks.
            if (sharp ? (seen & ShadowFilter.PARTLY_LIT) != 0 : seen == ShadowFilter.PARTLY_LIT) {
                stages.contacts(n, batch.s, visibility, maps.texels, map.start, map.view.width, map.uniforms, gap);
            }
        }
    }
}
