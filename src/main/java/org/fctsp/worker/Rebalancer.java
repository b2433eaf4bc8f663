package org.fctsp.worker;

import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import jakarta.inject.Singleton;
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
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.fctsp.worker.checkpoint.CheckpointReader;
import org.fctsp.worker.kafka.Clients;
import org.jboss.logging.Logger;

/** Restores the partitions that come to this worker, and hands over those that leave. */
@Singleton
@Identifier("hand-over")
class Rebalancer implements KafkaConsumerRebalanceListener {
    private static final Logger LOG = Logger.getLogger(Rebalancer.class);
    private static final long HAND_OVER_NANOS = TimeUnit.MILLISECONDS.toNanos(2000);
    private static final long LAST_COMMIT_MS = 900;

    private final Ledger ledger;
    private final Committer committer;
    private final Clients clients;
    private final Settings settings;
    private final ExecutorService restorer = Executors.newSingleThreadExecutor(Daemons.named("restore"));
    private volatile boolean stopping;

    Rebalancer(Ledger ledger, Committer committer, Clients clients, Settings settings) {
        this.ledger = ledger;
        this.committer = committer;
        this.clients = clients;
        this.settings = settings;
    }

    @Override
    public void onPartitionsAssigned(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        if (!partitions.isEmpty() && !stopping) {
            List<Ownership> opened = partitions.stream().map(ledger::open).toList();
            restorer.execute(() -> restore(opened));
        }
    }

    @Override
    public void onPartitionsRevoked(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        List<Ownership> leaving = ledger.of(partitions);
        stopJobs(leaving);
        committer.commitNow(consumer, leaving);
        leaving.forEach(ledger::close);
    }

    @Override
    public void onPartitionsLost(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        LOG.warnf("The group gave %d partitions to others while this worker was out of touch", partitions.size());
        ledger.of(partitions).forEach(ledger::close);
    }

    /** Hands everything over, in a bounded time even if the broker is away. */
    void handOverAll() throws InterruptedException {
        stopping = true;
        List<Ownership> leaving = ledger.all();
        stopJobs(leaving);
        try {
            committer
                    .onPollingThread(consumer -> committer.commitNow(consumer, ledger.all()))
                    .get(LAST_COMMIT_MS, TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException failure) {
            LOG.info("The last commit did not finish, so the next owner will go by the checkpoints");
        }
        leaving.forEach(ledger::close);
    }

    private static void stopJobs(List<Ownership> leaving) {
        long deadline = System.nanoTime() + HAND_OVER_NANOS;
        leaving.forEach(Ownership::beginLeaving);
        try {
            for (Ownership ownership : leaving) {
                ownership.awaitJobs(deadline);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void restore(List<Ownership> opened) {
        Set<TopicPartition> partitions =
                opened.stream().map(Ownership::partition).collect(Collectors.toSet());
        Daemons.retry("Restoring checkpoints", () -> opened.stream().allMatch(Ownership::isLeaving), () -> {
            try (CheckpointReader reader = new CheckpointReader(
                    clients, settings.group(), settings.topics().checkpoints())) {
                Map<TopicPartition, CheckpointReader.Restored> all = reader.restore(partitions);
                for (Ownership ownership : opened) {
                    CheckpointReader.Restored restored = Objects.requireNonNull(all.get(ownership.partition()));
                    ownership.restored(restored.index(), restored.startOffset());
                }
                committer.nudge();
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
