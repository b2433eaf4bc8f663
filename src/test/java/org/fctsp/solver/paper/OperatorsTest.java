package org.fctsp.solver.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Metric;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shape;
import org.fctsp.solver.network.Cycle;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Neighbours;
import org.fctsp.solver.network.Network;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Reduced;
import org.junit.jupiter.api.Test;

class OperatorsTest {
    private static Reduced reduced(long seed) {
        return Reduced.of(Problems.plain(seed, 10 + Math.floorMod(seed, 60)), seed);
    }

    @Property(seed = "15", tries = 150)
    void crossoverAndMutationKeepClustersWholeAndInTheFirstParentsOrder(@ForAll long seed) {
        Reduced reduced = reduced(seed);
        Groups groups = reduced.network().groups();
        int[] first = Chromosome.random(reduced.network(), reduced.random()).genes();
        int[] child = new SequentialCrossover(reduced.network())
                .cross(
                        first,
                        Chromosome.random(reduced.network(), reduced.random()).genes());
        assertThat(child[0]).isEqualTo(first[0]);
        reduced.assertKeepsTheRules(child);

        int[] mutant = child.clone();
        Breeder.mutate(mutant, groups, reduced.random());
        reduced.assertKeepsTheRules(mutant);
        assertThat(IntStream.of(mutant).map(groups::of).toArray())
                .isEqualTo(IntStream.of(first).map(groups::of).toArray());
        assertThat(IntStream.range(0, child.length)
                        .filter(i -> child[i] != mutant[i])
                        .count())
                .isEqualTo(2
                        * IntStream.range(0, groups.count())
                                .filter(group -> groups.size(group) > 1)
                                .count());
    }

    @Test
    void crossoverTakesTheNearerOfTheParentsNextStops() {
        Stops stops = new Stops(List.of("0", "1", "2", "3", "4"), Collections.nCopies(5, "line"));
        Reduced line = Reduced.of(
                new Problem(
                        stops,
                        new Coordinates(Metric.EUCLIDEAN, new double[] {0, 1, 3, 7, 15}, new double[5]),
                        Shape.CYCLE),
                1);
        int[] child = new SequentialCrossover(line.network())
                .cross(
                        line.reduction().toCycle(new int[] {0, 3, 1, 2, 4}),
                        line.reduction().toCycle(new int[] {2, 3, 0, 1, 4}));
        assertThat(child).isEqualTo(line.reduction().toCycle(new int[] {0, 1, 2, 3, 4}));
    }

    @Property(seed = "16", tries = 150)
    void twoOptKeepsClustersWholeAndKnowsItsGainUnderPenalties(@ForAll long seed, @ForAll boolean boundaryMoves) {
        Reduced reduced = reduced(seed);
        Network network = reduced.network();
        Cycle cycle = new Cycle(network.size());
        cycle.load(reduced.randomCycle());
        Penalties penalties = new Penalties(network);
        penalties.setLambda(network.length(cycle.toArray()) / network.size());
        TwoOpt twoOpt = new TwoOpt(
                network,
                Neighbours.leaving(network, new Neighbours.Quota(8, 8, 8), reduced.budget()),
                cycle,
                penalties,
                boundaryMoves,
                reduced.budget());
        for (int node = 0; node < network.size(); node++) {
            long before = network.length(cycle.toArray());
            penalties.raise(node, cycle.next(node));
            twoOpt.activate(node);
            assertThat(twoOpt.descend()).isEqualTo(before - network.length(cycle.toArray()));
            reduced.assertKeepsTheRules(cycle.toArray());
        }
    }

    @Test
    void theFittestOfParentsAndOffspringSurvive() {
        Reduced reduced = reduced(40);
        Chromosome[] all = Stream.generate(() -> Chromosome.random(reduced.network(), reduced.random()))
                .limit(8)
                .toArray(Chromosome[]::new);
        assertThat(Stream.of(Breeder.survivors(Arrays.copyOf(all, 4), Arrays.copyOfRange(all, 4, 8)))
                        .map(Chromosome::length))
                .containsExactlyElementsOf(
                        Stream.of(all).map(Chromosome::length).sorted().limit(4).toList());
    }
}
