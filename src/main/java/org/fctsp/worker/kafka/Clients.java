package org.fctsp.worker.kafka;

import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Makes plain Kafka clients, all from one set of standard properties.
 *
 * @deprecated it is not meant for users; use {@code FctspClient}, or Kafka's own clients
 */
@Deprecated
public final class Clients {
    private final org.fctsp.kafka.internal.Clients clients;

    public Clients(Map<String, ?> shared) {
        clients = new org.fctsp.kafka.internal.Clients(shared);
    }

    public Map<String, Object> properties() {
        return clients.properties();
    }

    public Admin admin() {
        return clients.admin();
    }

    public KafkaProducer<byte[], byte[]> producer(int largestRecord) {
        return clients.producer(largestRecord);
    }

    public KafkaConsumer<byte[], byte[]> reader(@Nullable String group) {
        return clients.reader(group);
    }

    public static List<TopicPartition> partitions(KafkaConsumer<?, ?> reader, String topic)
            throws InterruptedException {
        return org.fctsp.kafka.internal.Clients.partitions(reader, topic);
    }
}
