package org.fctsp.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Site;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Workers that join, are stopped and are killed in the middle of jobs. */
class HandOverIT {
    private static long resumes(WorkerProcess worker) {
        return (long) worker.metric("fctsp_resumes_total");
    }

    @Test
    void aJobMovesOnlyWithItsPartitionAndGoesOnWhereItWas() throws Exception {
        handOver("classic", 7000);
    }

    @Test
    @Tag("faults")
    void soDoesTheLargestFleetUnderTheConsumerProtocol() throws Exception {
        handOver("consumer", 13_000);
    }

    private static void handOver(String protocol, int fleetStops) throws Exception {
        try (Site site = new Site()) {
            site.environment.putAll(Map.of("KAFKA_GROUP_PROTOCOL", protocol, "FCTSP_SLOTS", "4"));
            List<String> ids =
                    IntStream.range(0, Site.PARTITIONS).mapToObj(i -> "job" + i).toList();
            List<String> cheap = List.of("nice", "-n", "10");
            List<String> command = Stream.concat(cheap.stream(), Site.worker("-Xmx1500m").stream())
                    .toList();
            WorkerProcess first = site.launch(command);
            for (int i = 0; i < ids.size(); i++) {
                site.send(
                        i,
                        ids.get(i),
                        i == 0
                                ? Requests.endless()
                                : i == 2
                                        ? Requests.endlessFleet(fleetStops, 100)
                                        : i == 1 ? Requests.endlessAndLate() : Requests.endlessAndFull());
            }
            ids.forEach(site::awaitEvent);

            WorkerProcess second = site.launch(command);
            Site.await("half the jobs to move")
                    .until(() -> resumes(second) == 2 && first.metric("fctsp_jobs_running") == 2);
            assertThat(resumes(first)).isZero();

            first.process().destroy();
            assertThat(first.process().waitFor(1, TimeUnit.MINUTES)).isTrue();
            Site.await("the rest to move").until(() -> resumes(second) == 4);
            assertThat(first.log()).doesNotContain("ERROR");

            second.close();
            WorkerProcess third = site.launch(command);
            Site.await("the jobs to outlive a kill").until(() -> resumes(third) == 4);
            assertThat(site.lag()).isEqualTo(4);
            for (String id : ids) {
                assertThat(site.finals(id)).isEmpty();
                site.cancel(id);
            }
            site.awaitDrained();
            ids.forEach(site::assertOrderly);
            assertThat(site.finals("job1").get(0).route().lateness()).isPositive();
            assertThat(site.finals("job2").get(0).route().routes()).hasSizeBetween(80, 100);
            assertThat(site.results("job2"))
                    .as("within Kafka's default size of a record")
                    .allMatch(record -> record.value().length < 1_000_000);
            assertThat(site.finals("job3").get(0).route().unassigned()).isNotEmpty();
        }
    }

    @Test
    void aFrozenWorkerThatWakesAfterItsReplacementPublishesNothingMore() throws Exception {
        try (Site site = new Site()) {
            site.environment.put("KAFKA_SESSION_TIMEOUT_MS", "6000");
            WorkerProcess frozen = site.start();
            // Quiet, so that the freeze cannot catch a write half done.
            site.send(0, "job", Requests.quiet(6000));
            Site.await("a quiet search")
                    .during(Duration.ofSeconds(1))
                    .until(() -> !site.events("job").isEmpty());
            Site.signal("STOP", frozen.process());
            site.start();
            site.awaitFinal("job");
            Site.signal("CONT", frozen.process());
            Site.await("the frozen worker to learn of its loss")
                    .until(() -> frozen.log().contains("handed over"));
            site.awaitDrained();
            site.assertOrderly("job");
        }
    }
}
