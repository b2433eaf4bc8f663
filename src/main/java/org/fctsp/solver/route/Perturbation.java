package org.fctsp.solver.route;

import java.util.SplittableRandom;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.route.moves.Candidates;
import org.fctsp.solver.route.moves.Descent;
import org.fctsp.solver.route.moves.Kicks;
import org.fctsp.solver.route.moves.Move;
import org.fctsp.solver.route.moves.Reinsertion;
import org.fctsp.solver.route.moves.Route;
import org.fctsp.solver.route.moves.Selection;

/** Chooses and makes the random change that begins a step of the annealing. It keeps the hard rules. */
final class Perturbation {
    private static final int MAX_KICKS = 3;
    private static final int ATTEMPTS = 20;
    private static final int REVERSAL_PERCENT = 5;
    private static final double NEAR_SHARE = 0.5;
    private static final double GROUP_SHARE = 0.6;

    private static final double REINSERTION_SHARE = 0.15;
    private static final double REINSERTION_SHARE_IN_GAPS = 0.6;
    private static final double SELECTION_SHARE = 0.7;

    /** Under a heavier weight, no kick would be allowed where time is tight. */
    private static final double MAX_KICK_WEIGHT = 1;

    private final PenalisedRoute tour;
    private final Route route;
    private final Groups groups;
    private final Descent descent;
    private final Kicks kicks;

    private final Reinsertion reinsertion;
    private final Selection selection;
    private final int nodeCount;

    Perturbation(PenalisedRoute tour, Model model, Candidates candidates, Descent descent) {
        this.tour = tour;
        groups = model.network().groups();
        nodeCount = model.network().size();
        selection = new Selection(tour, candidates, descent);
        this.descent = descent;
        route = tour.route();
        kicks = new Kicks(route, candidates, REVERSAL_PERCENT);

        reinsertion = new Reinsertion(tour, candidates, descent);
    }

    /** No kick adds more than so much to the value. */
    void apply(double maxRise, SplittableRandom random) {
        int leg = random.nextInt(route.size());
        Trade trade = tour.prices().trade();
        boolean selects = trade != Trade.NONE || route.size() < nodeCount;
        if (selects && random.nextDouble() < SELECTION_SHARE) {
            reselect(trade, leg, random);
        } else if (random.nextDouble() < (trade == Trade.GAPS ? REINSERTION_SHARE_IN_GAPS : REINSERTION_SHARE)) {
            if (!reinsertion.run(route.node(leg), movesWholeGroups(leg, random), random)) {
                tour.rollBack();
            }
        } else {
            double weight = tour.prices().ofLateness();
            tour.prices().setLateness(Math.min(weight, MAX_KICK_WEIGHT));
            for (int kick = random.nextInt(MAX_KICKS); kick >= 0; kick--) {
                kick(leg, maxRise, random);
            }
            tour.prices().setLateness(weight);
        }
    }

    /** Drops a string of stops, or adds a clump of them, or both. Among windows, a stop needs room to be made for it. */
    private void reselect(Trade trade, int leg, SplittableRandom random) {
        int count = (int) Math.pow(trade.maxExchanged + 1.0, random.nextDouble());
        int seed = route.size() == nodeCount ? -1 : route.node(random.nextInt(route.size() + 1, nodeCount + 1));
        boolean drops = seed < 0 || trade != Trade.AREAS || random.nextBoolean();
        if (drops) {
            selection.dropString(leg + 1, count);
            selection.offerNeighbours(route.node(leg));
            selection.offerNeighbours(route.node(leg + 1));
        }
        if (seed >= 0 && (!drops || trade != Trade.AREAS)) {
            selection.addClump(seed, count, random);
            selection.offerNeighbours(seed);
        }
    }

    private boolean movesWholeGroups(int leg, SplittableRandom random) {
        return groups.size(groups.of(route.node(leg))) < 3 || random.nextDouble() < GROUP_SHARE;
    }

    /** Makes the first of some random swaps near the leg that is cheap enough. */
    private void kick(int leg, double maxRise, SplittableRandom random) {
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            boolean wholeGroups = movesWholeGroups(leg, random);
            if (random.nextDouble() < NEAR_SHARE) {
                int side = random.nextBoolean() ? 1 : -1;
                kicks.cut(leg + Math.min(0, side), side, wholeGroups);
                kicks.cutNearInSpace(route.node(leg), wholeGroups, random);
            } else {
                kicks.cutNearInOrder(leg, wholeGroups, random);
            }
            Move swap = kicks.swap(random);
            if (swap != null && tour.rise(swap, maxRise) < maxRise) {
                descent.apply(swap);
                return;
            }
        }
    }
}
