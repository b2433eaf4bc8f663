package org.fctsp.files.matrix.replies;

import static org.fctsp.problem.RequestException.malformed;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.files.matrix.reading.MatrixContext;
import org.fctsp.format.Plain;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Metric;
import org.fctsp.problem.Names;

/** Matches the stops to a reply's rows and columns, by the places that the routing engine says it used. */
final class Waypoints {
    /** A farm may be a few hundred metres from its road. */
    private static final double FAR_METRES = 500;

    /** From here on, the costs are those of another place. */
    private static final double TOO_FAR_METRES = 5000;

    private static final double SAME_PLACE_METRES = 5;
    private static final double MAX_MISMATCH_METRES = 100;

    /**
     * Where a stop was put on the road network. What the reply does not say is NaN.
     *
     * @param moved the metres from the place that was asked for
     */
    record Waypoint(double lon, double lat, double moved) {}

    private final List<Waypoint> waypoints;
    private final MatrixContext context;
    private final RequestDraft draft;
    private final boolean comparable;

    private Waypoints(List<Waypoint> waypoints, MatrixContext context) {
        this.waypoints = waypoints;
        this.context = context;
        draft = context.draft();
        comparable = draft.stops().isGeographic()
                && IntStream.range(0, context.size())
                        .allMatch(stop -> Double.isFinite(
                                draft.stops().x(stop) + draft.stops().y(stop)))
                && waypoints.stream().anyMatch(waypoint -> Double.isFinite(waypoint.lon + waypoint.lat));
    }

    /** The stops' own part of a reply's matrix. Either list is empty if the reply has none. */
    static double[][] arrange(
            double[][] matrix, List<Waypoint> sources, List<Waypoint> targets, MatrixContext context) {
        int width = matrix.length == 0 ? 0 : matrix[0].length;
        if (Stream.of(matrix).anyMatch(row -> row.length != width)) {
            throw malformed("The matrix's rows differ in length; save the whole reply.");
        }
        Waypoints from = new Waypoints(sources.size() == matrix.length ? sources : List.of(), context);
        Waypoints to = new Waypoints(targets.size() == width ? targets : List.of(), context);
        int[] rows = from.match(matrix.length, "rows");
        // A reply may list the places of only one side, if the other's are the same.
        int[] columns = to.waypoints.isEmpty() && width == matrix.length ? rows : to.match(width, "columns");
        double[][] own = new double[rows.length][];
        Arrays.setAll(
                own,
                stop -> IntStream.of(columns)
                        .mapToDouble(column -> matrix[rows[stop]][column])
                        .toArray());
        checkDiagonal(own, context);
        return own;
    }

    private static void checkDiagonal(double[][] matrix, MatrixContext context) {
        for (int stop = 0; stop < matrix.length; stop++) {
            double toItself = matrix[stop][stop];
            if (toItself > 0
                    && toItself != Costs.FORBIDDEN
                    && IntStream.range(0, matrix.length)
                                    .filter(other -> matrix[other][other] > 0)
                                    .count()
                            > 1
                    && DoubleStream.of(matrix[stop]).anyMatch(cost -> cost == 0)) {
                context.doubts()
                        .raise("The reply has a cost from " + context.stop(stop)
                                + " to itself, and none to another stop; "
                                + "check that the query listed its origins and destinations in the same order.");
                return;
            }
        }
    }

    /** Each stop's index among so many rows or columns. */
    private int[] match(int count, String what) {
        boolean searchable = comparable && context.repairs();
        if (count < context.size() || (count > context.size() && !searchable)) {
            throw context.wrongSize(count, what);
        }
        int[] match = IntStream.range(0, context.size()).toArray();
        if (count > context.size()) {
            match = nearest();
            requireAllFound(match);
        } else if (searchable && totalMismatch(match) > SAME_PLACE_METRES * count) {
            int[] nearest = nearest();
            if (totalMismatch(nearest) < totalMismatch(match) / 2 || fitsMost(nearest, match)) {
                match = nearest;
                context.warn("The reply lists the stops in another order, so they were matched by their places; "
                        + "--raw-matrix keeps its order.");
            }
        }
        if (!waypoints.isEmpty()) {
            checkFarStops(match);
        }
        return match;
    }

    /**
     * Whether most of the stops that the new match moves then fit, and did not before. One far stop can hide that in a
     * sum.
     */
    private boolean fitsMost(int[] nearest, int[] given) {
        int[] moved = IntStream.range(0, given.length)
                .filter(stop -> nearest[stop] != given[stop])
                .toArray();
        return 2
                        * IntStream.of(moved)
                                .filter(stop -> mismatch(stop, nearest[stop]) < MAX_MISMATCH_METRES
                                        && mismatch(stop, given[stop]) > 2 * MAX_MISMATCH_METRES)
                                .count()
                > moved.length;
    }

    private double metres(int stop, int index) {
        Waypoint waypoint = waypoints.get(index);
        return Metric.HAVERSINE.cost(draft.stops().x(stop), draft.stops().y(stop), waypoint.lon, waypoint.lat);
    }

    /** How far the stop is from where this waypoint's stop must have been. */
    private double mismatch(int stop, int index) {
        double moved = waypoints.get(index).moved;
        double mismatch = Math.abs(metres(stop, index) - (moved >= 0 ? moved : 0));
        return Double.isNaN(mismatch) ? MAX_MISMATCH_METRES : mismatch;
    }

    private double totalMismatch(int[] match) {
        return IntStream.range(0, match.length)
                .mapToDouble(stop -> mismatch(stop, match[stop]))
                .sum();
    }

    /** The surest stops choose first, so that one that was moved far gets what is left. */
    private int[] nearest() {
        boolean[] taken = new boolean[waypoints.size()];
        double[] least = IntStream.range(0, context.size())
                .mapToDouble(stop -> mismatch(stop, nearestFree(stop, taken)))
                .toArray();
        int[] match = new int[least.length];
        IntStream.range(0, match.length)
                .boxed()
                .sorted(Comparator.comparingDouble(stop -> least[stop]))
                .forEach(stop -> {
                    match[stop] = nearestFree(stop, taken);
                    taken[match[stop]] = true;
                });
        return match;
    }

    private int nearestFree(int stop, boolean[] taken) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int index = 0; index < taken.length; index++) {
            double mismatch =
                    taken[index] ? Double.POSITIVE_INFINITY : Math.min(Double.MAX_VALUE, mismatch(stop, index));
            if (mismatch < least || (mismatch == least && index == stop && !taken[index])) {
                best = index;
                least = mismatch;
            }
        }
        return best;
    }

    private void requireAllFound(int[] match) {
        for (int stop = 0; stop < match.length; stop++) {
            if (mismatch(stop, match[stop]) > MAX_MISMATCH_METRES) {
                throw malformed("None of the reply's " + waypoints.size() + " places is that of the stop "
                        + context.stop(stop) + "; ask the routing engine again, with these stops.");
            }
        }
    }

    private void checkFarStops(int[] match) {
        IntToDoubleFunction away = stop -> comparable ? metres(stop, match[stop]) : waypoints.get(match[stop]).moved;
        List<Integer> far = IntStream.range(0, match.length)
                .filter(stop -> away.applyAsDouble(stop) > FAR_METRES)
                .boxed()
                .sorted(Comparator.comparingDouble(stop -> -away.applyAsDouble(stop)))
                .toList();
        if (!far.isEmpty()) {
            boolean isOtherPlace = away.applyAsDouble(far.get(0)) > TOO_FAR_METRES || 2 * far.size() > match.length;
            context.doubts()
                    .raiseIf(
                            unused -> isOtherPlace,
                            "",
                            "The reply's costs for "
                                    + Names.of(far.stream()
                                            .map(draft.stops().ids()::get)
                                            .toList()) + " are those of a place "
                                    + (far.size() > 1 ? "up to " : "")
                                    + Plain.number(away.applyAsDouble(far.get(0)) / 1000, 2)
                                    + " km away; check the coordinates, their order in the query, "
                                    + "and that the engine's map covers them.");
        }
    }
}
