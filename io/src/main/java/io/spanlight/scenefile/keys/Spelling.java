package io.spanlight.scenefile.keys;

import io.spanlight.input.internal.Text;
import java.util.List;
import java.util.Locale;

/** Guesses which key a mistyped one stands for. */
final class Spelling {
    private static final int MAX_EDITS = 2;

    private Spelling() {}

    /** Suggests the nearest of the {@code known} words or, if none is near, lists them all. */
    static String advice(String typed, List<String> known) {
        String advice = "expected one of " + String.join(", ", known);
        int least = MAX_EDITS + 1;
        for (String word : known) {
            if (Math.abs(word.length() - typed.length()) < least) {
                int edits = edits(word.toLowerCase(Locale.ROOT), typed.toLowerCase(Locale.ROOT));
                if (edits < least && edits < word.length()) {
                    least = edits;
                    advice = "did you mean " + Text.quote(word) + "?";
                }
            }
        }
        return advice;
    }

    /** Whether {@code typed} could be a slip for {@code word}, which is in lower case. */
    static boolean isNear(String typed, String word) {
        return Math.abs(word.length() - typed.length()) <= MAX_EDITS
                && edits(word, typed.toLowerCase(Locale.ROOT)) <= MAX_EDITS;
    }

    /** The Levenshtein distance. */
    private static int edits(String a, String b) {
        int[] row = new int[b.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int i = 0; i < a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replace = diagonal + (a.charAt(i) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[b.length()];
    }
}
