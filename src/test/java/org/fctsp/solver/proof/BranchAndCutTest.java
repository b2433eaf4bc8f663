package org.fctsp.solver.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shape;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solution;
import org.fctsp.solver.StopReason;
import org.fctsp.solver.engine.Engine;
import org.fctsp.solver.memetic.MemeticSearch;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Reduced;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BranchAndCutTest {
    private record Outcome(Solution best, boolean isProven, long nodeCount, List<Double> bounds) {}

    /** From the first of some random tours that has no forbidden leg, in slices. */
    private static Outcome prove(Problem problem, long seed) {
        return prove(problem, seed, room -> room);
    }

    private static Outcome prove(Problem problem, long seed, UnaryOperator<Room> shrink) {
        Reduced reduced = Reduced.of(problem, seed);
        Assume.that(BranchAndCut.suits(problem, reduced.reduction(), reduced.network()));
        Incumbent incumbent = new Incumbent(problem, reduced.budget(), better -> {});
        Consumer<int[]> report = cycle -> incumbent.offer(
                reduced.reduction().toTour(cycle, reduced.network().groups()));
        for (int i = 0; i < 200 && incumbent.best() == null; i++) {
            report.accept(reduced.randomCycle());
        }
        Assume.that(incumbent.best() != null);
        BranchAndCut proof = new BranchAndCut(
                problem,
                reduced.reduction(),
                reduced.network(),
                reduced.reduction().toCycle(incumbent.best().tour()),
                incumbent,
                reduced.budget(),
                report,
                shrink.apply(Room.of(reduced.network().size())));
        List<Double> bounds = new ArrayList<>();
        do {
            double until = proof.work() + 5000;
            proof.advanceWhile(() -> proof.work() < until);
            Stream.ofNullable(incumbent.best().lowerBound()).forEach(bounds::add);
        } while (proof.canAdvance() && !reduced.budget().isSpent());
        return new Outcome(
                incumbent.best(), reduced.budget().reason() == StopReason.OPTIMAL, proof.nodeCount(), bounds);
    }

    private static void assertAgrees(Outcome outcome, double cheapest) {
        assertThat(outcome.bounds()).isSorted().allMatch(bound -> bound <= cheapest * (1 + 1e-12));
        if (outcome.isProven()) {
            assertThat(outcome.best().cost())
                    .isCloseTo(cheapest, within(1e-12 * cheapest))
                    .isEqualTo(outcome.best().lowerBound());
        }
    }

    private static double byDynamicProgramming(Problem problem) {
        Engine.Outcome exact = Problems.solve(problem, new Options.Builder());
        assertThat(exact.reason()).isEqualTo(StopReason.OPTIMAL);
        return exact.best().cost();
    }

    @Property(seed = "95", tries = 2500)
    void everyShapeIsProvenFromAPoorTour(@ForAll long seed) {
        Problem problem = Problems.any(seed, 4 + Math.floorMod(seed, 10));

        Outcome outcome = prove(problem, seed);

        assertAgrees(outcome, byDynamicProgramming(problem));
        assertThat(outcome.isProven()).isTrue();
    }

    /** Where costs lie too far apart for its whole numbers, it claims nothing. */
    @Property(seed = "96", tries = 2500)
    void awkwardCostsNeverGetAFalseProof(@ForAll long seed) {
        Problem problem = Problems.awkward(seed, 4 + Math.floorMod(seed, 10));

        Outcome outcome = prove(problem, seed);

        assertAgrees(outcome, byDynamicProgramming(problem));
        Statistics.label("proven")
                .collect(outcome.isProven())
                .coverage(share -> share.check(true).percentage(percent -> percent > 40));
    }

    /** Small clusters in a fixed order are within reach of dynamic programming, and many enough need a tree. */
    @Property(seed = "97", tries = 60)
    void aTreeAgreesWithDynamicProgramming(@ForAll long seed) {
        Problem town = Problems.town(seed, 60, 6);
        Assume.that(town.stops().blocks(IntStream.range(0, town.size()).toArray()).stream()
                .allMatch(block -> block.length <= 12));
        Problem ordered = new Problem(
                town.stops(),
                town.costs(),
                Shape.of(
                        town.stops(),
                        "s0",
                        null,
                        null,
                        IntStream.range(0, town.stops().clusterCount())
                                .mapToObj(town.stops()::label)
                                .toList()));

        Outcome outcome = prove(ordered, seed);

        assertAgrees(outcome, byDynamicProgramming(ordered));
        assertThat(outcome.isProven()).isTrue();
        Statistics.label("branched")
                .collect(outcome.nodeCount() > 0)
                .coverage(share -> share.check(true).percentage(percent -> percent > 10));
    }

    @Property(seed = "98", tries = 60)
    void aLargerProblemGetsNoBoundAboveWhatTheSearchFinds(@ForAll long seed) {
        Problem problem = Math.floorMod(seed, 3) == 0
                ? Problems.town(seed, 45, 7)
                : Problems.any(seed, 25 + Math.floorMod(seed, 30));
        Outcome outcome = prove(problem, seed);
        Incumbent searched = new Incumbent(problem, Problems.budget(Options.DEFAULTS), better -> {});

        MemeticSearch.WITHOUT_PROOF.search(
                problem, Options.DEFAULTS, null, Problems.budget(Options.DEFAULTS), searched);

        assertThat(outcome.isProven()).isTrue();
        assertThat(outcome.best().cost()).isLessThanOrEqualTo(searched.best().cost() * (1 + 1e-12));
        Statistics.label("branched")
                .collect(outcome.nodeCount() > 0)
                .coverage(share -> share.check(true).percentage(percent -> percent > 10));
    }

    @ParameterizedTest
    @CsvSource({"100, 999999, 99999999", "99999, 1000, 99999999", "99999, 999999, 1"})
    void aProofThatOutgrowsItsRoomEndsWithASoundBoundAndNoClaim(int legs, int rowEntries, long treeBytes) {
        Problem town = Problems.town(4, 60, 8);
        Outcome whole = prove(town, 1);
        Outcome cramped = prove(town, 1, room -> new Room(legs, rowEntries, room.poolEntries(), treeBytes));
        assertThat(whole.isProven()).isTrue();
        assertThat(cramped.isProven()).isFalse();
        assertThat(cramped.nodeCount()).isZero();
        assertAgrees(cramped, whole.best().cost());
    }
}
