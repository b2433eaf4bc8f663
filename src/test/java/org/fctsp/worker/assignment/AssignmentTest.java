package org.fctsp.worker.assignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.junit.jupiter.api.Test;

class AssignmentTest {
    private final Group group = new Group();

    @Test
    void theCommitStopsAtTheFirstUnfinishedRecordAndThenPassesMarkers() {
        Assignment assignment = group.start(4);
        ConsumerRecord<byte[], byte[]> slow = group.poll(4, 5);
        group.assigned.claim(group.poll(5, 7)).release(5, true);
        assertThat(assignment.committable().offset()).isEqualTo(4);
        group.assigned.claim(slow).release(4, true);
        assertThat(assignment.committable().offset()).isEqualTo(7);
    }

    @Test
    void aRecordPolledBeforeARevokeIsDroppedWhenThePartitionComesBack() {
        Assignment first = group.start(4);
        ConsumerRecord<byte[], byte[]> stale = group.poll(4, 5);
        group.revoke();
        Assignment second = group.start(4);
        ConsumerRecord<byte[], byte[]> fresh = group.poll(4, 5);
        assertThat(group.assigned.claim(stale)).isNull();
        assertThat(group.assigned.claim(fresh)).isSameAs(second);
        assertThatThrownBy(first::awaitLease).isInstanceOf(Assignment.Ended.class);
    }

    @Test
    void aRecordPolledBeforeTheRestoreIsDroppedAndMovesNothing() {
        Assignment assignment = group.assign();
        ConsumerRecord<byte[], byte[]> guessed = group.poll(9, 10);
        assertThat(assignment.committable()).isNull();
        assignment.restored(Group.index(), 4);
        assertThat(group.assigned.claim(guessed)).isNull();
        assertThat(assignment.committable().offset()).isEqualTo(4);
    }

    @Test
    void anOffsetThatGoesBackHasThePartitionReadAfreshFromThere() {
        Assignment first = group.start(9);
        assertThat(group.assigned.claim(group.poll(2, 3))).isNull();
        group.rebalancer.reopenInvalid();
        assertThatThrownBy(first::requireActive).isInstanceOf(Assignment.Ended.class);
        assertThat(group.current().restored(Group.index(), 9)).isEqualTo(2);
    }

    @Test
    void aCommitBelowTheCopyHasNoBookmarkSoThatItOverrulesTheCopy() {
        Assignment assignment = group.start(4);
        assignment.checkpoints().copied(9);
        assertThat(assignment.committable().metadata()).isEmpty();
        assignment.checkpoints().copied(4);
        assertThat(assignment.committable().metadata()).startsWith("fctsp:2:");
    }

    @Test
    void aRecordClaimedAheadIsClaimedOnceAndMovesNoCommitPastThoseBeforeIt() {
        Assignment assignment = group.start(4);
        assertThat(assignment.claimAhead(5)).isTrue();
        assertThat(assignment.claimAhead(5)).isFalse();
        assignment.release(5, true);
        assertThat(assignment.committable().offset()).isEqualTo(4);
        ConsumerRecord<byte[], byte[]> queued = group.poll(4, 5);
        assertThat(assignment.claimAhead(4)).isTrue();
        assertThat(Arrays.asList(group.assigned.claim(queued), group.assigned.claim(group.poll(5, 6))))
                .containsOnlyNulls();
        assertThat(assignment.committable().offset()).isEqualTo(4);
        assignment.release(4, true);
        assertThat(assignment.committable().offset()).isEqualTo(6);
        assertThat(assignment.claimAhead(5)).isFalse();
    }

    @Test
    void recordsThatComeWithNoPositionCountToo() {
        Assignment assignment = group.start(4);
        ConsumerRecord<byte[], byte[]> record = new ConsumerRecord<>("requests", 0, 4, null, null);
        group.assigned.polled(new ConsumerRecords<>(Map.of(Group.PARTITION, List.of(record)), Map.of()));
        group.assigned.claim(record).release(4, true);
        assertThat(assignment.committable().offset()).isEqualTo(5);
    }
}
