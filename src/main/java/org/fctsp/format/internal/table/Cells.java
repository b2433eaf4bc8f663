package org.fctsp.format.internal.table;

import org.fctsp.problem.RequestException;

/** Helpers for the text of any file that has lines. */
public final class Cells {
    private Cells() {}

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
