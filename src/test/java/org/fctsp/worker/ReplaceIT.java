package org.fctsp.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.resource.ResourceType;
import org.fctsp.api.FctspClient;
import org.fctsp.api.Job;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.format.Event;
import org.fctsp.format.Limits;
import org.fctsp.solver.Options;
import org.fctsp.testing.GuardedBroker;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Schemas;
import org.fctsp.testing.Site;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("faults")
class ReplaceIT {
    private static String nameOf(RecordMetadata sent) {
        return sent.partition() + ":" + sent.offset();
    }

    /** In a millisecond of its own, since only a partition orders those of one. */
    private static String send(Site site, int partition, byte[] request) throws InterruptedException {
        RecordMetadata sent = site.send(partition, "van", request);
        Site.await("a later timestamp")
                .pollDelay(Duration.ofMillis(1))
                .until(() -> System.currentTimeMillis() > sent.timestamp());
        return nameOf(sent);
    }

    @ParameterizedTest
    @ValueSource(strings = {"at-least-once", "exactly-once"})
    void aReplacementEndsAfterAJobWhoseWorkerHasDied(String delivery) throws Exception {
        try (Site site = new Site()) {
            site.environment.put("FCTSP_DELIVERY", delivery);
            List<WorkerProcess> workers = List.of(site.start(), site.start());
            // Its offset stays uncommitted, so that only a checkpoint can say that the stale job has ended.
            site.send(0, "other", Requests.endless());
            String stale = send(site, 0, Requests.endless());
            site.awaitEvent("van");
            WorkerProcess owner = Site.await("its owner")
                    .until(
                            () -> workers.stream()
                                    .filter(worker -> worker.metric("fctsp_jobs_running") == 2)
                                    .findAny(),
                            Optional::isPresent)
                    .orElseThrow();
            Site.signal("STOP", owner.process());
            List<String> replacements = new ArrayList<>();
            for (int partition = 1; partition < Site.PARTITIONS; partition++) {
                replacements.add(send(site, partition, Requests.replacement()));
            }
            Site.await("an announcement")
                    .until(() ->
                            site.ends(site.topics.control()).values().stream().anyMatch(end -> end > 0));
            owner.process().destroyForcibly();
            List<Event> finals = Site.await("all four").until(() -> site.finals("van"), all -> all.size() == 4);
            assertThat(finals)
                    .map(Event::job)
                    .containsExactly(stale, replacements.get(0), replacements.get(1), replacements.get(2));
            assertThat(finals.get(0).cancelReason()).matches("Replaced by job [123]:0.");
            assertThat(finals.get(0).route()).isNotNull();
            assertThat(finals.get(3).status()).isEqualTo(Event.Status.COMPLETED);
            assertThat(site.finals("other")).isEmpty();
            assertThat(site.results("van"))
                    .allSatisfy(record -> assertThat(Schemas.violations("event", record.value()))
                            .isEmpty());
        }
    }

    @Test
    void replacementsReachPastAFullWorkerAndEndInTheOrderSent() throws Exception {
        try (Site site = new Site()) {
            site.start("FCTSP_SLOTS=1", "FCTSP_MAX_JOBS=1");
            List<String> sent = new ArrayList<>(List.of(send(site, 0, Requests.endless())));
            site.awaitEvent("van");
            SplittableRandom random = new SplittableRandom(1);
            byte[] endlessReplacement = Requests.lasting(
                    400, new Options.Builder().timeLimitMs(3_600_000L).replace(true));
            sent.add(send(site, 2, Requests.endless()));
            for (int i = 0; i < 12; i++) {
                sent.add(send(site, random.nextInt(Site.PARTITIONS), endlessReplacement));
            }
            sent.add(send(site, 0, Requests.replacement()));
            site.awaitDrained();
            List<String> ended = site.finals("van").stream().map(Event::job).toList();
            assertThat(ended)
                    .containsExactlyInAnyOrderElementsOf(sent)
                    .endsWith(sent.subList(2, sent.size()).toArray(String[]::new));
            assertThat(site.finals("van"))
                    .filteredOn(event -> event.status() == Event.Status.COMPLETED)
                    .map(Event::job)
                    .containsExactly(sent.get(sent.size() - 1));
        }
    }

    @Test
    void theCommandsAndTheClientReplaceAndCancelOneJob(@TempDir Path folder) throws Exception {
        try (Site site = new Site();
                FctspClient client = new FctspClient(site.clients.properties(), site.topics, Limits.DEFAULTS)) {
            site.start();
            List<String> jobs = List.of(
                    send(site, 0, Requests.endless()),
                    send(site, 1, Requests.endless()),
                    send(site, 2, Requests.endless()));
            assertThat(site.fctsp("cancel", "van", "--job", "first").status()).isEqualTo(2);
            assertThat(site.fctsp("cancel", "van", "--job", jobs.get(1), "--reason", "Wrong depot")
                            .succeeded()
                            .out())
                    .contains("if not, nothing follows");
            site.awaitFinal("van");
            Job third = client.watch("van", jobs.get(2), event -> {});
            third.cancelAlone("Van broke down");
            assertThat(third.await().cancelReason()).isEqualTo("Van broke down");
            Path square = Files.write(folder.resolve("square.json"), Requests.square());
            Event last = site.fctsp("submit", square.toString(), "--id", "van", "--replace", "--json")
                    .succeeded()
                    .last();
            site.awaitDrained();
            assertThat(site.finals("van"))
                    .map(event -> event.job() + " " + event.cancelReason())
                    .containsExactly(
                            jobs.get(1) + " Wrong depot",
                            jobs.get(2) + " Van broke down",
                            jobs.get(0) + " Replaced by job " + last.job() + ".",
                            last.job() + " null");
            assertThat(site.fctsp("watch", "van", "--job", jobs.get(1)).err()).contains("Cancelled: Wrong depot");
        }
    }

    @Test
    void workersThatMayNotAnnounceItSaySo(@TempDir Path data) throws Exception {
        try (GuardedBroker broker = new GuardedBroker(data);
                Site site = broker.site()) {
            site.start();
            site.send(0, "van", Requests.endless());
            site.send(0, "van", Requests.replacement());
            assertThat(site.awaitFinal("van").error().message())
                    .contains("Nothing was replaced", site.topics.control(), "Write");
            GuardedBroker.grant(
                    site, GuardedBroker.right(ResourceType.TOPIC, site.topics.control(), AclOperation.WRITE));
            site.send(1, "van", Requests.replacement());
            site.awaitDrained();
            assertThat(site.finals("van"))
                    .map(Event::status)
                    .containsExactly(Event.Status.FAILED, Event.Status.CANCELLED, Event.Status.COMPLETED);
        }
    }
}
