package io.spanlight.model.text;

import java.util.Locale;
import java.util.regex.Pattern;

/** Decimal numbers as the C libraries, locales and languages behind exporters print them. */
public final class Decimals {
    /** The powers of ten that a double holds exactly. */
    private static final double[] POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private Decimals() {}

    /** Whether {@link #scale} can take a mantissa of so many digits. */
    static boolean fits(int digits, int exponent) {
        return digits <= 18 && Math.abs(exponent) < POWERS.length;
    }

    /** Correctly rounded up to 15 digits, and within one ulp of that beyond. */
    static double scale(long mantissa, int exponent) {
        return exponent < 0 ? mantissa / POWERS[-exponent] : mantissa * POWERS[exponent];
    }

    /**
     * Parses any spelling: a decimal comma, a typographic minus, Fortran's {@code 1.5D+2}, and NaN
     * and infinity as glibc and Microsoft's library print them.
     */
    public static double parse(String word) {
        String text = word.toLowerCase(Locale.ROOT).replace('\u2212', '-').replace(',', '.');
        if (word.endsWith(",")) {
            text = text.substring(0, text.length() - 1);
        }
        if (Spellings.FINITE.matcher(text).matches()) {
            return Double.parseDouble(text.replace('d', 'e'));
        } else if (Spellings.NAN.matcher(text).matches()) {
            return Double.NaN;
        } else if (Spellings.INFINITE.matcher(text).matches()) {
            return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        throw new NumberFormatException(word);
    }

    /** Whether a word is a number that a float can hold. */
    public static boolean isFinite(String word) {
        try {
            return Math.abs(parse(word)) <= Float.MAX_VALUE;
        } catch (NumberFormatException e) {
            return false;
        }
    }

    /** A class of its own, so that ordinary files never pay for compiling the patterns. */
    private static final class Spellings {
        static final Pattern FINITE = Pattern.compile("[-+]?(\\d++\\.?+\\d*+|\\.\\d++)([ed][-+]?\\d++)?");
        static final Pattern NAN = Pattern.compile("[-+]?(nan(\\(\\w*+\\))?|1\\.#(ind|[qs]nan).*+)");
        static final Pattern INFINITE = Pattern.compile("[-+]?(inf|infinity|1\\.#inf.*+)");

        private Spellings() {}
    }
}
