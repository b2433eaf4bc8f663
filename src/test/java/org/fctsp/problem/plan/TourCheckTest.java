package org.fctsp.problem.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Metric;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shape;
import org.fctsp.testing.Problems;
import org.junit.jupiter.api.Test;

class TourCheckTest {
    private static final Stops STOPS = new Stops(List.of("a", "b", "c", "d"), List.of("L", "R", "L", "R"));
    private static final Coordinates CORNERS =
            new Coordinates(Metric.EUCLIDEAN, new double[] {0, 4, 0, 4}, new double[] {0, 0, 3, 3});

    private static Problem shaped(String start, String end, String... order) {
        return new Problem(STOPS, CORNERS, Shape.of(STOPS, start, end, null, List.of(order)));
    }

    @Test
    void countsTheLegBackOnlyOnARoundTrip() {
        int[] tour = {0, 2, 3, 1};
        assertThat(TourCheck.cost(shaped(null, null), tour)).isEqualTo(14);
        assertThat(TourCheck.cost(shaped("a", "b"), tour)).isEqualTo(10);
        assertThat(TourCheck.faults(shaped("a", "b", "L", "R"), tour)).isEmpty();
    }

    @Test
    void namesEachBrokenRule() {
        assertThat(TourCheck.faults(shaped(null, null), new int[] {0, 1, 3, 2}))
                .containsExactly("The cluster 'L' is split into 2 runs.");
        assertThat(TourCheck.faults(shaped(null, null), new int[] {0, 2, 1, 1}))
                .containsExactly("The stop 'b' is visited 2 times.", "The stop 'd' is missing.");
        assertThat(TourCheck.faults(shaped("c", "d"), new int[] {0, 2, 3, 1}))
                .containsExactly("The tour does not begin at 'c'.", "The tour does not finish at 'd'.");
        assertThat(TourCheck.faults(shaped(null, null, "R", "L"), new int[] {0, 2, 3, 1}))
                .containsExactly("The clusters are not visited in the order asked for.");
    }

    @Test
    void aForbiddenLegIsForbiddenOneWayOnly() {
        double[][] rows = {{0, 1, Costs.FORBIDDEN, 1}, {1, 0, 1, 1}, {1, 1, 0, 1}, {1, 1, 1, 0}};
        Problem problem = new Problem(STOPS, new CostMatrix(rows), Shape.CYCLE);
        assertThat(TourCheck.faults(problem, new int[] {0, 2, 3, 1}))
                .containsExactly("The leg from 'a' to 'c' is forbidden.");
        assertThat(TourCheck.faults(problem, new int[] {2, 0, 3, 1})).isEmpty();
    }

    @Property(seed = "1", tries = 300)
    void repairMakesAnyListFeasibleAndLeavesAFeasibleTourAlone(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Problem problem = Problems.any(seed, 1 + random.nextInt(30));
        int[] tour = TourRepair.repair(
                problem, random.ints(random.nextInt(40), 0, problem.size()).toArray());
        assertThat(TourCheck.faults(problem, tour)).allMatch(fault -> fault.endsWith("is forbidden."));
        assertThat(TourRepair.repair(problem, tour)).isEqualTo(tour);
    }
}
