package io.spanlight.model.load;

import io.spanlight.input.InputException;
import io.spanlight.render.Bounds;
import java.util.Locale;

/**
 * The sizes that can be drawn. Lighting squares distances in floats, and a camera needs room around what it frames, so
 * past these a picture would come out dark or empty.
 */
public final class Extent {
    private static final double LARGEST = 1e15;
    private static final double SMALLEST = 1e-15;

    /** In multiples of the size. Any farther out, and doubles cannot aim a camera to within a pixel. */
    private static final double FARTHEST = 1e11;

    private Extent() {}

    /** Refuses a box that is too large to draw. */
    public static void checkDrawable(Bounds bounds, String file) throws InputException {
        if (size(bounds) > LARGEST) {
            throw refusal(bounds, file, ", over the limit of 1e15; scale it down, or look for a stray vertex");
        }
    }

    /** Refuses a box that is too large to draw, or too small or too far out for a camera to frame. */
    public static void checkFramable(Bounds bounds, String file) throws InputException {
        checkDrawable(bounds, file);
        if (size(bounds) * FARTHEST < bounds.center().length()) {
            throw refusal(bounds, file, ", and farther from zero than the limit of 1e11 times that; move it closer");
        } else if (size(bounds) < SMALLEST) {
            throw refusal(bounds, file, ", under the limit of 1e-15; scale it up");
        }
    }

    /** Whether a drawable box is large enough, and near enough to zero, for a camera to frame. */
    public static boolean isFramable(Bounds bounds) {
        return size(bounds) >= SMALLEST
                && size(bounds) * FARTHEST >= bounds.center().length();
    }

    private static double size(Bounds bounds) {
        return bounds.size().length();
    }

    private static InputException refusal(Bounds bounds, String file, String why) {
        return new InputException(file, String.format(Locale.ROOT, "it is %.3g units across%s", size(bounds), why));
    }
}
