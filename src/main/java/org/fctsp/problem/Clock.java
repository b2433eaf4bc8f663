package org.fctsp.problem;

import java.math.BigDecimal;
import java.time.Instant;

/** Times in a sentence, for a reader who has not said how theirs are written. */
public final class Clock {
    /** In 2001. No count from midnight comes near it. */
    public static final double MIN_UNIX_TIME = 1e9;

    private static final long DAY = 86_400;

    private Clock() {}

    /** As 09:40, 09:40:15 or 03:28 next day from the clock's zero, or as a date and time in UTC. */
    public static String time(double seconds) {
        long whole = Math.round(Math.abs(seconds));
        if (seconds >= MIN_UNIX_TIME && seconds <= Seconds.MAX_SECONDS) {
            return Instant.ofEpochSecond(whole).toString();
        }
        long days = seconds < 0 ? 0 : whole / DAY;
        return (seconds < 0 ? "-" : "") + twoDigits((whole - days * DAY) / 3600) + ":" + twoDigits(whole / 60 % 60)
                + (whole % 60 == 0 ? "" : ":" + twoDigits(whole % 60))
                + (days == 0 ? "" : days == 1 ? " next day" : " on day " + (days + 1));
    }

    private static String twoDigits(long number) {
        return (number < 10 ? "0" : "") + number;
    }

    /** As the page has it: 45 s, 3 min or 1 h 47 min. */
    public static String lengthToTheMinute(double seconds) {
        return length(seconds < 60 ? seconds : 60 * (double) Math.round(seconds / 60));
    }

    /** As 45 s, 3 min 20 s or 1 h 47 min. */
    public static String length(double seconds) {
        long whole = Math.round(seconds);
        if (whole < 60) {
            return (seconds < 9.95
                            ? BigDecimal.valueOf(Math.round(100 * seconds), 2)
                                    .stripTrailingZeros()
                                    .toPlainString()
                            : whole)
                    + " s";
        }
        long minutes = Math.round(seconds / 60);
        return whole < 3600
                ? whole / 60 + " min" + (whole % 60 == 0 ? "" : " " + whole % 60 + " s")
                : minutes / 60 + " h" + (minutes % 60 == 0 ? "" : " " + minutes % 60 + " min");
    }
}
