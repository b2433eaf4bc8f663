package org.fctsp.solver.route;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fctsp.problem.plan.Score;
import org.fctsp.solver.Budget;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Shuffle;
import org.fctsp.solver.paths.Reordering;
import org.fctsp.solver.route.moves.Candidates;
import org.fctsp.solver.route.moves.Descent;
import org.fctsp.solver.route.moves.Evaluator;
import org.fctsp.solver.route.moves.Route;
import org.fctsp.solver.route.moves.Selection;
import org.jspecify.annotations.Nullable;

/** Iterated local search on one thread, which accepts as simulated annealing does. */
final class Annealing {

    /** In mean legs, or while stops are traded, in the price of a stop if that is more. */
    private static final double FIRST_TEMPERATURE = 0.3;

    /** In mean legs. */
    private static final double MAX_KICK_RISE = 30;

    /** A first descent is repeated at dearer limits until it keeps them, but no more often than this. */
    private static final int MAX_TRIMS = 20;

    private static final double ORDER_KICKS_PER_GROUP = 10;
    private static final double MAX_ORDER_KICKS = 500;

    private final Model model;
    private final Selection selection;
    private final double meanPriority;
    private final Prices prices;

    private final PenalisedRoute tour;
    private final Route route;
    private final Groups groups;
    private final Descent descent;
    private final Perturbation perturbation;
    private final Budget budget;
    private SplittableRandom random = new SplittableRandom(0);
    private boolean descended;
    private double meanLeg;
    private int trims;
    private int[] best = {};
    private boolean bestIsNew;
    private long bestFaults;
    private Score bestScore = Score.WORST;

    Annealing(Model model, PenalisedRoute tour, Candidates candidates, Budget budget) {
        this.model = model;
        this.tour = tour;
        this.budget = budget;
        groups = model.network().groups();
        route = tour.route();
        descent = new Descent(tour, candidates, budget);
        perturbation = new Perturbation(tour, model, candidates, descent);
        selection = new Selection(tour, candidates, descent);
        meanPriority = model.meanPriority();
        prices = tour.prices();
    }

    void start(int[] nodes, boolean exact, Trade trade, SplittableRandom newRandom) {
        random = newRandom;
        tour.load(nodes, exact);
        tour.setStrict(false);
        prices.reset(trade);
        trims = 0;
        activateAll();
        descended = false;
        bestFaults = Long.MAX_VALUE;
        keepIfBest();
    }

    private void activateAll() {
        for (int node : Shuffle.permutation(model.network().size(), random)) {
            descent.activate(node);
        }
    }

    /** Goes on with the first descent. Returns whether it has ended. */
    boolean descend(int maxLooks) {
        if (!descended) {
            descended = descent.run(maxLooks);
            tour.commit();
            keepIfBest();
            if (descended && prices.isTrading() && (tour.isLate() || tour.isOverloaded()) && ++trims < MAX_TRIMS) {
                prices.raise(tour.isLate(), tour.isOverloaded());
                activateAll();
                descended = false;
            } else if (descended) {
                prices.relent();
            }
            meanLeg = Model.meanOrdinaryLeg(
                    IntStream.range(0, route.size())
                            .mapToLong(leg -> Network.lengthOf(tour.saving(leg)))
                            .toArray(),
                    tour.forbiddenLegs());
        }
        return descended;
    }

    /** Goes back to the best route, and adds every stop that still fits. From now on no move may break a limit. */
    void fill() {
        tour.load(best, true);
        tour.setStrict(true);
        prices.reset(Trade.NONE);
        descent.clear();
        for (boolean grew = true; grew; ) {
            grew = false;
            for (int node : IntStream.range(0, model.network().size())
                    .filter(node -> !route.serves(node))
                    .boxed()
                    .sorted(Comparator.comparingInt(node -> -model.priority(node)))
                    .toList()) {
                if (!route.serves(node)
                        && !budget.isSpent()
                        && selection.insertAnywhere(node, Evaluator.GAIN, random)) {
                    descent.run(Integer.MAX_VALUE);
                    grew = true;
                }
            }
        }
        tour.commit();
        keepIfBest();
    }

    Prices prices() {
        return prices;
    }

    boolean servesAll() {
        return best.length == model.network().size();
    }

    /** @param progress from 0 at the first temperature to 1 at the last */
    void run(int count, double progress) {

        Trade trade = prices.trade();
        double unit = Math.max(trade.heat * meanLeg, prices.isTrading() ? prices.ofPriority() * meanPriority : 0);
        double temperature = unit * FIRST_TEMPERATURE * Math.pow(trade.lastTemperature / FIRST_TEMPERATURE, progress);
        for (int i = 0; i < count && !budget.isSpent(); i++) {
            perturbation.apply(MAX_KICK_RISE * meanLeg, random);
            descent.run(Integer.MAX_VALUE);

            keepIfBest();
            if (tour.riseSinceCommit() <= -temperature * Math.log(1 - random.nextDouble())) {
                tour.commit();
            } else {
                tour.rollBack();
            }
            prices.adapt(
                    tour.isLate(),
                    tour.isOverloaded(),
                    route.size() < model.network().size());
        }
    }

    private void keepIfBest() {
        Score score = tour.score();
        long faults = tour.hardFaults();
        if (faults == bestFaults ? score.isBetterThan(bestScore) : faults < bestFaults) {
            best = route.toArray();
            bestIsNew = true;
            bestFaults = faults;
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
