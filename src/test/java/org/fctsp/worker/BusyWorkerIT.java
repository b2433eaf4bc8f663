package org.fctsp.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.fctsp.bench.instances.DeliveryRound;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.format.Event;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.solver.Options;
import org.fctsp.solver.StopReason;
import org.fctsp.solver.network.Reduction;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Site;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;

/** Requests that come while every slot is held by a long job. */
class BusyWorkerIT {
    private static Site site;
    private static WorkerProcess worker;

    @BeforeAll
    static void start() throws Exception {
        site = new Site();
        worker = site.start("FCTSP_SLOTS=1", "FCTSP_MAX_JOBS=3");
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    @Test
    void aShortJobBorrowsTheSlotOfALongOneWhichThenGoesOn() throws Exception {
        site.send(0, "lender", Requests.endless());
        site.awaitEvent("lender");
        site.send(0, "short", Requests.lasting(150, 2000));
        Site.await("a pause").until(() -> worker.metric("fctsp_jobs_paused") == 1);
        assertThat(site.awaitFinal("short").elapsedMs()).isGreaterThanOrEqualTo(2000);
        Site.await("the slot's return").until(() -> worker.metric("fctsp_jobs_paused") == 0);
        assertThat(worker.metric("fctsp_jobs_running")).isEqualTo(1);
        site.cancel("lender");
        site.awaitDrained();
        site.assertOrderly("lender");
        assertThat(worker.log()).as("a search that was started again").doesNotContain("Resuming");
        List<ConsumerRecord<byte[], byte[]>> results = site.results("lender");
        long wallMs =
                results.get(results.size() - 1).timestamp() - results.get(0).timestamp();
        long countedMs = site.awaitFinal("lender").elapsedMs()
                - site.events("lender").get(0).elapsedMs();
        assertThat(wallMs - countedMs).as("the time that was not counted").isGreaterThan(1000);
    }

    @Test
    void aDeadlineEndsAPausedJobAndALateJobIsStillImproved() throws Exception {
        Options.Builder hour = new Options.Builder().timeLimitMs(3_600_000L);
        site.send(0, "due", Requests.lasting(400, hour.answerWithinMs(3000L)));
        site.awaitEvent("due");
        // Few stops, so that set-up leaves most of its short time even on a busy machine.
        site.send(0, "late", Requests.round(150, hour.answerWithinMs(1L)));
        site.send(0, "borrower", Requests.lasting(150, 1000));
        site.awaitDrained();
        assertThat(List.of("due", "late"))
                .map(id -> site.awaitFinal(id).stopReason())
                .containsOnly(StopReason.TIME_LIMIT);
        assertThat(site.awaitFinal("due").elapsedMs()).as("the time in a slot").isLessThan(2500);
        Problem problem = DeliveryRound.generate(150, 150).toRequest().problem();
        int[] firstTour = new Reduction(problem, Problems.budget(Options.DEFAULTS)).firstTour();
        assertThat(site.awaitFinal("late").route().cost()).isLessThan(TourCheck.cost(problem, firstTour));
    }

    @Test
    void aCancelledRequestIsAnsweredFromAnywhereInTheBacklog() throws Exception {
        List<String> ids = IntStream.range(0, 12).mapToObj(i -> "queued" + i).toList();
        for (String id : ids) {
            site.send(1, id, Requests.endless());
        }
        site.awaitEvent("queued2");
        // One that has yet to be read, one read on the way to it, the channel's next, and one that is paused.
        for (String id : List.of("queued10", "queued7", "queued3", "queued2")) {
            site.cancel(id);
            assertThat(site.awaitFinal(id).status()).isEqualTo(Event.Status.CANCELLED);
        }
        site.awaitEvent("queued4");
        assertThat(site.events("queued5")).isEmpty();
        assertThat(site.lag()).isEqualTo(ids.size());
        for (String id : ids) {
            site.cancel(id);
        }
        site.awaitDrained();
        ids.forEach(site::assertOrderly);
    }

    @Test
    @DisabledIfSystemProperty(named = "native", matches = "true", disabledReason = "A native worker has no warm-up")
    void aWorkerThatIsWarmingUpIsNotReadyButTakesAJobAtOnce() throws Exception {
        try (Site own = new Site()) {
            WorkerProcess warming = own.launch("FCTSP_WARM_UP_MS=3600000");
            Site.await("the partitions").until(() -> warming.log().contains("Took over"));
            Site.awaitUnready(warming, "starting", "Warming");
            own.send(0, "first", Requests.square());
            own.awaitFinal("first");
            warming.awaitReady();
        }
    }
}
