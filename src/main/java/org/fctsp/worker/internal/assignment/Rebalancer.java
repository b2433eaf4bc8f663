package org.fctsp.worker.internal.assignment;

import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.fctsp.worker.checkpoint.CheckpointReader;
import org.fctsp.worker.internal.Daemons;
import org.fctsp.worker.internal.health.Cause;
import org.fctsp.worker.internal.health.Health;
import org.fctsp.worker.internal.health.Retry;
import org.jboss.logging.Logger;

/** Restores the partitions that come to this worker, and hands over those that leave. */
public final class Rebalancer implements KafkaConsumerRebalanceListener {
    private static final Logger LOG = Logger.getLogger(Rebalancer.class);
    private static final long HAND_OVER_NANOS = TimeUnit.MILLISECONDS.toNanos(2000);
    private static final long LAST_COMMIT_MS = 900;

    private final AssignedPartitions assigned;
    private final Committer committer;
    private final PollingThread pollingThread;
    private final Supplier<CheckpointReader> readers;
    private final ExecutorService restorer = Executors.newSingleThreadExecutor(Daemons.named("restore"));
    private final Membership membership;
    private final Health health;
    private volatile boolean stopping;

    public Rebalancer(
            AssignedPartitions assigned,
            Committer committer,
            PollingThread pollingThread,
            Supplier<CheckpointReader> readers,
            Membership membership,
            Health health) {
        this.membership = membership;
        this.health = health;
        this.assigned = assigned;
        this.committer = committer;
        this.pollingThread = pollingThread;
        this.readers = readers;
    }

    @Override
    public void onPartitionsAssigned(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        if (!partitions.isEmpty() && !stopping) {
            List<Assignment> opened = partitions.stream().map(assigned::open).toList();
            restorer.execute(() -> restore(opened));
        }
        membership.joined(consumer.groupMetadata().memberId());
    }

    @Override
    public void onPartitionsRevoked(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        // Every rebalance ends with an assignment, if only an empty one.
        membership.joining();
        List<Assignment> leaving = assigned.of(partitions);
        stopJobs(leaving);
        committer.commitNow(consumer, leaving);
        leaving.forEach(assigned::close);
    }

    @Override
    public void onPartitionsLost(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        LOG.warnf("The group gave %d partitions to others while this worker was out of touch", partitions.size());
        assigned.of(partitions).forEach(assigned::close);
    }

    /** Hands everything over, in a bounded time even if the broker is away. */
    public void handOverAll() throws InterruptedException {
        stopping = true;
        List<Assignment> leaving = assigned.all();
        stopJobs(leaving);
        try {
            pollingThread
                    .run(consumer -> committer.commitNow(consumer, assigned.all()))
                    .get(LAST_COMMIT_MS, TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException failure) {
            LOG.info("The last commit did not finish, so the next owner will go by the checkpoints");
        }
        leaving.forEach(assigned::close);
    }

    private static void stopJobs(List<Assignment> leaving) {
        long deadline = System.nanoTime() + HAND_OVER_NANOS;
        leaving.forEach(Assignment::beginLeaving);
        try {
            for (Assignment assignment : leaving) {
                assignment.awaitJobs(deadline);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void restore(List<Assignment> opened) {
        Set<TopicPartition> partitions =
                opened.stream().map(Assignment::partition).collect(Collectors.toSet());
        Retry.untilDone(
                health,
                Cause.READ,
                "Restoring checkpoints",
                () -> opened.stream().allMatch(Assignment::isLeaving),
                failing -> {
                    try (CheckpointReader reader = readers.get()) {
                        Map<TopicPartition, CheckpointReader.Restored> all = reader.restore(partitions);
                        for (Assignment assignment : opened) {
                            CheckpointReader.Restored restored =
                                    Objects.requireNonNull(all.get(assignment.partition()));
                            assignment.restored(restored.index(), restored.startOffset());
                        }
                        committer.commitSoon();
                        LOG.infof(
                                "Took over the partitions %s",
                                partitions.stream()
                                        .map(TopicPartition::partition)
                                        .sorted()
                                        .toList());
                    }
                });
    }
}
