package io.spanlight.internal.raster;

import io.spanlight.internal.mesh.Attribute;
import io.spanlight.internal.mesh.PackedMesh;
import org.jspecify.annotations.Nullable;

/** Walks one tile's bin: skips hidden meshlets, projects the rest, and sets up their triangles. One for each thread. */
public final class Rasterizer {
    /** Takes the triangles that cannot simply be written to the depth buffer. */
    public interface Sink {
        void accept(TriangleSetup triangle, int id);
    }

    public final Tile tile = new Tile();

    private final ProjectedMeshlet meshlet = new ProjectedMeshlet();
    private final TriangleSetup setup = new TriangleSetup();
    private final Clipper clipper = new Clipper();

    private final Bins bins;
    private RasterStages stages = RasterStages.FAMILY.scalar();
    private int firstEntry;
    private int endEntry;
    private int rank;
    private int culledSign;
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
        meshlet.moveTo(view, tile);
        rank = -1;
        return firstEntry < endEntry;
    }

    /** The number of meshlets in the bin. */
    public int entries() {
        return endEntry - firstEntry;
    }

    /** The index in the frame of the draw at a place in the bin. */
    public int drawOf(int place) {
        return bins.drawOf(firstEntry + place);
    }

    /** The meshlet, within its mesh, at a place in the bin. */
    public int meshletOf(int place) {
        return bins.meshletOf(firstEntry + place);
    }

    /** Rasterizes the draws of one mode: into the tile, or into a sink if there is one. */
    public void draw(Draw.Mode wanted, @Nullable Sink sink) {
        for (int entry = firstEntry; entry < endEntry; entry++) {
            int record = bins.entries[entry];
            select(bins.records[record + Bins.RANK]);
            if (mode == wanted && mayShow(record)) {
                drawMeshlet(entry, sink);
            }
        }
    }

    private void select(int nextRank) {
        if (nextRank != rank) {
            rank = nextRank;
            mode = bins.draws.mode(rank);
            culledSign = bins.draws.culledSign(rank);
            meshlet.grid[ProjectedMeshlet.CULLED_SIGN] = culledSign;
            setup.backSign = bins.draws.backSign(rank);
            meshlet.grid[ProjectedMeshlet.BACK_SIGN] = setup.backSign;
            System.arraycopy(bins.draws.matrices, 16 * bins.draws.index(rank), meshlet.matrix, 0, 16);
        }
    }

    private boolean mayShow(int record) {
        int[] r = bins.records;
        int left = Math.max((r[record + Bins.LEFT] - tile.x) >> 2, 0);
        int right = Math.min((r[record + Bins.RIGHT] - tile.x) >> 2, tile.stampColumns - 1);
        int top = Math.max((r[record + Bins.TOP] - tile.y) >> 2, 0);
        int bottom = Math.min((r[record + Bins.BOTTOM] - tile.y) >> 2, tile.stampRows - 1);
        float reversedDepth = Float.intBitsToFloat(r[record + Bins.DEPTH]);
        int from = tile.at(top * Tile.STAMPS_PER_ROW + left, 0);
        int length = tile.at(right + 1 - left, 0);
        int stride = tile.at(Tile.STAMPS_PER_ROW, 0);
        return length > 0 && stages.anyBehind(bottom + 1 - top, tile.depth, from, length, stride, reversedDepth) != 0;
    }

    private void drawMeshlet(int entry, @Nullable Sink sink) {
        Draw draw = bins.draws.draw(rank);
        PackedMesh mesh = draw.mesh();
        int index = bins.meshletOf(entry);
        meshlet.triangles = mesh.trianglesIn(index);
        int packets = Math.ceilDiv(meshlet.triangles, PackedMesh.PACKET);
        mesh.read(Attribute.POSITION, 4 * index, packets, meshlet.corners, 0);
        if (draw.isWidened()) {
            stages.aim(packets * PackedMesh.PACKET, meshlet.corners, draw.ribbons().uniforms, draw.ribbons().nearW);
            stages.widen(packets * PackedMesh.PACKET, meshlet.corners, draw.ribbons().uniforms);
        }
        stages.project(
                packets * PackedMesh.CORNER,
                meshlet.corners,
                meshlet.matrix,
                meshlet.nearest,
                meshlet.grid,
                meshlet.screen);
        int firstId = (entry - firstEntry) * PackedMesh.MESHLET;
        long kept = stages.cull(meshlet.triangles, meshlet.screen, meshlet.grid, meshlet.extents);
        if (sink == null && kept != 0) {
            kept &= ~drawSmall(kept, firstId);
        }
        for (; kept != 0; kept &= kept - 1) {
            int t = Long.numberOfTrailingZeros(kept);
            int i = PackedMesh.address(t);
            if (meshlet.needsClipping(i)) {
                drawClipped(i, firstId + t, sink);
            } else if (setup.set(
                    tile,
                    culledSign,
                    meshlet.extents[t],
                    meshlet.screen,
                    i,
                    i + PackedMesh.CORNER,
                    i + 2 * PackedMesh.CORNER)) {
                emit(firstId + t, sink);
            }
        }
    }

    /** Returns those of the kept triangles that were small. */
    private long drawSmall(long kept, int firstId) {
        int[] setUp = meshlet.smallTriangles;
        long small = stages.setUpSmall(meshlet.triangles, kept, meshlet.screen, meshlet.grid, setUp);
        int n = Long.bitCount(small);
        if (tile.samples == 1) {
            stages.fillPixels(n, small, setUp, meshlet.extents, firstId, tile.depth, tile.ids);
        } else {
            stages.fillSamples(n, small, setUp, meshlet.extents, firstId, tile.depth, tile.ids, tile.grid >> 1);
        }
        return small;
    }

    private void drawClipped(int address, int id, @Nullable Sink sink) {
        int count = clipper.clip(meshlet, address);
        for (int i = 2; i < count && clipper.sign != culledSign; i++) {
            long extent = meshlet.extent(clipper.polygon, 0, i - 1, i);
            if (extent >= 0 && setup.set(tile, -clipper.sign, (int) extent, clipper.polygon, 0, i - 1, i)) {
                emit(id, sink);
            }
        }
    }

    private void emit(int id, @Nullable Sink sink) {
        if (sink == null) {
            stages.fill(setup.runCount, setup.runs, setup.edges, setup.plane, tile.samples, id, tile.depth, tile.ids);
        } else {
            sink.accept(setup, id);
        }
    }
}
