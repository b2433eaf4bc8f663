package org.fctsp.format.draft;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fctsp.format.CostUnit;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.format.doubts.Repairs;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Metric;
import org.fctsp.problem.NamedCosts;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;
import org.jspecify.annotations.Nullable;

/** Where the costs come from: a named source or a matrix if there is one, and else the stops' places and a metric. */
public final class CostSource {
    private double @Nullable [][] matrix;
    private @Nullable CostUnit unit;
    private boolean asGiven;
    private boolean durationsStateUnit;
    private @Nullable Metric metric;
    private double @Nullable [][] durations;
    private double fixedCost;
    private @Nullable String name;
    private @Nullable DrivingTerms terms;
    private NamedCosts.@Nullable Minimize minimize;
    private final Map<Integer, String> locations = new HashMap<>();

    CostSource() {}

    /** Of the stored matrix or routing profile; null if there is none. */
    public @Nullable String name() {
        return name;
    }

    public void setName(@Nullable String value) {
        name = value;
    }

    public void setMinimize(NamedCosts.@Nullable Minimize value) {
        minimize = value;
    }

    public void setLocation(int stop, String label) {
        locations.put(stop, label);
    }

    /** Of what a source makes pointless, or what is pointless without one. */
    Optional<String> warning() {
        if (name == null) {
            return matrix != null && metric != null && metric != Metric.HAVERSINE
                    ? Optional.of("The metric is ignored, because there is a matrix.")
                    : locations.isEmpty()
                            ? Optional.empty()
                            : Optional.of("The stops' locations are ignored, because the request names no costs.");
        }
        return metric == null
                ? Optional.empty()
                : Optional.of("The metric is ignored, because the request names its costs.");
    }

    /** Null if the request names none. */
    @Nullable
    NamedCosts toNamedCosts(List<String> ids, boolean hasSpeed) {
        if (name == null) {
            return null;
        }
        if (matrix != null || durations != null) {
            throw RequestException.invalid(
                    "/costs",
                    "The request names its costs, and has " + (matrix != null ? "a matrix" : "durations")
                            + " too; keep one.");
        }
        return new NamedCosts(
                name,
                minimize,
                IntStream.range(0, ids.size())
                        .mapToObj(stop -> locations.getOrDefault(stop, ids.get(stop)))
                        .toList(),
                hasSpeed);
    }

    public boolean hasMatrix() {
        return matrix != null;
    }

    public double @Nullable [][] matrix() {
        return matrix;
    }

    public void setMatrix(double @Nullable [][] value) {
        matrix = value;
    }

    /** Of the matrix; null unless its file or a flag says. */
    public @Nullable CostUnit unit() {
        return unit;
    }

    public void setUnit(@Nullable CostUnit value) {
        unit = value;
    }

    /** Whether the costs are neither checked nor repaired, as a benchmark's are not. */
    public boolean isAsGiven() {
        return asGiven;
    }

    public void setAsGiven(boolean value) {
        asGiven = value;
    }

    /** For durations whose file says what they count. */
    public void noteUnitOfDurations() {
        durationsStateUnit = true;
    }

    /** Whether a file or a flag has said what the legs' times count. */
    boolean statesSeconds() {
        return durations != null ? durationsStateUnit : unit != null;
    }

    void repair(List<String> ids, Doubts doubts) {
        if (!asGiven && !doubts.isAsGiven()) {
            for (double[][] legs : Arrays.asList(matrix, durations)) {

                if (legs != null) {
                    Repairs.apply(legs, ids, false, legs == matrix && meansHugeCosts(legs), doubts);
                }
            }
        }
    }

    public @Nullable Metric metric() {
        return metric;
    }

    public void setMetric(@Nullable Metric value) {
        metric = value;
    }

    public boolean hasDurations() {
        return durations != null;
    }

    public double @Nullable [][] durations() {
        return durations;
    }

    /** Each leg's seconds, where its cost is something else. */
    public void setDurations(double @Nullable [][] value) {
        durations = value;
    }

    /** Null unless they are still to be applied. */
    public @Nullable DrivingTerms terms() {
        return terms;
    }

    public void setTerms(@Nullable DrivingTerms value) {
        terms = value;
    }

    double fixedCost() {
        return fixedCost;
    }

    public void setFixedCost(double value) {
        fixedCost = value;
    }

    @Nullable
    CostMatrix toDurations(Stops stops) {
        if (durations == null) {
            return null;
        }
        if (durations.length != stops.count()) {
            throw RequestException.invalid(
                    "/durations",
                    "The durations have " + durations.length + " rows; give " + stops.count() + ", one per stop.");
        }
        try {
            return new CostMatrix(durations);
        } catch (RequestException fault) {
            throw RequestException.invalid(
                    fault.path().replace("/matrix", "/durations"),
                    fault.getMessage().replace("matrix row", "row of durations").replace("cost", "duration"));
        }
    }

    /** Beside a matrix they are only drawn, and may be missing. */
    @Nullable
    Coordinates places(StopList stops) {
        if (matrix == null && name == null) {
            return stops.toCoordinates(metric);
        }
        return stops.areAllPlaced() ? stops.toCoordinates(null) : null;
    }

    /** A leg with no duration is forbidden, even if no stop has a time. */
    Costs toCosts(@Nullable Coordinates places, @Nullable CostMatrix seconds) {
        Costs costs = matrix == null ? Objects.requireNonNull(places) : new CostMatrix(matrix);
        return seconds != null && seconds.forbidsLegs() && (matrix == null || matrix.length == seconds.size())
                ? seconds.forbidSameLegsIn(costs)
                : costs;
    }

    /** A request that writes null for no route, and says how long its other legs take, means their costs as they are. */
    private boolean meansHugeCosts(double[][] costs) {
        return durations != null
                && IntStream.range(0, costs.length)
                        .anyMatch(from -> IntStream.range(0, costs[from].length)
                                .anyMatch(to -> to != from && costs[from][to] == Costs.FORBIDDEN));
    }
}
