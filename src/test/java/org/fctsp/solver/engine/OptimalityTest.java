package org.fctsp.solver.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fctsp.problem.Costs;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solution;
import org.fctsp.solver.StopReason;
import org.fctsp.testing.Problems;
import org.fctsp.testing.RuleProblems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** OPTIMAL is said only of a tour that is optimal in the request's own costs. */
class OptimalityTest {
    @Property(seed = "21", tries = 1500)
    void aTinyProblemWithAwkwardCostsGetsWhatBruteForceDoes(@ForAll long seed) {
        Problem problem = Problems.awkward(seed, 2 + Math.floorMod(seed, 6));
        double cheapest = Problems.cheapestByTrying(problem);
        Assume.that(cheapest < Costs.FORBIDDEN);
        Engine.Outcome outcome = Problems.solve(problem, new Options.Builder());
        assertThat(outcome.best().cost()).isCloseTo(cheapest, within(1e-14 * cheapest));
        assertThat(outcome.reason()).isEqualTo(StopReason.OPTIMAL);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 40})
    void aHugeLegThatEveryTourNeedsDoesNotBluntTheRest(int size) {
        Problem town = Problems.town(3, size, 6);
        Solution withFreeLeg =
                Problems.solve(withLegsInto(town, 0), new Options.Builder()).best();
        Solution withHugeLeg = Problems.solve(withLegsInto(town, 0x1p63), new Options.Builder())
                .best();
        assertThat(TourCheck.cost(withLegsInto(town, 0), withHugeLeg.tour())).isEqualTo(withFreeLeg.cost());
    }

    @ParameterizedTest
    @ValueSource(doubles = {999_999, Integer.MAX_VALUE, 0x1p63, 1e100})
    void hugeLegsGiveTheTourThatForbiddenOnesDo(double huge) {
        assertThat(Problems.solve(withNoRoutes(huge), new Options.Builder())
                        .best()
                        .cost())
                .isEqualTo(Problems.solve(withNoRoutes(Costs.FORBIDDEN), new Options.Builder())
                        .best()
                        .cost());
    }

    @Test
    void aRequestWithRulesGetsTheFinerScaleToo() {
        Problem ladder = withNoRoutes((from, to) -> Math.pow(10, 5 + (from + 3 * to) % 60));
        assertThat(Problems.solve(RuleProblems.withPrecedence(ladder, 1), new Options.Builder())
                        .best()
                        .cost())
                .isEqualTo(Problems.solve(
                                RuleProblems.withPrecedence(withNoRoutes(Costs.FORBIDDEN), 1), new Options.Builder())
                        .best()
                        .cost());
    }

    @Test
    void hugeLegsOfEveryMagnitudeDoNotBluntTheRest() {
        Problem ladder = withNoRoutes((from, to) -> Math.pow(10, 5 + (from + 3 * to) % 60));
        assertThat(Problems.solve(ladder, new Options.Builder()).best().cost())
                .isEqualTo(Problems.solve(withNoRoutes(Costs.FORBIDDEN), new Options.Builder())
                        .best()
                        .cost());
    }

    private static Problem withNoRoutes(double cost) {
        return withNoRoutes((from, to) -> cost);
    }

    /** So many legs are missing that the first tour needs some. */
    private static Problem withNoRoutes(ToDoubleBiFunction<Integer, Integer> cost) {
        Problem town = Problems.town(4, 50, 12);
        SplittableRandom random = new SplittableRandom(4);
        return Problems.repriced(
                town,
                (from, to) -> random.nextInt(5) < 2
                        ? cost.applyAsDouble(from, to)
                        : town.costs().cost(from, to));
    }

    private static Problem withLegsInto(Problem problem, double cost) {
        return Problems.repriced(
                problem, (from, to) -> to == 5 ? cost : problem.costs().cost(from, to));
    }
}
