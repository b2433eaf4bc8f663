package org.fctsp.solver.proof.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Metric;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shape;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solution;
import org.fctsp.solver.StopReason;
import org.fctsp.solver.engine.Engine;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Reduced;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LowerBoundTest {
    /** The bound of a problem of which only a poor tour is known. */
    private static Solution bounded(Problem problem, long seed, Budget budget) {
        Reduced reduced = Reduced.of(problem, seed);
        Incumbent incumbent = new Incumbent(problem, budget, better -> {});
        incumbent.offer(reduced.reduction().firstTour());
        Assume.that(incumbent.best() != null
                && reduced.network().size() > 2
                && reduced.reduction().isLossless());
        LowerBound bound = new LowerBound(problem, reduced.reduction(), reduced.network(), incumbent, budget);
        bound.advance(Double.POSITIVE_INFINITY);
        return incumbent.best();
    }

    @Property(seed = "1", tries = 400)
    void neverPassesTheOptimumNorProvesAnotherTour(@ForAll long seed, @ForAll boolean awkward) {
        int size = 4 + Math.floorMod(seed, 9);
        Problem problem = awkward ? Problems.awkward(seed, size) : Problems.any(seed, size);
        Budget budget = Problems.budget(Options.DEFAULTS);
        Solution found = bounded(problem, seed, budget);
        double cheapest = Problems.solve(problem, new Options.Builder()).best().cost();
        boolean proven = budget.reason() == StopReason.OPTIMAL;
        if (proven) {
            assertThat(found.cost())
                    .isCloseTo(cheapest, within(1e-12 * cheapest))
                    .isEqualTo(found.lowerBound());
        } else if (found.lowerBound() != null) {
            assertThat(found.lowerBound()).isLessThanOrEqualTo(cheapest);
        }
        Statistics.label("proven")
                .collect(proven)
                .coverage(share -> share.check(true).percentage(percent -> percent > 40));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8, 40})
    void comesNearTheBestTourOfATown(int stopsInZone) {
        Options.Builder options = new Options.Builder().targetGap(0.03);
        Engine.Outcome outcome = Problems.solve(Problems.town(1, 200, stopsInZone), options);
        assertThat(outcome.reason()).isEqualTo(StopReason.TARGET_REACHED);
        assertThat(outcome.best().cost())
                .isBetween(outcome.best().lowerBound(), 1.03 * outcome.best().lowerBound());
    }

    @Test
    void clumpsFarApartDoNotHoldItBack() {
        SplittableRandom random = new SplittableRandom(1);
        double[] centres = random.doubles(20, 0, 1e5).toArray();
        double[] x = IntStream.range(0, 200)
                .mapToDouble(stop -> centres[stop % 10] + random.nextDouble(300))
                .toArray();
        double[] y = IntStream.range(0, 200)
                .mapToDouble(stop -> centres[10 + stop % 10] + random.nextDouble(300))
                .toArray();
        Problem clumped = new Problem(Problems.alone(200), new Coordinates(Metric.EUCLIDEAN, x, y), Shape.CYCLE);
        assertThat(Problems.solve(clumped, new Options.Builder().targetGap(0.01))
                        .reason())
                .isEqualTo(StopReason.TARGET_REACHED);
    }

    @Test
    void provesATourWithCostsThatAreNotDecimals() {
        double[] angles = new SplittableRandom(1).doubles(60, 0, 2 * Math.PI).toArray();
        Coordinates ring = new Coordinates(
                Metric.EUCLIDEAN,
                Arrays.stream(angles).map(Math::cos).toArray(),
                Arrays.stream(angles).map(Math::sin).toArray());
        Engine.Outcome outcome = Problems.solve(
                new Problem(Problems.alone(60), ring, Shape.CYCLE), new Options.Builder().targetGap(0.0));
        assertThat(outcome.reason()).isEqualTo(StopReason.OPTIMAL);
        assertThat(outcome.best().lowerBound()).isEqualTo(outcome.best().cost());
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void provesTheTourOfACrane(long seed) {
        assertThat(Problems.solve(Problems.crane(seed, 250), new Options.Builder())
                        .reason())
                .isEqualTo(StopReason.OPTIMAL);
    }

    @Test
    void aResumedSearchKeepsTheBoundAndStopsByIt() {
        Problem town = Problems.town(2, 100, 8);
        Solution first =
                Problems.solve(town, new Options.Builder().targetGap(0.1)).best();
        Options options = new Options.Builder().targetGap(0.1).build();
        List<Solution> reported = new ArrayList<>();
        Engine.Outcome resumed =
                Engine.solve(town, options, first.plan(), first.lowerBound(), Problems.budget(options), reported::add);
        assertThat(reported)
                .singleElement()
                .extracting(Solution::lowerBound)
                .isNotNull()
                .isEqualTo(first.lowerBound());
        assertThat(resumed.reason()).isEqualTo(StopReason.TARGET_REACHED);
    }
}
