package org.fctsp.kafka;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Makes plain Kafka clients, all from one set of standard properties. */
public final class Clients {
    private static final int API_TIMEOUT_MS = 15_000;

    private final Map<String, Object> properties = new HashMap<>();

    public Clients(Map<String, ?> shared) {
        properties.put("reconnect.backoff.max.ms", 1000);
        properties.put("enable.metrics.push", false);
        // Kafka's default would leave added partitions unnoticed for five minutes.
        properties.put("metadata.max.age.ms", 3000);
        properties.putAll(shared);
        ServiceDefaults.addTo(properties);
        // Only the request channel is a member of the group.
        properties.keySet().removeIf(name -> name.startsWith("group."));
    }

    /** Those that every client gets. */
    public Map<String, Object> properties() {
        return Collections.unmodifiableMap(properties);
    }

    /** A call may take at least as long as one request, or the admin client refuses to start. */
    Duration callTimeout() {
        return Duration.ofMillis(
                millis("default.api.timeout.ms", Math.max(API_TIMEOUT_MS, millis("request.timeout.ms", 0))));
    }

    private int millis(String name, int fallback) {
        return (Integer) ConfigDef.parseType(name, properties.getOrDefault(name, fallback), ConfigDef.Type.INT);
    }

    private int callMs() {
        return (int) callTimeout().toMillis();
    }

    public Admin admin() {
        return Admin.create(with(
                Map.of("default.api.timeout.ms", callMs(), "request.timeout.ms", Math.min(API_TIMEOUT_MS, callMs()))));
    }

    public KafkaProducer<byte[], byte[]> producer(int largestRecord) {
        Map<String, Object> config = with(Map.of(
                "max.request.size",
                largestRecord,
                "buffer.memory",
                2L * largestRecord,
                "max.block.ms",
                callMs(),
                "linger.ms",
                0));
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** A consumer for assigned partitions, which commits nothing. A group lets it look up that group's offsets. */
    public KafkaConsumer<byte[], byte[]> reader(@Nullable String group) {
        Map<String, Object> config =
                with(Map.of("default.api.timeout.ms", callMs(), "fetch.max.wait.ms", 100, "fetch.max.bytes", 4 << 20));
        config.putAll(Map.of(
                "enable.auto.commit",
                false,
                "auto.offset.reset",
                "earliest",
                "allow.auto.create.topics",
                false,
                "isolation.level",
                "read_committed"));
        if (group != null) {
            config.put("group.id", group);
        }
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** Waits for a topic that was only just created to reach the broker's metadata. */
    public static List<TopicPartition> partitions(KafkaConsumer<?, ?> reader, String topic)
            throws InterruptedException {
        for (int attempt = 0; attempt < 50; attempt++) {
            List<PartitionInfo> found = reader.partitionsFor(topic);
            if (!found.isEmpty()) {
                return IntStream.range(0, found.size())
                        .mapToObj(i -> new TopicPartition(topic, i))
                        .toList();
            }
            Thread.sleep(100);
        }
        throw new KafkaException("The topic " + topic + " does not exist");
    }

    private Map<String, Object> with(Map<String, Object> defaults) {
        Map<String, Object> config = new HashMap<>(defaults);
        config.putAll(properties);
        return config;
    }
}
