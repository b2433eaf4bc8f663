package org.fctsp.worker.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointTest {
    private static final TopicPartition REQUESTS = new TopicPartition("requests", 3);
    private final CheckpointIndex index =
            new CheckpointIndex(new TopicPartition("checkpoints", 0), 100, "group", REQUESTS);

    private void replay(long logOffset, String key, Checkpoint checkpoint) {
        index.replay(new ConsumerRecord<>(
                "checkpoints", 0, logOffset, key.getBytes(UTF_8), checkpoint == null ? null : checkpoint.toBytes()));
    }

    @ParameterizedTest
    @CsvSource({"running, RUNNING, 1, 7, 1500", "final, FINAL, 0, 8, 2000", "done, DONE, 0, 8, 2000"})
    void versionOneOpensWhole(String name, Checkpoint.State state, int strikes, long sequence, long elapsedMs)
            throws IOException {
        String stored = Files.readString(Path.of("src/test/resources/checkpoints/v1-" + name + ".txt"));
        assertThat(Checkpoint.read(stored.getBytes(UTF_8)))
                .isEqualTo(new Checkpoint(
                        "FINGERPRINT",
                        state,
                        strikes,
                        sequence,
                        elapsedMs,
                        stored.substring(stored.indexOf('\n') + 1)));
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
}
