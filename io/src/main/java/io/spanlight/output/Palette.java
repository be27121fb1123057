package io.spanlight.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Up to 255 colours that suit some pictures, found by median cut, and one transparent entry. */
public final class Palette {
    /** The index of the transparent entry. */
    static final int TRANSPARENT = 255;

    private static final int BAYER_SIDE = 4;
    private static final int[] BAYER = {0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};
    private static final int CACHE_BITS = 16;

    /** Counts the colours of the pictures that a palette must suit. */
    public static final class Histogram {
        private static final int MAX_SAMPLES = 1 << 18;
        private final Map<Integer, Integer> counts = new HashMap<>();

        /** Adds a picture's visible pixels. */
        public void add(int[] argb) {
            // An odd step does not keep to the same columns in pictures of the usual widths.
            int step = (argb.length / MAX_SAMPLES) | 1;
            for (int i = 0; i < argb.length; i += step) {
                if (isVisible(argb[i])) {
                    counts.merge(argb[i] & 0xffffff, 1, Integer::sum);
                }
            }
        }

        /** The palette for the pictures added so far. */
        public Palette palette() {
            List<Swatch> swatches = new ArrayList<>();
            counts.forEach((rgb, count) -> swatches.add(new Swatch(rgb, count)));
            return new Palette(swatches.isEmpty() ? new int[1] : medianCut(swatches));
        }
    }

    private record Swatch(int rgb, int count) {}

    /** Some colours, their mean, and the channel along which they spread most. */
    private record Box(List<Swatch> swatches, int mean, int widestShift, double error) {
        static Box around(List<Swatch> swatches) {
            int mean = 0;
            int widestShift = 0;
            double widest = 0;
            for (int shift = 0; shift <= 16; shift += 8) {
                double count = 0;
                double sum = 0;
                double squares = 0;
                for (Swatch swatch : swatches) {
                    double value = channel(swatch.rgb, shift);
                    count += swatch.count;
                    sum += swatch.count * value;
                    squares += swatch.count * value * value;
                }
                mean |= (int) Math.round(sum / count) << shift;
                double error = squares - sum * sum / count;
                if (swatches.size() > 1 && error > widest) {
                    widest = error;
                    widestShift = shift;
                }
            }
            return new Box(swatches, mean, widestShift, widest);
        }

        List<Box> halves() {
            swatches.sort(Comparator.comparingInt(swatch -> channel(swatch.rgb, widestShift)));
            int cut = 1;
            while (cut < swatches.size() - 1
                    && channel(swatches.get(cut).rgb, widestShift) < channel(mean, widestShift)) {
                cut++;
            }
            return List.of(
                    around(new ArrayList<>(swatches.subList(0, cut))),
                    around(new ArrayList<>(swatches.subList(cut, swatches.size()))));
        }
    }

    private final int[] colors;
    private final int[] cachedColors = new int[1 << CACHE_BITS];
    private final byte[] cachedIndices = new byte[1 << CACHE_BITS];

    private Palette(int[] colors) {
        this.colors = colors;
        Arrays.fill(cachedColors, -1);
    }

    /** All 256 entries, as 0xRRGGBB. */
    int[] colors() {
        return Arrays.copyOf(colors, TRANSPARENT + 1);
    }

    /**
     * The entry for a pixel. The dither is ordered, so it stands still from frame to frame, and it
     * spares colours that the palette has, so a plain background stays plain.
     */
    byte index(int argb, int x, int y) {
        if (!isVisible(argb)) {
            return (byte) TRANSPARENT;
        }
        int rgb = argb & 0xffffff;
        byte index = nearest(rgb);
        if (distance(colors[index & 0xff], rgb) <= 3) {
            return index;
        }
        int offset = BAYER[y % BAYER_SIDE * BAYER_SIDE + x % BAYER_SIDE] / 2 - 4;
        int dithered = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            dithered |= Math.clamp(channel(rgb, shift) + (long) offset, 0, 255) << shift;
        }
        return nearest(dithered);
    }

    private byte nearest(int rgb) {
        int slot = (rgb * 0x9e3779b1) >>> (Integer.SIZE - CACHE_BITS);
        if (cachedColors[slot] != rgb) {
            int best = 0;
            int least = Integer.MAX_VALUE;
            for (int i = 0; i < colors.length; i++) {
                int distance = distance(colors[i], rgb);
                if (distance < least) {
                    least = distance;
                    best = i;
                }
            }
            cachedColors[slot] = rgb;
            cachedIndices[slot] = (byte) best;
        }
        return cachedIndices[slot];
    }

    private static int[] medianCut(List<Swatch> swatches) {
        List<Box> boxes = new ArrayList<>(List.of(Box.around(swatches)));
        while (boxes.size() < TRANSPARENT) {
            boxes.sort(Comparator.comparingDouble(Box::error));
            if (boxes.getLast().error <= 0) {
                break;
            }
            boxes.addAll(boxes.removeLast().halves());
        }
        return boxes.stream().mapToInt(Box::mean).toArray();
    }

    private static int distance(int a, int b) {
        int red = channel(a, 16) - channel(b, 16);
        int green = channel(a, 8) - channel(b, 8);
        int blue = channel(a, 0) - channel(b, 0);
        return red * red + green * green + blue * blue;
    }

    private static int channel(int rgb, int shift) {
        return (rgb >> shift) & 0xff;
    }

    private static boolean isVisible(int argb) {
        return argb >>> 24 >= 128;
    }
}
