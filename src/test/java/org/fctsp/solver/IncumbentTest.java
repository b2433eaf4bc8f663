package org.fctsp.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Metric;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Precedence;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Rules;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.model.Timing;
import org.fctsp.testing.Problems;
import org.junit.jupiter.api.Test;

class IncumbentTest {
    private static final int[] CHEAP = {0, 1, 2};
    private static final int[] DEAR = {0, 2, 1};

    private final Stops stops = new Stops(List.of("a", "b", "c"), List.of("", "B", "C"));
    private final Problem line = new Problem(
            stops,
            new Coordinates(Metric.EUCLIDEAN, new double[] {0, 1, 2}, new double[3]),
            Shape.of(stops, "a", null, false, List.of()));
    private final List<Double> costs = new ArrayList<>();

    private Problem lastDueAt(double latest) {
        return line.with(new Rules(
                new Timing(
                        stops,
                        List.of(
                                Timing.StopTimes.NONE,
                                new Timing.StopTimes(10, 0, 99),
                                new Timing.StopTimes(0, 0, latest)),
                        0,
                        1,
                        null),
                null,
                null,
                null));
    }

    @Test
    void lessLatenessBeatsLessCostAndOnlyAPunctualTourMeetsATarget() {
        Budget budget = Problems.budget(
                new Options.Builder().targetCost(5.0).targetGap(9.0).build());
        Incumbent incumbent = new Incumbent(lastDueAt(2), budget, better -> costs.add(better.cost()));
        incumbent.offerBound(2, 2);
        incumbent.offer(CHEAP.clone());
        assertThat(incumbent.best().lateness()).isEqualTo(10);
        assertThat(budget.reason()).isNull();
        incumbent.offer(DEAR.clone());
        incumbent.offer(CHEAP.clone());
        assertThat(costs).containsExactly(2.0, 3.0);
        assertThat(budget.reason()).isEqualTo(StopReason.TARGET_REACHED);
    }

    @Test
    void aTourThatBreaksPrecedenceIsPassedOver() {
        Problem problem = line.with(new Rules(
                null,
                new Precedence(stops, line.shape(), List.of(new Precedence.Rule(List.of("C"), null))),
                null,
                null));
        Incumbent incumbent = new Incumbent(
                problem, Problems.budget(new Options.Builder().build()), better -> costs.add(better.cost()));
        incumbent.offer(CHEAP.clone());
        incumbent.offer(DEAR.clone());
        assertThat(costs).containsExactly(3.0);
    }
}
