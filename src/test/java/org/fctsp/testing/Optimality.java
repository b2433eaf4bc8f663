package org.fctsp.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.Score;
import org.fctsp.solver.Options;
import org.fctsp.solver.StopReason;
import org.fctsp.solver.engine.Engine;

/** Holds the solver against a score that was found another way. */
public final class Optimality {
    private Optimality() {}

    /** {@link Score#WORST} stands for a problem with no plan. */
    public static void assertProven(Problem problem, Score best) {
        if (best.equals(Score.WORST)) {
            assertThatThrownBy(() -> Problems.solve(problem, new Options.Builder()))
                    .isInstanceOfSatisfying(
                            RequestException.class,
                            fault -> assertThat(fault.code()).isEqualTo(ErrorCode.NO_FEASIBLE_TOUR));
            return;
        }
        Engine.Outcome outcome = Problems.solve(problem, new Options.Builder());
        Score found = outcome.best().score();
        assertThat(found.lateness()).isCloseTo(best.lateness(), within(2e-6 + 1e-14 * best.lateness()));
        assertThat(found.priorityLeftOut()).isEqualTo(best.priorityLeftOut());
        assertThat(found.cost()).isCloseTo(best.cost(), within(1e-12 * best.cost()));
        assertThat(outcome.reason()).isEqualTo(StopReason.OPTIMAL);
        assertThat(outcome.best().lowerBound()).isEqualTo(outcome.best().cost());
    }
}
