package org.fctsp.solver;

import static org.assertj.core.api.Assertions.assertThat;

import org.fctsp.testing.FakeClock;
import org.junit.jupiter.api.Test;

class WorkBudgetTest {
    private final FakeClock clock = new FakeClock();

    /** On a machine that has been seen to do so much work in a millisecond. */
    private WorkBudget measured(Options.Builder options, double workPerMs) {
        Budget budget = new Budget(options.build(), clock, () -> false, 0);
        WorkBudget work = new WorkBudget(budget, options.build());
        clock.advanceMs(100);
        work.measurePace(100 * workPerMs, 0);
        return work;
    }

    @Test
    void aTimeLimitHoldsMoreWorkOnAFasterMachine() {
        assertThat(measured(new Options.Builder().timeLimitMs(1100L), 1000).affords(1.1e6, 1))
                .isFalse();
        WorkBudget fast = measured(new Options.Builder().timeLimitMs(1100L), 2000);
        assertThat(fast.affords(1.1e6, 1)).isTrue();
        assertThat(fast.affords(1.1e6, 0.5)).isFalse();
        assertThat(fast.hasConverged(100)).isFalse();
    }

    @Test
    void withNoLimitTheClockChangesNoPlan() {
        WorkBudget slow = measured(new Options.Builder(), 1);
        assertThat(slow.affords(1e9, 1)).isTrue();
        assertThat(slow.hasConverged(0.9)).isFalse();
        assertThat(slow.hasConverged(1)).isTrue();
    }

    @Test
    void aDeadlineBecomesATimeLimitOnceThePlanDoesNotFit() {
        WorkBudget work = measured(new Options.Builder().answerWithinMs(1100L), 1000);
        assertThat(work.affords(0.9e6, 1)).isTrue();
        assertThat(work.hasConverged(100)).isTrue();

        assertThat(work.affords(1.1e6, 1)).isFalse();
        assertThat(work.hasConverged(100)).isFalse();
    }

    @Test
    void aWorkersCapIsADeadline() {
        Budget capped = new Budget(Options.DEFAULTS, clock, () -> false, 0, 1);
        assertThat(new WorkBudget(capped, Options.DEFAULTS).affords(1e9, 1)).isFalse();
    }

    @Test
    void aDeadlineLeavesACountOfGenerationsRepeatable() {
        WorkBudget work = measured(new Options.Builder().answerWithinMs(1100L).maxGenerations(50L), 1000);
        assertThat(work.affords(1e9, 1)).isTrue();
    }
}
