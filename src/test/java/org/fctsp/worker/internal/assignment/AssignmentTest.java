package org.fctsp.worker.internal.assignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.fctsp.testing.FakeClock;
import org.fctsp.worker.checkpoint.CheckpointIndex;
import org.junit.jupiter.api.Test;

class AssignmentTest {
    private static final TopicPartition PARTITION = new TopicPartition("requests", 0);
    private final AssignedPartitions assigned = new AssignedPartitions(new FakeClock());

    private Assignment open() {
        Assignment assignment = assigned.open(PARTITION);
        assignment.restored(new CheckpointIndex(new TopicPartition("checkpoints", 0), 0, "group", PARTITION), 4);
        return assignment;
    }

    private ConsumerRecord<byte[], byte[]> poll(long offset, long position) {
        ConsumerRecord<byte[], byte[]> record = new ConsumerRecord<>("requests", 0, offset, null, null);
        assigned.polled(new ConsumerRecords<>(
                Map.of(PARTITION, List.of(record)), Map.of(PARTITION, new OffsetAndMetadata(position))));
        return record;
    }

    @Test
    void theCommitStopsAtTheFirstUnfinishedRecordAndThenPassesMarkers() {
        Assignment assignment = open();
        assertThat(assignment.committable().offset()).isEqualTo(4);
        ConsumerRecord<byte[], byte[]> slow = poll(4, 5);
        assigned.claim(poll(5, 7)).release(5, true);
        assertThat(assignment.committable().offset()).isEqualTo(4);
        assigned.claim(slow).release(4, true);
        assertThat(assignment.committable().offset()).isEqualTo(7);
    }

    @Test
    void aRecordPolledBeforeARevokeIsDroppedWhenThePartitionComesBack() {
        Assignment first = open();
        ConsumerRecord<byte[], byte[]> stale = poll(4, 5);
        assigned.close(first);
        Assignment second = open();
        ConsumerRecord<byte[], byte[]> fresh = poll(4, 5);
        assertThat(assigned.claim(stale)).isNull();
        assertThat(assigned.claim(fresh)).isSameAs(second);
        assertThatThrownBy(first::awaitLease).isInstanceOf(Assignment.Ended.class);
    }
}
