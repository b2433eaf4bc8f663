package org.fctsp.worker;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.TopicPartition;
import org.fctsp.format.Limits;
import org.fctsp.kafka.Clients;
import org.fctsp.kafka.TopicSettings;

/** Makes the producer that finishes a request partition's jobs, when delivery is exactly once. */
record TransactionalProducers(Map<String, Object> shared, String group, long sessionMs, Limits limits) {
    /** A dead worker's open transaction holds up readers for this long, and then until the broker next looks for such. */
    private static final int TIMEOUT_MS = 10_000;

    Producer<byte[], byte[]> create(TopicPartition requests) {
        Map<String, Object> config = new HashMap<>(shared);
        String id = group + "/" + requests.topic() + "/" + requests.partition();
        config.putAll(Map.of(
                "transactional.id",
                id,
                "acks",
                "all",
                "enable.idempotence",
                true,
                "linger.ms",
                0,
                "retries",
                Integer.MAX_VALUE));
        config.putIfAbsent("transaction.timeout.ms", TIMEOUT_MS);
        ChannelSettings.expireWithLease(config, sessionMs);
        return new Clients(config).producer(TopicSettings.largestReply(limits));
    }
}
