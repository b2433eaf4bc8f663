package org.fctsp.files.time.text;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a cell looks like, before its column has a role. */
public final class TimeCells {
    private static final Pattern NUMBER = Pattern.compile("\\d+([.,]\\d+)?");
    private static final Pattern UNIX_TIME = Pattern.compile("[1-3]\\d{9}(\\d{3})?(\\.\\d+)?");

    private TimeCells() {}

    public static boolean isNumber(String cell) {
        return NUMBER.matcher(cell).matches();
    }

    /** Seconds or milliseconds from 1970, of this century. */
    public static boolean isUnixTime(String cell) {
        return UNIX_TIME.matcher(cell).matches();
    }

    public static boolean isTime(String cell) {
        return ClockTime.parse(cell) != null
                || LocalDates.eitherWay(cell).anyMatch(iso -> ClockTime.parse(iso) != null);
    }

    public static boolean isDate(String cell) {
        return LocalDates.eitherWay(cell).anyMatch(iso -> LocalDates.parse(iso) != null);
    }

    /** Its ends may be bare numbers, as in 9-10. */
    public static boolean isWindow(String cell) {
        return !isTime(cell) && !isDate(cell) && windowsIn(cell).findAny().isPresent();
    }

    public static boolean hasClockTime(String cell) {
        return isTime(cell)
                || windowsIn(cell)
                        .anyMatch(window ->
                                ClockTime.parse(window.latest()) != null || ClockTime.parse(window.earliest()) != null);
    }

    /** Such as 9-10 or 11.30-12.00, and unlike a range of house numbers past 24. */
    public static boolean isWindowOfHours(String cell) {
        return isWindow(cell)
                && windowsIn(cell)
                        .flatMap(window -> Stream.of(window.earliest(), window.latest()))
                        .allMatch(end -> end.matches("([01]?\\d|2[0-4])([.,]\\d\\d)?"));
    }

    public static boolean isDuration(String cell) {
        return Durations.parse(cell) >= 0;
    }

    private static Stream<WindowCell> windowsIn(String cell) {
        return LocalDates.eitherWay(cell).flatMap(iso -> WindowCell.parseAll(iso).stream());
    }
}
