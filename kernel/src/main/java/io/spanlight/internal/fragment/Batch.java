package io.spanlight.internal.fragment;

import static io.spanlight.internal.lighting.Block.BLOCK;
import static io.spanlight.internal.lighting.Block.KERNEL_END;
import static io.spanlight.internal.lighting.Block.PLANE;

import io.spanlight.internal.lighting.Block;
import io.spanlight.internal.raster.Patches;
import io.spanlight.internal.raster.Tile;

/**
 * Up to a block of fragments of one draw, in slots of 16 lanes. A slot is a quad's pixels, filled by as many triangles
 * as it takes, so that lanes stay full when triangles are a pixel wide. Fragments of one pixel go to separate slots.
 */
public final class Batch {
    /** Where each fragment is shaded, in pixels from the tile's centre, and its share of its pixel. */
    public static final int SAMPLE_X = KERNEL_END;

    public static final int SAMPLE_Y = SAMPLE_X + PLANE;
    public static final int COVERAGE = SAMPLE_Y + PLANE;

    /** u and v; then their change for each pixel rightwards, and downwards. */
    public static final int UV = COVERAGE + PLANE;

    public static final int UV_PER_X = UV + 2 * PLANE;
    public static final int UV_PER_Y = UV_PER_X + 2 * PLANE;

    /** Of the texture in hand: the wrapped coordinates, and the mipmap level. */
    public static final int WRAPPED = UV_PER_Y + 2 * PLANE;

    public static final int LEVEL = WRAPPED + 2 * PLANE;
    public static final int TEXEL = LEVEL + PLANE;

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

    /** Working space for gathers, which take their indices from an array. */
    public final int[] indices = new int[4 * PLANE];

    public int slots;
    public final int[] slotQuad = new int[SLOTS];
    public final int[] slotLanes = new int[SLOTS];

    /** Each slot's samples, laid out as {@link Patches#masks} with four words a slot. */
    public final long[] slotMasks = new long[4 * SLOTS];

    /** A piece is the part of a patch that went to one slot. */
    public int pieces;

    public final int[] piecePatch = new int[BLOCK];
    public final int[] pieceSlot = new int[BLOCK];

    /** The triangle's address in {@link Corners}. */
    public final int[] pieceTriangle = new int[BLOCK];

    /** The lanes that it writes. A slot's first piece writes all, so that spare lanes hold nearby, ordinary values. */
    public final int[] pieceLanes = new int[BLOCK];

    public int count() {
        return slots * Tile.QUAD;
    }

    void clear() {
        slots = 0;
        pieces = 0;
    }

    /** Starts a slot with these lanes of a patch. */
    void open(Patches patches, int patch, int triangle, int lanes) {
        int slot = slots++;
        slotQuad[slot] = patches.quad[patch];
        slotLanes[slot] = lanes;
        slotMasks[4 * slot] = patches.masks[patch * patches.words] & (lanes * EVERY_SAMPLE);
        for (int word = 1; word < patches.words; word++) {
            slotMasks[4 * slot + word] = patches.masks[patch * patches.words + word] & (lanes * EVERY_SAMPLE);
        }
        addPiece(slot, patch, triangle, Tile.ALL_LANES);
    }

    /** Adds these lanes of a patch to a slot in which they are free. */
    void join(int slot, Patches patches, int patch, int triangle, int lanes) {
        slotLanes[slot] |= lanes;
        slotMasks[4 * slot] |= patches.masks[patch * patches.words] & (lanes * EVERY_SAMPLE);
        for (int word = 1; word < patches.words; word++) {
            slotMasks[4 * slot + word] |= patches.masks[patch * patches.words + word] & (lanes * EVERY_SAMPLE);
        }
        addPiece(slot, patch, triangle, lanes);
    }

    private void addPiece(int slot, int patch, int triangle, int lanes) {
        int piece = pieces++;
        piecePatch[piece] = patch;
        pieceSlot[piece] = slot;
        pieceTriangle[piece] = triangle;
        pieceLanes[piece] = lanes;
    }

    /** The lanes of a slot whose fragment covers one sample. */
    public int lanes(int slot, int sample) {
        return Patches.lanesOf(slotMasks, 4 * slot, sample);
    }

    /** Whether each of a slot's fragments covers its whole pixel. */
    boolean whole(int slot, int samples) {
        long all = slotLanes[slot] * EVERY_SAMPLE;
        return samples == 1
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
