package org.fctsp.solver.memetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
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
import org.fctsp.problem.Problem;
import org.fctsp.problem.Shape;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Options;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Team;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Reduced;
import org.junit.jupiter.api.Test;

class MemeticSearchTest {
    @Property(seed = "7", tries = 60)
    void reachesTheExactOptimumOfAnyShape(@ForAll long seed) {
        Reduced reduced = Reduced.of(Problems.any(seed, 16), seed);
        Network network = reduced.network();
        Assume.that(network.size() > ExactSearch.MAX_NODES);
        List<int[]> reported = new ArrayList<>();
        try (Team team = new Team(1 + Math.floorMod(seed, 2))) {
            MemeticSearch search = new MemeticSearch(
                    network,
                    reduced.reduction().noRouteLength(),
                    team,
                    reduced.budget(),
                    reduced.random(),
                    reported::add);
            search.descendFirst(null);
            search.iterate();
            search.finish(nanos -> {});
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
        Budget budget =
                Problems.budget(new Options.Builder().maxGenerations(100L).build());
        try (Team team = new Team(1)) {
            MemeticSearch search = new MemeticSearch(
                    reduced.network(),
                    reduced.reduction().noRouteLength(),
                    team,
                    budget,
                    random,
                    reduced::assertKeepsTheRules);
            search.descendFirst(null);
            int[] before = search.best();
            assertThatThrownBy(() -> search.finish(nanos -> {})).isInstanceOf(Budget.Spent.class);
            assertThat(reduced.network().length(search.best()))
                    .isLessThan(reduced.network().length(before));
            // A population of whole cycles would have changed legs everywhere.
            assertThat(sharedLegs(before, search.best())).isGreaterThan(size * 8L / 10);
        }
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
