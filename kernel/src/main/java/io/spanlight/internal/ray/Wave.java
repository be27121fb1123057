package io.spanlight.internal.ray;

import io.spanlight.internal.stage.Floats;
import io.spanlight.internal.stage.Ints;
import org.jspecify.annotations.Nullable;

/**
 * The rays in hand on one thread, and the best that each has hit.
 *
 * <p>A <em>run</em> is 16 of them. A <em>subset</em> is a mask of 16 bits for each run, and a bit for each run
 * whose mask is not empty.
 */
final class Wave {
    static final int RAYS = 256;
    static final int RUN = 16;
    static final int RUNS = RAYS / RUN;

    /** One ray's values are read from many planes, which must not all fall into a few sets of the cache. */
    static final int PLANE = RAYS + RUN;

    /** Origins and then directions: as given, and in the space of the mesh in hand. */
    static final int GIVEN = 0;

    static final int LOCAL = GIVEN + 6 * PLANE;
    static final int DIRECTION = 3 * PLANE;
    static final int LIMIT = LOCAL + 6 * PLANE;

    /** What orders hits: the distance, or a little more for a back face. Negative once a ray needs nothing more. */
    static final int RANK = LIMIT + PLANE;

    static final int DISTANCE = RANK + PLANE;
    static final int WEIGHTS = DISTANCE + PLANE;

    /** Nine planes each, for the frame's space and for that of the mesh in hand; see {@link Boxes}. */
    static final int OUTER_SLABS = WEIGHTS + 2 * PLANE;

    static final int SLABS = OUTER_SLABS + 9 * PLANE;

    /** Nineteen planes; see {@link Triangles}. */
    static final int SHEAR = SLABS + 9 * PLANE;

    /** For each ray's candidate: x, y and z of each corner after the shear, and then its distance, rank and two weights. */
    static final int SHEARED = SHEAR + 19 * PLANE;

    static final int CROSSED = SHEARED + 9 * PLANE;

    /** For each ray that has crossed a leaf's triangles, the last four as rows. */
    static final int CROSSINGS = CROSSED + 4 * PLANE;

    static final int CROSSING_FLOATS = 4 * Bvh.WIDTH;

    /** Among the ints: how the ids of the BVH in hand are read, and the sign bit if any hit will do. */
    static final int FIRST_DRAW = 0;

    static final int ID_SHIFT = 1;
    static final int FINAL = 2;

    /** Planes of ints. */
    static final int DRAW = RUN;

    static final int TRIANGLE = DRAW + PLANE;

    /** A bit for each of a leaf's triangles that a ray has still to test, and the id of the one in hand. */
    static final int CANDIDATES = TRIANGLE + PLANE;

    static final int CANDIDATE = CANDIDATES + PLANE;

    /** The masks of all the rays, and then a level for each depth: each child's masks, and then each child's runs. */
    static final int MASKS = CANDIDATE + PLANE;

    static final int LEVELS = MASKS + RUNS;
    static final int CHILD_RUNS = Bvh.WIDTH * RUNS;
    static final int LEVEL = CHILD_RUNS + RUNS;

    /** The rank of a triangle that a ray misses. */
    static final int NOTHING = Integer.MAX_VALUE;

    final Floats s = new Floats(CROSSINGS + (RAYS + 1) * CROSSING_FLOATS);
    final Ints ints = new Ints(LEVELS + 2 * (Bvh.MOST_DEPTH + 1) * LEVEL);

    /** Where these rays start among the caller's. */
    int first;

    int count;
    boolean any;

    /** Whether any ray has come near a mesh. */
    boolean entered;

    void load(Rays rays, int from, int n, boolean anyHit) {
        first = from;
        count = n;
        any = anyHit;
        entered = false;
        ints.set(FINAL, any ? Integer.MIN_VALUE : 0);
        load(rays.ox, GIVEN);
        load(rays.oy, GIVEN + PLANE);
        load(rays.oz, GIVEN + 2 * PLANE);
        load(rays.dx, GIVEN + DIRECTION);
        load(rays.dy, GIVEN + DIRECTION + PLANE);
        load(rays.dz, GIVEN + DIRECTION + 2 * PLANE);
        load(rays.limit, DISTANCE);
        for (int run = 0; run < RUNS; run++) {
            ints.set(MASKS + run, (1 << Math.max(Math.min(n - run * RUN, RUN), 0)) - 1);
        }
    }

    private void load(float[] values, int plane) {
        System.arraycopy(values, first, s.array, s.origin + plane, count);
    }

    void store(Rays rays) {
        System.arraycopy(ints.array, ints.origin + DRAW, rays.draw, first, count);
        if (entered && !any) {
            System.arraycopy(ints.array, ints.origin + TRIANGLE, rays.triangle, first, count);
            System.arraycopy(s.array, s.origin + DISTANCE, rays.t, first, count);
            System.arraycopy(s.array, s.origin + WEIGHTS, rays.b1, first, count);
            System.arraycopy(s.array, s.origin + WEIGHTS + PLANE, rays.b2, first, count);
        }
    }

    /** A bit for each axis along which a ray goes backwards. */
    int octant(int slabs, int ray) {
        int octant = 0;
        for (int axis = 0; axis < 3; axis++) {
            octant |= Float.floatToRawIntBits(s.get(slabs + Boxes.INVERSE + axis * PLANE + ray)) >>> 31 << axis;
        }
        return octant;
    }

    /**
     * Keeps a crossing if it is the ray's best. Hits are ordered by rank, draw and triangle, so the best does not depend
     * on the order in which they come. {@link RayStages#keep} does the same on vectors.
     */
    void offer(int ray, int crossing, int id, @Nullable Filter filter) {
        int draws = id >>> ints.get(ID_SHIFT);
        int draw = ints.get(FIRST_DRAW) + draws;
        int triangle = id - (draws << ints.get(ID_SHIFT));
        int rank = Float.floatToRawIntBits(s.get(crossing + Bvh.WIDTH));
        int best = Float.floatToRawIntBits(s.get(RANK + ray));
        if (rank > best
                || (rank == best
                        && Long.compareUnsigned(
                                        (long) draw << 32 | triangle,
                                        (long) ints.get(DRAW + ray) << 32 | ints.get(TRIANGLE + ray))
                                > 0)) {
            return;
        }
        float b1 = s.get(crossing + 2 * Bvh.WIDTH);
        float b2 = s.get(crossing + 3 * Bvh.WIDTH);
        if (filter == null || filter.accepts(first + ray, draw, triangle, b1, b2)) {
            s.set(RANK + ray, Float.intBitsToFloat(rank | ints.get(FINAL)));
            s.set(DISTANCE + ray, s.get(crossing));
            s.set(WEIGHTS + ray, b1);
            s.set(WEIGHTS + PLANE + ray, b2);
            ints.set(DRAW + ray, draw);
            ints.set(TRIANGLE + ray, triangle);
        }
    }
}
