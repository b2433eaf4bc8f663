package org.fctsp.worker.publishing;

import org.apache.kafka.clients.producer.ProducerRecord;
import org.fctsp.worker.assignment.Assignment;
import org.jspecify.annotations.Nullable;

/** The delivery of one job's final event. Each method is one try, and may be called again after a failure. */
interface FinalDelivery {
    /** Sends all that is unsent, and returns the checkpoint's offset. */
    long complete(@Nullable ProducerRecord<byte[], byte[]> letter, ProducerRecord<byte[], byte[]> done)
            throws InterruptedException, Assignment.Ended, WriteFailure;

    /** Sends the event ahead of a dead letter that has to wait, if this kind of delivery can. */
    void sendEventAhead() throws InterruptedException, Assignment.Ended, WriteFailure;
}
