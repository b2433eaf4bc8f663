package org.fctsp.worker;

import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/** Commits each partition up to its first unfinished request. A commit that the group accepts also renews the lease. */
@Singleton
class Committer {
    private static final Logger LOG = Logger.getLogger(Committer.class);
    private static final long RENEWAL_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final Duration LAST_COMMIT = Duration.ofMillis(700);

    private final Ledger ledger;
    private final Outbox outbox;
    private final KafkaClientService channels;
    private final long leaseNanos;
    private final AtomicBoolean queued = new AtomicBoolean();
    private volatile long polledNanos = System.nanoTime();

    // These belong to the polling thread.
    private Map<Ownership, OffsetAndMetadata> accepted = Map.of();
    private long sentNanos;
    private boolean inFlight;

    Committer(Ledger ledger, Outbox outbox, KafkaClientService channels, Settings settings) {
        this.ledger = ledger;
        this.outbox = outbox;
        this.channels = channels;
        // The session is counted from the last heartbeat, which came a little before the commit.
        leaseNanos = TimeUnit.MILLISECONDS.toNanos(settings.sessionMs()) * 7 / 10;
    }

    /** Commits soon, if there is anything new or the lease is due. */
    void nudge() {
        if (queued.compareAndSet(false, true)) {
            CompletableFuture<?> unused = onPollingThread(this::commitIfDue);
        }
    }

    CompletableFuture<?> onPollingThread(java.util.function.Consumer<Consumer<Object, Object>> action) {
        return channels.getConsumer(Intake.CHANNEL).runOnPollingThread(action).subscribeAsCompletionStage();
    }

    Duration sincePollingThreadRan() {
        return Duration.ofNanos(System.nanoTime() - polledNanos);
    }

    private void commitIfDue(Consumer<?, ?> consumer) {
        queued.set(false);
        long now = System.nanoTime();
        polledNanos = now;
        Map<Ownership, OffsetAndMetadata> due = committable(ledger.all());
        if (due.isEmpty() || inFlight || (due.equals(accepted) && now - sentNanos < RENEWAL_NANOS)) {
            return;
        }
        sentNanos = now;
        inFlight = true;
        try {
            consumer.commitAsync(byPartition(due), (offsets, failure) -> {
                inFlight = false;
                accepted = failure == null ? due : Map.of();
                noteAccepted(accepted, now);
            });
        } catch (KafkaException notSent) {
            inFlight = false;
            LOG.warnf(
                    "A commit could not be sent, and will be tried again: %s",
                    notSent.getClass().getSimpleName());
        }
    }

    /** The last commit of partitions that are being given up. Call it on the polling thread. */
    void commitNow(Consumer<?, ?> consumer, List<Ownership> ownerships) {
        Map<Ownership, OffsetAndMetadata> due = committable(ownerships);
        try {
            if (!due.isEmpty()) {
                consumer.commitSync(byPartition(due), LAST_COMMIT);
                noteAccepted(due, System.nanoTime() - leaseNanos);
            }
        } catch (KafkaException failure) {
            LOG.infof(
                    "The last commit failed, so the next owner will go by the checkpoints: %s",
                    failure.getClass().getSimpleName());
        }
    }

    private void noteAccepted(Map<Ownership, OffsetAndMetadata> commits, long sentAt) {
        commits.forEach((ownership, commit) ->
                ownership.committed(commit.offset(), sentAt + leaseNanos).forEach(outbox::storeLater));
    }

    private static Map<Ownership, OffsetAndMetadata> committable(List<Ownership> ownerships) {
        Map<Ownership, OffsetAndMetadata> commits = new HashMap<>();
        for (Ownership ownership : ownerships) {
            OffsetAndMetadata commit = ownership.committable();
            if (commit != null) {
                commits.put(ownership, commit);
            }
        }
        return commits;
    }

    private static Map<TopicPartition, OffsetAndMetadata> byPartition(Map<Ownership, OffsetAndMetadata> commits) {
        return commits.entrySet().stream()
                .collect(Collectors.toMap(commit -> commit.getKey().partition(), Map.Entry::getValue));
    }
}
