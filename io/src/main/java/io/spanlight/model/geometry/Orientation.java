package io.spanlight.model.geometry;

import io.spanlight.Vec3;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Settles which is wrong where stored normals oppose the winding. Such triangles form patches. A patch that is wound
 * against its neighbours has the wrong winding, and so has one without neighbours that is wound to face its own inside.
 * In any other the normals are wrong.
 */
final class Orientation {
    /** In a mesh that mostly agrees, a cosine must be below this at all corners, since smoothing bends normals far. */
    private static final double OPPOSED = -0.25;

    /** A patch whose volume is under this share of its area to the power 3/2 is flat, and has no inside. */
    private static final double FLAT = 1e-4;

    private final Values positions;
    private final int[] indices;
    private final int[] placeOf;

    /** A union-find forest over the opposed triangles. */
    private final int[] parent;

    private final int[] opposed;

    /** For each patch's root, how many more of its border's edges tell against its winding than for it. */
    private final int[] votes;

    private final BitSet bordered = new BitSet();

    private Orientation(float[] points, int[] indices, BitSet opposed) {
        this.positions = (index, axis) -> points[3 * index + axis];
        this.indices = indices;
        this.placeOf = Welding.firstOfEach(positions, points.length / 3);
        this.opposed = opposed.stream().toArray();
        this.parent = new int[this.opposed.length];
        this.votes = new int[parent.length];
        Arrays.setAll(parent, i -> i);
    }

    /** Reverses the triangles whose winding is wrong, and returns those whose normals are. */
    static BitSet mend(float[] positions, float[] normals, int[] indices) {
        BitSet leaning = new BitSet();
        BitSet opposed = new BitSet();
        for (int triangle = 0; 3 * triangle < indices.length; triangle++) {
            judge(positions, normals, indices, triangle, leaning, opposed);
        }
        BitSet wrong = leaning.cardinality() > indices.length / 6 ? leaning : opposed;
        if (!wrong.isEmpty()) {
            Orientation patches = new Orientation(positions, indices, wrong);
            patches.connect(wrong);
            patches.rewind(wrong);
        }
        return wrong;
    }

    private static void judge(float[] p, float[] n, int[] indices, int triangle, BitSet leaning, BitSet opposed) {
        int a = 3 * indices[3 * triangle];
        int b = 3 * indices[3 * triangle + 1];
        int c = 3 * indices[3 * triangle + 2];
        Vec3 face = new Vec3(p[b] - p[a], p[b + 1] - p[a + 1], p[b + 2] - p[a + 2])
                .cross(new Vec3(p[c] - p[a], p[c + 1] - p[a + 1], p[c + 2] - p[a + 2]));
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            sum += (axis == 0 ? face.x() : axis == 1 ? face.y() : face.z()) * (n[a + axis] + n[b + axis] + n[c + axis]);
        }
        if (sum < 0) {
            leaning.set(triangle);
            opposed.set(triangle, opposes(face, n, a) && opposes(face, n, b) && opposes(face, n, c));
        }
    }

    private static boolean opposes(Vec3 face, float[] n, int at) {
        return face.normalized().dot(new Vec3(n[at], n[at + 1], n[at + 2]).normalized()) < OPPOSED;
    }

    /** Joins the opposed triangles that share an edge, and lets the other triangles at their edges vote. */
    private void connect(BitSet wrong) {
        long[] edges = new long[3 * opposed.length];
        Arrays.setAll(edges, i -> edge(opposed[i / 3], i % 3));
        Arrays.sort(edges);
        int[] owner = new int[edges.length];
        for (int i = 0; i < edges.length; i++) {
            owner[Arrays.binarySearch(edges, edge(opposed[i / 3], i % 3))] = i / 3;
        }
        for (int i = 0; i < edges.length; i++) {
            int across = Arrays.binarySearch(edges, Long.rotateLeft(edge(opposed[i / 3], i % 3), 32));
            if (across >= 0) {
                parent[root(i / 3)] = root(owner[across]);
            }
        }
        for (int t = wrong.nextClearBit(0); 3 * t < indices.length; t = wrong.nextClearBit(t + 1)) {
            // Neighbours that are wound alike run along their edge in opposite directions.
            for (int k = 0; k < 6; k++) {
                int found = Arrays.binarySearch(edges, Long.rotateLeft(edge(t, k / 2), k % 2 * 32));
                if (found >= 0) {
                    votes[root(owner[found])] += k % 2 == 0 ? 1 : -1;
                    bordered.set(root(owner[found]));
                }
            }
        }
    }

    private void rewind(BitSet wrong) {
        BitSet inward = inward();
        for (int i = 0; i < opposed.length; i++) {
            if (bordered.get(root(i)) ? votes[root(i)] > 0 : inward.get(root(i))) {
                int at = 3 * opposed[i];
                int second = indices[at + 1];
                indices[at + 1] = indices[at + 2];
                indices[at + 2] = second;
                wrong.clear(opposed[i]);
            }
        }
    }

    /** The patches whose signed volume about their own centre is negative. */
    private BitSet inward() {
        Shell[] shells = new Shell[opposed.length];
        for (int i = 0; i < opposed.length; i++) {
            int root = root(i);
            shells[root] = shells[root] == null ? new Shell() : shells[root];
            Vec3 origin = corner(root, 0);
            shells[root].add(
                    corner(i, 0).minus(origin),
                    corner(i, 1).minus(origin),
                    corner(i, 2).minus(origin));
        }
        BitSet inward = new BitSet();
        for (int i = 0; i < shells.length; i++) {
            inward.set(i, shells[i] != null && shells[i].facesInward());
        }
        return inward;
    }

    private Vec3 corner(int member, int k) {
        return positions.vector(indices[3 * opposed[member] + k]);
    }

    private long edge(int triangle, int k) {
        return (long) placeOf[indices[3 * triangle + k]] << 32 | placeOf[indices[3 * triangle + (k + 1) % 3]];
    }

    private int root(int member) {
        int at = member;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    /** Sums over a patch's triangles. */
    private static final class Shell {
        private Vec3 moment = Vec3.ZERO;
        private Vec3 normal = Vec3.ZERO;
        private double area;
        private double volume;

        void add(Vec3 a, Vec3 b, Vec3 c) {
            Vec3 face = b.minus(a).cross(c.minus(a));
            moment = moment.plus(a.plus(b).plus(c).times(face.length() / 3));
            normal = normal.plus(face);
            area += face.length();
            volume += a.dot(face);
        }

        boolean facesInward() {
            return volume - moment.dot(normal) / area < -FLAT * area * Math.sqrt(area);
        }
    }
}
