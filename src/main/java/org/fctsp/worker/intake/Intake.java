package org.fctsp.worker.intake;

import io.smallrye.mutiny.Multi;
import io.smallrye.reactive.messaging.kafka.KafkaConsumer;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import java.util.concurrent.Executors;
import java.util.concurrent.Flow;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.fctsp.worker.assignment.AssignedPartitions;
import org.fctsp.worker.assignment.Assignment;
import org.fctsp.worker.assignment.OversizedRequests;
import org.fctsp.worker.health.Cause;
import org.fctsp.worker.health.Daemons;
import org.fctsp.worker.health.Failures;
import org.fctsp.worker.health.Health;
import org.fctsp.worker.scheduling.Scheduler;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Asks the request channel for one record at a time, whenever there is room, and subscribes again if a poll fails. */
public final class Intake implements Flow.Subscriber<Message<byte[]>> {
    public static final String CHANNEL = "requests";
    private static final Logger LOG = Logger.getLogger(Intake.class);
    private static final long RETRY_MS = 1000;
    /** SmallRye keeps each failed subscription on the heap. */
    private static final int MAX_FAILURES = 10_000;

    private final Multi<Message<byte[]>> requests;
    private final Supplier<KafkaConsumer<?, ?>> consumer;
    private final AssignedPartitions assigned;
    private final Scheduler scheduler;
    private final JobLauncher launcher;
    private final OversizedRequests oversized;
    private final Health health;
    private final ScheduledExecutorService retries =
            Executors.newSingleThreadScheduledExecutor(Daemons.named("resubscribe"));
    private volatile Consumer<Throwable> failureListener = failure -> {};
    private Flow.@Nullable Subscription subscription;
    private boolean asked;
    /** Whether the channel may have dropped records that it had polled. The assignments still hold them. */
    private boolean recovering;

    private int failures;
    private volatile boolean stopped;

    /** The consumer is the channel's own. */
    public Intake(
            Multi<Message<byte[]>> requests,
            Supplier<KafkaConsumer<?, ?>> consumer,
            AssignedPartitions assigned,
            Scheduler scheduler,
            JobLauncher launcher,
            OversizedRequests oversized,
            Health health) {
        this.requests = requests;
        this.consumer = consumer;
        this.assigned = assigned;
        this.scheduler = scheduler;
        this.launcher = launcher;
        this.oversized = oversized;
        this.health = health;
    }

    public void onPollFailure(Consumer<Throwable> listener) {
        failureListener = listener;
    }

    /** Joins the group. */
    public void start() {
        scheduler.onRoom(this::askIfRoom);
        requests.subscribe(this);
    }

    /** Closes the consumer for good, after a failed poll. */
    void stop() {
        stopped = true;
        consumer.get()
                .runOnPollingThread(kafka -> {
                    kafka.close();
                })
                .subscribe()
                .with(closed -> {}, failure -> LOG.debug("The consumer was closed already"));
    }

    /** Polling begins with the first demand, and the group needs it even while there is no room. */
    @Override
    public void onSubscribe(Flow.Subscription granted) {
        synchronized (this) {
            subscription = granted;
            asked = true;
        }
        granted.request(1);
    }

    @Override
    @SuppressWarnings("unchecked") // The channel's deserializers give bytes.
    public void onNext(Message<byte[]> message) {
        synchronized (this) {
            asked = false;
            if (!recovering) {
                launch(message.getMetadata(IncomingKafkaRecordMetadata.class)
                        .orElseThrow()
                        .getRecord());
            }
        }
        askIfRoom();
    }

    private void launch(ConsumerRecord<byte[], byte[]> record) {
        Assignment assignment = assigned.claim(record);
        if (assignment != null) {
            launcher.launch(record, assignment);
        }
    }

    private void askIfRoom() {
        Flow.Subscription toAsk;
        synchronized (this) {
            while (recovering && scheduler.hasRoom()) {
                assigned.oldestUndelivered().ifPresentOrElse(this::launch, () -> recovering = false);
            }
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
        synchronized (this) {
            subscription = null;
            recovering = true;
            if (++failures == MAX_FAILURES) {
                health.requireRestart(Cause.READ, "Polling for requests has failed " + MAX_FAILURES + " times");
            }
        }
        failureListener.accept(failure);
        var unused = retries.schedule(() -> resubscribe(failure), RETRY_MS, TimeUnit.MILLISECONDS);
    }

    private void resubscribe(Throwable pollFailure) {
        if (stopped) {
            return;
        }
        try {
            if (pollFailure instanceof OutOfMemoryError && !skipOversized()) {
                health.requireRestart(Cause.READ, "Polling for requests ran out of memory");
                return;
            }
            // The failed subscription may have left it paused. One that SmallRye has closed fails here.
            consumer.get().resume().await().indefinitely();
            requests.subscribe(this);
            askIfRoom();
        } catch (RuntimeException | InterruptedException | OutOfMemoryError failure) {
            health.requireRestart(Cause.READ, "The request channel has failed: " + Failures.describe(failure));
        }
    }

    private boolean skipOversized() throws InterruptedException {
        boolean isFit = oversized.skip();
        synchronized (this) {
            // Their stand-ins do not come through the channel.
            recovering = true;
        }
        return isFit;
    }

    @Override
    public void onComplete() {
        health.requireRestart(Cause.READ, "The request channel has closed");
    }
}
