package org.rueda.input;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Compares words as a person would. */
public final class Spelling {
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Pattern SPACES = Pattern.compile("[\\h\\u200B\\uFEFF]");
    private static final Pattern MARKS_THAT_DO_NOT_PRINT =
            Pattern.compile("[\\u00AD\\u200E\\u200F\\u202A-\\u202E\\u2060\\u2066-\\u2069]");
    private static final int SHORT_WORD = 5;

    private Spelling() {}

    /** No padding, and one spelling for each accent and space, so that a name typed on two systems is one name. */
    public static String trim(String text) {
        String printed = MARKS_THAT_DO_NOT_PRINT.matcher(text).replaceAll("");
        return Normalizer.normalize(SPACES.matcher(printed).replaceAll(" "), Normalizer.Form.NFC)
                .strip();
    }

    /** Lower case, no accents, and an underscore between words: {@code Garantía %} gives {@code garantia_pct}. */
    public static String fold(String text) {
        String plain = ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT)
                .replace("%", " pct ");
        return BETWEEN_WORDS.matcher(plain).replaceAll(" ").strip().replace(' ', '_');
    }

    /** The known word that {@code word} is a slip of the hand away from, if any. */
    public static @Nullable String intended(String word, Collection<String> known) {
        return nearest(word, known, word.length() <= SHORT_WORD ? 1 : 2);
    }

    /** The first of the known words that takes the fewest edits, unless that is over {@code maxEdits}. */
    public static @Nullable String nearest(String word, Collection<String> known, int maxEdits) {
        String nearest = null;
        int fewest = maxEdits + 1;
        for (String candidate : known) {
            int edits = Math.abs(word.length() - candidate.length()) < fewest ? edits(word, candidate) : fewest;
            if (edits < fewest) {
                fewest = edits;
                nearest = candidate;
            }
        }
        return nearest;
    }

    /** Letters added, dropped, changed, or swapped with their neighbour. */
    private static int edits(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
