package org.fctsp.worker.assignment;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetCommitCallback;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.fctsp.testing.FakeClock;
import org.fctsp.worker.checkpoint.Bookmark;
import org.fctsp.worker.checkpoint.CheckpointIndex;
import org.fctsp.worker.health.Health;

/** The assignment classes, wired to a fake clock and to a consumer whose commits a test can refuse. */
final class Group {
    static final TopicPartition PARTITION = new TopicPartition("requests", 0);
    static final String TOPIC_ID = Uuid.ONE_UUID.toString();
    static final long LEASE_MS = 7000;

    final FakeClock clock = new FakeClock();
    final Health health = new Health(clock);
    final AssignedPartitions assigned = new AssignedPartitions(clock);
    final List<OffsetAndMetadata> commits = new ArrayList<>();
    RuntimeException refusal;

    private final MockConsumer<byte[], byte[]> consumer = new MockConsumer<>("earliest") {
        @Override
        public synchronized void commitAsync(
                Map<TopicPartition, OffsetAndMetadata> offsets, OffsetCommitCallback callback) {
            if (refusal == null) {
                commits.add(offsets.get(PARTITION));
            }
            callback.onComplete(offsets, refusal);
        }

        @Override
        public synchronized void commitSync(Map<TopicPartition, OffsetAndMetadata> offsets, Duration timeout) {
            commits.add(offsets.get(PARTITION));
        }
    };
    private final PollingThread pollingThread = action -> {
        action.accept(consumer);
        return CompletableFuture.completedFuture(true);
    };

    final Committer committer = new Committer(assigned, pollingThread, 10_000, clock);
    final Membership membership = new Membership("group", assigned, committer, health);
    final Rebalancer rebalancer = new Rebalancer(assigned, committer, pollingThread, membership, opened -> {});

    /** Assigns the partition, and leaves it unrestored. */
    Assignment assign() {
        rebalancer.onPartitionsAssigned(consumer, List.of(PARTITION));
        return current();
    }

    /** Assigns and restores the partition, and commits its start. */
    Assignment start(long offset) {
        Assignment assignment = assign();
        assignment.restored(index(), offset);
        committer.commitSoon();
        return assignment;
    }

    static CheckpointIndex index() {
        return new CheckpointIndex("checkpoints", new Bookmark(0, 0, TOPIC_ID, TOPIC_ID), "group", PARTITION);
    }

    void revoke() {
        rebalancer.onPartitionsRevoked(consumer, List.of(PARTITION));
    }

    Assignment current() {
        return assigned.all().get(0);
    }

    ConsumerRecord<byte[], byte[]> poll(long offset, long position) {
        ConsumerRecord<byte[], byte[]> record = new ConsumerRecord<>("requests", 0, offset, null, null);
        assigned.polled(new ConsumerRecords<>(
                Map.of(PARTITION, List.of(record)), Map.of(PARTITION, new OffsetAndMetadata(position))));
        return record;
    }

    void finish(long offset) {
        assigned.claim(poll(offset, offset + 1)).release(offset, true);
    }

    /** Lets time pass as the worker's ticker sees it. */
    void run(long ms) {
        for (long passed = 0; passed < ms; passed += 200) {
            clock.advanceMs(200);
            committer.commitSoon();
            membership.check();
        }
    }
}
