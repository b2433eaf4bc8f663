package org.fctsp.solver.fleet.plan;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shift;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.schedule.ScheduleEvaluator;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Reduction;
import org.fctsp.solver.route.LegDurations;
import org.jspecify.annotations.Nullable;

/** The times of a fleet's network. Threads share them. */
public final class FleetTimes {
    final LegDurations durations;
    final Timing timing;

    /** Of every stop at each node. */
    final double[] service;

    /** It counts from the earliest departure, and is used only for its stops and summaries. */
    final ScheduleEvaluator stops;

    private final boolean mayWait;

    private FleetTimes(Problem problem, Timing timing, Reduction reduction, Network network) {
        this.timing = timing;
        durations = new LegDurations(problem, reduction, network);
        service = new double[network.size()];
        for (int stop = 0; stop < problem.size(); stop++) {
            service[reduction.nodeOf(stop)] += timing.service(stop);
        }
        double earliest = shifts(problem).mapToDouble(Shift::departure).min().orElseThrow();
        stops = new ScheduleEvaluator(timing.day(Shift.from(earliest)), durations.stops());
        mayWait = mayWait(problem);
    }

    /** Null if nothing can be late. */
    static @Nullable FleetTimes of(Problem problem, Reduction reduction, Network network) {
        Timing timing = problem.rules().timing();
        return timing != null
                        && (timing.hasDeadlines(Shift.from(0))
                                || shifts(problem).anyMatch(Shift::hasDeadlines))
                ? new FleetTimes(problem, timing, reduction, network)
                : null;
    }

    static boolean mayWait(Problem problem) {
        Timing timing = problem.rules().timing();
        return timing != null
                && (timing.hasWindows()
                        || shifts(problem).anyMatch(shift -> !shift.breaks().isEmpty()));
    }

    private static Stream<Shift> shifts(Problem problem) {
        return IntStream.range(0, problem.vehicleCount())
                .mapToObj(vehicle -> problem.vehicle(vehicle).shift());
    }

    /** Whether there are windows or breaks. If not, a route takes the sum of its parts. */
    public boolean mayWait() {
        return mayWait;
    }

    /** About the length that a second of driving covers. */
    public double lengthPerSecond() {
        return durations.lengthPerSecond();
    }

    /** When the node's last window closes. */
    public double latest(int node) {
        return timing.latest(durations.stops()[node]);
    }

    public boolean hasWindow(int node) {
        int stop = durations.stops()[node];
        return Double.isFinite(timing.earliest(stop))
                || Double.isFinite(timing.latest(stop))
                || timing.day().gaps()[stop].length > 0;
    }

    /** From the arrival at the first of so many nodes until the last has been served, with no waiting. */
    double secondsOf(int[] nodes, int count) {
        double seconds = service[nodes[0]];
        for (int i = 1; i < count; i++) {
            seconds += durations.seconds(nodes[i - 1], nodes[i]) + service[nodes[i]];
        }
        return seconds;
    }

    double[] summaryOf(int[] nodes) {
        int width = stops.summarySize();
        double[] summaries = new double[2 * width];
        stops.summarise(summaries, 0, nodes[0], 0);
        for (int i = 1; i < nodes.length; i++) {
            stops.summarise(summaries, width, nodes[i], durations.seconds(nodes[i - 1], nodes[i]));
            stops.join(summaries, 0, 0, width);
        }
        return Arrays.copyOf(summaries, width);
    }
}
