package io.spanlight.internal.raster;

import io.spanlight.internal.mesh.PackedMesh;
import io.spanlight.internal.work.Stopwatch;
import io.spanlight.internal.work.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * For each tile of a view, the meshlets that may touch it, in the order of their draws.
 *
 * <p>Meshlets are binned and not triangles. Transforming a meshlet again in each of its tiles costs less than writing
 * its triangles to memory and reading them back, and a hidden meshlet is never transformed at all.
 */
public final class Bins implements Workers.Job {
    private static final int CHUNK = 512;

    /** Past this many entries, and four for each meshlet, bins grow to cover several tiles each. */
    private static final int USUAL_ENTRIES = 1 << 22;

    /** The ints of a meshlet's record: its pixel rectangle, reversed depth as float bits, and draw's rank. */
    static final int LEFT = 0;

    static final int TOP = 1;
    static final int RIGHT = 2;
    static final int BOTTOM = 3;
    static final int DEPTH = 4;
    static final int RANK = 5;
    static final int RECORD = 6;

    private static final int CULLED = -1;

    public final VisibleDraws draws = new VisibleDraws();
    int[] records = {};
    int[] entries = {};

    private final Stopwatch[] watches;
    private final @Nullable Culler[] cullers;
    private View view = new View();
    private int[] starts = {};
    private int meshlets;
    private int shift;
    private int columns;
    private int longest;

    /** Allocated by the thread that uses it, against false sharing. */
    private static final class Culler {
        final Footprint footprint = new Footprint();
        final double[] eye = new double[4];
        final float[] box = new float[6];
    }

    public Bins(Stopwatch[] watches) {
        this.watches = watches;
        this.cullers = new Culler[watches.length];
    }

    public void build(View nextView, Draw[] all, int drawCount, boolean shadow, Workers workers) {
        watches[0].start();
        view = nextView;
        draws.select(view, all, drawCount, shadow);
        meshlets = draws.firstMeshlet[draws.count];
        if (records.length < meshlets * RECORD) {
            records = new int[(meshlets + meshlets / 4) * RECORD];
        }
        watches[0].lap(Stopwatch.BIN);
        workers.forEach(Math.ceilDiv(meshlets, CHUNK), this);
        watches[0].start();
        shift = Tile.SHIFT;
        while (!distribute()) {
            shift++;
        }
        watches[0].lap(Stopwatch.BIN);
    }

    /** Culls one chunk of meshlets. */
    @Override
    public void run(int worker, int chunk) {
        watches[worker].start();
        Culler culler = cullers[worker];
        if (culler == null) {
            culler = new Culler();
            cullers[worker] = culler;
        }
        int from = chunk * CHUNK;
        int to = Math.min(from + CHUNK, meshlets);
        int found = Arrays.binarySearch(draws.firstMeshlet, 0, draws.count, from);
        for (int rank = found < 0 ? -found - 2 : found; draws.firstMeshlet[rank] < to; rank++) {
            cull(culler, rank, Math.max(from, draws.firstMeshlet[rank]), Math.min(to, draws.firstMeshlet[rank + 1]));
        }
        watches[worker].lap(Stopwatch.BIN);
    }

    private void cull(Culler culler, int rank, int from, int to) {
        Footprint footprint = culler.footprint;
        Draw draw = draws.draw(rank);
        float[] bounds = draw.mesh().meshlets;
        boolean widened = draw.isWidened();
        boolean oneSided = draws.culledSign(rank) != 0;
        draw.toMesh(view.eye, culler.eye);
        int matrix = 16 * draws.index(rank);
        for (int meshlet = from; meshlet < to; meshlet++) {
            int at = (meshlet - draws.firstMeshlet[rank]) * PackedMesh.MESHLET_FLOATS;
            int record = meshlet * RECORD;
            if (widened) {
                draw.ribbons().enclose(draw.world, bounds, at, culler.box);
            }
            if ((oneSided && facesAway(bounds, at, culler.eye))
                    || !footprint.of(view, draws.matrices, matrix, widened ? culler.box : bounds, widened ? 0 : at)) {
                records[record + RANK] = CULLED;
                continue;
            }
            records[record + LEFT] = footprint.left;
            records[record + TOP] = footprint.top;
            records[record + RIGHT] = footprint.right;
            records[record + BOTTOM] = footprint.bottom;
            records[record + DEPTH] = Float.floatToRawIntBits(footprint.reversedDepth);
            records[record + RANK] = rank;
        }
    }

    /** Normal-cone culling: whether the eye sees only the backs of a meshlet's triangles. */
    private static boolean facesAway(float[] b, int at, double[] eye) {
        double x = b[at] * eye[3] - eye[0];
        double y = b[at + 1] * eye[3] - eye[1];
        double z = b[at + 2] * eye[3] - eye[2];
        double radius = eye[3] * ((double) b[at + 3] + b[at + 4] + b[at + 5]);
        double along = x * b[at + 6] + y * b[at + 7] + z * b[at + 8] - radius;
        return along > 0 && along * along > b[at + 9] * b[at + 9] * (x * x + y * y + z * z);
    }

    /** A counting sort into bins of the current size. Returns false if they would take too much memory. */
    private boolean distribute() {
        columns = ((view.width - 1) >> shift) + 1;
        int bins = columns * (((view.height - 1) >> shift) + 1);
        if (starts.length <= bins) {
            starts = new int[bins + 1];
        }
        Arrays.fill(starts, 0, bins + 1, 0);
        long total = 0;
        for (int record = 0; record < meshlets * RECORD; record += RECORD) {
            total += visit(record, false);
            if (total > USUAL_ENTRIES + 4L * meshlets) {
                return false;
            }
        }
        if (entries.length < total) {
            entries = new int[(int) (total + total / 4)];
        }
        longest = 0;
        for (int bin = 0, end = 0; bin <= bins; bin++) {
            longest = Math.max(longest, starts[bin]);
            end += starts[bin];
            starts[bin] = end;
        }
        for (int record = (meshlets - 1) * RECORD; record >= 0; record -= RECORD) {
            visit(record, true);
        }
        return true;
    }

    /** Counts a meshlet in each of its bins, or places it there from the end. Returns their number. */
    private int visit(int record, boolean place) {
        if (records[record + RANK] == CULLED) {
            return 0;
        }
        int left = records[record + LEFT] >> shift;
        int right = records[record + RIGHT] >> shift;
        int top = records[record + TOP] >> shift;
        int bottom = records[record + BOTTOM] >> shift;
        for (int row = top; row <= bottom; row++) {
            for (int bin = row * columns + left; bin <= row * columns + right; bin++) {
                if (place) {
                    entries[--starts[bin]] = record;
                } else {
                    starts[bin]++;
                }
            }
        }
        return (right - left + 1) * (bottom - top + 1);
    }

    /** Sets the cells of a grid that any draw but one may touch. A cell's side is 2 to the given power, in pixels. */
    public void mark(boolean[] cells, int start, int stride, int cellShift, int exceptDraw) {
        for (int record = 0; record < meshlets * RECORD; record += RECORD) {
            if (records[record + RANK] != CULLED && draws.index(records[record + RANK]) != exceptDraw) {
                int left = start + (records[record + LEFT] >> cellShift);
                int right = start + (records[record + RIGHT] >> cellShift);
                for (int row = records[record + TOP] >> cellShift;
                        row <= records[record + BOTTOM] >> cellShift;
                        row++) {
                    Arrays.fill(cells, left + row * stride, right + row * stride + 1, true);
                }
            }
        }
    }

    /** The most entries in any bin. */
    public int longest() {
        return longest;
    }

    /** The first entry of the bin that holds a pixel. */
    int start(int x, int y) {
        return starts[(y >> shift) * columns + (x >> shift)];
    }

    int end(int x, int y) {
        return starts[(y >> shift) * columns + (x >> shift) + 1];
    }

    /** The index in the frame of an entry's draw. */
    int drawOf(int entry) {
        return draws.index(records[entries[entry] + RANK]);
    }

    /** An entry's meshlet within its mesh. */
    int meshletOf(int entry) {
        return entries[entry] / RECORD - draws.firstMeshlet[records[entries[entry] + RANK]];
    }
}
