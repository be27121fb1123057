package io.spanlight.internal.outline;

import io.spanlight.Vec3;
import io.spanlight.internal.math.Affine;
import io.spanlight.internal.mesh.Adjacency;
import io.spanlight.internal.mesh.Attribute;
import io.spanlight.internal.mesh.PackedMesh;
import io.spanlight.internal.raster.Draw;
import io.spanlight.internal.raster.View;
import io.spanlight.internal.work.Workers;

/**
 * Turns a frame's silhouettes, creases and boundaries into triangles. A crease or a boundary gets half of its line on
 * each side. A silhouette gets all of it outside, since a curved surface rises too steeply there for any line on it.
 */
public final class Outliner {
    /** The steepest face that a line stays in front of: 86°. */
    private static final double STEEPEST_FACE = 16;

    /**
     * Beyond an edge may lie what the mesh stands on, which a face's plane then tells. That is a guess, and so is
     * followed only to 79°.
     */
    private static final double STEEPEST_GUESS = 5;

    private static final double LEAST_GUESS = 1;

    /** From the meshes' space to the scene's. */
    public final double[] transform = new double[12];

    private final Facing facing = new Facing();
    private final Fins fins = new Fins();
    private final double[] toView = new double[12];
    private final double[] corner = new double[3];

    /** The unit normals of the triangles at the edge in hand, turned to point along the ray if they lie on its left. */
    private final double[] first = new double[3];

    private final double[] second = new double[3];
    private View view = new View();
    private double width;

    public void begin(View camera, Vec3 origin, double pixels) {
        view = camera;
        width = pixels;
        fins.begin(view);
        for (int i = 0; i < 9; i++) {
            transform[i % 3 * 4 + i / 3] = view.basis[i];
        }
        transform[3] = origin.x();
        transform[7] = origin.y();
        transform[11] = origin.z();
    }

    public void add(Draw draw) {
        if (Thread.currentThread().isInterrupted()) {
            throw Workers.cancellation();
        }
        for (int i = 0; i < 12; i++) {
            double[] m = draw.world;
            toView[i] = view.along(i / 4, m[i % 4], m[4 + i % 4], m[8 + i % 4]);
        }
        PackedMesh mesh = draw.mesh();
        if (!isInView(mesh.box)) {
            return;
        }
        facing.find(draw, view);
        int backsShow = draw.twoSided && !(draw.mode == Draw.Mode.OPAQUE && draw.solidFrom(view)) ? 1 : 0;
        int[] edges = Adjacency.of(mesh).edges;
        for (int i = 0; i < edges.length; i += 3) {
            int half = edges[i];
            int other = edges[i + 1];
            int front = facing.front(half / 3);
            if (other == Adjacency.BOUNDARY) {
                // A cut-out ends where its alpha says, and not where its triangles do.
                if ((front | backsShow) != 0 && draw.mode != Draw.Mode.CUT_OUT && load(mesh, half, other)) {
                    addOnFace(first);
                    addBeyond(first, first, width / 2, STEEPEST_GUESS);
                }
                continue;
            }
            int otherFront = facing.front(other / 3);
            boolean silhouette = (front != otherFront) != ((edges[i + 2] & Adjacency.FLIPPED) != 0);
            boolean crease = (edges[i + 2] & Adjacency.CREASE) != 0;
            if ((silhouette || crease) && (front | otherFront | backsShow) != 0 && load(mesh, half, other)) {
                if (silhouette) {
                    addBeyond(first, second, width, crease ? STEEPEST_GUESS : LEAST_GUESS);
                } else {
                    addOnFace(first);
                    addOnFace(second);
                }
            }
        }
        fins.sheets.endMeshlet();
    }

    /** Returns the number of meshes. */
    public int finish() {
        return fins.sheets.finish();
    }

    /** Valid until the next frame. */
    public PackedMesh mesh(int index) {
        return fins.sheets.mesh(index);
    }

    private boolean isInView(float[] box) {
        int beyond = -1;
        for (int i = 0; i < 8; i++) {
            toView(box[3 * (i & 1)], box[1 + 3 * (i >> 1 & 1)], box[2 + 3 * (i >> 2)], corner);
            beyond &= fins.outcode(corner, width);
        }
        return beyond == 0;
    }

    /** Returns false if the edge's line would not show. */
    private boolean load(PackedMesh mesh, int half, int other) {
        read(mesh, half, fins.from);
        read(mesh, Adjacency.next(half), fins.to);
        findNormal(mesh, half, first);
        if (other != Adjacency.BOUNDARY) {
            findNormal(mesh, other, second);
        }
        return fins.aim(width);
    }

    private void findNormal(PackedMesh mesh, int half, double[] normal) {
        read(mesh, Adjacency.next(Adjacency.next(half)), corner);
        double[] p = fins.from;
        double[] q = fins.to;
        double squared = Double.MIN_NORMAL;
        for (int i = 0; i < 3; i++) {
            int j = (i + 1) % 3;
            int k = (i + 2) % 3;
            normal[i] = (q[j] - p[j]) * (corner[k] - p[k]) - (q[k] - p[k]) * (corner[j] - p[j]);
            squared += normal[i] * normal[i];
        }
        for (int i = 0; i < 3; i++) {
            normal[i] /= Math.sqrt(squared);
        }
    }

    private void read(PackedMesh mesh, int index, double[] out) {
        toView(
                mesh.value(Attribute.POSITION, index / 3, index % 3, 0),
                mesh.value(Attribute.POSITION, index / 3, index % 3, 1),
                mesh.value(Attribute.POSITION, index / 3, index % 3, 2),
                out);
    }

    private void toView(double x, double y, double z, double[] out) {
        for (int axis = 0; axis < 3; axis++) {
            out[axis] = Affine.apply(toView, 4 * axis, x, y, z);
        }
    }

    private void addOnFace(double[] normal) {
        int side = fins.alongRay(normal, fins.from) > 0 ? 1 : -1;
        fins.add(
                side,
                width / 2,
                slope(side, normal, normal, fins.from, 0, STEEPEST_FACE),
                slope(side, normal, normal, fins.to, 0, STEEPEST_FACE));
    }

    /** Adds a fin on the side where neither face lies. One may be seen edge-on, so the sum decides which that is. */
    private void addBeyond(double[] a, double[] b, double pixels, double steepest) {
        int side = fins.alongRay(a, fins.from) + fins.alongRay(b, fins.from) > 0 ? -1 : 1;
        fins.add(
                side,
                pixels,
                slope(side, a, b, fins.from, LEAST_GUESS, steepest),
                slope(side, a, b, fins.to, LEAST_GUESS, steepest));
    }

    private double slope(int side, double[] a, double[] b, double[] end, double least, double most) {
        double slope = Math.max(side * fins.slope(a, end), side * fins.slope(b, end));
        return slope > least ? Math.min(slope, most) : least;
    }
}
