package io.spanlight.internal.fragment;

import static io.spanlight.internal.lighting.Block.BLOCK;
import static io.spanlight.internal.lighting.Block.KERNEL_END;
import static io.spanlight.internal.lighting.Block.PLANE;

import io.spanlight.internal.lighting.Block;
import io.spanlight.internal.raster.Patches;
import io.spanlight.internal.raster.Tile;
import java.util.Arrays;

/**
 * Up to a block of fragments of one draw, in slots of 16 lanes. A slot is a quad's pixels, filled by as many triangles
 * as it takes, so that lanes stay full when triangles are a pixel wide. Fragments of one pixel go to separate slots.
 */
public final class Batch {
    /** Where each fragment is shaded, in pixels from the tile's centre, and its share of its pixel. */
    public static final int SAMPLE_X = KERNEL_END;

    public static final int SAMPLE_Y = SAMPLE_X + PLANE;
    public static final int COVERAGE = SAMPLE_Y + PLANE;

    /** The weights of a triangle's second and third corner, and what they were multiplied by to add up to 1. */
    public static final int BARYCENTRIC = COVERAGE + PLANE;

    /** u and v; then their change for each pixel rightwards, and downwards. */
    public static final int UV = BARYCENTRIC + 3 * PLANE;

    public static final int UV_PER_X = UV + 2 * PLANE;
    public static final int UV_PER_Y = UV_PER_X + 2 * PLANE;

    /** Of the texture in hand: the wrapped coordinates. */
    public static final int WRAPPED = UV_PER_Y + 2 * PLANE;

    public static final int TEXEL = WRAPPED + 2 * PLANE;

    /** Three planes so that the colour stages apply, of which the first counts. */
    public static final int ALPHA = TEXEL + 3 * PLANE;

    public static final int VERTEX_COLOR = ALPHA + 3 * PLANE;
    public static final int TANGENT = VERTEX_COLOR + 3 * PLANE;
    public static final int BITANGENT = TANGENT + 3 * PLANE;

    /** The normal before a normal map bent it. */
    public static final int SMOOTH_NORMAL = BITANGENT + 3 * PLANE;

    /** Column, row and nearness in the shadow map in hand; and 1 for fragments that no map has answered for yet. */
    public static final int IN_MAP = SMOOTH_NORMAL + 3 * PLANE;

    public static final int PENDING = IN_MAP + 3 * PLANE;
    public static final int SPARE = PENDING + PLANE;

    public static final int SLOTS = BLOCK / Tile.QUAD;

    /** Times a mask of lanes, repeats it for the four samples of a word. */
    private static final long EVERY_SAMPLE = 0x0001_0001_0001_0001L;

    public final float[] s = Block.allocate(SPARE + 5 * PLANE);

    /** Working space for lookups: two planes of addresses, and the pairs of texels found there. */
    public final int[] indices = new int[2 * PLANE];

    public final long[] pairs = new long[2 * PLANE];

    /** Each fragment's mipmap level, with 24 bits of fraction. */
    public final int[] levels = new int[BLOCK];

    /** One triangle covers all of every slot. No masks or pieces are set. */
    public boolean square;

    public int slots;
    public final int[] slotQuad = new int[SLOTS];
    public final int[] slotLanes = new int[SLOTS];

    /** Each slot's samples, laid out as {@link Patches#masks} with four words a slot. */
    public final long[] slotMasks = new long[4 * SLOTS];

    /**
     * A piece is the part of a patch that went to one slot; see {@link #lanesOf} and its kin. Pieces stand in the order
     * of their slots. A slot's first claims all lanes, so that spare ones hold nearby, ordinary values.
     */
    public long[] pieces = new long[BLOCK + 1];

    public int pieceCount;

    /** The address in {@link Corners} of a square's triangle. */
    public int squareTriangle;

    private final int[] triangles = new int[BLOCK];
    private boolean trianglesKnown;

    private long[] unsorted = new long[BLOCK + 1];
    private final int[] slotStarts = new int[SLOTS + 1];

    public int count() {
        return slots * Tile.QUAD;
    }

    void clear() {
        slots = 0;
        pieceCount = 0;
        square = false;
        trianglesKnown = false;
    }

    /** Makes the empty batch a square of quads that one triangle covers. */
    void fillSquare(int firstQuad, int triangle) {
        square = true;
        for (int slot = 0; slot < SLOTS; slot++) {
            slotQuad[slot] = firstQuad + (slot >> 2) * Tile.QUADS_PER_ROW + (slot & 3);
        }
        squareTriangle = triangle;
        slots = SLOTS;
    }

    /** Starts a slot with these lanes of a patch. */
    void open(Patches patches, int patch, int triangle, int lanes) {
        int slot = slots++;
        slotQuad[slot] = patches.quad[patch];
        slotLanes[slot] = 0;
        slotMasks[4 * slot] = 0;
        slotMasks[4 * slot + 1] = 0;
        slotMasks[4 * slot + 2] = 0;
        slotMasks[4 * slot + 3] = 0;
        claim(slot, patches, patch, lanes);
        addPiece(slot, patch, triangle, Tile.ALL_LANES);
    }

    /** Puts a patch's lanes into the slots from this one on, each where it is first free. Returns those left over. */
    int join(int firstSlot, Patches patches, int patch, int triangle, int lanes) {
        int rest = lanes;
        int slot = firstSlot;
        do {
            int free = rest & ~slotLanes[slot];
            claim(slot, patches, patch, free);
            addPiece(slot, patch, triangle, free);
            rest &= ~free;
        } while (rest != 0 && ++slot < slots);
        return rest;
    }

    private void claim(int slot, Patches patches, int patch, int lanes) {
        slotLanes[slot] |= lanes;
        long samples = lanes * EVERY_SAMPLE;
        if (patches.words == 1) {
            slotMasks[4 * slot] |= patches.masks[patch] & samples;
        } else {
            for (int word = 0; word < 4; word++) {
                slotMasks[4 * slot + word] |= patches.masks[4 * patch + word] & samples;
            }
        }
    }

    /** A piece with no lanes is written and then overwritten, which saves a branch. */
    private void addPiece(int slot, int patch, int triangle, int lanes) {
        pieces[pieceCount] = piece(slot, patch, triangle, lanes);
        pieceCount += -lanes >>> 31;
    }

    static long piece(int slot, int patch, int triangle, int lanes) {
        return (long) patch << 40 | (long) triangle << 24 | slot << 20 | lanes;
    }

    public static int lanesOf(long piece) {
        return (int) piece & Tile.ALL_LANES;
    }

    public static int slotOf(long piece) {
        return (int) piece >> 20 & (SLOTS - 1);
    }

    /** The triangle's address in {@link Corners}. */
    public static int triangleOf(long piece) {
        return (int) (piece >> 24) & 0xFFFF;
    }

    public static int patchOf(long piece) {
        return (int) (piece >> 40);
    }

    /** Follows {@link #join}, which adds pieces out of order. */
    void sortPieces() {
        long[] from = pieces;
        Arrays.fill(slotStarts, 0);
        for (int i = 0; i < pieceCount; i++) {
            slotStarts[slotOf(from[i]) + 1]++;
        }
        for (int slot = 1; slot < SLOTS; slot++) {
            slotStarts[slot] += slotStarts[slot - 1];
        }
        for (int i = 0; i < pieceCount; i++) {
            unsorted[slotStarts[slotOf(from[i])]++] = from[i];
        }
        pieces = unsorted;
        unsorted = from;
    }

    /** The lanes of a slot whose fragment covers one sample. */
    public int lanes(int slot, int sample) {
        return square ? Tile.ALL_LANES : Patches.lanesOf(slotMasks, 4 * slot, sample);
    }

    /** Each lane's triangle, for scalar twins. Found when first asked for, since any stage may be the first on one. */
    public int[] triangles() {
        if (!trianglesKnown) {
            findTriangles();
            trianglesKnown = true;
        }
        return triangles;
    }

    private void findTriangles() {
        if (square) {
            Arrays.fill(triangles, 0, BLOCK, squareTriangle);
        }
        for (int i = 0; i < pieceCount; i++) {
            for (int lanes = lanesOf(pieces[i]); lanes != 0; lanes &= lanes - 1) {
                triangles[slotOf(pieces[i]) * Tile.QUAD + Integer.numberOfTrailingZeros(lanes)] = triangleOf(pieces[i]);
            }
        }
    }

    /** Whether this is a square with nothing blended before it, so that each fragment is all of its pixel. */
    public boolean inPlainView(ColorTile colors) {
        return square && !colors.veiled;
    }

    /** The lanes of a slot that hold a fragment. */
    int lanes(int slot) {
        return square ? Tile.ALL_LANES : slotLanes[slot];
    }

    /** Whether each of a slot's fragments covers its whole pixel. */
    boolean whole(int slot, int samples) {
        long all = slotLanes[slot] * EVERY_SAMPLE;
        return square
                || samples == 1
                || (slotMasks[4 * slot] == all
                        && (samples == 4
                                || (slotMasks[4 * slot + 1] & slotMasks[4 * slot + 2] & slotMasks[4 * slot + 3])
                                        == all));
    }

    /** The centre of a slot's first pixel, from the tile's centre. */
    float left(int slot) {
        return 4 * (slotQuad[slot] & (Tile.QUADS_PER_ROW - 1)) - (Tile.SIDE - 1) / 2f;
    }

    float top(int slot) {
        return 4 * (slotQuad[slot] >> 4) - (Tile.SIDE - 1) / 2f;
    }

    /** From a pixel's centre to one of its samples. */
    static float sampleX(int sample, int grid) {
        return ((sample & (grid - 1)) * 2 + 1 - grid) * (4 >> (grid >> 1)) * 0.125f;
    }

    static float sampleY(int sample, int grid) {
        return sampleX(sample >> (grid >> 1), grid);
    }
}
