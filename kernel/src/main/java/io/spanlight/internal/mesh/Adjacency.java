package io.spanlight.internal.mesh;

import java.util.Arrays;

/**
 * The edges at which a mesh bends or ends, with the triangles on both sides, whether or not they share vertices. Half-edge
 * 3t + k runs from the k-th corner of packed triangle t to the next.
 */
public final class Adjacency {
    /** In place of a half-edge: the mesh ends there. */
    public static final int BOUNDARY = -1;

    /** A flag: the faces meet at over 44°, and the shading breaks there too. */
    public static final int CREASE = 1;

    /** A flag: both half-edges run the same way, so one triangle's front adjoins the other's back. */
    public static final int FLIPPED = 2;

    /** Takes in a chamfer of 45°, and leaves out most of the kinks in a scan. */
    private static final double CREASE_COSINE = StrictMath.cos(Math.toRadians(44));

    private static final double SMOOTH_COSINE = StrictMath.cos(Math.toRadians(10));

    /** Where more triangles share an edge, each chooses its neighbour among this many. */
    private static final int MOST_CANDIDATES = 8;

    /** Three ints for each edge: a half-edge, the one across it, and the flags. */
    public final int[] edges;

    private Adjacency(int[] edges) {
        this.edges = edges;
    }

    /** Found on first use, and kept with the mesh. */
    public static Adjacency of(PackedMesh mesh) {
        Adjacency known = mesh.adjacency;
        if (known == null) {
            known = new Adjacency(new Finder(mesh).edges());
            mesh.adjacency = known;
        }
        return known;
    }

    public static int next(int corner) {
        return corner % 3 == 2 ? corner - 2 : corner + 1;
    }

    private static final class Finder {
        private final PackedMesh mesh;

        /** Each triangle's unit normal, or zeros if rounding decides it. */
        private final float[] faces;

        /** For each corner, the first at its position. */
        private final int[] vertex;

        Finder(PackedMesh mesh) {
            this.mesh = mesh;
            float[] positions = mesh.unpack(Attribute.POSITION, 3);
            faces = faceNormals(positions);
            snap(positions);
            vertex = PositionRings.firstAtSamePosition(positions);
        }

        private static float[] faceNormals(float[] p) {
            float[] normals = new float[p.length / 3];
            double[] face = new double[3];
            for (int at = 0; at < p.length; at += 9) {
                double magnitude = 0;
                double size = 0;
                for (int i = 0; i < 9; i++) {
                    magnitude = Math.max(magnitude, Math.abs(p[at + i]));
                    size = Math.max(size, Math.abs(p[at + i] - p[at + i % 3]));
                }
                MeshSource.faceVector(p, at, at + 3, at + 6, 1, face);
                if (MeshSource.putUnit(normals, at / 3, 1, face[0], face[1], face[2]) < 0x1p-22 * magnitude * size) {
                    Arrays.fill(normals, at / 3, at / 3 + 3, 0);
                }
            }
            return normals;
        }

        /** Closes seams whose two sides differ by rounding, as sin 0 and sin 2π do. */
        private void snap(float[] positions) {
            double size = Float.MIN_NORMAL;
            for (int axis = 0; axis < 3; axis++) {
                size = Math.max(size, (double) mesh.box[3 + axis] - mesh.box[axis]);
            }
            double scale = 0x1p20 / size;
            for (int i = 0; i < positions.length; i++) {
                positions[i] = (float) Math.rint(positions[i] * scale);
            }
        }

        int[] edges() {
            int[] across = pair();
            int[] edges = new int[3 * (across.length / 2 + 1)];
            int used = 0;
            for (int half = 0; half < across.length; half++) {
                int other = across[half];
                boolean listed = other >= 0 && other <= half && across[other] == half;
                if (listed || isSliver(half) || (other >= 0 && (isSliver(other) || isFlat(half, other)))) {
                    continue;
                }
                if (used == edges.length) {
                    edges = Arrays.copyOf(edges, 2 * used);
                }
                edges[used++] = half;
                edges[used++] = other;
                edges[used++] =
                        other < 0 ? 0 : (isCrease(half, other) ? CREASE : 0) | (isFlipped(half, other) ? FLIPPED : 0);
            }
            return Arrays.copyOf(edges, used);
        }

        /** For each half-edge the one across it, or itself if its triangle has two corners in one place. */
        private int[] pair() {
            // A counting sort by the lesser end, and then a sort of each run by the greater.
            int[] start = new int[vertex.length + 1];
            int[] across = new int[vertex.length];
            for (int half = 0; half < vertex.length; half++) {
                across[half] = half;
                start[lesserEnd(half)] += isCollapsed(half) ? 0 : 1;
            }
            for (int i = 0; i < vertex.length; i++) {
                start[i + 1] += start[i];
            }
            long[] keys = new long[start[vertex.length]];
            for (int half = 0; half < vertex.length; half++) {
                if (!isCollapsed(half)) {
                    keys[--start[lesserEnd(half)]] = (long) Math.max(vertex[half], vertex[next(half)]) << 32 | half;
                }
            }
            for (int lesser = 0; lesser < vertex.length; lesser++) {
                int end = start[lesser + 1];
                Arrays.sort(keys, start[lesser], end);
                for (int from = start[lesser], to = from; from < end; from = to) {
                    while (to < end && keys[to] >> 32 == keys[from] >> 32) {
                        to++;
                    }
                    for (int i = from; i < to; i++) {
                        across[(int) keys[i]] = straightest((int) keys[i], keys, from, to);
                    }
                }
            }
            return across;
        }

        /** The neighbour that best continues the surface, and of two alike the one that is wound the same way. */
        private int straightest(int half, long[] keys, int from, int to) {
            int best = BOUNDARY;
            double bestScore = Double.NEGATIVE_INFINITY;
            for (int i = from; i < Math.min(to, from + MOST_CANDIDATES); i++) {
                int other = (int) keys[i];
                double score = cosine(half, other) - (isFlipped(half, other) ? 1e-3 : 0);
                if (other != half && score > bestScore) {
                    best = other;
                    bestScore = score;
                }
            }
            return best;
        }

        private int lesserEnd(int half) {
            return Math.min(vertex[half], vertex[next(half)]);
        }

        private boolean isCollapsed(int half) {
            int a = half / 3 * 3;
            return vertex[a] == vertex[a + 1] || vertex[a + 1] == vertex[a + 2] || vertex[a + 2] == vertex[a];
        }

        private boolean isSliver(int half) {
            int at = half / 3 * 3;
            return faces[at] == 0 && faces[at + 1] == 0 && faces[at + 2] == 0;
        }

        private boolean isFlipped(int half, int other) {
            return vertex[half] == vertex[other];
        }

        private boolean isFlat(int half, int other) {
            int a = half / 3 * 3;
            int b = other / 3 * 3;
            return !isFlipped(half, other) && Arrays.equals(faces, a, a + 3, faces, b, b + 3);
        }

        /** Of the angle by which the surface turns. */
        private double cosine(int half, int other) {
            int a = half / 3 * 3;
            int b = other / 3 * 3;
            double dot = faces[a] * faces[b] + faces[a + 1] * faces[b + 1] + faces[a + 2] * faces[b + 2];
            return isFlipped(half, other) ? -dot : dot;
        }

        private boolean isCrease(int half, int other) {
            boolean flipped = isFlipped(half, other);
            return cosine(half, other) < CREASE_COSINE
                    && (breaks(half, flipped ? other : next(other))
                            || breaks(next(half), flipped ? next(other) : other));
        }

        /** Whether the normals of two corners differ. */
        private boolean breaks(int a, int b) {
            double dot = 0;
            for (int axis = 0; axis < 3; axis++) {
                dot += mesh.value(Attribute.NORMAL, a / 3, a % 3, axis)
                        * mesh.value(Attribute.NORMAL, b / 3, b % 3, axis);
            }
            return dot < SMOOTH_COSINE;
        }
    }
}
