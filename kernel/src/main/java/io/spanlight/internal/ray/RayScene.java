package io.spanlight.internal.ray;

import io.spanlight.internal.mesh.PackedMesh;
import io.spanlight.internal.raster.Draw;
import io.spanlight.internal.work.Workers;
import java.util.Arrays;

/**
 * The top level: a BVH over draws, each of which points to its mesh's own. Built anew for each frame, without
 * allocating, and then read by any number of threads. Rays pass through points and lines.
 */
public final class RayScene {
    /** For the top level's boxes and rays, in place of {@link Bvh#PAD}: the way into a mesh's space rounds too. */
    static final float PAD = 0x1p-15f;

    /** Entering a mesh of up to 2⁶ triangles costs more than they do, so such meshes share a BVH in the frame's space. */
    private static final int SMALL_BITS = 6;

    private static final int MOST_FLATTENED = 4096;

    /** Smaller meshes are built side by side, and larger ones in turn on all threads. */
    private static final int LARGE = 8 * BvhBuilder.GRAIN;

    final Bvh top = new Bvh();
    Placement[] placements = {};
    int count;

    private final boolean raysStartOnSurfaces;
    private final BvhBuilder builder = new BvhBuilder(1, 2 * Bvh.WIDTH);
    private final MeshBvhBuilder flattener = new MeshBvhBuilder();
    private final int[] small = new int[MOST_FLATTENED];
    private final int[] alone = new int[1];
    private final float[] box = new float[6];

    /** For rays that their caller has lifted off the surface they leave. */
    public RayScene() {
        this(false);
    }

    /** @param raysStartOnSurfaces whether a ray passes the triangles on which, but for rounding, it starts */
    public RayScene(boolean raysStartOnSurfaces) {
        this.raysStartOnSurfaces = raysStartOnSurfaces;
    }

    /** Takes the draws whose {@link Draw#rayMode} is not hidden. */
    public void build(Draw[] draws, int drawCount, Workers workers) {
        release();
        int smallCount = 0;
        int smallTriangles = 0;
        boolean unbuilt = false;
        for (int i = 0; i < drawCount; i++) {
            Draw draw = draws[i];
            int triangles = draw.mesh().triangles;
            if (draw.rayMode == Draw.Mode.HIDDEN || draw.isWidened() || triangles == 0) {
                continue;
            }
            if (canShare(draw)
                    && triangles <= 1 << SMALL_BITS
                    && smallTriangles + triangles <= MOST_FLATTENED
                    && i < Bvh.MOST_FLOATS >> SMALL_BITS) {
                small[smallCount++] = i;
                smallTriangles += triangles;
            } else if (add(i, draw).isInvertible(draw)) {
                unbuilt |= draw.mesh().bvh == null;
            } else {
                alone[0] = i;
                flatten(draws, alone, 1, Placement.ONE_DRAW, workers);
            }
        }
        if (unbuilt) {
            buildSmallMeshes(draws, workers);
        }
        for (int i = 0; i < count; i++) {
            Draw draw = draws[placements[i].firstDraw];
            if (!placements[i].isFlattened) {
                placements[i].bvh = MeshBvhBuilder.of(draw.mesh(), workers);
            }
        }
        if (smallCount > 0) {
            add(small[0], draws[small[0]]);
            flatten(draws, small, smallCount, SMALL_BITS, workers);
        }
        if (count > 0) {
            buildTop(draws, workers);
        }
    }

    /** Lets go of the meshes. */
    public void release() {
        for (int i = 0; i < count; i++) {
            placements[i].bvh = placements[i].flattened;
        }
        count = 0;
    }

    /** A placement has one clearance, and that of a floor would swallow a small mesh beside it. */
    private boolean canShare(Draw draw) {
        return !raysStartOnSurfaces
                && draw.rayMode == Draw.Mode.OPAQUE
                && draw.shadowMode == Draw.Mode.OPAQUE
                && draw.handedness() > 0;
    }

    private Placement add(int index, Draw draw) {
        if (count == placements.length) {
            Placement[] more = Arrays.copyOf(placements, count + count / 2 + 4);
            for (int i = count; i < more.length; i++) {
                more[i] = new Placement();
            }
            placements = more;
        }
        placements[count].set(index, draw);
        return placements[count++];
    }

    private void flatten(Draw[] draws, int[] chosen, int chosenCount, int idShift, Workers workers) {
        placements[count - 1].useFlattened(idShift, draws[chosen[0]].handedness());
        flattener.flatten(draws, chosen, chosenCount, idShift, placements[count - 1].flattened, workers);
    }

    private void buildSmallMeshes(Draw[] draws, Workers workers) {
        PackedMesh[] meshes = Arrays.stream(placements, 0, count)
                .filter(placement -> !placement.isFlattened)
                .map(placement -> draws[placement.firstDraw].mesh())
                .filter(mesh -> mesh.bvh == null && mesh.triangles < LARGE)
                .distinct()
                .toArray(PackedMesh[]::new);
        if (meshes.length > 1) {
            workers.forEach(meshes.length, (_, item) -> MeshBvhBuilder.of(meshes[item], new Workers(1)));
        }
    }

    private void buildTop(Draw[] draws, Workers workers) {
        builder.begin(count);
        for (int i = 0; i < count; i++) {
            Placement placement = placements[i];
            Draw draw = draws[placement.firstDraw];
            double reach = 0;
            for (int k = 0; k < 6; k++) {
                box[k] = placement.isFlattened ? placement.bvh.data[k * Bvh.WIDTH] : (float) draw.box[k];
                reach = Math.max(reach, placement.isFlattened ? 0 : Math.abs(draw.world[4 * (k % 3) + 3]));
            }
            if (raysStartOnSurfaces) {
                placement.allowForRounding(box);
            }
            // A mesh may lie far from its own origin, and its rounding then has the size of the translation.
            for (int k = 0; k < 6; k++) {
                box[k] += (float) reach * (k < 3 ? -Bvh.PAD : Bvh.PAD);
            }
            builder.set(i, box, PAD);
        }
        builder.build(top, workers);
    }
}
