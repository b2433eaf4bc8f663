package org.fctsp.solver.tour;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.LongSupplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fctsp.solver.Team;
import org.fctsp.solver.network.Cycle;
import org.fctsp.testing.Reduced;

class LocalSearchTest {
    @Property(seed = "10", tries = 150)
    void everyChainMoveKeepsTheRulesAndGainsWhatItPredicts(@ForAll long seed) {
        Reduced reduced = Reduced.any(seed);
        LocalSearch search = reduced.builder().search();
        search.load(reduced.randomCycle());
        for (int look = 0; look < 150 && !search.isLocalOptimum(); look++) {
            assertTrueGain(reduced, search.cycle(), () -> search.descend(1));
        }
    }

    @Property(seed = "11", tries = 150)
    void everyKickKeepsTheRulesAndGainsWhatItPredicts(@ForAll long seed) {
        Reduced reduced = Reduced.any(seed);
        LocalSearch search = reduced.builder().search();
        search.cycle().load(reduced.randomCycle());
        for (int kick = 0; kick < 60; kick++) {
            assertTrueGain(
                    reduced,
                    search.cycle(),
                    () -> search.kick(reduced.random().nextInt(reduced.network().size()), reduced.random()));
        }
    }

    @Property(seed = "12", tries = 150)
    void initialToursKeepTheRules(@ForAll long seed) {
        Reduced reduced = Reduced.any(seed);
        TourBuilder builder = reduced.builder();
        reduced.assertKeepsTheRules(builder.initialTour(reduced.random()));
        reduced.assertKeepsTheRules(builder.randomMember(reduced.random()));
    }

    @Property(seed = "13", tries = 100)
    void mergingSeveralThreadsKicksKeepsTheRulesAndNeverLoses(@ForAll long seed) {
        Reduced reduced = Reduced.any(seed);
        LocalSearch[] searches =
                Stream.generate(() -> reduced.builder().search()).limit(3).toArray(LocalSearch[]::new);
        Cycle cycle = searches[0].cycle();
        cycle.load(reduced.randomCycle());
        try (Team team = new Team(3)) {
            IteratedSearch iterated = new IteratedSearch(reduced.network(), searches, team, reduced.budget());
            for (int batch = 0; batch < 6; batch++) {
                long before = reduced.network().length(cycle.toArray());
                iterated.runBatch(reduced.random());
                reduced.assertKeepsTheRules(cycle.toArray());
                assertThat(reduced.network().length(cycle.toArray())).isLessThanOrEqualTo(before);
            }
        }
    }

    private static void assertTrueGain(Reduced reduced, Cycle cycle, LongSupplier move) {
        long before = reduced.network().length(cycle.toArray());
        long predicted = move.getAsLong();
        assertThat(before - reduced.network().length(cycle.toArray()))
                .isEqualTo(predicted)
                .isNotNegative();
        reduced.assertKeepsTheRules(cycle.toArray());
    }
}
