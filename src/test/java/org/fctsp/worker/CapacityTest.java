package org.fctsp.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class CapacityTest {
    private final Capacity capacity = new Capacity(2, 1L << 30);

    /** Gives up instead of waiting. */
    private static boolean admitsNow(Capacity.Ticket ticket, long bytes, boolean alone) throws InterruptedException {
        AtomicInteger asked = new AtomicInteger();
        return ticket.admit(bytes, alone, () -> asked.incrementAndGet() > 1);
    }

    @Test
    void aJobWaitsForMemoryThatAnotherHolds() throws InterruptedException {
        Capacity.Ticket first = capacity.take(1);
        Capacity.Ticket second = capacity.take(1);
        assertThat(admitsNow(first, capacity.heapBytes(), false)).isTrue();
        assertThat(admitsNow(second, 1, false)).isFalse();
        first.endSearch();
        assertThat(admitsNow(second, 1, false)).isTrue();
    }

    @Test
    void aSuspectRunsAloneUntilItIsCleared() throws InterruptedException {
        Capacity.Ticket healthy = capacity.take(1);
        Capacity.Ticket suspect = capacity.take(1);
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
        try (Capacity.Ticket huge = capacity.take(capacity.heapBytes())) {
            huge.endSearch();
            assertThat(capacity.hasRoom()).isFalse();
        }
        int taken = 0;
        for (; taken < 100 && capacity.hasRoom(); taken++) {
            capacity.take(1).endSearch();
        }
        assertThat(taken).isEqualTo(5);
    }
}
