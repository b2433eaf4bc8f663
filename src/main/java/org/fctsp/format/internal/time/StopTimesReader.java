package org.fctsp.format.internal.time;

import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.format.Decimal;
import org.fctsp.format.internal.draft.RequestDraft;
import org.fctsp.format.internal.table.Columns;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Window;
import org.fctsp.problem.internal.UsageException;
import org.jspecify.annotations.Nullable;

/** Reads a table's windows and service times into a draft, on the departure's clock. */
public final class StopTimesReader {
    private final RequestDraft draft;
    private final int[] stopOfRow;
    private final String departure;
    private final @Nullable ClockTime departureTime;

    private StopTimesReader(RequestDraft draft, int[] stopOfRow, String departure) {
        this.stopOfRow = stopOfRow;
        this.draft = draft;
        this.departure = departure;
        departureTime = ClockTime.parse(departure);
        if (departureTime == null && Double.isNaN(Decimal.parse(departure))) {
            throw new UsageException("--departure is " + quote(departure)
                    + "; give a time like 08:00, 8:30 AM or 2026-03-02T08:00, or seconds.");
        }
    }

    /**
     * With no departure the columns are only named in a warning, since they would change the tour. A stop may have
     * several rows.
     */
    public static void read(TimeHeadings columns, int[] stopOfRow, @Nullable String departure, RequestDraft draft) {
        if (departure != null) {
            new StopTimesReader(draft, stopOfRow, departure).read(columns);
        } else if (!columns.found().isEmpty()) {
            draft.warn("The times under " + Columns.quoted(columns.found())
                    + " are ignored; give --departure, such as --departure 08:00, to use them.");
        }
    }

    /** For a file that is not a table. */
    public static void setDeparture(String departure, RequestDraft draft) {
        new StopTimesReader(draft, new int[0], departure).setClock(List.of());
    }

    private DayClock setClock(List<ClockTime> times) {
        DayClock clock = DayClock.of(departureTime, times, draft::warn);
        draft.times()
                .setDeparture(
                        departureTime == null ? clock.seconds(Decimal.parse(departure)) : clock.seconds(departureTime));
        if (departureTime != null || !times.isEmpty()) {
            draft.times().setFormat(clock.format());
        }
        if (departureTime == null
                && !times.isEmpty()
                && Decimal.parse(departure) > 0
                && Decimal.parse(departure) <= 2400) {
            draft.warn("The departure " + quote(departure) + " is read as seconds; write a time of day like 08:00.");
        }
        return clock;
    }

    private void read(TimeHeadings columns) {
        List<String> strays = columns.strays();
        if (!strays.isEmpty()) {
            draft.warn("The values under " + Columns.quoted(strays) + " are not used; if they are windows, "
                    + "name them with --columns earliest=NAME,latest=NAME or window=NAME.");
        }
        List<TimeColumn> ends =
                new ArrayList<>(windowEnds(columns, TimeRole.EARLIEST, TimeRole.LATEST, TimeRole.WINDOW));
        ends.addAll(windowEnds(columns, TimeRole.EARLIEST2, TimeRole.LATEST2, TimeRole.WINDOW2));
        List<String> cells =
                ends.stream().flatMap(column -> column.cells().stream()).toList();
        DayClock clock = setClock(
                cells.stream().map(ClockTime::parse).filter(Objects::nonNull).toList());
        List<double[]> times =
                ends.stream().map(column -> times(column, cells, clock)).toList();
        TimeColumn service = orEmpty(columns.column(TimeRole.SERVICE));
        double[] seconds =
                values(service, service.durationReader(draft::warn), "a length of time like 3m, 90s or 0:03:00");
        Map<Integer, Visit> byStop = new HashMap<>();
        for (int row = 0; row < seconds.length; row++) {
            Visit own = new Visit(seconds[row], windowsOf(row, ends, times));
            Visit earlier = byStop.get(stopOfRow[row]);
            Visit visit = earlier == null ? own : both(earlier, own, row);
            byStop.put(stopOfRow[row], visit);
            draft.times().set(stopOfRow[row], visit.service, visit.windows);
        }
    }

    /** The service is NaN, and the windows are none, where the rows give none. */
    private record Visit(double service, List<Window> windows) {}

    /** The columns come in pairs, one for each window. */
    private List<Window> windowsOf(int row, List<TimeColumn> ends, List<double[]> times) {
        List<Window> windows = new ArrayList<>();
        for (int pair = 0; pair < ends.size(); pair += 2) {
            double earliest = times.get(pair)[row];
            double latest = times.get(pair + 1)[row];
            if (latest < earliest) {
                throw fault(
                        row,
                        "ends at " + quote(ends.get(pair + 1).cells().get(row)) + ", before it begins at "
                                + quote(ends.get(pair).cells().get(row))
                                + "; swap them, or write the next day's 02:00 as 26:00",
                        "window");
            }
            if (!Double.isNaN(earliest) || !Double.isNaN(latest)) {
                windows.add(new Window(
                        Double.isNaN(earliest) ? Double.NEGATIVE_INFINITY : earliest,
                        Double.isNaN(latest) ? Double.POSITIVE_INFINITY : latest));
            }
        }
        return windows.size() < 2 ? windows : Windows.union(windows);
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
            return rival == null ? List.of() : List.of(orEmpty(earliest), orEmpty(latest));
        }
        if (rival != null) {
            throw RequestException.malformed("Both " + quote(windows.heading()) + " and " + quote(rival.heading())
                    + " could give the windows; turn one off with --columns " + whole.label() + "= or --columns "
                    + from.label() + "=," + to.label() + "=.");
        }
        List<List<WindowCell>> parsed = new ArrayList<>();
        for (String cell : windows.cells()) {
            parsed.add(cell.isEmpty() ? List.of() : WindowCell.parseAll(cell));
            if (!cell.isEmpty() && parsed.get(parsed.size() - 1).isEmpty()) {
                throw fault(
                        parsed.size() - 1,
                        "is " + quote(cell) + "; give a window like 08:00-10:00, or -10:00 for an end alone",
                        quote(windows.heading()));
            }
        }
        return IntStream.range(0, parsed.stream().mapToInt(List::size).max().orElse(0))
                .mapToObj(nth -> parsed.stream()
                        .map(own -> nth < own.size() ? own.get(nth) : new WindowCell("", ""))
                        .toList())
                .flatMap(nth -> Stream.of(
                        nth.stream().map(WindowCell::earliest), nth.stream().map(WindowCell::latest)))
                .map(cells -> new TimeColumn(windows.heading(), cells.toList()))
                .toList();
    }

    private TimeColumn orEmpty(@Nullable TimeColumn column) {
        return column == null ? new TimeColumn("", Collections.nCopies(stopOfRow.length, "")) : column;
    }

    private double[] times(TimeColumn column, List<String> peers, DayClock clock) {
        ToDoubleFunction<String> number = column.numberReader(peers, departureTime != null, draft::warn);
        return values(
                column,
                cell -> {
                    ClockTime time = ClockTime.parse(cell);
                    return time == null ? clock.seconds(number.applyAsDouble(cell)) : clock.seconds(time);
                },
                "a time like 08:30, 8:30 AM or 2026-03-02T08:30");
    }

    /** NaN for an empty cell. */
    private double[] values(TimeColumn column, ToDoubleFunction<String> reader, String wanted) {
        double[] values = new double[column.cells().size()];
        for (int row = 0; row < values.length; row++) {
            String cell = column.cells().get(row);
            values[row] = cell.isEmpty() ? Double.NaN : reader.applyAsDouble(cell);
            if (!cell.isEmpty() && !Double.isFinite(values[row])) {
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
