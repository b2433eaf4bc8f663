package org.fctsp.solver.internal.rules;

import java.util.stream.Stream;
import org.fctsp.problem.Timetable;
import org.fctsp.problem.Timing;
import org.jspecify.annotations.Nullable;

/** The times of a small problem, in seconds from the departure. With no timing, nothing takes any time. */
final class PathClock {
    private final double[] opens;
    private final double[] closes;
    private final double[] service;
    private final double[][] drives;
    private final double[][] quickest;

    PathClock(@Nullable Timing timing, int[] stopOfNode, double[][] costs) {
        int size = costs.length;
        opens = new double[size];
        closes = new double[size];
        service = new double[size];
        drives = new double[size][size];
        for (int from = 0; timing != null && timing.hasDeadlines() && from < size; from++) {
            opens[from] = timing.earliest(stopOfNode[from]) - timing.departure();
            closes[from] = timing.latest(stopOfNode[from]) - timing.departure();
            service[from] = timing.service(stopOfNode[from]);
            for (int to = 0; to < size; to++) {
                drives[from][to] = costs[from][to] / timing.speed();
            }
        }
        // Floyd and Warshall's shortest paths, since a matrix may make a detour quicker than the leg.
        quickest = Stream.of(drives).map(double[]::clone).toArray(double[][]::new);
        for (int via = 0; via < size; via++) {
            for (double[] row : quickest) {
                for (int to = 0; to < size; to++) {
                    row[to] = Math.min(row[to], row[via] + service[via] + quickest[via][to]);
                }
            }
        }
    }

    double lateness(int node, double arrival) {
        return Timetable.lateBy(arrival, closes[node]);
    }

    double leaves(int node, double arrival) {
        return Math.max(arrival, opens[node]) + service[node];
    }

    double drive(int from, int to) {
        return drives[from][to];
    }

    /** By any way. */
    double quickest(int from, int to) {
        return quickest[from][to];
    }
}
