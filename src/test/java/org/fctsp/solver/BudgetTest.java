package org.fctsp.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicLong;
import org.fctsp.problem.plan.Score;
import org.junit.jupiter.api.Test;

class BudgetTest {
    private final AtomicLong nanos = new AtomicLong(-5_000_000_000L);

    private Budget budget(Options.Builder options, long usedMs) {
        return new Budget(options.build(), nanos::get, () -> false, usedMs);
    }

    private boolean isSpentAfter(Budget budget, long ms) {
        nanos.addAndGet(ms * 1_000_000);
        return budget.isSpent();
    }

    @Test
    void timeUsedBeforeCountsAgainstTheLimit() {
        Budget budget = budget(new Options.Builder().timeLimitMs(1000L), 400);
        assertThat(isSpentAfter(budget, 599)).isFalse();
        assertThat(isSpentAfter(budget, 1)).isTrue();
        assertThat(budget.reason()).isEqualTo(StopReason.TIME_LIMIT);
    }

    @Test
    void withNoLimitASearchGetsThirtySeconds() {
        Budget budget = budget(new Options.Builder(), 0);
        assertThat(isSpentAfter(budget, 29_999)).isFalse();
        assertThat(isSpentAfter(budget, 1)).isTrue();
    }

    @Test
    void anImprovementPutsOffAStall() {
        Budget budget = budget(new Options.Builder().stallMs(100L), 5000);
        assertThat(isSpentAfter(budget, 99)).isFalse();
        budget.noteImprovement(new Score(0, 0, 7));
        assertThat(isSpentAfter(budget, 99)).isFalse();
        assertThat(isSpentAfter(budget, 1)).isTrue();
        assertThat(budget.reason()).isEqualTo(StopReason.STALLED);
    }

    @Test
    void aTargetAllowsForTheRoundingOfDecimals() {
        Budget budget = budget(new Options.Builder().targetCost(0.3), 0);
        budget.noteImprovement(new Score(0, 0, 0.3001));
        assertThat(budget.isSpent()).isFalse();
        budget.noteImprovement(new Score(0, 0, 0.1 + 0.2));
        assertThat(budget.reason()).isEqualTo(StopReason.TARGET_REACHED);
    }
}
