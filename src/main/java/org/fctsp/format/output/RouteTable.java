package org.fctsp.format.output;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fctsp.format.Event;
import org.fctsp.format.Plain;
import org.fctsp.format.TimeFormat;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Metric;
import org.fctsp.problem.Problem;
import org.fctsp.problem.Timetable;
import org.fctsp.problem.Timing;
import org.fctsp.problem.TourCheck;
import org.fctsp.problem.internal.Clock;

/**
 * The stops in visiting order, each with the leg that reaches it, for a spreadsheet. A stop has a row for each of its
 * parcels, and a round trip ends with its first stop again. Breaks and the stops left out have rows with no order.
 */
final class RouteTable {
    private static final int DIGITS = 12;
    private static final int COLUMNS_BEFORE_TIMES = 7;
    private static final Cell EMPTY = Cell.text("");
    /** As a spreadsheet would write it, so that 007 and +4712345678 stay text. */
    private static final Pattern NUMBER = Pattern.compile("(?=.{1,15}$)-?(0|[1-9]\\d*)(\\.\\d*[1-9])?");

    record Cell(String text, boolean isNumber) {
        static Cell text(String text) {
            return new Cell(text, false);
        }

        static Cell number(double value, int digits) {
            return new Cell(Plain.number(value, digits), true);
        }
    }

    private final Problem problem;
    private final int[] tour;
    private final Presentation presentation;
    private final TimeFields times;
    private final List<Event.Unassigned> leftOut;
    private final boolean hasNotes;

    RouteTable(Problem problem, int[] tour, List<Event.Unassigned> leftOut, Presentation presentation) {
        this.leftOut = leftOut;
        Timing timing = problem.rules().timing();
        hasNotes = problem.rules().optional() != null
                || (timing != null && !timing.shift().breaks().isEmpty());
        this.problem = problem;
        this.tour = tour;
        this.presentation = presentation;
        times = new TimeFields(problem, tour, presentation.times());
    }

    private boolean isGeographic() {
        Coordinates places = problem.places();
        return places != null && places.metric() == Metric.HAVERSINE;
    }

    /** The input's own come last, so that ours keep their places and their names. */
    List<String> headings() {
        List<String> own = new ArrayList<>(List.of(
                "order",
                "id",
                "cluster",
                isGeographic() ? "lat" : "x",
                isGeographic() ? "lon" : "y",
                "leg_cost",
                "running_cost"));
        own.addAll(times.names());
        if (hasNotes) {
            own.add("note");
        }
        return Stream.concat(
                        own.stream(),
                        presentation.columns().headings().stream()
                                .map(heading ->
                                        own.contains(heading.toLowerCase(Locale.ROOT)) ? "input_" + heading : heading))
                .toList();
    }

    void forEachRow(Consumer<List<Cell>> action) {
        double running = 0;
        for (int position = 0; position < TourCheck.positionCount(problem, tour); position++) {
            int stop = tour[position % tour.length];
            double leg = position == 0 ? problem.fixedCost() : problem.costs().cost(tour[position - 1], stop);
            running += leg;
            List<List<String>> parcels = position < tour.length ? parcelsOf(stop) : List.of(noParcel());
            for (int parcel = 0; parcel < parcels.size(); parcel++) {
                List<Cell> row = stopCells(Cell.number(position + 1, DIGITS), stop);
                // Only a stop's first row has what a user might add up.
                row.add(Cell.number(parcel == 0 ? leg : 0, DIGITS));
                row.add(Cell.number(running, DIGITS));
                List<String> schedule = times.at(position);
                action.accept(completed(
                        row, parcel == 0 ? schedule : schedule.stream().limit(1).toList(), "", parcels.get(parcel)));
            }
            for (Timetable.TakenBreak rest : times.breaksAfter(position)) {
                action.accept(completed(
                        new ArrayList<>(), times.of(rest), "Break of " + Clock.length(rest.duration()), noParcel()));
            }
        }
        for (Event.Unassigned left : leftOut) {
            int stop = problem.stops().withId(left.stop());
            parcelsOf(stop)
                    .forEach(parcel -> action.accept(
                            completed(stopCells(EMPTY, stop), List.of(), "Left out. " + left.reason(), parcel)));
        }
    }

    private List<List<String>> parcelsOf(int stop) {
        return presentation.columns().rowsOf(problem.stops().id(stop));
    }

    private List<String> noParcel() {
        return Collections.nCopies(presentation.columns().headings().size(), "");
    }

    /** Columns that the row or the schedule do not reach are empty. */
    private List<Cell> completed(List<Cell> row, List<String> schedule, String note, List<String> parcel) {
        row.addAll(Collections.nCopies(COLUMNS_BEFORE_TIMES - row.size(), EMPTY));
        schedule.forEach(text -> row.add(new Cell(text, presentation.times() instanceof TimeFormat.Seconds)));
        row.addAll(Collections.nCopies(times.names().size() - schedule.size(), EMPTY));
        if (hasNotes) {
            row.add(Cell.text(note));
        }
        parcel.forEach(text -> row.add(new Cell(text, NUMBER.matcher(text).matches())));
        return row;
    }

    private List<Cell> stopCells(Cell order, int stop) {
        List<Cell> row = new ArrayList<>(List.of(
                order,
                Cell.text(problem.stops().id(stop)),
                Cell.text(problem.stops().labelOf(stop))));
        Coordinates places = problem.places();
        Cell x = places == null ? Cell.text("") : Cell.number(places.x(stop), 17);
        Cell y = places == null ? Cell.text("") : Cell.number(places.y(stop), 17);
        row.addAll(isGeographic() ? List.of(y, x) : List.of(x, y));
        return row;
    }
}
