package org.fctsp.files.output;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.format.Event;
import org.fctsp.format.Plain;
import org.fctsp.format.TimeFormat;
import org.fctsp.problem.Clock;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Metric;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.Timetable;
import org.fctsp.problem.plan.TourCheck;
import org.jspecify.annotations.Nullable;

/**
 * The stops in visiting order, each with the leg that reaches it, for a spreadsheet. A stop has a row for each of its
 * parcels, and a round trip ends with its first stop again. Breaks and the stops left out have rows with no order. A
 * fleet's routes follow each other, with the vehicle in the first column.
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
    private final List<VehicleResult> vehicles;
    private final Presentation presentation;
    private final List<String> timeNames;
    private final List<Event.Unassigned> leftOut;
    private final boolean hasNotes;

    RouteTable(
            Problem problem, List<VehicleResult> vehicles, List<Event.Unassigned> leftOut, Presentation presentation) {
        this.problem = problem;
        this.vehicles = vehicles;
        this.leftOut = leftOut;
        this.presentation = presentation;
        timeNames = TimeFields.namesFor(problem);
        hasNotes = problem.rules().optional() != null
                || (!timeNames.isEmpty()
                        && IntStream.range(0, problem.vehicleCount())
                                .anyMatch(vehicle -> !problem.vehicle(vehicle)
                                        .shift()
                                        .breaks()
                                        .isEmpty()));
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
        own.addAll(timeNames);
        if (problem.hasFleet()) {
            own.add(0, "vehicle");
        }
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
        vehicles.forEach(vehicle -> forEachRowOf(
                vehicle.problem(),
                vehicle.tour(),
                withVehicle(!problem.hasFleet() ? null : vehicle.vehicle(), action)));
        Consumer<List<Cell>> withNone = withVehicle(!problem.hasFleet() ? null : "", action);
        for (Event.Unassigned left : leftOut) {
            parcelsOf(left.stop())
                    .forEach(parcel -> withNone.accept(completed(
                            stopCells(EMPTY, problem, problem.stops().withId(left.stop())),
                            List.of(),
                            "Left out. " + left.reason(),
                            parcel)));
        }
    }

    private static Consumer<List<Cell>> withVehicle(@Nullable String vehicle, Consumer<List<Cell>> action) {
        return vehicle == null
                ? action
                : row -> {
                    row.add(0, Cell.text(vehicle));
                    action.accept(row);
                };
    }

    private void forEachRowOf(Problem own, int[] tour, Consumer<List<Cell>> action) {
        TimeFields times = new TimeFields(own, tour, presentation.times());
        double running = 0;
        for (int position = 0; position < TourCheck.positionCount(own, tour); position++) {
            int stop = tour[position % tour.length];
            double leg =
                    position == 0 ? own.vehicle(0).fixedCost() : own.costs().cost(tour[position - 1], stop);
            running += leg;
            List<List<String>> parcels =
                    position < tour.length ? parcelsOf(own.stops().id(stop)) : List.of(noParcel());
            for (int parcel = 0; parcel < parcels.size(); parcel++) {
                List<Cell> row = stopCells(Cell.number(position + 1, DIGITS), own, stop);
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
    }

    private List<List<String>> parcelsOf(String id) {
        return presentation.columns().rowsOf(id);
    }

    private List<String> noParcel() {
        return Collections.nCopies(presentation.columns().headings().size(), "");
    }

    /** Columns that the row or the schedule do not reach are empty. */
    private List<Cell> completed(List<Cell> row, List<String> schedule, String note, List<String> parcel) {
        row.addAll(Collections.nCopies(COLUMNS_BEFORE_TIMES - row.size(), EMPTY));
        schedule.forEach(text -> row.add(new Cell(text, presentation.times() instanceof TimeFormat.Seconds)));
        row.addAll(Collections.nCopies(timeNames.size() - schedule.size(), EMPTY));
        if (hasNotes) {
            row.add(Cell.text(note));
        }
        parcel.forEach(text -> row.add(new Cell(text, NUMBER.matcher(text).matches())));
        return row;
    }

    private List<Cell> stopCells(Cell order, Problem own, int stop) {
        List<Cell> row = new ArrayList<>(List.of(
                order, Cell.text(own.stops().id(stop)), Cell.text(own.stops().labelOf(stop))));
        Coordinates places = own.places();
        Cell x = places == null ? Cell.text("") : Cell.number(places.x(stop), 17);
        Cell y = places == null ? Cell.text("") : Cell.number(places.y(stop), 17);
        row.addAll(isGeographic() ? List.of(y, x) : List.of(x, y));
        return row;
    }
}
