package org.fctsp.worker.internal.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.fctsp.format.Sha256;
import org.fctsp.format.internal.Framing;
import org.fctsp.format.json.CancelJson;
import org.jboss.logging.Logger;

/** The cancels in the control topic so far, and the jobs that they end. */
public final class Cancellations {
    private static final Logger LOG = Logger.getLogger(Cancellations.class);
    private static final int MAX_REMEMBERED = 200_000;

    /** The time of the latest cancel, by the digest of its id, oldest first. */
    private final Map<UUID, Long> latest = new LinkedHashMap<>();

    private final Map<Watch, UUID> watches = new HashMap<>();
    private long count;
    private long newestMs = Long.MIN_VALUE;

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

    public synchronized Watch watch(String id, long sentAt) {
        Watch watch = new Watch(sentAt);
        watch.cancelled = isCancelled(digest(id), sentAt);
        watches.put(watch, digest(id));
        return watch;
    }

    /** Within one millisecond their order is unknown, and the request wins, since it may be the replacement. */
    public synchronized boolean isCancelled(UUID digest, long sentAt) {
        return latest.getOrDefault(digest, Long.MIN_VALUE) > sentAt;
    }

    /** How many cancels have been read. */
    public synchronized long count() {
        return count;
    }

    /** No request sent after this time is cancelled. */
    public synchronized long newestMs() {
        return newestMs;
    }

    synchronized void note(ConsumerRecord<byte[], byte[]> record) {
        String id = CancelJson.read(record.key(), record.value() == null ? null : Framing.unwrap(record.value()));
        if (id == null) {
            LOG.warnf("The control record %d:%d is not a cancel, and is ignored", record.partition(), record.offset());
            return;
        }
        UUID digest = digest(id);
        long sentAt = Math.max(record.timestamp(), Objects.requireNonNullElse(latest.remove(digest), Long.MIN_VALUE));
        latest.put(digest, sentAt);
        count++;
        newestMs = Math.max(newestMs, sentAt);
        if (latest.size() > MAX_REMEMBERED) {
            latest.remove(latest.keySet().iterator().next());
        }
        watches.forEach((watch, watched) -> {
            if (watched.equals(digest) && isCancelled(digest, watch.sentAt)) {
                watch.cancelled = true;
            }
        });
    }

    /** An id in a fixed, small space. */
    public static UUID digest(String id) {
        ByteBuffer hash = ByteBuffer.wrap(Sha256.of(id.getBytes(UTF_8)));
        return new UUID(hash.getLong(), hash.getLong());
    }
}
