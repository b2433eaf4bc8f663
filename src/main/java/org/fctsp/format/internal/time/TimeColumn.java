package org.fctsp.format.internal.time;

import static org.fctsp.problem.RequestException.quote;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fctsp.format.Decimal;
import org.fctsp.format.internal.table.Columns;

/** One column of times, or one end of a column of windows. A stop with no value has an empty cell. */
record TimeColumn(String heading, List<String> cells) {
    private static final double DAY = 86_400;
    /** The year 2000, in the days that a spreadsheet counts. */
    private static final double FIRST_SPREADSHEET_DATE = 36_526;

    private static final double MAX_MINUTES_OF_SERVICE = 30;
    private static final Pattern TWO_PARTS = Pattern.compile("(\\d{1,3}):([0-5]\\d)");

    private static double number(String cell) {
        return cell.matches("\\d{1,3},\\d{3}") ? Double.NaN : Decimal.parse(cell.replace(',', '.'));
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
        double[] numbers = cells.stream()
                .mapToDouble(TimeColumn::number)
                .filter(number -> number > 0)
                .sorted()
                .toArray();
        double named = TimeRole.unitOf(heading);
        if (!Double.isNaN(named) || numbers.length == 0) {
            return Double.isNaN(named) ? 1 : named;
        }
        boolean minutes = numbers[numbers.length / 2] <= MAX_MINUTES_OF_SERVICE;
        warnings.accept("The numbers under " + quote(heading) + " have no unit, and are read as "
                + (minutes ? "minutes" : "seconds") + "; end the heading with _min or _s to choose.");
        return minutes ? 60 : 1;
    }

    /** The seconds in the second part of 0:05, which may count minutes or seconds. */
    private double smallerPart(Consumer<String> warnings) {
        List<String> found =
                cells.stream().filter(cell -> TWO_PARTS.matcher(cell).matches()).toList();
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

    /**
     * Reads a bare number as seconds, by the heading's unit or else by a guess; gives NaN for any other cell.
     *
     * @param peers every cell of the windows, so that both ends get the same unit
     */
    ToDoubleFunction<String> numberReader(List<String> peers, boolean departureIsClockTime, Consumer<String> warnings) {
        double named = TimeRole.unitOf(heading);
        if (!Double.isNaN(named) || cells.stream().noneMatch(TimeColumn::isNumber)) {
            return cell -> named * number(cell);
        }
        Guess guess = departureIsClockTime
                ? guess(peers.stream().filter(TimeColumn::isNumber).toList())
                : new Guess("seconds", number -> number);
        warnings.accept("The numbers under " + quote(heading) + " have no unit, and are read as " + guess.name
                + "; write times like 08:30, or end the heading with _h, _min or _s.");
        return cell -> guess.seconds.applyAsDouble(number(cell));
    }

    private record Guess(String name, DoubleUnaryOperator seconds) {}

    private static Guess guess(List<String> numbers) {
        double max = numbers.stream().mapToDouble(TimeColumn::number).max().orElse(0);
        if (max <= 1) {
            return new Guess("parts of a day", number -> Math.rint(number * DAY));
        }
        double min = numbers.stream().mapToDouble(TimeColumn::number).min().orElse(0);
        if (min > FIRST_SPREADSHEET_DATE && max - min < 7 && (min % 1 != 0 || max % 1 != 0)) {
            return new Guess("a spreadsheet's dates", number -> Math.rint((number - Math.floor(min)) * DAY));
        }
        if (numbers.stream().allMatch(cell -> cell.matches("[012]?\\d[.,](00|15|30|45)"))) {
            return new Guess("hours and minutes", number -> fromHoursAndMinutes(Math.rint(100 * number)));
        }
        if (max < 48) {
            return new Guess("hours", number -> 3600 * number);
        }
        if (max <= 2400 && numbers.stream().allMatch(cell -> cell.matches("0|\\d\\d?(00|15|30|45|59)"))) {
            return new Guess("hours and minutes", TimeColumn::fromHoursAndMinutes);
        }
        return max < 2 * DAY / 60
                ? new Guess("minutes", number -> 60 * number)
                : new Guess("seconds", number -> number);
    }

    /** Of a number such as 830. */
    private static double fromHoursAndMinutes(double number) {
        return 3600 * Math.floor(number / 100) + 60 * (number % 100);
    }
}
