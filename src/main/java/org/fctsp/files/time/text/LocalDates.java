package org.fctsp.files.time.text;

import static org.fctsp.problem.RequestException.quote;

import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.format.doubts.Spelling;
import org.fctsp.problem.RequestException;
import org.jspecify.annotations.Nullable;

/** Rewrites dates such as 24/12/2026 or 24 Dec 2026 as ISO dates, in one order of day and month for a whole file. */
public final class LocalDates {
    private static final Pattern NUMERIC =
            Pattern.compile("(?<![\\d:.])(\\d\\d?)([./-])(\\d\\d?)\\2(\\d{4}|\\d\\d)(?![\\d:]|[.]\\d|-\\d\\d[.:h])");
    private static final Pattern YEAR_FIRST = Pattern.compile("(?<!\\d)(\\d{4})([./-])(\\d\\d?)\\2(\\d\\d?)(?!\\d)");
    private static final Pattern NAMED = Pattern.compile(
            "(?<![\\d:])(?:(?<dayFirst>\\d\\d?)\\.?[ -](?<month>\\p{L}{3,10})\\.?|(?<monthFirst>\\p{L}{3,10})\\.? (?<day>\\d\\d?)),?[ -](?<year>\\d{4}|\\d\\d)(?![\\d:])");
    private static final Pattern ISO = Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)(?:[T ]00:00(?::00)?)?");
    private static final Pattern ISO_DATE_TIME = Pattern.compile("\\d{4}-\\d\\d-\\d\\d[T ][\\d:]++(?:Z|[-+][\\d:]++)?");
    private static final Pattern AFTER_DATE = Pattern.compile("(\\d{4}-\\d\\d-\\d\\d),? +(?:(?:at|um|\\u00e0) )?");

    /** No date is shorter than 1/2/26. */
    private static final int MIN_CHARS = 6;

    private static final int MAX_CHARS = 200;

    /** From 2009 to 2064. */
    private static final Pattern SERIAL = Pattern.compile("[45]\\d{4}([.,]0+)?");

    public static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);

    private final boolean isDayFirst;

    /** A class apart, since the JDK's names take a while to load. */
    private static final class Months {
        /** By each start of a name; 0 if two months share it. Excel has its own short form of the German March. */
        static final Map<String, Integer> BY_START = new HashMap<>(Map.of("mrz", 3));

        static {
            for (String language : List.of("en", "de", "fr", "es", "it", "pt", "nl")) {
                for (Month month : Month.values()) {
                    for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                        String name = plain(month.getDisplayName(style, Locale.forLanguageTag(language)));
                        IntStream.rangeClosed(1, name.length())
                                .forEach(end -> BY_START.merge(
                                        name.substring(0, end),
                                        month.getValue(),
                                        (one, other) -> one.equals(other) ? one : 0));
                    }
                }
            }
        }
    }

    private LocalDates(boolean isDayFirst) {
        this.isDayFirst = isDayFirst;
    }

    /** For telling whether a cell has a date at all. */
    public static Stream<String> eitherWay(String cell) {
        return Stream.of(new LocalDates(true).toIso(cell), new LocalDates(false).toIso(cell));
    }

    /** Settles the order from all the cells, and the departure's own date if that is an ISO one. */
    public static LocalDates of(List<String> cells, String departure, Set<TimeHint> hints, Consumer<String> warnings) {
        if (hints.contains(TimeHint.DAY_FIRST) || hints.contains(TimeHint.MONTH_FIRST)) {
            return new LocalDates(hints.contains(TimeHint.DAY_FIRST));
        }
        List<MatchResult> dates = Stream.concat(cells.stream(), Stream.of(departure))
                .distinct()
                .filter(LocalDates::mayHaveLocalDate)
                .flatMap(cell -> NUMERIC.matcher(cell).results())
                .toList();
        Optional<MatchResult> dayFirst =
                dates.stream().filter(date -> number(date, 1) > 12).findFirst();
        Optional<MatchResult> monthFirst =
                dates.stream().filter(date -> number(date, 3) > 12).findFirst();
        if (dayFirst.isPresent() && monthFirst.isPresent()) {
            throw RequestException.malformed("The date " + quote(dayFirst.get().group()) + " has the day first, and "
                    + quote(monthFirst.get().group()) + " the month; write all dates one way, such as 2026-12-24.");
        }
        // Points are used only where the day comes first.
        List<String> doubtful = dates.stream()
                .filter(date ->
                        number(date, 1) != number(date, 3) && !date.group(2).equals("."))
                .map(MatchResult::group)
                .distinct()
                .toList();
        return new LocalDates(monthFirst.isEmpty()
                && (dayFirst.isPresent() || doubtful.isEmpty() || guessDayFirst(doubtful, dates, departure, warnings)));
    }

    private static boolean guessDayFirst(
            List<String> doubtful, List<MatchResult> all, String departure, Consumer<String> warnings) {
        boolean fitsDayFirst =
                doubtful.stream().anyMatch(date -> departure.startsWith(new LocalDates(true).toIso(date)));
        boolean fitsMonthFirst =
                doubtful.stream().anyMatch(date -> departure.startsWith(new LocalDates(false).toIso(date)));
        if (fitsDayFirst != fitsMonthFirst) {
            return fitsDayFirst;
        }
        String doubt = "The date " + quote(doubtful.get(0)) + " could have the day or the month first";
        // With one day in all, the order changes no time, only how the day is written.
        if (all.stream().map(MatchResult::group).distinct().count() > 1
                || ISO.matcher(departure).lookingAt()) {
            throw RequestException.malformed(doubt + "; give --time-format dmy or --time-format mdy.");
        }
        warnings.accept(doubt + ", and is read as " + new LocalDates(true).toIso(doubtful.get(0))
                + "; --time-format dmy or mdy chooses.");
        return true;
    }

    private static boolean mayHaveLocalDate(String cell) {
        return cell.length() >= MIN_CHARS
                && cell.length() <= MAX_CHARS
                && !ISO_DATE_TIME.matcher(cell).matches();
    }

    private static int number(MatchResult date, int group) {
        return Integer.parseInt(date.group(group));
    }

    /** Anything else in the cell stays as it is. */
    public String toIso(String cell) {
        if (!mayHaveLocalDate(cell) || ClockTime.parse(cell) != null) {
            return cell;
        }
        String text = YEAR_FIRST.matcher(cell).replaceAll(date -> iso(date.group(1), number(date, 3), number(date, 4)));
        if (text.equals(cell) && !ISO.matcher(cell).find()) {
            text = NUMERIC.matcher(text)
                    .replaceAll(date ->
                            iso(date.group(4), number(date, isDayFirst ? 3 : 1), number(date, isDayFirst ? 1 : 3)));
            Matcher named = NAMED.matcher(text);
            text = named.replaceAll(unused -> fromNamed(named));
        }
        return AFTER_DATE.matcher(text).replaceAll("$1 ");
    }

    private static String fromNamed(Matcher date) {
        boolean hasDayFirst = date.group("month") != null;
        String name = plain(date.group(hasDayFirst ? "month" : "monthFirst"));
        int month = Months.BY_START.getOrDefault(name, 0);
        return month > 0
                ? iso(date.group("year"), month, Integer.parseInt(date.group(hasDayFirst ? "dayFirst" : "day")))
                : "$0";
    }

    private static String plain(String name) {
        return Spelling.withoutAccents(name).toLowerCase(Locale.ROOT);
    }

    private static String iso(String year, int month, int day) {
        return (year.length() == 2 ? "20" : "")
                + year
                + (month < 10 ? "-0" : "-")
                + month
                + (day < 10 ? "-0" : "-")
                + day;
    }

    /** A spreadsheet's count of days, such as 46380, as an ISO date. Any other cell stays as it is. */
    public static String fromSerial(String cell) {
        return SERIAL.matcher(cell).matches()
                ? SERIAL_ZERO.plusDays(Integer.parseInt(cell.substring(0, 5))).toString()
                : cell;
    }

    /** Of a cell that is an ISO date and no more; else null. */
    public static @Nullable LocalDate parse(String cell) {
        Matcher date = ISO.matcher(cell);
        ClockTime midnight = date.matches() ? ClockTime.parse(date.group(1) + "T00:00") : null;
        return midnight == null ? null : midnight.date();
    }
}
