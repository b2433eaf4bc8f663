package org.fctsp.worker.assignment;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Commits each partition up to its first unfinished request. A commit that the group accepts also renews the lease. */
public final class Committer {
    private static final Logger LOG = Logger.getLogger(Committer.class);
    private static final long RENEWAL_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final Duration LAST_COMMIT = Duration.ofMillis(700);

    private final AssignedPartitions assigned;
    private final PollingThread pollingThread;

    private final long leaseNanos;
    private final AtomicBoolean queued = new AtomicBoolean();
    private final LongSupplier nanoClock;
    private volatile long polledNanos;
    private volatile @Nullable Exception lastFailure;

    // These belong to the polling thread.
    private Map<Assignment, OffsetAndMetadata> accepted = Map.of();
    private long sentNanos;
    private boolean inFlight;

    public Committer(AssignedPartitions assigned, PollingThread pollingThread, long sessionMs, LongSupplier nanoClock) {

        this.nanoClock = nanoClock;
        polledNanos = nanoClock.getAsLong();
        this.assigned = assigned;
        this.pollingThread = pollingThread;

        leaseNanos = TimeUnit.MILLISECONDS.toNanos(leaseMs(sessionMs));
    }

    /** The session is counted from the last heartbeat, which came a little before the commit. */
    public static long leaseMs(long sessionMs) {
        return sessionMs * 7 / 10;
    }

    /** Commits soon, if there is anything new or the lease is due. */
    public void commitSoon() {
        if (queued.compareAndSet(false, true)) {
            CompletableFuture<?> unused = pollingThread.run(this::commitIfDue);
        }
    }

    public Duration sincePollingThreadRan() {
        return Duration.ofNanos(nanoClock.getAsLong() - polledNanos);
    }

    /** Why the latest commit failed; null if it did not. */
    @Nullable
    Exception lastFailure() {
        return lastFailure;
    }

    private void commitIfDue(Consumer<?, ?> consumer) {
        queued.set(false);
        long now = nanoClock.getAsLong();
        polledNanos = now;
        Map<Assignment, OffsetAndMetadata> due = committable(assigned.all());
        if (due.isEmpty()
                || inFlight
                || (due.equals(accepted) && now - sentNanos < Math.min(RENEWAL_NANOS, leaseNanos / 2))) {
            return;
        }
        sentNanos = now;
        inFlight = true;
        try {
            consumer.commitAsync(byPartition(due), (offsets, failure) -> {
                inFlight = false;
                lastFailure = failure;
                accepted = failure == null ? noteAccepted(due, now) : Map.of();
            });
        } catch (KafkaException notSent) {
            inFlight = false;
            lastFailure = notSent;
        }
    }

    /** The last commit of partitions that are being given up. Call it on the polling thread. */
    void commitNow(Consumer<?, ?> consumer, List<Assignment> assignments) {
        // Without its lease this worker may have been replaced, and its offsets would set the new owner's back.
        Map<Assignment, OffsetAndMetadata> due = committable(assignments.stream()
                .filter(assignment -> assignment.lease().holds())
                .toList());
        try {
            if (!due.isEmpty()) {
                consumer.commitSync(byPartition(due), LAST_COMMIT);
                due.forEach((assignment, commit) -> assignment.committed(commit.offset()));
            }
        } catch (KafkaException failure) {
            LOG.infof(
                    "The last commit failed, so the next owner will go by the checkpoints: %s",
                    failure.getClass().getSimpleName());
        }
    }

    /** Returns the commits that need not be sent again. */
    private Map<Assignment, OffsetAndMetadata> noteAccepted(Map<Assignment, OffsetAndMetadata> commits, long sentAt) {
        Map<Assignment, OffsetAndMetadata> settled = new HashMap<>();
        commits.forEach((assignment, commit) -> {
            if (assignment.renewLease(sentAt, sentAt + leaseNanos)) {
                assignment.committed(commit.offset());
                settled.put(assignment, commit);
            }
        });
        return settled;
    }

    private static Map<Assignment, OffsetAndMetadata> committable(List<Assignment> assignments) {
        Map<Assignment, OffsetAndMetadata> commits = new HashMap<>();
        for (Assignment assignment : assignments) {
            OffsetAndMetadata commit = assignment.committable();
            if (commit != null) {
                commits.put(assignment, commit);
            }
        }
        return commits;
    }

    private static Map<TopicPartition, OffsetAndMetadata> byPartition(Map<Assignment, OffsetAndMetadata> commits) {
        return commits.entrySet().stream()
                .collect(Collectors.toMap(commit -> commit.getKey().partition(), Map.Entry::getValue));
    }
}
