package org.fctsp.format.doubts;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** Text without the differences that a reader cannot see, or would not count. */
public final class Spelling {
    private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");

    private Spelling() {}

    /** Accents are joined to their letters, full-width letters are narrowed, and marks of direction are dropped. */
    public static String plain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) {
                return Normalizer.normalize(INVISIBLE.matcher(text).replaceAll(""), Normalizer.Form.NFKC);
            }
        }
        return text;
    }

    /** The same for two labels that surely name one cluster. pandas turns the zone 7 into 7.0 in a column that has gaps. */
    public static String ofLabel(String label) {
        String whole =
                label.endsWith(".0") && label.matches("\\d+\\.0") ? label.substring(0, label.length() - 2) : label;
        return plain(whole).toLowerCase(Locale.ROOT).replace(" ", "").strip();
    }

    public static String withoutAccents(String text) {
        return text.chars().allMatch(letter -> letter < 128)
                ? text
                : Normalizer.normalize(text, Normalizer.Form.NFKD)
                        .replaceAll("\\p{M}", "")
                        .replace("\u00df", "ss");
    }
}
