package org.fctsp.solver.proof.exact;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fctsp.problem.model.Problem;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.StopReason;
import org.fctsp.solver.WorkBudget;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Reduction;

/**
 * Proves the best tour of a tiny problem, or of small groups in a fixed order, and then ends the search. Held and Karp's
 * method does that where the rules cannot change the tour, and branch and bound where they can.
 */
public final class ExactSearch {
    private static final int MAX_NODES = 14;
    /** Up to here a proof is quicker than setting up a search. */
    private static final int MAX_INSTANT_NODES_WITH_RULES = 9;

    private static final double MAX_INSTANT_WORK = 625e3;
    private static final double WORK_PER_STEP = 0.5;
    /** Held and Karp's method gives nothing if it is cut short, so it may plan for only this share of the work. */
    private static final double MAX_SHARE = 0.5;
    /** Tight rules allow a quick proof for more than {@link #MAX_NODES}. */
    private static final long TRIAL_STEPS = 100_000;

    private final Problem problem;
    private final Reduction reduction;
    private final Network network;
    private final Incumbent incumbent;
    private final Budget budget;
    private final boolean hasRules;
    private final int maxNodesWithRules;

    public ExactSearch(Problem problem, Reduction reduction, Network network, Incumbent incumbent, Budget budget) {
        this.problem = problem;
        this.reduction = reduction;
        this.network = network;
        this.incumbent = incumbent;
        this.budget = budget;
        hasRules = problem.rulesAffectPlan();
        maxNodesWithRules = PathEnumeration.knowsLimitsOf(problem) ? MAX_NODES : MAX_INSTANT_NODES_WITH_RULES;
    }

    /** The most heap that a proof with rules takes. */
    public static long maxRuleBytes(long stops) {
        return DominanceTable.bytes((int) Math.min(BranchAndBound.MAX_NODES, stops));
    }

    public boolean isInstant() {
        return hasRules ? reduction.stopNodeCount() <= MAX_INSTANT_NODES_WITH_RULES : work(network) <= MAX_INSTANT_WORK;
    }

    public boolean fits(WorkBudget work) {
        return hasRules ? reduction.stopNodeCount() <= maxNodesWithRules : work.affords(work(network), MAX_SHARE);
    }

    /** For a problem that is instant or fits; with rules, any other gets a short try. */
    public void prove() {
        int nodes = reduction.stopNodeCount();
        if (!hasRules) {
            incumbent.offer(reduction.toTour(cheapestCycle(network, reduction, budget), network.groups()));
        } else if (nodes > BranchAndBound.MAX_NODES
                || !new BranchAndBound(problem, reduction, incumbent, budget)
                        .run(nodes <= maxNodesWithRules ? Long.MAX_VALUE : TRIAL_STEPS)) {
            return;
        }
        budget.stop(reduction.isLossless() ? StopReason.OPTIMAL : StopReason.CONVERGED);
    }

    /** Infinite if Held and Karp's method cannot solve the network. */
    static double work(Network network) {
        Groups groups = network.groups();
        if (network.size() <= MAX_NODES) {
            return 0;
        }
        double steps = 0;
        int unlinked = 0;
        for (int group = 0; group < groups.count(); group++) {
            int size = groups.size(group);
            steps += size > MAX_NODES ? Double.POSITIVE_INFINITY : size * size * (Math.pow(2, size - 2) + 10);
            unlinked += groups.follower(group) < 0 ? 1 : 0;
        }
        return unlinked > 1 && groups.count() > 2
                ? Double.POSITIVE_INFINITY
                : WORK_PER_STEP * steps * groups.size(smallest(groups));
    }

    /** Heeds no rule but the shape. Its time doubles with each node, unless the groups are small and ordered. */
    public static int[] cheapestCycle(Network network, Reduction reduction, Budget budget) {
        if (network.size() > MAX_NODES && work(network) < Double.POSITIVE_INFINITY) {
            return inOrder(network, reduction, budget);
        }
        int last = network.size() - 1;
        HeldKarp heldKarp = new HeldKarp(network, reduction, last);
        List<HeldKarp.Path> paths = heldKarp.through(List.of(HeldKarp.Path.at(last)), 0, last);
        return toCycle(heldKarp.bestTo(paths, last), network.size());
    }

    /** A cycle has no first node to start from, so each exit of the smallest group is tried. */
    private static int[] inOrder(Network network, Reduction reduction, Budget budget) {
        Groups groups = network.groups();
        int largest = IntStream.range(0, groups.count()).map(groups::size).max().orElseThrow();
        HeldKarp heldKarp = new HeldKarp(network, reduction, largest);
        int smallest = smallest(groups);
        HeldKarp.Path best = null;
        for (int exit = 0; exit < groups.size(smallest); exit++) {
            List<HeldKarp.Path> paths = List.of(HeldKarp.Path.at(groups.first(smallest) + exit));
            for (int i = 1; i <= groups.count(); i++) {
                budget.abortIfSpent();
                int group = (smallest + i) % groups.count();
                paths = heldKarp.through(paths, groups.first(group), groups.end(group));
            }
            best = paths.get(exit).orBetter(best);
        }
        return toCycle(Objects.requireNonNull(best), network.size());
    }

    private static int smallest(Groups groups) {
        int smallest = 0;
        for (int group = 1; group < groups.count(); group++) {
            smallest = groups.size(group) < groups.size(smallest) ? group : smallest;
        }
        return smallest;
    }

    /** The path ends where it began. */
    private static int[] toCycle(HeldKarp.Path closed, int size) {
        int[] cycle = new int[size];
        int at = size;
        for (HeldKarp.Path path = closed; at > 0; path = Objects.requireNonNull(path.before())) {
            for (int i = path.nodes().size() - 1; i >= 0; i--) {
                cycle[--at] = path.nodes().get(i);
            }
        }
        return cycle;
    }
}
