package org.fctsp.files.time;

import static org.fctsp.problem.RequestException.quote;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fctsp.files.table.Columns;
import org.fctsp.files.time.text.Durations;
import org.fctsp.files.time.text.TimeCells;
import org.fctsp.files.time.text.TimeHint;
import org.fctsp.format.Decimal;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.problem.Seconds;
import org.jspecify.annotations.Nullable;

/**
 * One column of times, or one end of a column of windows. A stop with no value has an empty cell.
 *
 * @param unit the seconds in the one that its heading names; NaN if it names none
 */
record TimeColumn(String heading, double unit, List<String> cells, boolean isRange) {
    private static final double DAY = 86_400;

    // The years 2000 and 2100, in the days that a spreadsheet counts.
    private static final double FIRST_SPREADSHEET_DATE = 36_526;
    private static final double LAST_SPREADSHEET_DATE = 73_051;

    // Hardly a stop takes under 20 seconds or over three hours. Between them, a number could count either.
    private static final double MAX_MINUTES_OF_SERVICE = 20;
    private static final double MIN_SECONDS_OF_SERVICE = 180;

    private static final Pattern THOUSANDS = Pattern.compile("\\d{1,3},\\d{3}");
    private static final Pattern TWO_PARTS = Pattern.compile("(\\d{1,3}):([0-5]\\d)");

    TimeColumn(String heading, double unit, List<String> cells) {
        this(heading, unit, cells, false);
    }

    TimeColumn map(UnaryOperator<String> change) {
        return new TimeColumn(heading, unit, read(change), isRange);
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

    /**
     * Reads a cell as a length of time, or gives NaN.
     *
     * @param countsSeconds whether the departure and the windows are bare seconds, as its own numbers then are
     */
    ToDoubleFunction<String> durationReader(boolean countsSeconds, Set<TimeHint> hints, Doubts doubts) {
        double chosen = hints.contains(TimeHint.SERVICE_MINUTES)
                ? 60
                : hints.contains(TimeHint.SERVICE_SECONDS) ? 1 : Double.NaN;
        double ofNumbers = Double.isNaN(chosen) ? serviceUnit(countsSeconds, doubts) : chosen;
        double smallerPart = Double.isNaN(chosen) ? smallerPart(doubts) : chosen;
        return cell -> {
            Matcher parts = TWO_PARTS.matcher(cell);
            return parts.matches()
                    ? smallerPart * (60 * Integer.parseInt(parts.group(1)) + Integer.parseInt(parts.group(2)))
                    : isNumber(cell) ? ofNumbers * number(cell) : Durations.parse(cell);
        };
    }

    private double serviceUnit(boolean countsSeconds, Doubts doubts) {
        if (!Double.isNaN(unit)) {
            return unit;
        }
        double[] numbers = read(TimeColumn::number).stream()
                .mapToDouble(Double::doubleValue)
                .filter(number -> number > 0)
                .sorted()
                .toArray();
        if (numbers.length == 0) {
            return 1;
        }
        double median = numbers[numbers.length / 2];
        boolean minutes = median <= MAX_MINUTES_OF_SERVICE && !countsSeconds;
        doubts.raiseIf(
                unused -> !minutes && !countsSeconds && median < MIN_SECONDS_OF_SERVICE,
                "",
                "The numbers under " + quote(heading) + " have no unit, and are read as "
                        + (minutes ? "minutes" : "seconds")
                        + "; end the heading with _min or _s, or give --time-format service-min or service-s.");
        return minutes ? 60 : 1;
    }

    /** The seconds in the second part of 0:05, which may count minutes or seconds. */
    private double smallerPart(Doubts doubts) {
        List<String> found = cells.stream()
                .distinct()
                .filter(cell -> TWO_PARTS.matcher(cell).matches())
                .toList();
        String form = String.join("", Columns.wordsOf(heading));
        if (found.isEmpty() || form.endsWith("hhmm")) {
            return 60;
        }
        if (form.endsWith("mmss")) {
            return 1;
        }
        int[] firstParts = cells.stream()
                .map(TWO_PARTS::matcher)
                .filter(Matcher::matches)
                .filter(parts -> !parts.group().matches("[0:]+"))
                .mapToInt(parts -> Integer.parseInt(parts.group(1)))
                .sorted()
                .toArray();
        // A spreadsheet shows 45 minutes as 0:45, and nobody writes 45 seconds so. 1:30 could be either.
        int median = firstParts.length == 0 ? 0 : firstParts[(firstParts.length - 1) / 2];
        boolean hours = median < 2;
        doubts.raiseIf(
                unused -> median > 0 && median < MIN_SECONDS_OF_SERVICE / 60,
                "",
                "Times such as " + quote(found.get(0)) + " under " + quote(heading) + " are read as "
                        + (hours ? "hours and minutes" : "minutes and seconds")
                        + "; write them like 0:05:00, or give --time-format service-min or service-s for their last part.");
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
            List<String> peers, boolean departureIsClockTime, boolean hasDays, Set<TimeHint> hints, Doubts doubts) {
        double named = hints.contains(TimeHint.HOURS)
                ? 3600
                : hints.contains(TimeHint.MINUTES) ? 60 : hints.contains(TimeHint.SECONDS) ? 1 : Double.NaN;
        // Opening hours are times of day, and not a count of hours.
        double known = Double.isNaN(named) && !(isRange && unit == 3600) ? unit : named;
        List<String> numbers = cells.stream().distinct().anyMatch(TimeColumn::isNumber)
                ? peers.stream().distinct().filter(TimeColumn::isNumber).toList()
                : List.of();
        if (hints.contains(TimeHint.HOURS_AND_MINUTES)) {
            return new NumberUnit(
                    "",
                    Origin.TIME_OF_DAY,
                    number -> fromHoursAndMinutes(number < 48 ? Math.rint(100 * number) : number));
        }
        if (!Double.isNaN(known) || numbers.isEmpty()) {
            return new NumberUnit("", Origin.CLOCK, number -> known * number);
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
            doubts.raiseIf(
                    unused -> departureIsClockTime && readTwoWays(numbers),
                    "",
                    "The numbers under " + quote(heading) + " have no unit, and are read as " + guess.name
                            + "; write times like 08:30, or give --time-format h, min, s or hhmm.");
        }
        return guess;
    }

    /** Seconds or milliseconds. */
    static double fromUnixTime(double number) {
        return number > Seconds.MAX_SECONDS ? number / 1000 : number;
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

        if (fitHoursAndMinutes(numbers) && (!mayBeMinutes(numbers) || areRound(numbers))) {
            return new NumberUnit("hours and minutes", Origin.TIME_OF_DAY, TimeColumn::fromHoursAndMinutes);
        }
        return max < 2 * DAY / 60
                ? new NumberUnit("minutes", Origin.CLOCK, number -> 60 * number)
                : new NumberUnit("seconds", Origin.CLOCK, number -> number);
    }

    private static boolean fitHoursAndMinutes(List<String> numbers) {
        return numbers.stream().allMatch(cell -> cell.matches("0|([01]?\\d|2[0-4])[0-5]\\d"));
    }

    /** Minutes from midnight have no leading zero, and end at 1440. */
    private static boolean mayBeMinutes(List<String> numbers) {
        return numbers.stream()
                .allMatch(cell -> number(cell) <= DAY / 60 && (cell.length() == 1 || !cell.startsWith("0")));
    }

    /** As hours and minutes. */
    private static boolean areRound(List<String> numbers) {
        return numbers.stream().allMatch(cell -> cell.matches("0|\\d\\d?(00|15|30|45|59)"));
    }

    /** 600 is 06:00 or 10:00, and 9.25 a quarter past or 25 past. People set windows at round times, which often settles it. */
    private static boolean readTwoWays(List<String> numbers) {
        if (fitHoursAndMinutes(numbers)
                && mayBeMinutes(numbers)
                && numbers.stream().anyMatch(cell -> number(cell) > 0)) {
            return areRound(numbers) == numbers.stream().allMatch(cell -> number(cell) % 15 == 0);
        }
        return numbers.stream().allMatch(cell -> cell.matches("[1-9]\\d?([.,](00|25|50))?"))
                && numbers.stream().anyMatch(cell -> cell.matches(".*[.,](25|50)"));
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
