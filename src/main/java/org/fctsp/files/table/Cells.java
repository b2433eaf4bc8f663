package org.fctsp.files.table;

import java.util.Locale;
import java.util.Set;
import org.fctsp.problem.RequestException;

/** Helpers for the text of any file that has lines. */
public final class Cells {
    private static final Set<String> NO_ROUTE = Set.of(
            "",
            "null",
            "none",
            "na",
            "<na>",
            "nan",
            "inf",
            "+inf",
            "infinity",
            "\u221e",
            "n/a",
            "#n/a",
            "\\n",
            "-",
            "\u2013",
            "\u2014");

    private Cells() {}

    /** What tools write in a matrix for a leg that cannot be driven. */
    public static boolean isNoRoute(String cell) {
        return cell.isEmpty()
                || (!Character.isDigit(cell.charAt(0)) && NO_ROUTE.contains(cell.toLowerCase(Locale.ROOT)));
    }

    /** Without the spaces around it, no-break and zero-width ones too. */
    public static String trim(String cell) {
        return cell.replace('\u00a0', ' ')
                .replace('\u202f', ' ')
                .replace("\u200b", "")
                .strip();
    }

    public static RequestException faultAt(long line, String message) {
        return RequestException.malformed("Line " + line + ": " + message);
    }
}
