package org.fctsp.format.internal.time;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fctsp.format.internal.table.Columns;
import org.jspecify.annotations.Nullable;

/** Finds the columns of a table, or the properties of GeoJSON, that hold times. */
public final class TimeHeadings {
    private static final Set<String> NO_TIME =
            Set.of("-", "na", "nan", "nat", "null", "none", "n/a", "#n/a", "\\n", "any", "anytime");

    private final List<String> headings;
    private final IntFunction<Stream<String>> cellsOfColumn;
    private final Map<TimeRole, List<Integer>> found = new EnumMap<>(TimeRole.class);
    private final List<Integer> others = new ArrayList<>();

    /** A role that is chosen with no name has no column. The columns of the stops' other fields are taken. */
    public TimeHeadings(
            List<String> headings,
            IntFunction<Stream<String>> cellsOfColumn,
            Map<String, String> chosen,
            List<Integer> taken) {
        this.headings = headings;
        this.cellsOfColumn = cellsOfColumn;
        Columns columns = new Columns(headings, chosen);
        for (TimeRole role : TimeRole.values()) {
            String name = chosen.get(role.label());
            if (name != null && !name.isBlank()) {
                found.put(role, columns.required(role.label()));
            }
        }
        List<Integer> named = found.values().stream().flatMap(List::stream).toList();
        for (int column = 0; column < headings.size(); column++) {
            TimeRole role = TimeRole.of(headings.get(column));
            if (taken.contains(column)
                    || named.contains(column)
                    || (role != null
                            && (chosen.containsKey(role.label())
                                    || chosen.containsKey(role.first().label())))) {
                continue;
            }
            (role != null && holds(column, role) ? found.computeIfAbsent(role, unused -> new ArrayList<>()) : others)
                    .add(column);
        }
    }

    private Stream<String> cells(int column) {
        return cellsOfColumn
                .apply(column)
                .map(cell -> cell.replace('\u00a0', ' ').replace('\u202f', ' '))
                .map(cell -> NO_TIME.contains(cell.toLowerCase(Locale.ROOT)) ? "" : cell);
    }

    private boolean holds(int column, TimeRole role) {
        Predicate<String> evidence = TimeRole.isAboutTime(headings.get(column))
                ? cell -> !cell.isEmpty()
                : role == TimeRole.SERVICE
                        ? cell -> cell.matches("[\\d.,:]+") || Durations.parse(cell) >= 0
                        : role.first() == TimeRole.WINDOW
                                ? TimeHeadings::hasClockTime
                                : cell -> ClockTime.parse(cell) != null;
        return cells(column).anyMatch(evidence);
    }

    private static boolean hasClockTime(String cell) {
        return ClockTime.parse(cell) != null
                || WindowCell.parseAll(cell).stream().anyMatch(window -> ClockTime.parse(window.latest()) != null);
    }

    /** The headings of every role's columns. */
    public List<String> found() {
        return found.values().stream()
                .flatMap(List::stream)
                .sorted()
                .map(headings::get)
                .toList();
    }

    /** The headings of the columns that have no role, but look like windows. */
    List<String> strays() {
        boolean hasWindows = found.containsKey(TimeRole.WINDOW)
                || (found.containsKey(TimeRole.EARLIEST) && found.containsKey(TimeRole.LATEST));
        return others.stream()
                .filter(column -> hasWindowHeading(column)
                        ? cells(column).anyMatch(cell -> cell.matches("[\\d .,-]+"))
                        : !hasWindows && beginsWithClockTimes(column))
                .map(headings::get)
                .toList();
    }

    private boolean hasWindowHeading(int column) {
        TimeRole role = TimeRole.of(headings.get(column));
        return role != null && role != TimeRole.SERVICE;
    }

    private boolean beginsWithClockTimes(int column) {
        return cells(column).filter(cell -> !cell.isEmpty()).limit(10).anyMatch(TimeHeadings::hasClockTime);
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
                        headings.get(columns.get(0)), cells(columns.get(0)).toList());
    }
}
