package io.spanlight.internal.fragment;

import static io.spanlight.internal.lighting.Block.BLOCK;
import static io.spanlight.internal.lighting.Block.KERNEL_END;
import static io.spanlight.internal.lighting.Block.PLANE;

import io.spanlight.internal.lighting.Block;
import io.spanlight.internal.raster.Patches;
import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.stage.*;
import io.spanlight.internal.stage.Floats;
import io.spanlight.internal.stage.Int;
import io.spanlight.internal.stage.Stage;
import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * Up to a block of fragments of one draw, in slots of 16 lanes. A slot is a stamp's pixels, filled by as many triangles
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

    /** Of the texture in hand: the number of probes, and the step in u and v from one to the next. */
    public static final int PROBES = UV_PER_Y + 2 * PLANE;

    public static final int PROBE_STEP = PROBES + PLANE;

    /** Of the probe in hand: its wrapped coordinates and its weight. */
    public static final int WRAPPED = PROBE_STEP + 2 * PLANE;

    public static final int PROBE_WEIGHT = WRAPPED + 2 * PLANE;

    public static final int TEXEL = PROBE_WEIGHT + PLANE;

    /** Three planes so that the colour stages apply, of which the first counts. */
    public static final int ALPHA = TEXEL + 3 * PLANE;

    public static final int VERTEX_COLOR = ALPHA + 3 * PLANE;
    public static final int TANGENT = VERTEX_COLOR + 3 * PLANE;
    public static final int BITANGENT = TANGENT + 3 * PLANE;

    /** The normal before any normal map. */
    public static final int SMOOTH_NORMAL = BITANGENT + 3 * PLANE;

    /** Six planes of a receiver in the shadow map in hand; and 1 for fragments that no map has answered for yet. */
    public static final int IN_MAP = SMOOTH_NORMAL + 3 * PLANE;

    public static final int PENDING = IN_MAP + 6 * PLANE;

    /** The 3 by 3 around each. */
    public static final int NEARBY_TEXELS = PENDING + PLANE;

    /** Position, normal and visibility of the samples that antialias a shadow's edge. */
    public static final int SHADOW_SAMPLES = NEARBY_TEXELS + 9 * PLANE;

    /** Five planes, for what lives no longer than one step. */
    public static final int SPARE = SHADOW_SAMPLES + 7 * PLANE;

    /** The shares that a perfect mirror takes, that come through from behind, and that the reflectance keeps. */
    public static final int MIRROR = SPARE + 5 * PLANE;

    public static final int THROUGH = MIRROR + 3 * PLANE;
    public static final int KEPT = THROUGH + 3 * PLANE;

    /** What a blended fragment takes from each channel beyond its alpha, packed into its bits. */
    public static final int TINT = KEPT + 3 * PLANE;

    /** The planes of rays follow, and then a reflectance's own. */
    public static final int END = TINT + PLANE;

    public static final int SLOTS = BLOCK / Tile.STAMP;

    /** Times a mask of lanes, repeats it for the four samples of a word. */
    private static final long EVERY_SAMPLE = 0x0001_0001_0001_0001L;

    /** The x and then the y of each pixel of a tile's first square, from the tile's centre. */
    private static final float[] FIRST_SQUARE = new float[2 * BLOCK];

    static {
        for (int i = 0; i < BLOCK; i++) {
            FIRST_SQUARE[i] = (i & 3) + 4 * (i >> 4 & 3) - (Tile.SIDE - 1) / 2f;
            FIRST_SQUARE[BLOCK + i] = (i >> 2 & 3) + 4 * (i >> 6) - (Tile.SIDE - 1) / 2f;
        }
    }

    public final Floats s = Block.allocate(END);

    /** Working space for lookups: two planes of addresses, and the pairs of texels found there. */
    public final int[] indices = new int[2 * PLANE];

    public final long[] pairs = new long[2 * PLANE];

    /** Each fragment's mipmap level, with 24 bits of fraction. */
    public final int[] levels = new int[BLOCK];

    /** One triangle covers all of every slot. There are no pieces. */
    public boolean square;

    /** Each fragment is a ray's hit, on the triangle of the corners that has its number. There are no pieces or stamps. */
    public boolean hits;

    public int slots;
    public final int[] slotStamp = new int[SLOTS];
    public final int[] slotLanes = new int[SLOTS];

    /** Each slot's samples, laid out as {@link Patches#masks} with four words a slot. */
    public final long[] slotMasks = new long[4 * SLOTS];

    /**
     * A piece is the part of a patch that went to one slot: see {@link #piece}. Pieces stand in the order of their slots. A slot's first also takes its spare lanes, so that they
     * hold nearby, ordinary values.
     */
    public final long[] pieces = new long[BLOCK + 1];

    public int pieceCount;

    /** The address in {@link Corners} of a square's triangle. */
    public int squareTriangle;

    final int[] firstPiece = new int[SLOTS + 1];

    private final long[] unsorted = new long[BLOCK + 1];

    public int count() {
        return slots * Tile.STAMP;
    }

    void clear() {
        slots = 0;
        pieceCount = 0;
        square = false;
    }

    /** Makes the batch a square of stamps that one triangle covers. */
    public void fillSquare(int firstStamp, int triangle) {
        square = true;
        for (int slot = 0; slot < SLOTS; slot++) {
            slotStamp[slot] = firstStamp + (slot >> 2) * Tile.STAMPS_PER_ROW + (slot & 3);
        }
        Arrays.fill(slotLanes, Tile.ALL_LANES);
        Arrays.fill(slotMasks, -1);
        squareTriangle = triangle;
        slots = SLOTS;
    }

    /** Makes the batch some rays' hits. COVERAGE tells them from the spare lanes. */
    public void fillHits(int count) {
        hits = true;
        slots = Math.ceilDiv(count, Tile.STAMP);
        Arrays.fill(slotLanes, Tile.ALL_LANES);
        s.fill(COVERAGE, COVERAGE + count, 1);
        s.fill(COVERAGE + count, COVERAGE + count(), 0);
    }

    /** Starts a slot with these lanes of a patch. */
    void open(Patches patches, int patch, int triangle, int lanes) {
        int slot = slots++;
        slotStamp[slot] = patches.stamp[patch];
        slotLanes[slot] = 0;
        slotMasks[4 * slot] = 0;
        slotMasks[4 * slot + 1] = 0;
        slotMasks[4 * slot + 2] = 0;
        slotMasks[4 * slot + 3] = 0;
        claim(slot, patches, patch, lanes);
        addPiece(slot, patch, triangle, lanes);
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

    /** A branchless append: a piece with no lanes is overwritten. */
    private void addPiece(int slot, int patch, int triangle, int lanes) {
        unsorted[pieceCount] = piece(slot, patch, triangle, lanes);
        pieceCount += -lanes >>> 31;
    }

    /** The triangle is an address in {@link Corners}. */
    static long piece(int slot, int patch, int triangle, int lanes) {
        return (long) patch << 40 | (long) triangle << 24 | slot << 20 | lanes;
    }

    public static int slotOf(long piece) {
        return (int) piece >> 20 & (SLOTS - 1);
    }

    public static int triangleOf(long piece) {
        return (int) (piece >> 24) & 0xFFFF;
    }

    public static int patchOf(long piece) {
        return (int) (piece >> 40);
    }

    /** Follows {@link #open} and {@link #join}: a counting sort by slot. */
    void sortPieces() {
        Arrays.fill(firstPiece, 0);
        for (int i = 0; i < pieceCount; i++) {
            firstPiece[slotOf(unsorted[i])]++;
        }
        for (int slot = 1; slot < SLOTS; slot++) {
            firstPiece[slot] += firstPiece[slot - 1];
        }
        for (int i = pieceCount - 1; i >= 0; i--) {
            pieces[--firstPiece[slotOf(unsorted[i])]] = unsorted[i];
        }
    }

    void claimSpareLanes() {
        for (int slot = 0; slot < slots; slot++) {
            pieces[firstPiece[slot]] |= slotLanes[slot] ^ Tile.ALL_LANES;
        }
    }

    /** Whether this is a square with nothing blended before it, so that each fragment is all of its pixel. */
    public boolean inPlainView(ColorTile colors) {
        return square && !colors.hasTransparentLayers;
    }

    /** Fills BARYCENTRIC, and COVERAGE unless the batch is in plain view. */
    public void locate(FragmentStages stages, Corners corners, Tile tile, ColorTile colors) {
        if (!inPlainView(colors)) {
            stages.locate(slots, s, slotStamp, slotLanes);
        }
        if (colors.hasTransparentLayers) {
            stages.centroids(
                    slots,
                    (1 << slots) - 1,
                    s,
                    slotStamp,
                    slotMasks,
                    tile.grid,
                    colors.transmittance,
                    0,
                    tile.at(1, 0));
        } else if (tile.samples > 1 && !square) {
            int partial = partlyCovered(tile.samples);
            stages.centroids(Integer.bitCount(partial), partial, s, slotStamp, slotMasks, tile.grid, s, Block.ONES, 0);
        }
        if (square) {
            stages.barycentricsOfSquare(
                    BLOCK, s, corners.c, Corners.WEIGHTS + squareTriangle, slotStamp[0], FIRST_SQUARE);
        } else {
            stages.interpolate(pieceCount, pieces, s, corners.c, Corners.WEIGHTS, SAMPLE_X, BARYCENTRIC);
            stages.barycentrics(count(), s);
        }
    }

    /** A bit for each slot in which a fragment misses some of its pixel's samples. */
    private int partlyCovered(int samples) {
        int partial = 0;
        for (int slot = 0; slot < slots; slot++) {
            long covered = slotMasks[4 * slot];
            for (int word = 1; 4 * word < samples; word++) {
                covered &= slotMasks[4 * slot + word];
            }
            partial |= (covered == slotLanes[slot] * EVERY_SAMPLE ? 0 : 1) << slot;
        }
        return partial;
    }

    /** Follows {@link #locate}: fills three planes with a region's attribute. */
    public void interpolate(FragmentStages stages, Corners corners, int region, int planes) {
        if (square) {
            stages.interpolateSquare(BLOCK, s, corners.c, region + squareTriangle, planes);
        } else if (hits) {
            stages.interpolateHits(count(), s, corners.c, region, planes);
        } else {
            stages.interpolate(pieceCount, pieces, s, corners.c, region, BARYCENTRIC, planes);
        }
    }

    /** Passes the slot and the first lane of each vector of n fragments, in the stage language. */
    public static void forEachSlot(Stage stage, Int n, BiConsumer<Int, Int> body) {
        stage.forEachVector(n, i -> body.accept(i.shr(4), i.and(Tile.STAMP - 1)));
    }
}
