package io.spanlight.internal.raster;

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
    public double pixelsPerUnit;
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

    /**
     * Follows {@link #place}. The scale and the picture's centre are measured at distance 1 if there is perspective.
     */
    public void project(double scale, double centerX, double centerY, double nearDistance, double farDistance) {
        pixelsPerUnit = scale;
        near = nearDistance;
        far = farDistance;
        for (int column = 0; column < 4; column++) {
            double constant = column == 3 ? 1 : 0;
            double w = perspective ? coordinate(2, column) : constant;
            matrix[X + column] = SUBPIXELS * scale * (coordinate(0, column) - centerX * w);
            matrix[Y + column] = -SUBPIXELS * scale * (coordinate(1, column) - centerY * w);
            matrix[Z + column] = perspective ? constant : -coordinate(2, column);
            matrix[W + column] = w;
        }
        nearest = reversedDepth(near);
        farthest = reversedDepth(far);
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
