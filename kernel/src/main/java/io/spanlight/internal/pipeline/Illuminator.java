package io.spanlight.internal.pipeline;

import static io.spanlight.internal.fragment.Batch.SLOTS;
import static io.spanlight.internal.fragment.Batch.VERTEX_COLOR;
import static io.spanlight.internal.lighting.Block.AMBIENT_SUM;
import static io.spanlight.internal.lighting.Block.DIFFUSE_SUM;
import static io.spanlight.internal.lighting.Block.NORMAL;
import static io.spanlight.internal.lighting.Block.ONES;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.POSITION;
import static io.spanlight.internal.lighting.Block.SPECULAR_SUM;

import io.spanlight.Material;
import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.fragment.Corners;
import io.spanlight.internal.lighting.BlockShader;
import io.spanlight.internal.lighting.Occlusion;
import io.spanlight.internal.lighting.Reference;
import io.spanlight.internal.mesh.PackedMesh;
import io.spanlight.internal.raster.Tile;

/** Sums the frame's lights, with their shadows, over a block of fragments or over the corners of triangles. */
final class Illuminator implements Occlusion {
    final BlockShader kernel;

    /** The planes of the normal along which shadow lookups are lifted. */
    int liftNormals = NORMAL;

    boolean shadowed = true;

    private final FrameJob job;
    private final Batch batch;
    private final float[] s;
    private final double[] sums = new double[9];
    private int[] nearTile = {};
    private int nearTileCount;

    Illuminator(FrameJob job, Batch batch) {
        this.job = job;
        this.batch = batch;
        s = batch.s;
        kernel = new BlockShader(s);
    }

    void reserve() {
        if (nearTile.length < job.lights.count()) {
            nearTile = new int[job.lights.count()];
        }
    }

    void enter(Tile tile) {
        kernel.use(job.stages.lighting, job.lights);
        nearTileCount = job.footprints.select(tile, nearTile);
    }

    /** Lights POSITION and NORMAL. Only fragments are sure to lie in the tile. */
    void illuminate(int n, Material material, boolean inTile) {
        Reference reference = job.reference;
        if (reference != null) {
            illuminate(n, material, reference);
        } else if (inTile) {
            kernel.begin(n);
            for (int i = 0; i < nearTileCount; i++) {
                kernel.add(n, nearTile[i], this);
            }
        } else {
            kernel.illuminate(n, this);
        }
    }

    private void illuminate(int n, Material material, Reference reference) {
        kernel.begin(n);
        double[][] visibility = new double[n][reference.count()];
        for (int emitter = 0; emitter < reference.count(); emitter++) {
            int plane = visibility(emitter, n);
            for (int i = 0; i < n; i++) {
                visibility[i][emitter] = s[plane + i];
            }
        }
        for (int i = 0; i < n; i++) {
            reference.illuminate(s, i, material.shininess(), visibility[i], sums);
            for (int c = 0; c < 3; c++) {
                s[DIFFUSE_SUM + c * PLANE + i] = (float) sums[Reference.DIFFUSE + c];
                s[SPECULAR_SUM + c * PLANE + i] = (float) sums[Reference.SPECULAR + c];
                s[AMBIENT_SUM + c * PLANE + i] = (float) sums[Reference.AMBIENT + c];
            }
        }
    }

    @Override
    public int visibility(int emitter, int n) {
        if (!shadowed || !job.shadows.shadows(emitter)) {
            return ONES;
        }
        return job.shadows.visibility(
                job.stages.shadows, batch, n, kernel.box(n), emitter, job.lights.emitter(emitter), liftNormals);
    }

    /** Fills the corners' sums of light, with the scene's ambient light and any vertex colours in them. */
    void illuminateCorners(Corners corners, Material material, boolean colored) {
        for (int first = 0; first < corners.packets; first += SLOTS) {
            int packets = Math.min(SLOTS, corners.packets - first);
            int n = packets * PackedMesh.PACKET;
            for (int corner = 0; corner < 3; corner++) {
                int at = first * PackedMesh.PACKET_FLOATS + corner * PackedMesh.CORNER;
                if (corner == 0 || !job.flat) {
                    load(corners.c, Corners.POSITIONS + at, packets, POSITION);
                    load(corners.c, Corners.NORMALS + at, packets, NORMAL);
                    illuminate(n, material, false);
                    kernel.addSceneAmbient(n);
                    if (colored) {
                        load(corners.c, Corners.COLORS + at, packets, VERTEX_COLOR);
                        job.stages.lighting.multiply(s, n, DIFFUSE_SUM, VERTEX_COLOR);
                        job.stages.lighting.multiply(
                                s, n, AMBIENT_SUM, material.ambientFollowsDiffuse() ? VERTEX_COLOR : ONES);
                    }
                }
                store(DIFFUSE_SUM, packets, corners.c, Corners.DIFFUSE + at);
                store(SPECULAR_SUM, packets, corners.c, Corners.SPECULAR + at);
                store(AMBIENT_SUM, packets, corners.c, Corners.AMBIENT + at);
            }
        }
    }

    /** From one corner of each packet to planes; with flat shading, from the mean of the three. */
    private void load(float[] c, int at, int packets, int planes) {
        for (int packet = 0; packet < packets; packet++) {
            for (int axis = 0; axis < 3; axis++) {
                int from = at + packet * PackedMesh.PACKET_FLOATS + axis * PackedMesh.PACKET;
                int to = planes + axis * PLANE + packet * PackedMesh.PACKET;
                if (job.flat) {
                    for (int i = 0; i < PackedMesh.PACKET; i++) {
                        s[to + i] =
                                (c[from + i] + c[from + PackedMesh.CORNER + i] + c[from + 2 * PackedMesh.CORNER + i])
                                        * (1 / 3f);
                    }
                } else {
                    System.arraycopy(c, from, s, to, PackedMesh.PACKET);
                }
            }
        }
    }

    private void store(int planes, int packets, float[] c, int at) {
        for (int packet = 0; packet < packets; packet++) {
            for (int axis = 0; axis < 3; axis++) {
                int to = at + packet * PackedMesh.PACKET_FLOATS + axis * PackedMesh.PACKET;
                System.arraycopy(s, planes + axis * PLANE + packet * PackedMesh.PACKET, c, to, PackedMesh.PACKET);
            }
        }
    }
}
