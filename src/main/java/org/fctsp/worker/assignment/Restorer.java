package org.fctsp.worker.assignment;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.fctsp.worker.checkpoint.CheckpointReader;
import org.fctsp.worker.health.Cause;
import org.fctsp.worker.health.Daemons;
import org.fctsp.worker.health.Health;
import org.fctsp.worker.health.Retry;
import org.jboss.logging.Logger;

/** Restores the checkpoints and start offsets of newly assigned partitions, off the polling thread. */
public final class Restorer {
    private static final Logger LOG = Logger.getLogger(Restorer.class);

    private final Fencing fencing;
    private final Supplier<CheckpointReader> readers;
    private final PollingThread pollingThread;
    private final Committer committer;
    private final Health health;
    private final Executor thread = Executors.newSingleThreadExecutor(Daemons.named("restore"));

    public interface Fencing {
        /** Fences these partitions' earlier owners, if delivery is exactly once. */
        void fence(List<Assignment> assignments) throws InterruptedException;
    }

    public Restorer(
            Fencing fencing,
            Supplier<CheckpointReader> readers,
            PollingThread pollingThread,
            Committer committer,
            Health health) {
        this.fencing = fencing;
        this.readers = readers;
        this.pollingThread = pollingThread;
        this.committer = committer;
        this.health = health;
    }

    public void restoreSoon(List<Assignment> opened) {
        thread.execute(() -> Retry.untilDone(
                health,
                Cause.READ,
                "Taking partitions over",
                () -> false,
                failing -> restore(opened.stream()
                        .filter(assignment -> !assignment.isLeaving())
                        .toList())));
    }

    private void restore(List<Assignment> assignments) throws InterruptedException {
        if (assignments.isEmpty()) {
            return;
        }
        fencing.fence(assignments);
        Set<TopicPartition> partitions =
                assignments.stream().map(Assignment::partition).collect(Collectors.toSet());
        try (CheckpointReader reader = readers.get()) {
            Map<TopicPartition, CheckpointReader.Restored> all = reader.restore(partitions);
            CompletableFuture<?> unused = pollingThread.run(consumer -> assignments.forEach(assignment ->
                    start(consumer, assignment, Objects.requireNonNull(all.get(assignment.partition())))));
            committer.commitSoon();
            LOG.infof(
                    "Took over the partitions %s",
                    partitions.stream().map(TopicPartition::partition).sorted().toList());
        }
    }

    private static void start(Consumer<?, ?> consumer, Assignment assignment, CheckpointReader.Restored restored) {
        try {
            if (!assignment.isLeaving()) {
                consumer.seek(assignment.partition(), assignment.restored(restored.index(), restored.startOffset()));
            }
        } catch (KafkaException | IllegalStateException notPositioned) {
            assignment.invalidate();
        }
    }
}
