package org.fctsp.solver.paths.order;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Team;
import org.fctsp.solver.network.Network;
import org.jspecify.annotations.Nullable;

/** Improves cycles by the order of their groups, on any of its threads. */
public final class Reordering {
    /** In a sparse network one member in so many starts from backtracking, which reaches cycles that moves do not. */
    private static final int MEMBERS_PER_BACKTRACKING = 4;

    private static final long BACKTRACKING_STEPS_PER_NODE = 5000;
    private static final double MEMBER_KICKS_PER_GROUP = 0.25;
    /** On the plane, crossover repairs the order of groups well by itself. */
    private static final double MEMBER_KICKS_PER_GROUP_OF_POINTS = 0.1;

    private final GroupGraph graph;
    private final Budget budget;
    private final int groupCount;
    private final OrderSearch[] searches;
    private final long noRouteLength;
    private final int[] allowedLegs;

    /** A leg of the given length or more is to be avoided. */
    public Reordering(Network network, long noRouteLength, Team team, Budget budget) {
        this.budget = budget;
        this.noRouteLength = noRouteLength;
        graph = new GroupGraph(network, team, budget);
        groupCount = network.groups().count();
        searches = new OrderSearch[team.size()];
        Arrays.setAll(searches, thread -> new OrderSearch(graph, budget));
        allowedLegs = Backtracking.allowedLegs(network, noRouteLength);
    }

    /** The work to set one up; infinite if the network does not suit. */
    public static double setUpWork(Network network) {
        return GroupGraph.setUpWork(network);
    }

    /**
     * A cycle that is no longer. Call it only while the other threads are idle.
     *
     * @param allowed tests an order of the groups, which may begin at any; null allows all
     */
    public int[] improve(
            int[] cycle, double kicksPerGroup, @Nullable Predicate<int[]> allowed, SplittableRandom random) {
        graph.learn(cycle);
        return searches[0].improve(cycle, (int) (kicksPerGroup * groupCount), allowed, random);
    }

    /** A cycle with no leg that is to be avoided; null if the network is not sparse, or none is found soon. */
    public int @Nullable [] backtrack(SplittableRandom random) {
        return allowedLegs.length == 0
                ? null
                : new Backtracking(graph, noRouteLength, budget, random)
                        .findCycle(
                                allowedLegs,
                                BACKTRACKING_STEPS_PER_NODE * graph.network().size());
    }

    /** A member for a population. */
    public int[] newMember(int thread, int index, int[] initialCycle, SplittableRandom random) {
        int[] feasible = index % MEMBERS_PER_BACKTRACKING == 0 ? backtrack(random) : null;
        double kicks = graph.network().hasPoints() ? MEMBER_KICKS_PER_GROUP_OF_POINTS : MEMBER_KICKS_PER_GROUP;
        return searches[thread].improve(
                feasible == null ? initialCycle : feasible, (int) (kicks * groupCount), null, random);
    }
}
