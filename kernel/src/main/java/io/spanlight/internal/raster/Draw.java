package io.spanlight.internal.raster;

import io.spanlight.Vec3;
import io.spanlight.internal.math.Affine;
import io.spanlight.internal.mesh.PackedMesh;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A mesh placed in the frame's space, whose origin is the camera so that floats are exact where it looks. */
public final class Draw {
    /** How a view treats a draw. */
    public enum Mode {
        HIDDEN,
        OPAQUE,
        CUT_OUT,
        BLENDED
    }

    /** From the mesh's space to the frame's. */
    public final double[] world = new double[12];

    /** The cofactors of {@link #world}, in rows of four. */
    private final double[] cofactors = new double[12];

    /** Least x, y, z, then greatest, in the frame's space. */
    public final double[] box = new double[6];

    public Mode mode = Mode.HIDDEN;
    public Mode shadowMode = Mode.HIDDEN;
    public Mode rayMode = Mode.HIDDEN;
    public boolean twoSided;
    public int id;
    private @Nullable PackedMesh mesh;
    private @Nullable Ribbons ribbons;
    private double determinant;
    private boolean keepsAngles;

    public void place(PackedMesh placed, double[] transform, Vec3 origin) {
        mesh = placed;
        System.arraycopy(transform, 0, world, 0, 12);
        world[3] -= origin.x();
        world[7] -= origin.y();
        world[11] -= origin.z();
        for (int i = 0; i < 3; i++) {
            box[i] = world[4 * i + 3];
            box[3 + i] = world[4 * i + 3];
            for (int j = 0; j < 3; j++) {
                cofactors[4 * i + j] = Affine.cofactor(world, i, j);
                double from = world[4 * i + j] * placed.box[j];
                double to = world[4 * i + j] * placed.box[3 + j];
                box[i] += Math.min(from, to);
                box[3 + i] += Math.max(from, to);
            }
        }
        keepsAngles = hasSquareRows();
        determinant = world[0] * cofactors[0] + world[1] * cofactors[1] + world[2] * cofactors[2];
    }

    /** Whether the mesh holds points or lines. */
    public boolean isWidened() {
        return mesh().corners < 3;
    }

    /** Only for points and lines. */
    public Ribbons ribbons() {
        if (ribbons == null) {
            ribbons = new Ribbons();
        }
        return ribbons;
    }

    public void release() {
        mesh = null;
    }

    public PackedMesh mesh() {
        return Objects.requireNonNull(mesh);
    }

    /** −1 if the transform mirrors, and so reverses the winding; else 1. */
    public int handedness() {
        return determinant < 0 ? -1 : 1;
    }

    /** The mean factor on lengths. */
    public double scale() {
        return StrictMath.cbrt(Math.abs(determinant));
    }

    /** Whether the transform scales all directions alike, so that unit normals keep one length. */
    public boolean keepsAngles() {
        return keepsAngles;
    }

    private boolean hasSquareRows() {
        double scale = rowProduct(0, 0);
        double error = Math.abs(rowProduct(4, 4) - scale)
                + Math.abs(rowProduct(8, 8) - scale)
                + Math.abs(rowProduct(0, 4))
                + Math.abs(rowProduct(4, 8))
                + Math.abs(rowProduct(8, 0));
        return error < 1e-6 * scale;
    }

    private double rowProduct(int a, int b) {
        return world[a] * world[b] + world[a + 1] * world[b + 1] + world[a + 2] * world[b + 2];
    }

    /** The inverse transpose, scaled so that its largest entry is 1. */
    public void normalMatrix(float[] out) {
        double largest = Double.MIN_NORMAL;
        for (double entry : cofactors) {
            largest = Math.max(largest, Math.abs(entry));
        }
        double scale = handedness() / largest;
        for (int i = 0; i < 12; i++) {
            out[i] = (float) (cofactors[i] * scale);
        }
    }

    /** The inverse of {@link #world}, as three rows of four. Not finite where the transform flattens. */
    public void inverse(float[] out) {
        for (int j = 0; j < 3; j++) {
            double shift = 0;
            for (int i = 0; i < 3; i++) {
                out[4 * j + i] = (float) (cofactors[4 * i + j] / determinant);
                shift -= out[4 * j + i] * world[4 * i + 3];
            }
            out[4 * j + 3] = (float) shift;
        }
    }

    /** Takes a point or direction back to the mesh's space. Gives NaN or infinity where the transform flattens. */
    void toMesh(double[] point, double[] out) {
        for (int j = 0; j < 3; j++) {
            double sum = 0;
            for (int i = 0; i < 3; i++) {
                sum += cofactors[4 * i + j] * (point[i] - world[4 * i + 3] * point[3]);
            }
            out[j] = sum / determinant;
        }
        out[3] = point[3];
    }

    /** Whether the eye is certainly outside a closed mesh, so that its back faces hide nothing more. */
    public boolean solidFrom(View view) {
        boolean outside = !view.perspective;
        for (int i = 0; i < 3; i++) {
            outside |= view.eye[i] < box[i] - 2 * view.near || view.eye[i] > box[3 + i] + 2 * view.near;
        }
        return outside && mesh().solid;
    }
}
