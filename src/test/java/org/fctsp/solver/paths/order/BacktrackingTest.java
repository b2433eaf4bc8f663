package org.fctsp.solver.paths.order;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.fctsp.problem.Costs;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.solver.Team;
import org.fctsp.solver.network.Groups;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Reduced;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BacktrackingTest {
    @Property(seed = "1", tries = 300)
    void findsACycleOfAllowedLegsJustWhenThereIsOne(@ForAll long seed) {
        // Groups this small have exact paths.
        Problem shaped = Problems.any(seed, 8);
        SplittableRandom random = new SplittableRandom(seed);
        Problem problem =
                Problems.repriced(shaped, (from, to) -> random.nextBoolean() ? Costs.FORBIDDEN : 1 + random.nextInt(9));
        Reduced reduced = Reduced.of(problem, seed);
        Groups groups = reduced.network().groups();
        Assume.that(
                groups.count() >= 3 && IntStream.range(0, groups.count()).allMatch(group -> groups.size(group) <= 3));
        int[] cycle = backtrack(reduced);
        boolean exists = Problems.cheapestByTrying(problem) < Costs.FORBIDDEN;
        assertThat(cycle != null).isEqualTo(exists);
        if (exists) {
            assertThat(TourCheck.faults(problem, reduced.reduction().toTour(cycle, groups)))
                    .isEmpty();
        }
        Statistics.label("exists")
                .collect(exists)
                .coverage(share -> share.check(true).percentage(percent -> percent > 10 && percent < 90));
    }

    @ParameterizedTest
    @ValueSource(doubles = {Costs.FORBIDDEN, 999_999})
    void findsTheHiddenTourOfASparseTown(double noRouteCost) {
        Problem problem = Problems.sparse(1, 300, 8, 0.004, noRouteCost);
        Reduced reduced = Reduced.of(problem, 1);
        int[] tour =
                reduced.reduction().toTour(backtrack(reduced), reduced.network().groups());
        assertThat(TourCheck.faults(problem, tour)).isEmpty();
        assertThat(TourCheck.cost(problem, tour)).isLessThan(noRouteCost);
    }

    @Test
    void leavesAFullMatrixAlone() {
        assertThat(backtrack(Reduced.of(Problems.town(1, 60, 8), 1))).isNull();
    }

    private static int @Nullable [] backtrack(Reduced reduced) {
        try (Team team = new Team(1)) {
            return new Reordering(reduced.network(), reduced.reduction().noRouteLength(), team, reduced.budget())
                    .backtrack(reduced.random());
        }
    }
}
