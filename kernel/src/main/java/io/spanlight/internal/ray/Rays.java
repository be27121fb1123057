package io.spanlight.internal.ray;

/** A wave of rays in the frame's space, and what they hit. Distances are in lengths of the direction. */
public final class Rays {
    public final float[] ox;
    public final float[] oy;
    public final float[] oz;
    public final float[] dx;
    public final float[] dy;
    public final float[] dz;

    /** Going in, the greatest distance; a ray without a positive one is skipped. A closest hit puts its own here. */
    public final float[] t;

    /** Where the greatest distances are read: {@link #t}, unless they are kept apart. */
    public final float[] limit;

    /** An index into the draws, or −1. The planes below mean something only for a closest hit. */
    public final int[] draw;

    /** In packed order. */
    public final int[] triangle;

    /** The weights of the second and the third corner. */
    public final float[] b1;

    public final float[] b2;

    public Rays(int capacity) {
        this(capacity, false);
    }

    public Rays(int capacity, boolean keepsLimits) {
        ox = new float[capacity];
        oy = new float[capacity];
        oz = new float[capacity];
        dx = new float[capacity];
        dy = new float[capacity];
        dz = new float[capacity];
        t = new float[capacity];
        limit = keepsLimits ? new float[capacity] : t;
        draw = new int[capacity];
        triangle = new int[capacity];
        b1 = new float[capacity];
        b2 = new float[capacity];
    }

    public int capacity() {
        return t.length;
    }
}
