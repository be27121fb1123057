package io.spanlight.internal.fragment;

import static io.spanlight.internal.fragment.Batch.SLOTS;

import io.spanlight.internal.mesh.PackedMesh;
import io.spanlight.internal.raster.Patches;
import io.spanlight.internal.raster.Rasterizer;
import io.spanlight.internal.raster.Tile;
import java.util.Arrays;

/**
 * Groups a tile's patches into batches. The patches are first split into runs, each of one draw and of no more packets
 * than {@link Corners} holds, so that only packets with a visible triangle are ever fetched.
 */
public final class BatchBuilder {
    /** What becomes of the batches. */
    public interface Shader {
        /** The corners' packets are chosen, and the draw's batches follow. */
        void prepare(int draw);

        void shade();
    }

    private final Rasterizer rasterizer;
    private final Patches patches;
    private final Corners corners;
    private final Batch batch;
    private final Shader shader;
    private final int[] stampStarts = new int[Tile.STAMPS + 1];

    /** For each packet of the bin, which is a triangle's id over 16: a bit if it shows, and its place among those. */
    private long[] shown = {};

    private int[] placeOfPacket = {};

    /** For each place: the packet in its mesh, and its run. */
    private int[] meshPacket = {};

    private int[] runOfPlace = {};

    /** For each run: its draw, its first place, and two lists of patches in the stamps' order, the second of squares. */
    private int[] runDraw = {};

    private int[] runStart = {};
    private int[] runPatch = {};
    private int[] nextPatch = {};
    private int[] byStamp = {};

    public BatchBuilder(Rasterizer rasterizer, Patches patches, Corners corners, Batch batch, Shader shader) {
        this.rasterizer = rasterizer;
        this.patches = patches;
        this.corners = corners;
        this.batch = batch;
        this.shader = shader;
    }

    /** Follows the patches' own reserve, and forgets whatever a failed frame left. */
    public void reserve(int entries) {
        int capacity = patches.stamp.length;
        if (nextPatch.length < capacity) {
            meshPacket = new int[capacity];
            runOfPlace = new int[capacity];
            runDraw = new int[capacity];
            runStart = new int[capacity + 1];
            runPatch = new int[2 * capacity];
            nextPatch = new int[capacity];
            byStamp = new int[capacity];
        }
        if (placeOfPacket.length < 4 * entries) {
            placeOfPacket = new int[5 * entries];
            shown = new long[Math.ceilDiv(placeOfPacket.length, Long.SIZE)];
        }
        Arrays.fill(shown, 0);
    }

    /** Shades all patches and forgets them. Those that were not collected from a tile have to be sorted. */
    public void flush(boolean sort) {
        int runs = findRuns();
        if (sort) {
            sortByStamp();
        }
        link(sort);
        boolean overlapping = sort || rasterizer.tile.samples > 1;
        for (int run = 0; run < runs; run++) {
            corners.choose(meshPacket, runStart[run], runStart[run + 1]);
            shader.prepare(runDraw[run]);
            int patch = runPatch[2 * run];
            int square = runPatch[2 * run + 1];
            while (patch >= 0 || square >= 0) {
                batch.clear();
                if (patch >= 0) {
                    patch = overlapping ? takeSamples(patch, runStart[run]) : takePixels(patch, runStart[run]);
                    batch.claimSpareLanes();
                } else {
                    batch.fillSquare(patches.stamp[square] - Patches.SQUARE, triangle(square, runStart[run]));
                    square = nextPatch[square];
                }
                shader.shade();
            }
        }
        patches.count = 0;
    }

    private void link(boolean sorted) {
        for (int i = patches.count - 1; i >= 0; i--) {
            int patch = sorted ? byStamp[i] : i;
            int list = 2 * runOfPlace[placeOfPacket[patches.id[patch] >> 4]] + (patches.stamp[patch] >> 8);
            nextPatch[patch] = runPatch[list];
            runPatch[list] = patch;
        }
    }

    private int findRuns() {
        for (int patch = 0; patch < patches.count; patch++) {
            int packet = patches.id[patch] >> 4;
            shown[packet >> 6] |= 1L << packet;
        }
        int runs = 0;
        int places = 0;
        for (int word = 0; word * Long.SIZE < 4 * rasterizer.entries(); word++) {
            for (long bits = shown[word]; bits != 0; bits &= bits - 1) {
                int packet = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
                int draw = rasterizer.drawOf(packet >> 2);
                if (runs == 0 || draw != runDraw[runs - 1] || places - runStart[runs - 1] == Corners.PACKETS) {
                    runDraw[runs] = draw;
                    runStart[runs] = places;
                    runPatch[2 * runs] = -1;
                    runPatch[2 * runs++ + 1] = -1;
                }
                meshPacket[places] = 4 * rasterizer.meshletOf(packet >> 2) + (packet & 3);
                runOfPlace[places] = runs - 1;
                placeOfPacket[packet] = places++;
            }
            shown[word] = 0;
        }
        runStart[runs] = places;
        return runs;
    }

    private void sortByStamp() {
        Arrays.fill(stampStarts, 0);
        for (int patch = 0; patch < patches.count; patch++) {
            stampStarts[Tile.turnOfStamp(patches.stamp[patch]) + 1]++;
        }
        for (int turn = 0; turn < Tile.STAMPS; turn++) {
            stampStarts[turn + 1] += stampStarts[turn];
        }
        for (int patch = 0; patch < patches.count; patch++) {
            byStamp[stampStarts[Tile.turnOfStamp(patches.stamp[patch])]++] = patch;
        }
    }

    /** For patches that share no pixel, so that each stamp takes one slot. Returns the first that did not fit. */
    private int takePixels(int first, int firstPlace) {
        int[] stamps = patches.stamp;
        long[] pieces = batch.pieces;
        int stamp = Tile.STAMPS;
        int slot = -1;
        int count = 0;
        int used = 0;
        int patch = first;
        batch.firstPiece[0] = 0;
        for (; patch >= 0; patch = nextPatch[patch]) {
            // A mask that is −1 for a stamp's first patch, since a branch would be mispredicted.
            int opens = -(stamps[patch] ^ stamp) >> 31;
            if (slot - opens == SLOTS) {
                break;
            }
            slot -= opens;
            int lanes = (int) patches.masks[patch];
            stamp = stamps[patch];
            used = (used & ~opens) | lanes;
            batch.slotStamp[slot] = stamp;
            batch.slotLanes[slot] = used;
            pieces[count++] = Batch.piece(slot, 0, triangle(patch, firstPlace), lanes);
            batch.firstPiece[slot + 1] = count;
        }
        batch.slots = slot + 1;
        batch.pieceCount = count;
        for (int i = 0; i <= slot; i++) {
            batch.slotMasks[4 * i] = batch.slotLanes[i];
        }
        return patch;
    }

    /** For patches that may overlap. Returns the first that did not fit. */
    private int takeSamples(int first, int firstPlace) {
        int stamp = -1;
        int firstSlot = 0;
        int patch = first;
        // A patch opens one slot at most. Stopping between stamps, when that is near, keeps their slots full.
        for (; patch >= 0 && batch.slots < SLOTS - (patches.stamp[patch] == stamp ? 0 : 2); patch = nextPatch[patch]) {
            int triangle = triangle(patch, firstPlace);
            int lanes = patches.lanes(patch);
            if (patches.stamp[patch] == stamp) {
                lanes = batch.join(firstSlot, patches, patch, triangle, lanes);
            } else {
                stamp = patches.stamp[patch];
                firstSlot = batch.slots;
            }
            if (lanes != 0) {
                batch.open(patches, patch, triangle, lanes);
            }
        }
        batch.sortPieces();
        return patch;
    }

    private int triangle(int patch, int firstPlace) {
        int id = patches.id[patch];
        return (placeOfPacket[id >> 4] - firstPlace) * PackedMesh.PACKET_FLOATS + (id & 15);
    }
}
