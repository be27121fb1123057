package io.spanlight.bench.mesa;

import io.spanlight.render.Mesh;
import java.nio.FloatBuffer;
import java.util.HashMap;
import java.util.Map;

/** A mesh whose equal corners are one vertex again, so that OpenGL transforms each only once. */
public final class IndexedMesh {
    /** Floats in a vertex: position, normal, UV. */
    public static final int STRIDE = 8;

    private record Key(float x, float y, float z, float nx, float ny, float nz, float u, float v) {
        static Key of(FloatBuffer vertices, int start) {
            float[] f = new float[STRIDE];
            vertices.get(start, f);
            return new Key(f[0], f[1], f[2], f[3], f[4], f[5], f[6], f[7]);
        }
    }

    public final FloatBuffer vertices;
    public final int[] indices;

    public IndexedMesh(Mesh mesh, boolean withUvs) {
        float[] positions = mesh.cornerPositions();
        float[] normals = mesh.cornerNormals();
        indices = new int[positions.length / 3];
        float[] uvs = withUvs ? mesh.cornerUvs() : new float[2 * indices.length];
        vertices = FloatBuffer.allocate(Math.multiplyExact(STRIDE, indices.length));
        Map<Key, Integer> seen = new HashMap<>();
        for (int corner = 0; corner < indices.length; corner++) {
            int start = vertices.position();
            vertices.put(positions, 3 * corner, 3).put(normals, 3 * corner, 3).put(uvs, 2 * corner, 2);
            Integer earlier = seen.putIfAbsent(Key.of(vertices, start), start / STRIDE);
            indices[corner] = earlier == null ? start / STRIDE : earlier;
            if (earlier != null) {
                vertices.position(start);
            }
        }
        vertices.flip();
    }
}
