package org.fctsp.solver.memetic;

import java.util.Objects;
import org.fctsp.problem.model.Problem;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solver;
import org.fctsp.solver.Team;
import org.fctsp.solver.network.Reduction;
import org.jspecify.annotations.Nullable;

/** A first tour at once, and then the {@link Phases}, again whenever they allow a finer scale. */
public enum MemeticSearch implements Solver {
    WITH_PROOF,
    /** With no branch and cut, for a part of a larger search. */
    WITHOUT_PROOF;

    @Override
    public void search(
            Problem problem, Options options, int @Nullable [] seedTour, Budget budget, Incumbent incumbent) {
        Reduction reduction = new Reduction(problem, budget);
        incumbent.offer(InitialTours.cutShort(problem, reduction.firstTour()));
        try (Team team = new Team(Objects.requireNonNullElse(options.threads(), 1))) {
            int[] initialTour = seedTour;
            while (new Phases(problem, options, reduction, team, budget, incumbent, this == WITH_PROOF).run(initialTour)
                    == Phases.End.TOO_COARSE) {
                initialTour = Objects.requireNonNull(incumbent.best()).tour();
            }
        }
    }
}
