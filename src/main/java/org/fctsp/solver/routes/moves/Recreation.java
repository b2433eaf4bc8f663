package org.fctsp.solver.routes.moves;

import org.fctsp.solver.routes.insertion.ClusterPaths;
import org.fctsp.solver.routes.insertion.Dice;
import org.fctsp.solver.routes.insertion.Insertion;
import org.fctsp.solver.routes.plan.Chain;
import org.fctsp.solver.routes.plan.Evaluator;
import org.fctsp.solver.routes.plan.Links;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.WorkingPlan;

/** Puts a step's pool back, each chain at its best place. An optional stop goes back only if it is worth that. */
final class Recreation {
    private static final int MAX_OFFERED = 6;

    /** The chance that a step lets one stop pay for a detour that only a clump of them is worth. */
    private static final double GREEDY_SHARE = 0.15;

    /** How much of the step's allowance is added to a stop's worth or taken off it, at most. */
    private static final double WORTH_NOISE = 0.65;

    /** Of the steps of a repair, those that also search so many routes that are not near. */
    private static final double FAR_SHARE = 0.6;

    private static final int REACH = 10;

    /** Of the steps, those that may open a route though one in use has room. More left plans with too many. */
    private static final double OPENING_SHARE = 0.1;

    /** Of the insertions of a cluster with windows, those that keep its path, and those that keep only one end. */
    private static final double OWN_PATH_SHARE = 0.6;

    private static final double OWN_PATH_SHARE_IN_REPAIR = 0.9;
    private static final double OTHER_END_SHARE = 0.2;

    private final WorkingPlan plan;
    private final Model model;
    private final Evaluator evaluator;
    private final Insertion insertion;
    private final ClusterPaths paths;
    private final Pool pool;
    private final Dice dice;

    Recreation(WorkingPlan plan, Evaluator evaluator, Insertion insertion, ClusterPaths paths, Pool pool, Dice dice) {
        this.paths = paths;
        this.plan = plan;
        this.evaluator = evaluator;
        this.insertion = insertion;
        this.pool = pool;
        this.dice = dice;
        model = plan.model();
    }

    /** Adds to the pool some nodes that are left out, from the seed and its neighbours. */
    void offerLeftOut(int seed, int[] neighbours) {
        int wanted = 1 + dice.below(MAX_OFFERED);
        for (int rank = -1; rank < neighbours.length && pool.size() < wanted; rank++) {
            int cluster = rank < 0 ? seed : neighbours[rank];
            int first = model.groups().first(cluster);
            int size = model.groups().size(cluster);
            if (plan.vehicleOf(plan.entry(cluster)) == Links.OUT && paths.hasTable(cluster) && dice.chance(0.5)) {
                paths.layOut(plan, first, first + 1);
                pool.add(first, first + 1);
                continue;
            }
            int tried = model.hasOptional(cluster) ? Math.min(size, 10 * MAX_OFFERED) : 0;
            for (int i = 0, offset = dice.below(size); i < tried && pool.size() < wanted; i++) {
                int node = first + (offset + i) % size;
                if (plan.vehicleOf(node) == Links.OUT) {
                    pool.add(node, node);
                }
            }
        }
    }

    /**
     * Gives up, and returns false, once the plan is sure to end above the limit.
     *
     * @param slack what may still come off the plan's value
     * @param repairs whether the step is to mend a route that breaks a limit
     */
    boolean run(double limit, double slack, boolean repairs) {
        pool.sort();
        double price = evaluator.priorityPrice();
        double left = limit + slack - evaluator.rise();
        double greed = 1;
        if (model.hasOptional()) {
            for (int i = 0; i < pool.size(); i++) {
                left += price
                        * (double) insertion
                                .take(pool.first(i), pool.last(i), true)
                                .priority();
            }
            greed = dice.chance(GREEDY_SHARE) ? 1 + dice.below(pool.size()) : 1;
        }
        int reach = repairs && dice.chance(FAR_SHARE) ? REACH : 0;
        boolean opens = dice.chance(OPENING_SHARE);
        for (int i = 0; i < pool.size() && left > 0; i++) {
            Chain chain = take(pool.first(i), pool.last(i), repairs);
            if (chain.priority() == 0 || hasRequired(chain)) {
                left -= insertion.insert(left, reach, opens);
                continue;
            }
            double worth = price * (double) chain.priority();
            double rise = insertion.insert(
                    Math.min(left, greed * worth + WORTH_NOISE * limit * (2 * dice.next() - 1)), reach, opens);
            greed = rise > worth && rise < Double.POSITIVE_INFINITY ? 1 : greed;
            left -= rise < Double.POSITIVE_INFINITY ? rise : worth;
        }
        return left > 0;
    }

    /** The shortest path through a cluster with windows may be late, so it may keep its own, or try one with another end. */
    private Chain take(int first, int last, boolean repairs) {
        int cluster = model.clusterOf(first);
        if (first == last || !model.hasWindow(cluster)) {
            return insertion.take(first, last, false);
        }
        Chain chain = insertion.take(first, last, dice.chance(repairs ? OWN_PATH_SHARE_IN_REPAIR : OWN_PATH_SHARE));
        int size = model.groups().size(cluster);
        int end = model.groups().first(cluster) + dice.below(size);
        if (repairs
                || !paths.hasTable(cluster)
                || chain.size() != size
                || model.clusterOf(last) != cluster
                || end == first
                || end == last
                || !dice.chance(OTHER_END_SHARE)) {
            return chain;
        }
        boolean keepsEntry = dice.chance(0.5);
        paths.layOut(plan, keepsEntry ? first : end, keepsEntry ? end : last);
        return insertion.take(keepsEntry ? first : end, keepsEntry ? end : last, true);
    }

    private boolean hasRequired(Chain chain) {
        int node = chain.first();
        while (node != chain.last() && model.priority(node) > 0) {
            node = plan.next(node);
        }
        return model.priority(node) == 0;
    }
}
