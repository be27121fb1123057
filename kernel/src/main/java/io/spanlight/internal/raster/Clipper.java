package io.spanlight.internal.raster;

import io.spanlight.internal.mesh.PackedMesh;

/**
 * Cuts a triangle to the near plane and the guard band. The far plane needs no cutting: it is the depth buffer's
 * first value.
 */
final class Clipper {
    private static final int PLANES = 5;
    private static final int MOST_VERTICES = 3 + 2 * PLANES;

    /** X, Y, Z, W, then where the meshlet already holds the vertex's projection, or −1. */
    private static final int VERTEX = 5;

    /** The result, in the rows of a packet's corner, so that {@link TriangleSetup} reads it as it reads a meshlet. */
    final int[] polygon = new int[PackedMesh.CORNER];

    /** The sign of the result's area. */
    int sign;

    private double[] vertices = new double[VERTEX * MOST_VERTICES];
    private double[] spare = new double[VERTEX * MOST_VERTICES];

    /** Returns the number of vertices left. */
    int clip(ProjectedMeshlet meshlet, int address) {
        for (int corner = 0; corner < 3; corner++) {
            int at = address + corner * PackedMesh.CORNER;
            for (int row = 0; row < 4; row++) {
                double sum = meshlet.matrix[4 * row + 3];
                for (int axis = 0; axis < 3; axis++) {
                    sum += (double) meshlet.matrix[4 * row + axis] * meshlet.corners[at + axis * PackedMesh.PACKET];
                }
                vertices[VERTEX * corner + row] = sum;
            }
            // A corner that is not clipped keeps the stages' rounding, or cracks would open beside it.
            boolean projected = meshlet.screen[at + 2 * PackedMesh.PACKET] != ProjectedMeshlet.NEEDS_CLIPPING;
            vertices[VERTEX * corner + 4] = projected ? at : -1;
        }
        int count = 3;
        for (int plane = 0; plane < PLANES && count >= 3; plane++) {
            count = cut(count, plane, meshlet.nearest);
        }
        long area = 0;
        for (int i = 0; i < count; i++) {
            project(meshlet, i);
            if (i >= 2) {
                int y0 = polygon[PackedMesh.PACKET];
                area += (long) (polygon[i - 1] - polygon[0]) * (polygon[PackedMesh.PACKET + i] - y0)
                        - (long) (polygon[i] - polygon[0]) * (polygon[PackedMesh.PACKET + i - 1] - y0);
            }
        }
        sign = Long.signum(area);
        return count;
    }

    private int cut(int count, int plane, float nearest) {
        int kept = 0;
        for (int i = 0; i < count && kept + 2 <= MOST_VERTICES; i++) {
            int here = VERTEX * i;
            int next = VERTEX * ((i + 1) % count);
            double dHere = distance(here, plane, nearest);
            double dNext = distance(next, plane, nearest);
            if (dHere >= 0) {
                System.arraycopy(vertices, here, spare, VERTEX * kept++, VERTEX);
            }
            if ((dHere >= 0) != (dNext >= 0)) {
                // Always from the inside out, so that both triangles of an edge get the same point.
                int inside = dHere >= 0 ? here : next;
                int outside = dHere >= 0 ? next : here;
                double t = Math.max(dHere, dNext) / Math.abs(dHere - dNext);
                for (int k = 0; k < 4; k++) {
                    spare[VERTEX * kept + k] =
                            vertices[inside + k] + t * (vertices[outside + k] - vertices[inside + k]);
                }
                spare[VERTEX * kept++ + 4] = -1;
            }
        }
        double[] swap = vertices;
        vertices = spare;
        spare = swap;
        return kept;
    }

    private double distance(int at, int plane, float nearest) {
        double w = vertices[at + 3];
        double distance = plane == 0
                ? nearest * w - vertices[at + 2]
                : View.GUARD_BAND * w + (plane % 2 == 0 ? 1 : -1) * vertices[at + (plane - 1) / 2];
        return vertices[at + 4] >= 0 ? Math.max(distance, 0) : distance;
    }

    private void project(ProjectedMeshlet meshlet, int i) {
        int at = VERTEX * i;
        int known = (int) vertices[at + 4];
        if (known >= 0) {
            for (int row = 0; row < PackedMesh.CORNER; row += PackedMesh.PACKET) {
                polygon[row + i] = meshlet.screen[known + row];
            }
            return;
        }
        double w = vertices[at + 3];
        polygon[i] = snap(vertices[at] / w) + meshlet.grid[ProjectedMeshlet.OFFSET_X];
        polygon[PackedMesh.PACKET + i] = snap(vertices[at + 1] / w) + meshlet.grid[ProjectedMeshlet.OFFSET_Y];
        polygon[2 * PackedMesh.PACKET + i] = Float.floatToIntBits((float) (vertices[at + 2] / w));
    }

    private static int snap(double subpixels) {
        return (int) Math.rint(Math.clamp(subpixels, -View.GUARD_BAND, View.GUARD_BAND));
    }
}
