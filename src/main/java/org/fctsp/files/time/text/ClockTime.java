package org.fctsp.files.time.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A time of day as people write it, perhaps with a date and a zone.
 *
 * @param seconds from midnight; those of the next day go on from 24:00
 */
public record ClockTime(
        double seconds, @Nullable LocalDate date, @Nullable ZoneOffset offset) {
    private static final int MAX_HOUR = 47;

    /** A spreadsheet's elapsed time, which has seconds, may run over many days. */
    private static final int MAX_ELAPSED_HOUR = 999;

    private static final Pattern TEXT = Pattern.compile("(?i)(?:(?<date>\\d{4}-\\d\\d-\\d\\d)[T ] ?)?(?<hour>\\d{1,3})"
            + "(?:(?<mark>[:.u]| ?h ?)(?<minute>[0-5]\\d)(?::(?<second>[0-5]\\d(?:\\.\\d{1,9})?))?)?"
            + " ?(?:(?<half>[ap])\\.? ?m\\.?|(?<word>hr?s?|uhr|uur|u))? ?(?<zone>Z|UTC|[-+]\\d\\d(?::?\\d\\d)?)?");

    /** Null if the text is none of 8:30, 08:30:00, 8:30 AM, 8 am, 8h, 8h30, 8.30 Uhr or an ISO date-time. */
    public static @Nullable ClockTime parse(String text) {
        Matcher time = TEXT.matcher(text);
        if (!time.matches()) {
            return null;
        }
        String half = time.group("half");
        String date = time.group("date");
        String zone = time.group("zone");
        int hour = Integer.parseInt(time.group("hour"));
        // 8 and 8.30 are numbers, and 08:00-10:00 is a window.
        boolean isNumber = half == null
                && time.group("word") == null
                && (time.group("mark") == null || (time.group("mark").equals(".") && date == null));
        int maxHour = half != null ? 12 : time.group("second") != null ? MAX_ELAPSED_HOUR : MAX_HOUR;
        if (isNumber || (zone != null && date == null) || hour > maxHour) {
            return null;
        }
        hour = half == null ? hour : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        try {
            return new ClockTime(
                    3600 * hour + 60 * orZero(time.group("minute")) + orZero(time.group("second")),
                    date == null ? null : dayOf(date),
                    zone == null ? null : Character.isLetter(zone.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(zone));
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }

    /** Much quicker than {@link LocalDate#parse}, which a large file feels. */
    private static LocalDate dayOf(String iso) {
        return LocalDate.of(
                Integer.parseInt(iso, 0, 4, 10), Integer.parseInt(iso, 5, 7, 10), Integer.parseInt(iso, 8, 10, 10));
    }

    private static double orZero(@Nullable String number) {
        return number == null ? 0 : Double.parseDouble(number);
    }
}
