package org.fctsp.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.format.Event;
import org.fctsp.format.json.CancelJson;
import org.fctsp.kafka.TopicSetup;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Site;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Topics and offsets that change under the workers. */
@Tag("faults")
class TopicChangesIT {
    private static List<String> send(Site site, int partition, String prefix, int count) throws InterruptedException {
        List<String> ids = IntStream.range(0, count).mapToObj(i -> prefix + i).toList();
        for (String id : ids) {
            site.send(partition, id, Requests.square());
        }
        return ids;
    }

    private static void awaitTombstones(Site site, int count) {
        Site.await("the checkpoints' removal")
                .until(() -> site.records(site.topics.checkpoints()).stream()
                                .filter(record -> record.value() == null)
                                .count()
                        >= count);
    }

    @ParameterizedTest
    @ValueSource(strings = {"restarted", "running", "frozen"})
    void aRequestTopicMadeAgainIsReadFromItsStart(String how) throws Exception {
        try (Site site = new Site()) {
            WorkerProcess worker = site.start();
            List<String> ids = new ArrayList<>(send(site, 0, "old", 3));
            site.awaitDrained();
            if (how.equals("frozen")) {
                // It wakes with a position that is valid in the new topic too.
                Site.signal("STOP", worker.process());
            }
            site.delete(site.topics.requests());
            site.createMissing(Site.PARTITIONS);
            if (how.equals("restarted")) {
                Site.await("a commit on the new topic")
                        .until(() -> site.committed().size() == Site.PARTITIONS);
                Site.terminate(worker);
            }
            ids.addAll(send(site, 0, "new", 4));
            switch (how) {
                case "restarted" -> site.launch();
                case "frozen" -> Site.signal("CONT", worker.process());
                default -> {}
            }
            ids.forEach(site::awaitFinal);
            site.awaitDrained();
            ids.forEach(site::assertOrderly);
        }
    }

    @ParameterizedTest
    @CsvSource({"classic, false, at-least-once", "classic, true, at-least-once", "consumer, false, exactly-once"})
    void theJobsOfADeletedRequestTopicFailAndAreKeptAsDeadLetters(String protocol, boolean madeAgain, String delivery)
            throws Exception {
        try (Site site = new Site()) {
            site.start("KAFKA_GROUP_PROTOCOL=" + protocol, "FCTSP_DELIVERY=" + delivery);
            List<String> ids = List.of("a", "b", "c");
            for (String id : ids) {
                site.send(0, id, Requests.endless());
                site.awaitEvent(id);
            }
            site.delete(site.topics.requests());
            if (madeAgain) {
                site.createMissing(Site.PARTITIONS);
            }
            for (String id : ids) {
                assertThat(site.awaitFinal(id).error().message()).contains("was deleted", "send the request again");
                site.assertOrderly(id);
            }
            Site.await("the dead letters")
                    .until(() -> site.records(site.topics.deadLetters()).size() == ids.size());
            assertThat(site.records(site.topics.deadLetters()))
                    .allSatisfy(letter -> assertThat(letter.value()).isEqualTo(Requests.endless()));
        }
    }

    @Test
    void offsetsThatAreGoneSolveNothingAgainButAnOperatorsResetDoes() throws Exception {
        try (Site site = new Site()) {
            // Then the checkpoints of partition 3 are not where a new group would put them.
            site.delete(site.topics.checkpoints());
            site.createMissing(2);
            WorkerProcess worker = site.start();
            List<String> ids = new ArrayList<>(send(site, 3, "done", 3));
            awaitTombstones(site, 3);
            site.send(3, "long", Requests.endless());
            ids.addAll(send(site, 3, "behind", 1));
            site.awaitEvent("long");
            site.awaitFinal("behind0");
            Site.terminate(worker);
            site.addPartitions(site.topics.checkpoints(), 4);
            // The broker does the same to an empty group after offsets.retention.minutes.
            Site.await("the group's removal")
                    .ignoreExceptions()
                    .until(() -> TopicSetup.get(site.admin
                                    .deleteConsumerGroups(List.of(site.group))
                                    .all())
                            == null);

            ids.addAll(send(site, 3, "waiting", 1));
            WorkerProcess later = site.start();
            Site.await("the long job to go on").until(() -> later.metric("fctsp_resumes_total") == 1);
            site.cancel("long");
            site.awaitDrained();
            ids.add("long");
            ids.forEach(site::assertOrderly);

            Site.terminate(later);
            Site.await("the reset")
                    .ignoreExceptions()
                    .until(() -> TopicSetup.get(site.admin
                                    .alterConsumerGroupOffsets(
                                            site.group,
                                            Map.of(
                                                    new TopicPartition(site.topics.requests(), 3),
                                                    new OffsetAndMetadata(2)))
                                    .all())
                            == null);
            site.launch();
            site.awaitDrained();
            assertThat(List.of("done1", "done2"))
                    .map(id -> site.finals(id).size())
                    .containsExactly(1, 2);
        }
    }

    @Test
    void aWorkerThatWakesAfterItsSessionSetsNoOffsetBack() throws Exception {
        try (Site site = new Site()) {
            site.environment.put("KAFKA_GROUP_PROTOCOL", "consumer");
            WorkerProcess frozen = site.start();
            Site.await("a commit").until(() -> site.committed().size() == Site.PARTITIONS);
            Site.signal("STOP", frozen.process());
            WorkerProcess other = site.launch();
            List<String> ids = new ArrayList<>();
            for (int partition = 0; partition < Site.PARTITIONS; partition++) {
                ids.addAll(send(site, partition, "p" + partition + "-", 2));
            }
            awaitTombstones(site, ids.size());
            Site.terminate(other);
            Site.signal("CONT", frozen.process());
            ids.addAll(send(site, 0, "after", 1));
            site.awaitFinal("after0");
            site.awaitDrained();
            ids.forEach(site::assertOrderly);
        }
    }

    @Test
    void cancelsAreHeardOnAddedPartitionsAndInAControlTopicMadeAgain() throws Exception {
        try (Site site = new Site()) {
            site.cancel("nobody");
            site.start();
            for (String id : List.of("a", "b")) {
                site.send(0, id, Requests.endless());
                site.awaitEvent(id);
            }
            site.addPartitions(site.topics.control(), 3);
            site.send(new ProducerRecord<>(site.topics.control(), 2, null, CancelJson.write("a", null, null)));
            assertThat(site.awaitFinal("a").status()).isEqualTo(Event.Status.CANCELLED);

            site.delete(site.topics.control());
            site.createMissing(Site.PARTITIONS);
            site.send(new ProducerRecord<>(site.topics.control(), 0, null, CancelJson.write("b", null, null)));
            assertThat(site.awaitFinal("b").status()).isEqualTo(Event.Status.CANCELLED);
        }
    }

    @Test
    void aDeletedCheckpointTopicIsMadeAgainAndJobsGoOnInIt() throws Exception {
        try (Site site = new Site()) {
            WorkerProcess worker = site.start("FCTSP_TOPICS_PARTITIONS=2");
            List<String> ids = new ArrayList<>(send(site, 3, "before", 3));
            site.awaitDrained();
            site.send(3, "long", Requests.endless());
            site.awaitEvent("long");
            site.delete(site.topics.checkpoints());
            Site.awaitUnready(worker, "topic", site.topics.checkpoints());
            ids.addAll(send(site, 3, "after", 1));
            site.awaitFinal("after0");
            worker.awaitReady();
            Site.terminate(worker);

            WorkerProcess next = site.start();
            Site.await("the long job to go on").until(() -> next.metric("fctsp_resumes_total") == 1);
            site.cancel("long");
            site.awaitDrained();
            ids.add("long");
            ids.forEach(site::assertOrderly);
        }
    }
}
