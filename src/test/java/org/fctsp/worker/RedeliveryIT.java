package org.fctsp.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.fctsp.bench.instances.DeliveryRound;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.format.Event;
import org.fctsp.format.Sha256;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.format.request.RequestWriter;
import org.fctsp.solver.Algorithm;
import org.fctsp.solver.Options;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Site;
import org.fctsp.worker.checkpoint.Checkpoint;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What a worker does with requests that have a past. */
@Tag("faults")
class RedeliveryIT {
    /** A restarted static member gets its partitions back at once, which spares each kill a session's wait. */
    private static final String STATIC_MEMBER = "KAFKA_GROUP_INSTANCE_ID=only";

    @Test
    void goesOnFromVersionOneCheckpointsAndHonoursCancelsSentWhileNoWorkerWasUp() throws Exception {
        try (Site site = new Site()) {
            assertThat(site.lag()).isZero();
            byte[] request = Requests.square();
            for (String state : List.of("running", "final", "done")) {
                sendWithCheckpoint(site, 0, "stored", fixture(state));
            }
            sendWithCheckpoint(site, 2, "foreign", fixture("running").replace("\"a\"", "\"no such stop\""));
            site.send(1, "unwanted", Requests.endless());
            site.cancel("unwanted");
            assertThat(site.lag()).isEqualTo(5);
            long cancelledBy = System.currentTimeMillis();
            Site.await("the clock to move").until(() -> System.currentTimeMillis() > cancelledBy + 1);
            site.send(1, "unwanted", request);

            site.start();
            site.awaitDrained();
            Map<String, List<Event>> byJob = site.events("stored").stream().collect(Collectors.groupingBy(Event::job));
            assertThat(byJob).containsOnlyKeys("0:0", "0:1");
            assertThat(byJob.get("0:0"))
                    .first()
                    .satisfies(resumed -> assertThat(
                                    List.of(resumed.sequence(), resumed.route().cost()))
                            .containsExactly(8L, 16.0));
            assertThat(byJob.get("0:0"))
                    .allMatch(event -> event.elapsedMs() >= 1500)
                    .last()
                    .matches(last -> last.route().cost() == 14);
            assertThat(site.results("stored"))
                    .map(record -> new String(record.value(), UTF_8))
                    .containsOnlyOnce(fixture("final").split("\n", 2)[1]);
            assertThat(site.finals("unwanted"))
                    .map(event -> event.job() + " " + event.status())
                    .containsExactlyInAnyOrder("1:0 CANCELLED", "1:1 COMPLETED");
            assertThat(site.awaitFinal("foreign").route().cost()).isEqualTo(14);
            assertThat(site.committed()).hasSize(Site.PARTITIONS);
        }
    }

    private static void sendWithCheckpoint(Site site, int partition, String id, String checkpoint)
            throws InterruptedException {
        RecordMetadata sent = site.send(partition, id, Requests.square());
        String fingerprint = sent.timestamp() + "-" + HexFormat.of().formatHex(Sha256.of(Requests.square()), 0, 16);
        String key = site.group + "/" + site.topics.requests() + "/" + partition + ":" + sent.offset() + ":1";
        site.send(new ProducerRecord<>(
                site.topics.checkpoints(),
                partition,
                key.getBytes(UTF_8),
                checkpoint.replace("FINGERPRINT", fingerprint).getBytes(UTF_8)));
    }

    private static String fixture(String state) throws IOException {
        return Files.readString(Path.of("src/test/resources/checkpoints/v1-" + state + ".txt"));
    }

    @Test
    void threeDeathsWithNoProgressCondemnAJobButNotItsNeighbourAndFinishedJobsStayFinished() throws Exception {
        try (Site site = new Site()) {
            // Each starts from its best tour, which the paper's algorithm cannot prove: only time would be progress.
            RequestDraft draft = DeliveryRound.generate(20, 1);
            draft.setId(null);
            draft.ordering()
                    .setInitialTour(draft.toRequest()
                            .problem()
                            .stops()
                            .ids(Problems.solve(draft.toRequest().problem(), new Options.Builder())
                                    .best()
                                    .tour()));
            draft.setOptions(new Options.Builder()
                    .algorithm(Algorithm.PAPER)
                    .timeLimitMs(3_600_000L)
                    .build());
            byte[] stuck = RequestWriter.write(draft.toRequest());
            site.send(0, "one", stuck);
            site.send(0, "finished", Requests.square());
            WorkerProcess worker = site.launch(STATIC_MEMBER);
            site.awaitFinal("finished");
            site.send(0, "other", stuck);
            Site.await("the finished job to be marked so")
                    .until(() -> site.records(site.topics.checkpoints()).stream()
                            .map(Site::checkpoint)
                            .anyMatch(stored -> stored != null && stored.state() == Checkpoint.State.DONE));

            // The first run publishes a tour, the next two share the worker, and the last has it alone.
            for (int events : new int[] {2, 4, 6, 7}) {
                Site.await(events + " events")
                        .until(() -> site.results("one").size()
                                        + site.results("other").size()
                                >= events);
                worker.close();
                worker = site.launch(STATIC_MEMBER);
            }
            Site.await("a verdict")
                    .until(() ->
                            site.finals("one").size() + site.finals("other").size() > 0);
            String spared = site.finals("one").isEmpty() ? "one" : "other";
            assertThat(site.awaitFinal(spared.equals("one") ? "other" : "one")
                            .error()
                            .message())
                    .contains("died 3 times");
            Site.await("the neighbour to go on")
                    .until(() -> site.results(spared).size() >= 4);
            site.cancel(spared);
            site.awaitDrained();
            assertThat(site.awaitFinal(spared).status()).isEqualTo(Event.Status.CANCELLED);
            assertThat(site.records(site.topics.deadLetters())).hasSize(1);
            site.assertOrderly("finished");
        }
    }

    @Test
    void nothingIsCommittedUntilTheBrokerTakesTheFinalEventAndOneTooLargeBecomesASmallOne() throws Exception {
        try (Site site = new Site()) {
            site.configure(site.topics.results(), "max.message.bytes", "2000");
            WorkerProcess worker = site.start();
            assertThat(worker.log()).contains("The topic " + site.topics.results() + " has max.message.bytes=2000");
            site.send(0, "large", Requests.round(900, 200));
            assertThat(site.awaitFinal("large").error().message()).contains("too large", site.topics.results());
            site.awaitDrained();

            // With its topic gone, the final event cannot be stored.
            site.delete(site.topics.results());
            site.send(0, "held", "{\"stops\":[]}".getBytes(UTF_8));
            Site.await("the dead letter")
                    .until(() -> site.records(site.topics.deadLetters()).size() == 2);
            // Several commits go by, since one is made at least every 2 s.
            Site.await("the offset to stay").during(Duration.ofSeconds(3)).until(() -> site.lag() == 1);
            site.createMissing(Site.PARTITIONS);
            Site.await("the commit").until(() -> site.lag() == 0);
            assertThat(site.fctsp("watch", "held", "--json").last().status()).isEqualTo(Event.Status.REJECTED);
        }
    }
}
