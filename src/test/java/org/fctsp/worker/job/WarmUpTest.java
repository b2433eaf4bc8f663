package org.fctsp.worker.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class WarmUpTest {
    @Test
    void itSolvesEachKindOfRequestAndGivesWayWhenTold() throws Exception {
        Thread caller = Thread.currentThread();
        AtomicInteger polls = new AtomicInteger();
        // It asks before each of a round's five requests. The searches ask too, but on threads of their own.
        new WarmUp(new Searcher(1, 1000))
                .run(
                        3_600_000,
                        () -> (Thread.currentThread().equals(caller) ? polls.incrementAndGet() : polls.get()) > 15);
        assertThat(polls).hasValue(16);
    }
}
