package io.spanlight.internal.ray;

import io.spanlight.internal.stage.Bool;
import io.spanlight.internal.stage.Int;
import io.spanlight.internal.stage.Stage;
import io.spanlight.internal.stage.Variable;
import java.util.function.Consumer;
import java.util.function.Function;

/** Where the rays in hand lie in a traverser's scratch. A <em>run</em> is 16 of them, and has a mask of those that count. */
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

    /** Nine planes each, for the frame's space and for that of the BVH in hand; see {@link Boxes#prepare}. */
    static final int OUTER_SLABS = WEIGHTS + 2 * PLANE;

    static final int SLABS = OUTER_SLABS + 9 * PLANE;

    /** Least x, y, z, then greatest, of each thick ray's origin in the space of the BVH. */
    static final int ORIGIN_BOUNDS = SLABS + 9 * PLANE;

    /** Thirteen planes; see {@link Triangles#prepare}. */
    static final int SHEAR = ORIGIN_BOUNDS + 6 * PLANE;

    /** Rows of 16 for one ray: its distances to a node's boxes, and its crossings of a leaf's triangles. */
    static final int ENTRIES = SHEAR + 13 * PLANE;

    static final int CROSSINGS = ENTRIES + RUN;

    /** Twelve rows; see {@link Bundle}. */
    static final int BUNDLES = CROSSINGS + 4 * RUN;

    static final int FLOATS = BUNDLES + 12 * RUNS;

    /** Planes of ints. A ray that has hit nothing has the greatest int as its draw. */
    static final int DRAW = 0;

    static final int TRIANGLE = DRAW + PLANE;

    /** The masks of the rays that enter the BVH in hand. */
    static final int MASKS = TRIANGLE + PLANE;

    /** The masks of those that go as packets, which are then not in MASKS. */
    static final int PACKETS = MASKS + RUNS;

    /** A bit for each triangle that is crossed where a walk has paused, and their leaf. */
    static final int CROSSED = PACKETS + RUNS;

    static final int LEAF = CROSSED + 1;
    static final int INTS = LEAF + 1;

    private Wave() {}

    /** Passes the first lane of each vector of a run in which the mask has a bit. */
    static void forEachVector(Stage stage, Int mask, Consumer<Int> body) {
        stage.when(mask.ne(0), () -> {
            Variable<Int> rest = stage.uniform(mask);
            stage.doWhile(() -> {
                Int first = rest.get().trailingZeros().and(RUN - stage.lanes());
                body.accept(first);
                rest.update(stage.integer(-1 << stage.lanes()).shl(first)::and);
                return rest.get().ne(0);
            });
        });
    }

    /** The bits of a mask whose lanes pass a test, which is given the first lane of a vector. */
    static Int select(Stage stage, Int mask, Function<Int, Bool> test) {
        Variable<Int> passed = stage.uniform(stage.integer(0));
        Consumer<Int> body = first -> passed.update(test.apply(first).bits().shl(first)::or);
        if (stage.lanes() >= 8) {
            stage.forEachVector(RUN, body);
        } else {
            forEachVector(stage, mask, body);
        }
        return passed.get().and(mask);
    }
}
