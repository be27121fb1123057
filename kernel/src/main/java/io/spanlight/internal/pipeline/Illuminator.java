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
import io.spanlight.internal.fragment.CornerStages;
import io.spanlight.internal.fragment.Corners;
import io.spanlight.internal.lighting.BlockShader;
import io.spanlight.internal.lighting.Coefficients;
import io.spanlight.internal.lighting.Emitter;
import io.spanlight.internal.lighting.Occlusion;
import io.spanlight.internal.lighting.Reference;
import io.spanlight.internal.mesh.PackedMesh;
import io.spanlight.internal.program.Binding;
import io.spanlight.internal.program.FormulaReference;
import io.spanlight.internal.program.FormulaShader;
import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.shadow.ShadowLookup;
import io.spanlight.internal.stage.Floats;
import org.jspecify.annotations.Nullable;

/** Sums the frame's lights, with their shadows, over a block of fragments or over the corners of triangles. */
final class Illuminator implements Occlusion {
    final BlockShader kernel;

    final ShadowLookup shadows;

    final FormulaShader formulas;
    private final FrameJob job;
    private final Stages stages;
    private final Batch batch;
    private final Floats s;
    private final double[] fragment = new double[6];
    private final double[] sums = new double[Reference.SUMS];
    private int[] nearTile = {};
    private int nearTileCount;
    private @Nullable ShadowRays shadowRays;

    Illuminator(FrameJob job, Stages stages, Batch batch) {
        this.stages = stages;
        this.job = job;
        this.batch = batch;
        s = batch.s;
        kernel = new BlockShader(s);
        formulas = new FormulaShader(s, kernel, stages.lighting);
        shadows = new ShadowLookup(job.shadows, batch);
    }

    void reserve() {
        kernel.use(stages.lighting.get(), job.lights);
        if (nearTile.length < job.lights.count()) {
            nearTile = new int[job.lights.count()];
        }
    }

    void enter(Tile tile) {
        kernel.use(stages.lighting.get(), job.lights);
        nearTileCount = job.footprints.select(tile, nearTile);
    }

    /** Lights the batch's POSITION and NORMAL. */
    void illuminate(int n, Material material) {
        illuminate(n, material, true, this);
    }

    void illuminateUnshadowed(int n, Material material) {
        illuminate(n, material, true, Occlusion.NONE);
    }

    /** The same by a formula, which leaves its lobes in their planes. */
    void illuminate(int n, Binding binding) {
        kernel.beginFormula(n, batch.hits);
        formulas.binding = binding;
        if (job.reference != null && !batch.hits) {
            FormulaReference.illuminate(n, s, binding, job.reference, this);
            return;
        }
        spanBox();
        formulas.prelude(n);
        for (int i = 0; i < (batch.hits ? job.lights.count() : nearTileCount); i++) {
            int index = batch.hits ? i : nearTile[i];
            formulas.add(n, index, job.lights.emitter(index), this);
        }
    }

    private void spanBox() {
        if (batch.square) {
            // The outer corners of the four corner stamps.
            kernel.spanBox(0, 3 * Tile.STAMP + 3, 12 * Tile.STAMP + 12, 15 * Tile.STAMP + 15);
        }
    }

    /** Only fragments are sure to lie in the tile. */
    private void illuminate(int n, Material material, boolean inTile, Occlusion occlusion) {
        Reference reference = job.reference;
        if (reference != null) {
            illuminate(n, material, reference, occlusion);
        } else if (inTile) {
            kernel.begin(n);
            spanBox();
            for (int i = 0; i < nearTileCount; i++) {
                kernel.add(n, nearTile[i], occlusion);
            }
        } else {
            kernel.begin(n);
            kernel.addAll(n, occlusion);
        }
    }

    private void illuminate(int n, Material material, Reference reference, Occlusion occlusion) {
        kernel.begin(n);
        Coefficients m = kernel.material;
        double[][] visibility = reference.visibility(n, s, occlusion);
        for (int i = 0; i < n; i++) {
            for (int axis = 0; axis < 3; axis++) {
                fragment[axis] = s.get(POSITION + axis * PLANE + i);
                fragment[3 + axis] = s.get(NORMAL + axis * PLANE + i);
            }
            reference.illuminate(fragment, material.shininess(), visibility[i], sums);
            add(m.diffuseSum() + i, Coefficients.DIFFUSE, Reference.DIFFUSE);
            add(m.specularSum() + i, Coefficients.SPECULAR, Reference.SPECULAR);
            add(m.ambientSum() + i, Coefficients.AMBIENT, Reference.AMBIENT);
        }
    }

    private void add(int at, int coefficient, int term) {
        for (int channel = 0; channel < 3; channel++) {
            double added = kernel.material.uniforms[coefficient + channel] * sums[term + channel];
            s.set(at + channel * PLANE, (float) (s.get(at + channel * PLANE) + added));
        }
    }

    ShadowRays shadowRays() {
        if (shadowRays == null) {
            shadowRays = new ShadowRays(job, stages, batch);
        }
        return shadowRays;
    }

    @Override
    public int visibility(int emitter, int n) {
        if (job.traces) {
            Emitter light = job.lights.emitter(emitter);
            boolean casts = job.paths || job.lighting.lights().get(light.source).shadow();
            return casts && !shadowRays().isInTheClear(shadows.draw, kernel.box(n), light)
                    ? shadowRays().visibility(light, n)
                    : ONES;
        }
        if (!job.shadows.shadows(emitter)) {
            return ONES;
        }
        return shadows.visibility(stages.shadows.get(), n, kernel.box(n), emitter, job.lights.emitter(emitter));
    }

    /** Fills the corners' sums of light, with any vertex colours multiplied in. */
    void illuminateCorners(Corners corners, Material material, boolean colored) {
        CornerStages onCorners = stages.corners.get();
        Floats c = corners.c;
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
                    onCorners.pick(n, c, Corners.POSITIONS + at, b1, b2, s, POSITION);
                    onCorners.pick(n, c, Corners.NORMALS + at, b1, b2, s, NORMAL);
                    illuminate(n, material, false, this);
                    if (colored) {
                        onCorners.pick(n, c, Corners.COLORS + at, b1, b2, s, VERTEX_COLOR);
                        stages.lighting.get().multiplyAdd(n, s, DIFFUSE_SUM, DIFFUSE_SUM, VERTEX_COLOR, ZEROS);
                    }
                }
                int to = at + corner * PackedMesh.CORNER;
                store(COLOR, packets, c, Corners.LIT + to);
                store(DIFFUSE_SUM, diffuse ? packets : 0, c, Corners.DIFFUSE + to);
                store(SPECULAR_SUM, specular ? packets : 0, c, Corners.SPECULAR + to);
            }
        }
        onCorners.edges(corners.triangles(), c, Corners.LIT);
        onCorners.edges(diffuse ? corners.triangles() : 0, c, Corners.DIFFUSE);
        onCorners.edges(specular ? corners.triangles() : 0, c, Corners.SPECULAR);
    }

    private void store(int planes, int packets, Floats c, int at) {
        for (int packet = 0; packet < packets; packet++) {
            for (int axis = 0; axis < 3; axis++) {
                int to = at + packet * PackedMesh.PACKET_FLOATS + axis * PackedMesh.PACKET;
                s.copy(planes + axis * PLANE + packet * PackedMesh.PACKET, c, to, PackedMesh.PACKET);
            }
        }
    }
}
