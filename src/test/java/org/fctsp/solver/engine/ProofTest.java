package org.fctsp.solver.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Metric;
import org.fctsp.problem.model.Precedence;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Rules;
import org.fctsp.problem.model.Shape;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solution;
import org.fctsp.solver.StopReason;
import org.fctsp.testing.FakeClock;
import org.fctsp.testing.Problems;
import org.fctsp.testing.RuleProblems;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Branch and cut within a whole search. */
class ProofTest {
    /** Its linear program with subtour cuts alone is short of the best tour. */
    private static final Problem TOWN = Problems.town(4, 110, 8);

    /** With no time limit, a target gap keeps the proof going. */
    private static final Options UNTIL_PROVEN =
            new Options.Builder().targetGap(0.0).build();

    private static final List<Solution> HEARD = new ArrayList<>();
    private static Engine.Outcome proven;

    @BeforeAll
    static void prove() {
        proven = Engine.solve(TOWN, UNTIL_PROVEN, null, null, Problems.budget(UNTIL_PROVEN), HEARD::add);
    }

    private static List<Double> boundsOf(List<Solution> solutions) {
        return solutions.stream()
                .map(Solution::lowerBound)
                .filter(Objects::nonNull)
                .toList();
    }

    private static boolean isSolvingANode() {
        return StackWalker.getInstance()
                .walk(frames -> frames.map(StackWalker.StackFrame::getClassName)
                                .filter(name -> name.endsWith(".DualSimplex") || name.endsWith(".Tree"))
                                .distinct()
                                .count()
                        == 2);
    }

    @Test
    void aTimedSearchEndsWithTheProof() {
        Engine.Outcome timed =
                Problems.solve(TOWN, new Options.Builder().timeLimitMs(200_000L).threads(2));

        assertThat(timed.reason()).isEqualTo(StopReason.OPTIMAL);
        assertThat(timed.best().cost())
                .isCloseTo(proven.best().cost(), within(1e-9))
                .isEqualTo(timed.best().lowerBound());
    }

    @Test
    void theListenerHearsTheBoundRiseAfterTheLastTour() {
        List<Solution> last = HEARD.stream()
                .filter(solution -> solution.cost() == proven.best().cost())
                .toList();

        assertThat(proven.reason()).isEqualTo(StopReason.OPTIMAL);
        assertThat(boundsOf(HEARD)).isSorted();
        assertThat(boundsOf(last)).hasSizeBetween(2, 20).doesNotHaveDuplicates();
    }

    @Test
    void aSeededRunRepeatsItsBounds() {
        List<Solution> again = new ArrayList<>();

        Engine.solve(TOWN, UNTIL_PROVEN, null, null, Problems.budget(UNTIL_PROVEN), again::add);

        assertThat(boundsOf(again)).isEqualTo(boundsOf(HEARD));
    }

    @Test
    void aTargetGapStopsItShortOfTheProof() {
        Engine.Outcome outcome = Problems.solve(TOWN, new Options.Builder().targetGap(0.004));

        assertThat(outcome.reason()).isEqualTo(StopReason.TARGET_REACHED);
        assertThat(outcome.best().cost())
                .isStrictlyBetween(
                        outcome.best().lowerBound(), 1.004 * outcome.best().lowerBound());
    }

    @Test
    void itIsCancelledWithinTheProofAndResumesToItsEnd() {
        Engine.Outcome cancelled = Engine.solve(
                TOWN,
                UNTIL_PROVEN,
                null,
                null,
                new Budget(UNTIL_PROVEN, System::nanoTime, ProofTest::isSolvingANode, 0),
                better -> {});

        Engine.Outcome resumed = Engine.solve(
                TOWN,
                UNTIL_PROVEN,
                cancelled.best().plan(),
                cancelled.best().lowerBound(),
                Problems.budget(UNTIL_PROVEN),
                better -> assertThat(better.lowerBound())
                        .isGreaterThanOrEqualTo(cancelled.best().lowerBound()));

        assertThat(cancelled.reason()).isEqualTo(StopReason.CANCELLED);
        assertThat(cancelled.best().lowerBound()).isLessThan(proven.best().cost());
        assertThat(resumed.reason()).isEqualTo(StopReason.OPTIMAL);
        assertThat(resumed.best().cost()).isCloseTo(proven.best().cost(), within(1e-9));
    }

    @Test
    void aDeadlineThatPassesWithinTheProofEndsIt() {
        Options options = UNTIL_PROVEN.toBuilder().answerWithinMs(60_000L).build();
        FakeClock clock = new FakeClock();
        BooleanSupplier passTime = () -> {
            clock.advanceMs(isSolvingANode() ? 60_000 : 0);
            return false;
        };
        Engine.Outcome outcome =
                Engine.solve(TOWN, options, null, null, new Budget(options, clock, passTime, 0), better -> {});
        assertThat(outcome.reason()).isEqualTo(StopReason.TIME_LIMIT);
        assertThat(outcome.best().lowerBound()).isLessThan(proven.best().cost());
    }

    /** A worker pauses a job in its stop signal, and the job's clock then stands still. */
    @Test
    void aPauseWithinTheProofFreesTheThreadForAnotherProofAndChangesNothing() {
        List<StopReason> meanwhile = new ArrayList<>();
        BooleanSupplier lendSlot = () -> {
            if (meanwhile.isEmpty() && isSolvingANode()) {
                meanwhile.add(Problems.solve(Problems.town(4, 60, 8), UNTIL_PROVEN.toBuilder())
                        .reason());
            }
            return false;
        };
        List<Solution> heard = new ArrayList<>();
        Engine.solve(
                TOWN, UNTIL_PROVEN, null, null, new Budget(UNTIL_PROVEN, new FakeClock(), lendSlot, 0), heard::add);
        assertThat(meanwhile).containsExactly(StopReason.OPTIMAL);
        assertThat(boundsOf(heard)).isEqualTo(boundsOf(HEARD));
    }

    @Test
    void twoDoorsSideBySideDoNotPreventAProofOnCoordinates() {
        SplittableRandom random = new SplittableRandom(1);
        double[] x = random.doubles(80, 0, 10_000).toArray();
        double[] y = random.doubles(80, 0, 10_000).toArray();
        x[1] = x[0] + 0.001;
        y[1] = y[0];
        Problem problem = new Problem(Problems.alone(80), new Coordinates(Metric.EUCLIDEAN, x, y), Shape.CYCLE);

        assertThat(Problems.solve(problem, UNTIL_PROVEN.toBuilder()).reason()).isEqualTo(StopReason.OPTIMAL);
    }

    @Test
    void windowsThatTheBestTourKeepsLeaveItOptimal() {
        Problem loose = RuleProblems.withSlots(
                TOWN, proven.best().tour(), 0.2, proven.best().cost() / 3, 1);

        Engine.Outcome outcome = Problems.solve(loose, UNTIL_PROVEN.toBuilder());

        assertThat(outcome.reason()).isEqualTo(StopReason.OPTIMAL);
        assertThat(outcome.best().score().lateness()).isZero();
        assertThat(outcome.best().cost()).isCloseTo(proven.best().cost(), within(1e-9));
    }

    @Test
    void aRuleThatTheBestTourBreaksAllowsNoProof() {
        List<Integer> order = TOWN.stops().runs(proven.best().tour());
        Precedence.Rule rule = new Precedence.Rule(List.of(TOWN.stops().label(order.get(order.size() / 2))), null);
        Problem ruled =
                TOWN.with(new Rules(null, new Precedence(TOWN.stops(), TOWN.shape(), List.of(rule)), null, null));

        Engine.Outcome outcome = Problems.solve(ruled, UNTIL_PROVEN.toBuilder());

        assertThat(outcome.reason()).isEqualTo(StopReason.CONVERGED);
        assertThat(outcome.best().lowerBound())
                .isLessThanOrEqualTo(proven.best().cost());
    }
}
