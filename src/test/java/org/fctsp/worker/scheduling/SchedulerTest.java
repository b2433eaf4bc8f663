package org.fctsp.worker.scheduling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.fctsp.testing.FakeClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchedulerTest {
    private static final long HOUR_MS = 3_600_000;

    private final FakeClock clock = new FakeClock();
    private final Map<Ticket, Long> limits = new LinkedHashMap<>();
    private final List<Ticket> finished = new ArrayList<>();
    private Scheduler scheduler = new Scheduler(2, 8, 1L << 30, 0, clock);

    private Ticket submit(long limitMs) {
        return submit(limitMs, 1, false);
    }

    private Ticket submit(long limitMs, long bytes, boolean alone) {
        Ticket ticket = scheduler.admit(1);
        ticket.request(bytes, alone);
        ticket.expect(TimeUnit.MILLISECONDS.toNanos(limitMs), true);
        limits.put(ticket, limitMs);
        return ticket;
    }

    private static long ranMs(Ticket ticket) {
        return TimeUnit.NANOSECONDS.toMillis(ticket.slotNanos());
    }

    /** Lets time pass in ticks, and ends each job that has used its limit. */
    private void pass(long ms) {
        for (long passed = 0; passed < ms; passed += 10) {
            clock.advanceMs(10);
            for (Ticket ticket : List.copyOf(limits.keySet())) {
                if (ranMs(ticket) >= limits.get(ticket)) {
                    limits.remove(ticket);
                    finished.add(ticket);
                    ticket.close();
                }
            }
            scheduler.change(() -> {});
            assertThat(scheduler.running()).isLessThanOrEqualTo(2);
        }
    }

    @Test
    void aNewJobBorrowsFromTheLongestRunningWhoseClockStandsStill() {
        Ticket longest = submit(20_000);
        pass(1000);
        Ticket other = submit(20_000);
        pass(1000);
        Ticket brief = submit(200);
        assertThat(List.of(longest, other, brief)).map(Ticket::isRunning).containsExactly(false, true, true);
        assertThat(scheduler.paused()).isEqualTo(1);
        pass(200);
        assertThat(finished).containsExactly(brief);
        assertThat(longest.isRunning()).isTrue();
        assertThat(ranMs(longest)).isEqualTo(2000);
    }

    @Test
    void aBorrowerKeepsTheSlotOnlyIfItIsMuchShorter() {
        submit(HOUR_MS);
        submit(HOUR_MS);
        pass(1000);
        Ticket alike = submit(HOUR_MS);
        Ticket shorter = submit(5000);
        pass(5200);
        assertThat(finished).containsExactly(shorter);
        assertThat(ranMs(alike)).isEqualTo(150);
    }

    @Test
    void aJobWithNoTimeLimitCountsAsShortForASecond() {
        submit(20_000);
        submit(20_000);
        pass(1000);
        Ticket untimed = submit(30_000);
        untimed.expect(TimeUnit.SECONDS.toNanos(30), false);
        pass(3000);
        assertThat(ranMs(untimed)).isEqualTo(1000);
    }

    @ParameterizedTest
    @ValueSource(longs = {100, 200, 500, 5000})
    void aBacklogOfEqualJobsDrainsInOrderWithNoSlotIdle(long limitMs) {
        List<Ticket> sent = new ArrayList<>();
        long passedMs = 0;
        for (; finished.size() < 30; passedMs += 10) {
            while (sent.size() < 30 && scheduler.hasRoom()) {
                sent.add(submit(limitMs));
            }
            pass(10);
        }
        assertThat(finished).isEqualTo(sent);
        assertThat(passedMs).isEqualTo(15 * limitMs);
    }

    @Test
    void anEndlessStreamOfShortJobsDoesNotStarveALongOne() {
        scheduler = new Scheduler(1, 4, 1L << 30, 0, clock);
        Ticket patient = submit(HOUR_MS);
        for (int tick = 0; tick < 6000; tick++) {
            while (scheduler.hasRoom()) {
                submit(100);
            }
            pass(10);
        }
        assertThat(ranMs(patient)).isBetween(11_500L, 14_000L);
        assertThat(finished).hasSizeGreaterThan(450);
    }

    @Test
    void aPausedJobKeepsItsHeap() {
        long half = scheduler.heapBytes() / 2;
        submit(HOUR_MS, half - 1, false);
        submit(HOUR_MS, half - 1, false);
        pass(1000);
        assertThat(submit(100, 2, false).isRunning()).isTrue();
        assertThat(submit(100, 1, false).isRunning()).isFalse();
    }

    @Test
    void smallJobsPassOneThatWaitsForHeapButCannotKeepItOut() {
        long tenth = scheduler.heapBytes() / 10;
        submit(1000, 5 * tenth, false);
        Ticket large = submit(1000, 8 * tenth, false);
        Ticket harmless = submit(HOUR_MS, tenth, false);
        Ticket inTheWay = submit(HOUR_MS, 2 * tenth, false);
        pass(990);
        assertThat(List.of(large, harmless, inTheWay)).map(SchedulerTest::ranMs).containsExactly(0L, 990L, 0L);
        pass(10);
        assertThat(large.isRunning()).isTrue();
    }

    @Test
    void aLastAttemptRunsAloneUntilItShowsProgress() {
        Ticket healthy = submit(HOUR_MS);
        Ticket suspect = submit(HOUR_MS, 1, true);
        assertThat(suspect.isRunning()).isFalse();
        assertThat(healthy.mustYield()).isTrue();
        healthy.endSearch();
        healthy.request(1, false);
        pass(1000);
        assertThat(List.of(healthy, suspect)).map(Ticket::isRunning).containsExactly(false, true);
        suspect.endIsolation();
        assertThat(healthy.isRunning()).isTrue();
    }

    @Test
    void aWaitingJobCanGiveUp() throws InterruptedException {
        submit(100);
        submit(100);
        assertThat(submit(100).awaitSlot(() -> true)).isFalse();
        assertThat(scheduler.waiting()).isEqualTo(1);
    }

    @Test
    void aPausedSearchIsReleasedWhenItsJobFails() throws InterruptedException {
        Ticket failed = submit(100);
        failed.endSearch();
        assertThat(failed.awaitSlot(() -> false)).isFalse();
    }

    @Test
    void admissionIsBoundedByJobsByUndeliveredJobsAndByBytes() {
        try (Ticket huge = scheduler.admit(scheduler.heapBytes())) {
            huge.endSearch();
            assertThat(scheduler.hasRoom()).isFalse();
        }
        while (scheduler.hasRoom()) {
            submit(100);
        }
        assertThat(limits).hasSize(8);
        limits.keySet().forEach(Ticket::endSearch);
        int more = 0;
        for (; more < 100 && scheduler.hasRoom(); more++) {
            scheduler.admit(1).endSearch();
        }
        assertThat(more).isEqualTo(8);
    }

    @Test
    void jobsThatWaitForCostsLeaveRoomAndComeBackNoFasterThanThereIsSome() throws InterruptedException {
        List<Ticket> fetching = new ArrayList<>();
        for (int job = 0; job < 20; job++) {
            assertThat(scheduler.hasRoom()).isTrue();
            fetching.add(scheduler.admit(1));
            assertThat(fetching.get(job).awaitFetch("van", 1, () -> true)).isTrue();
        }
        fetching.forEach(ticket -> ticket.request(1, false));
        assertThat(scheduler.hasRoom()).isFalse();
        assertThat(fetching)
                .filteredOn(ticket -> ticket.stage == Ticket.Stage.FETCHED)
                .hasSize(12);
        fetching.subList(0, 19).forEach(Ticket::close);
        assertThat(fetching.get(19).isRunning()).isTrue();
    }

    @Test
    void eachSourceHasItsOwnHeapForWaitingJobsAndTheCacheIsNotTheJobs() throws InterruptedException {
        scheduler = new Scheduler(2, 8, 1L << 30, 400 << 20, clock);
        Ticket first = scheduler.admit(1);
        assertThat(first.maxSearchBytes()).isEqualTo((768L - 48 - 400) << 20);
        assertThat(first.awaitFetch("van", 100 << 20, () -> true)).isTrue();
        assertThat(scheduler.admit(1).awaitFetch("van", 1, () -> true)).isFalse();
        assertThat(scheduler.admit(1).awaitFetch("bike", 1, () -> true)).isTrue();
    }
}
