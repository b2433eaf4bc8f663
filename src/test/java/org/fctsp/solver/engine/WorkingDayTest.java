package org.fctsp.solver.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Loads;
import org.fctsp.problem.model.OptionalStops;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Rules;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.model.Shift;
import org.fctsp.problem.model.Vehicle;
import org.fctsp.problem.plan.Plan;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.problem.plan.TourRepair;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solution;
import org.fctsp.solver.StopReason;
import org.fctsp.solver.network.Shuffle;
import org.fctsp.testing.Days;
import org.fctsp.testing.Optimality;
import org.fctsp.testing.Outcome;
import org.fctsp.testing.Problems;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("long") // Only its properties.
class WorkingDayTest {

    @Property(seed = "51", tries = 3000)
    void aTinyDayOfAnyShapeGetsWhatBruteForceDoes(@ForAll long seed) {
        int size = 1 + Math.floorMod(seed, 6);
        Problem problem = Days.any(
                Math.floorMod(seed, 5) == 0 && size > 1 ? Problems.awkward(seed, size) : Problems.any(seed, size),
                seed);
        Optimality.assertProven(problem, Days.bestByTrying(problem));
    }

    @Property(seed = "52", tries = 500)
    void theBreaksGoWhereTheyAreLeastLate(@ForAll long seed) {
        Problem problem = Days.any(Problems.town(seed, 2 + Math.floorMod(seed, 25), 4), seed);
        int[] tour = TourRepair.repair(problem, Shuffle.permutation(problem.size(), new SplittableRandom(seed)));
        assertThat(TourCheck.lateness(problem, tour)).isCloseTo(Days.lateness(problem, tour), within(2e-6));
    }

    @Property(seed = "53", tries = 40)
    void fourteenStopsAreProven(@ForAll long seed) {
        Problem problem = Days.any(Problems.town(seed, 14, 1 + Math.floorMod(seed, 14)), seed);
        assertThat(Problems.solve(problem, new Options.Builder()).reason()).isEqualTo(StopReason.OPTIMAL);
    }

    /** The incumbent throws on a plan that breaks a rule, and the assertion mode on a move that is mispriced. */
    @Property(seed = "54", tries = 200)
    void everyShapeOnlyEverImprovesAndResumesNoWorse(@ForAll long seed) {
        int size = 10 + Math.floorMod(seed, 40);
        Problem problem =
                Days.any(Math.floorMod(seed, 7) == 0 ? Problems.awkward(seed, size) : Problems.any(seed, size), seed);
        Options options = new Options.Builder()
                .maxGenerations(12L)
                .threads(1 + Math.floorMod(seed, 2))
                .build();
        int[] initial = Arrays.copyOf(Shuffle.permutation(size, new SplittableRandom(seed)), Math.floorMod(seed, 9));
        List<Solution> heard = new ArrayList<>();
        try {
            Engine.solve(
                    problem,
                    options,
                    initial.length == 0 ? null : Plan.of(initial),
                    null,
                    Problems.budget(options),
                    heard::add);
        } catch (RequestException none) {
            assertThat(problem.forbidsLegs()).isTrue();
            return;
        }
        assertThat(heard.stream().map(Solution::score).toList()).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(heard).allSatisfy(better -> {
            assertThat(better.plan().faults(problem)).isEmpty();
            assertThat(better.lowerBound() == null || better.lowerBound() <= better.cost())
                    .isTrue();
        });

        Solution last = heard.get(heard.size() - 1);
        List<Solution> resumed = new ArrayList<>();
        Options once = options.toBuilder().maxGenerations(1L).build();
        Engine.solve(problem, once, last.plan(), null, Problems.budget(once), resumed::add);
        assertThat(resumed.get(0).score()).isLessThanOrEqualTo(last.score());
    }

    /** With no start, the search's first node lies anywhere in its cluster. */
    @Property(seed = "55", tries = 60)
    void aRoundTripWithNoStartKeepsTheClusterOrderWhileItChoosesStops(@ForAll long seed) {
        Problem plain = Problems.plain(seed, 24);
        int[] all = IntStream.range(0, plain.size()).toArray();
        Stops stops = new Stops(
                plain.stops().ids(all),
                IntStream.of(all).mapToObj(stop -> "c" + stop % 3).toList());
        Shape shape = Shape.of(stops, null, null, true, List.of("c0", "c2", "c1"));
        Loads loads = new Loads(stops, Collections.nCopies(all.length, List.of(1.0)), List.of(), 1);
        Problem problem = new Problem(
                stops,
                plain.costs(),
                null,
                new Rules(
                        null,
                        null,
                        loads,
                        new OptionalStops(
                                stops,
                                shape,
                                new SplittableRandom(seed)
                                        .ints(all.length, 1, 5)
                                        .toArray())),
                new Vehicle(shape, Shift.from(0), List.of(16.0), 0));

        Solution best = Problems.solve(problem, new Options.Builder().maxGenerations(20L))
                .best();

        assertThat(best.plan().faults(problem)).isEmpty();
        assertThat(best.tour()).hasSize(16);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
    ,'optional':true |                                                     | optional stops
    ,'service':0     | ,'speed':1,'finishBy':9                             | finishBy
    ,'service':0     | ,'speed':1,'breaks':[{'duration':1,'latest':5}]     | breaks
    """)
    void thePapersAlgorithmRefusesADayByName(String stop, String top, String name) {
        String request = "{'schemaVersion':3,'start':'0','stops':[{'x':0,'y':0},{'x':1,'y':0" + stop + "}]"
                + Objects.toString(top, "") + "}";

        assertThat(Outcome.ofCli(request.replace('\'', '"'), "solve", "-", "--json", "--algorithm", "paper")
                        .last()
                        .error()
                        .message())
                .contains(name);
    }
}
