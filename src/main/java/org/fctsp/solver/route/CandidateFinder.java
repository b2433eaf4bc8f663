package org.fctsp.solver.route;

import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fctsp.solver.Budget;
import org.fctsp.solver.network.Neighbours;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.proof.bound.Asymmetry;
import org.fctsp.solver.route.moves.Candidates;

/** Chooses each node's candidate legs: the near ones that also suit the rules. */
final class CandidateFinder {

    private static final int KEPT = 8;
    /** Tight windows rule out most near nodes, so the choice is as wide as this many legs in all allow. */
    private static final int POOL_LEGS = 40_000;

    private static final int MAX_POOL = 64;
    private static final int PER_GROUP = 3;

    private CandidateFinder() {}

    static Candidates find(Model model, PenalisedRoute tour, Budget budget) {
        Network network = model.network();
        int pool = Math.max(KEPT, Math.min(MAX_POOL, POOL_LEGS / network.size()));
        Neighbours.Quota quota = new Neighbours.Quota(pool, pool, PER_GROUP);
        Neighbours from = Neighbours.leaving(network, quota, budget);
        int[][] leaving = choose(network, from, tour::legPenalty, budget);
        int[][] arriving = choose(
                network,
                network.isDirected() ? Neighbours.arriving(network, quota, budget) : from,
                (node, other) -> tour.legPenalty(other, node),
                budget);
        return new Candidates(
                leaving,
                arriving,
                !Asymmetry.isStrong(network, model.reduction().noRouteLength()));
    }

    private interface LegPenalty {
        double between(int node, int other);
    }

    private static int[][] choose(Network network, Neighbours pool, LegPenalty penalty, Budget budget) {
        int[][] chosen = new int[network.size()][];
        for (int node = 0; node < chosen.length; node++) {
            budget.abortIfSpent();
            int first = pool.first(node);
            double[] ranks = new double[pool.end(node) - first];
            for (int i = 0; i < ranks.length; i++) {
                ranks[i] =
                        (double) Network.lengthOf(pool.cost(first + i)) + penalty.between(node, pool.node(first + i));
            }
            int group = network.groups().of(node);
            IntPredicate inside = entry -> network.groups().of(pool.node(entry)) == group;
            int outsideCount = network.groups().size(group) == 1 ? KEPT + KEPT / 2 : KEPT;
            chosen[node] = IntStream.concat(
                            best(ranks, first, inside, KEPT), best(ranks, first, inside.negate(), outsideCount))
                    .boxed()
                    .sorted(Comparator.comparingLong(pool::cost))
                    .mapToInt(pool::node)
                    .toArray();
        }
        return chosen;
    }

    private static IntStream best(double[] ranks, int first, IntPredicate wanted, int count) {
        return IntStream.range(first, first + ranks.length)
                .filter(wanted)
                .boxed()
                .sorted(Comparator.comparingDouble(entry -> ranks[entry - first]))
                .limit(count)
                .mapToInt(Integer::intValue);
    }
}
