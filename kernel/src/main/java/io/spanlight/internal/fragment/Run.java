package io.spanlight.internal.fragment;

import static io.spanlight.internal.fragment.Batch.SLOTS;

import io.spanlight.internal.mesh.PackedMesh;
import io.spanlight.internal.raster.Patches;
import io.spanlight.internal.raster.Tile;
import java.util.Arrays;

/** Gathers one draw's patches until its corners fill up, then deals them out in batches, quad by quad. */
public final class Run {
    /** What becomes of a run. */
    public interface Shader {
        /** The corners' packets are chosen, and the draw's batches follow. */
        void prepare(int draw);

        void shade();
    }

    /** Quads in Z order, which makes a batch a square and not a strip, so that more lights and stages can skip it. */
    private static final int[] TURN_OF_QUAD = new int[Tile.QUADS];

    static {
        for (int turn = 0; turn < Tile.QUADS; turn++) {
            int quad = Integer.compress(turn, 0xAA) * Tile.QUADS_PER_ROW + Integer.compress(turn, 0x55);

            TURN_OF_QUAD[quad] = turn;
        }
    }

    private final Patches patches;
    private final Corners corners;
    private final Batch batch;
    private final Shader shader;
    private final int[] firstPatch = new int[Tile.QUADS];
    private final long[] waitingTurns = new long[Tile.QUADS / Long.SIZE];
    private final int[] packetAddress = new int[4];
    private int[] triangleOfPatch = {};
    private int draw = -1;
    private int cluster = -1;

    public Run(Patches patches, Corners corners, Batch batch, Shader shader) {
        this.patches = patches;
        this.corners = corners;
        this.batch = batch;
        this.shader = shader;
    }

    /** Follows the patches' own reserve, and forgets whatever a failed frame left. */
    public void reserve() {
        if (triangleOfPatch.length < patches.quad.length) {
            triangleOfPatch = new int[patches.quad.length];
        }
        Arrays.fill(firstPatch, -1);
        Arrays.fill(waitingTurns, 0);
        corners.packets = 0;
        cluster = -1;
        batch.clear();
    }

    /** Says which cluster the next patches are of. May flush. */
    public void enter(int nextDraw, int nextCluster) {
        if (nextDraw != draw || (nextCluster != cluster && corners.packets > Corners.PACKETS - 4)) {
            flush();
            draw = nextDraw;
        }
        if (nextCluster != cluster) {
            cluster = nextCluster;
            Arrays.fill(packetAddress, -1);
        }
    }

    /** Takes a patch, and its link. */
    public void add(int patch) {
        int triangle = patches.id[patch] & (PackedMesh.CLUSTER - 1);
        int packet = triangle >> 4;
        if (packetAddress[packet] < 0) {
            packetAddress[packet] = corners.add(4 * cluster + packet);
        }
        triangleOfPatch[patch] = packetAddress[packet] + (triangle & 15);
        int turn = TURN_OF_QUAD[patches.quad[patch]];
        patches.next[patch] = firstPatch[turn];
        firstPatch[turn] = patch;
        waitingTurns[turn >> 6] |= 1L << turn;
    }

    /** Shades all patches taken so far. More of the same cluster may follow. */
    public void flush() {
        if (corners.packets > 0) {
            shader.prepare(draw);
            for (int word = 0; word < waitingTurns.length; word++) {
                for (long turns = waitingTurns[word]; turns != 0; turns &= turns - 1) {
                    deal(word * Long.SIZE + Long.numberOfTrailingZeros(turns));
                }
                waitingTurns[word] = 0;
            }
            shade();
            corners.packets = 0;
        }
        Arrays.fill(packetAddress, -1);
    }

    private void deal(int turn) {
        int firstSlot = batch.slots;
        for (int patch = firstPatch[turn]; patch >= 0; patch = patches.next[patch]) {
            int lanes = patches.lanes(patch);
            for (int slot = firstSlot; lanes != 0 && slot < batch.slots; slot++) {
                int free = lanes & ~batch.slotLanes[slot];
                if (free != 0) {
                    batch.join(slot, patches, patch, triangleOfPatch[patch], free);
                    lanes &= ~free;
                }
            }
            if (lanes != 0) {
                if (batch.slots == SLOTS) {
                    shade();
                    firstSlot = 0;
                }
                batch.open(patches, patch, triangleOfPatch[patch], lanes);
            }
        }
        firstPatch[turn] = -1;
    }

    private void shade() {
        shader.shade();
        batch.clear();
    }
}
