package io.spanlight.internal.raster;

import static io.spanlight.internal.mesh.PackedMesh.CORNER;
import static io.spanlight.internal.mesh.PackedMesh.PACKET;

import io.spanlight.internal.math.Affine;
import io.spanlight.internal.stage.*;
import io.spanlight.internal.stage.Bool;
import io.spanlight.internal.stage.Int;
import io.spanlight.internal.stage.Memory;
import io.spanlight.internal.stage.Real;
import io.spanlight.internal.stage.Real3;
import io.spanlight.internal.stage.Stage;

/**
 * Widens a draw's points and lines to face the camera, in the frame's space. A line from P to Q is packed as the triangles
 * P Q Q and Q P P, in an even lane and the next, and a point as a line of no length.
 */
public final class Ribbons {
    /** How far a line is drawn in front of its place, in half widths: it clears a surface that slopes by up to 76°. */
    private static final double LINE_BIAS = 4;

    // The uniforms, after the three rows of the draw's transform.
    private static final int RIGHT = 12;
    private static final int UP = 15;
    private static final int W = 18;

    /** Half the width is this times W, and at least the next. */
    private static final int HALF_PER_W = 22;

    private static final int LEAST_HALF = 23;

    /** A pixel's width over its height, so that a width in pixels holds in every direction. */
    private static final int OBLONG = 24;

    public final float[] uniforms = new float[OBLONG + 1];

    /** The W at which lines are cut. */
    float nearW;

    private double bias;

    /** Follows {@link Draw#place}. */
    public void aim(Draw draw, View view, double pixels, double units) {
        double stretch = 0;
        for (int i = 0; i < 3; i++) {
            double[] m = draw.world;
            stretch = Math.max(stretch, Math.sqrt(m[i] * m[i] + m[4 + i] * m[4 + i] + m[8 + i] * m[8 + i]));
        }
        for (int i = 0; i < HALF_PER_W; i++) {
            uniforms[i] =
                    (float) (i < RIGHT ? draw.world[i] : i < W ? view.basis[i - RIGHT] : view.matrix[View.W + i - W]);
        }
        double half = pixels / 2 / view.pixelsPerUnit;
        nearW = view.perspective ? (float) view.near : 0;
        uniforms[HALF_PER_W] = (float) half;
        uniforms[LEAST_HALF] = (float) Math.max(units / 2 * stretch, half * nearW);
        uniforms[OBLONG] = units > 0 ? 1 : (float) (view.pixelsPerUnit / view.pixelsPerUnitAcross);
        bias = half * Math.max(uniforms[OBLONG], 1) * (draw.mesh().corners == 2 ? LINE_BIAS : 1);
    }

    /** Writes the view's matrix, with the depth bias in it. */
    void matrix(View view, float[] out, int at) {
        for (int i = 0; i < 16; i++) {
            out[at + i] = (float) (view.matrix[i] + (i == View.Z + 3 ? bias : 0));
        }
    }

    /** Takes a centre and a half size from the mesh's space to the frame's, with room for the width. May work in place. */
    void enclose(double[] world, float[] box, int at, float[] out) {
        double x = box[at];
        double y = box[at + 1];
        double z = box[at + 2];
        // The margins are for the stage's rounding.
        double halfX = box[at + 3] * 1.000001 + 1e-6 * Math.abs(x);
        double halfY = box[at + 4] * 1.000001 + 1e-6 * Math.abs(y);
        double halfZ = box[at + 5] * 1.000001 + 1e-6 * Math.abs(z);
        double w = uniforms[W + 3];
        double spreadW = 0;
        for (int axis = 0; axis < 3; axis++) {
            int row = 4 * axis;
            out[axis] = (float) Affine.apply(world, row, x, y, z);
            out[3 + axis] = (float) (Math.abs(world[row]) * halfX
                    + Math.abs(world[row + 1]) * halfY
                    + Math.abs(world[row + 2]) * halfZ
                    + Math.abs(world[row + 3]) * 1e-6);
            w += uniforms[W + axis] * out[axis];
            spreadW += Math.abs(uniforms[W + axis]) * out[3 + axis];
        }
        // A square's corner lies √2 half widths from its middle.
        double reach = 1.42
                * Math.max(uniforms[OBLONG], 1)
                * Math.max(uniforms[HALF_PER_W] * (Math.abs(w) + spreadW), uniforms[LEAST_HALF]);
        for (int axis = 3; axis < 6; axis++) {
            out[axis] += (float) reach;
        }
    }

    /**
     * Records the first half of widening n triangles in place, which leaves their ends and their direction on the screen. Both triangles of a pair get the same bits for the corners that they
     * share, since each step gives the same or the opposite value when P and Q change places.
     */
    public static void aim(Stage stage, Int n, Memory<Real> corners, Memory<Real> uniforms, Real nearW) {
        Real3 right = Real3.get(uniforms, RIGHT);
        Real3 up = Real3.get(uniforms, UP);

        stage.forEachVector(n, i -> {
            Memory<Real> t = corners.at(Packets.triangle(i));
            Real3 p = Real3.load(t, 0, PACKET).transformPoint(uniforms);
            Real3 q = Real3.load(t, CORNER, PACKET).transformPoint(uniforms);
            Real pw = p.affine(uniforms, W);
            Real qw = q.affine(uniforms, W);

            // The direction on the screen, which holds even with an end behind the eye.
            Real dx = q.dot(right).mul(pw).sub(p.dot(right).mul(qw));
            Real dy = q.dot(up).mul(pw).sub(p.dot(up).mul(qw)).mul(uniforms.get(OBLONG));
            Real size = dx.abs().add(dy.abs());
            Bool line = size.gt(Real.TINY);
            Real x = line.select(
                    dx.div(size), stage.lane().add(i).and(1).toReal().fma(-2, 1));
            Real y = line.select(dy.div(size), 0);
            cut(p, pw, q, qw, nearW).store(t, 0, PACKET);
            cut(q, qw, p, pw, nearW).store(t, CORNER, PACKET);
            new Real3(x, y, x.mul(x).add(y.mul(y)).rsqrt()).store(t, 2 * CORNER, PACKET);
        });
    }

    /** The second half. As one stage they would be so long that C2 may box their vectors. */
    public static void widen(Stage stage, Int n, Memory<Real> corners, Memory<Real> uniforms) {
        Real3 up = Real3.get(uniforms, UP);
        Real3 wide = Real3.get(uniforms, RIGHT).mul(uniforms.get(OBLONG));
        stage.forEachVector(n, i -> {
            Memory<Real> t = corners.at(Packets.triangle(i));
            Real3 from = Real3.load(t, 0, PACKET);
            Real3 to = Real3.load(t, CORNER, PACKET);
            Real3 way = Real3.load(t, 2 * CORNER, PACKET);
            Real3 along = wide.fma(way.x(), up.mul(way.y())).mul(way.z());
            Real3 across = up.fma(way.x(), wide.mul(way.y().neg())).mul(way.z());
            Real3 back = across.map(Real::neg);
            corner(from, along.map(Real::neg), back, uniforms).store(t, 0, PACKET);
            corner(to, along, back, uniforms).store(t, CORNER, PACKET);
            corner(to, along, across, uniforms).store(t, 2 * CORNER, PACKET);
        });
    }

    /** A ribbon narrows to nothing at the eye's plane, so an end behind the near plane must move up to it. */
    private static Real3 cut(Real3 end, Real w, Real3 other, Real otherW, Real nearW) {
        Real3 crossing = end.sub(other).fma(otherW.sub(nearW).div(otherW.sub(w)), other);
        return w.lt(nearW).and(otherW.gt(nearW)).select(crossing, end);
    }

    private static Real3 corner(Real3 end, Real3 cap, Real3 side, Memory<Real> uniforms) {
        Real half = end.affine(uniforms, W).mul(uniforms.get(HALF_PER_W));
        Real least = uniforms.get(LEAST_HALF);
        Real length = half.gt(least).select(half, least);
        Real width = half.abs().gt(least).select(half.abs(), least);
        return cap.fma(length, side.fma(width, end));
    }
}
