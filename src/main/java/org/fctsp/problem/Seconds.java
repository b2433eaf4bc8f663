package org.fctsp.problem;

import java.math.BigDecimal;

/** Checks a request's times. */
public final class Seconds {
    /** Above any time in seconds from 1970, and below today's in milliseconds. */
    public static final double MAX_SECONDS = 1e11;

    private Seconds() {}

    public static void requireTime(double seconds, String path, String what) {
        require(seconds, -MAX_SECONDS, path, what);
    }

    public static void requireLength(double seconds, String path, String what) {
        require(seconds, 0, path, what);
    }

    /** Either end may be open. */
    public static void requireWindow(
            double earliest, double latest, String earliestPath, String latestPath, String whose) {
        if (earliest != Double.NEGATIVE_INFINITY) {
            requireTime(earliest, earliestPath, "The earliest time" + whose);
        }
        if (latest != Double.POSITIVE_INFINITY) {
            requireTime(latest, latestPath, "The latest time" + whose);
        }
        if (latest < earliest) {
            throw RequestException.invalid(
                    latestPath,
                    "The latest time" + whose + ", " + plain(latest) + ", is before its earliest, " + plain(earliest)
                            + "; swap them, or add 86400 if the window runs past midnight.");
        }
    }

    private static void require(double seconds, double min, String path, String what) {
        if (!(seconds >= min && seconds <= MAX_SECONDS)) {
            throw RequestException.invalid(
                    path,
                    what + " is " + plain(seconds) + "; give seconds from " + (min == 0 ? "0" : "-1e11") + " to 1e11"
                            + (seconds > 0 ? ", not milliseconds." : "."));
        }
    }

    public static String plain(double value) {
        return Math.abs(value) < 1e18 && (value == 0 || Math.abs(value) > 1e-9)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : String.valueOf(value);
    }
}
