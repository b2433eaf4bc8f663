package org.fctsp.solver.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fctsp.problem.model.Fleet;
import org.fctsp.problem.model.Problem;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Options;
import org.fctsp.solver.StopReason;
import org.fctsp.testing.Fleets;
import org.fctsp.testing.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a fleet that has no plan, or hardly one, is told. */
class NoPlanTest {
    /** No van has room for two of the first stops, and those are one more than the vans. */
    private static Problem unpackable(int size, int vans) {
        Problem town = Problems.town(1, size, 1);
        return Fleets.vans(
                new Problem(Problems.alone(size), town.costs(), town.shape()),
                vans,
                10_000,
                stop -> stop <= vans + 1 ? 5001 : 1);
    }

    @Test
    void aSmallOneIsProvenAndNamesTheVehicle() {
        assertThatThrownBy(() -> Problems.solve(unpackable(5, 2), new Options.Builder()))
                .hasMessageStartingWith(
                        "It is proven that no plan fits the loads into the vehicles; add a vehicle, raise a capacity, or")
                .hasMessageMatching(
                        ".* In the closest plan, 'v[01]' has 's\\d', .* The stops need 1000\\d, and the vehicle carries 10000\\.");
    }

    @Test
    void aLargeOneSaysThatItIsNotProven() {
        assertThatThrownBy(() -> Problems.solve(unpackable(200, 5), new Options.Builder().maxGenerations(3L)))
                .hasMessageStartingWith(
                        "No plan was found that fits the loads into the vehicles, though one may exist;")
                .hasMessageContaining("In the closest plan, 'v");
    }

    @Test
    void pinsThatOverloadTheirVehiclesAreNamed() {
        Problem free = Fleets.vans(Problems.town(1, 100, 5), 4, 40, stop -> 1);
        Map<Integer, List<String>> pins =
                IntStream.range(1, 42).boxed().collect(Collectors.toMap(stop -> stop, stop -> List.of("v2")));
        Problem pinned = new Problem(
                free.stops(),
                free.costs(),
                free.shape(),
                null,
                free.rules(),
                new Fleet(free.stops(), free.fleet().ids(), free.fleet().vehicles(), pins));
        assertThatThrownBy(() -> Problems.solve(pinned, new Options.Builder()))
                .hasMessageStartingWith(
                        "It is proven that no plan fits the loads into the vehicles: only 'v2' may serve '")
                .hasMessageContaining("of a capacity of 40");
    }

    /** The signal comes at so many looks at the budget: in the set-up, in the first plan, and in the search. */
    @ParameterizedTest
    @ValueSource(ints = {0, 5, 1000, 7000})
    void aCancelIsHeardBeforeThereIsAPlan(int looks) {
        AtomicInteger left = new AtomicInteger(looks);
        Budget budget = new Budget(Options.DEFAULTS, () -> 0, () -> left.getAndDecrement() <= 0, 0);
        Engine.Outcome outcome = Engine.solve(unpackable(1500, 5), Options.DEFAULTS, null, null, budget, better -> {});
        assertThat(outcome.reason()).isEqualTo(StopReason.CANCELLED);
        assertThat(outcome.best()).isNull();
        assertThat(left.get()).isGreaterThan(-20);
    }

    /** Each van's load is cut into four pieces, and there is a thousandth of spare room. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void withNoLimitATightFleetIsPacked(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] demands = new double[21];
        for (int van = 0; van < 5; van++) {
            int[] cuts = IntStream.concat(IntStream.of(0, 1000), random.ints(3, 1, 1000))
                    .sorted()
                    .toArray();
            for (int piece = 0; piece < 4; piece++) {
                demands[1 + 4 * van + piece] = cuts[piece + 1] - cuts[piece];
            }
        }
        Problem town = Problems.town(seed, demands.length, 1);
        Problem problem = Fleets.vans(
                new Problem(Problems.alone(demands.length), town.costs(), town.shape()),
                5,
                1001,
                stop -> demands[stop]);
        assertThat(Problems.solve(problem, new Options.Builder()).best().plan().faults(problem))
                .isEmpty();
    }
}
