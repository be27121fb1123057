package io.spanlight.cli;

import io.spanlight.input.internal.Text;
import org.jspecify.annotations.Nullable;

/** One turn, cut into frames that a GIF can time: it counts in whole hundredths of a second. */
record GifTiming(int frames, long centiseconds) {
    /** Browsers show a shorter frame for a tenth of a second. */
    private static final int MIN_DELAY = 2;

    private static final long MAX_DELAY = 0xffff;

    /** Keeps to the time, with fewer frames than {@code views} if need be. */
    static GifTiming of(int views, double seconds) {
        long centiseconds = Math.clamp(Math.round(100 * seconds), MIN_DELAY, views * MAX_DELAY);
        return new GifTiming((int) Math.min(views, centiseconds / MIN_DELAY), centiseconds);
    }

    /** Each frame ends at its own rounded time, so that the rounding does not add up. */
    int delay(int frame) {
        return (int) ((frame + 1) * centiseconds / frames - frame * centiseconds / frames);
    }

    /** How this differs from what was asked for, if it does. */
    @Nullable
    String warning(int views, double seconds) {
        if (frames == views && centiseconds == Math.round(100 * seconds)) {
            return null;
        }
        return "a GIF's frame lasts from 0.02 to 655.35 s, so the turn shows " + frames + " of " + views + " views in "
                + Text.plain(centiseconds / 100.0) + " s; change --turntable or --turn-seconds";
    }
}
