package org.fctsp.solver.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fctsp.bench.instances.DeliveryRound;
import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.Costs;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.problem.plan.TourRepair;
import org.fctsp.solver.Algorithm;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solution;
import org.fctsp.solver.StopReason;
import org.fctsp.solver.network.Shuffle;
import org.fctsp.testing.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class EngineTest {
    @Property(seed = "2", tries = 400)
    void aTinyProblemOfAnyShapeGetsTheOptimumOrIsProvedInfeasible(@ForAll long seed) {
        Problem problem = Problems.any(seed, 1 + Math.floorMod(seed, 7));
        double cheapest = Problems.cheapestByTrying(problem);
        if (cheapest == Double.POSITIVE_INFINITY) {
            assertThatThrownBy(() -> Problems.solve(problem, new Options.Builder()))
                    .hasMessageStartingWith("Every tour uses a forbidden leg");
            return;
        }
        Engine.Outcome outcome = Problems.solve(problem, new Options.Builder());
        assertThat(outcome.best().cost()).isCloseTo(cheapest, within(1e-9 * cheapest));
        assertThat(outcome.reason()).isEqualTo(StopReason.OPTIMAL);
    }

    @Property(seed = "3", tries = 100)
    void thePapersAlgorithmReachesTheOptimumOfASmallProblem(@ForAll long seed) {
        Problem problem = Problems.plain(seed, 1 + Math.floorMod(seed, 8));
        double cheapest = Problems.cheapestByTrying(problem);
        assertThat(Problems.solve(
                                problem,
                                new Options.Builder().algorithm(Algorithm.PAPER).maxGenerations(50L))
                        .best()
                        .cost())
                .isCloseTo(cheapest, within(1e-9 * cheapest));
    }

    @Property(seed = "4", tries = 8)
    void thePapersAlgorithmGivesOneTourForAnyNumberOfThreads(@ForAll long seed) {
        Options.Builder options = new Options.Builder()
                .algorithm(Algorithm.PAPER)
                .maxGenerations(20L)
                .seed(seed);
        Problem problem = Problems.plain(seed, 90);
        assertThat(Problems.solve(problem, options.threads(3)).best().tour())
                .isEqualTo(Problems.solve(problem, options.threads(1)).best().tour());
    }

    @Property(seed = "5", tries = 10)
    void withNoTimeLimitTheSameRequestGivesTheSameTour(@ForAll long seed) {
        Problem problem = Problems.plain(seed, 150);
        Options.Builder options = new Options.Builder().threads(2).maxGenerations(40L);
        assertThat(Problems.solve(problem, options).best().tour())
                .isEqualTo(Problems.solve(problem, options).best().tour());
    }

    @Property(seed = "6", tries = 25)
    void findsTheOneWayThroughMostlyForbiddenLegs(@ForAll long seed) {
        Problem open = Problems.any(seed, 60);
        SplittableRandom random = new SplittableRandom(seed);
        double[][] rows = new double[60][];
        Arrays.setAll(
                rows,
                from -> random.doubles(60)
                        .map(dice -> dice < 0.85 ? Costs.FORBIDDEN : 10 * dice)
                        .toArray());
        int[] planted = TourRepair.repair(open, Shuffle.permutation(60, random));
        for (int i = 0; i < 60; i++) {
            rows[planted[i]][planted[(i + 1) % 60]] = 50;
        }
        Problem problem = new Problem(open.stops(), new CostMatrix(rows), open.shape());
        assertThat(Problems.solve(
                                problem,
                                new Options.Builder().targetCost(3000.0).timeLimitMs(60_000L))
                        .best()
                        .cost())
                .isLessThanOrEqualTo(3000);
    }

    @Test
    void aStopThatNoLegReachesFailsWithoutASearch() {
        Problem open = Problems.plain(1, 40);
        double[][] rows = new double[40][40];
        Stream.of(rows).forEach(row -> row[7] = Costs.FORBIDDEN);
        Problem problem = new Problem(open.stops(), new CostMatrix(rows), Shape.CYCLE);
        assertThatThrownBy(() -> Problems.solve(problem, new Options.Builder().timeLimitMs(3_600_000L)))
                .hasMessageContaining("'s7'");
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void noResultIsWorseThanTheInitialTour(Algorithm algorithm) {
        Problem problem = Problems.plain(7, 120);
        Solution good = Problems.solve(problem, new Options.Builder()).best();
        Options options =
                new Options.Builder().algorithm(algorithm).maxGenerations(1L).build();
        List<Double> costs = new ArrayList<>();
        Engine.solve(problem, options, good.plan(), null, Problems.budget(options), better -> costs.add(better.cost()));
        assertThat(costs).startsWith(good.cost()).isSortedAccordingTo(Comparator.reverseOrder());
    }

    /** The clock ticks only when it is read, so each limit cuts the search at another of its checks. */
    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void aDeadlineAtAnyStageStillGivesATour(Algorithm algorithm) {
        Problem problem = Problems.plain(11, 500);
        for (long limit = 1; limit < 6000; limit += 1 + limit / 3) {
            Options options = new Options.Builder()
                    .algorithm(algorithm)
                    .timeLimitMs(limit)
                    .threads(2)
                    .build();
            AtomicLong clock = new AtomicLong();
            Engine.Outcome outcome = Engine.solve(
                    problem,
                    options,
                    null,
                    null,
                    new Budget(options, () -> clock.addAndGet(1_000_000), () -> false, 0),
                    better -> {});
            assertThat(outcome.reason()).isEqualTo(StopReason.TIME_LIMIT);
            assertThat(TourCheck.faults(problem, outcome.best().tour())).isEmpty();
        }
    }

    @Test
    void eachStopRuleGivesItsReason() {
        Problem problem = DeliveryRound.lasting(150, 7).toRequest().problem();
        assertThat(Problems.solve(problem, new Options.Builder()).reason()).isEqualTo(StopReason.CONVERGED);
        assertThat(Problems.solve(problem, new Options.Builder().timeLimitMs(300L))
                        .reason())
                .isEqualTo(StopReason.TIME_LIMIT);
        assertThat(Problems.solve(problem, new Options.Builder().targetCost(1e15))
                        .reason())
                .isEqualTo(StopReason.TARGET_REACHED);
        assertThat(Problems.solve(problem, new Options.Builder().maxGenerations(2L))
                        .reason())
                .isEqualTo(StopReason.GENERATION_LIMIT);
        assertThat(Problems.solve(
                                problem,
                                new Options.Builder().timeLimitMs(600_000L).stallMs(50L))
                        .reason())
                .isEqualTo(StopReason.STALLED);
    }

    @Test
    void thePapersAlgorithmRefusesWhatThePaperDoesNotCover() {
        Problem cycle = Problems.plain(1, 9);
        Problem path = new Problem(cycle.stops(), cycle.costs(), Shape.of(cycle.stops(), null, null, false, List.of()));
        assertThatThrownBy(() -> Problems.solve(path, new Options.Builder().algorithm(Algorithm.PAPER)))
                .hasMessageContaining("an open path")
                .hasMessageContaining("use 'default'");
    }

    @ParameterizedTest
    @ValueSource(longs = {0, Long.MAX_VALUE})
    void aReaderGetsTheFirstTourAndThenOnlyTheNewestThatIsDue(long intervalMs) throws InterruptedException {
        Problem problem = Problems.town(7, 120, 9);
        List<Solution> all = new ArrayList<>();
        Options options = new Options.Builder().maxGenerations(5L).build();
        Engine.Outcome outcome = Engine.solve(problem, options, null, null, Problems.budget(options), all::add);
        RunningSearch search = new RunningSearch(intervalMs);
        CountDownLatch offered = new CountDownLatch(1);
        CompletableFuture<Engine.Outcome> end = new CompletableFuture<>();
        new Thread(() -> search.run(listener -> {
                    all.forEach(listener);
                    offered.countDown();
                    return end.join();
                }))
                .start();
        offered.await();
        assertThat(all).hasSizeGreaterThan(2);
        assertThat(search.next(0)).isSameAs(all.get(0));
        assertThat(search.next(0)).isSameAs(intervalMs == 0 ? outcome.best() : null);
        end.complete(outcome);
        assertThat(search.outcome()).isSameAs(outcome);
    }
}
