package org.fctsp.solver.internal.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fctsp.problem.Precedence;
import org.fctsp.problem.Problem;
import org.fctsp.problem.Timing;
import org.fctsp.solver.internal.moves.Route;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Reduction;
import org.jspecify.annotations.Nullable;

/** A problem with rules, as a network that is read from one fixed node. Threads share it. */
record Model(
        Problem problem,
        Reduction reduction,
        Network network,
        @Nullable LegDurations durations) {
    Model(Problem problem, Reduction reduction, Network network) {
        this(
                problem,
                reduction,
                network,
                problem.rules().timing() == null ? null : new LegDurations(problem, reduction, network));
    }

    /** The hard rules come first, since they are quicker to refuse a move. */
    List<Constraint> constraints(Route route) {
        List<Constraint> constraints = new ArrayList<>();
        Precedence precedence = problem.rules().precedence();
        if (precedence != null && !precedence.isImplied()) {
            constraints.add(new PrecedenceConstraint(precedence, this, route));
        }
        Timing timing = problem.rules().timing();
        if (timing != null && durations != null && timing.hasDeadlines()) {
            constraints.add(new TimeWindowConstraint(timing, durations, route));
        }
        return constraints;
    }

    /** The tour's nodes, from the anchor: the node at which the cycle is cut to make a tour. */
    int[] toNodes(int[] tour) {
        int[] cycle = reduction.toCycle(tour);
        if (!isAnchoredAtLast()) {
            return cycle;
        }
        int[] nodes = new int[cycle.length];
        Arrays.setAll(nodes, at -> cycle[(at == 0 ? cycle.length : at) - 1]);
        return nodes;
    }

    private boolean isAnchoredAtLast() {
        return network.freeNode() >= 0
                || (problem.shape().hasEnd() && !problem.shape().hasStart());
    }

    /** Whether a round trip has neither a start nor an end, so that the search must also choose its first cluster. */
    boolean hasFreeAnchor() {
        return !isAnchoredAtLast() && !problem.shape().hasStart();
    }

    int[] toTour(int[] nodes) {
        int[] tour = reduction.toTour(nodes, network.groups());
        if (!hasFreeAnchor() || network.groups().count() == 1) {
            return tour;
        }
        // The anchor's group may run over the end of the array.
        int entry = nodes.length;
        while (network.groups().of(nodes[entry - 1]) == network.groups().of(nodes[0])) {
            entry--;
        }
        int first = reduction.stopAt(nodes[entry % nodes.length]);
        return rotated(
                tour,
                IntStream.range(0, tour.length)
                        .filter(at -> tour[at] == first)
                        .findFirst()
                        .orElseThrow());
    }

    static int[] rotated(int[] tour, int first) {
        return IntStream.range(0, tour.length)
                .map(at -> tour[(first + at) % tour.length])
                .toArray();
    }
}
