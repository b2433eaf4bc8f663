package org.fctsp.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.management.ObjectName;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.resource.ResourceType;
import org.fctsp.format.Event;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.request.RequestReader;
import org.fctsp.problem.RequestException;
import org.fctsp.testing.GuardedBroker;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Site;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FctspClientIT {
    private static final Duration WAIT = Duration.ofMinutes(2);

    private static FctspClient client(Site site, String clientId) {
        return new FctspClient(
                Map.of("bootstrap.servers", site.bootstrap, "client.id", clientId), site.topics, Limits.DEFAULTS);
    }

    /** There and back costs twice the distance. */
    private static RequestBuilder trip(int distance) {
        return Fctsp.request(Limits.DEFAULTS).stop(Stop.xy("a", 0, 0)).stop(Stop.xy("b", distance, 0));
    }

    private static void publish(Site site, Job job, String name, int sequence, String status)
            throws InterruptedException {
        String event = "{\"job\":\"" + name + "\",\"sequence\":" + sequence + ",\"status\":\"" + status + "\"}";
        publish(site, job.id(), event);
    }

    private static void publish(Site site, String key, String value) throws InterruptedException {
        site.send(new ProducerRecord<>(
                site.topics.results(),
                0,
                key.getBytes(StandardCharsets.UTF_8),
                value.getBytes(StandardCharsets.UTF_8)));
    }

    private static int consumers(String clientId) throws Exception {
        return ManagementFactory.getPlatformMBeanServer()
                .queryNames(new ObjectName("kafka.consumer:type=app-info,id=" + clientId + "*"), null)
                .size();
    }

    @Test
    @Tag("faults") // For its length.
    void oneConsumerFollowsThousandsOfJobsAndOneCanBeCancelled() throws Exception {
        try (Site site = new Site();
                FctspClient client = client(site, "many")) {
            // A third have no id, and the rest share ids.
            List<Job> jobs = IntStream.range(0, 2000)
                    .parallel()
                    .mapToObj(i -> client.submit((i % 3 == 0 ? trip(i) : trip(i).id("van-" + i % 100)).build()))
                    .toList();
            assertThat(consumers("many")).isEqualTo(1);
            site.start("FCTSP_MAX_JOBS=64");

            for (int i = 0; i < jobs.size(); i++) {
                assertThat(jobs.get(i)
                                .result()
                                .get(2, TimeUnit.MINUTES)
                                .requireRoute()
                                .cost())
                        .isEqualTo(2 * i);
            }

            Job endless = client.submit(RequestReader.read(Requests.endless(), Limits.DEFAULTS));
            Site.await("a tour").until(() -> endless.latest().isPresent());
            endless.cancel();
            assertThat(endless.result()).succeedsWithin(WAIT).satisfies(last -> {
                assertThat(last.status()).isEqualTo(Event.Status.CANCELLED);
                assertThat(last.requireRoute().tour()).hasSize(400);
            });
        }
    }

    @Test
    void repeatsLateEventsOtherJobsAndRubbishArePassedOver() throws Exception {
        try (Site site = new Site();
                FctspClient client = client(site, "repeats")) {
            List<Event> live = new CopyOnWriteArrayList<>();
            Job job = client.submit(trip(1).id("van").build(), live::add);
            Job marker = client.submit(trip(1).build());
            for (int sequence : new int[] {1, 3, 3, 2}) {
                publish(site, job, job.name(), sequence, "IMPROVED");
            }
            publish(site, job, "9:9", 7, "FAILED");
            publish(site, "van", "not an event");
            publish(site, job, job.name(), 3, "COMPLETED");
            publish(site, job, job.name(), 4, "IMPROVED");
            publish(site, job, job.name(), 5, "COMPLETED");
            publish(site, marker, marker.name(), 1, "COMPLETED");
            assertThat(marker.result()).succeedsWithin(WAIT);

            assertThat(live)
                    .extracting(event -> event.sequence() + " " + event.status())
                    .containsExactly("1 IMPROVED", "3 IMPROVED", "3 COMPLETED");
            List<Event> replayed = new ArrayList<>();
            assertThat(client.watch("van", job.name(), replayed::add).await()).isEqualTo(job.await());
            assertThat(replayed).isEqualTo(live);
        }
    }

    @Test
    void aListenerThatFailsOrWaitsHarmsOnlyItsOwnJob() throws Exception {
        try (Site site = new Site();
                FctspClient client = client(site, "listeners")) {
            Job other = client.submit(trip(1).build());
            Job waiting = client.submit(trip(1).build(), event -> {
                try {
                    other.await();
                } catch (InterruptedException unexpected) {
                    throw new AssertionError(unexpected);
                }
            });
            publish(site, waiting, waiting.name(), 1, "IMPROVED");
            assertThat(waiting.result()).failsWithin(WAIT).withThrowableThat().withMessageContaining("its own thread");

            publish(site, other, other.name(), 1, "COMPLETED");
            assertThat(other.result()).succeedsWithin(WAIT);
        }
    }

    @Test
    void closingFailsTheResultsAndAnotherClientCanTakeThemUp() throws Exception {
        try (Site site = new Site();
                FctspClient second = client(site, "second")) {
            FctspClient first = client(site, "closing");
            Job job = first.submit(trip(1).build());
            first.close();

            assertThatThrownBy(job::await).hasMessageContaining("closed");
            assertThatThrownBy(() -> first.send(trip(1).build())).hasMessage("The client is closed.");
            Site.await("the consumer's end").until(() -> consumers("closing") == 0);

            publish(site, job, job.name(), 1, "IMPROVED");
            List<Event> events = new CopyOnWriteArrayList<>();
            Job again = second.watch(job.id(), null, events::add);
            publish(site, job, job.name(), 2, "COMPLETED");
            assertThat(again.result()).succeedsWithin(WAIT);
            assertThat(events).extracting(Event::sequence).containsExactly(1L, 2L);
        }
    }

    @Test
    @Tag("faults")
    void withTheLeastRightsItOutlivesABrokersRestartAndSaysWhenARightIsLost(@TempDir Path data) throws Exception {
        try (GuardedBroker broker = new GuardedBroker(data);
                Site site = broker.siteWithNoRights(true)) {
            Map<String, String> login = site.environment.entrySet().stream()
                    .filter(variable -> variable.getKey().startsWith("KAFKA_"))
                    .collect(Collectors.toMap(
                            variable -> variable.getKey()
                                    .substring("KAFKA_".length())
                                    .toLowerCase(Locale.ROOT)
                                    .replace('_', '.'),
                            Map.Entry::getValue));
            AclBinding read = GuardedBroker.right(ResourceType.TOPIC, site.topics.results(), AclOperation.READ);
            GuardedBroker.grant(
                    site, GuardedBroker.right(ResourceType.TOPIC, site.topics.requests(), AclOperation.WRITE));
            try (FctspClient client = new FctspClient(login, site.topics, Limits.DEFAULTS)) {
                assertThat(client.send(trip(1).build())).endsWith(":0");
                assertThatThrownBy(() -> client.submit(trip(1).build()))
                        .isInstanceOf(TopicAuthorizationException.class);
                assertThat(site.lag()).isEqualTo(1);

                GuardedBroker.grant(site, read);
                Job kept = client.submit(trip(1).build());
                Job lost = client.submit(trip(1).build());
                broker.restart();
                publish(site, kept, kept.name(), 1, "COMPLETED");
                assertThat(kept.result()).succeedsWithin(WAIT);

                GuardedBroker.withdraw(site, read);
                assertThat(lost.result())
                        .failsWithin(WAIT)
                        .withThrowableThat()
                        .withCauseInstanceOf(TopicAuthorizationException.class);

                GuardedBroker.grant(site, read);
                Job again = client.watch(lost.id(), lost.name(), event -> {});
                publish(site, lost, lost.name(), 1, "COMPLETED");
                assertThat(again.result()).succeedsWithin(WAIT);
            }
        }
    }

    @Test
    void aRequestThatItsTopicRefusesIsAnErrorAtOnce() throws Exception {
        try (Site site = new Site();
                FctspClient client = client(site, "large")) {
            site.configure(site.topics.requests(), "max.message.bytes", "1000");
            Request large = RequestReader.read(Requests.endless(), Limits.DEFAULTS);

            assertThatThrownBy(() -> client.submit(large))
                    .isInstanceOf(RequestException.class)
                    .hasMessageContaining("max.message.bytes");
        }
    }
}
