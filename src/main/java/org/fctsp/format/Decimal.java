package org.fctsp.format;

import java.text.Normalizer;

/** Plain decimal numbers. Java's own parser would also take "1f", "0x1p3" and "NaN". */
public final class Decimal {
    private Decimal() {}

    /** The number, or NaN if the text is not one. */
    public static double parse(String text) {
        if (text.isEmpty()) {
            return Double.NaN;
        }
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c < '0' || c > '9') && "+-.eE".indexOf(c) < 0) {
                // An East Asian keyboard types digits and signs at full width.
                return c >= '\uff0b' && c <= '\uff19'
                        ? parse(Normalizer.normalize(text, Normalizer.Form.NFKC))
                        : Double.NaN;
            }
        }
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }

    /** What parts a number's whole from its fraction. */
    public enum Mark {
        POINT,
        COMMA
    }
}
