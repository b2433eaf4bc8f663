package org.fctsp.files.time;

import static org.fctsp.problem.RequestException.quote;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.files.table.Columns;
import org.fctsp.files.table.TableOptions;
import org.fctsp.files.time.text.ClockTime;
import org.fctsp.files.time.text.DayClock;
import org.fctsp.files.time.text.DayParts;
import org.fctsp.files.time.text.LocalDates;
import org.fctsp.files.time.text.TimeHint;
import org.fctsp.files.time.text.WindowCell;
import org.fctsp.files.time.text.Windows;
import org.fctsp.format.Decimal;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.Clock;
import org.fctsp.problem.Names;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Seconds;
import org.fctsp.problem.UsageException;
import org.fctsp.problem.Window;
import org.jspecify.annotations.Nullable;

/** Reads a table's windows and service times into a draft, on the departure's clock. */
public final class StopTimesReader {
    private static final double DAY = 86_400;

    private final RequestDraft draft;
    private final int[] stopOfRow;
    private final Set<TimeHint> hints;
    private final LocalDates dates;
    private final String departure;
    private final @Nullable ClockTime departureTime;

    /** The cells are all that may have a date. */
    private StopTimesReader(
            RequestDraft draft, int[] stopOfRow, String departure, Set<TimeHint> hints, List<String> cells) {
        this.stopOfRow = stopOfRow;
        this.draft = draft;
        this.hints = hints;
        this.departure = departure;
        dates = LocalDates.of(cells, departure, hints, draft::warn);
        departureTime = DayTime.clockTimeOf(dates.toIso(departure));
        if (departureTime == null && Double.isNaN(Decimal.parse(departure))) {
            throw new UsageException("--departure is " + quote(departure)
                    + "; give a time like 08:00, 8:30 AM or 2026-03-02T08:00, or seconds.");
        }
    }

    /**
     * With no departure there is no clock to hold the columns against, which is a doubt. A stop may have
     * several rows.
     */
    public static void read(
            TimeHeadings columns,
            int[] stopOfRow,
            @Nullable String departure,
            Set<TimeHint> hints,
            RequestDraft draft) {
        if (departure != null) {
            List<String> cells = Stream.of(TimeRole.values())
                    .filter(role ->
                            role != TimeRole.SERVICE && (role != TimeRole.DATE || columns.datesMatter(departure)))
                    .flatMap(role -> Stream.ofNullable(columns.column(role)))
                    .flatMap(column -> column.cells().stream())
                    .toList();
            new StopTimesReader(draft, stopOfRow, departure, hints, cells).read(columns);
            return;
        }
        if (!columns.found().isEmpty()) {
            draft.doubts()
                    .raiseIf(
                            problem -> columns.hasWindows() || problem.rules().timing() != null,
                            "",
                            "The times under " + Columns.quoted(columns.found())
                                    + " are not used with no departure; give --departure, such as --departure 08:00, or name them with --ignore.");
        }
        TimeColumn days = columns.datesMatter("") ? columns.column(TimeRole.DATE) : null;
        if (days != null) {
            draft.doubts()
                    .raise("By " + quote(days.heading()) + ", the stops are for several days; keep one day's"
                            + TableOptions.orIgnore(days.heading()));
        }
        columns.reportUnused(false, false, draft.doubts());
    }

    /** For a file that is not a table. */
    public static void setDeparture(String departure, Set<TimeHint> hints, RequestDraft draft) {
        new StopTimesReader(draft, new int[0], departure, hints, List.of()).setClock(List.of());
    }

    private DayClock setClock(List<ClockTime> times) {
        DayClock clock = DayClock.of(departureTime, times, draft.doubts());
        draft.times()
                .setDeparture(
                        departureTime == null
                                ? clock.seconds(TimeColumn.fromUnixTime(Decimal.parse(departure)))
                                : clock.seconds(departureTime));
        if (departureTime != null || !times.isEmpty()) {
            draft.times().setFormat(clock.format());
        }
        if (departureTime == null
                && !times.isEmpty()
                && Decimal.parse(departure) > 0
                && Decimal.parse(departure) <= 2400) {
            draft.doubts()
                    .raise("The departure " + quote(departure)
                            + " is read as seconds; write a time of day like 08:00.");
        }
        return clock;
    }

    private void read(TimeHeadings columns) {
        List<TimeColumn> ends =
                new ArrayList<>(windowEnds(columns, TimeRole.EARLIEST, TimeRole.LATEST, TimeRole.WINDOW));
        ends.addAll(windowEnds(columns, TimeRole.EARLIEST2, TimeRole.LATEST2, TimeRole.WINDOW2));
        List<String> cells =
                ends.stream().flatMap(column -> column.cells().stream()).toList();
        boolean datesMatter = columns.datesMatter(departure);
        boolean hasDays = datesMatter || (departureTime != null && departureTime.date() != null);
        List<List<@Nullable Moment>> times =
                ends.stream().map(column -> momentsOf(column, cells, hasDays)).toList();
        List<ClockTime> all = new ArrayList<>();
        times.forEach(column -> column.stream()
                .filter(Objects::nonNull)
                .map(Moment::time)
                .filter(Objects::nonNull)
                .forEach(all::add));
        columns.reportUnused(true, all.stream().anyMatch(time -> time.date() == null), draft.doubts());
        List<@Nullable LocalDate> days = daysOf(orEmpty(datesMatter ? columns.column(TimeRole.DATE) : null));
        days.stream().filter(Objects::nonNull).distinct().forEach(day -> all.add(new ClockTime(0, day, null)));
        DayClock clock = setClock(all);
        DayParts parts = new DayParts(departureTime == null ? 0 : departureTime.seconds(), cells, hints);
        TimeColumn service = orEmpty(columns.column(TimeRole.SERVICE));
        ToDoubleFunction<String> length = service.durationReader(
                departureTime == null && all.isEmpty() && ends.stream().anyMatch(column -> Double.isNaN(column.unit())),
                hints,
                draft.doubts());
        List<@Nullable Double> seconds = values(
                service,
                cell -> Optional.of(length.applyAsDouble(cell))
                        .filter(Double::isFinite)
                        .orElse(null),
                "a length of time like 3m, 90s or 0:03:00");
        Map<Integer, Visit> byStop = new HashMap<>();
        for (int row = 0; row < seconds.size(); row++) {
            Visit own = new Visit(
                    Objects.requireNonNullElse(seconds.get(row), Double.NaN),
                    windowsOf(row, ends, times, clock.on(days.get(row)), parts, days.get(row) != null));
            Visit earlier = byStop.get(stopOfRow[row]);
            Visit visit = earlier == null ? own : both(earlier, own, row);
            byStop.put(stopOfRow[row], visit);
            draft.times().set(stopOfRow[row], visit.service, visit.windows);
        }
        parts.report(draft::warn);
        List<String> otherDays = IntStream.range(0, days.size())
                .filter(row -> days.get(row) != null && !Objects.equals(days.get(row), clock.date()))
                .filter(row -> Objects.requireNonNull(byStop.get(stopOfRow[row]))
                        .windows
                        .isEmpty())
                .mapToObj(row -> draft.stops().ids().get(stopOfRow[row]))
                .distinct()
                .toList();
        if (!otherDays.isEmpty()) {
            draft.doubts()
                    .raise(
                            "The stops " + Names.of(otherDays)
                                    + " are for another day than the departure's, but have no window, and so would be served on any day; give them one, remove them, or give --columns date=.");
        }
    }

    /** Each row's day; null where it has none, or all rows have the departure's. */
    private List<@Nullable LocalDate> daysOf(TimeColumn column) {
        return values(column, cell -> LocalDates.parse(dates.toIso(cell)), "a date like 2026-03-02");
    }

    /**
     * One end of a window, as its cell has it.
     *
     * @param time null for a number, which counts seconds from the day's midnight or from 1970
     */
    private record Moment(@Nullable ClockTime time, double seconds) {
        static Moment of(ClockTime time) {
            return new Moment(time, time.seconds());
        }

        static Moment after(LocalDate dayZero, double seconds, @Nullable ZoneOffset offset) {
            return of(new ClockTime(seconds % DAY, dayZero.plusDays((long) (seconds / DAY)), offset));
        }

        double on(DayClock clock) {
            return time == null ? clock.seconds(seconds) : clock.seconds(time);
        }

        boolean isTimeOfDay() {
            return time != null && time.date() == null;
        }
    }

    /** The service is NaN, and the windows are none, where the rows give none. */
    private record Visit(double service, List<Window> windows) {}

    /** The columns come in pairs, one for each window. */
    private List<Window> windowsOf(
            int row,
            List<TimeColumn> ends,
            List<List<@Nullable Moment>> times,
            DayClock clock,
            DayParts parts,
            boolean hasOwnDate) {
        List<Window> windows = new ArrayList<>();
        for (int pair = 0; pair < ends.size(); pair += 2) {
            Moment from = times.get(pair).get(row);
            Moment to = times.get(pair + 1).get(row);
            if (from == null && to == null) {
                continue;
            }
            Window window = new Window(
                    from == null ? Double.NEGATIVE_INFINITY : from.on(clock),
                    to == null ? Double.POSITIVE_INFINITY : to.on(clock));
            boolean isOfDay = (from == null || from.isTimeOfDay()) && (to == null || to.isTimeOfDay());
            // One date for both ends, as in 2026-03-02 23:00-01:00.
            boolean isOverMidnight = window.latest() < window.earliest()
                    && ends.get(pair).isRange()
                    && from != null
                    && from.time != null;
            if (isOfDay || isOverMidnight) {
                double midnight = clock.seconds(new ClockTime(
                        0,
                        isOfDay ? null : timeOf(from).date(),
                        isOfDay ? null : timeOf(from).offset()));
                Window placed = parts.place(
                        new Window(window.earliest() - midnight, window.latest() - midnight),
                        hasOwnDate || !isOfDay,
                        draft.stops().ids().get(stopOfRow[row]));
                window = new Window(placed.earliest() + midnight, placed.latest() + midnight);
            }
            if (window.latest() < window.earliest()) {
                throw fault(
                        row,
                        "ends at " + quote(ends.get(pair + 1).cells().get(row)) + ", before it begins at "
                                + quote(ends.get(pair).cells().get(row))
                                + "; swap them, or write the next day's 10:00 as 34:00",
                        "window");
            }
            windows.add(window);
        }
        return windows.size() < 2 ? windows : Windows.union(windows);
    }

    private static ClockTime timeOf(@Nullable Moment moment) {
        return Objects.requireNonNull(Objects.requireNonNull(moment).time);
    }

    /** Of two parcels that are handed over in one visit. */
    private Visit both(Visit one, Visit other, int row) {
        double service = Double.isNaN(one.service)
                ? other.service
                : Double.isNaN(other.service) ? one.service : one.service + other.service;
        if (one.windows.isEmpty() || other.windows.isEmpty()) {
            return new Visit(service, one.windows.isEmpty() ? other.windows : one.windows);
        }
        List<Window> common = Windows.intersection(one.windows, other.windows);
        if (common.isEmpty()) {
            throw fault(
                    row,
                    "has no time in common with that of another of its rows; give each visit its own id",
                    "window");
        }
        return new Visit(service, common);
    }

    /** A pair of columns for each window that the roles give. */
    private List<TimeColumn> windowEnds(TimeHeadings columns, TimeRole from, TimeRole to, TimeRole whole) {
        TimeColumn earliest = columns.column(from);
        TimeColumn latest = columns.column(to);
        TimeColumn windows = columns.column(whole);
        TimeColumn rival = earliest == null ? latest : earliest;
        if (windows == null) {
            return rival == null
                    ? List.of()
                    : List.of(
                            orEmpty(earliest).map(dates::toIso), orEmpty(latest).map(dates::toIso));
        }
        if (rival != null) {
            throw RequestException.malformed("Both " + quote(windows.heading()) + " and " + quote(rival.heading())
                    + " could give the windows; turn one off with --columns " + whole.label() + "= or --columns "
                    + from.label() + "=," + to.label() + "=.");
        }
        List<List<WindowCell>> parsed = values(
                        windows,
                        cell -> Optional.of(WindowCell.parseAll(dates.toIso(cell)))
                                .filter(own -> !own.isEmpty())
                                .orElse(null),
                        "a window like 08:00-10:00, or -10:00 for an end alone")
                .stream()
                .map(own -> Objects.requireNonNullElse(own, List.<WindowCell>of()))
                .toList();
        return IntStream.range(0, parsed.stream().mapToInt(List::size).max().orElse(0))
                .mapToObj(nth -> parsed.stream()
                        .map(own -> nth < own.size() ? own.get(nth) : new WindowCell("", ""))
                        .toList())
                .flatMap(nth -> Stream.of(
                        nth.stream().map(WindowCell::earliest), nth.stream().map(WindowCell::latest)))
                .map(cells -> new TimeColumn(windows.heading(), windows.unit(), cells.toList(), true))
                .toList();
    }

    private TimeColumn orEmpty(@Nullable TimeColumn column) {
        return column == null ? new TimeColumn("", Double.NaN, Collections.nCopies(stopOfRow.length, "")) : column;
    }

    private List<@Nullable Moment> momentsOf(TimeColumn column, List<String> peers, boolean hasDays) {
        TimeColumn.NumberUnit unit = column.numberUnit(peers, departureTime != null, hasDays, hints, draft.doubts());
        return values(
                column,
                cell -> {
                    ClockTime time = ClockTime.parse(cell);
                    return time != null ? Moment.of(time) : ofNumber(unit.read(cell), unit);
                },
                "a time like 08:30, 8:30 AM or 2026-03-02T08:30");
    }

    /** Beside a departure by the clock, a time from 1970 brings its day and its zone. */
    private @Nullable Moment ofNumber(double seconds, TimeColumn.NumberUnit unit) {
        if (!Double.isFinite(seconds)) {
            return null;
        }
        if (unit.origin() == TimeColumn.Origin.SPREADSHEET) {
            return Moment.after(LocalDates.SERIAL_ZERO, seconds, null);
        }
        if (departureTime != null && seconds >= Clock.MIN_UNIX_TIME && seconds <= Seconds.MAX_SECONDS) {
            return Moment.after(LocalDate.EPOCH, seconds, ZoneOffset.UTC);
        }
        return unit.origin() == TimeColumn.Origin.TIME_OF_DAY && departureTime != null
                ? Moment.of(new ClockTime(seconds, null, null))
                : new Moment(null, seconds);
    }

    /** Null for an empty cell. The reader gives null for one that is wrong. */
    private <T> List<@Nullable T> values(TimeColumn column, Function<String, @Nullable T> reader, String wanted) {
        List<@Nullable T> values = column.<@Nullable T>read(cell -> cell.isEmpty() ? null : reader.apply(cell));
        for (int row = 0; row < values.size(); row++) {
            String cell = column.cells().get(row);
            if (!cell.isEmpty() && values.get(row) == null) {
                throw fault(row, "is " + quote(cell) + "; give " + wanted, quote(column.heading()));
            }
        }
        return values;
    }

    private RequestException fault(int row, String what, String field) {
        int stop = stopOfRow[row];
        return draft.stops()
                .located(RequestException.invalid(
                        "/stops/" + stop,
                        "The " + field + " of the stop "
                                + quote(draft.stops().ids().get(stop)) + " " + what + "."));
    }
}
