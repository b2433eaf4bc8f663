package org.fctsp.solver.route;

import java.util.stream.IntStream;
import org.fctsp.problem.model.Shift;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.schedule.ScheduleEvaluator;
import org.fctsp.solver.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the nodes of a long tour to keep, in its order, so that they fit the shift. For a price on priority, the best
 * choice is a shortest path; the price is found by bisection. With windows it is only a good choice, since each stop keeps
 * one way there. Loads are left to the search.
 */
final class Subsequence {
    private static final int BISECTIONS = 12;

    /** In usual prices. */
    private static final double PRICE_RANGE = 64;

    /** A node is tried after each of the nearest before it, and then after those at ever longer strides. */
    private static final int STRIDE_DIVISOR = 6;

    private final Model model;
    private final LegDurations durations;
    private final ScheduleEvaluator schedule;
    private final int[] nodes;

    // For each position, and for the return: the best way there.
    private final double[] values;
    private final double[] times;
    private final int[] previous;

    /** The price is in lengths for each unit of priority. */
    @SuppressWarnings("ArrayRecordComponent") // It is handed over once, and never compared.
    record Choice(int[] nodes, double price) {}

    private Subsequence(Model model, Timing timing, LegDurations durations, int[] nodes) {
        schedule = new ScheduleEvaluator(timing.day(), durations.stops());
        this.model = model;
        this.durations = durations;
        this.nodes = nodes;
        values = new double[nodes.length + 1];
        times = new double[values.length];
        previous = new int[values.length];
    }

    /** The nodes run from the anchor. Null if the shift has no end. */
    static @Nullable Choice of(Model model, int[] nodes, Budget budget) {
        Timing timing = model.problem().rules().timing();
        LegDurations durations = model.durations();
        if (timing == null
                || durations == null
                || !Double.isFinite(timing.shift().finishBy())) {
            return null;
        }
        Shift shift = timing.shift();
        double seconds = shift.finishBy()
                - shift.departure()
                - shift.breaks().stream()
                        .filter(rest -> rest.latest() < shift.finishBy())
                        .mapToDouble(Shift.Break::duration)
                        .sum();
        return new Subsequence(model, timing, durations, nodes).fit(seconds, budget);
    }

    private Choice fit(double maxSeconds, Budget budget) {
        double low = model.usualPrice() / PRICE_RANGE;
        double high = low * PRICE_RANGE * PRICE_RANGE;
        for (int i = 0; i < BISECTIONS; i++) {
            budget.abortIfSpent();
            double middle = Math.sqrt(low * high);
            boolean fits = chooseAt(middle) <= maxSeconds;
            low = fits ? middle : low;
            high = fits ? high : middle;
        }
        // A little too much is easier to mend than a whole area too few.
        chooseAt(high);
        return new Choice(
                IntStream.concat(
                                IntStream.of(0),
                                IntStream.iterate(previous[nodes.length], at -> at > 0, at -> previous[at]))
                        .sorted()
                        .map(at -> nodes[at])
                        .toArray(),
                high);
    }

    /** Returns the seconds that the choice takes. */
    private double chooseAt(double price) {
        schedule.resume(0, 0);
        schedule.visit(nodes[0], 0);
        times[0] = schedule.time();
        for (int at = 1, required = 0; at <= nodes.length; at++) {
            int node = nodes[at % nodes.length];
            values[at] = Double.POSITIVE_INFINITY;
            tryAfter(required, at);
            for (int back = 1; at - back > required; back += 1 + back / STRIDE_DIVISOR) {
                tryAfter(at - back, at);
            }
            values[at] -= price * model.priority(node);
            required = model.priority(node) == 0 ? at : required;
        }
        return times[nodes.length];
    }

    private void tryAfter(int from, int at) {
        int node = nodes[at % nodes.length];
        double drive = durations.seconds(nodes[from], node);
        schedule.resume(times[from], 0);
        if (at == nodes.length) {
            schedule.returnTo(node, drive);
        } else {
            schedule.visit(node, drive);
        }
        double value = values[from] + (schedule.time() - times[from]) * durations.lengthPerSecond();
        if (value < values[at] && (schedule.lateness() == 0 || model.priority(node) == 0 || at == nodes.length)) {
            values[at] = value;
            times[at] = schedule.time();
            previous[at] = from;
        }
    }
}
