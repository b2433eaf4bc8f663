package org.fctsp.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.fctsp.worker.checkpoint.CheckpointIndex;
import org.junit.jupiter.api.Test;

class OwnershipTest {
    private static final TopicPartition PARTITION = new TopicPartition("requests", 0);
    private final Ledger ledger = new Ledger();

    private Ownership open() {
        Ownership ownership = ledger.open(PARTITION);
        ownership.restored(new CheckpointIndex(new TopicPartition("checkpoints", 0), 0, "group", PARTITION), 4);
        return ownership;
    }

    private ConsumerRecord<byte[], byte[]> poll(long offset, long position) {
        ConsumerRecord<byte[], byte[]> record = new ConsumerRecord<>("requests", 0, offset, null, null);
        ledger.polled(new ConsumerRecords<>(
                Map.of(PARTITION, List.of(record)), Map.of(PARTITION, new OffsetAndMetadata(position))));
        return record;
    }

    @Test
    void theCommitStopsAtTheFirstUnfinishedRecordAndThenPassesMarkers() {
        Ownership ownership = open();
        assertThat(ownership.committable().offset()).isEqualTo(4);
        ConsumerRecord<byte[], byte[]> slow = poll(4, 5);
        ledger.claim(poll(5, 7)).release(5, true);
        assertThat(ownership.committable().offset()).isEqualTo(4);
        ledger.claim(slow).release(4, true);
        assertThat(ownership.committable().offset()).isEqualTo(7);
    }

    @Test
    void aRecordPolledBeforeARevokeIsDroppedWhenThePartitionComesBack() {
        Ownership first = open();
        ConsumerRecord<byte[], byte[]> stale = poll(4, 5);
        ledger.close(first);
        Ownership second = open();
        ConsumerRecord<byte[], byte[]> fresh = poll(4, 5);
        assertThat(ledger.claim(stale)).isNull();
        assertThat(ledger.claim(fresh)).isSameAs(second);
        assertThatThrownBy(first::awaitLease).isInstanceOf(Ownership.Ended.class);
    }
}
