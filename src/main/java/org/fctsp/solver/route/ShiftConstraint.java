package org.fctsp.solver.route;

import java.util.stream.IntStream;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.schedule.ScheduleEvaluator;
import org.fctsp.solver.route.moves.Move;
import org.fctsp.solver.route.moves.Route;

/**
 * The end of the shift, on a day with no windows or breaks. The vehicle then never waits, so a route takes the sum of its
 * parts, and a move is priced at its cuts alone.
 */
final class ShiftConstraint implements Constraint {
    /** The sum is made afresh this often, before rounding errors add up. */
    private static final int UPDATES_PER_SUM = 256;

    private final Route route;
    private final LegDurations durations;
    private final ScheduleEvaluator schedule;
    private final double[] service;
    /** For each node that is served, its service and the leg that leaves it. */
    private final double[] parts;

    private double total;
    private int updates;

    ShiftConstraint(Timing timing, LegDurations durations, Route route) {
        this.route = route;
        this.durations = durations;
        schedule = new ScheduleEvaluator(timing.day(), durations.stops());
        service = IntStream.of(durations.stops())
                .mapToDouble(stop -> stop == Stops.NONE ? 0 : timing.service(stop))
                .toArray();
        parts = new double[service.length];
    }

    @Override
    public void update() {
        double largest = 0;
        for (int i = 0; i < route.relinkedCount(); i++) {
            int node = route.relinked(i);
            double part = route.serves(node) ? part(node, route.successor(node)) : 0;
            largest = Math.max(largest, parts[node]);
            total += part - parts[node];
            parts[node] = part;
        }
        if (++updates % UPDATES_PER_SUM == 0 || largest > total) {
            total = 0;
            for (double part : parts) {
                total += part;
            }
        }
    }

    private double part(int node, int successor) {
        return service[node] + durations.seconds(node, successor);
    }

    @Override
    public double penalty() {
        return penaltyOf(total);
    }

    private double penaltyOf(double seconds) {
        return ScheduleEvaluator.round(schedule.overtime(seconds)) * durations.lengthPerSecond();
    }

    @Override
    public double penaltyAfter(Move move, double limit) {
        int last = route.node(move.firstCut());
        double change = -parts[last];
        for (int at = move.firstCut() + 1; move.growth() < 0 && at <= move.lastCut(); at++) {
            change -= parts[route.node(at)];
        }
        for (int stretch = 0; stretch < move.stretchCount(); stretch++) {
            int from = move.from(stretch);
            int to = move.to(stretch);
            change += part(last, route.node(from));
            last = route.node(to);
            if (move.growth() == 0 && (from <= to || durations.areSymmetric())) {
                // The stretch keeps its inner legs, and the service at its far end is counted with the next leg.
                int end = route.node(Math.max(from, to));
                change += service[end] - parts[end] - service[last];
            } else {
                for (int at = from, step = from < to ? 1 : -1; at != to; at += step) {
                    change += part(route.node(at), route.node(at + step)) - parts[route.node(at)];
                }
                change -= parts[last];
            }
        }
        return penaltyOf(total + change + part(last, route.node(move.lastCut() + 1)));
    }

    @Override
    public double rescore() {
        schedule.visit(route.node(0), 0);
        for (int at = 1; at < route.size(); at++) {
            schedule.visit(route.node(at), durations.seconds(route.node(at - 1), route.node(at)));
        }
        double end = schedule.time() + durations.seconds(route.node(route.size() - 1), route.node(0));
        schedule.resume(0, 0);
        return penaltyOf(end);
    }
}
