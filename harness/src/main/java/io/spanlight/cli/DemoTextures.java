package io.spanlight.cli;

import io.spanlight.render.Texture;

/** The demo's images, computed so that it needs no files. Each tiles without a seam. */
final class DemoTextures {
    private static final int SIDE = 256;

    private DemoTextures() {}

    /** Four veined tiles, light and dark, with joints between them. */
    static Texture tiles() {
        int[] argb = new int[SIDE * SIDE];
        for (int i = 0; i < argb.length; i++) {
            double u = coordinate(i % SIDE);
            double v = coordinate(i / SIDE);
            double swirl = wave(2 * u + 0.3 * wave(3 * v)) + 0.4 * wave(5 * v + 0.4 * wave(4 * u));
            double vein = 1 / (1 + 40 * Math.abs(wave(u + 2 * v + 0.22 * swirl)));
            double joint = Math.min(Math.abs(Math.IEEEremainder(u, 0.5)), Math.abs(Math.IEEEremainder(v, 0.5)));
            double tile = (u < 0.5) == (v < 0.5) ? 196 - 50 * vein : 150 + 50 * vein;
            int gray = (int) ((tile + 4 * swirl) * Math.min(1, 0.3 + joint * 120));
            argb[i] = 0xff000000 | gray * 0x010101;
        }
        return Texture.ofSrgb(SIDE, SIDE, argb);
    }

    /** White rings that overlap, on nothing. */
    static Texture lattice() {
        int[] argb = new int[SIDE * SIDE];
        for (int i = 0; i < argb.length; i++) {
            double u = Math.abs(coordinate(i % SIDE) - 0.5);
            double v = Math.abs(coordinate(i / SIDE) - 0.5);
            double distance = Math.min(offRing(u, v), offRing(u - 0.5, v - 0.5));
            argb[i] = (int) Math.clamp(128 + (0.045 - distance) * 16_000, 0, 255) << 24 | 0xffffff;
        }
        return Texture.ofSrgb(SIDE, SIDE, argb);
    }

    private static double coordinate(int texel) {
        return (texel + 0.5) / SIDE;
    }

    private static double offRing(double x, double y) {
        return Math.abs(Math.sqrt(x * x + y * y) - 0.5);
    }

    /** Close to a sine of period 1, and the same on every CPU. */
    private static double wave(double turns) {
        double x = turns - Math.rint(turns);
        return 8 * x * (1 - 2 * Math.abs(x));
    }
}
