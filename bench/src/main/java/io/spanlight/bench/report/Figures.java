package io.spanlight.bench.report;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Figures and names as tables and charts show them, in any locale. A missing figure is a dash. */
public final class Figures {
    private Figures() {}

    /** Three significant digits from 1 to 1,000, two decimals below that, none above. */
    public static String figure(@Nullable Double value) {
        if (value == null) {
            return "-";
        }
        return String.format(Locale.ROOT, value < 9.995 ? "%.2f" : value < 99.95 ? "%.1f" : "%,.0f", value);
    }

    public static String ratio(@Nullable Double value) {
        return value == null ? "-" : figure(value) + "x";
    }

    public static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    public static String vectors(int bits) {
        return bits == 0 ? "no SIMD" : bits + "-bit vectors";
    }

    /** Rounds down, so that 100% means all. */
    public static String percent(double share) {
        return String.format(Locale.ROOT, "%.2f%%", Math.floor(share * 1e4 + 1e-9) / 100);
    }
}
