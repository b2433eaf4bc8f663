package org.fctsp.files.time.text;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time, as people write them. */
public final class Durations {
    private static final Pattern PART = Pattern.compile("\\G\\s*(\\d{1,9}(?:[.,]\\d{1,9})?)\\s*([a-z]+)\\.?");
    private static final Pattern HOURS_MINUTES_SECONDS = Pattern.compile("(\\d{1,3}):([0-5]\\d):([0-5]\\d)");

    private Durations() {}

    /** The seconds in the unit that a lower-case word names; NaN if it names none. */
    public static double unit(String word) {
        return switch (word) {
            case "s", "sec", "secs", "second", "seconds", "sek", "sekunden", "secondes", "segundos", "secondi" -> 1;
            case "m", "min", "mins", "minute", "minutes", "mn", "minuten", "minutos", "minuti" -> 60;
            case "h", "hr", "hrs", "hour", "hours", "std", "stunden", "heures", "horas" -> 3600;
            default -> Double.NaN;
        };
    }

    /** The seconds in a text that has its own unit, such as 3m, 1 h 30 min, PT5M or 0:05:00; else NaN. */
    public static double parse(String text) {
        Matcher clock = HOURS_MINUTES_SECONDS.matcher(text);
        if (clock.matches()) {
            return 3600.0 * Integer.parseInt(clock.group(1))
                    + 60 * Integer.parseInt(clock.group(2))
                    + Integer.parseInt(clock.group(3));
        }
        // 1h30 has its minutes unnamed.
        String parts =
                text.toLowerCase(Locale.ROOT).replaceFirst("^pt", "").replaceFirst("^(\\d+ ?h ?[0-5]\\d)$", "$1m");
        double seconds = 0;
        int end = 0;
        for (Matcher part = PART.matcher(parts); part.find(); end = part.end()) {
            seconds += Double.parseDouble(part.group(1).replace(',', '.')) * unit(part.group(2));
        }
        return end > 0 && end == parts.length() ? seconds : Double.NaN;
    }
}
