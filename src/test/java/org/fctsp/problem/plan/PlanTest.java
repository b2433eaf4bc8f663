package org.fctsp.problem.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Metric;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Rules;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.model.Timing;
import org.junit.jupiter.api.Test;

class PlanTest {
    private final Stops stops = new Stops(List.of("a", "b", "c"), List.of("", "", ""));
    private final Problem line = new Problem(
                    stops,
                    new Coordinates(Metric.EUCLIDEAN, new double[] {0, 1, 5}, new double[3]),
                    Shape.of(stops, "a", null, false, List.of()))
            .with(new Rules(
                    new Timing(
                            stops,
                            List.of(Timing.StopTimes.NONE, Timing.StopTimes.NONE, new Timing.StopTimes(0, 0, 3)),
                            0,
                            1,
                            null),
                    null,
                    null,
                    null));

    @Test
    void latenessRanksFirstThenPriorityLeftOutThenCost() {
        List<Score> bestFirst =
                List.of(new Score(0, 0, 8), new Score(0, 0, 9), new Score(0, 1, 2), new Score(0.5, 0, 1), Score.WORST);

        for (int i = 0; i < bestFirst.size(); i++) {
            for (int j = 0; j < bestFirst.size(); j++) {
                assertThat(bestFirst.get(i).isBetterThan(bestFirst.get(j))).isEqualTo(i < j);
            }
        }
        assertThat(bestFirst).filteredOn(Score::servesAllOnTime).isEqualTo(bestFirst.subList(0, 2));
        assertThat(new Score(-0.0, 0, -0.0)).isEqualTo(new Score(0, 0, 0));
    }

    @Test
    void aTourIsAPlanOfOneRoute() {
        Plan plan = Plan.of(new int[] {0, 1, 2});

        assertThat(plan.score(line)).isEqualTo(new Score(2, 0, 5));
        assertThat(plan.faults(line)).isEmpty();
    }

    @Test
    void aStopThatIsLeftOutCountsAndIsAFault() {
        Plan plan = new Plan(List.of(new int[] {0, 1}), new int[] {2});

        assertThat(plan.score(line)).isEqualTo(new Score(0, 1, 1));
        assertThat(plan.faults(line)).contains("The stop 'c' may not be left out.");
    }

    @Test
    void aSecondRouteIsAFault() {
        Plan plan = new Plan(List.of(new int[] {0, 1, 2}, new int[] {0, 1}), new int[0]);

        assertThat(plan.faults(line)).containsExactly("The plan has 2 routes, and there is one vehicle.");
    }
}
