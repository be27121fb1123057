package io.spanlight.bench.frames;

/** Compares two renderers' pictures of a scene. */
final class Agreement {
    /** Pictures match when this share of their pixels agree. */
    static final double MATCH = 0.999;

    private static final int TOLERANCE = 2;

    private Agreement() {}

    /** The share of pixels whose red, green and blue all agree within 2/255. */
    static double of(int[] ours, int[] theirs) {
        int agreeing = 0;
        for (int i = 0; i < ours.length; i++) {
            int worst = 0;
            for (int shift = 0; shift < 24; shift += 8) {
                worst = Math.max(worst, Math.abs((ours[i] >> shift & 0xff) - (theirs[i] >> shift & 0xff)));
            }
            agreeing += worst <= TOLERANCE ? 1 : 0;
        }
        return (double) agreeing / ours.length;
    }
}
