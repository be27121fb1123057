package io.spanlight.fuzz.check;

import io.spanlight.render.Encoding;
import io.spanlight.render.Scene;
import io.spanlight.render.ToneMapping;
import java.util.Arrays;

/** From linear light to 8 bits, in {@code double}: the exposure, the tone mapping and the encoding. */
final class Display {
    /** Half a level for rounding, and a little for the kernel's polynomial. */
    private static final double LEVELS = 0.6;

    /** Above this, floats may overflow on the way. */
    private static final double BRIGHTEST = 1e30;

    private Display() {}

    /** Whether a pixel's 8 bits are those of its linear colour. */
    static boolean encodes(Scene scene, Picture picture, int pixel) {
        double[] color = new double[3];
        Arrays.setAll(color, c -> picture.linear(pixel, c) * scene.exposure());
        int argb = picture.argb(pixel);
        if (argb >>> 24 == 0 || !Arrays.stream(color).allMatch(value -> value >= 0 && value < BRIGHTEST)) {
            return true;
        }
        if (scene.toneMapping() == ToneMapping.NEUTRAL) {
            neutral(color);
        }
        for (int c = 0; c < 3; c++) {
            double x = Math.min(color[c], 1);
            boolean curved = scene.encoding() == Encoding.SRGB;
            double encoded = !curved ? x : x <= 0.0031308 ? 12.92 * x : 1.055 * Math.pow(x, 1 / 2.4) - 0.055;
            if (Math.abs((argb >> (16 - 8 * c) & 0xff) - 255 * encoded) > LEVELS) {
                return false;
            }
        }
        return true;
    }

    /** Khronos PBR Neutral. */
    private static void neutral(double[] color) {
        double least = Math.min(color[0], Math.min(color[1], color[2]));
        double offset = least < 0.08 ? least - least * least / 0.16 : 0.04;
        double peak = Math.max(color[0], Math.max(color[1], color[2])) - offset;
        double knee = 0.76;
        double newPeak = 1 - (1 - knee) * (1 - knee) / (peak + 1 - 2 * knee);
        double kept = 1 / (0.15 * (peak - newPeak) + 1);
        Arrays.setAll(
                color,
                c -> peak <= knee ? color[c] - offset : newPeak * ((color[c] - offset) / peak * kept + 1 - kept));
    }
}
