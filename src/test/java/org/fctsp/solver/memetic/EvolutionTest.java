package org.fctsp.solver.memetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Metric;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shape;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Options;
import org.fctsp.solver.SearchRun;
import org.fctsp.solver.Team;
import org.fctsp.solver.WorkBudget;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.proof.exact.ExactSearch;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Reduced;
import org.junit.jupiter.api.Test;

class EvolutionTest {
    @Property(seed = "7", tries = 60)
    void reachesTheExactOptimumOfAnyShape(@ForAll long seed) {
        Reduced reduced = Reduced.of(Problems.any(seed, 16), seed);
        Network network = reduced.network();
        Assume.that(network.size() > 14);
        List<int[]> reported = new ArrayList<>();
        try (Team team = new Team(1 + Math.floorMod(seed, 2))) {
            SearchRun run = run(reduced, team, Options.DEFAULTS);
            Evolution evolution = new Evolution(
                    new CycleSearch(network, run, reported::add)
                            .descendFirst(null)
                            .iterate(),
                    run);
            while (!evolution.hasConverged()) {
                evolution.step();
            }
        }
        reported.forEach(reduced::assertKeepsTheRules);
        // The two round differently, by up to a unit a leg.
        assertThat(network.length(reported.get(reported.size() - 1)))
                .isCloseTo(
                        network.length(ExactSearch.cheapestCycle(network, reduced.reduction(), reduced.budget())),
                        within(16L));
    }

    @Test
    void improvesALongCycleARegionAtATime() {
        SplittableRandom random = new SplittableRandom(1);
        int size = 8200;
        Coordinates points = new Coordinates(
                Metric.EUC_2D,
                random.doubles(size, 0, 1e6).toArray(),
                random.doubles(size, 0, 1e6).toArray());
        Reduced reduced = Reduced.of(new Problem(Problems.alone(size), points, Shape.CYCLE), 1);

        try (Team team = new Team(1)) {
            SearchRun run = run(
                    reduced, team, new Options.Builder().maxGenerations(100L).build());
            CycleSearch search =
                    new CycleSearch(reduced.network(), run, reduced::assertKeepsTheRules).descendFirst(null);
            int[] before = search.best();
            new Evolution(search, run).step();
            assertThat(reduced.network().length(search.best()))
                    .isLessThan(reduced.network().length(before));
            // A population of whole cycles would have changed legs everywhere.
            assertThat(sharedLegs(before, search.best())).isGreaterThan(size * 8L / 10);
        }
    }

    private static SearchRun run(Reduced reduced, Team team, Options options) {
        Budget budget = Problems.budget(options);
        return new SearchRun(
                team,
                budget,
                new WorkBudget(budget, options),
                reduced.random(),
                reduced.reduction().noRouteLength(),
                () -> false);
    }

    private static long sharedLegs(int[] cycle, int[] other) {
        int[] position = new int[cycle.length];
        for (int at = 0; at < cycle.length; at++) {
            position[cycle[at]] = at;
        }
        return IntStream.range(1, other.length)
                .filter(at -> Math.abs(position[other[at]] - position[other[at - 1]]) == 1)
                .count();
    }
}
