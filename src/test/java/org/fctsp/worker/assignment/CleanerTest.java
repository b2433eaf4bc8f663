package org.fctsp.worker.assignment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CleanerTest {
    private final Group group = new Group();
    private final List<String> written = new ArrayList<>();
    private final Assignment assignment = group.start(0);
    private String topicId = Group.TOPIC_ID;
    private int writesLeft = Integer.MAX_VALUE;
    private final Cleaner cleaner = new Cleaner(
            group.assigned,
            () -> topicId,
            records -> records.forEach(record -> {
                if (writesLeft-- <= 0) {
                    throw new KafkaException("refused");
                }
                written.add(new String(record.key(), UTF_8));
            }));

    @BeforeEach
    void finishAJob() {
        assignment.checkpoints().takeOver(0, "f");
        assignment.checkpoints().written(0, 30);
        group.finish(0);
        group.committer.commitSoon();
    }

    @Test
    void theCopyGoesBeforeTheTombstonesAndTheBookmarkPassesOnlyThen() throws Exception {
        writesLeft = 1;
        assertThatThrownBy(cleaner::clean).hasMessage("refused");
        assertThat(assignment.committable().metadata()).startsWith("fctsp:2:0:30:");
        writesLeft = 2;
        cleaner.clean();
        assertThat(written)
                .containsExactly("group/requests/0:committed", "group/requests/0:committed", "group/requests/0:0:1");
        assertThat(assignment.committable().metadata()).startsWith("fctsp:2:0:31:");
        assertThat(cleaner.clean()).isFalse();
    }

    @Test
    void nothingIsRemovedIfTheTopicIsAnotherOne() throws Exception {
        topicId = new Uuid(7, 7).toString();
        cleaner.clean();
        assertThat(written).isEmpty();
    }

    @Test
    void nothingIsWrittenWithoutTheLease() throws Exception {
        group.clock.advanceMs(Group.LEASE_MS);
        cleaner.clean();
        assertThat(written).isEmpty();
    }
}
