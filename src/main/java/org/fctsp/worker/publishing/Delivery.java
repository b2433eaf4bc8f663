package org.fctsp.worker.publishing;

import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.fctsp.worker.assignment.Assignment;

/** How a job's last three records go out: its dead letter, its final event, and the checkpoint that says it is done. */
public interface Delivery {
    /** Prepares to write for these assignments, before their checkpoints are read. */
    void open(List<Assignment> assignments) throws InterruptedException;

    FinalDelivery begin(Assignment owner, ProducerRecord<byte[], byte[]> event);
}
