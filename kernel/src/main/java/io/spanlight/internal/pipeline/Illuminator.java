package io.spanlight.internal.pipeline;

import static io.spanlight.internal.fragment.Batch.SLOTS;
import static io.spanlight.internal.fragment.Batch.VERTEX_COLOR;
import static io.spanlight.internal.lighting.Block.COLOR;
import static io.spanlight.internal.lighting.Block.DIFFUSE_SUM;
import static io.spanlight.internal.lighting.Block.NORMAL;
import static io.spanlight.internal.lighting.Block.NO_PLANE;
import static io.spanlight.internal.lighting.Block.ONES;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.POSITION;
import static io.spanlight.internal.lighting.Block.SPECULAR_SUM;
import static io.spanlight.internal.lighting.Block.ZEROS;

import io.spanlight.Material;
import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.fragment.Corners;
import io.spanlight.internal.lighting.BlockShader;
import io.spanlight.internal.lighting.Coefficients;
import io.spanlight.internal.lighting.Occlusion;
import io.spanlight.internal.lighting.Reference;
import io.spanlight.internal.lighting.Tint;
import io.spanlight.internal.mesh.PackedMesh;
import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.shadow.ShadowMaps;

/** Sums the frame's lights, with their shadows, over a block of fragments or over the corners of triangles. */
final class Illuminator implements Occlusion {
    final BlockShader kernel;

    final ShadowMaps.Lookup shadows;

    private final FrameJob job;
    private final Batch batch;
    private final float[] s;
    private final double[] fragment = new double[6];
    private final double[] sums = new double[9];
    private int[] nearTile = {};
    private int nearTileCount;

    Illuminator(FrameJob job, Batch batch) {
        this.job = job;
        this.batch = batch;
        s = batch.s;
        kernel = new BlockShader(s);
        shadows = job.shadows.new Lookup();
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

    /** Lights the batch's POSITION and NORMAL. */
    void illuminate(int n, Material material) {
        illuminate(n, material, true, this);
    }

    void illuminateUnshadowed(int n, Material material) {
        illuminate(n, material, true, Occlusion.NONE);
    }

    /** Only fragments are sure to lie in the tile. */
    private void illuminate(int n, Material material, boolean inTile, Occlusion occlusion) {
        Reference reference = job.reference;
        if (reference != null) {
            illuminate(n, material, reference, occlusion);
        } else if (inTile) {
            kernel.begin(n);
            if (batch.square) {
                // The outer corners of the four corner quads.
                kernel.spanBox(0, 3 * Tile.QUAD + 3, 12 * Tile.QUAD + 12, 15 * Tile.QUAD + 15);
            }
            for (int i = 0; i < nearTileCount; i++) {
                kernel.add(n, nearTile[i], occlusion);
            }
            kernel.end(n);
        } else {
            kernel.begin(n);
            kernel.addAll(n, occlusion);
        }
    }

    private void illuminate(int n, Material material, Reference reference, Occlusion occlusion) {
        kernel.begin(n);
        Coefficients m = kernel.material;
        double[][] visibility = new double[n][reference.count()];
        for (int emitter = 0; emitter < reference.count(); emitter++) {
            int plane = occlusion.visibility(emitter, n);
            for (int i = 0; i < n; i++) {
                visibility[i][emitter] = s[plane + i];
            }
        }
        for (int i = 0; i < n; i++) {
            for (int axis = 0; axis < 3; axis++) {
                fragment[axis] = s[POSITION + axis * PLANE + i];
                fragment[3 + axis] = s[NORMAL + axis * PLANE + i];
            }
            reference.illuminate(fragment, material.shininess(), visibility[i], sums);
            add(m.diffuseSum() + i, m.kd, Reference.DIFFUSE);
            add(m.specularSum() + i, m.ks, Reference.SPECULAR);
            add(m.ambientSum() + i, m.ka, Reference.AMBIENT);
        }
    }

    private void add(int at, Tint coefficient, int term) {
        s[at] = (float) (s[at] + coefficient.r * sums[term]);
        s[at + PLANE] = (float) (s[at + PLANE] + coefficient.g * sums[term + 1]);
        s[at + 2 * PLANE] = (float) (s[at + 2 * PLANE] + coefficient.b * sums[term + 2]);
    }

    @Override
    public int visibility(int emitter, int n) {
        if (!job.shadows.shadows(emitter)) {
            return ONES;
        }
        return shadows.visibility(job.stages.shadows, batch, n, kernel.box(n), emitter, job.lights.emitter(emitter));
    }

    /** Fills the corners' sums of light, with any vertex colours multiplied in. */
    void illuminateCorners(Corners corners, Material material, boolean colored) {
        float[] c = corners.c;
        boolean diffuse = kernel.material.kdPlanes != NO_PLANE;
        boolean specular = kernel.material.ksPlanes != NO_PLANE;
        for (int first = 0; first < corners.packets; first += SLOTS) {
            int packets = Math.min(SLOTS, corners.packets - first);
            int n = packets * PackedMesh.PACKET;
            int at = first * PackedMesh.PACKET_FLOATS;
            for (int corner = 0; corner < 3; corner++) {
                if (corner == 0 || !job.flat) {
                    float b1 = job.flat ? 1 / 3f : corner & 1;
                    float b2 = job.flat ? 1 / 3f : corner >> 1;
                    job.stages.fragments.pick(c, Corners.POSITIONS + at, n, b1, b2, s, POSITION);
                    job.stages.fragments.pick(c, Corners.NORMALS + at, n, b1, b2, s, NORMAL);
                    illuminate(n, material, false, this);
                    if (colored) {
                        job.stages.fragments.pick(c, Corners.COLORS + at, n, b1, b2, s, VERTEX_COLOR);
                        job.stages.lighting.multiplyAdd(s, n, DIFFUSE_SUM, DIFFUSE_SUM, VERTEX_COLOR, ZEROS);
                    }
                }
                int to = at + corner * PackedMesh.CORNER;
                store(COLOR, packets, c, Corners.LIT + to);
                store(DIFFUSE_SUM, diffuse ? packets : 0, c, Corners.DIFFUSE + to);
                store(SPECULAR_SUM, specular ? packets : 0, c, Corners.SPECULAR + to);
            }
        }
        job.stages.fragments.edges(c, corners.triangles(), Corners.LIT);
        job.stages.fragments.edges(c, diffuse ? corners.triangles() : 0, Corners.DIFFUSE);
        job.stages.fragments.edges(c, specular ? corners.triangles() : 0, Corners.SPECULAR);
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
