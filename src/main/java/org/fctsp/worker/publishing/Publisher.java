package org.fctsp.worker.publishing;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Headers;
import org.fctsp.kafka.TopicNames;
import org.fctsp.worker.assignment.Assignment;
import org.fctsp.worker.health.JobMetrics;

/** What all jobs write through. It opens the writer of each. */
public final class Publisher {
    private static final int MAX_WAITING_LETTERS = 100;
    private static final long MAX_WAITING_LETTER_BYTES = 8L << 20;

    private final Outbox outbox;
    private final Delivery delivery;
    private final TopicNames topics;
    private final ResultRecords results;
    private final JobMetrics metrics;
    private final DeadLetterBacklog backlog = new DeadLetterBacklog(MAX_WAITING_LETTERS, MAX_WAITING_LETTER_BYTES);

    public Publisher(Outbox outbox, Delivery delivery, TopicNames topics, ResultRecords results, JobMetrics metrics) {
        this.outbox = outbox;
        this.delivery = delivery;
        this.topics = topics;
        this.results = results;
        this.metrics = metrics;
    }

    /** Takes the job over. The callback frees its place in the worker, if it has to wait for the dead-letter topic. */
    public JobWriter open(
            ConsumerRecord<byte[], byte[]> request, Assignment assignment, Headers traceHeaders, Runnable stepAside) {
        return new JobWriter(
                outbox,
                delivery,
                backlog,
                topics,
                results,
                metrics,
                new JobWriter.Origin(request, assignment, traceHeaders, stepAside));
    }
}
