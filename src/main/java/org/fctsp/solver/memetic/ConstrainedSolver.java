package org.fctsp.solver.memetic;

import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.fctsp.problem.Problem;
import org.fctsp.problem.TourCheck;
import org.fctsp.problem.TourRepair;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solution;
import org.fctsp.solver.StopReason;
import org.fctsp.solver.internal.rules.BranchAndBound;
import org.fctsp.solver.internal.rules.InitialTours;
import org.fctsp.solver.internal.rules.RuleSearch;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Reduction;
import org.fctsp.solver.network.Team;
import org.jspecify.annotations.Nullable;

/**
 * The default algorithm for a problem whose rules can change which tour is best. The memetic search solves it without
 * them, for as long as that helps, and the search that knows them goes on from its tours.
 */
final class ConstrainedSolver {
    /** Up to here a proof is quicker than setting up a search. */
    private static final int MAX_NODES_PROVEN_AT_ONCE = 9;
    /** Tight rules allow a quick proof for more stops than {@link ExactSearch#MAX_NODES}. */
    private static final long TRIAL_PROOF_STEPS = 100_000;

    private static final int ROUNDS_BEFORE_TRIAL_PROOF = 8;
    /** On a large problem the memetic search is worth its time while the rules add no more than this share. */
    private static final double MAX_LOOSE_SURCHARGE = 0.02;
    /** Of the time that the memetic search takes. */
    private static final double RULES_SHARE = 0.5;

    private static final double ROUNDING = 1e-12;

    private final Problem problem;
    private final Options options;
    private final Budget budget;
    private final Incumbent incumbent;
    private final Reduction reduction;

    /** Unwinds the memetic search once its tours are of no more use. */
    private static final class RulesBind extends RuntimeException {
        private static final long serialVersionUID = 1;

        RulesBind() {
            super(null, null, false, false);
        }
    }

    ConstrainedSolver(Problem problem, Options options, Budget budget, Incumbent incumbent) {
        this.problem = problem;
        this.options = options;
        this.budget = budget;
        this.incumbent = incumbent;
        reduction = new Reduction(problem, budget);
    }

    void search(int @Nullable [] seedTour) {
        incumbent.offer(reduction.firstTour());
        Network network = reduction.network(budget);
        if (reduction.stopNodeCount() <= MAX_NODES_PROVEN_AT_ONCE) {
            prove(Long.MAX_VALUE);
            return;
        }
        try (Team team = new Team(Objects.requireNonNullElse(options.threads(), 1))) {
            search(network, team, seedTour);
        }
    }

    private void search(Network network, Team team, int @Nullable [] seedTour) {
        SplittableRandom random = new SplittableRandom(options.seed());
        MemeticSearch first = new MemeticSearch(
                network,
                reduction.noRouteLength(),
                team,
                budget,
                random,
                cycle -> offerBothWays(reduction.toTour(cycle, network.groups())));
        first.descendFirst(seedTour == null ? null : reduction.toCycle(seedTour));

        RuleSearch ruled = new RuleSearch(problem, reduction, network, team, budget, incumbent, random);
        if (seedTour != null) {
            ruled.descendFrom(seedTour);
        }
        if (network.size() > Schedule.SMALL_NETWORK) {
            // Look for an on-time tour first, since the memetic search takes a while to start.
            ruled.adapt(reduction.toTour(first.best(), network.groups()));
        }
        BoundScheduler bounding =
                new BoundScheduler(problem, reduction, network, incumbent, budget, options.targetGap() != null);
        MemeticSearch relaxed = first.iterateWith(bounding);
        Supplier<int[]> shortTour = () -> reduction.toTour(relaxed.best(), network.groups());
        ruled.use(relaxed.reordering());
        ruled.adapt(shortTour.get());
        if (reduction.stopNodeCount() <= ExactSearch.MAX_NODES) {
            prove(Long.MAX_VALUE);
            return;
        }

        try {
            requireLoose(shortTour.get());
            relaxed.finish(nanos -> {
                bounding.afterSearching(nanos);
                keepUp(ruled, shortTour.get(), nanos);
            });
        } catch (RulesBind useless) {
            // The rest of the time goes to the search that knows the rules.
        }
        for (int round = 1; !budget.isSpent() && !ruled.hasConverged(); round++) {
            bounding.afterSearching(ruled.runRound());
            if (round == ROUNDS_BEFORE_TRIAL_PROOF) {
                prove(TRIAL_PROOF_STEPS);
            }
        }
        bounding.finish();
    }

    /** Unless the memetic search's tour is the best, the other search gets its share of the time. */
    private void keepUp(RuleSearch ruled, int[] shortTour, double nanos) {
        if (Math.abs(surcharge(shortTour)) > ROUNDING) {
            ruled.adapt(shortTour);
            for (double spent = 0; spent < RULES_SHARE * nanos && !budget.isSpent(); ) {
                spent += ruled.runRound();
            }
            requireLoose(shortTour);
        }
    }

    private void requireLoose(int[] shortTour) {
        if (Math.abs(surcharge(shortTour))
                > (problem.size() > Schedule.SMALL_NETWORK ? MAX_LOOSE_SURCHARGE : ROUNDING)) {
            throw new RulesBind();
        }
    }

    /** The share by which the best tour costs more than the short one; infinite while it is late. */
    private double surcharge(int[] shortTour) {
        Solution best = incumbent.best();
        double cost = TourCheck.cost(problem, shortTour);
        return best == null || best.lateness() > 0
                ? Double.POSITIVE_INFINITY
                : best.cost() == cost ? 0 : best.cost() / cost - 1;
    }

    private void offerBothWays(int[] tour) {
        incumbent.offer(TourRepair.repair(problem, tour));
        incumbent.offer(InitialTours.reversed(problem, tour));
    }

    private void prove(long maxSteps) {
        if (BranchAndBound.prove(problem, reduction, incumbent, budget, maxSteps)) {
            budget.stop(reduction.isLossless() ? StopReason.OPTIMAL : StopReason.CONVERGED);
        }
    }
}
