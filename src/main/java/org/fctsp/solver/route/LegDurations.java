package org.fctsp.solver.route;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Problem;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Reduction;

/** The seconds that each leg of a network takes. Threads share them. */
public final class LegDurations {
    /** A longer leg is as bad as any other, and would leave the rest too few digits. */
    private static final double MAX_SECONDS = 1e9;

    private static final int MAX_TABULATED_NODES = 400;

    private final Problem problem;
    private final Network network;
    private final int[] stopOfNode;
    private final double lengthPerSecond;
    private final double secondsPerLength;
    private final double[] table;
    private final boolean symmetric;

    public LegDurations(Problem problem, Reduction reduction, Network network) {
        this.problem = problem;
        this.network = network;
        int size = network.size();
        stopOfNode = IntStream.range(0, size).map(reduction::stopAt).toArray();
        CostMatrix own = Objects.requireNonNull(problem.rules().timing()).durations();
        symmetric = own == null ? problem.isSymmetric() : own.isSymmetric();
        double cost = 0;
        double seconds = 0;
        for (int node = 1; node < size; node++) {
            double duration = lookUp(node - 1, node);
            boolean counts = duration < MAX_SECONDS && reduction.ownCost(node - 1, node) != Costs.FORBIDDEN;
            cost += counts ? reduction.ownCost(node - 1, node) : 0;
            seconds += counts ? duration : 0;
        }
        lengthPerSecond = reduction.lengthPerCost() * (cost > 0 && seconds > 0 ? cost / seconds : 1);
        secondsPerLength = network.hasPoints() && own == null && cost > 0 && seconds > 0 ? 1 / lengthPerSecond : 0;
        table = new double[size > MAX_TABULATED_NODES ? 0 : size * size];
        Arrays.setAll(table, leg -> lookUp(leg / size, leg % size));
    }

    /** The stop at each node; {@link Stops#NONE} for the free one. */
    public int[] stops() {
        return stopOfNode;
    }

    /** About the length that a second of driving covers, which makes the two comparable. */
    public double lengthPerSecond() {
        return lengthPerSecond;
    }

    boolean areSymmetric() {
        return symmetric;
    }

    public double seconds(int from, int to) {
        if (table.length > 0) {
            return table[from * stopOfNode.length + to];
        }
        // Points are driven at one speed, and the network measures them far sooner than the problem does.
        return secondsPerLength > 0
                ? Math.min(MAX_SECONDS, (double) network.length(from, to) * secondsPerLength)
                : lookUp(from, to);
    }

    private double lookUp(int from, int to) {
        return stopOfNode[from] == Stops.NONE || stopOfNode[to] == Stops.NONE
                ? 0
                : Math.min(MAX_SECONDS, problem.duration(stopOfNode[from], stopOfNode[to]));
    }
}
