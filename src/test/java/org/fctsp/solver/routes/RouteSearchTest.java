package org.fctsp.solver.routes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.Score;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solution;
import org.fctsp.solver.memetic.MemeticSearch;
import org.fctsp.solver.proof.exact.FleetProof;
import org.fctsp.testing.Fleets;
import org.fctsp.testing.Problems;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The heuristic search alone, held against the proof that it would otherwise hand over to. */
class RouteSearchTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void findsTheBestPlanOfNearlyEverySmallFleet(boolean withLimits) {
        int tried = 0;
        List<String> missed = new ArrayList<>();
        Options options = new Options.Builder().maxGenerations(30L).build();
        for (long seed = 0; seed < 60; seed++) {
            Problem problem = Fleets.any(Problems.any(seed, 8), 4, seed);
            Solution proven = proven(problem);
            if (proven == null) {
                continue;
            }
            problem = withLimits ? Fleets.withLimits(problem, proven.plan(), seed) : problem;
            Score best = proven(problem).score();
            Budget budget = Problems.budget(options);
            Incumbent found = new Incumbent(problem, budget, better -> {});
            FleetSearch.search(problem, options, null, MemeticSearch.WITHOUT_PROOF, () -> {}, budget, found);
            tried++;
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

    private static Solution proven(Problem problem) {
        Incumbent incumbent = new Incumbent(problem, Problems.budget(Options.DEFAULTS), better -> {});
        new FleetProof(problem, Problems.budget(Options.DEFAULTS)).prove(incumbent);
        return incumbent.best();
    }
}
