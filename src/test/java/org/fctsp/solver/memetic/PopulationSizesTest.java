package org.fctsp.solver.memetic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Options;
import org.fctsp.solver.WorkBudget;
import org.fctsp.testing.FakeClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PopulationSizesTest {
    private static final int NODES = 2000;

    /** The sizes of the rounds, where each member takes 10 ms, as was estimated. */
    private static List<Integer> rounds(Options.Builder options) {
        FakeClock clock = new FakeClock();
        Budget budget = new Budget(options.build(), clock, () -> false, 0);
        WorkBudget work = new WorkBudget(budget, options.build());
        PopulationSizes sizes = new PopulationSizes(NODES, 1, work);
        clock.advanceMs(10);
        work.measurePace(sizes.workPerMember(NODES), 0);
        List<Integer> rounds = new ArrayList<>();
        for (int size = sizes.next(); size > 0; size = sizes.next()) {
            long began = budget.elapsedNanos();
            clock.advanceMs(10L * size);
            work.spend(sizes.endRound(size, began));
            rounds.add(size);
            assertThat(budget.isSpent()).as("a round was cut short").isFalse();
        }
        return rounds;
    }

    @Test
    void roundsDoubleUntilTheLastTakesMostOfWhatIsLeft() {
        assertThat(rounds(new Options.Builder().timeLimitMs(2000L))).containsExactly(20, 40, 118);
    }

    @ParameterizedTest
    @ValueSource(longs = {100, 200, 800, 3000, 10_000})
    void aDeadlineIsPlannedForAsTheSameTimeLimitIs(long ms) {
        assertThat(rounds(new Options.Builder().answerWithinMs(ms)))
                .isEqualTo(rounds(new Options.Builder().timeLimitMs(ms)));
    }
}
