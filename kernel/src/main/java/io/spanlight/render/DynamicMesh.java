package io.spanlight.render;

import io.spanlight.internal.mesh.Deformer;
import io.spanlight.internal.value.Check;

/**
 * A mesh whose vertices move, as in a simulation or a skinned character. An update writes into the memory that the mesh
 * has, in a fraction of the time that building takes.
 *
 * {@snippet :
 * DynamicMesh cloth = Mesh.builder().positions(xyz).indices(indices).buildDynamic();
 * Scene scene = Scene.of(Instance.of(cloth.mesh())).withCamera(camera);
 * while (simulate(xyz)) {
 *     cloth.update(VertexBuffer.of(xyz));
 *     renderer.render(scene, frame);
 * }
 * }
 *
 * <p>It is for one thread at a time, and must not be updated while anything draws or reads its mesh. Triangles keep the
 * order that suited their first places, so drawing slows if neighbours drift far apart: then build again. An update drops
 * tangents, and normal maps then follow the UVs.
 */
public final class DynamicMesh {
    private final Deformer deformer;
    private final Mesh mesh;

    /** Copies of what the caller has off the heap. The caller's own arrays are never kept. */
    private final float[] positionScratch;

    private final float[] normalScratch;

    DynamicMesh(Deformer deformer, Topology topology) {
        this.deformer = deformer;
        this.mesh = new Mesh(deformer.built, topology);
        mesh.dynamic = true;
        this.positionScratch = new float[3 * deformer.vertexCount];
        this.normalScratch = new float[3 * deformer.vertexCount];
    }

    /** {@return the mesh, which is the same object after every update, so that scenes need no change} */
    public Mesh mesh() {
        return mesh;
    }

    /**
     * Moves the vertices and computes the triangles' normals. Edges that were sharp when it was built stay so, and the
     * others stay smooth. Points and lines keep their normals.
     *
     * @param positions one for each vertex that it was built with
     * @throws IllegalArgumentException if their number is wrong or one is not finite; the mesh is then as it was
     */
    public void update(VertexBuffer positions) {
        update(positions, VertexBuffer.EMPTY);
    }

    /**
     * Replaces the positions and the normals.
     *
     * @param positions one for each vertex that it was built with
     * @param normals as many, of any length; for triangles, those of zero are computed
     * @throws IllegalArgumentException if their number is wrong, one is not finite, or these are points or lines that were
     *     built without normals; the mesh is then as it was
     */
    public void update(VertexBuffer positions, VertexBuffer normals) {
        Check.open("the mesh", mesh.packed.memory());
        mesh.packed = deformer.update(
                positions.read("positions", 3, positionScratch), normals.read("normals", 3, normalScratch));
    }

    @Override
    public String toString() {
        return "Dynamic" + mesh;
    }
}
