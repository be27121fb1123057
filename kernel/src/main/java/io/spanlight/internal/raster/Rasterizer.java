package io.spanlight.internal.raster;

import io.spanlight.internal.mesh.Attribute;
import io.spanlight.internal.mesh.PackedMesh;
import org.jspecify.annotations.Nullable;

/** Walks one tile's bin: skips hidden clusters, projects the rest, and sets up their triangles. One for each thread. */
public final class Rasterizer {
    /** Takes the triangles that cannot simply be written to the depth buffer. */
    public interface Sink {
        void accept(TriangleSetup triangle, int id);
    }

    public final Tile tile = new Tile();

    private final ProjectedCluster cluster = new ProjectedCluster();
    private final TriangleSetup setup = new TriangleSetup();
    private final Clipper clipper = new Clipper();

    private final Bins bins;
    private RasterStages stages = new ScalarRaster();
    private int firstEntry;
    private int endEntry;
    private int rank;
    private Draw.Mode mode = Draw.Mode.HIDDEN;

    public Rasterizer(Bins bins) {
        this.bins = bins;
    }

    /** Moves to a tile and clears it. For an empty bin returns false, and clears only a shadow map's. */
    public boolean begin(RasterStages nextStages, View view, int x, int y, boolean depthOnly) {
        stages = nextStages;
        tile.moveTo(view, x, y);
        firstEntry = bins.start(x, y);
        endEntry = bins.end(x, y);
        if (firstEntry < endEntry || depthOnly) {
            tile.clear(view, depthOnly);
        }
        cluster.aim(view, tile);
        rank = -1;
        return firstEntry < endEntry;
    }

    /** The number of clusters in the bin. */
    public int entries() {
        return endEntry - firstEntry;
    }

    /** The index in the frame of the draw at a place in the bin. */
    public int drawOf(int place) {
        return bins.drawOf(firstEntry + place);
    }

    /** The cluster, within its mesh, at a place in the bin. */
    public int clusterOf(int place) {
        return bins.clusterOf(firstEntry + place);
    }

    /** Rasterizes the draws of one mode: into the tile, or into a sink if there is one. */
    public void draw(Draw.Mode wanted, @Nullable Sink sink) {
        for (int entry = firstEntry; entry < endEntry; entry++) {
            int record = bins.entries[entry];
            select(bins.records[record + Bins.RANK]);
            if (mode == wanted && mayShow(record)) {
                drawCluster(entry, sink);
            }
        }
    }

    private void select(int nextRank) {
        if (nextRank != rank) {
            rank = nextRank;
            mode = bins.draws.mode(rank);
            cluster.culledSign = bins.draws.culledSign(rank);
            System.arraycopy(bins.draws.matrices, 16 * bins.draws.index(rank), cluster.matrix, 0, 16);
        }
    }

    private boolean mayShow(int record) {
        int[] r = bins.records;
        int left = Math.max((r[record + Bins.LEFT] - tile.x) >> 2, 0);
        int right = Math.min((r[record + Bins.RIGHT] - tile.x) >> 2, tile.quadColumns - 1);
        int top = Math.max((r[record + Bins.TOP] - tile.y) >> 2, 0);
        int bottom = Math.min((r[record + Bins.BOTTOM] - tile.y) >> 2, tile.quadRows - 1);
        float nearness = Float.intBitsToFloat(r[record + Bins.NEARNESS]);
        for (int row = top; row <= bottom; row++) {
            int first = row * Tile.QUADS_PER_ROW;
            if (stages.anyBehind(tile.depth, tile.at(first + left, 0), tile.at(first + right + 1, 0), nearness)) {
                return true;
            }
        }
        return false;
    }

    private void drawCluster(int entry, @Nullable Sink sink) {
        PackedMesh mesh = bins.draws.draw(rank).mesh();
        int index = bins.clusterOf(entry);
        cluster.triangles = mesh.trianglesIn(index);
        mesh.read(
                Attribute.POSITION, 4 * index, Math.ceilDiv(cluster.triangles, PackedMesh.PACKET), cluster.corners, 0);
        stages.project(cluster);
        int firstId = (entry - firstEntry) * PackedMesh.CLUSTER;
        long kept = stages.cull(cluster);
        if (sink == null && kept != 0) {
            kept = stages.fillSmall(cluster, kept, tile, firstId);
        }
        for (; kept != 0; kept &= kept - 1) {
            int t = Long.numberOfTrailingZeros(kept);
            int i = PackedMesh.address(t);
            if (cluster.needsClipping(i)) {
                drawClipped(i, firstId + t, sink);
            } else if (setup.set(
                    tile,
                    cluster.culledSign,
                    cluster.extents[t],
                    cluster.screen,
                    i,
                    i + PackedMesh.CORNER,
                    i + 2 * PackedMesh.CORNER)) {
                emit(firstId + t, sink);
            }
        }
    }

    private void drawClipped(int address, int id, @Nullable Sink sink) {
        int count = clipper.clip(cluster, address);
        for (int i = 2; i < count && clipper.sign != cluster.culledSign; i++) {
            long extent = cluster.extent(clipper.polygon, 0, i - 1, i);
            if (extent >= 0 && setup.set(tile, -clipper.sign, (int) extent, clipper.polygon, 0, i - 1, i)) {
                emit(id, sink);
            }
        }
    }

    private void emit(int id, @Nullable Sink sink) {
        if (sink == null) {
            stages.fill(setup, tile, id);
        } else {
            sink.accept(setup, id);
        }
    }
}
