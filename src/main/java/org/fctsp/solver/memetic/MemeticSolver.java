package org.fctsp.solver.memetic;

import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.fctsp.problem.Problem;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solver;
import org.fctsp.solver.StopReason;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Reduction;
import org.fctsp.solver.network.Team;
import org.jspecify.annotations.Nullable;

/** The default algorithm: a first tour at once, then an exact search if the problem is tiny, and else a campaign. */
public final class MemeticSolver implements Solver {
    @Override
    public void search(
            Problem problem, Options options, int @Nullable [] seedTour, Budget budget, Incumbent incumbent) {
        Reduction reduction = new Reduction(problem, budget);
        incumbent.offer(reduction.firstTour());
        Network network = reduction.network(budget);
        Consumer<int[]> report = cycle -> incumbent.offer(reduction.toTour(cycle, network.groups()));
        if (network.size() <= ExactSearch.MAX_NODES) {
            report.accept(ExactSearch.cheapestCycle(network, reduction));
            budget.stop(reduction.isLossless() ? StopReason.OPTIMAL : StopReason.CONVERGED);
            return;
        }
        try (Team team = new Team(Objects.requireNonNullElse(options.threads(), 1))) {
            new Campaign(network, team, budget, new SplittableRandom(options.seed()), report)
                    .run(seedTour == null ? null : reduction.toCycle(seedTour));
        }
    }
}
