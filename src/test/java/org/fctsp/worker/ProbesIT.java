package org.fctsp.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.resource.ResourceType;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.format.Event;
import org.fctsp.kafka.TopicNames;
import org.fctsp.testing.GuardedBroker;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Site;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A worker that cannot work says why, stays alive, and recovers when the fault is repaired. */
@Tag("faults")
class ProbesIT {
    @Test
    void aTopicThatCannotBeMadeIsNamed() throws Exception {
        try (Site site = new Site()) {
            Site.awaitUnready(
                    site.launch("FCTSP_TOPICS_RESULTS=no spaces"), "topic", "does not allow a topic named no spaces");
            // Kafka refuses a name that differs from another only in '.' and '_'.
            String clash = site.topics.results().replace('.', '_');
            Site.awaitUnready(
                    site.launch("FCTSP_TOPICS_RESULTS=" + clash),
                    "topic",
                    clash + " is missing and could not be created");
        }
    }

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
    void aRefusedSessionTimeout() throws Exception {
        try (Site site = broker.site()) {
            WorkerProcess worker = site.launch("KAFKA_SESSION_TIMEOUT_MS=3000");
            Site.awaitUnready(worker, "group", "session timeout");
            assertThat(worker.get("/q/health/live")).contains("UP");
        }
    }

    @Test
    void aWrongPassword() throws Exception {
        try (Site site = broker.site()) {
            site.environment.compute("KAFKA_SASL_JAAS_CONFIG", (name, login) -> login.replace("only-for", "wrong-for"));
            WorkerProcess worker = site.launch();
            Site.awaitUnready(worker, "broker", "Authentication failed");
            assertThat(worker.failure("ready") + worker.log()).doesNotContain("wrong-for");
            assertThat(worker.get("/q/health/live")).contains("UP");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"classic", "consumer"})
    void noRightToTheGroupAtFirstAndAgainLater(String protocol) throws Exception {
        try (Site site = broker.site()) {
            AclBinding right = GuardedBroker.right(ResourceType.GROUP, site.group, AclOperation.READ);
            GuardedBroker.withdraw(site, right);
            site.environment.put("KAFKA_GROUP_PROTOCOL", protocol);
            WorkerProcess worker = site.launch();
            Site.awaitUnready(worker, "group", site.group);
            GuardedBroker.grant(site, right);
            worker.awaitReady();

            GuardedBroker.withdraw(site, right);
            Site.awaitUnready(worker, "group", site.group);
            assertThat(worker.get("/q/health/live")).contains("UP");
            site.send(0, "job", Requests.square());
            GuardedBroker.grant(site, right);
            if (protocol.equals("consumer")) {
                // Kafka's client for this protocol never tries again.
                Site.await("a call for a restart").until(() -> {
                    assertThat(worker.isReady()).isFalse();
                    return worker.failure("live") != null;
                });
                worker.close();
                site.launch();
            }
            site.awaitDrained();
            site.assertOrderly("job");
        }
    }

    @Test
    void eachOfTheLeastRightsIsNeededAndNamedWithNoJobToShowIt() throws Exception {
        try (Site site = broker.site()) {
            WorkerProcess worker = site.start("KAFKA_METADATA_MAX_AGE_MS=1000");
            TopicNames topics = site.topics;
            for (String topic : List.of(topics.requests(), topics.control(), topics.results(), topics.deadLetters())) {
                boolean read = topic.equals(topics.requests()) || topic.equals(topics.control());
                AclBinding right =
                        GuardedBroker.right(ResourceType.TOPIC, topic, read ? AclOperation.READ : AclOperation.WRITE);
                GuardedBroker.withdraw(site, right);
                Site.awaitUnready(worker, "topic", topic);
                GuardedBroker.grant(site, right);
            }
            for (AclOperation operation : List.of(AclOperation.READ, AclOperation.WRITE)) {
                AclBinding right = GuardedBroker.right(ResourceType.TOPIC, topics.checkpoints(), operation);
                GuardedBroker.withdraw(site, right);
                Site.awaitUnready(worker, operation.name().toLowerCase(Locale.ROOT), topics.checkpoints());
                GuardedBroker.grant(site, right);
            }
            assertThat(worker.get("/q/health/live")).contains("UP");
            worker.awaitReady();
            site.send(0, "good", Requests.square());
            site.send(0, "bad", new byte[0]);
            site.awaitDrained();
            List.of("good", "bad").forEach(site::assertOrderly);
            assertThat(site.records(topics.deadLetters())).hasSize(1);
        }
    }

    @Test
    void aFailedPollLosesNoneOfTheRecordsThatTheChannelHeld() throws Exception {
        try (Site site = broker.site()) {
            site.send(0, "long", Requests.endless());
            List<String> waiting = List.of("a", "b", "c", "d", "e");
            for (String id : waiting) {
                site.send(0, id, Requests.square());
            }
            WorkerProcess worker = site.start("FCTSP_SLOTS=1", "FCTSP_MAX_JOBS=1", "KAFKA_METADATA_MAX_AGE_MS=1000");
            site.awaitEvent("long");
            AclBinding right = GuardedBroker.right(ResourceType.TOPIC, site.topics.requests(), AclOperation.READ);
            GuardedBroker.withdraw(site, right);
            Site.await("a failed poll").until(() -> worker.log().contains("Polling for requests failed"));
            GuardedBroker.grant(site, right);
            worker.awaitReady();
            assertThat(waiting).allMatch(id -> site.events(id).isEmpty());

            site.cancel("long");
            site.awaitDrained();
            waiting.forEach(site::assertOrderly);
            site.assertOrderly("long");
            assertThat(worker.get("/q/health/live")).contains("UP");
            assertThat(worker.log()).doesNotContain("SRMSG");
        }
    }

    @Test
    void aControlTopicThatCannotBeReadHoldsUpNoRequest() throws Exception {
        try (Site site = broker.site()) {
            GuardedBroker.withdraw(
                    site, GuardedBroker.right(ResourceType.TOPIC, site.topics.control(), AclOperation.READ));
            WorkerProcess worker = site.launch();
            site.send(0, "job", Requests.square());
            assertThat(site.awaitFinal("job").status()).isEqualTo(Event.Status.COMPLETED);
            Site.awaitUnready(worker, "topic", site.topics.control());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"classic", "consumer"})
    void ofTwoWorkersWithOneInstanceIdOneStepsAsideUntilTheOtherIsGone(String protocol) throws Exception {
        try (Site site = broker.site()) {
            site.environment.putAll(Map.of("KAFKA_GROUP_PROTOCOL", protocol, "KAFKA_GROUP_INSTANCE_ID", "twin"));
            WorkerProcess first = site.start();
            site.send(0, "job", Requests.quiet(12_000));
            site.awaitEvent("job");
            WorkerProcess second = site.launch();
            // The classic protocol keeps the newer member, and the consumer protocol the older.
            WorkerProcess refused = protocol.equals("classic") ? first : second;
            Site.awaitUnready(refused, "duplicate_instance", "twin");
            assertThat(site.awaitFinal("job").status()).isEqualTo(Event.Status.COMPLETED);
            site.awaitDrained();
            site.assertOrderly("job");
            assertThat(List.of(first, second)).allMatch(worker -> worker.get("/q/health/live") != null);

            (protocol.equals("classic") ? second : first).close();
            Site.await("a call for a restart").until(() -> refused.failure("live") != null);
        }
    }
}
