package io.spanlight.bench.scenes;

import static java.lang.StrictMath.PI;
import static java.lang.StrictMath.sin;

import io.spanlight.render.Texture;

/** The benchmark's texture: veined tiles, too large for a core's own caches. It repeats. */
public final class Tiles {
    public static final int SIZE = 1024;
    public static final Texture TEXTURE = Texture.ofSrgb(SIZE, SIZE, argb());

    private Tiles() {}

    /** The pixels in sRGB, top row first. */
    public static int[] argb() {
        int[] argb = new int[SIZE * SIZE];
        for (int y = 0; y < SIZE; y++) {
            for (int x = 0; x < SIZE; x++) {
                double s = 2 * PI * (x + 0.5) / SIZE;
                double t = 2 * PI * (y + 0.5) / SIZE;
                double light = Math.clamp(0.5 + 3 * sin(2 * s) * sin(2 * t), 0, 1);
                double vein = sin(5 * s + 3 * t + 2 * sin(4 * t));
                argb[y * SIZE + x] = 0xff000000
                        | (int) (140 + 100 * light + 10 * vein) << 16
                        | (int) (160 + 70 * light + 10 * vein) << 8
                        | (int) (190 + 20 * light + 14 * vein);
            }
        }
        return argb;
    }
}
