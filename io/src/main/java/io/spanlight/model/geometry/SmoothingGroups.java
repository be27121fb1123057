package io.spanlight.model.geometry;

import io.spanlight.Vec3;
import java.util.Arrays;
import java.util.List;

/**
 * Gives normals to the corners that have none. A face in group 0 is flat; any other shares its normals with the faces of
 * its group. The weights are Max's (1999), which are exact for vertices on a sphere however it is cut up.
 */
public final class SmoothingGroups {
    /** Faces that only touch, with a vertex each, are joined up to this cosine: a seam is, and a box's edge is not. */
    private static final double SEAM = 0.25;

    private static final double OPPOSITE = -0.9;

    /** More faces than this at one place all share one normal, or a fan would cost its size squared. */
    private static final int CROWD = 64;

    /** A polygon's corner: its position, its normal times its weight, and its polygon's unit normal. */
    private record Corner(int id, int position, Vec3 weighted, Vec3 face) {}

    private final Values positions;
    private final Tuples normals;

    /** By a corner's number among all the faces: its position, its polygon's first corner, and its new normal. */
    private final int[] positionOf;

    private final int[] firstOf;
    private final int[] normalOf;

    /** By a polygon's first corner. */
    private final int[] countOf;

    private final int[] groupOf;
    private final float[] faceOf;
    private final double[] tuple = new double[3];

    private SmoothingGroups(Values positions, Tuples normals, int corners) {
        this.positions = positions;
        this.normals = normals;
        positionOf = new int[corners];
        firstOf = new int[corners];
        normalOf = new int[corners];
        countOf = new int[corners];
        groupOf = new int[corners];
        faceOf = new float[corners];
    }

    /** Appends to {@code normals}, and points the faces' corners at them. */
    public static void apply(Vertices vertices, Tuples normals, List<Faces> all) {
        int stored = normals.size();
        long corners = 0;
        boolean lacking = false;
        for (Faces faces : all) {
            corners += faces.corners.size();
            for (int corner = 0; !lacking && corner < faces.corners.size(); corner++) {
                lacking = !hasNormal(faces, corner, normals, stored);
            }
        }
        if (!lacking) {
            return;
        }
        SmoothingGroups groups =
                new SmoothingGroups(vertices.positions, normals, (int) Math.min(corners, Integer.MAX_VALUE));
        int offset = 0;
        for (Faces faces : all) {
            groups.list(faces, offset);
            offset += faces.corners.size();
        }
        groups.smooth(Welding.firstOfEach(vertices.positions, vertices.count));
        offset = 0;
        for (Faces faces : all) {
            int first = offset;
            faces.attachAll(
                    Channel.NORMAL,
                    corner -> hasNormal(faces, corner, normals, stored)
                            ? faces.index(Channel.NORMAL, corner)
                            : groups.normalOf[first + corner]);
            offset += faces.corners.size();
        }
        vertices.perCorner(Channel.NORMAL, normals);
    }

    private static boolean hasNormal(Faces faces, int corner, Values normals, int stored) {
        int index = faces.index(Channel.NORMAL, corner);
        double length = index < 0 || index >= stored ? 0 : normals.vector(index).length();
        return length > 0 && Double.isFinite(length);
    }

    private void list(Faces faces, int offset) {
        int polygon = 0;
        int change = 0;
        int group = 0;
        for (int first = 0; first < faces.corners.size(); ) {
            int count = 3;
            if (polygon < faces.polygons.size() && faces.polygons.get(polygon) == first) {
                count = faces.polygons.get(polygon + 1);
                polygon += 2;
            }
            for (; change < faces.smoothing.size() && faces.smoothing.get(change) <= first; change += 2) {
                group = faces.smoothing.get(change + 1);
            }
            for (int i = first; i < first + count; i++) {
                positionOf[offset + i] = faces.corners.get(i);
                firstOf[offset + i] = offset + first;
                normalOf[offset + i] = -1;
            }
            if (count >= 3) {
                addFace(offset + first, count, group);
            }
            first += count;
        }
    }

    private void addFace(int first, int count, int group) {
        Vec3 sum = Vec3.ZERO;
        for (int i = first + 2; i < first + count; i++) {
            sum = sum.plus(edge(first, i - 1).cross(edge(first, i)));
        }
        if (!(sum.length() > 0 && Double.isFinite(sum.length()))) {
            return;
        }
        Vec3 face = sum.normalized();
        countOf[first] = count;
        groupOf[first] = group;
        faceOf[first] = (float) face.x();
        faceOf[first + 1] = (float) face.y();
        faceOf[first + 2] = (float) face.z();
        if (group == 0) {
            Arrays.fill(normalOf, first, first + count, add(face));
        }
    }

    /** Sorts the smooth corners by place, with a counting sort, and those of each place by group. */
    private void smooth(int[] placeOf) {
        int[] ends = new int[placeOf.length + 1];
        for (int corner = 0; corner < firstOf.length; corner++) {
            ends[placeOf[positionOf[corner]] + 1] += groupOf[firstOf[corner]] == 0 ? 0 : 1;
        }
        for (int place = 0; place < placeOf.length; place++) {
            ends[place + 1] += ends[place];
        }
        long[] keys = new long[ends[placeOf.length]];
        for (int corner = 0; corner < firstOf.length; corner++) {
            if (groupOf[firstOf[corner]] != 0) {
                keys[ends[placeOf[positionOf[corner]]]++] = (long) groupOf[firstOf[corner]] << 32 | corner;
            }
        }
        for (int place = 0, from = 0; place < placeOf.length; place++) {
            Arrays.sort(keys, from, ends[place]);
            for (int to = from + 1; to <= ends[place]; to++) {
                if (to == ends[place] || keys[to] >> 32 != keys[from] >> 32) {
                    Corner[] ring = new Corner[to - from];
                    for (int i = 0; i < ring.length; i++) {
                        ring[i] = corner((int) keys[from + i]);
                    }
                    average(ring);
                    from = to;
                }
            }
        }
    }

    private Corner corner(int id) {
        int first = firstOf[id];
        int count = countOf[first];
        Vec3 next = edge(id, first + (id - first + 1) % count);
        Vec3 previous = edge(id, first + (id - first + count - 1) % count);
        Vec3 face = new Vec3(faceOf[first], faceOf[first + 1], faceOf[first + 2]);
        double lengths = next.dot(next) * previous.dot(previous);
        double weight = lengths > 0 ? next.cross(previous).length() / lengths : 0;
        return new Corner(id, positionOf[id], face.times(weight), face);
    }

    private void average(Corner[] ring) {
        boolean crowded = ring.length > CROWD;
        boolean lined = !crowded && isLined(ring);
        Vec3 last = null;
        int normal = -1;
        for (Corner own : ring) {
            if (last == null || !crowded) {
                Vec3 sum = sumFor(own, ring, crowded, lined);
                normal = sum.equals(last) ? normal : add(sum.normalized());
                last = sum;
            }
            normalOf[own.id] = normal;
        }
    }

    /** Whether two faces lie back to back, or are wound against each other, so that their normals would cancel. */
    private static boolean isLined(Corner[] ring) {
        for (int i = 1; i < ring.length; i++) {
            for (int k = 0; k < i; k++) {
                if (ring[i].face.dot(ring[k].face) < OPPOSITE) {
                    return true;
                }
            }
        }
        return false;
    }

    private static Vec3 sumFor(Corner own, Corner[] ring, boolean crowded, boolean lined) {
        Vec3 sum = Vec3.ZERO;
        for (Corner other : ring) {
            if (crowded || (other.position == own.position && !lined) || other.face.dot(own.face) > SEAM) {
                sum = sum.plus(other.weighted);
            }
        }
        return sum;
    }

    private Vec3 edge(int from, int to) {
        return positions.vector(positionOf[to]).minus(positions.vector(positionOf[from]));
    }

    private int add(Vec3 normal) {
        tuple[0] = normal.x();
        tuple[1] = normal.y();
        tuple[2] = normal.z();
        normals.add(tuple, 0);
        return normals.size() - 1;
    }
}
