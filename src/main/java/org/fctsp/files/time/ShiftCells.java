package org.fctsp.files.time;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.fctsp.files.time.text.ClockTime;
import org.fctsp.files.time.text.DayClock;
import org.fctsp.files.time.text.Durations;
import org.fctsp.files.time.text.LocalDates;
import org.fctsp.files.time.text.TimeCells;
import org.fctsp.files.time.text.TimeHint;
import org.fctsp.files.time.text.WindowCell;
import org.fctsp.format.Decimal;
import org.fctsp.format.doubts.Doubts;
import org.jspecify.annotations.Nullable;

/** The times in a table of vehicles. */
public final class ShiftCells {
    private static final double DAY = 86_400;

    /** A departure so long before another is that of the night after it, as 01:00 is after 22:00. */
    private static final double MIN_NIGHT_GAP = 16 * 3600;

    private ShiftCells() {}

    public static boolean isTime(String cell) {
        return TimeCells.isTime(cell);
    }

    public static boolean isWindow(String cell) {
        return TimeCells.isWindow(cell) && (TimeCells.hasClockTime(cell) || TimeCells.isWindowOfHours(cell));
    }

    /** The two ends of a window such as 08:00-16:00 or 8-16; null if it is not one. */
    public static @Nullable List<String> endsOf(String cell) {
        WindowCell window = WindowCell.parse(cell);
        return window == null
                ? null
                : Stream.of(window.earliest(), window.latest())
                        .map(end -> end.matches("\\d\\d?([.]\\d\\d)?") ? end + "h" : end)
                        .toList();
    }

    /** The one that begins the day or the night; null if there are none. */
    public static @Nullable String firstDeparture(List<String> cells) {
        List<String> sorted = cells.stream()
                .filter(cell -> !cell.isEmpty())
                .distinct()
                .sorted(Comparator.comparingDouble(ShiftCells::roughly))
                .toList();
        for (int at = 1; at < sorted.size(); at++) {
            if (roughly(sorted.get(at)) < DAY
                    && roughly(sorted.get(at)) - roughly(sorted.get(at - 1)) > MIN_NIGHT_GAP
                    && !TimeCells.isNumber(sorted.get(at))) {
                return sorted.get(at);
            }
        }
        return sorted.isEmpty() ? null : sorted.get(0);
    }

    /** Good enough to sort by. */
    private static double roughly(String cell) {
        ClockTime time = LocalDates.eitherWay(cell)
                .map(DayTime::clockTimeOf)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        return time == null ? Decimal.parse(cell) : new DayClock(null, null).seconds(time);
    }

    /** On the clock of the first. */
    public static double departureOf(String cell, DayTime clock) {
        double seconds = clock.parse(cell, "The departure");
        ClockTime time = DayTime.clockTimeOf(cell);
        return time != null && time.date() == null && clock.departure() - seconds > MIN_NIGHT_GAP
                ? seconds + DAY
                : seconds;
    }

    /** Rewrites local dates as ISO ones, in the order of day and month that the cells and the day's first departure show. */
    public static UnaryOperator<String> isoDates(
            List<String> cells, DayTime clock, Set<TimeHint> hints, Doubts doubts) {
        return LocalDates.of(cells, clock.format().format(clock.departure()), hints, doubts::warn)::toIso;
    }

    /** In seconds, or NaN. Nobody rests for 30 s or 30 h, so a bare number shows its own unit. */
    public static double lengthOfBreak(String heading, String cell) {
        double number = Decimal.parse(cell.replace(',', '.'));
        double unit = TimeRole.unitOf(heading);
        return Double.isNaN(number)
                ? Durations.parse(cell.matches("\\d:\\d\\d|0\\d:\\d\\d") ? cell + ":00" : cell)
                : number * (!Double.isNaN(unit) ? unit : number <= 2 ? 3600 : number <= 180 ? 60 : 1);
    }
}
