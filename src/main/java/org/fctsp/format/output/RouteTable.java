package org.fctsp.format.output;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fctsp.format.Plain;
import org.fctsp.format.TimeFormat;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Metric;
import org.fctsp.problem.Problem;
import org.fctsp.problem.TourCheck;

/**
 * The stops in visiting order, each with the leg that reaches it, for a spreadsheet. A stop has a row for each of its
 * parcels, and a round trip ends with its first stop again.
 */
final class RouteTable {
    private static final int DIGITS = 12;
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

    RouteTable(Problem problem, int[] tour, Presentation presentation) {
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
        return Stream.concat(
                        own.stream(),
                        presentation.columns().headings().stream()
                                .map(heading ->
                                        own.contains(heading.toLowerCase(Locale.ROOT)) ? "input_" + heading : heading))
                .toList();
    }

    void forEachRow(Consumer<List<Cell>> action) {
        double running = 0;
        for (int position = 0; position <= TourCheck.legCount(problem, tour); position++) {
            int stop = tour[position % tour.length];
            double leg = position == 0 ? 0 : problem.costs().cost(tour[position - 1], stop);
            running += leg;
            List<List<String>> parcels = position < tour.length
                    ? presentation.columns().rowsOf(problem.stops().id(stop))
                    : List.of(Collections.nCopies(
                            presentation.columns().headings().size(), ""));
            for (int parcel = 0; parcel < parcels.size(); parcel++) {
                List<Cell> row = stopCells(position, stop);
                // Only a stop's first row has what a user might add up.
                row.add(Cell.number(parcel == 0 ? leg : 0, DIGITS));
                row.add(Cell.number(running, DIGITS));
                List<String> schedule = times.at(position);
                for (int i = 0; i < schedule.size(); i++) {
                    row.add(
                            parcel > 0 && i > 0
                                    ? Cell.text("")
                                    : new Cell(schedule.get(i), presentation.times() instanceof TimeFormat.Seconds));
                }
                parcels.get(parcel)
                        .forEach(text ->
                                row.add(new Cell(text, NUMBER.matcher(text).matches())));
                action.accept(row);
            }
        }
    }

    private List<Cell> stopCells(int position, int stop) {
        List<Cell> row = new ArrayList<>(List.of(
                Cell.number(position + 1, DIGITS),
                Cell.text(problem.stops().id(stop)),
                Cell.text(problem.stops().labelOf(stop))));
        Coordinates places = problem.places();
        Cell x = places == null ? Cell.text("") : Cell.number(places.x(stop), 17);
        Cell y = places == null ? Cell.text("") : Cell.number(places.y(stop), 17);
        row.addAll(isGeographic() ? List.of(y, x) : List.of(x, y));
        return row;
    }
}
