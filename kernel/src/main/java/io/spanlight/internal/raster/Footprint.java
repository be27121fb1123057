package io.spanlight.internal.raster;

/** Where a box can land in a view: a rectangle of pixels, and its greatest reversed depth. Errs on the large side. */
public final class Footprint {
    /** Bounds the rounding of a matrix row applied in float, as a share of its terms. */
    private static final float ROUNDING = 1e-6f;

    /** In pixels. A tighter rectangle would hardly touch fewer tiles. */
    private static final int FINEST_STEP = 8;

    public int left;
    public int top;
    public int right;
    public int bottom;
    float reversedDepth;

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
        float perLeastW = 1 / leastW;
        reversedDepth = leastW > 0 ? (depth + spreadZ) * perLeastW : Float.POSITIVE_INFINITY;
        reversedDepth += Math.abs(reversedDepth) * 1e-5f;
        if (!(leastW > spreadW)) {
            // So near the eye's plane, dividing by the least W would stretch the rectangle over the whole view.
            left = clearance(m, matrix + View.X, rowW, view.width, 1);
            right = view.width - 1 - clearance(m, matrix + View.X, rowW, view.width, -1);
            top = clearance(m, matrix + View.Y, rowW, view.height, 1);
            bottom = view.height - 1 - clearance(m, matrix + View.Y, rowW, view.height, -1);
            return left <= right && top <= bottom && !(reversedDepth < view.farthest);
        }
        float perW = 1 / w;
        // Measuring from the centre's ray keeps the rectangle tight away from the middle of the picture.
        float screenX = center(m, matrix + View.X) * perW;
        float screenY = center(m, matrix + View.Y) * perW;
        float reachX = spread(m, matrix + View.X, rowW, screenX) * perLeastW + 2;
        float reachY = spread(m, matrix + View.Y, rowW, screenY) * perLeastW + 2;
        left = Math.max(pixel(screenX - reachX, view.width), 0);
        right = Math.min(pixel(screenX + reachX, view.width), view.width - 1);
        top = Math.max(pixel(screenY - reachY, view.height), 0);
        bottom = Math.min(pixel(screenY + reachY, view.height), view.height - 1);
        return left <= right && top <= bottom && reversedDepth >= view.farthest;
    }

    private static int pixel(float subpixels, int size) {
        return (int) (subpixels + size * (View.SUBPIXELS / 2f)) >> 8;
    }

    /** The pixels that the box leaves free at the first (1) or last (−1) end of an axis, by bisecting with planes. */
    private int clearance(float[] m, int row, int rowW, int size, int end) {
        float middle = center(m, row);
        float w = center(m, rowW);
        int clear = 0;
        for (int step = Integer.highestOneBit(size); step >= FINEST_STEP; step >>= 1) {
            // One pixel further in than is claimed, for the rounding of corners.
            float plane = end * (clear + step + 1 - size / 2f) * View.SUBPIXELS;
            if (end * (middle - plane * w) > spread(m, row, rowW, plane)) {
                clear += step;
            }
        }
        return clear;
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
