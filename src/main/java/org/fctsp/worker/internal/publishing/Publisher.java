package org.fctsp.worker.internal.publishing;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Headers;
import org.fctsp.worker.internal.assignment.Assignment;
import org.fctsp.worker.internal.health.JobMetrics;
import org.fctsp.worker.kafka.Topics;

/** Opens the writer of each job. */
public final class Publisher {
    private final Outbox outbox;
    private final Topics topics;
    private final JobMetrics metrics;

    public Publisher(Outbox outbox, Topics topics, JobMetrics metrics) {
        this.outbox = outbox;
        this.topics = topics;
        this.metrics = metrics;
    }

    /** Takes the job over. */
    public JobWriter open(ConsumerRecord<byte[], byte[]> request, Assignment assignment, Headers traceHeaders) {
        return new JobWriter(outbox, topics, metrics, request, assignment, assignment.checkpoints(), traceHeaders);
    }
}
