package org.fctsp.solver.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.Score;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.Options;
import org.fctsp.solver.network.Team;
import org.fctsp.solver.proof.exact.FleetProof;
import org.fctsp.testing.Fleets;
import org.fctsp.testing.Problems;
import org.junit.jupiter.api.Test;

class FleetPhasesTest {
    /** The heuristic search alone, held against the proof that it would otherwise hand over to. */
    @Test
    void theSearchFindsTheBestPlanOfNearlyEverySmallFleet() {
        int tried = 0;
        List<String> missed = new ArrayList<>();
        for (long seed = 0; seed < 60; seed++) {
            Problem problem = Fleets.any(Problems.any(seed, 9), 4, seed);
            Options options = new Options.Builder().maxGenerations(60L).build();
            Incumbent proven = new Incumbent(problem, Problems.budget(options), better -> {});
            new FleetProof(problem, problem.fleet(), Problems.budget(options)).prove(proven);
            if (proven.best() == null) {
                continue;
            }
            Budget budget = Problems.budget(options);
            Incumbent found = new Incumbent(problem, budget, better -> {});
            try (Team team = new Team(1)) {
                new FleetPhases(problem, problem.fleet(), options, team, budget, found).run(null, () -> {});
            }
            tried++;
            Score best = proven.score();
            assertThat(found.score())
                    .as("seed %d", seed)
                    .isGreaterThanOrEqualTo(
                            new Score(best.lateness(), best.priorityLeftOut(), best.cost() * (1 - 1e-12)));
            if (new Score(best.lateness(), best.priorityLeftOut(), best.cost() * (1 + 1e-9))
                    .isBetterThan(found.score())) {
                missed.add(seed + ": " + found.score() + " for " + best);
            }
        }

        assertThat(tried).isGreaterThan(40);
        assertThat(missed).hasSizeLessThanOrEqualTo(tried / 15);
    }
}
