package io.spanlight.internal.raster;

/** Where a box can land in a view: a rectangle of pixels, and its greatest nearness. Errs on the large side. */
public final class Footprint {
    /** Bounds the rounding of a matrix row applied in float, as a share of its terms. */
    private static final float ROUNDING = 1e-6f;

    public int left;
    public int top;
    public int right;
    public int bottom;
    float nearness;

    private float x;
    private float y;
    private float z;
    private float halfX;
    private float halfY;
    private float halfZ;

    /** The box is a centre and a half size. Returns false if none of it can be seen. */
    public boolean of(View view, float[] m, int matrix, float[] box, int at) {
        x = box[at];
        y = box[at + 1];
        z = box[at + 2];
        halfX = box[at + 3];
        halfY = box[at + 4];
        halfZ = box[at + 5];
        int rowW = matrix + View.W;
        float w = center(m, rowW);
        float spreadW = spread(m, rowW, rowW, 0);
        float depth = center(m, matrix + View.Z);
        float spreadZ = spread(m, matrix + View.Z, rowW, 0);
        float leastW = w - spreadW;
        if (depth - spreadZ > view.nearest * (w + spreadW)) {
            return false;
        }
        if (!(leastW > 0)) {
            left = 0;
            top = 0;
            right = view.width - 1;
            bottom = view.height - 1;
            nearness = Float.POSITIVE_INFINITY;
            return straddles(m, matrix + View.X, rowW, view.width) && straddles(m, matrix + View.Y, rowW, view.height);
        }
        float perW = 1 / w;
        float perLeastW = 1 / leastW;
        nearness = (depth + spreadZ) * perLeastW;
        nearness += Math.abs(nearness) * 1e-5f;
        // Measuring from the centre's ray keeps the rectangle tight away from the middle of the picture.
        float screenX = center(m, matrix + View.X) * perW;
        float screenY = center(m, matrix + View.Y) * perW;
        float reachX = spread(m, matrix + View.X, rowW, screenX) * perLeastW + 2;
        float reachY = spread(m, matrix + View.Y, rowW, screenY) * perLeastW + 2;
        left = Math.max(pixel(screenX - reachX, view.width), 0);
        right = Math.min(pixel(screenX + reachX, view.width), view.width - 1);
        top = Math.max(pixel(screenY - reachY, view.height), 0);
        bottom = Math.min(pixel(screenY + reachY, view.height), view.height - 1);
        return left <= right && top <= bottom && nearness >= view.farthest;
    }

    private static int pixel(float subpixels, int size) {
        return (int) (subpixels + size * (View.SUBPIXELS / 2f)) >> 8;
    }

    /** Whether the box reaches between the two side planes of one axis. */
    private boolean straddles(float[] m, int row, int rowW, int size) {
        float edge = size * (View.SUBPIXELS / 2f);
        float middle = center(m, row);
        float limit = edge * center(m, rowW);
        return middle - limit <= spread(m, row, rowW, edge) && -middle - limit <= spread(m, row, rowW, -edge);
    }

    private float center(float[] m, int row) {
        return m[row] * x + m[row + 1] * y + m[row + 2] * z + m[row + 3];
    }

    /** How far row − k·W strays over the box from its value at the centre. */
    private float spread(float[] m, int row, int rowW, float k) {
        float a = Math.abs(m[row] - k * m[rowW]);
        float b = Math.abs(m[row + 1] - k * m[rowW + 1]);
        float c = Math.abs(m[row + 2] - k * m[rowW + 2]);
        float terms =
                a * Math.abs(x) + b * Math.abs(y) + c * Math.abs(z) + Math.abs(m[row + 3]) + Math.abs(k * m[rowW + 3]);
        return (a * halfX + b * halfY + c * halfZ) * (1 + 4 * ROUNDING) + terms * ROUNDING;
    }
}
