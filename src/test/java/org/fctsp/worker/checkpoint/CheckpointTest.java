package org.fctsp.worker.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointTest {
    private static final TopicPartition REQUESTS = new TopicPartition("requests", 3);
    private final CheckpointIndex index =
            new CheckpointIndex("checkpoints", new Bookmark(0, 100, null, null), "group", REQUESTS);

    private void replay(long logOffset, String key, Checkpoint checkpoint) {
        index.replay(new ConsumerRecord<>(
                "checkpoints", 0, logOffset, key.getBytes(UTF_8), checkpoint == null ? null : checkpoint.toBytes()));
    }

    @ParameterizedTest
    @CsvSource({"running, RUNNING, 1, 7, 1500", "final, FINAL, 0, 8, 2000", "done, DONE, 0, 8, 2000"})
    void versionOneOpensWhole(String name, Checkpoint.State state, int crashCount, long sequence, long elapsedMs)
            throws IOException {
        String stored = Files.readString(Path.of("src/test/resources/checkpoints/v1-" + name + ".txt"));
        assertThat(Checkpoint.read(stored.getBytes(UTF_8)))
                .isEqualTo(new Checkpoint(
                        "FINGERPRINT",
                        state,
                        crashCount,
                        sequence,
                        elapsedMs,
                        stored.substring(stored.indexOf('\n') + 1),
                        ""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "junk\n",
                "{\"version\":1,\"state\":\"RUNNING\",\"strikes\":-1}\n",
                "{\"version\":1,\"state\":\"RUNNING\"}\n{\"status\":\"IMPROVED\",\"algorithm\":\"junk\"}",
                "{\"version\":2,\"state\":\"DONE\"}\n",
                "{\"version\":1,\"state\":\"FINAL\"}\n{}",
                "{\"version\":1,\"state\":\"FINAL\"}\n"
            })
    void aDamagedOrLaterCheckpointCountsAsNone(String stored) {
        assertThat(Checkpoint.read(stored.getBytes(UTF_8))).isNull();
    }

    @Test
    void aLateWriteFromAReplacedOwnerHidesNothing() {
        Checkpoint current = Checkpoint.fresh("f").running(0, 900);
        replay(10, "group/requests/3:5:2", current);
        replay(11, "group/requests/3:5:1", Checkpoint.fresh("f").done());
        replay(12, "group/requests/3:5:1", null);
        replay(13, "other/requests/3:5:9", Checkpoint.fresh("f").done());
        assertThat(index.takeOver(5, "f")).isEqualTo(current);
        assertThat(index.removeBelow(6))
                .extracting(tombstone -> new String(tombstone.key(), UTF_8))
                .containsExactly("group/requests/3:5:1", "group/requests/3:5:2", "group/requests/3:5:3");
    }

    @Test
    void aCheckpointOfAnotherRequestAtTheSameOffsetIsIgnored() {
        replay(10, "group/requests/3:5:1", Checkpoint.fresh("old").done());
        assertThat(index.takeOver(5, "new")).isEqualTo(Checkpoint.fresh("new"));
    }

    @Test
    void theBookmarkIsNeverPastALiveCheckpointEvenOneStillOnItsWay() {
        index.takeOver(5, "f");
        index.takeOver(6, "f");
        index.written(6, 140);
        assertThat(index.bookmark(5).offset()).isEqualTo(100);
        assertThat(index.bookmark(6).offset()).isEqualTo(140);
        assertThat(index.bookmark(7)).hasToString("fctsp:1:0:141").isEqualTo(Bookmark.parse("fctsp:1:0:141"));
    }

    @Test
    void aLateWriteUnderTheSameNumberDoesNotUndoDone() {
        replay(10, "group/requests/3:5:1", Checkpoint.fresh("f").done());
        replay(11, "group/requests/3:5:1", Checkpoint.fresh("f").running(1, 0));
        assertThat(index.takeOver(5, "f").state()).isEqualTo(Checkpoint.State.DONE);
    }

    @Test
    void aCheckpointInPartsOpensWholeEvenIfTheNextWasCutShort() throws IOException {
        Checkpoint running =
                Checkpoint.read(Files.readAllBytes(Path.of("src/test/resources/checkpoints/v1-running.txt")));
        Checkpoint last = Checkpoint.read(Files.readAllBytes(Path.of("src/test/resources/checkpoints/v1-final.txt")));
        index.takeOver(5, "FINGERPRINT");
        List<ProducerRecord<byte[], byte[]>> log = new ArrayList<>(index.records(5, running, 50));
        int first = log.size();
        index.written(5, 100 + first);
        log.addAll(index.records(5, last, 50));
        for (int length = first; length <= log.size(); length++) {
            CheckpointIndex next = restore(log.subList(0, length));
            assertThat(next.takeOver(5, "FINGERPRINT")).isEqualTo(length < log.size() ? running : last);
            assertThat(next.bookmark(0).offset()).isEqualTo(100);
            assertThat(next.tombstonesBelow(6))
                    .map(ProducerRecord::key)
                    .containsAll(log.subList(0, length).stream()
                            .map(ProducerRecord::key)
                            .toList());
        }
        assertThat(restore(log.subList(1, first)).takeOver(5, "FINGERPRINT"))
                .as("with a part missing")
                .isEqualTo(new Checkpoint("FINGERPRINT", Checkpoint.State.RUNNING, 1, 7, 1500, "", ""));
    }

    @Test
    void theStoredFormOfPartsOpens() throws IOException {
        for (String line : Files.readAllLines(Path.of("src/test/resources/checkpoints/v1-parts.txt"))) {
            String[] keyValueHeader = line.replace("\\n", "\n").split("\\|", -1);
            ConsumerRecord<byte[], byte[]> record = new ConsumerRecord<>(
                    "checkpoints", 0, 0, keyValueHeader[0].getBytes(UTF_8), keyValueHeader[1].getBytes(UTF_8));
            record.headers().add("fctsp-parts", keyValueHeader[2].getBytes(UTF_8));
            index.replay(record);
        }
        assertThat(index.takeOver(5, "FINGERPRINT").toBytes())
                .isEqualTo(Files.readAllBytes(Path.of("src/test/resources/checkpoints/v1-final.txt")));
    }

    private static CheckpointIndex restore(List<ProducerRecord<byte[], byte[]>> log) {
        CheckpointIndex next = new CheckpointIndex("checkpoints", new Bookmark(0, 999, null, null), "group", REQUESTS);
        for (int i = 0; i < log.size(); i++) {
            ConsumerRecord<byte[], byte[]> record = new ConsumerRecord<>(
                    "checkpoints", 0, 100 + i, log.get(i).key(), log.get(i).value());
            log.get(i).headers().forEach(record.headers()::add);
            next.replay(record);
        }
        return next;
    }

    @Test
    void oneWithNamedCostsOpensWhole() throws IOException {
        byte[] stored = Files.readAllBytes(Path.of("src/test/resources/checkpoints/v1-running-with-costs.txt"));
        Checkpoint checkpoint = Checkpoint.read(stored);
        assertThat(checkpoint.running(0, 40).costs()).isEqualTo("ffeeddccbbaa99887766554433221100");
        assertThat(checkpoint.toBytes()).isEqualTo(stored);
    }
}
