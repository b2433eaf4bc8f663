package org.fctsp.solver.fleet;

import java.util.Objects;
import org.fctsp.problem.model.Fleet;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.Plan;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.Options;
import org.fctsp.solver.network.Team;
import org.fctsp.solver.proof.exact.FleetProof;
import org.jspecify.annotations.Nullable;

/** The default algorithm for several vehicles: a proof if the problem is tiny, and else the {@link FleetPhases}. */
public final class FleetSolver {
    /** For a search that has been stopped before it had a plan: two rounds at most, and it ends with the first plan. */
    private static final Options LAST_RESORT =
            new Options.Builder().maxGenerations(20L).build();

    /** Its cluster's paths, its neighbours, and its share of a population. */
    private static final long BYTES_PER_STOP = 3000;

    private static final long BYTES_PER_STOP_AND_THREAD = 600;
    private static final long BYTES_PER_VEHICLE_AND_THREAD = 2500;

    /** Each thread has caches, and polishes a route with tables of its own. Both reach their caps early. */
    private static final long CACHE_BYTES_PER_STOP = 60_000;

    private static final long MAX_CACHE_BYTES = 32 << 20;

    private FleetSolver() {}

    public static long maxBytes(long stops, long vehicles, int threads) {
        return stops * BYTES_PER_STOP
                + threads
                        * (stops * BYTES_PER_STOP_AND_THREAD
                                + vehicles * BYTES_PER_VEHICLE_AND_THREAD
                                + Math.min(MAX_CACHE_BYTES, stops * CACHE_BYTES_PER_STOP));
    }

    /** The initial plan is repaired if need be. */
    public static void search(
            Problem problem, Fleet fleet, Options options, @Nullable Plan initial, Budget budget, Incumbent incumbent) {
        boolean isInstant = FleetProof.isInstant(problem);
        Runnable proof = () -> new FleetProof(problem, fleet, budget).prove(incumbent);
        if (isInstant) {
            proof.run();
        }
        if (!budget.isSpent()) {
            try (Team team = new Team(Objects.requireNonNullElse(options.threads(), 1))) {
                new FleetPhases(problem, fleet, options, team, budget, incumbent)
                        .run(initial, !isInstant && FleetProof.isWorthTrying(problem) ? proof : () -> {});
            }
        }
    }

    /** Offers the first plan that it finds, whatever the time. A fleet has no plan that is sure to be feasible without a search. */
    public static void offerAny(Problem problem, Fleet fleet, @Nullable Plan initial, Incumbent incumbent) {
        Budget budget = new Budget(LAST_RESORT, System::nanoTime, () -> incumbent.best() != null, 0);
        try {
            search(problem, fleet, LAST_RESORT, initial, budget, incumbent);
        } catch (Budget.Spent found) {
            // The incumbent holds it.
        }
    }
}
