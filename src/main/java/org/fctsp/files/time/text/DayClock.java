package org.fctsp.files.time.text;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import org.fctsp.format.TimeFormat;
import org.fctsp.format.doubts.Doubts;
import org.jspecify.annotations.Nullable;

/**
 * Puts times of day and date-times on one clock. With no date anywhere it counts from midnight, and else from 1970.
 *
 * @param date of the times that give none
 * @param offset the same
 */
public record DayClock(@Nullable LocalDate date, @Nullable ZoneOffset offset) {
    private static final double DAY = 86_400;

    /** The departure gives the day and the zone if it can, and else the cells do. */
    public static DayClock of(@Nullable ClockTime departure, List<ClockTime> cells, Doubts doubts) {
        List<LocalDate> dates = cells.stream()
                .map(ClockTime::date)
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .toList();
        List<ZoneOffset> offsets = cells.stream()
                .map(ClockTime::offset)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        LocalDate date = departure == null ? null : departure.date();
        ZoneOffset offset = departure == null ? null : departure.offset();
        if (date == null && !dates.isEmpty()) {
            date = dates.get(0);
            if (departure != null && dates.size() > 1) {
                // A night's windows are on two dates, and all within a day of its departure.
                double nextDeparture =
                        new DayClock(date.plusDays(1), null).seconds(new ClockTime(departure.seconds(), null, null));
                boolean isOneShift = cells.stream()
                                .allMatch(cell -> cell.date() == null
                                        || new DayClock(null, null)
                                                        .seconds(new ClockTime(cell.seconds(), cell.date(), null))
                                                < nextDeparture - DAY / 6)
                        && departure.seconds() >= DAY / 2;
                doubts.raiseIf(
                        unused -> !isOneShift,
                        "",
                        "The times are on several days, and the departure is taken to be on " + date
                                + "; give --departure a date to choose.");
            }
        }
        if (offset == null && !offsets.isEmpty()) {
            offset = offsets.get(0);
            // An export in UTC says nothing of the zone that its user lives in.
            if (departure != null && (offsets.size() > 1 || offset.equals(ZoneOffset.UTC))) {
                doubts.raise(
                        "The departure has no zone, and is read as " + (offset.equals(ZoneOffset.UTC) ? "UTC" : offset)
                                + "; give one like " + date + "T08:00+01:00 to choose.");
            }
        }
        return new DayClock(date, offset);
    }

    /** The same clock, for the times of a row that has its own day. */
    public DayClock on(@Nullable LocalDate day) {
        return day == null ? this : new DayClock(day, offset);
    }

    public double seconds(ClockTime time) {
        LocalDate day = time.date() == null ? date : time.date();
        ZoneOffset zone = time.offset() == null ? offset : time.offset();
        return (day == null ? 0 : DAY * (double) day.toEpochDay())
                + time.seconds()
                - (zone == null ? 0 : zone.getTotalSeconds());
    }

    /** A small number counts from the day's midnight, and a large one from 1970. */
    public double seconds(double number) {
        return number < 365 * DAY ? seconds(new ClockTime(number, null, null)) : number;
    }

    public TimeFormat format() {
        return date == null ? new TimeFormat.TimeOfDay() : new TimeFormat.DateTime(offset);
    }
}
