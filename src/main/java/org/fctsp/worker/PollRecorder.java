package org.fctsp.worker;

import io.quarkus.arc.Arc;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.fctsp.worker.assignment.AssignedPartitions;

/**
 * Ties records to their assignment as they are polled. The channel delivers them later and on another thread, too late
 * to tell which assignment they belong to, or whether a gap in the offsets is a record still on its way.
 */
@RegisterForReflection
public final class PollRecorder implements ConsumerInterceptor<byte[], byte[]> {
    private final AssignedPartitions assigned =
            Arc.container().instance(AssignedPartitions.class).get();

    @Override
    public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
        assigned.polled(records);
        return records;
    }

    @Override
    public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

    @Override
    public void configure(Map<String, ?> configs) {}

    @Override
    public void close() {}
}
