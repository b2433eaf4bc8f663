package org.fctsp.files.time;

import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fctsp.files.table.Columns;
import org.fctsp.files.table.TableOptions;
import org.fctsp.files.time.text.ClockTime;
import org.fctsp.files.time.text.LocalDates;
import org.fctsp.files.time.text.TimeCells;
import org.fctsp.format.ColumnKind;
import org.fctsp.format.doubts.Doubts;
import org.jspecify.annotations.Nullable;

/** Finds the columns of a table, or the properties of GeoJSON, that hold times. */
public final class TimeHeadings {
    private static final Set<String> NO_TIME =
            Set.of("-", "na", "nan", "nat", "null", "none", "n/a", "#n/a", "\\n", "any", "anytime");

    /** The filled cells that a column is judged by, before all are read. */
    private static final int SAMPLE = 20;

    private static final Pattern BOUNDED = Pattern.compile("window|\\btw\\b|slot|arrival|^(max time|time max)$");

    /** Headings of what has happened or was worked out, which promises nothing. */
    private static final Pattern OF_THE_PAST = Pattern.compile(
            "created|updated|modified|ordered|order|placed|booked|received|scanned|imported|exported|timestamp|actual|last|previous|eta|etd|estimated|planned|stamp|birth|born|since|invoice|erstellt|bestellt|cree|creado");

    private final List<String> headings;

    /** The headings as their roles are told by. */
    private final List<String> names;

    private final IntFunction<Stream<String>> cellsOfColumn;
    private final Map<String, String> chosen;
    private final Map<TimeRole, List<Integer>> found = new EnumMap<>(TimeRole.class);
    private final List<Integer> others = new ArrayList<>();

    /** A role that is chosen with no name has no column. The columns of the stops' other fields are taken. */
    public TimeHeadings(
            List<String> headings,
            IntFunction<Stream<String>> cellsOfColumn,
            Map<String, String> chosen,
            List<Integer> taken) {
        this.headings = headings;
        names = withBoundsNamed(headings);
        this.cellsOfColumn = cellsOfColumn;
        this.chosen = chosen;
        Columns columns = new Columns(headings, chosen);
        for (TimeRole role : TimeRole.values()) {
            String name = chosen.get(role.label());
            if (name != null && !name.isBlank()) {
                found.put(role, columns.required(role.label()));
            }
        }
        List<Integer> named = found.values().stream().flatMap(List::stream).toList();
        for (int column = 0; column < headings.size(); column++) {
            if (!taken.contains(column) && !named.contains(column)) {
                TimeRole role = byCells(column, TimeRole.of(names.get(column)));
                (role != null && !isChosen(role) && holds(column, role)
                                ? found.computeIfAbsent(role, unused -> new ArrayList<>())
                                : others)
                        .add(column);
            }
        }
        takeLikelyColumns(taken.stream()
                .filter(column -> column >= 0 && column < headings.size())
                .map(column -> Columns.wordsOf(headings.get(column)))
                .filter(words -> words.size() > 1)
                .map(words -> words.get(0))
                .collect(Collectors.toSet()));
    }

    /** Beside time_window_max, the min of time_window_min is the window's beginning, and no unit. */
    private static List<String> withBoundsNamed(List<String> headings) {
        List<List<String>> words = headings.stream().map(Columns::plainWordsOf).toList();
        List<String> names = new ArrayList<>(headings);
        for (int column = 0; column < names.size(); column++) {
            List<String> own = words.get(column);
            int bound = own.indexOf("max");
            List<String> twin = new ArrayList<>(own);
            if (bound >= 0 && BOUNDED.matcher(String.join(" ", own)).find()) {
                twin.set(bound, "min");
                if (words.contains(twin)) {
                    String stem = String.join(" ", twin.subList(0, bound)) + " ";
                    String rest = " " + String.join(" ", twin.subList(bound + 1, twin.size()));
                    names.set(words.indexOf(twin), stem + "earliest" + rest);
                    names.set(column, stem + "latest" + rest);
                }
            }
        }
        return names;
    }

    /** By the heading alone. */
    public static boolean mayName(String heading) {
        return !TimeRole.likelyFor(heading, Set.of()).isEmpty();
    }

    private boolean isChosen(TimeRole role) {
        return chosen.containsKey(role.label())
                || chosen.containsKey(role.first().label());
    }

    /** "Opening hours" sounds like a beginning, and holds whole windows. */
    private @Nullable TimeRole byCells(int column, @Nullable TimeRole role) {
        return role != null
                        && role.isEnd()
                        && isSampleAll(column, cell -> TimeCells.isWindow(cell) && !cell.startsWith("-"))
                ? role.whole()
                : role;
    }

    private void takeLikelyColumns(Set<String> prefixes) {
        Map<TimeRole, List<Integer>> likely = new EnumMap<>(TimeRole.class);
        for (int column : others) {
            TimeRole.likelyFor(names.get(column), prefixes).stream()
                    .map(role -> Objects.requireNonNull(byCells(column, role)))
                    .filter(role -> fits(column, role))
                    .findFirst()
                    .ifPresent(role -> likely.computeIfAbsent(role, unused -> new ArrayList<>())
                            .add(column));
        }
        likely.forEach((role, columns) -> {
            if (columns.size() == 1
                    && !isChosen(role)
                    && found.keySet().stream().noneMatch(role::rivals)) {
                found.put(role, columns);
                others.removeAll(columns);
            }
        });
    }

    private Stream<String> cells(int column) {
        return cellsOfColumn
                .apply(column)
                .map(cell -> cell.replace('\u00a0', ' ').replace('\u202f', ' '))
                .map(cell -> NO_TIME.contains(cell.toLowerCase(Locale.ROOT)) ? "" : cell);
    }

    private List<String> sample(int column) {
        return cells(column).filter(cell -> !cell.isEmpty()).limit(SAMPLE).toList();
    }

    private boolean isSampleAll(int column, Predicate<String> test) {
        List<String> sample = sample(column);
        return !sample.isEmpty() && sample.stream().allMatch(test);
    }

    /** For a sure heading. */
    private boolean holds(int column, TimeRole role) {
        if (TimeRole.isAboutTime(names.get(column))) {
            return !sample(column).isEmpty();
        }
        Predicate<String> evidence = role == TimeRole.SERVICE
                ? cell -> cell.matches("[\\d.,:]+") || TimeCells.isDuration(cell)
                : role.isEnd() ? cell -> ClockTime.parse(cell) != null : TimeCells::hasClockTime;
        return cells(column).anyMatch(cell -> !cell.isEmpty() && evidence.test(cell));
    }

    /** For a likely one. */
    private boolean fits(int column, TimeRole role) {
        boolean takesNumbers = TimeRole.hintsAtTime(headings.get(column));
        return isSampleAll(column, cell -> switch (role.first()) {
            case DATE -> TimeCells.isDate(LocalDates.fromSerial(cell));
            case SERVICE -> TimeCells.isDuration(cell) || cell.matches("\\d+:\\d\\d") || TimeCells.isNumber(cell);
            case WINDOW ->
                TimeCells.isWindow(cell)
                        && (takesNumbers || TimeCells.hasClockTime(cell) || TimeCells.isWindowOfHours(cell));
            default ->
                TimeCells.isTime(cell)
                        || TimeCells.isUnixTime(cell)
                        || cell.matches("[012]?\\d\\.[0-5]\\d")
                        || (takesNumbers && TimeCells.isNumber(cell));
        });
    }

    /** The headings of the windows and the service times. */
    public List<String> found() {
        return found.entrySet().stream()
                .filter(role -> role.getKey() != TimeRole.DATE)
                .flatMap(role -> role.getValue().stream())
                .sorted()
                .map(headings::get)
                .toList();
    }

    /** Whether there is a column of dates that could put a window on another day than the departure's. */
    boolean datesMatter(String departure) {
        TimeColumn days = column(TimeRole.DATE);
        boolean hasDay = LocalDates.eitherWay(departure)
                .map(ClockTime::parse)
                .anyMatch(time -> time != null && time.date() != null);
        return days != null
                && (hasDay
                        || days.cells().stream()
                                        .filter(cell -> !cell.isEmpty())
                                        .distinct()
                                        .limit(2)
                                        .count()
                                > 1);
    }

    boolean hasWindows() {
        return found.keySet().stream().anyMatch(role -> role != TimeRole.SERVICE && role != TimeRole.DATE);
    }

    /** What a column that has no role may hold. */
    private enum Unused {
        DAYS("the stops' days, name them with --columns date=NAME"),
        SERVICE("service times, name them with --columns service=NAME"),
        WINDOWS("windows, name them with --columns earliest=NAME,latest=NAME or window=NAME");

        private final String advice;

        Unused(String advice) {
            this.advice = advice;
        }
    }

    /** Of the columns that look like times and have no role. Dates matter only to windows that have none. */
    void reportUnused(boolean hasDeparture, boolean windowsLackDates, Doubts doubts) {
        for (int column : others) {
            Unused kind = kindOf(column, windowsLackDates);
            boolean isDoubt = kind != null && mayBeARule(column, kind, hasDeparture);
            if (isDoubt || (kind != null && hasDeparture)) {
                String heading = headings.get(column);
                doubts.raiseIf(
                        unused -> isDoubt,
                        "",
                        "The values under " + quote(heading) + " are not used; if they are "
                                + Objects.requireNonNull(kind).advice + (hasDeparture ? "" : " and give --departure")
                                + TableOptions.orIgnore(heading));
            }
        }
    }

    private boolean mayBeARule(int column, Unused kind, boolean hasDeparture) {
        String heading = headings.get(column);
        boolean isOurOwn = headings.contains("running_cost") && heading.matches("time|wait|lateness");
        // A role that is turned off is not looked for under other headings either.
        boolean isTurnedOff =
                "".equals(chosen.get(kind == Unused.DAYS ? "date" : kind == Unused.SERVICE ? "service" : "window"));
        if (isOurOwn
                || isTurnedOff
                || Columns.plainWordsOf(heading).stream().anyMatch(OF_THE_PAST.asMatchPredicate())) {
            return false;
        }
        List<String> sample = sample(column);
        return switch (kind) {
            case DAYS ->
                !found.containsKey(TimeRole.DATE) && sample.stream().distinct().count() > 1;
            case SERVICE -> hasDeparture && !found.containsKey(TimeRole.SERVICE);
            // Hours in the middle of a note are for the driver to read.
            case WINDOWS ->
                sample.stream().anyMatch(cell -> TimeCells.isWindow(cell) && TimeCells.hasClockTime(cell))
                        || (ColumnKind.of(heading) == ColumnKind.OTHER
                                && (sample.stream().anyMatch(TimeCells::isTime)
                                        || (hasDeparture
                                                && (TimeRole.hintsAtTime(heading)
                                                        || mayName(heading)
                                                        || sample.stream().allMatch(TimeCells::isWindowOfHours)))));
        };
    }

    private @Nullable Unused kindOf(int column, boolean windowsLackDates) {
        String heading = headings.get(column);
        List<TimeRole> roles = TimeRole.likelyFor(heading, Set.of());
        if (roles.stream()
                .flatMap(role -> Stream.of(role, role.first()))
                .anyMatch(role -> "".equals(chosen.get(role.label())))) {
            return null;
        }
        List<String> sample = sample(column);
        Predicate<Predicate<String>> isOften =
                test -> !sample.isEmpty() && 3 * sample.stream().filter(test).count() >= sample.size();
        boolean hints = TimeRole.hintsAtTime(heading);
        // In English, "data" is anything.
        boolean namesDays = roles.contains(TimeRole.DATE)
                && !heading.equalsIgnoreCase("data")
                && sample.stream().distinct().count() > 1
                && !isOften.test(TimeCells::hasClockTime);
        if (namesDays || isOften.test(TimeCells::isDate)) {
            return windowsLackDates || namesDays ? Unused.DAYS : null;
        }
        boolean soundsLikeLength = roles.contains(TimeRole.SERVICE)
                || Columns.wordsOf(heading).stream()
                        .anyMatch(word -> word.matches("dur.*|.*dauer|service|minutes?|mins?|seconds|secs?"));
        // 5 m may be metres, and 9h a time of day.
        if (isOften.test(cell -> TimeCells.isDuration(cell)
                        && (soundsLikeLength || !TimeCells.isTime(cell))
                        && (hints || !cell.matches(".*\\d ?m")))
                || (soundsLikeLength
                        && (hints || !roles.isEmpty())
                        && isOften.test(cell -> cell.matches("[\\d.,:]+")))) {
            return Unused.SERVICE;
        }
        boolean hasTimes = isOften.test(cell -> TimeCells.hasClockTime(cell)
                        || cell.matches("(?s).*\\b[012]?\\d:[0-5]\\d ?- ?[012]?\\d:[0-5]\\d\\b.*"))
                || isSampleAll(column, TimeCells::isWindowOfHours)
                || isSampleAll(column, cell -> TimeCells.isUnixTime(cell) && cell.matches("1[5-9]\\d{7}0(000)?"))
                || ((hints || roles.stream().anyMatch(role -> role != TimeRole.DATE))
                        && isOften.test(cell -> cell.matches("[\\d .,-]+")));
        return hasTimes ? Unused.WINDOWS : null;
    }

    /** Null if the role has no column. A guess between two could break a promise, so that is an error. */
    @Nullable
    TimeColumn column(TimeRole role) {
        List<Integer> columns = found.getOrDefault(role, List.of());
        if (columns.size() > 1) {
            throw Columns.ambiguous(columns.stream().map(headings::get).toList(), role.label());
        }
        return columns.isEmpty()
                ? null
                : new TimeColumn(
                        headings.get(columns.get(0)),
                        TimeRole.unitOf(names.get(columns.get(0))),
                        cells(columns.get(0))
                                .map(cell -> role == TimeRole.DATE ? LocalDates.fromSerial(cell) : cell)
                                .toList());
    }
}
