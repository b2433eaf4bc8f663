package org.fctsp.solver.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Metric;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Precedence;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Rules;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.plan.Plan;
import org.fctsp.problem.plan.Score;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.problem.plan.TourRepair;
import org.fctsp.solver.Algorithm;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solution;
import org.fctsp.solver.StopReason;
import org.fctsp.solver.network.Shuffle;
import org.fctsp.testing.Optimality;
import org.fctsp.testing.Problems;
import org.fctsp.testing.RuleProblems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("long") // Only its properties.
class RulesTest {

    private static void assertSameScore(Score found, Score best) {
        assertThat(found.lateness()).isCloseTo(best.lateness(), within(2e-6 + 1e-14 * best.lateness()));
        assertThat(found.cost()).isCloseTo(best.cost(), within(1e-12 * best.cost()));
    }

    @Property(seed = "31", tries = 1500)
    void aTinyProblemOfAnyShapeGetsWhatBruteForceDoes(@ForAll long seed) {
        Problem problem = RuleProblems.withAnyRules(Problems.any(seed, 1 + Math.floorMod(seed, 7)), seed);
        Optimality.assertProven(problem, RuleProblems.bestByTrying(problem));
    }

    @Property(seed = "32", tries = 400)
    void awkwardCostsChangeNothing(@ForAll long seed) {
        Problem problem = RuleProblems.withAnyRules(Problems.awkward(seed, 2 + Math.floorMod(seed, 6)), seed);
        Score best = RuleProblems.bestByTrying(problem);
        Assume.that(!best.equals(Score.WORST));
        assertSameScore(Problems.solve(problem, new Options.Builder()).best().score(), best);
    }

    @Property(seed = "33", tries = 60)
    void fourteenStopsAreProven(@ForAll long seed) {
        Problem problem = RuleProblems.withAnyRules(Problems.town(seed, 14, 1 + Math.floorMod(seed, 14)), seed);
        assertThat(Problems.solve(problem, new Options.Builder()).reason()).isEqualTo(StopReason.OPTIMAL);
    }

    /** The incumbent throws on a tour that breaks a rule. */
    @Property(seed = "34", tries = 250)
    void everyShapeOnlyEverImproves(@ForAll long seed) {
        int size = 10 + Math.floorMod(seed, 50);
        Problem problem = RuleProblems.withAnyRules(
                seed % 3 == 0 ? Problems.awkward(seed, size) : Problems.any(seed, size), seed);
        Options options = new Options.Builder()
                .maxGenerations(12L)
                .threads(1 + Math.floorMod(seed, 2))
                .build();
        int[] initial = Shuffle.permutation(size, new SplittableRandom(seed));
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
        }
        assertThat(heard.stream().map(Solution::score).toList()).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(heard).allSatisfy(better -> {
            assertThat(better.score()).isEqualTo(Plan.of(better.tour()).score(problem));
            assertThat(TourCheck.faults(problem, better.tour())).isEmpty();
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8, 40})
    void slotsThatCanBeKeptAre(int stopsInZone) {
        Problem town = Problems.town(stopsInZone, 150, stopsInZone);
        SplittableRandom random = new SplittableRandom(1);
        Problem noisy =
                Problems.repriced(town, (from, to) -> town.costs().cost(from, to) * (1 + 3 * random.nextDouble()));
        int[] hidden = Problems.solve(noisy, new Options.Builder().maxGenerations(1L))
                .best()
                .tour();
        double cost = TourCheck.cost(town, hidden);
        Problem problem = RuleProblems.withSlots(town, hidden, 0.3, cost / 8, 1);
        assertThat(Problems.solve(problem, new Options.Builder().targetCost(cost))
                        .reason())
                .isIn(StopReason.TARGET_REACHED, StopReason.OPTIMAL);
    }

    @Test
    void rulesThatDoNotBindCostNothing() {
        Problem town = Problems.town(5, 120, 8);
        Solution free = Problems.solve(town, new Options.Builder()).best();
        Problem problem = RuleProblems.withSlots(town, free.tour(), 0.5, 10 * free.cost(), 1);
        assertThat(Problems.solve(problem, new Options.Builder()).best().cost()).isCloseTo(free.cost(), within(1e-6));
    }

    @Test
    void theSameRequestGetsTheSameTourOnTwoThreads() {
        Problem problem = RuleProblems.withAnyRules(Problems.town(6, 80, 6), 6);
        assertThat(problem.rulesAffectPlan()).isTrue();
        Options.Builder options = new Options.Builder().threads(2).maxGenerations(60L);
        assertThat(Problems.solve(problem, options).best().tour())
                .isEqualTo(Problems.solve(problem, options).best().tour());
    }

    @Test
    void manyParcelsAtFewAddressesAreStillProven() {
        List<String> ids = IntStream.range(0, 300).mapToObj(i -> "s" + i).toList();
        Stops stops = new Stops(
                ids, IntStream.range(0, 300).mapToObj(i -> "c" + i % 3).toList());
        Shape shape = Shape.of(stops, null, null, false, List.of());
        Problem problem = new Problem(
                        stops,
                        new Coordinates(
                                Metric.EUCLIDEAN,
                                IntStream.range(0, 300).mapToDouble(i -> i % 3).toArray(),
                                new double[300]),
                        shape)
                .with(new Rules(
                        null,
                        new Precedence(stops, shape, List.of(new Precedence.Rule(List.of("c1"), null))),
                        null,
                        null));
        Engine.Outcome outcome = Problems.solve(problem, new Options.Builder());
        assertThat(outcome.best().cost()).isEqualTo(3);
        assertThat(outcome.reason()).isEqualTo(StopReason.OPTIMAL);
    }

    @Test
    void thePaperRefusesEachRuleByName() {
        Problem town = Problems.town(1, 10, 3);
        Options.Builder paper = new Options.Builder().algorithm(Algorithm.PAPER);
        Problem timed = RuleProblems.withSlots(town, TourRepair.repair(town, new int[0]), 1, 100, 1);
        assertThatThrownBy(() -> Problems.solve(timed, paper)).hasMessageContaining("time windows");
        Problem ranked = town.with(new Rules(
                null,
                new Precedence(
                        town.stops(),
                        town.shape(),
                        List.of(new Precedence.Rule(List.of(town.stops().label(0)), null))),
                null,
                null));
        assertThatThrownBy(() -> Problems.solve(ranked, paper)).hasMessageContaining("precedence");
    }
}
