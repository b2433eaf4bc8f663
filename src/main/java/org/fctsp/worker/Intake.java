package org.fctsp.worker;

import io.smallrye.mutiny.Multi;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import jakarta.inject.Singleton;
import java.util.concurrent.Executors;
import java.util.concurrent.Flow;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;
import org.jboss.logging.MDC;
import org.jspecify.annotations.Nullable;

/** Asks the request channel for one record at a time, whenever there is room, and gives each a thread. */
@Singleton
class Intake implements Flow.Subscriber<Message<byte[]>> {
    static final String CHANNEL = "requests";
    private static final Logger LOG = Logger.getLogger(Intake.class);

    private final Multi<Message<byte[]>> requests;
    private final Ledger ledger;
    private final Job.Services services;
    private Flow.@Nullable Subscription subscription;
    private boolean asked;
    private volatile boolean broken;

    Intake(
            @Channel(CHANNEL) Multi<Message<byte[]>> requests,
            Ledger ledger,
            Settings settings,
            Outbox outbox,
            Committer committer,
            Cancellations cancellations,
            JobMetrics metrics,
            Tracing tracing) {
        this.requests = requests;
        this.ledger = ledger;
        Capacity capacity = new Capacity(settings.slots(), Runtime.getRuntime().maxMemory());
        metrics.watch(capacity, settings.slots());
        services = new Job.Services(
                settings,
                capacity,
                outbox,
                committer,
                cancellations,
                metrics,
                tracing,
                Executors.newCachedThreadPool(Daemons.named("job")));
    }

    /** Joins the group. */
    void start() {
        services.capacity().onRoom(this::askIfRoom);
        requests.subscribe(this);
    }

    boolean isBroken() {
        return broken;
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
        Ownership ownership = ledger.claim(record);
        if (ownership != null) {
            Capacity.Ticket ticket = services.capacity().take(Math.max(0, record.serializedValueSize()));
            services.threads().execute(() -> runJob(record, ownership, ticket));
        }
        synchronized (this) {
            asked = false;
        }
        askIfRoom();
    }

    private void runJob(ConsumerRecord<byte[], byte[]> record, Ownership ownership, Capacity.Ticket ticket) {
        boolean finished = false;
        try (ticket) {
            new Job(services, record, ownership, ticket).run();
            finished = true;
        } catch (Ownership.Ended | InterruptedException handedOver) {
            LOG.info("The job is handed over");
        } catch (RuntimeException | Error failure) {
            // Its offset can never be committed now. A restart has it delivered again.
            broken = true;
            LOG.error("The job could not be given a final event", Job.withoutMessage(failure));
        } finally {
            ownership.release(record.offset(), finished);
            MDC.clear();
        }
        if (finished) {
            services.committer().nudge();
        }
    }

    private void askIfRoom() {
        Flow.Subscription toAsk;
        synchronized (this) {
            if (asked || subscription == null || !services.capacity().hasRoom()) {
                return;
            }
            asked = true;
            toAsk = subscription;
        }
        toAsk.request(1);
    }

    @Override
    public void onError(Throwable failure) {
        broken = true;
        LOG.error("The request channel has failed", failure);
    }

    @Override
    public void onComplete() {
        broken = true;
    }
}
