package org.fctsp.solver.internal.rules;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fctsp.problem.Score;
import org.fctsp.solver.Budget;
import org.fctsp.solver.internal.moves.Candidates;
import org.fctsp.solver.internal.moves.Descent;
import org.fctsp.solver.internal.moves.Route;
import org.fctsp.solver.internal.order.Reordering;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Shuffle;
import org.jspecify.annotations.Nullable;

/**
 * Iterated local search on one thread, which accepts as simulated annealing does. The penalties' weight adapts so that
 * the tour is feasible about half the time. If the rules cannot be kept, the weight only rises.
 */
final class Annealing {

    /** Temperatures, in mean legs. */
    private static final double FIRST_TEMPERATURE = 0.3;

    private static final double LAST_TEMPERATURE = 0.01;
    /** In mean legs. */
    private static final double MAX_KICK_RISE = 30;

    private static final double FIRST_WEIGHT = 1;
    private static final double MIN_WEIGHT = 0.01;
    private static final double MAX_WEIGHT = 1e7;
    private static final double WEIGHT_STEP = 1.2;
    /** The share of the time to spend on tours with no penalty. */
    private static final double FEASIBLE_SHARE = 0.5;

    private static final double ORDER_KICKS_PER_GROUP = 10;
    private static final double MAX_ORDER_KICKS = 500;
    private static final int STEPS_PER_WEIGHT = 20;

    private final PenalisedRoute tour;
    private final Route route;
    private final Groups groups;
    private final Descent descent;
    private final Perturbation perturbation;
    private final Budget budget;
    private SplittableRandom random = new SplittableRandom(0);
    private boolean descended;
    private double meanLeg;
    private long steps;
    private int feasibleSteps;
    private int[] best = {};
    private boolean bestIsNew;
    private long bestForbidden;
    private Score bestScore = Score.WORST;

    Annealing(PenalisedRoute tour, Groups groups, Candidates candidates, Budget budget) {
        this.tour = tour;
        this.budget = budget;
        this.groups = groups;
        route = tour.route();
        descent = new Descent(tour, candidates, budget);
        perturbation = new Perturbation(tour, groups, candidates, descent);
    }

    void start(int[] nodes, boolean exact, SplittableRandom newRandom) {
        random = newRandom;
        tour.load(nodes, exact);
        tour.setWeight(FIRST_WEIGHT);
        for (int node : Shuffle.permutation(nodes.length, random)) {
            descent.activate(node);
        }
        descended = false;
        bestForbidden = Long.MAX_VALUE;
        keepIfBest();
    }

    /** Goes on with the first descent. Returns whether it has ended. */
    boolean descend(int maxLooks) {
        if (!descended) {
            descended = descent.run(maxLooks);
            tour.commit();
            keepIfBest();
            meanLeg = meanOrdinaryLeg();
        }
        return descended;
    }

    /** Without the longest legs, which may be forbidden, or lead to a far depot. */
    private double meanOrdinaryLeg() {
        return Math.max(
                1,
                IntStream.range(0, route.size())
                        .mapToLong(leg -> Network.lengthOf(tour.saving(leg)))
                        .sorted()
                        .limit(Math.max(1, route.size() - 2 - route.size() / 50 - tour.forbiddenLegs()))
                        .average()
                        .orElseThrow());
    }

    /** @param progress from 0 at the first temperature to 1 at the last */
    void run(int count, double progress) {
        double temperature = meanLeg * FIRST_TEMPERATURE * Math.pow(LAST_TEMPERATURE / FIRST_TEMPERATURE, progress);
        for (int i = 0; i < count && !budget.isSpent(); i++) {
            perturbation.apply(MAX_KICK_RISE * meanLeg, random);
            descent.run(Integer.MAX_VALUE);
            keepIfBest();
            if (tour.riseSinceCommit() <= -temperature * Math.log(1 - random.nextDouble())) {
                tour.commit();
            } else {
                tour.rollBack();
            }
            adaptWeight();
        }
    }

    private void adaptWeight() {
        feasibleSteps += tour.hasPenalty() ? 0 : 1;
        if (++steps % STEPS_PER_WEIGHT == 0) {
            double factor = feasibleSteps < FEASIBLE_SHARE * STEPS_PER_WEIGHT ? WEIGHT_STEP : 1 / WEIGHT_STEP;
            tour.setWeight(Math.max(MIN_WEIGHT, Math.min(MAX_WEIGHT, tour.weight() * factor)));
            feasibleSteps = 0;
        }
    }

    private void keepIfBest() {
        Score score = tour.score();
        if (tour.forbiddenLegs() == bestForbidden
                ? score.isBetterThan(bestScore)
                : tour.forbiddenLegs() < bestForbidden) {
            best = route.toArray();
            bestIsNew = true;
            bestForbidden = tour.forbiddenLegs();
            bestScore = score;
        }
    }

    /** The best nodes since the start, in a better order of the groups, or with better paths through them. */
    int[] reordered(Reordering reordering) {
        int[] cycle = reordering.improve(
                best, Math.min(ORDER_KICKS_PER_GROUP, MAX_ORDER_KICKS / groups.count()), tour::allowsOrder, random);
        return Model.rotated(
                cycle,
                IntStream.range(0, cycle.length)
                        .filter(at -> cycle[at] == best[0])
                        .findFirst()
                        .orElseThrow());
    }

    /** The best nodes since the start, if they have changed since the last call. */
    int @Nullable [] takeNewBest() {
        boolean isNew = bestIsNew;
        bestIsNew = false;
        return isNew ? best : null;
    }
}
