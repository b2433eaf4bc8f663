package org.fctsp.solver.memetic;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.Seconds;
import org.fctsp.problem.model.Shift;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.schedule.ScheduleEvaluator;
import org.fctsp.solver.Budget;
import org.fctsp.solver.routes.limits.LegTimes;
import org.fctsp.solver.routes.plan.Model;

/**
 * Chooses the stops of a long tour to keep, in its order, so that they fit the shift. For a price on priority, the best
 * choice is a shortest path; the price is found by bisection. With windows it is only a good choice, since each stop keeps
 * one way there. Loads are left to the search.
 */
final class Subsequence {
    private static final int BISECTIONS = 12;

    /** In the tour's own seconds for each unit of priority. */
    private static final double PRICE_RANGE = 64;

    /** A node is tried after each of the nearest before it, and then after those at ever longer strides. */
    private static final int STRIDE_DIVISOR = 6;

    private final Model model;
    private final LegTimes legs;
    private final ScheduleEvaluator schedule;

    /** From the head's to the tail's. */
    private final int[] nodes;

    // For each position: the best way there.
    private final double[] values;
    private final double[] times;
    private final int[] previous;

    private Subsequence(Model model, Timing timing, int[] tour) {
        this.model = model;
        legs = new LegTimes(model);
        nodes = Stream.of(new int[] {model.place(model.head(0))}, model.nodesOf(tour), new int[] {
                    model.place(model.tail(0))
                })
                .flatMapToInt(IntStream::of)
                .toArray();
        schedule = new ScheduleEvaluator(
                timing.day(model.vehicle(0).shift()),
                IntStream.of(nodes).map(model.reduction()::stopAt).toArray());
        values = new double[nodes.length];
        times = new double[nodes.length];
        previous = new int[nodes.length];
    }

    /** If the shift has no end, it keeps the tour's first stops. */
    static int[] of(Model model, int[] tour, Budget budget) {
        Timing timing = model.problem().rules().timing();
        if (timing == null || !Double.isFinite(model.vehicle(0).shift().finishBy())) {
            return InitialTours.cutShort(model.problem(), tour);
        }
        Shift shift = model.vehicle(0).shift();
        double seconds = shift.finishBy()
                - shift.departure()
                - shift.breaks().stream()
                        .filter(rest -> rest.latest() < shift.finishBy())
                        .mapToDouble(Shift.Break::duration)
                        .sum();
        return model.stopsOf(0, new Subsequence(model, timing, tour).fit(seconds, budget));
    }

    private int[] fit(double maxSeconds, Budget budget) {
        double priority =
                Math.max(1, IntStream.of(nodes).mapToDouble(model::priority).sum());
        double low = Math.max(1, maxSeconds) / priority / Math.sqrt(PRICE_RANGE);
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
        return IntStream.iterate(previous[nodes.length - 1], at -> at > 0, at -> previous[at])
                .sorted()
                .map(at -> nodes[at])
                .toArray();
    }

    /** Returns the seconds that the choice takes. */
    private double chooseAt(double price) {
        schedule.resume(0, 0);
        schedule.visit(0, 0);
        times[0] = schedule.time();
        for (int at = 1, required = 0; at < nodes.length; at++) {
            values[at] = Double.POSITIVE_INFINITY;
            tryAfter(required, at);
            for (int back = 1; at - back > required; back += 1 + back / STRIDE_DIVISOR) {
                tryAfter(at - back, at);
            }
            values[at] -= price * model.priority(nodes[at]);
            required = model.priority(nodes[at]) == 0 ? at : required;
        }
        return times[nodes.length - 1];
    }

    private void tryAfter(int from, int at) {
        long length = model.length(nodes[from], nodes[at]);
        double drive = model.isForbidden(length) ? Seconds.MAX_SECONDS : legs.seconds(nodes[from], nodes[at], length);
        schedule.resume(times[from], 0);
        if (nodes[at] == nodes[0]) {
            schedule.returnTo(at, drive);
        } else {
            schedule.visit(at, drive);
        }
        double value = values[from] + schedule.time() - times[from];
        if (value < values[at] && (schedule.lateness() == 0 || model.priority(nodes[at]) == 0)) {
            values[at] = value;
            times[at] = schedule.time();
            previous[at] = from;
        }
    }
}
