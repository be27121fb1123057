package io.spanlight.internal.ray;

import io.spanlight.internal.stage.Floats;
import org.jspecify.annotations.Nullable;

/**
 * The rays in hand on one thread, and the best that each has hit.
 *
 * <p>A <em>run</em> is 16 of them. Some of a run's rays are named by an int: the run's first ray above a mask of 16 bits.
 */
final class Wave {
    static final int RAYS = 256;
    static final int RUN = 16;
    static final int RUNS = RAYS / RUN;

    /** One ray's values are read from many planes, which must not all fall into a few sets of the cache. */
    static final int PLANE = RAYS + RUN;

    static final int ORIGIN = 0;
    static final int DIRECTION = ORIGIN + 3 * PLANE;
    static final int LIMIT = DIRECTION + 3 * PLANE;

    /** What orders hits: the distance, or a little more for a back face. Negative once a ray needs nothing more. */
    static final int RANK = LIMIT + PLANE;

    static final int DISTANCE = RANK + PLANE;
    static final int WEIGHTS = DISTANCE + PLANE;

    /** Nine planes each, for the frame's space and for that of the mesh in hand; see {@link Boxes}. */
    static final int OUTER_SLABS = WEIGHTS + 2 * PLANE;

    static final int SLABS = OUTER_SLABS + 9 * PLANE;

    /** Thirteen planes; see {@link Triangles}. */
    static final int SHEAR = SLABS + 9 * PLANE;

    /** For each ray that has crossed a leaf's triangles, four rows: distance, rank and the two weights. */
    static final int CROSSINGS = SHEAR + 13 * PLANE;

    static final int CROSSING_FLOATS = 4 * Bvh.WIDTH;

    /** Planes of ints. A ray that has hit nothing has the greatest int as its draw. */
    static final int DRAW = 0;

    static final int TRIANGLE = DRAW + PLANE;

    /** A bit for each axis along which the ray goes backwards, in the mesh's space. */
    static final int OCTANT = TRIANGLE + PLANE;

    /** After the planes: how the ids of the BVH in hand are read, and the sign bit if any hit will do. */
    static final int FIRST_DRAW = OCTANT + PLANE;

    static final int ID_SHIFT = FIRST_DRAW + 1;
    static final int FINAL = ID_SHIFT + 1;

    final Floats s = new Floats(CROSSINGS + (RAYS + 1) * CROSSING_FLOATS);
    final int[] ints = new int[FINAL + 1];

    /** Where these rays start among the caller's. */
    int first;

    int count;
    boolean any;

    void load(Rays rays, int from, int n, boolean anyHit) {
        first = from;
        count = n;
        any = anyHit;
        ints[FINAL] = any ? Integer.MIN_VALUE : 0;
        load(rays.ox, ORIGIN);
        load(rays.oy, ORIGIN + PLANE);
        load(rays.oz, ORIGIN + 2 * PLANE);
        load(rays.dx, DIRECTION);
        load(rays.dy, DIRECTION + PLANE);
        load(rays.dz, DIRECTION + 2 * PLANE);
        load(rays.t, DISTANCE);
    }

    private void load(float[] values, int plane) {
        System.arraycopy(values, first, s.array, s.origin + plane, count);
    }

    void store(Rays rays) {
        for (int i = 0; i < count; i++) {
            // The greatest int overflows, and so becomes −1.
            ints[DRAW + i] |= (ints[DRAW + i] + 1) >> 31;
        }
        System.arraycopy(ints, DRAW, rays.draw, first, count);
        if (!any) {
            System.arraycopy(ints, TRIANGLE, rays.triangle, first, count);
            System.arraycopy(s.array, s.origin + DISTANCE, rays.t, first, count);
            System.arraycopy(s.array, s.origin + WEIGHTS, rays.b1, first, count);
            System.arraycopy(s.array, s.origin + WEIGHTS + PLANE, rays.b2, first, count);
        }
    }

    /**
     * Keeps a crossing if it is the ray's best. Hits are ordered by rank, draw and triangle, so the best does not depend
     * on the order in which they come. {@link RayStages#crossTogether} does the same on vectors.
     */
    void offer(int ray, int crossing, int id, @Nullable Filter filter) {
        int draws = id >>> ints[ID_SHIFT];
        int draw = ints[FIRST_DRAW] + draws;
        int triangle = id - (draws << ints[ID_SHIFT]);
        int rank = Float.floatToRawIntBits(s.get(crossing + Bvh.WIDTH));
        int best = Float.floatToRawIntBits(s.get(RANK + ray));
        if (rank > best
                || (rank == best
                        && ((long) draw << 32 | triangle) > ((long) ints[DRAW + ray] << 32 | ints[TRIANGLE + ray]))) {
            return;
        }
        float b1 = s.get(crossing + 2 * Bvh.WIDTH);
        float b2 = s.get(crossing + 3 * Bvh.WIDTH);
        if (filter == null || filter.accepts(first + ray, draw, triangle, b1, b2)) {
            s.set(RANK + ray, Float.intBitsToFloat(rank | ints[FINAL]));
            s.set(DISTANCE + ray, s.get(crossing));
            s.set(WEIGHTS + ray, b1);
            s.set(WEIGHTS + PLANE + ray, b2);
            ints[DRAW + ray] = draw;
            ints[TRIANGLE + ray] = triangle;
        }
    }
}
