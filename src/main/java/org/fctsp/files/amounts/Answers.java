package org.fctsp.files.amounts;

import java.util.Locale;
import java.util.Set;
import org.fctsp.format.doubts.Spelling;
import org.jspecify.annotations.Nullable;

/** Yes and no, as people and spreadsheets write them. */
public final class Answers {
    private static final Set<String> YES = Set.of(
            "yes",
            "y",
            "true",
            "t",
            "1",
            "1.0",
            "x",
            "ja",
            "j",
            "wahr",
            "waar",
            "oui",
            "vrai",
            "si",
            "sim",
            "verdadero",
            "vero",
            "verdadeiro",
            "\u2713",
            "\u2714");
    private static final Set<String> NO = Set.of(
            "no", "n", "false", "f", "0", "0.0", "nein", "nee", "falsch", "onwaar", "non", "faux", "nao", "falso");

    private Answers() {}

    /** Null if it is neither. */
    public static @Nullable Boolean of(String cell) {
        String word = Spelling.withoutAccents(cell).toLowerCase(Locale.ROOT);
        return YES.contains(word) ? Boolean.TRUE : NO.contains(word) ? Boolean.FALSE : null;
    }
}
