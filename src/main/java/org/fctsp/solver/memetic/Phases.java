package org.fctsp.solver.memetic;

import java.util.SplittableRandom;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.Score;
import org.fctsp.problem.plan.TourRepair;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.Options;
import org.fctsp.solver.SearchRun;
import org.fctsp.solver.Team;
import org.fctsp.solver.WorkBudget;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Reduction;
import org.fctsp.solver.proof.exact.ExactSearch;
import org.fctsp.solver.routes.plan.Model;
import org.jspecify.annotations.Nullable;

/**
 * The default algorithm, on one network. Every tour that a phase finds goes to the incumbent at once.
 *
 * <p>Rules are often loose, so the search over cycles runs without them for as long as that helps, and the search that
 * knows them goes on from its tours.
 */
final class Phases {
    private static final int ROUNDS_BEFORE_TRIAL_PROOF = 4;

    enum End {
        DONE,
        TOO_COARSE
    }

    private final Problem problem;
    private final boolean hasRules;
    private final Reduction reduction;
    private final Incumbent incumbent;
    private final Network network;
    private final SearchRun run;
    private final ExactSearch exact;
    private final BoundScheduler bound;
    private final ProofScheduler proof;

    /** Reduces the problem to a network. */
    Phases(
            Problem problem,
            Options options,
            Reduction reduction,
            Team team,
            Budget budget,
            Incumbent incumbent,
            boolean proves) {
        this.problem = problem;
        hasRules = problem.rulesAffectPlan();
        this.reduction = reduction;
        this.incumbent = incumbent;
        network = reduction.network(costToBeat(), budget);
        run = new SearchRun(
                team,
                budget,
                new WorkBudget(budget, options),
                new SplittableRandom(options.seed()),
                reduction.noRouteLength(),
                () -> reduction.isTooCoarseFor(costToBeat()));
        exact = new ExactSearch(problem, reduction, network, incumbent, budget);
        bound = new BoundScheduler(problem, reduction, network, incumbent, budget, options.targetGap() != null);
        proof = new ProofScheduler(problem, reduction, network, incumbent, run, proves, options.targetGap() != null);
    }

    End run(int @Nullable [] seedTour) {
        if (exact.isInstant()) {
            exact.prove();
            return End.DONE;
        }
        CycleSearch cycles = construct(seedTour);
        RuleSearch rules = hasRules ? constructWithRules(cycles, seedTour) : null;
        proveIfItFits();
        if (run.goesOn()) {
            cycles = improve(cycles, rules);
        }
        proof.tryFirst(cycles);
        evolve(cycles, rules);
        if (rules != null) {
            anneal(cycles, rules);
        }
        proof.finish(cycles);
        if (run.goesOn() && !proof.hasBound()) {
            bound.finish();
        }
        return run.tooCoarse().getAsBoolean() && !run.budget().isSpent() ? End.TOO_COARSE : End.DONE;
    }

    /** Returns the search that holds a first local optimum. */
    private CycleSearch construct(int @Nullable [] seedTour) {
        return new CycleSearch(network, run, this::offer)
                .descendFirst(seedTour == null ? null : reduction.toCycle(TourRepair.repair(problem, seedTour)));
    }

    private RuleSearch constructWithRules(CycleSearch cycles, int @Nullable [] seedTour) {
        RuleSearch rules = new RuleSearch(new Model(problem, reduction, network), run, incumbent);
        if (seedTour != null) {
            rules.routes().improve(seedTour);
        }
        // A large network takes a while to improve, and a proof is quicker with a good tour to beat.
        if (network.size() > PopulationSizes.SMALL_NETWORK || exact.fits(run.work())) {
            rules.adapt(tourOf(cycles.best()));
        }
        return rules;
    }

    private void proveIfItFits() {
        if (run.goesOn() && exact.fits(run.work())) {
            exact.prove();
        }
    }

    /** Returns the search that holds the first good tours: this one, or one in reduced costs where those help. */
    private CycleSearch improve(CycleSearch cycles, @Nullable RuleSearch rules) {
        boolean reducesFirst = bound.needsReducedCosts();
        CycleSearch improved = (reducesFirst ? cycles.movedTo(bound.reducedNetwork()) : cycles).iterate();
        // The search over the groups' order has candidates of its own.
        if (!reducesFirst && improved.reordering() == null && run.goesOn() && bound.affordsReducedCosts(run.work())) {
            improved = cycles.movedTo(bound.reducedNetwork()).iterate();
        }
        if (rules != null) {

            rules.adapt(tourOf(improved.best()));
            rules.reorder(improved.reordering());
        }
        return improved;
    }

    /** Ends on convergence, or once the rules make its tours useless. The bound rises between its steps. */
    private void evolve(CycleSearch cycles, @Nullable RuleSearch rules) {
        Evolution evolution = new Evolution(cycles, run);
        while (run.goesOn()
                && !evolution.hasConverged()
                && (rules == null || rules.areLooseFor(tourOf(cycles.best())))) {
            double work = evolution.step();
            raiseBound(cycles, work, evolution.stall());
            if (rules != null) {
                rules.keepUpWith(tourOf(cycles.best()), work);
            }
            // The pace rises as the JVM warms up.
            proveIfItFits();
        }
    }

    private void anneal(CycleSearch cycles, RuleSearch rules) {
        for (int round = 1;
                run.goesOn() && !run.work().hasConverged(rules.routes().stall());
                round++) {
            raiseBound(cycles, rules.routes().runRound(true), rules.routes().stall());
            rules.reorder(cycles.reordering());
            if (round == ROUNDS_BEFORE_TRIAL_PROOF) {
                exact.prove();
            }
        }
    }

    private void raiseBound(CycleSearch cycles, double searchWork, double stall) {
        if (!proof.hasBound()) {
            bound.afterSearching(searchWork);
        }
        proof.afterSearching(cycles, searchWork, stall);
    }

    /** With rules, either way round may be the one that keeps them. */
    private void offer(int[] cycle) {
        int[] tour = tourOf(cycle);
        if (hasRules) {
            incumbent.offer(TourRepair.repair(problem, tour));
            incumbent.offer(InitialTours.reversed(problem, tour));
        } else {
            incumbent.offer(tour);
        }
    }

    private int[] tourOf(int[] cycle) {
        return reduction.toTour(cycle, network.groups());
    }

    /** A late plan can be beaten by one of any cost. */
    private double costToBeat() {
        Score best = incumbent.score();
        return best.servesAllOnTime() ? best.cost() : Double.POSITIVE_INFINITY;
    }
}
