package io.spanlight.internal.raster;

import io.spanlight.internal.stage.Memory;
import io.spanlight.internal.stage.Real;
import io.spanlight.internal.stage.Real3;

/**
 * A camera or a shadow map, as a matrix from the frame's space to X, Y, Z, W.
 *
 * <p>X/W and Y/W are 256ths of a pixel from the picture's centre, rightwards and downwards. Z/W is the reversed depth: 1 over
 * the distance with perspective, and minus the distance without. It is linear on the screen, and as a float keeps its
 * precision at every distance.
 */
public final class View {
    public static final int SUBPIXELS = 256;

    /** Further out than this, in subpixels, triangles are clipped: edge functions then fit 32 bits within a tile. */
    static final float GUARD_BAND = 4_000_000;

    /** The rows of {@link #matrix}. */
    public static final int X = 0;

    public static final int Y = 4;
    public static final int Z = 8;
    public static final int W = 12;

    /** In what {@link #rays} writes. */
    public static final int RAY_ORIGIN = 0;

    public static final int RAY_DIRECTION = 9;

    public final double[] matrix = new double[16];

    /** Right, up and forward. */
    public final double[] basis = new double[9];

    /** The eye with W = 1, or without perspective the direction towards it with W = 0. */
    public final double[] eye = new double[4];

    private final double[] position = new double[3];

    public int width;
    public int height;

    /** Samples along each axis of a pixel. */
    public int grid;

    public boolean perspective;

    /** Pixels for each unit of height, and of width. These and the centre are measured at distance 1 with perspective. */
    public double pixelsPerUnit;

    public double pixelsPerUnitAcross;

    /** How far right of and above the view's axis the picture's centre lies. */
    public double centerX;

    public double centerY;
    public double near;
    public double far;
    float nearest;
    float farthest;

    public void size(int columns, int rows, int samplesPerAxis) {
        width = columns;
        height = rows;
        grid = samplesPerAxis;
    }

    public void place(double[] axes, double x, double y, double z, boolean withPerspective) {
        System.arraycopy(axes, 0, basis, 0, 9);
        position[0] = x;
        position[1] = y;
        position[2] = z;
        perspective = withPerspective;
        for (int i = 0; i < 3; i++) {
            eye[i] = perspective ? position[i] : -basis[6 + i];
        }
        eye[3] = perspective ? 1 : 0;
    }

    /** As the other, with square pixels. */
    public void project(double scale, double x, double y, double nearDistance, double farDistance) {
        project(scale, scale, x, y, nearDistance, farDistance);
    }

    /**
     * Follows {@link #place}. The scales and the picture's centre are measured at distance 1 if there is perspective.
     */
    public void project(double scaleX, double scaleY, double x, double y, double nearDistance, double farDistance) {
        pixelsPerUnitAcross = scaleX;
        pixelsPerUnit = scaleY;
        centerX = x;
        centerY = y;
        near = nearDistance;
        far = farDistance;
        for (int column = 0; column < 4; column++) {
            double constant = column == 3 ? 1 : 0;
            double w = perspective ? coordinate(2, column) : constant;
            matrix[X + column] = SUBPIXELS * scaleX * (coordinate(0, column) - centerX * w);
            matrix[Y + column] = -SUBPIXELS * scaleY * (coordinate(1, column) - centerY * w);
            matrix[Z + column] = perspective ? constant : -coordinate(2, column);
            matrix[W + column] = w;
        }
        nearest = reversedDepth(near);
        farthest = reversedDepth(far);
    }

    /**
     * Writes the ray of a position in the picture as six vectors of three: its origin at the top left corner, the change
     * of that for a pixel rightwards and for one downwards, and the same for its direction, whose forward part is 1.
     */
    public void rays(float[] out) {
        int moving = perspective ? RAY_DIRECTION : RAY_ORIGIN;
        int fixed = perspective ? RAY_ORIGIN : RAY_DIRECTION;
        for (int i = 0; i < 3; i++) {
            double right = basis[i] / pixelsPerUnitAcross;
            double down = -basis[3 + i] / pixelsPerUnit;
            double corner = centerX * basis[i] + centerY * basis[3 + i] - (width * right + height * down) / 2;
            out[moving + i] = (float) (corner + (perspective ? basis[6 + i] : position[i]));
            out[moving + 3 + i] = (float) right;
            out[moving + 6 + i] = (float) down;
            out[fixed + i] = (float) (perspective ? position[i] : basis[6 + i]);
            out[fixed + 3 + i] = 0;
            out[fixed + 6 + i] = 0;
        }
    }

    /** The origin or the direction at a position in the picture, from those vectors, in the stage language. */
    public static Real3 ray(Memory<Real> rays, int part, Real x, Real y) {
        return Real3.get(rays, part + 6).fma(y, Real3.get(rays, part + 3).fma(x, Real3.get(rays, part)));
    }

    /** Where along a direction the middle of the picture lies, off the axis: at distance 1, with perspective. */
    public double sectionCenter(double x, double y, double z) {
        return centerX * dot(0, x, y, z) + centerY * dot(1, x, y, z);
    }

    /** How far along a direction the picture reaches from its middle: at distance 1, with perspective. */
    public double sectionReach(double x, double y, double z) {
        return (width * Math.abs(dot(0, x, y, z)) / pixelsPerUnitAcross
                        + height * Math.abs(dot(1, x, y, z)) / pixelsPerUnit)
                / 2;
    }

    private double coordinate(int axis, int column) {
        return column < 3 ? basis[3 * axis + column] : -dot(axis, position[0], position[1], position[2]);
    }

    /** A point's coordinate along right (0), up (1) or forward (2), from the view's position. */
    public double along(int axis, double x, double y, double z) {
        return dot(axis, x - position[0], y - position[1], z - position[2]);
    }

    private double dot(int axis, double x, double y, double z) {
        return basis[3 * axis] * x + basis[3 * axis + 1] * y + basis[3 * axis + 2] * z;
    }

    private float reversedDepth(double distance) {
        return (float) Math.clamp(perspective ? 1 / distance : -distance, -Float.MAX_VALUE, Float.MAX_VALUE);
    }
}
