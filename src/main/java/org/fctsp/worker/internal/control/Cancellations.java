package org.fctsp.worker.internal.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.fctsp.format.Sha256;
import org.fctsp.format.json.CancelJson;
import org.fctsp.worker.kafka.Clients;
import org.jboss.logging.Logger;

/** The cancels in the control topic, which every worker reads whole. Its reader also tells whether the broker is there. */
public final class Cancellations {
    private static final Logger LOG = Logger.getLogger(Cancellations.class);
    private static final int MAX_REMEMBERED = 200_000;
    private static final Duration POLL = Duration.ofMillis(500);
    private static final Duration PROBE_TIMEOUT = Duration.ofSeconds(3);
    private static final long PROBE_EVERY_NANOS = TimeUnit.SECONDS.toNanos(2);

    /** The time of the latest cancel, by the digest of its id, oldest first. */
    private final Map<UUID, Long> latest = new LinkedHashMap<>();

    private final Map<Watch, UUID> watches = new HashMap<>();
    private final Clients clients;
    private final String topic;
    private volatile boolean brokerReachable;

    /** One job's view of the cancels, cheap enough for a search to ask all the time. */
    public final class Watch implements AutoCloseable {
        private final long sentAt;
        private volatile boolean cancelled;

        private Watch(long sentAt) {
            this.sentAt = sentAt;
        }

        public boolean isCancelled() {
            return cancelled;
        }

        @Override
        public void close() {
            synchronized (Cancellations.this) {
                watches.remove(this);
            }
        }
    }

    public Cancellations(Clients clients, String topic) {
        this.clients = clients;
        this.topic = topic;
    }

    public synchronized Watch watch(String id, long sentAt) {
        Watch watch = new Watch(sentAt);
        watch.cancelled = latest.getOrDefault(digest(id), Long.MIN_VALUE) >= sentAt;
        watches.put(watch, digest(id));
        return watch;
    }

    public boolean isBrokerReachable() {
        return brokerReachable;
    }

    /** Reads until told to stop, and calls back whenever it has caught up with the topic. */
    public void follow(BooleanSupplier stopped, Runnable caughtUp) throws InterruptedException {
        try (KafkaConsumer<byte[], byte[]> reader = clients.reader(null)) {
            reader.assign(Clients.partitions(reader, topic));
            while (!stopped.getAsBoolean()) {
                Map<TopicPartition, Long> ends = probe(reader);
                for (long began = System.nanoTime(); System.nanoTime() - began < PROBE_EVERY_NANOS; ) {
                    if (!ends.isEmpty()
                            && ends.entrySet().stream()
                                    .allMatch(end -> reader.position(end.getKey()) >= end.getValue())) {
                        caughtUp.run();
                    }
                    reader.poll(POLL).forEach(this::note);
                }
            }
        } finally {
            brokerReachable = false;
        }
    }

    private Map<TopicPartition, Long> probe(KafkaConsumer<?, ?> reader) {
        try {
            Map<TopicPartition, Long> ends = reader.endOffsets(reader.assignment(), PROBE_TIMEOUT);
            if (!brokerReachable) {
                LOG.info("The broker is reachable");
            }
            brokerReachable = true;
            return ends;
        } catch (TimeoutException away) {
            if (brokerReachable) {
                LOG.warn("The broker is not reachable; running jobs go on");
            }
            brokerReachable = false;
            return Map.of();
        }
    }

    private synchronized void note(ConsumerRecord<byte[], byte[]> record) {
        String id = CancelJson.read(record.key(), record.value());
        if (id == null) {
            LOG.warnf("The control record %d:%d is not a cancel, and is ignored", record.partition(), record.offset());
            return;
        }
        UUID digest = digest(id);
        long sentAt = Math.max(record.timestamp(), Objects.requireNonNullElse(latest.remove(digest), Long.MIN_VALUE));
        latest.put(digest, sentAt);
        if (latest.size() > MAX_REMEMBERED) {
            latest.remove(latest.keySet().iterator().next());
        }
        watches.forEach((watch, watched) -> {
            if (watched.equals(digest) && sentAt >= watch.sentAt) {
                watch.cancelled = true;
            }
        });
    }

    private static UUID digest(String id) {
        ByteBuffer hash = ByteBuffer.wrap(Sha256.of(id.getBytes(UTF_8)));
        return new UUID(hash.getLong(), hash.getLong());
    }
}
