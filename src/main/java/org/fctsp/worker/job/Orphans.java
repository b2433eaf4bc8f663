package org.fctsp.worker.job;

import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.fctsp.worker.assignment.Assignment;
import org.fctsp.worker.health.Daemons;
import org.fctsp.worker.health.Failures;
import org.fctsp.worker.health.JobMetrics;
import org.fctsp.worker.publishing.JobWriter;
import org.jboss.logging.Logger;

/** Ends the jobs that were handed over because the request topic was deleted, which no worker will ever take up. */
public final class Orphans {
    private static final Logger LOG = Logger.getLogger(Orphans.class);

    private final RequestTopic topic;
    private final JobMetrics metrics;
    /** So that no hand-over waits for the broker's answer. */
    private final Executor thread = Executors.newSingleThreadExecutor(Daemons.named("orphans"));

    public interface RequestTopic {
        /** Asks the broker for its id now. */
        Uuid id() throws InterruptedException;
    }

    public Orphans(RequestTopic topic, JobMetrics metrics) {
        this.topic = topic;
        this.metrics = metrics;
    }

    /** Takes a job that has just been handed over. */
    void endIfOrphaned(JobRequest request, JobWriter writer, Assignment assignment) {
        if (assignment.mayHavePassedOn()) {
            return;
        }
        thread.execute(() -> {
            try {
                if (isDeleted(assignment)) {
                    metrics.finished(writer.finishWithoutTopic(request.events()));
                    LOG.warnf(
                            "The job %s is ended, because its request's topic was deleted",
                            request.events().job());
                }
            } catch (KafkaException | InterruptedException failure) {
                LOG.infof(
                        "The job %s is left to its next owner: %s",
                        request.events().job(), Failures.describe(failure));
            }
        });
    }

    private boolean isDeleted(Assignment assignment) throws InterruptedException {
        try {
            return !assignment.checkpoints().isForRequestsIn(topic.id().toString());
        } catch (UnknownTopicOrPartitionException deleted) {
            return true;
        }
    }
}
