package io.spanlight.internal.lighting;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/**
 * Where the kernel's planes lie in a thread's scratch array. A vector or colour is three planes in a row.
 *
 * <p>Scratch is a heap array and not a segment because gathers take only arrays, and because array code is compiled
 * several times sooner on a cold JVM.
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

    /** Of the light in hand: L, the cosine to be raised to a power, and what that power is multiplied by. */
    public static final int TO_LIGHT = AMBIENT_SUM + 3 * PLANE;

    public static final int COSINE = TO_LIGHT + 3 * PLANE;
    public static final int WEIGHT = COSINE + PLANE;

    /** log₂ of COSINE, where the power takes two loops. */
    public static final int LOGARITHM = WEIGHT + PLANE;

    /** a · visibility · N·L, or 0 where the light does not reach: four planes, for four lights in turn. */
    public static final int LAMBERT = LOGARITHM + PLANE;

    /** a · visibility · cosine^shininess, likewise. */
    public static final int HIGHLIGHT = LAMBERT + 4 * PLANE;

    public static final int VISIBILITY = HIGHLIGHT + 4 * PLANE;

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

    public static float[] allocate(int floats) {
        float[] scratch = new float[floats];
        Arrays.fill(scratch, ONES, KERNEL_END, 1);
        return scratch;
    }

    /** Copies three planes in, from a byte offset. */
    public static void read(MemorySegment[] planes, long offset, float[] s, int at, int n) {
        for (int c = 0; c < 3; c++) {
            MemorySegment.copy(planes[c], JAVA_FLOAT_UNALIGNED, offset, s, at + c * PLANE, n);
        }
    }
}
