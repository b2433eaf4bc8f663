package org.fctsp.worker.internal.intake;

import io.smallrye.mutiny.Multi;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import java.util.concurrent.Flow;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.fctsp.worker.internal.assignment.AssignedPartitions;
import org.fctsp.worker.internal.assignment.Assignment;
import org.fctsp.worker.internal.health.Cause;
import org.fctsp.worker.internal.health.Health;
import org.fctsp.worker.internal.scheduling.Scheduler;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Asks the request channel for one record at a time, whenever there is room. */
public final class Intake implements Flow.Subscriber<Message<byte[]>> {
    public static final String CHANNEL = "requests";
    private static final Logger LOG = Logger.getLogger(Intake.class);

    private final Multi<Message<byte[]>> requests;
    private final AssignedPartitions assigned;
    private final Scheduler scheduler;
    private final JobLauncher launcher;
    private final Health health;

    private Flow.@Nullable Subscription subscription;
    private boolean asked;

    public Intake(
            Multi<Message<byte[]>> requests,
            AssignedPartitions assigned,
            Scheduler scheduler,
            JobLauncher launcher,
            Health health) {
        this.requests = requests;
        this.assigned = assigned;
        this.scheduler = scheduler;
        this.launcher = launcher;
        this.health = health;
    }

    /** Joins the group. */
    public void start() {
        scheduler.onRoom(this::askIfRoom);
        requests.subscribe(this);
    }

    /** Closes the consumer for good. */
    void stop() {
        Flow.Subscription toCancel;
        synchronized (this) {
            toCancel = subscription;
            subscription = null;
        }
        if (toCancel != null) {
            toCancel.cancel();
        }
    }

    @Override
    public void onSubscribe(Flow.Subscription granted) {
        synchronized (this) {
            subscription = granted;
        }
        askIfRoom();
    }

    @Override
    @SuppressWarnings("unchecked") // The channel's deserializers give bytes.
    public void onNext(Message<byte[]> message) {
        ConsumerRecord<byte[], byte[]> record = message.getMetadata(IncomingKafkaRecordMetadata.class)
                .orElseThrow()
                .getRecord();
        Assignment assignment = assigned.claim(record);
        if (assignment != null) {
            launcher.launch(record, assignment);
        }
        synchronized (this) {
            asked = false;
        }
        askIfRoom();
    }

    private void askIfRoom() {
        Flow.Subscription toAsk;
        synchronized (this) {
            if (asked || subscription == null || !scheduler.hasRoom()) {
                return;
            }
            asked = true;
            toAsk = subscription;
        }
        toAsk.request(1);
    }

    @Override
    public void onError(Throwable failure) {
        health.requireRestart(Cause.READ, "The request channel has failed");
        LOG.error("The request channel has failed", failure);
    }

    @Override
    public void onComplete() {
        health.requireRestart(Cause.READ, "The request channel has closed");
    }
}
