package org.fctsp.format.internal.suspect;

import java.text.Normalizer;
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
}
