package io.spanlight.model.geometry;

import io.spanlight.Vec3;
import io.spanlight.render.Mesh;
import io.spanlight.render.Topology;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** The points or the lines of one material, without those that have no place. They use only per-position channels. */
public final class Strokes {
    private final Topology topology;
    private final Vertices vertices;
    private final IntList corners;
    private int placeless;

    /** For each that is kept, how far its number in the file is ahead of its place here. */
    private final Runs offsets = new Runs();

    /** Takes {@code count} corners, one for each point or two for each line, whose vertices are known to be in range. */
    public Strokes(Topology topology, Vertices vertices, int count, IntUnaryOperator vertexAt) {
        this(topology, vertices, count, vertexAt, IntUnaryOperator.identity());
    }

    /** The same, for points or lines that the file numbers otherwise than from 0. */
    public Strokes(
            Topology topology, Vertices vertices, int count, IntUnaryOperator vertexAt, IntUnaryOperator numberOf) {
        this.topology = topology;
        this.vertices = vertices;
        this.corners = new IntList(count);
        int each = topology.corners();
        for (int first = 0; first + each <= count; first += each) {
            if (isFinite(vertexAt.applyAsInt(first)) && isFinite(vertexAt.applyAsInt(first + each - 1))) {
                offsets.set(count(), numberOf.applyAsInt(first / each) - count());
                for (int k = 0; k < each; k++) {
                    corners.add(vertexAt.applyAsInt(first + k));
                }
            } else {
                placeless++;
            }
        }
    }

    /** A point for each vertex. */
    public static Strokes cloud(Vertices vertices) {
        return new Strokes(Topology.POINTS, vertices, vertices.count, IntUnaryOperator.identity());
    }

    /** How many there are. */
    public int count() {
        return corners.size() / topology.corners();
    }

    /** How many were left out for a coordinate that is not a number, or too large for a float. */
    public int placeless() {
        return placeless;
    }

    /** Whether they will be lit. Scanners and editors write normals of zero where they have none. */
    public boolean hasNormals() {
        Values normals = vertices.channels.get(Channel.NORMAL);
        if (normals != null && vertices.numberedAsPositions.contains(Channel.NORMAL)) {
            for (int i = 0; i < corners.size(); i++) {
                if (normals.vector(corners.get(i)).length() > 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The usual distance between neighbouring points; 0 for lines, and for too few points to tell. */
    public double spacing() {
        return topology == Topology.POINTS ? Spacing.of(positions(origin())) : 0;
    }

    /** Starts their mesh. */
    public MeshAssembler.Assembly assemble() {
        double[] origin = origin();
        Mesh.Builder mesh = Mesh.builder().topology(topology).positions(positions(origin));
        int[] numbers = new int[count()];
        Arrays.setAll(numbers, i -> i + offsets.get(i));
        mesh.numbers(numbers);
        vertices.channels.forEach((channel, values) -> {
            if (channel == Channel.NORMAL ? hasNormals() : vertices.numberedAsPositions.contains(channel)) {
                float[] out = MeshAssembler.floats(corners.size(), channel.width);
                for (int i = 0; i < corners.size(); i++) {
                    MeshAssembler.copy(channel, values, corners.get(i), out, i * channel.width);
                }
                MeshAssembler.attach(mesh, channel, out);
            }
        });
        return new MeshAssembler.Assembly(mesh, new Vec3(origin[0], origin[1], origin[2]));
    }

    private boolean isFinite(int vertex) {
        boolean finite = true;
        for (int axis = 0; axis < 3; axis++) {
            finite &= Math.abs(vertices.positions.get(vertex, axis)) <= Float.MAX_VALUE;
        }
        return finite;
    }

    private double[] origin() {
        double[] min = new double[3];
        double[] max = new double[3];
        Arrays.fill(min, Double.MAX_VALUE);
        Arrays.fill(max, -Double.MAX_VALUE);
        for (int i = 0; i < 3 * corners.size(); i++) {
            double value = vertices.positions.get(corners.get(i / 3), i % 3);
            min[i % 3] = Math.min(min[i % 3], value);
            max[i % 3] = Math.max(max[i % 3], value);
        }
        return MeshAssembler.origin(min, max);
    }

    private float[] positions(double[] origin) {
        float[] out = MeshAssembler.floats(corners.size(), 3);
        for (int i = 0; i < out.length; i++) {
            out[i] = (float) (vertices.positions.get(corners.get(i / 3), i % 3) - origin[i % 3]);
        }
        return out;
    }
}
