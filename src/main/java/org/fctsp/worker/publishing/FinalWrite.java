package org.fctsp.worker.publishing;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.fctsp.format.Plain;
import org.fctsp.worker.assignment.Assignment;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Writes one final event, retrying until it is stored, with its dead letter and the checkpoint that says the job is
 * done.
 */
final class FinalWrite {
    private static final Logger LOG = Logger.getLogger(FinalWrite.class);

    private final Outbox outbox;
    private final Assignment owner;
    private final FinalDelivery ending;
    private final Predicate<WriteFailure> mustShrink;
    private final Supplier<ProducerRecord<byte[], byte[]>> done;
    private long doneOffset;

    /** A failure that {@code mustShrink} accepts is thrown. All others are retried. */
    FinalWrite(
            Outbox outbox,
            Assignment owner,
            FinalDelivery ending,
            Predicate<WriteFailure> mustShrink,
            Supplier<ProducerRecord<byte[], byte[]>> done) {
        this.outbox = outbox;
        this.owner = owner;
        this.ending = ending;
        this.mustShrink = mustShrink;
        this.done = done;
    }

    long doneOffset() {
        return doneOffset;
    }

    /** Sends the first of these dead letters that its topic takes, and returns whether there was one. */
    boolean run(List<ProducerRecord<byte[], byte[]>> letters, DeadLetterBacklog backlog, Runnable stepAside)
            throws InterruptedException, Assignment.Ended, WriteFailure {
        for (ProducerRecord<byte[], byte[]> letter : letters) {
            try {
                if (backlog.isTopicFailing() || !completeUnlessLetterFails(letter)) {
                    outbox.retry(owner, mustShrink, ending::sendEventAhead);
                    stepAside.run();
                    backlog.await(
                            owner,
                            letter.value() == null ? 0 : letter.value().length,
                            () -> complete(letter, failure -> failure.isFor(letter) && failure.isRefusal()));
                }
                return true;
            } catch (WriteFailure failure) {
                if (!failure.isFor(letter)) {
                    throw failure;
                }
                LOG.warn(Plain.text(String.valueOf(failure.getMessage())));
            }
        }
        complete(null, failure -> false);
        return false;
    }

    private boolean completeUnlessLetterFails(ProducerRecord<byte[], byte[]> letter)
            throws InterruptedException, Assignment.Ended, WriteFailure {
        try {
            complete(letter, failure -> failure.isFor(letter));
            return true;
        } catch (WriteFailure failure) {
            if (!failure.isFor(letter) || failure.isRefusal()) {
                throw failure;
            }
            return false;
        }
    }

    private void complete(@Nullable ProducerRecord<byte[], byte[]> letter, Predicate<WriteFailure> giveUp)
            throws InterruptedException, Assignment.Ended, WriteFailure {
        outbox.retry(owner, mustShrink.or(giveUp), () -> doneOffset = ending.complete(letter, done.get()));
    }
}
