package org.fctsp.solver.routes.moves;

import org.fctsp.solver.routes.insertion.ClusterPaths;
import org.fctsp.solver.routes.insertion.Dice;
import org.fctsp.solver.routes.insertion.Insertion;
import org.fctsp.solver.routes.insertion.Junctions;
import org.fctsp.solver.routes.insertion.Near;
import org.fctsp.solver.routes.insertion.RouteRules;
import org.fctsp.solver.routes.plan.Evaluator;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.WorkingPlan;

/**
 * The step of the search, after Christiaens and Vanden Berghe: takes some near stops out, and puts each back at its best
 * place. It may begin with an {@link Exchange}, which the ruin then only has to mend.
 */
public final class RuinAndRecreate {
    // Of the steps, those that try an exchange, and those that end with a descent.
    private static final double EXCHANGE_SHARE = 0.27;
    private static final double HIGH_EXCHANGE_SHARE = 0.65;
    private static final double DESCENT_SHARE = 0.02;
    private static final double HIGH_DESCENT_SHARE = 0.4;
    private static final int EXCHANGE_TRIES = 5;

    // In spacings: what an exchange may add, and about the most that a descent, or better entries and exits, take off.
    private static final double MAX_EXCHANGE_RISE = 0.55;
    private static final double MAX_EXCHANGE_RISE_IN_REPAIR = 5;
    private static final double DESCENT_SLACK = 15;
    private static final double REENTRY_SLACK = 0.6;

    // Of the steps round a cluster, those that move single stops: if its table has the paths that it needs,
    // if not, and if its stops are being traded.
    private static final double STOPS_SHARE_WITH_TABLE = 0.05;
    private static final double STOPS_SHARE = 0.3;
    private static final double STOPS_SHARE_IN_TRADE = 0.5;

    /** Of the steps, those that offer stops from anywhere for the room that they make. */
    private static final double FAR_OFFER_SHARE = 0.25;

    final WorkingPlan plan;
    final Evaluator evaluator;
    final ClusterPaths paths;
    final RouteRules rules;
    final Insertion insertion;
    final Junctions junctions = new Junctions();
    private final Model model;
    private final Near near;
    private final Dice dice;
    private final Pool pool;
    private final StringRemoval removal;
    private final Recreation recreation;
    private final OrOpt orOpt;
    private final Exchange exchange;
    private final Reentry reentry;
    private final double reentrySlack;

    /** Insertion alone does poorly on one-way costs, and on a single long route. */
    private final boolean needsLongMoves;

    public RuinAndRecreate(WorkingPlan plan, Evaluator evaluator, Near near, ClusterPaths paths, Dice dice) {
        this.plan = plan;
        this.evaluator = evaluator;
        this.near = near;
        this.paths = paths;
        this.dice = dice;
        model = plan.model();
        rules = new RouteRules(plan);
        pool = new Pool(model, dice);
        removal = new StringRemoval(plan, near, pool, junctions, rules, dice);
        insertion = new Insertion(evaluator, plan, near, paths, rules, junctions, dice);
        recreation = new Recreation(plan, evaluator, insertion, paths, pool, dice);
        orOpt = new OrOpt(plan, evaluator, near, rules, junctions, dice);
        exchange = new Exchange(plan, near, rules, junctions, orOpt, dice);
        needsLongMoves = !model.reverses() || (model.vehicleCount() == 1 && !model.hasPaths());
        reentry = new Reentry(plan, paths, junctions);
        reentrySlack = paths.hasTables() ? REENTRY_SLACK * near.spacing() : 0;
    }

    /** Changes the plan round the seed. Returns whether that adds less than the limit to its value; if not, roll it back. */
    public boolean step(int seed, Aim aim, double limit) {
        junctions.clear();
        boolean descends = dice.chance(needsLongMoves ? HIGH_DESCENT_SHARE : DESCENT_SHARE);
        boolean movesStops = model.groups().size(seed) > 1 && dice.chance(stopsShare(seed, aim));
        boolean repairs = aim == Aim.REPAIR && plan.breaksLimitAt(seed);
        int tries = !movesStops && dice.chance(needsLongMoves || repairs ? HIGH_EXCHANGE_SHARE : EXCHANGE_SHARE)
                ? EXCHANGE_TRIES
                : 0;
        Exchange.Outcome outcome = Exchange.Outcome.UNCHANGED;
        for (; tries > 0 && outcome == Exchange.Outcome.UNCHANGED; tries--) {
            outcome = exchange.apply(
                    seed, limit + (repairs ? MAX_EXCHANGE_RISE_IN_REPAIR : MAX_EXCHANGE_RISE) * near.spacing());
        }
        if (outcome == Exchange.Outcome.BROKEN) {
            return false;
        }
        if (outcome == Exchange.Outcome.UNCHANGED || evaluator.rise() >= limit + reentrySlack) {
            ruin(seed, aim, movesStops);
            // An insertion into a forbidden leg takes more off than any bound allows for.
            double slack = hasForbiddenJunction()
                    ? Float.MAX_VALUE
                    : reentrySlack + (descends ? DESCENT_SLACK * near.spacing() : 0);
            if (!recreation.run(limit, slack, repairs)) {
                return false;
            }
        }
        if (descends) {
            orOpt.descend();
        }
        double rise = evaluator.rise();
        double gain = paths.hasTables() ? (double) reentry.findGain(dice.chance(0.5)) : 0;
        if (gain > 0 && rise - gain < limit) {
            reentry.apply();
            rise = evaluator.rise();
        }
        return rise < limit;
    }

    private double stopsShare(int seed, Aim aim) {
        if (aim == Aim.TRADE && model.hasOptional(seed)) {
            return STOPS_SHARE_IN_TRADE;
        }
        return paths.hasTable(seed) && !model.hasWindow(seed) ? STOPS_SHARE_WITH_TABLE : STOPS_SHARE;
    }

    private void ruin(int seed, Aim aim, boolean movesStops) {
        pool.clear();
        if (model.hasOptional()) {
            int[] clusters = plan.part().clusters();
            int offered = dice.chance(FAR_OFFER_SHARE) ? clusters[dice.below(clusters.length)] : seed;
            recreation.offerLeftOut(offered, near.of(offered));
        }
        if (movesStops) {
            removal.removeStops(seed, aim == Aim.TRADE);
        } else {
            removal.removeClusters(seed, aim == Aim.TRADE);
        }
    }

    private boolean hasForbiddenJunction() {
        for (int i = 0; model.forbidsLegs() && i < junctions.count(); i++) {
            if (plan.vehicleOf(junctions.get(i)) >= 0 && model.isForbidden(plan.leg(junctions.get(i)))) {
                return true;
            }
        }
        return false;
    }
}
