package io.spanlight.scenefile.keys;

import io.spanlight.input.InputException;
import io.spanlight.input.json.Json;
import io.spanlight.render.Mesh;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads {@code lightMapUvs}: a run of triangles in a file of little-endian floats, with nine for each as {@link
 * Mesh#withLightMapUvs} takes them.
 */
final class LightUvKeys {
    static final KeyTable<LightUvKeys> TABLE = new KeyTable<LightUvKeys>()
            .required("file", (u, v) -> u.floats = u.assets.floats(v))
            .optional("first", (u, v) -> u.next = v.wholeBetween(0, Integer.MAX_VALUE))
            .required("triangles", (u, v) -> u.triangles = v.wholeBetween(0, Integer.MAX_VALUE));

    private final Assets assets;
    private FloatBuffer floats = FloatBuffer.allocate(0);
    private int next;
    private int triangles;

    private LightUvKeys(Assets assets) {
        this.assets = assets;
    }

    /** For an object of so many triangles. */
    static LightUvKeys read(Json json, long expected, Assets assets) throws InputException {
        LightUvKeys keys = TABLE.read(json, new LightUvKeys(assets));
        if (keys.triangles != expected) {
            throw json.error("these are for " + keys.triangles + " triangles, but the object has " + expected
                    + "; bake the scene again");
        } else if (9 * (keys.next + expected) > keys.floats.limit()) {
            throw json.get("file").error("the file ends before these triangles do");
        }
        return keys;
    }

    /** Gives a mesh the next triangles' UVs. */
    Mesh apply(Mesh mesh) {
        if (mesh.triangleCount() == 0) {
            return mesh;
        }
        float[] uvs = new float[9 * mesh.triangleCount()];
        for (int triangle : order(mesh)) {
            floats.get(9 * next++, uvs, 9 * triangle, 9);
        }
        return mesh.withLightMapUvs(uvs);
    }

    /** The triangles in the file's order: by number and then by position, since a mesh's own may change. */
    static List<Integer> order(Mesh mesh) {
        int[] numbers = mesh.numbers();
        float[] p = mesh.cornerPositions();
        return IntStream.range(0, mesh.triangleCount())
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(t -> numbers[t])
                        .thenComparing((a, b) -> Arrays.compare(p, 9 * a, 9 * a + 9, p, 9 * b, 9 * b + 9)))
                .toList();
    }
}
