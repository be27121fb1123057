package io.spanlight.model.geometry;

import io.spanlight.Vec3;
import io.spanlight.render.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Turns corners, each with its own choice of position, normal and so on, into a mesh's shared
 * vertices. The work follows the triangles, not the number of positions they could have used.
 */
public final class MeshAssembler {
    /**
     * How many vertices at one position a corner is compared with. A vertex that is made twice costs
     * only memory, while searching them all would be quadratic at the hub of a fan.
     */
    private static final int SEARCH_DEPTH = 8;

    /** Beyond this many times its size from zero, floats would start to cost a model its detail. */
    private static final double FAR = 32;

    /** A mesh that is ready to build, and the point that its positions are measured from. */
    public record Assembly(Mesh.Builder mesh, Vec3 origin) {}

    /** For each position, one more than its latest vertex. All zero between runs. */
    private int[] latest = new int[0];

    /** Starts one mesh with the runs of triangles, one after another. */
    public Assembly assemble(Vertices vertices, List<Triangles> runs) {
        if (latest.length < vertices.count) {
            latest = new int[Math.max(vertices.count, IntList.grown(latest.length))];
        }
        int cornerCount = 0;
        for (Triangles triangles : runs) {
            cornerCount += triangles.corners.size();
        }
        int[] indices = new int[cornerCount];
        int[] numbers = new int[cornerCount / 3];
        List<Run> shared = new ArrayList<>();
        int vertexCount = 0;
        int at = 0;
        for (Triangles triangles : runs) {
            Run run = new Run(triangles.faces, vertexCount, Math.min(vertices.count, triangles.corners.size()));
            run.share(triangles.corners, indices, at);
            triangles.number(numbers, at / 3);
            shared.add(run);
            at += triangles.corners.size();
            vertexCount += run.corners.size();
        }
        double[] origin = origin(vertices.positions, shared);
        float[] positions = floats(vertexCount, 3);
        for (Run run : shared) {
            run.place(vertices.positions, origin, positions);
        }
        Map<Channel, float[]> channels = new EnumMap<>(Channel.class);
        for (Map.Entry<Channel, Values> entry : vertices.channels.entrySet()) {
            Channel channel = entry.getKey();
            float[] values = floats(vertexCount, channel.width);
            for (Run run : shared) {
                run.gather(channel, entry.getValue(), vertices.numberedAsPositions.contains(channel), values);
            }
            channels.put(channel, values);
        }
        float[] normals = channels.get(Channel.NORMAL);
        if (normals != null) {
            positions = turnNormals(Orientation.mend(positions, normals, indices), positions, channels, indices);
        }
        Mesh.Builder mesh = Mesh.builder().positions(positions).indices(indices).numbers(numbers);
        for (Map.Entry<Channel, float[]> entry : channels.entrySet()) {
            attach(mesh, entry.getKey(), entry.getValue());
        }
        return new Assembly(mesh, new Vec3(origin[0], origin[1], origin[2]));
    }

    static Mesh.Builder attach(Mesh.Builder mesh, Channel channel, float[] values) {
        return switch (channel) {
            case NORMAL -> mesh.normals(values);
            case UV -> mesh.uvs(values);
            case SECOND_UV -> mesh.secondUvs(values);
            case COLOR -> mesh.colors(values);
            case TANGENT -> mesh.tangents(values);
        };
    }

    /** Gives some triangles copies of their vertices, with the normals turned round. Returns all the positions. */
    private static float[] turnNormals(
            BitSet triangles, float[] positions, Map<Channel, float[]> channels, int[] indices) {
        if (triangles.isEmpty()) {
            return positions;
        }
        int count = positions.length / 3;
        int[] copyOf = new int[count];
        IntList originals = new IntList();
        for (int t = triangles.nextSetBit(0); t >= 0; t = triangles.nextSetBit(t + 1)) {
            for (int corner = 3 * t; corner < 3 * t + 3; corner++) {
                if (copyOf[indices[corner]] == 0) {
                    copyOf[indices[corner]] = count + originals.size();
                    originals.add(indices[corner]);
                }
                indices[corner] = copyOf[indices[corner]];
            }
        }
        // A tangent's sign turns with the normal, so that the bitangent stays.
        channels.replaceAll((channel, values) -> withCopies(
                values,
                channel.width,
                originals,
                channel == Channel.NORMAL ? 0 : channel == Channel.TANGENT ? 3 : channel.width));
        return withCopies(positions, 3, originals, 3);
    }

    /** Appends copies of tuples, with the components from {@code negatedFrom} negated. */
    private static float[] withCopies(float[] values, int width, IntList originals, int negatedFrom) {
        float[] all = floats(values.length / width + originals.size(), width);
        System.arraycopy(values, 0, all, 0, values.length);
        for (int i = 0; i < originals.size() * width; i++) {
            float value = values[originals.get(i / width) * width + i % width];
            all[values.length + i] = i % width < negatedFrom ? value : -value;
        }
        return all;
    }

    private static double[] origin(Values positions, List<Run> runs) {
        double[] min = {Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE};
        double[] max = {-Double.MAX_VALUE, -Double.MAX_VALUE, -Double.MAX_VALUE};
        for (Run run : runs) {
            for (int vertex = 0; vertex < run.corners.size(); vertex++) {
                run.enclose(positions, vertex, min, max);
            }
        }
        return origin(min, max);
    }

    /** Zero, unless the vertices in a box are close together and far from it. */
    static double[] origin(double[] min, double[] max) {
        double[] center = new double[3];
        double size = 0;
        double distance = 0;
        for (int axis = 0; axis < 3; axis++) {
            center[axis] = (min[axis] + max[axis]) / 2;
            size = Math.max(size, max[axis] - min[axis]);
            distance = Math.max(distance, Math.abs(center[axis]));
        }
        return distance > FAR * size ? center : new double[3];
    }

    static void copy(Channel channel, Values values, int index, float[] out, int at) {
        boolean usable = index >= 0;
        for (int c = 0; usable && c < channel.width; c++) {
            out[at + c] = (float) values.get(index, c);
            usable = Float.isFinite(out[at + c]);
        }
        if (!usable) {
            Arrays.fill(out, at, at + channel.width, channel.fallback);
        }
    }

    static float[] floats(int count, int width) {
        return new float[(int) Math.min((long) count * width, Integer.MAX_VALUE)];
    }

    private static int index(IntList chosen, int corner) {
        return corner < chosen.size() ? chosen.get(corner) : -1;
    }

    /** The vertices of one run of triangles. */
    private final class Run {
        /** For each vertex, the first corner that has it. */
        final IntList corners;

        /** For each vertex, the one before it at the same position, or -1. */
        private final IntList earlier;

        private final Faces faces;
        private final int firstVertex;
        private final IntList[] channels;

        Run(Faces faces, int firstVertex, int expected) {
            this.corners = new IntList(expected);
            this.earlier = new IntList(expected);
            this.faces = faces;
            this.firstVertex = firstVertex;
            this.channels = faces.indices.values().toArray(new IntList[0]);
        }

        void share(IntList triangleCorners, int[] indices, int at) {
            for (int i = 0; i < triangleCorners.size(); i++) {
                indices[at + i] = firstVertex + vertex(triangleCorners.get(i));
            }
            for (int vertex = 0; vertex < corners.size(); vertex++) {
                latest[faces.corners.get(corners.get(vertex))] = 0;
            }
        }

        void place(Values positions, double[] origin, float[] out) {
            for (int vertex = 0; vertex < corners.size(); vertex++) {
                place(positions, origin, vertex, out);
            }
        }

        void gather(Channel channel, Values values, boolean byPosition, float[] out) {
            IntList chosen = byPosition ? faces.corners : faces.indices.getOrDefault(channel, new IntList());
            for (int vertex = 0; vertex < corners.size(); vertex++) {
                copy(channel, values, index(chosen, corners.get(vertex)), out, (firstVertex + vertex) * channel.width);
            }
        }

        void enclose(Values positions, int vertex, double[] min, double[] max) {
            int position = faces.corners.get(corners.get(vertex));
            for (int axis = 0; axis < 3; axis++) {
                double value = positions.get(position, axis);
                min[axis] = Math.min(min[axis], value);
                max[axis] = Math.max(max[axis], value);
            }
        }

        /** A method for each vertex is compiled long before the loop around it would be. */
        private void place(Values positions, double[] origin, int vertex, float[] out) {
            int position = faces.corners.get(corners.get(vertex));
            for (int axis = 0; axis < 3; axis++) {
                out[3 * (firstVertex + vertex) + axis] = (float) (positions.get(position, axis) - origin[axis]);
            }
        }

        private int vertex(int corner) {
            int position = faces.corners.get(corner);
            int vertex = latest[position] - 1;
            for (int depth = 0; vertex >= 0 && depth < SEARCH_DEPTH; depth++) {
                if (channels.length == 0 || agree(corner, corners.get(vertex))) {
                    return vertex;
                }
                vertex = earlier.get(vertex);
            }
            earlier.add(latest[position] - 1);
            corners.add(corner);
            latest[position] = corners.size();
            return corners.size() - 1;
        }

        private boolean agree(int a, int b) {
            for (IntList chosen : channels) {
                if (index(chosen, a) != index(chosen, b)) {
                    return false;
                }
            }
            return true;
        }
    }
}
