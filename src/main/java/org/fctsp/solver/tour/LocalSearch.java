package org.fctsp.solver.tour;

import java.util.SplittableRandom;
import org.fctsp.solver.Assertions;
import org.fctsp.solver.Budget;
import org.fctsp.solver.network.Cycle;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.NodeQueue;

/** One thread's cycle, and the means to improve it: descent by chain moves, and kicks out of local optima. */
public final class LocalSearch {
    private static final int MAX_LOCKED_LEGS = 1;
    private static final double WORK_PER_PIVOT = 30;

    private final Network network;
    private final Budget budget;
    private final Cycle cycle;
    private final Journal journal = new Journal();
    private final NodeQueue active;
    private final FixedLegs held;
    private final TrialPath path;
    private final ChainMove chain;
    private final Kicks kicks;
    private final boolean asserts;
    private int steps = ChainMove.MAX_STEPS;
    private int looks;

    public LocalSearch(Landscape landscape, Budget budget) {
        this.network = landscape.network();
        this.budget = budget;
        asserts = Assertions.areOnFor(network.size());
        cycle = new Cycle(network.size());
        active = new NodeQueue(network.size());
        held = new FixedLegs(network.size(), 2 * ChainMove.MAX_STEPS + MAX_LOCKED_LEGS);
        path = new TrialPath(cycle, 3 * ChainMove.MAX_STEPS);
        chain = new ChainMove(landscape, path, held);
        kicks = new Kicks(landscape, new CycleEditor(network, cycle, journal, active), held);
    }

    public Cycle cycle() {
        return cycle;
    }

    /** The work of all its descents so far, in legs looked up. */
    public double work() {
        return WORK_PER_PIVOT * (double) chain.pivots();
    }

    Journal journal() {
        return journal;
    }

    /** Loads a cycle, with every node active. */
    public void load(int[] nodes) {
        cycle.load(nodes);
        journal.clear();
        active.clear();
        for (int node : nodes) {
            active.add(node);
        }
    }

    /** Whether the cycle is a local optimum: no node is left in the active queue. */
    public boolean isLocalOptimum() {
        return active.isEmpty();
    }

    /** Improves the cycle until no node is active, so many have been looked at, or the budget is spent. */
    public long descend(int maxLooks) {
        long gain = 0;
        for (int look = 0; look < maxLooks && !active.isEmpty(); look++) {
            if (++looks % 64 == 0 && budget.isSpent()) {
                break;
            }
            int node = active.take();
            long found = 0;
            for (int side = 0; side < 2 && found == 0; side++) {
                found = chain.find(node, side == 0, steps);
            }
            if (found > 0) {
                long before = asserts ? network.cost(cycle.toArray()) : 0;
                path.commit(journal, active);
                requireCost(before - found);
                gain += found;
            }
        }
        return gain;
    }

    /** Kicks the cycle near a node and descends. Keeps the result unless it is worse, and returns the gain. */
    public long kick(int node, SplittableRandom random) {
        int mark = journal.mark();
        long before = asserts ? network.cost(cycle.toArray()) : 0;
        long gain = kicks.apply(node, random);
        requireCost(before - gain);
        if (held.count() > 0) {
            // The descent would undo the kick at once, so its new legs are fixed for a first descent.
            gain += descend(Integer.MAX_VALUE);
            for (int end = 0; end < 2 * held.count(); end++) {
                active.add(held.end(end));
            }
            held.keep(0);
        }
        gain += descend(Integer.MAX_VALUE);
        active.clear();

        if (gain < 0) {
            journal.undo(cycle, mark);
            requireCost(before);
        }
        return Math.max(0, gain);
    }

    private void requireCost(long predicted) {
        if (asserts) {
            Assertions.requirePredicted("A cycle's cost", predicted, network.cost(cycle.toArray()));
        }
    }

    /** A descent from the given cycle, then so many kicks, with chains of at most so many steps. */
    int[] optimise(int[] nodes, int maxSteps, int kickCount, SplittableRandom random) {
        steps = maxSteps;
        load(nodes);
        descend(Integer.MAX_VALUE);
        for (int i = 0; i < kickCount && !budget.isSpent(); i++) {
            journal.clear();
            kick(random.nextInt(network.size()), random);
        }
        steps = ChainMove.MAX_STEPS;
        return cycle.toArray();
    }
}
