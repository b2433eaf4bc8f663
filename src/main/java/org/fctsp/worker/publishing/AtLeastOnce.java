package org.fctsp.worker.publishing;

import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.fctsp.worker.assignment.Assignment;
import org.jspecify.annotations.Nullable;

/** Sends a job's last records one after another. After a crash between them, the next owner sends them all again. */
public final class AtLeastOnce implements Delivery {
    private final Outbox outbox;

    public AtLeastOnce(Outbox outbox) {
        this.outbox = outbox;
    }

    @Override
    public void open(List<Assignment> assignments) {
        // There is nothing to fence: only its lease stops an earlier owner from writing.
    }

    @Override
    public FinalDelivery begin(Assignment owner, ProducerRecord<byte[], byte[]> event) {
        return new FinalDelivery() {
            private boolean letterSent;
            private boolean eventSent;

            @Override
            public long complete(@Nullable ProducerRecord<byte[], byte[]> letter, ProducerRecord<byte[], byte[]> done)
                    throws InterruptedException, Assignment.Ended, WriteFailure {
                if (letter != null && !letterSent) {
                    outbox.store(owner, letter);
                    letterSent = true;
                }
                sendEventAhead();
                return outbox.store(owner, done);
            }

            @Override
            public void sendEventAhead() throws InterruptedException, Assignment.Ended, WriteFailure {
                if (!eventSent) {
                    outbox.publish(owner, event);
                    eventSent = true;
                }
            }
        };
    }
}
