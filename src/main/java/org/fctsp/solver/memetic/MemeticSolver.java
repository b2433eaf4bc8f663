package org.fctsp.solver.memetic;

import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.fctsp.problem.Problem;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solution;
import org.fctsp.solver.Solver;
import org.fctsp.solver.StopReason;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Reduction;
import org.fctsp.solver.network.Team;
import org.jspecify.annotations.Nullable;

/** The default algorithm: a first tour at once, then an exact search if one fits, and else a memetic one. */
public final class MemeticSolver implements Solver {
    /** An exact search that takes longer comes after the first good tours. */
    private static final double INSTANT_NANOS = 5e6;
    /** An exact search that is cut short gives nothing, so it may be planned for only this share of the time. */
    private static final double EXACT_SHARE = 0.5;

    /** Unwinds a search whose best tour allows a much finer network. */
    private static final class Rescale extends RuntimeException {
        private static final long serialVersionUID = 1;

        Rescale() {
            super(null, null, false, false);
        }
    }

    @Override
    public void search(
            Problem problem, Options options, int @Nullable [] seedTour, Budget budget, Incumbent incumbent) {
        if (problem.rules().affectTour()) {
            new ConstrainedSolver(problem, options, budget, incumbent).search(seedTour);
            return;
        }
        Reduction reduction = new Reduction(problem, budget);
        incumbent.offer(reduction.firstTour());
        int[] initialTour = seedTour;
        while (true) {
            try {
                search(problem, reduction, options, initialTour, budget, incumbent);
                return;
            } catch (Rescale finer) {
                initialTour = Objects.requireNonNull(incumbent.best()).tour();
            }
        }
    }

    private static void search(
            Problem problem,
            Reduction reduction,
            Options options,
            int @Nullable [] initialTour,
            Budget budget,
            Incumbent incumbent) {
        Network network = reduction.network(bestCost(incumbent), budget);
        double exactNanos = ExactSearch.estimatedNanos(network);
        if (exactNanos <= INSTANT_NANOS) {
            solveExactly(network, reduction, budget, incumbent);
            return;
        }
        Consumer<int[]> report = cycle -> {
            incumbent.offer(reduction.toTour(cycle, network.groups()));
            if (reduction.isTooCoarseFor(bestCost(incumbent))) {
                throw new Rescale();
            }
        };
        try (Team team = new Team(Objects.requireNonNullElse(options.threads(), 1))) {
            SplittableRandom random = new SplittableRandom(options.seed());
            MemeticSearch search = new MemeticSearch(network, reduction.noRouteLength(), team, budget, random, report);
            search.descendFirst(initialTour == null ? null : reduction.toCycle(initialTour));
            if (exactNanos <= EXACT_SHARE * Schedule.availableNanos(budget)) {
                solveExactly(network, reduction, budget, incumbent);
                return;
            }
            BoundScheduler bounding =
                    new BoundScheduler(problem, reduction, network, incumbent, budget, options.targetGap() != null);
            search.iterateWith(bounding).finish(bounding::afterSearching);
            bounding.finish();
        }
    }

    private static void solveExactly(Network network, Reduction reduction, Budget budget, Incumbent incumbent) {
        incumbent.offer(reduction.toTour(ExactSearch.cheapestCycle(network, reduction, budget), network.groups()));
        budget.stop(reduction.isLossless() ? StopReason.OPTIMAL : StopReason.CONVERGED);
    }

    private static double bestCost(Incumbent incumbent) {
        Solution best = incumbent.best();
        return best == null ? Double.POSITIVE_INFINITY : best.cost();
    }
}
