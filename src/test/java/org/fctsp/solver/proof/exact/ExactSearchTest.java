package org.fctsp.solver.proof.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solution;
import org.fctsp.solver.StopReason;
import org.fctsp.solver.engine.Engine;
import org.fctsp.solver.network.Network;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Reduced;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactSearchTest {
    @Property(seed = "3", tries = 600, maxDiscardRatio = 20)
    void groupByGroupMatchesOneSearchOverAllNodes(@ForAll long seed) {
        Problem problem = Problems.any(seed, 15);
        Reduced reduced = Reduced.of(problem, seed);
        Network network = reduced.network();
        Assume.that(network.size() == 15 && ExactSearch.work(network) < Double.POSITIVE_INFINITY);
        HeldKarp heldKarp = new HeldKarp(network, reduced.reduction(), 14);
        HeldKarp.Path whole = heldKarp.bestTo(heldKarp.through(List.of(HeldKarp.Path.at(14)), 0, 14), 14);
        int[] cycle = ExactSearch.cheapestCycle(network, reduced.reduction(), reduced.budget());
        reduced.assertKeepsTheRules(cycle);
        double cost = TourCheck.cost(problem, reduced.reduction().toTour(cycle, network.groups()));
        if (cost == Costs.FORBIDDEN) {
            assertThat((int) whole.penalty()).as("forbidden legs").isPositive();
        } else {
            assertThat(cost).isCloseTo(whole.cost(), within(1e-12 * cost));
        }
    }

    @ParameterizedTest
    @CsvSource({"60, 3", "300, 5"})
    void smallClustersInAFixedOrderAreProven(int size, int stopsInZone) {
        Problem town = Problems.town(2, size, stopsInZone);
        Stops stops = new Stops(
                IntStream.range(0, size).mapToObj(town.stops()::id).toList(),
                IntStream.range(0, size)
                        .mapToObj(stop -> stop == 0
                                ? "depot"
                                : town.stops().label(town.stops().clusterOf(stop)))
                        .toList());
        Solution free = Problems.solve(new Problem(stops, town.costs(), town.shape()), new Options.Builder())
                .best();
        List<String> order = stops.runs(free.tour()).stream().map(stops::label).toList();
        Problem ordered = new Problem(stops, town.costs(), Shape.of(stops, "s0", null, null, order));
        Engine.Outcome outcome = Problems.solve(ordered, new Options.Builder());
        assertThat(outcome.reason()).isEqualTo(StopReason.OPTIMAL);
        assertThat(outcome.best().cost()).isLessThanOrEqualTo(free.cost());
    }
}
