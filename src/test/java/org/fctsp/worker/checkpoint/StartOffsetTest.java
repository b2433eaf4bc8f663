package org.fctsp.worker.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StartOffsetTest {
    private static final String REQUESTS = "Rrrrrrrrrrrrrrrrrrrr-Q";
    private static final String CHECKPOINTS = "Cccccccccccccccccccc_Q";

    private static String fixture(String name) throws IOException {
        return Files.readString(Path.of("src/test/resources/checkpoints/" + name + ".txt"));
    }

    @Test
    void eachStoredVersionOpens() throws IOException {
        assertThat(Bookmark.parse(fixture("v1-bookmark"))).isEqualTo(new Bookmark(2, 141, null, null));
        assertThat(Bookmark.parse(fixture("v2-bookmark")))
                .isEqualTo(new Bookmark(2, 141, REQUESTS, CHECKPOINTS))
                .hasToString(fixture("v2-bookmark"));
        assertThat(OffsetCopy.read(fixture("v1-offset-copy").getBytes(UTF_8))).isEqualTo(new OffsetCopy(REQUESTS, 57));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "a new group,                      ,   ,          -1, 10",
        "the usual case,                   50, ours,      40, 50",
        "a commit of version 1,            50, old,       -1, 50",
        "offsets that have expired,        ,   ,          40, 40",
        "a commit that was set back,       20, ours,      40, 40",
        "an operator's reset,              20, none,      40, 20",
        "a commit for an earlier topic,    50, elsewhere, -1, 10",
        "a commit from before topic ids,   50, unknown,   -1, 50",
        "a commit past the end,            91, old,       -1, 10",
        "a commit before the first record, 5,  ours,      -1, 10"
    })
    void theStartIs(String name, Long committed, String bookmark, long copy, long expected) {
        Map<String, String> metadata = Map.of(
                "ours",
                new Bookmark(0, 0, REQUESTS, CHECKPOINTS).toString(),
                "elsewhere",
                new Bookmark(0, 0, CHECKPOINTS, CHECKPOINTS).toString(),
                "old",
                new Bookmark(0, 0, null, null).toString(),
                "unknown",
                new Bookmark(0, 0, Uuid.ZERO_UUID.toString(), Uuid.ZERO_UUID.toString()).toString(),
                "none",
                "");
        OffsetAndMetadata commit = committed == null ? null : new OffsetAndMetadata(committed, metadata.get(bookmark));
        assertThat(StartOffset.of(commit, copy, REQUESTS, 10, 90)).isEqualTo(expected);
    }

    @Test
    void aBrokerThatGainsOrHidesItsTopicIdsHasNoNewTopics() {
        String zero = Uuid.ZERO_UUID.toString();
        TopicPartition requests = new TopicPartition("requests", 0);
        for (List<String> ids : List.of(List.of(zero, REQUESTS), List.of(REQUESTS, zero))) {
            CheckpointIndex before =
                    new CheckpointIndex("log", new Bookmark(0, 7, ids.get(0), ids.get(0)), "g", requests);
            CheckpointIndex after =
                    new CheckpointIndex("log", new Bookmark(0, 7, ids.get(1), ids.get(1)), "g", requests);
            ProducerRecord<byte[], byte[]> copy = before.copyOf(40);
            after.replay(new ConsumerRecord<>("log", 0, 6, copy.key(), copy.value()));
            before.follow(ids.get(1), 1);
            assertThat(after.copiedOffset()).isEqualTo(40);
            assertThat(before.isForRequestsIn(ids.get(1))).isTrue();
            assertThat(before.bookmark(0).offset()).isEqualTo(7);
        }
    }
}
