package io.spanlight.cli;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;

/** One ribbed ring in the common formats. It has smooth and sharp edges, and triangles both large and small. */
final class SampleModels {
    private static final int AROUND = 96;
    private static final int ACROSS = 40;
    private static final int VERTICES = AROUND * ACROSS;

    private final float[] positions = new float[3 * VERTICES];
    private final int[] indices = new int[6 * VERTICES];

    private SampleModels() {
        for (int vertex = 0; vertex < VERTICES; vertex++) {
            int i = vertex / ACROSS;
            int j = vertex % ACROSS;
            double u = 2 * Math.PI * Math.pow((double) i / AROUND, 2);
            double v = 2 * Math.PI * j / ACROSS;
            double tube = i % 16 < 4 ? 0.45 : 0.35;
            positions[3 * vertex] = (float) ((1 + tube * Math.cos(v)) * Math.cos(u));
            positions[3 * vertex + 1] = (float) ((1 + tube * Math.cos(v)) * Math.sin(u));
            positions[3 * vertex + 2] = (float) (tube * Math.sin(v));
            int above = i * ACROSS + (j + 1) % ACROSS;
            int next = (vertex + ACROSS) % VERTICES;
            int opposite = (above + ACROSS) % VERTICES;
            System.arraycopy(new int[] {vertex, next, opposite, vertex, opposite, above}, 0, indices, 6 * vertex, 6);
        }
    }

    /** The bytes of each file, by its name. */
    static Map<String, byte[]> all() {
        SampleModels ring = new SampleModels();
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put("ring.stl", ring.stl());
        files.put("ring.obj", ring.obj());
        files.put("ring.gltf", ring.gltf());
        return files;
    }

    private byte[] stl() {
        int triangles = indices.length / 3;
        ByteBuffer out = ByteBuffer.allocate(84 + 50 * triangles).order(ByteOrder.LITTLE_ENDIAN);
        out.putInt(80, triangles);
        for (int corner = 0; corner < indices.length; corner++) {
            out.position(96 + 50 * (corner / 3) + 12 * (corner % 3));
            out.asFloatBuffer().put(positions, 3 * indices[corner], 3);
        }
        return out.array();
    }

    private byte[] obj() {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < positions.length; i++) {
            text.append(i % 3 == 0 ? "\nv " : " ").append(positions[i]);
        }
        for (int i = 0; i < indices.length; i++) {
            text.append(i % 3 == 0 ? "\nf " : " ").append(indices[i] + 1);
        }
        return text.toString().getBytes(StandardCharsets.US_ASCII);
    }

    private byte[] gltf() {
        ByteBuffer data =
                ByteBuffer.allocate(4 * (positions.length + indices.length)).order(ByteOrder.LITTLE_ENDIAN);
        data.asFloatBuffer().put(positions);
        data.asIntBuffer().put(positions.length, indices);
        String encoded = Base64.getEncoder().encodeToString(data.array());
        return """
            {"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}], "materials": [{}],
             "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1, "material": 0}]}],
             "accessors": [{"bufferView": 0, "componentType": 5126, "count": %s, "type": "VEC3"},
                           {"bufferView": 0, "byteOffset": %s, "componentType": 5125, "count": %s, "type": "SCALAR"}],
             "bufferViews": [{"buffer": 0, "byteLength": %4$s}],
             "buffers": [{"byteLength": %4$s, "uri": "data:application/gltf-buffer;base64,%5$s"}]}
            """.formatted(VERTICES, 4 * positions.length, indices.length, data.capacity(), encoded)
                .getBytes(StandardCharsets.US_ASCII);
    }
}
