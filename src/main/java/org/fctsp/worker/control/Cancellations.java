package org.fctsp.worker.control;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.fctsp.format.json.CancelJson;
import org.fctsp.format.json.ControlMessage;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The cancels and replacements in the control topic so far, and the jobs that they end. */
public final class Cancellations {
    private static final Logger LOG = Logger.getLogger(Cancellations.class);
    private static final int MAX_REMEMBERED = 200_000;

    /** A reason counts as one more cancel for each so many characters. */
    private static final int CHARS_PER_CANCEL = 50;

    // The scopes that are not one job's name.
    private static final String EARLIER = "earlier";
    private static final String REPLACED = "replaced";

    /** The latest of each id and scope, oldest first. */
    private final Map<Key, Cancel> latest = new LinkedHashMap<>();

    private final Set<Watch> watches = new HashSet<>();
    private long weight;
    private long count;
    private long newestMs = Long.MIN_VALUE;

    private record Key(UUID id, String scope) {}

    private record Cancel(
            long atMs,
            @Nullable RequestStamp replacement,
            @Nullable String givenReason) {
        boolean isBefore(Cancel other) {
            return (replacement != null && other.replacement != null)
                    ? replacement.isBefore(other.replacement)
                    : atMs <= other.atMs;
        }

        @Nullable
        String reason() {
            return replacement == null ? givenReason : "Replaced by job " + replacement.job() + ".";
        }

        int weight() {
            return 1 + (givenReason == null ? 0 : givenReason.length() / CHARS_PER_CANCEL);
        }
    }

    /** One job's view of the cancels, cheap enough for a search to ask all the time. */
    public final class Watch implements AutoCloseable {
        private final RequestStamp request;
        private volatile @Nullable Cancel cancel;

        private Watch(RequestStamp request) {
            this.request = request;
            cancel = cancelOf(request);
        }

        public boolean isCancelled() {
            return cancel != null;
        }

        public @Nullable String reason() {
            Cancel first = cancel;
            return first == null ? null : first.reason();
        }

        @Override
        public void close() {
            synchronized (Cancellations.this) {
                watches.remove(this);
            }
        }
    }

    public synchronized Watch watch(RequestStamp request) {
        Watch watch = new Watch(request);
        watches.add(watch);
        return watch;
    }

    public synchronized boolean isCancelled(RequestStamp request) {
        return cancelOf(request) != null;
    }

    /** A cancel of all spares a request of its own millisecond, which may have been sent to take their place. */
    private @Nullable Cancel cancelOf(RequestStamp request) {
        Cancel own = latest.get(new Key(request.id(), request.job()));
        if (own != null && own.atMs >= request.sentAtMs()) {
            return own;
        }
        Cancel replaced = latest.get(new Key(request.id(), REPLACED));
        if (replaced != null && request.isBefore(Objects.requireNonNull(replaced.replacement))) {
            return replaced;
        }
        Cancel all = latest.get(new Key(request.id(), EARLIER));
        return all != null && all.atMs > request.sentAtMs() ? all : null;
    }

    /** Whether the control topic has this replacement, or a later one of its id. */
    public synchronized boolean knowsOf(RequestStamp replacement) {
        Cancel known = latest.get(new Key(replacement.id(), REPLACED));
        return known != null && !Objects.requireNonNull(known.replacement).isBefore(replacement);
    }

    /** How many cancels have been read. */
    public synchronized long count() {
        return count;
    }

    /** No request sent after this time is cancelled. */
    public synchronized long newestMs() {
        return newestMs;
    }

    void note(ConsumerRecord<byte[], byte[]> record) {
        ControlMessage message = CancelJson.read(record.key(), record.value());
        if (message instanceof ControlMessage.Cancel cancel) {
            add(
                    new Key(RequestStamp.digest(cancel.id()), Objects.requireNonNullElse(cancel.job(), EARLIER)),
                    new Cancel(record.timestamp(), null, cancel.reason()));
        } else if (message instanceof ControlMessage.Replace replace) {
            note(RequestStamp.of(replace.id(), replace.sentAtMs(), replace.partition(), replace.offset(), true));
        } else {
            LOG.warnf("The control record %d:%d is not a cancel, and is ignored", record.partition(), record.offset());
        }
    }

    /** Takes up a replacement that is in the control topic. */
    public void note(RequestStamp replacement) {
        add(new Key(replacement.id(), REPLACED), new Cancel(replacement.sentAtMs(), replacement, null));
    }

    private synchronized void add(Key key, Cancel cancel) {
        Cancel earlier = forget(key);
        Cancel kept = earlier == null || earlier.isBefore(cancel) ? cancel : earlier;
        latest.put(key, kept);
        weight += kept.weight();
        count++;
        newestMs = Math.max(newestMs, cancel.atMs);
        for (Watch watch : watches) {
            if (watch.cancel == null && watch.request.id().equals(key.id)) {
                watch.cancel = cancelOf(watch.request);
            }
        }
        while (weight > MAX_REMEMBERED) {
            forget(latest.keySet().iterator().next());
        }
    }

    private @Nullable Cancel forget(Key key) {
        Cancel forgotten = latest.remove(key);
        weight -= forgotten == null ? 0 : forgotten.weight();
        return forgotten;
    }
}
