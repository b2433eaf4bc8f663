package org.fctsp.solver.engine;

import java.util.Objects;
import java.util.function.Consumer;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.Problem;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.TourRepair;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solution;
import org.fctsp.solver.Solver;
import org.fctsp.solver.StopReason;
import org.fctsp.solver.internal.exact.ExactSearch;
import org.fctsp.solver.memetic.MemeticSolver;
import org.fctsp.solver.paper.PaperSolver;
import org.jspecify.annotations.Nullable;

/** Runs the algorithm that the options name: the way in for the worker, the commands and the benchmarks. */
public final class Engine {
    /** For one thread's sequences and segment tree, and a share of the candidates. */
    private static final long RULE_BYTES_PER_STOP = 500;

    private Engine() {}

    /** How a search ended. Only a cancelled one can lack a tour. */
    public record Outcome(@Nullable Solution best, StopReason reason) {}

    /** The maximum heap that either algorithm's population takes. */
    public static long mostPopulationBytes(long stops) {
        return Math.min(64L << 20, stops * 80_000);
    }

    /** The maximum heap that time windows or precedence add to a search. */
    public static long maxRuleBytes(long stops, int threads) {
        return ExactSearch.maxRuleBytes(stops) + RULE_BYTES_PER_STOP * stops * threads;
    }

    /**
     * Searches from the initial tour, which is repaired if need be and may be empty.
     *
     * @throws RequestException if the algorithm refuses the problem, or no feasible tour is found
     */
    public static Outcome solve(
            Problem problem, Options options, int[] initialTour, Budget budget, Consumer<Solution> listener) {
        return solve(problem, options, initialTour, null, budget, listener);
    }

    /** Goes on from an earlier search of the same problem, which may have left a lower bound. */
    public static Outcome solve(
            Problem problem,
            Options options,
            int[] initialTour,
            @Nullable Double lowerBound,
            Budget budget,
            Consumer<Solution> listener) {
        Solver solver = switch (options.algorithm()) {
            case DEFAULT -> new MemeticSolver();
            case PAPER -> PaperSolver.accepting(problem);
        };
        DeadEnds.requireNone(problem, budget);
        Incumbent incumbent = new Incumbent(problem, budget, listener);
        if (lowerBound != null) {
            incumbent.resumeBound(lowerBound);
        }
        int[] seedTour = initialTour.length == 0 ? null : TourRepair.repairServed(problem, initialTour);
        if (seedTour != null) {
            incumbent.offer(seedTour.clone());
        }
        try {
            if (!budget.isSpent()) {
                solver.search(problem, options, seedTour, budget, incumbent);
            }
        } catch (Budget.Spent cutShort) {
            // The budget holds the reason, and the incumbent whatever was found.
        }
        StopReason reason = Objects.requireNonNullElse(budget.reason(), StopReason.CONVERGED);
        if (incumbent.best() == null && reason != StopReason.CANCELLED) {
            incumbent.offer(TourRepair.repairServed(problem, new int[0]));
            if (incumbent.best() == null) {
                throw new RequestException(ErrorCode.NO_FEASIBLE_TOUR, "/matrix", whyNoTour(problem, reason));
            }
        }
        if (reason == StopReason.OPTIMAL) {
            incumbent.markOptimal();
        }
        return new Outcome(incumbent.best(), reason);
    }

    private static String whyNoTour(Problem problem, StopReason reason) {
        String tour = problem.rules().precedence() == null ? "tour" : "tour within the precedence rules";
        return reason == StopReason.OPTIMAL
                ? "Every " + tour + " uses a forbidden leg; allow more legs."
                : "No " + tour + " was found that avoids the forbidden legs; allow more legs, or more time.";
    }
}
