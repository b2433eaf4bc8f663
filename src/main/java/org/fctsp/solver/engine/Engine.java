package org.fctsp.solver.engine;

import java.util.Objects;
import java.util.function.Consumer;
import org.fctsp.problem.NamedCosts;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.Plan;
import org.fctsp.problem.plan.TourRepair;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solution;
import org.fctsp.solver.Solver;
import org.fctsp.solver.StopReason;
import org.fctsp.solver.memetic.MemeticSearch;
import org.fctsp.solver.paper.PaperSolver;
import org.fctsp.solver.proof.exact.ExactSearch;
import org.jspecify.annotations.Nullable;

/** Runs the algorithm that the options name: the way in for the worker, the commands and the benchmarks. */
public final class Engine {
    /** For one thread's sequences and segment tree, and a share of the candidates. */
    private static final long RULE_BYTES_PER_STOP = 500;

    private Engine() {}

    /** How a search ended. Only a cancelled one can lack a tour. */
    public record Outcome(@Nullable Solution best, StopReason reason) {}

    /** The maximum heap that either algorithm's population takes. */
    public static long maxPopulationBytes(long stops) {
        return Math.min(64L << 20, stops * 80_000);
    }

    /** The maximum heap that time windows or precedence add to a search. */
    public static long maxRuleBytes(long stops, int threads) {
        return ExactSearch.maxRuleBytes(stops) + RULE_BYTES_PER_STOP * stops * threads;
    }

    /**
     * Searches from the initial plan, if there is one, which is repaired if need be.
     *
     * @param lowerBound what an earlier search of the same problem proved
     * @throws RequestException if the algorithm refuses the problem, or no feasible plan is found
     */
    public static Outcome solve(
            Problem problem,
            Options options,
            @Nullable Plan initial,
            @Nullable Double lowerBound,
            Budget budget,
            Consumer<Solution> listener) {
        if (problem.costs() instanceof NamedCosts named) {
            throw RequestException.invalid(
                    "/costs",
                    "The costs of " + RequestException.quote(named.source())
                            + " have not been fetched; solve it through Fctsp.");
        }
        Solver solver = switch (options.algorithm()) {
            case DEFAULT -> MemeticSearch.WITH_PROOF;
            case PAPER -> PaperSolver.accepting(problem);
        };
        Incumbent incumbent = new Incumbent(problem, budget, listener);
        if (lowerBound != null) {
            incumbent.resumeBound(lowerBound);
        }
        try {
            new Dispatch(solver, options, budget).search(problem, initial, incumbent);
        } catch (Budget.Spent cutShort) {
            // The budget holds the reason, and the incumbent whatever was found.
        }
        StopReason reason = Objects.requireNonNullElse(budget.reason(), StopReason.CONVERGED);
        if (incumbent.best() == null && reason != StopReason.CANCELLED) {
            if (!problem.hasFleet()) {
                incumbent.offer(TourRepair.repairServed(problem, new int[0]));
            }
            if (incumbent.best() == null) {
                throw NoPlan.of(problem, incumbent.closest(), reason == StopReason.OPTIMAL);
            }
        }
        if (reason == StopReason.OPTIMAL) {
            incumbent.markOptimal();
        }
        return new Outcome(incumbent.best(), reason);
    }
}
