package org.fctsp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.cli.io.Client;
import org.fctsp.format.Limits;
import org.fctsp.testing.Outcome;
import org.fctsp.testing.Site;
import org.junit.jupiter.api.Test;

/** The commands that follow a job, with this test in the worker's place. */
class ClientIT {
    private static void publish(Site site, int partition, String job, int sequence, String rest)
            throws InterruptedException {
        String event = "{\"id\":\"van\",\"job\":\"" + job + "\",\"sequence\":" + sequence
                + ",\"cost\":14,\"tour\":[\"a\"]," + rest + "}";
        site.send(new ProducerRecord<>(site.topics.results(), partition, "van".getBytes(UTF_8), event.getBytes(UTF_8)));
    }

    @Test
    void watchEndsOnAnEventFromALaterRelease() throws Exception {
        try (Site site = new Site()) {
            publish(site, 0, "0:0", 1, "\"status\":\"COMPLETED\",\"stopReason\":\"OUT_OF_FUEL\",\"fuel\":0");
            Outcome watch = site.begin(WorkerProcess.home(), "watch", "van")
                    .get(1, TimeUnit.MINUTES)
                    .succeeded();
            assertThat(watch.out()).contains("(stopped)", "cost: 14");
            assertThat(watch.err()).contains("OUT_OF_FUEL");
        }
    }

    @Test
    void theReleasedClientCallsBackOnTheCallersThreadAndCanBeInterrupted() throws Exception {
        try (Site site = new Site()) {
            Client client = new Client(site.clients.properties(), site.topics, Limits.DEFAULTS);
            List<Thread> threads = new ArrayList<>();
            publish(site, 0, "0:0", 1, "\"status\":\"IMPROVED\"");

            assertThatThrownBy(() -> client.watch(
                            "van",
                            null,
                            event -> {
                                threads.add(Thread.currentThread());
                                if (event.isFinal()) {
                                    throw new IllegalStateException("from the listener");
                                }
                                assertThatCode(() -> publish(site, 0, "0:0", 2, "\"status\":\"COMPLETED\""))
                                        .doesNotThrowAnyException();
                            },
                            () -> {}))
                    .hasMessage("from the listener");
            assertThat(threads).containsExactly(Thread.currentThread(), Thread.currentThread());

            // With no event, the hint comes after a few seconds.
            assertThatThrownBy(() -> client.watch("other", null, event -> {}, Thread.currentThread()::interrupt))
                    .isInstanceOf(InterruptedException.class);
        }
    }

    @Test
    void aListenerThatIsStuckHoldsTheReaderBackAndItsEndFreesIt() throws Exception {
        try (Site site = new Site()) {
            Client client = new Client(site.clients.properties(), site.topics, Limits.DEFAULTS);
            AtomicReference<Thread> reader = new AtomicReference<>();
            publish(site, 0, "0:0", 1, "\"status\":\"IMPROVED\"");

            assertThatThrownBy(() -> client.watch(
                            "van",
                            null,
                            event -> {
                                if (event.sequence() > 1) {
                                    reader.set(Site.await("the reader to wait")
                                            .until(ClientIT::threadWaitingForRoom, Optional::isPresent)
                                            .orElseThrow());
                                    throw new IllegalStateException("from the listener");
                                }
                                for (int sequence = 2; sequence < 20; sequence++) {
                                    int next = sequence;
                                    assertThatCode(() -> publish(site, 0, "0:0", next, "\"status\":\"IMPROVED\""))
                                            .doesNotThrowAnyException();
                                }
                            },
                            () -> {}))
                    .hasMessage("from the listener");

            Site.await("the reader's end").until(() -> !reader.get().isAlive());
        }
    }

    private static Optional<Thread> threadWaitingForRoom() {
        return Thread.getAllStackTraces().entrySet().stream()
                .filter(thread -> thread.getKey().getState() == Thread.State.WAITING
                        && Stream.of(thread.getValue())
                                .anyMatch(frame -> frame.getClassName().equals(Client.class.getName())
                                        && frame.getMethodName().equals("put")))
                .map(Map.Entry::getKey)
                .findAny();
    }

    @Test
    void submitAndWatchFollowAJobOntoAnAddedPartition() throws Exception {
        try (Site site = new Site()) {
            Future<Outcome> submit =
                    site.begin(WorkerProcess.home(), "submit", "examples/van.json", "--id", "van", "--json");
            Site.await("the request").until(() -> site.lag() == 1);
            String job = site.ends(site.topics.requests()).entrySet().stream()
                    .filter(end -> end.getValue() == 1)
                    .map(end -> end.getKey().partition() + ":0")
                    .findFirst()
                    .orElseThrow();
            publish(site, 0, job, 1, "\"status\":\"IMPROVED\"");
            Future<Outcome> watch = site.begin(WorkerProcess.home(), "watch", "van", "--json");

            site.addPartitions(site.topics.results(), 9);
            publish(site, 8, job, 2, "\"status\":\"COMPLETED\"");
            for (Future<Outcome> follower : List.of(submit, watch)) {
                assertThat(follower.get(1, TimeUnit.MINUTES).succeeded().last().sequence())
                        .isEqualTo(2);
            }
            site.addPartitions(site.topics.results(), 10);
            assertThat(site.fctsp("watch", "van", "--json").succeeded().last().sequence())
                    .isEqualTo(2);
        }
    }
}
