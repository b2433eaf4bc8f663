package org.fctsp.solver.memetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Team;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Reduced;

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
}
