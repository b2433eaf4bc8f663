package org.fctsp.format.json;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the name that a misspelt one was meant to be. */
final class NearMatch {
    private static final Map<String, String> SYNONYMS = Map.of(
            "lng", "lon", "zone", "cluster", "group", "cluster", "area", "cluster", "aisle", "cluster", "name", "id",
            "depot", "start");

    private NearMatch() {}

    static @Nullable String of(String name, List<String> known) {
        String typed = name.toLowerCase(Locale.ROOT).replace("_", "").replace("-", "");
        if (typed.length() > 40) {
            return null;
        }
        String best = null;
        int fewest = typed.length() < 3 ? 1 : typed.length() < 5 ? 2 : 3;
        for (String candidate : known) {
            String lower = candidate.toLowerCase(Locale.ROOT);
            boolean extended = Math.min(typed.length(), lower.length()) >= 3
                    && (typed.startsWith(lower) || lower.startsWith(typed));
            int edits = candidate.equals(SYNONYMS.get(typed)) ? 0 : Math.min(extended ? 1 : 9, edits(typed, lower));
            if (edits < fewest) {
                fewest = edits;
                best = candidate;
            }
        }
        return best;
    }

    private static int edits(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
