package org.fctsp.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.resource.ResourceType;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.format.Event;
import org.fctsp.testing.GuardedBroker;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Site;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Topics that are missing, too small or forbidden. */
@Tag("faults")
class RefusedWritesIT {
    private static GuardedBroker broker;

    @BeforeAll
    static void start(@TempDir Path data) throws Exception {
        broker = new GuardedBroker(data);
    }

    @AfterAll
    static void stop() {
        broker.close();
    }

    @Test
    void aWorkerWhoseWritesWereDeniedSendsNothingOnceItHasHandedTheJobOver() throws Exception {
        try (Site site = broker.site()) {
            AclBinding right = GuardedBroker.right(ResourceType.TOPIC, site.topics.results(), AclOperation.WRITE);
            WorkerProcess denied = site.start("FCTSP_SLOTS=4");
            GuardedBroker.withdraw(site, right);
            List<String> ids =
                    IntStream.range(0, Site.PARTITIONS).mapToObj(i -> "job" + i).toList();
            for (int i = 0; i < ids.size(); i++) {
                site.send(i, ids.get(i), Requests.lasting(100, 300));
            }
            Site.await("the searches to begin")
                    .until(() -> site.records(site.topics.checkpoints()).size() >= 8);
            // On the plain port a worker may write anything.
            site.launch("KAFKA_BOOTSTRAP_SERVERS=" + site.bootstrap, "KAFKA_SECURITY_PROTOCOL=PLAINTEXT");
            Site.await("half the jobs to finish").until(() -> site.lag() == 2);
            GuardedBroker.grant(site, right);
            site.awaitDrained();
            denied.awaitReady();
            Site.await("no late event")
                    .during(Duration.ofSeconds(5))
                    .untilAsserted(() -> ids.forEach(site::assertOrderly));
        }
    }

    @Test
    void restartingAWorkerThatCannotWriteFailsNoJob() throws Exception {
        try (Site site = broker.site()) {
            AclBinding right = GuardedBroker.right(ResourceType.TOPIC, site.topics.results(), AclOperation.WRITE);
            GuardedBroker.withdraw(site, right);
            site.send(0, "job", Requests.round(12, 60_000));
            for (int restart = 0; restart < 4; restart++) {
                try (WorkerProcess worker = site.launch("KAFKA_GROUP_INSTANCE_ID=only")) {
                    Site.awaitUnready(worker, "write", site.topics.results());
                    assertThat(worker.get("/q/health/live")).contains("UP");
                }
            }
            GuardedBroker.grant(site, right);
            site.launch("KAFKA_GROUP_INSTANCE_ID=only");
            site.awaitEvent("job");
            site.cancel("job");
            assertThat(site.awaitFinal("job").error()).isNull();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"at-least-once", "exactly-once"})
    void aMissingDeadLetterTopicHoldsUpNoOtherJobAndLosesNoLetter(String delivery) throws Exception {
        try (Site site = broker.site()) {
            WorkerProcess worker = start(site, delivery);
            site.delete(site.topics.deadLetters());
            // More than can wait in memory.
            int bad = 120;
            for (int i = 0; i < bad; i++) {
                site.send(0, "bad" + i, new byte[0]);
            }
            site.send(0, "good", Requests.square());
            assertThat(site.awaitFinal("good").status()).isEqualTo(Event.Status.COMPLETED);
            Site.awaitUnready(worker, "topic", site.topics.deadLetters());
            if (delivery.equals("at-least-once")) {
                IntStream.range(0, bad).forEach(i -> site.awaitFinal("bad" + i));
            }
            assertThat(site.lag()).isEqualTo(bad + 1);

            site.createMissing(Site.PARTITIONS);
            site.awaitDrained();
            assertThat(site.records(site.topics.deadLetters()))
                    .map(letter -> new String(letter.key(), UTF_8))
                    .hasSize(bad)
                    .doesNotHaveDuplicates();
            site.assertOrderly("good");
            if (delivery.equals("exactly-once")) {
                IntStream.range(0, bad).forEach(i -> site.assertOrderly("bad" + i));
            }
            worker.awaitReady();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"at-least-once", "exactly-once"})
    void whatATopicWillNeverTakeIsMadeSmallerOrLeftOut(String delivery) throws Exception {
        try (Site site = broker.site()) {
            site.configure(site.topics.deadLetters(), "cleanup.policy", "compact");
            site.configure(site.topics.results(), "max.message.bytes", "2000");
            WorkerProcess worker = start(site, delivery);
            // A compacted topic refuses a record with no key.
            site.send(0, null, new byte[0]);
            site.awaitDrained();
            assertThat(site.records(site.topics.deadLetters()))
                    .singleElement()
                    .matches(letter -> letter.headers().lastHeader("fctsp-truncated") != null);

            site.configure(site.topics.deadLetters(), "max.message.bytes", "100");
            site.send(
                    0,
                    "wordy",
                    ("{\"metadata\":{\"note\":\"" + "x".repeat(3000) + "\"}," + Requests.SQUARE.substring(1))
                            .getBytes(UTF_8));
            site.awaitDrained();
            site.assertOrderly("wordy");
            assertThat(site.awaitFinal("wordy").error().message()).contains("too large");
            assertThat(worker.metric("fctsp_refused_dead_letters_total")).isEqualTo(1);
            assertThat(worker.isReady()).isTrue();
        }
    }

    @Test
    void aFinalEventTooLargeForTheCheckpointTopicIsStoredInPartsAndNotSolvedAgain() throws Exception {
        try (Site site = broker.site()) {
            site.configure(site.topics.checkpoints(), "max.message.bytes", "20000");
            AclBinding right = GuardedBroker.right(ResourceType.TOPIC, site.topics.results(), AclOperation.WRITE);
            WorkerProcess first = site.start();
            site.send(0, "large", Requests.round(6000, 3_600_000));
            site.awaitEvent("large");
            // Between its checkpoint and its event, a job is held by a topic that it may not write to.
            Site.terminate(first);
            GuardedBroker.withdraw(site, right);
            site.cancel("large");
            WorkerProcess second = site.launch();
            Site.awaitUnready(second, "write", site.topics.results());
            Site.terminate(second);

            GuardedBroker.grant(site, right);
            WorkerProcess third = site.start();
            site.awaitDrained();
            site.assertOrderly("large");
            assertThat(site.awaitFinal("large").route().tour()).hasSize(6000);
            assertThat(third.metric("fctsp_resumes_total"))
                    .as("jobs that were not final")
                    .isZero();
            Site.await("the parts' removal")
                    .until(() -> site.liveCheckpointKeys().isEmpty());
        }
    }

    @Test
    void exactlyOnceNeedsARightToItsTransactionalIds() throws Exception {
        try (Site site = broker.site()) {
            WorkerProcess worker = site.launch("FCTSP_DELIVERY=exactly-once");
            site.send(0, "job", Requests.square());
            Site.awaitUnready(worker, "write", "Transactional");
            GuardedBroker.allowTransactions(site);
            site.awaitDrained();
            site.assertOrderly("job");
            worker.awaitReady();
        }
    }

    private static WorkerProcess start(Site site, String delivery) throws Exception {
        if (delivery.equals("exactly-once")) {
            GuardedBroker.allowTransactions(site);
        }
        return site.start("FCTSP_DELIVERY=" + delivery);
    }

    /** The crash comes after the dead letter is written and before the event is, which is when a repeat is certain. */
    @ParameterizedTest
    @CsvSource({"at-least-once, 2", "exactly-once, 1"})
    void aKillInTheMiddleOfAJobsLastWritesRepeatsOneOnlyWithoutTransactions(String delivery, int letters)
            throws Exception {
        try (Site site = broker.site()) {
            site.environment.put("KAFKA_GROUP_INSTANCE_ID", "only");
            GuardedBroker.grant(
                    site, GuardedBroker.right(ResourceType.TOPIC, site.topics.results(), AclOperation.DESCRIBE));
            AclBinding right = GuardedBroker.right(ResourceType.TOPIC, site.topics.results(), AclOperation.WRITE);
            WorkerProcess killed = start(site, delivery);
            GuardedBroker.withdraw(site, right);
            site.send(0, "bad", new byte[0]);
            Site.awaitUnready(killed, "write", "Writing to " + site.topics.results());
            assertThat(site.ends(site.topics.deadLetters()).values())
                    .as("a letter, committed or not")
                    .allMatch(end -> end > 0);
            killed.close();

            GuardedBroker.grant(site, right);
            start(site, delivery);
            site.awaitDrained();
            site.assertOrderly("bad");
            assertThat(site.records(site.topics.deadLetters())).hasSize(letters);
        }
    }
}
