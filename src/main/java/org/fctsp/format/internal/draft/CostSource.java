package org.fctsp.format.internal.draft;

import java.util.Objects;
import org.fctsp.format.CostUnit;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Metric;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;
import org.jspecify.annotations.Nullable;

/** Where the costs come from: a matrix if there is one, and else the stops' places and a metric. */
public final class CostSource {
    private double @Nullable [][] matrix;
    private @Nullable CostUnit unit;
    private boolean abstractMatrix;
    private @Nullable Metric metric;
    private double @Nullable [][] durations;
    private double fixedCost;

    CostSource() {}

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

    /** Whether the matrix is a benchmark's, in which a cost of 0 is no sign of a mistake. */
    public boolean isAbstract() {
        return abstractMatrix;
    }

    public void setAbstract(boolean value) {
        abstractMatrix = value;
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

    /** Each leg's seconds, where its cost is something else. */
    public void setDurations(double @Nullable [][] value) {
        durations = value;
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

    /** Whether odd costs are surely meant. */
    boolean isDeliberate() {
        return matrix == null ? metric != null : abstractMatrix;
    }

    /** Beside a matrix they are only drawn, and may be missing. */
    @Nullable
    Coordinates places(StopList stops) {
        if (matrix == null) {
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
}
