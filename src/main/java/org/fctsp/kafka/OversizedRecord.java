package org.fctsp.kafka;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.fctsp.format.Limits;

/**
 * Stands in for a compressed record that unpacks to more than the heap. Kafka's consumer allocates whatever size a record
 * claims, so the only sign of one is an {@link OutOfMemoryError} from a poll.
 */
public final class OversizedRecord extends ConsumerRecord<byte[], byte[]> {
    /** With this much heap to spare, any record within the default limits can be read. */
    private static final int SPARE_BYTES = 2 * TopicSettings.largestReply(Limits.DEFAULTS);

    private static final Duration POLL = Duration.ofMillis(100);

    private OversizedRecord(TopicPartition partition, long offset) {
        super(partition.topic(), partition.partition(), offset, null, null);
    }

    /** Of the records that come next at these positions. Throws that error if the heap is simply full. */
    public static List<OversizedRecord> find(Clients clients, Map<TopicPartition, Long> positions) {
        List<OversizedRecord> found = new ArrayList<>();
        try (KafkaConsumer<byte[], byte[]> reader = cautiousReader(clients)) {
            reader.endOffsets(positions.keySet()).forEach((partition, end) -> {
                reader.assign(List.of(partition));
                reader.seek(partition, positions.getOrDefault(partition, end));
                if (!canReadNext(reader, partition, end, clients.callTimeout())) {
                    found.add(new OversizedRecord(partition, reader.position(partition)));
                }
            });
        }
        return found;
    }

    /** One that takes a batch at a time, and a record at a time from that. */
    static KafkaConsumer<byte[], byte[]> cautiousReader(Clients clients) {
        Map<String, Object> properties = new HashMap<>(clients.properties());
        properties.putAll(Map.of("max.poll.records", 1, "max.partition.fetch.bytes", 1));
        return new Clients(properties).reader(null);
    }

    private static boolean canReadNext(
            KafkaConsumer<byte[], byte[]> reader, TopicPartition partition, long end, Duration timeout) {
        try {
            for (long polls = timeout.dividedBy(POLL);
                    reader.position(partition) < end && reader.poll(POLL).isEmpty();
                    polls--) {
                if (polls == 0) {
                    throw new KafkaException("The partition " + partition + " could not be read");
                }
            }
            return true;
        } catch (OutOfMemoryError tooLarge) {
            // This throws in turn if there is not that much.
            return ByteBuffer.allocate(SPARE_BYTES).capacity() < SPARE_BYTES;
        }
    }

    public TopicPartition topicPartition() {
        return new TopicPartition(topic(), partition());
    }
}
