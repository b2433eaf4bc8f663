package org.fctsp.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Users' text and numbers, made fit for a terminal, a log or a spreadsheet. */
public final class Plain {
    private Plain() {}

    /** Escapes whatever could break a line, move a cursor or turn text round. */
    public static String text(String text) {
        StringBuilder plain = new StringBuilder(text.length());
        text.codePoints().forEach(point -> {
            int type = Character.getType(point);
            boolean turnsText = (point >= 0x202a && point <= 0x202e) || (point >= 0x2066 && point <= 0x2069);
            if (type == Character.CONTROL
                    || type == Character.LINE_SEPARATOR
                    || type == Character.PARAGRAPH_SEPARATOR
                    || turnsText) {
                plain.append(String.format(Locale.ROOT, "\\u%04x", point));
            } else {
                plain.appendCodePoint(point);
            }
        });
        return plain.toString();
    }

    /**
     * A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. Where it splits rows at
     * semicolons or tabs, what follows one of those starts a cell too.
     */
    public static String cell(String text) {
        return text.replaceAll("(^|[;\t\r\n])(?=[ \"]*+[=+\\-@])", "$1'");
    }

    /** Rounded to so many significant digits, but never in its whole part, and with no exponent. */
    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        BigDecimal exact = BigDecimal.valueOf(value);
        int whole = exact.precision() - exact.scale();
        return exact.round(new MathContext(Math.max(digits, whole)))
                .stripTrailingZeros()
                .toPlainString();
    }
}
