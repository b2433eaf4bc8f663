package org.fctsp.worker.assignment;

import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/** Opens the partitions that come to this worker, and hands over those that leave. */
public final class Rebalancer implements KafkaConsumerRebalanceListener {
    private static final Logger LOG = Logger.getLogger(Rebalancer.class);
    private static final long HAND_OVER_NANOS = TimeUnit.MILLISECONDS.toNanos(2000);
    private static final long LAST_COMMIT_MS = 900;

    private final AssignedPartitions assigned;
    private final Committer committer;
    private final PollingThread pollingThread;
    private final Membership membership;
    private final java.util.function.Consumer<List<Assignment>> restorer;
    private volatile boolean stopping;

    public Rebalancer(
            AssignedPartitions assigned,
            Committer committer,
            PollingThread pollingThread,
            Membership membership,
            java.util.function.Consumer<List<Assignment>> restorer) {
        this.assigned = assigned;
        this.committer = committer;
        this.pollingThread = pollingThread;
        this.membership = membership;
        this.restorer = restorer;
    }

    @Override
    public void onPartitionsAssigned(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        if (!partitions.isEmpty() && !stopping) {
            restorer.accept(partitions.stream().map(assigned::open).toList());
        }
        membership.joined(consumer.groupMetadata().memberId());
    }

    /** SmallRye calls this for lost partitions too. Only the lease tells the two apart. */
    @Override
    public void onPartitionsRevoked(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        // Every rebalance ends with an assignment, if only an empty one.
        membership.joining();
        List<Assignment> leaving = assigned.of(partitions);
        stopJobs(leaving);
        committer.commitNow(consumer, leaving);
        leaving.forEach(assigned::close);
    }

    /** Closes each invalid assignment and opens it again, as a rebalance would. */
    public void reopenInvalid() {
        if (!invalid().isEmpty()) {
            CompletableFuture<?> unused = pollingThread.run(consumer -> {
                List<Assignment> invalid = invalid();
                stopJobs(invalid);
                if (!invalid.isEmpty() && !stopping) {
                    LOG.infof("Reading %d partitions afresh", invalid.size());
                    restorer.accept(invalid.stream().map(assigned::reopen).toList());
                }
            });
        }
    }

    private List<Assignment> invalid() {
        return assigned.all().stream().filter(Assignment::isInvalid).toList();
    }

    /** Stops every job and commits, in a bounded time even if the broker is away.  */
    public void handOverAll() throws InterruptedException {
        stopping = true;
        stopJobs(assigned.all());
        try {
            pollingThread
                    .run(consumer -> committer.commitNow(consumer, assigned.all()))
                    .get(LAST_COMMIT_MS, TimeUnit.MILLISECONDS);

        } catch (ExecutionException | TimeoutException failure) {
            LOG.info("The last commit did not finish, so the next owner will go by the checkpoints");
        }
    }

    /** Jobs with no lease can store nothing, so they are not waited for. */
    private static void stopJobs(List<Assignment> leaving) {
        long deadline = System.nanoTime() + HAND_OVER_NANOS;
        leaving.forEach(Assignment::beginLeaving);
        try {
            for (Assignment assignment : leaving) {
                if (assignment.lease().holds()) {
                    assignment.awaitJobs(deadline);
                }
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
