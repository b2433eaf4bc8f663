package org.fctsp.bench;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.fctsp.bench.instances.Instance;
import org.fctsp.problem.UsageException;
import org.fctsp.problem.plan.Plan;
import org.fctsp.problem.plan.Score;

/**
 * One solver's curve of scores against time on one instance. Its last tour has been checked.
 *
 * @param lowerBound NaN if the solver gave none
 */
public record Run(String solver, Instance instance, long seed, List<Point> curve, double seconds, double lowerBound) {
    record Point(double seconds, Score score) {}

    /** Throws unless the tour is feasible and costs what the curve ends at. */
    Run checked(Plan plan) {
        List<String> faults = plan.faults(instance.problem());
        double cost = plan.score(instance.problem()).cost();
        double claimed = finalScore().cost();
        if (!faults.isEmpty() || Math.abs(cost - claimed) > 1e-9 * cost) {
            throw new UsageException(solver + " gave a wrong tour of " + instance.name() + ": "
                    + (faults.isEmpty() ? "it costs " + cost + ", not " + claimed : faults.get(0)));
        }
        if (finalScore().servesAllOnTime() && !instance.comparesPriority() && lowerBound > instance.targetCost()) {
            throw new UsageException(solver + " gave " + instance.name() + " a lower bound of " + lowerBound
                    + ", above its reference cost.");
        }
        return this;
    }

    boolean isLate() {
        return finalScore().lateness() > 0;
    }

    Score finalScore() {
        return curve.get(curve.size() - 1).score();
    }

    double excessPercent() {
        return instance.excessPercent(finalScore());
    }

    double boundShortfallPercent() {
        return 100 * (1 - lowerBound / instance.reference().cost());
    }

    /** Infinite before the first tour that is on time. */
    double excessPercentAfter(double time) {
        return curve.stream()
                .filter(point -> point.seconds() <= time)
                .mapToDouble(point -> instance.excessPercent(point.score()))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Infinite if it never got there. */
    double secondsTo(Predicate<Score> goal) {
        return curve.stream()
                .filter(point -> goal.test(point.score()))
                .mapToDouble(Point::seconds)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    double secondsToPercent(double percent) {
        return secondsTo(
                score -> instance.excessPercent(score) <= Math.min(Double.MAX_VALUE, percent + Instance.ROUNDING));
    }

    static <T> double median(List<T> runs, ToDoubleFunction<T> figure) {
        double[] values = runs.stream().mapToDouble(figure).sorted().toArray();
        return (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
    }

    static double mean(List<Run> runs, ToDoubleFunction<Run> figure) {
        return runs.stream().mapToDouble(figure).average().orElse(Double.NaN);
    }
}
