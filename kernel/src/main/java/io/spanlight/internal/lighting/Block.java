package io.spanlight.internal.lighting;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import io.spanlight.internal.stage.Bool;
import io.spanlight.internal.stage.Floats;
import io.spanlight.internal.stage.Int;
import io.spanlight.internal.stage.Memory;
import io.spanlight.internal.stage.Real;
import io.spanlight.internal.stage.Real3;
import io.spanlight.internal.stage.Stage;
import io.spanlight.internal.stage.Variable;
import java.lang.foreign.MemorySegment;
import java.util.function.Function;

/**
 * Where the kernel's planes lie in a thread's scratch array. A vector or colour is three planes in a row.
 *
 * <p>Scratch is a heap array and not a segment, because array code is faster and is compiled several times sooner.
 */
public final class Block {
    /** Fragments in a block: all planes of a light's stages then fit the first-level cache. */
    public static final int BLOCK = 256;

    /** From one plane to the next. The padding keeps planes from lying a multiple of 4 KiB apart. */
    public static final int PLANE = BLOCK + 16;

    public static final int POSITION = 0;
    public static final int NORMAL = POSITION + 3 * PLANE;

    /** For Blinn V, and for Phong V mirrored in the normal: R·V is then this vector's dot product with L. */
    public static final int VIEW = NORMAL + 3 * PLANE;

    /** The terms whose colour has planes, summed over the lights. Other terms go straight to COLOR. */
    public static final int DIFFUSE_SUM = VIEW + 3 * PLANE;

    public static final int SPECULAR_SUM = DIFFUSE_SUM + 3 * PLANE;
    public static final int AMBIENT_SUM = SPECULAR_SUM + 3 * PLANE;

    /** Of the current light: L, a·(N·L), the cosine to be raised to a power, and what that power is multiplied by. */
    public static final int TO_LIGHT = AMBIENT_SUM + 3 * PLANE;

    public static final int LAMBERT = TO_LIGHT + 3 * PLANE;
    public static final int COSINE = LAMBERT + PLANE;
    public static final int WEIGHT = COSINE + PLANE;

    public static final int VISIBILITY = WEIGHT + PLANE;
    public static final int KD = VISIBILITY + PLANE;
    public static final int KA = KD + 3 * PLANE;
    public static final int KS = KA + 3 * PLANE;
    public static final int KE = KS + 3 * PLANE;
    public static final int COLOR = KE + 3 * PLANE;

    /** Stand-ins for absent planes, so that stages need no branches. Never written. */
    public static final int ZEROS = COLOR + 3 * PLANE;

    public static final int ONES = ZEROS + 3 * PLANE;

    /** The first float that the kernel leaves to its caller. */
    public static final int KERNEL_END = ONES + 3 * PLANE;

    /** In place of a plane's offset: there is none. */
    public static final int NO_PLANE = -1;

    private Block() {}

    public static Floats allocate(int floats) {
        Floats scratch = new Floats(floats);
        reset(scratch);
        return scratch;
    }

    /** Restores ZEROS and ONES. */
    public static void reset(Floats scratch) {
        scratch.fill(ZEROS, ONES, 0);
        scratch.fill(ONES, KERNEL_END, 1);
    }

    /** A vector or a colour for each lane. */
    public static Real3 load3(Memory<Real> fragment, int planes) {
        return Real3.load(fragment, planes, PLANE);
    }

    public static void store3(Memory<Real> fragment, int planes, Real3 value) {
        value.store(fragment, planes, PLANE);
    }

    /** Runs the body for each fragment, and gives 0 if what it returns holds for none. */
    public static Int any(Stage stage, Int n, Memory<Real> s, Function<Memory<Real>, Bool> body) {
        Variable<Int> lanes = stage.uniform(stage.integer(0));
        stage.forEachVector(n, i -> lanes.set(body.apply(s.at(i)).bits().or(lanes.get())));
        return lanes.get();
    }

    /** Copies three planes in, from a byte offset. */
    public static void read(MemorySegment[] planes, long offset, Floats s, int at, int n) {
        for (int c = 0; c < 3; c++) {
            MemorySegment.copy(planes[c], JAVA_FLOAT_UNALIGNED, offset, s.array, s.origin + at + c * PLANE, n);
        }
    }
}
