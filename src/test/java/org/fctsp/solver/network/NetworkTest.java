package org.fctsp.solver.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Metric;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.solver.Team;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Reduced;
import org.junit.jupiter.api.Test;

class NetworkTest {
    @Property(seed = "8", tries = 200)
    void everyFeasibleTourPaysTheSamePenaltyAndComesBackAtItsCost(@ForAll long seed) {
        Reduced reduced = Reduced.any(seed);
        Network network = reduced.network();
        int[] one = reduced.randomCycle();
        int[] other = reduced.randomCycle();
        assertThat(network.cost(one) - network.length(one)).isEqualTo(network.cost(other) - network.length(other));

        int shift = reduced.random().nextInt(one.length);
        int[] turned = IntStream.range(0, one.length)
                .map(i -> one[Math.floorMod(network.isDirected() ? shift + i : shift - i, one.length)])
                .toArray();
        reduced.assertKeepsTheRules(turned);
        double cost = TourCheck.cost(reduced.problem(), reduced.reduction().toTour(one, network.groups()));
        assertThat(TourCheck.cost(reduced.problem(), reduced.reduction().toTour(turned, network.groups())))
                .isCloseTo(cost, within(1e-3));
    }

    @Property(seed = "9", tries = 60)
    void candidatesHoldTheNearestNodeInsideTheGroupAndOutsideIt(@ForAll long seed) {
        Problem problem = Problems.plain(seed, 300);
        Assume.that(((Coordinates) problem.costs()).metric() != Metric.MANHATTAN);
        Reduced reduced = Reduced.of(problem, seed);
        Network network = reduced.network();
        Neighbours neighbours = Neighbours.leaving(network, new Neighbours.Quota(3, 3, 2), reduced.budget());
        for (int node = 0; node < network.size(); node++) {
            int from = node;
            for (boolean inside : new boolean[] {true, false}) {
                IntPredicate wanted = to -> to != from
                        && (network.groups().of(to) == network.groups().of(from)) == inside;
                assertThat(IntStream.range(neighbours.first(from), neighbours.end(from))
                                .map(neighbours::node)
                                .filter(wanted)
                                .mapToLong(to -> network.length(from, to))
                                .min())
                        .isEqualTo(IntStream.range(0, network.size())
                                .filter(wanted)
                                .mapToLong(to -> network.length(from, to))
                                .min());
            }
        }
    }

    @Test
    void aHelpersFailureReachesTheCaller() {
        try (Team team = new Team(3)) {
            assertThatThrownBy(() -> team.run(50, (member, index) -> Objects.checkIndex(index, 49)))
                    .isInstanceOf(IndexOutOfBoundsException.class);
        }
    }

    @Property(seed = "9", tries = 60)
    void reducedCostsChangeEveryCycleByTheSameAmount(@ForAll long seed) {
        Reduced reduced = Reduced.of(Problems.town(seed, 40, 1 + Math.floorMod(seed, 50)), seed);
        Network network = reduced.network();
        Network shifted = network.reduced(
                reduced.random().longs(network.size(), -1000, 1000).toArray(), reduced.budget());
        int[] one = reduced.randomCycle();
        int[] other = reduced.randomCycle();
        assertThat(shifted.cost(one) - shifted.cost(other)).isEqualTo(network.cost(one) - network.cost(other));
        assertThat(shifted.length(one)).isLessThan(network.length(one));
    }

    @Property(seed = "9", tries = 20)
    void inReducedCostsGroupsAreAsFarApartAsTheirShortestLeg(@ForAll long seed) {
        Reduced town = Reduced.of(Problems.town(seed, 60, 8), seed);
        Network reduced = town.network()
                .reduced(town.random().longs(town.network().size(), 0, 1000).toArray(), town.budget());
        Network coarse = reduced.coarse(town.budget());
        Groups groups = reduced.groups();
        for (int from = 0; from < groups.count(); from++) {
            for (int to = 0; to < groups.count(); to++) {
                long shortest = Long.MAX_VALUE;
                for (int exit = groups.first(from); exit < groups.end(from); exit++) {
                    for (int entry = groups.first(to); entry < groups.end(to); entry++) {
                        shortest = Math.min(shortest, reduced.length(exit, entry));
                    }
                }
                assertThat(coarse.length(from, to)).isEqualTo(shortest);
            }
        }
    }
}
