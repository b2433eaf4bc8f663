package org.fctsp.solver.memetic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Metric;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shape;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.Options;
import org.fctsp.solver.SearchRun;
import org.fctsp.solver.StopReason;
import org.fctsp.solver.Team;
import org.fctsp.solver.WorkBudget;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Reduction;
import org.fctsp.testing.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProofSchedulerTest {
    private static final Options UNASKED = Options.DEFAULTS;
    private static final Options UNTIL_PROVEN =
            new Options.Builder().targetGap(0.0).build();
    private static final double LONG_STALL = 100;

    /** A search that holds no more than its first local optimum, and its proof. */
    private static final class Search {
        final Incumbent incumbent;
        final SearchRun run;
        final CycleSearch cycles;
        final ProofScheduler proof;
        final List<int[]> reported = new ArrayList<>();

        Search(Problem problem, Options options) {
            Budget budget = new Budget(options, this::nanos, () -> false, 0);
            Reduction reduction = new Reduction(problem, budget);
            Network network = reduction.network(budget);
            incumbent = new Incumbent(problem, budget, better -> {});
            run = new SearchRun(
                    new Team(1),
                    budget,
                    new WorkBudget(budget, options),
                    new SplittableRandom(1),
                    reduction.noRouteLength(),
                    () -> false);
            cycles = new CycleSearch(network, run, cycle -> {
                        reported.add(cycle);
                        incumbent.offer(reduction.toTour(cycle, network.groups()));
                    })
                    .descendFirst(null);
            proof = new ProofScheduler(problem, reduction, network, incumbent, run, true, options.targetGap() != null);
        }

        /** Only the proof takes time. */
        private long nanos() {
            return proof == null ? 0 : (long) proof.work();
        }

        /** The proof's work beside so much of the search's, in many rounds. */
        double shareOf(double work, double stall) {
            for (int round = 0; round < 100; round++) {
                proof.afterSearching(cycles, work / 100, stall);
            }
            return proof.work() / work;
        }
    }

    private static Problem scattered(long seed, int size) {
        SplittableRandom random = new SplittableRandom(seed);
        Coordinates points = new Coordinates(
                Metric.EUC_2D,
                random.doubles(size, 0, 1e4).toArray(),
                random.doubles(size, 0, 1e4).toArray());
        return new Problem(Problems.alone(size), points, Shape.CYCLE);
    }

    /** The last step may overdraw the share a little. */
    @ParameterizedTest
    @CsvSource({"false, 100, 0.5", "true, 0, 1", "true, 100, 10"})
    void theShareIsBounded(boolean isAsked, double stall, double share) {
        Search search = new Search(Problems.plain(1, 190), isAsked ? UNTIL_PROVEN : UNASKED);
        assertThat(search.shareOf(4e6 / share, stall)).isBetween(share, 1.25 * share);
    }

    @Test
    void aLargeProofThatNobodyAskedForIsNotBegun() {
        assertThat(new Search(Problems.town(1, 150, 8), UNASKED).shareOf(1e7, LONG_STALL))
                .isZero();
    }

    /** It takes ten times the work that fits in the limit. */
    @Test
    void aHopelessProofIsGivenUpBeforeTheTimeIsOver() {
        Search search = new Search(
                scattered(1, 350), UNTIL_PROVEN.toBuilder().timeLimitMs(150L).build());
        search.cycles.iterate().kickBest(3000);
        // From here on, a unit of work takes a nanosecond.
        search.run.work().measurePace(1e12, -1_000_000_000_000L);
        search.proof.finish(search.cycles);
        assertThat(search.proof.hasBound()).isTrue();
        assertThat(search.run.budget().isSpent()).isFalse();
    }

    @Test
    void aTourFromTheTreeBecomesTheSearchsBestAndAParent() {
        Search search = new Search(Problems.town(4, 60, 8), UNTIL_PROVEN);
        long localOptimum = search.cycles.bestLength();
        search.proof.finish(search.cycles);
        assertThat(search.run.budget().reason()).isEqualTo(StopReason.OPTIMAL);
        assertThat(search.cycles.bestLength()).isLessThan(localOptimum);
        assertThat(search.cycles.elite()).contains(search.cycles.best());
        assertThat(search.reported).doesNotHaveDuplicates();
    }

    @Test
    void aTourFromTheSearchShortensTheProof() {
        Problem town = Problems.town(4, 60, 8);
        Search alone = new Search(town, UNTIL_PROVEN);
        alone.proof.finish(alone.cycles);
        Search helped = new Search(town, UNTIL_PROVEN);
        helped.proof.afterSearching(helped.cycles, 1, 0);
        helped.cycles.offer(alone.cycles.best());
        helped.proof.finish(helped.cycles);
        assertThat(helped.run.budget().reason()).isEqualTo(StopReason.OPTIMAL);
        assertThat(helped.proof.work()).isLessThan(alone.proof.work());
    }

    @Test
    void aTinyProblemIsProvenBeforeAnyRoundUnlessTheCallerHasATarget() {
        Search waiting = new Search(scattered(1, 45), UNASKED);
        Search aiming = new Search(scattered(1, 45), UNTIL_PROVEN);
        waiting.proof.tryFirst(waiting.cycles);
        aiming.proof.tryFirst(aiming.cycles);
        assertThat(waiting.run.budget().reason()).isEqualTo(StopReason.OPTIMAL);
        assertThat(aiming.proof.work()).isZero();
    }
}
