package io.spanlight.model.load;

import io.spanlight.model.geometry.Runs;
import io.spanlight.render.Instance;
import io.spanlight.render.Mesh;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts a model's instances where its parts meet. That copies meshes, so it waits until someone asks. */
public final class Pieces {
    /** An instance that lies in one part. */
    public record Piece(Instance instance, int part) {}

    private Pieces() {}

    public static List<Piece> of(List<Instance> instances, PartTable table, Arena arena) {
        List<Piece> pieces = new ArrayList<>();
        for (int i = 0; i < instances.size(); i++) {
            Instance instance = instances.get(i);
            if (table.of(i).isConstant()) {
                pieces.add(new Piece(instance, table.of(i).get(0)));
            } else {
                cut(instance, table.of(i), arena, pieces);
            }
        }
        return pieces;
    }

    /** The formats whose meshes hold several parts have neither tangents nor second UVs. */
    private static void cut(Instance instance, Runs parts, Arena arena, List<Piece> pieces) {
        Mesh mesh = instance.mesh();
        int[] numbers = mesh.numbers();
        long[] order = new long[numbers.length];
        Arrays.setAll(order, i -> (long) parts.get(numbers[i]) << 32 | i);
        Arrays.sort(order);
        List<Integer> counts = new ArrayList<>();
        for (int from = 0, to = 1; from < order.length; to++) {
            if (to == order.length || order[to] >> 32 != order[from] >> 32) {
                counts.add(to - from);
                from = to;
            }
        }
        List<Mesh> meshes = counts.size() == 1
                ? List.of(mesh)
                : sorted(mesh, numbers, order)
                        .buildParts(
                                arena, counts.stream().mapToInt(count -> count).toArray());
        int first = 0;
        for (Mesh own : meshes) {
            Instance piece = Instance.of(own).withSurface(instance.surface()).withTransform(instance.transform());
            pieces.add(new Piece(piece, (int) (order[first] >> 32)));
            first += own.primitiveCount();
        }
    }

    private static Mesh.Builder sorted(Mesh mesh, int[] numbers, long[] order) {
        int corners = mesh.topology().corners();
        int[] indices = new int[corners * order.length];
        Arrays.setAll(indices, i -> corners * (int) order[i / corners] + i % corners);
        Mesh.Builder builder = Mesh.builder()
                .topology(mesh.topology())
                .positions(mesh.cornerPositions())
                .indices(indices)
                .numbers(
                        Arrays.stream(order).mapToInt(key -> numbers[(int) key]).toArray());
        float[] normals = mesh.cornerNormals();
        for (float number : normals) {
            // Points and lines without normals are unlit, and would be black with normals of zero.
            if (number != 0) {
                builder.normals(normals);
                break;
            }
        }
        if (mesh.hasUvs()) {
            builder.uvs(mesh.cornerUvs());
        }
        return mesh.hasColors() ? builder.colors(mesh.cornerColors()) : builder;
    }
}
