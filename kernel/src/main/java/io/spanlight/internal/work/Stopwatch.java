package io.spanlight.internal.work;

import java.util.Arrays;
import java.util.List;

/** One thread's time in each stage of the pipeline. Does nothing until it is switched on. */
public final class Stopwatch {
    public static final List<String> STAGES =
            List.of("cull and bin", "shadow maps", "rasterize", "interpolate", "texture", "light", "blend", "encode");

    public static final int BIN = 0;
    public static final int SHADOW_MAPS = 1;
    public static final int RASTERIZE = 2;
    public static final int INTERPOLATE = 3;
    public static final int TEXTURE = 4;
    public static final int LIGHT = 5;
    public static final int BLEND = 6;
    public static final int ENCODE = 7;

    private final long[] nanos = new long[STAGES.size()];
    private boolean on;
    private long last;

    public void reset(boolean running) {
        on = running;
        Arrays.fill(nanos, 0);
    }

    public void start() {
        if (on) {
            last = System.nanoTime();
        }
    }

    /** Charges the time since the last call to a stage. */
    public void lap(int stage) {
        if (on) {
            long now = System.nanoTime();
            nanos[stage] += now - last;
            last = now;
        }
    }

    public void addTo(long[] totals) {
        for (int stage = 0; stage < totals.length; stage++) {
            totals[stage] += nanos[stage];
        }
    }
}
