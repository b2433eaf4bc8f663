package org.fctsp.format.internal.time;

import static org.fctsp.problem.RequestException.quote;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fctsp.format.Decimal;
import org.fctsp.format.internal.table.Columns;
import org.fctsp.problem.Timing;
import org.jspecify.annotations.Nullable;

/** One column of times, or one end of a column of windows. A stop with no value has an empty cell. */
record TimeColumn(String heading, List<String> cells, boolean isRange) {
    private static final double DAY = 86_400;

    // The years 2000 and 2100, in the days that a spreadsheet counts.
    private static final double FIRST_SPREADSHEET_DATE = 36_526;
    private static final double LAST_SPREADSHEET_DATE = 73_051;

    private static final double MAX_MINUTES_OF_SERVICE = 30;
    private static final Pattern THOUSANDS = Pattern.compile("\\d{1,3},\\d{3}");
    private static final Pattern TWO_PARTS = Pattern.compile("(\\d{1,3}):([0-5]\\d)");

    TimeColumn(String heading, List<String> cells) {
        this(heading, cells, false);
    }

    TimeColumn map(UnaryOperator<String> change) {
        return new TimeColumn(heading, read(change), isRange);
    }

    /** What the reader makes of each cell. Times repeat, so it sees each text once. */
    <T extends @Nullable Object> List<T> read(Function<String, T> reader) {
        Map<String, T> known = new HashMap<>();
        return cells.stream().map(cell -> known.computeIfAbsent(cell, reader)).toList();
    }

    private static double number(String cell) {
        return THOUSANDS.matcher(cell).matches() ? Double.NaN : Decimal.parse(cell.replace(',', '.'));
    }

    private static boolean isNumber(String cell) {
        return !Double.isNaN(number(cell));
    }

    /** Reads a cell as a length of time, or gives NaN. */
    ToDoubleFunction<String> durationReader(Consumer<String> warnings) {
        double unit = serviceUnit(warnings);
        double smallerPart = smallerPart(warnings);
        return cell -> {
            Matcher parts = TWO_PARTS.matcher(cell);
            return parts.matches()
                    ? smallerPart * (60 * Integer.parseInt(parts.group(1)) + Integer.parseInt(parts.group(2)))
                    : isNumber(cell) ? unit * number(cell) : Durations.parse(cell);
        };
    }

    private double serviceUnit(Consumer<String> warnings) {
        double named = TimeRole.unitOf(heading);
        if (!Double.isNaN(named)) {
            return named;
        }
        double[] numbers = read(TimeColumn::number).stream()
                .mapToDouble(Double::doubleValue)
                .filter(number -> number > 0)
                .sorted()
                .toArray();
        if (numbers.length == 0) {
            return 1;
        }
        boolean minutes = numbers[numbers.length / 2] <= MAX_MINUTES_OF_SERVICE;
        warnings.accept("The numbers under " + quote(heading) + " have no unit, and are read as "
                + (minutes ? "minutes" : "seconds") + "; end the heading with _min or _s to choose.");
        return minutes ? 60 : 1;
    }

    /** The seconds in the second part of 0:05, which may count minutes or seconds. */
    private double smallerPart(Consumer<String> warnings) {
        List<String> found = cells.stream()
                .distinct()
                .filter(cell -> TWO_PARTS.matcher(cell).matches())
                .toList();
        String form = String.join("", Columns.wordsOf(heading));
        if (found.isEmpty() || form.endsWith("hhmm")) {
            return 60;
        }
        boolean hours = found.stream().allMatch(cell -> cell.matches("0*[01]:.*"));
        warnings.accept("Times such as " + quote(found.get(0)) + " under " + quote(heading) + " are read as "
                + (hours ? "hours and minutes" : "minutes and seconds")
                + "; write them like 0:05:00 or 5m to be sure.");
        return hours ? 60 : 1;
    }

    /** What a bare number counts from. */
    enum Origin {
        /** The day's midnight, or 1970 if it is large. */
        CLOCK,
        /** Midnight, as a clock shows it: it may mean the afternoon or the next night. */
        TIME_OF_DAY,
        /** A spreadsheet's day zero, in no zone. */
        SPREADSHEET
    }

    /** A way to read the windows' bare numbers. */
    record NumberUnit(String name, Origin origin, DoubleUnaryOperator seconds) {
        double read(String cell) {
            return seconds.applyAsDouble(number(cell));
        }
    }

    /**
     * By the heading's unit, by the user's word, or else by a guess.
     *
     * @param peers every cell of the windows, so that both ends get the same unit
     * @param hasDays whether the departure or a column says which day it is
     */
    NumberUnit numberUnit(
            List<String> peers,
            boolean departureIsClockTime,
            boolean hasDays,
            Set<TimeHint> hints,
            Consumer<String> warnings) {
        double named = hints.contains(TimeHint.HOURS)
                ? 3600
                : hints.contains(TimeHint.MINUTES) ? 60 : hints.contains(TimeHint.SECONDS) ? 1 : Double.NaN;
        // Opening hours are times of day, and not a count of hours.
        named = Double.isNaN(named) && !(isRange && TimeRole.unitOf(heading) == 3600)
                ? TimeRole.unitOf(heading)
                : named;
        double unit = named;
        List<String> numbers = cells.stream().distinct().anyMatch(TimeColumn::isNumber)
                ? peers.stream().distinct().filter(TimeColumn::isNumber).toList()
                : List.of();
        if (hints.contains(TimeHint.HOURS_AND_MINUTES)) {
            return new NumberUnit(
                    "",
                    Origin.TIME_OF_DAY,
                    number -> fromHoursAndMinutes(number < 48 ? Math.rint(100 * number) : number));
        }
        if (!Double.isNaN(unit) || numbers.isEmpty()) {
            return new NumberUnit("", Origin.CLOCK, number -> unit * number);
        }
        if (numbers.stream().allMatch(TimeCells::isUnixTime)) {
            return new NumberUnit("", Origin.CLOCK, TimeColumn::fromUnixTime);
        }
        NumberUnit guess = departureIsClockTime
                ? guess(numbers, hasDays)
                : new NumberUnit("seconds", Origin.CLOCK, number -> number);
        // Nobody means anything else by 9-10.
        if (!(isRange
                && guess.origin == Origin.TIME_OF_DAY
                && numbers.stream().allMatch(cell -> cell.matches("\\d\\d?")))) {
            warnings.accept("The numbers under " + quote(heading) + " have no unit, and are read as " + guess.name
                    + "; write times like 08:30, or give --time-format h, min, s or hhmm.");
        }
        return guess;
    }

    /** Seconds or milliseconds. */
    static double fromUnixTime(double number) {
        return number > Timing.MAX_SECONDS ? number / 1000 : number;
    }

    private NumberUnit guess(List<String> numbers, boolean hasDays) {
        double max = numbers.stream().mapToDouble(TimeColumn::number).max().orElse(0);
        if (max <= 1 && !isRange) {
            return new NumberUnit("parts of a day", Origin.TIME_OF_DAY, number -> Math.rint(number * DAY));
        }
        double min = numbers.stream().mapToDouble(TimeColumn::number).min().orElse(0);
        if (min > FIRST_SPREADSHEET_DATE
                && max < LAST_SPREADSHEET_DATE
                && max - min < 7
                && (min % 1 != 0 || max % 1 != 0)) {
            double firstDay = hasDays ? 0 : Math.floor(min);
            return new NumberUnit(
                    "a spreadsheet's dates",
                    hasDays ? Origin.SPREADSHEET : Origin.CLOCK,
                    number -> Math.rint((number - firstDay) * DAY));
        }
        if (max < 48) {
            return hasMinutesAfterThePoint(numbers)
                    ? new NumberUnit(
                            "hours and minutes",
                            Origin.TIME_OF_DAY,
                            number -> fromHoursAndMinutes(Math.rint(100 * number)))
                    : new NumberUnit("hours", Origin.TIME_OF_DAY, number -> 3600 * number);
        }
        // Minutes from midnight never have a leading zero, and sooner or later end in 60 or more.
        if (max <= 2400
                && (numbers.stream().allMatch(cell -> cell.matches("0|\\d\\d?(00|15|30|45|59)"))
                        || (numbers.stream().allMatch(cell -> cell.matches("\\d\\d?[0-5]\\d"))
                                && numbers.stream().anyMatch(cell -> cell.startsWith("0"))))) {
            return new NumberUnit("hours and minutes", Origin.TIME_OF_DAY, TimeColumn::fromHoursAndMinutes);
        }
        return max < 2 * DAY / 60
                ? new NumberUnit("minutes", Origin.CLOCK, number -> 60 * number)
                : new NumberUnit("seconds", Origin.CLOCK, number -> number);
    }

    /** 09.50 and 11.30 are times, and 8.5 and 8.25 are decimals. A spreadsheet drops the zero of 11.30. */
    private static boolean hasMinutesAfterThePoint(List<String> numbers) {
        return numbers.stream().allMatch(cell -> cell.matches("\\d\\d?([.,][0-5]\\d?)?"))
                && numbers.stream().anyMatch(cell -> cell.matches("0\\d[.,]\\d\\d|.*[.,](?!00|25|50)\\d\\d|.*[.,]3"));
    }

    /** Of a number such as 830. */
    private static double fromHoursAndMinutes(double number) {
        return number % 100 >= 60 ? Double.NaN : 3600 * Math.floor(number / 100) + 60 * (number % 100);
    }
}
