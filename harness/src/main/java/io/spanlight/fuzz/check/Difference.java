package io.spanlight.fuzz.check;

import java.util.BitSet;

/** Three panels side by side: the expected picture, the one drawn, and in red where they differ. */
public final class Difference {
    /** Shrunk scenes are a few pixels wide, so panels are enlarged to about this size. */
    private static final int PANEL = 256;

    private static final int GAP = 4;
    private static final int WHITE = 0xFFFFFFFF;
    private static final int RED = 0xFFFF0000;

    private final Picture expected;
    private final Picture actual;
    private final BitSet differing;
    private final int zoom;

    Difference(Picture expected, Picture actual, BitSet differing) {
        this.expected = expected;
        this.actual = actual;
        this.differing = differing;
        zoom = Math.max(1, PANEL / Math.max(actual.width(), actual.height()));
    }

    public int width() {
        return 3 * actual.width() * zoom + 2 * GAP;
    }

    public int height() {
        return actual.height() * zoom;
    }

    /** The pixels, top row first. */
    public int[] argb() {
        int panelWidth = actual.width() * zoom;
        int[] argb = new int[width() * height()];
        for (int i = 0; i < argb.length; i++) {
            int x = i % width() % (panelWidth + GAP);
            int pixel = i / width() / zoom * actual.width() + x / zoom;
            argb[i] = x < panelWidth ? color(i % width() / (panelWidth + GAP), pixel) : WHITE;
        }
        return argb;
    }

    private int color(int panel, int pixel) {
        return switch (panel) {
            case 0 -> expected.argb(actual.pixelIn(expected, pixel));
            case 1 -> actual.argb(pixel);
            default -> differing.get(pixel) ? RED : 0xFF000000 | (actual.argb(pixel) >> 2 & 0x3F3F3F);
        };
    }
}
