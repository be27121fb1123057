package io.spanlight.model.gltf;

import java.nio.ByteBuffer;

/** What is done to meshopt's attributes once they are unpacked. All but EXPONENTIAL work on four components. */
enum MeshoptFilter {
    NONE,
    OCTAHEDRAL,
    QUATERNION,
    EXPONENTIAL,
    COLOR;

    boolean allows(int stride) {
        return switch (this) {
            case NONE, EXPONENTIAL -> true;
            case OCTAHEDRAL, COLOR -> stride == 4 || stride == 8;
            case QUATERNION -> stride == 8;
        };
    }

    /** Works in place. */
    void apply(ByteBuffer data, int stride) {
        switch (this) {
            case NONE -> {}
            case EXPONENTIAL -> exponential(data);
            case OCTAHEDRAL -> forEachElement(data, stride, MeshoptFilter::octahedral);
            case QUATERNION -> forEachElement(data, stride, MeshoptFilter::quaternion);
            case COLOR -> forEachElement(data, stride, MeshoptFilter::color);
        }
    }

    private interface Step {
        /** Changes four signed components, whose unsigned form reaches {@code mask}. */
        void apply(int[] v, int mask);
    }

    private static void forEachElement(ByteBuffer data, int stride, Step step) {
        int[] v = new int[4];
        for (int at = 0; at < data.limit(); at += stride) {
            for (int c = 0; c < 4; c++) {
                v[c] = stride == 4 ? data.get(at + c) : data.getShort(at + 2 * c);
            }
            step.apply(v, stride == 4 ? 0xFF : 0xFFFF);
            for (int c = 0; c < 4; c++) {
                if (stride == 4) {
                    data.put(at + c, (byte) v[c]);
                } else {
                    data.putShort(at + 2 * c, (short) v[c]);
                }
            }
        }
    }

    private static void exponential(ByteBuffer data) {
        for (int at = 0; at < data.limit(); at += 4) {
            int word = data.getInt(at);
            data.putFloat(at, Math.scalb((float) ((word << 8) >> 8), word >> 24));
        }
    }

    private static void octahedral(int[] v, int mask) {
        double x = (double) v[0] / v[2];
        double y = (double) v[1] / v[2];
        double z = 1 - Math.abs(x) - Math.abs(y);
        double fold = Math.min(z, 0);
        x -= Math.copySign(fold, x);
        y -= Math.copySign(fold, y);
        double scale = (mask >> 1) / Math.sqrt(x * x + y * y + z * z);
        v[0] = round(x * scale);
        v[1] = round(y * scale);
        v[2] = round(z * scale);
    }

    /** The largest component is left out, and the last two bits say which it is. */
    private static void quaternion(int[] v, int mask) {
        int largest = v[3] & 3;
        double scale = Math.sqrt(0.5) / (v[3] | 3);
        double x = v[0] * scale;
        double y = v[1] * scale;
        double z = v[2] * scale;
        int one = mask >> 1;
        v[largest] = round(one * Math.sqrt(Math.max(0, 1 - x * x - y * y - z * z)));
        v[(largest + 1) & 3] = round(one * x);
        v[(largest + 2) & 3] = round(one * y);
        v[(largest + 3) & 3] = round(one * z);
    }

    /** YCoCg. The highest bit of alpha marks how many bits are in use. */
    private static void color(int[] v, int mask) {
        int one = 2 * Integer.highestOneBit(v[3] & mask) - 1;
        int luma = v[0] & mask;
        int orange = v[1];
        int green = v[2];
        int alpha = v[3] & (one >> 1);
        double scale = (double) mask / one;
        v[0] = round(scale * (luma + orange - green));
        v[1] = round(scale * (luma + green));
        v[2] = round(scale * (luma - orange - green));
        v[3] = round(scale * (2 * alpha + (alpha & 1)));
    }

    private static int round(double value) {
        return (int) (value + Math.copySign(0.5, value));
    }
}
