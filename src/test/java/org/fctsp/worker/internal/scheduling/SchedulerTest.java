package org.fctsp.worker.internal.scheduling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SchedulerTest {
    private final Scheduler scheduler = new Scheduler(2, 1L << 30);

    /** Gives up instead of waiting. */
    private static boolean admitsNow(Scheduler.Ticket ticket, long bytes, boolean alone) throws InterruptedException {
        AtomicInteger asked = new AtomicInteger();
        return ticket.admit(bytes, alone, () -> asked.incrementAndGet() > 1);
    }

    @Test
    void aJobWaitsForMemoryThatAnotherHolds() throws InterruptedException {
        Scheduler.Ticket first = scheduler.take(1);
        Scheduler.Ticket second = scheduler.take(1);
        assertThat(admitsNow(first, scheduler.heapBytes(), false)).isTrue();
        assertThat(admitsNow(second, 1, false)).isFalse();
        first.endSearch();
        assertThat(admitsNow(second, 1, false)).isTrue();
    }

    @Test
    void aSuspectRunsAloneUntilItIsCleared() throws InterruptedException {
        Scheduler.Ticket healthy = scheduler.take(1);
        Scheduler.Ticket suspect = scheduler.take(1);
        assertThat(admitsNow(healthy, 1, false)).isTrue();
        assertThat(admitsNow(suspect, 1, true)).isFalse();
        assertThat(healthy.mustYield()).isTrue();
        assertThat(admitsNow(healthy, 1, false)).isFalse();
        assertThat(admitsNow(suspect, 1, true)).isTrue();
        suspect.endIsolation();
        assertThat(admitsNow(healthy, 1, false)).isTrue();
    }

    @Test
    void intakeIsBoundedByUndeliveredJobsAndByBytes() {
        try (Scheduler.Ticket huge = scheduler.take(scheduler.heapBytes())) {
            huge.endSearch();
            assertThat(scheduler.hasRoom()).isFalse();
        }
        int taken = 0;
        for (; taken < 100 && scheduler.hasRoom(); taken++) {
            scheduler.take(1).endSearch();
        }
        assertThat(taken).isEqualTo(5);
    }
}
