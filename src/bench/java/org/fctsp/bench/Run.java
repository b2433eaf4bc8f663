package org.fctsp.bench;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.fctsp.problem.TourCheck;
import org.fctsp.problem.internal.UsageException;

/**
 * One solver's curve of cost against time on one instance. Its last tour has been checked.
 *
 * @param lowerBound NaN if the solver gave none
 */
record Run(String solver, Instance instance, long seed, List<Point> curve, double seconds, double lowerBound) {
    /** A late tour reaches no cost, however cheap it is. */
    record Point(double seconds, double cost, boolean late) {}

    /** Throws unless the tour is feasible and costs what the curve ends at. */
    Run checked(int[] tour) {
        List<String> faults = TourCheck.faults(instance.problem(), tour);
        double cost = TourCheck.cost(instance.problem(), tour);
        double claimed = isLate() ? curve.get(curve.size() - 1).cost() : finalCost();
        if (!faults.isEmpty() || Math.abs(cost - claimed) > 1e-9 * cost) {
            throw new UsageException(solver + " gave a wrong tour of " + instance.name() + ": "
                    + (faults.isEmpty() ? "it costs " + cost + ", not " + claimed : faults.get(0)));
        }
        if (!isLate() && lowerBound > instance.costAt(0)) {
            throw new UsageException(solver + " gave " + instance.name() + " a lower bound of " + lowerBound
                    + ", above its reference cost.");
        }
        return this;
    }

    boolean isLate() {
        return curve.get(curve.size() - 1).late();
    }

    double finalCost() {
        return costAfter(Double.POSITIVE_INFINITY);
    }

    double excessPercent() {
        return instance.excessPercent(finalCost());
    }

    double boundShortfallPercent() {
        return -instance.excessPercent(lowerBound);
    }

    /** Infinite before the first tour that is on time. */
    double costAfter(double time) {
        return curve.stream()
                .filter(point -> !point.late() && point.seconds() <= time)
                .mapToDouble(Point::cost)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Infinite if it never got there. */
    double secondsTo(double cost) {
        return curve.stream()
                .filter(point -> !point.late() && point.cost() <= cost)
                .mapToDouble(Point::seconds)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    double secondsToPercent(double percent) {
        return secondsTo(instance.costAt(percent));
    }

    static <T> double median(List<T> runs, ToDoubleFunction<T> figure) {
        double[] values = runs.stream().mapToDouble(figure).sorted().toArray();
        return (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
    }

    static double mean(List<Run> runs, ToDoubleFunction<Run> figure) {
        return runs.stream().mapToDouble(figure).average().orElse(Double.NaN);
    }
}
