package io.spanlight.model.geometry;

import io.spanlight.Rgb;

/** Opaque linear colours, from the sRGB triples that scanners and editors store on vertices. */
public final class SrgbColors implements Values {
    private static final double[] LINEAR = new double[256];

    static {
        for (int level = 0; level < LINEAR.length; level++) {
            LINEAR[level] = Rgb.fromSrgb(level).b();
        }
    }

    private final Tuples encoded;
    private final double toLevel;

    /**
     * Wraps triples in which {@code white} is full intensity. Files give no scale for real numbers,
     * so where it is 1 and some are well above that, they are taken to run to 255.
     */
    public SrgbColors(Tuples encoded, double white) {
        this.encoded = encoded;
        this.toLevel = white == 1 && exceeds(encoded, 2) ? 1 : 255 / white;
    }

    @Override
    public double get(int index, int component) {
        if (component == 3) {
            return 1;
        }
        double value = encoded.get(index, component);
        return Double.isNaN(value) ? value : LINEAR[Math.clamp(Math.round(value * toLevel), 0, 255)];
    }

    private static boolean exceeds(Tuples values, double limit) {
        for (int i = 0; i < values.size(); i++) {
            if (values.get(i, 0) > limit || values.get(i, 1) > limit || values.get(i, 2) > limit) {
                return true;
            }
        }
        return false;
    }
}
