package org.fctsp.solver.tour.eax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Metric;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shape;
import org.fctsp.solver.Team;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.tour.Landscape;
import org.fctsp.solver.tour.TourBuilder;
import org.fctsp.testing.Reduced;
import org.junit.jupiter.api.Test;

class PopulationTest {
    @Property(seed = "14", tries = 120)
    void everyChildKeepsTheRulesAndHasTheLengthThatItsChangedLegsPredict(@ForAll long seed) {
        Reduced reduced = Reduced.any(seed);
        Network network = reduced.network();
        Individual[] members = Stream.generate(reduced::randomCycle)
                .limit(6)
                .map(cycle -> new Individual(cycle, network.length(cycle)))
                .toArray(Individual[]::new);
        try (Team team = new Team(2)) {
            Population population =
                    new Population(Landscape.of(network, reduced.budget()), members, team, reduced.budget());
            for (int generation = 0; generation < 25; generation++) {
                population.breed(reduced.random());
                for (Individual member : members) {
                    reduced.assertKeepsTheRules(member.cycle());
                    assertThat(member.length()).isEqualTo(network.length(member.cycle()));
                }
            }
        }
    }

    @Test
    void breedingBeatsTheBestInitialMember() {
        Reduced reduced = Reduced.of(
                new Problem(
                        new Stops(
                                IntStream.range(0, 900)
                                        .mapToObj(Integer::toString)
                                        .toList(),
                                Collections.nCopies(900, "")),
                        new Coordinates(
                                Metric.EUCLIDEAN,
                                new SplittableRandom(1).doubles(900).toArray(),
                                new SplittableRandom(2).doubles(900).toArray()),
                        Shape.CYCLE),
                1);
        TourBuilder builder = reduced.builder();
        Individual[] members = Stream.generate(() -> builder.randomMember(reduced.random()))
                .limit(15)
                .map(cycle -> new Individual(cycle, reduced.network().length(cycle)))
                .toArray(Individual[]::new);
        try (Team team = new Team(1)) {
            Population population =
                    new Population(Landscape.of(reduced.network(), reduced.budget()), members, team, reduced.budget());
            long before = population.best().length();
            while (!population.hasConverged()) {
                population.breed(reduced.random());
            }
            assertThat(population.best().length())
                    .isLessThan(before - before / 200)
                    .isEqualTo(reduced.network().length(population.best().cycle()));
        }
    }
}
