package org.fctsp.worker.publishing;

import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.fctsp.worker.health.Failures;

/** One try at writing a record has failed. If it timed out, the broker may have the record all the same. */
final class WriteFailure extends Exception {
    private static final long serialVersionUID = 1;

    private final transient ProducerRecord<?, ?> record;

    WriteFailure(ProducerRecord<?, ?> record, Throwable cause) {
        super("Writing to " + record.topic() + " failed: " + Failures.describe(cause), cause, false, false);
        this.record = record;
    }

    boolean isFor(ProducerRecord<?, ?> other) {
        return record.equals(other);
    }

    boolean isTooLarge() {
        return getCause() instanceof RecordTooLargeException || getCause() instanceof RecordBatchTooLargeException;
    }

    /** Whether the fault is in the record, so that the topic may take another. */
    boolean isRefusal() {
        return isTooLarge() || getCause() instanceof InvalidRecordException;
    }
}
