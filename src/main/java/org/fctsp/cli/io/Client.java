package org.fctsp.cli.io;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.common.errors.InterruptException;
import org.fctsp.api.FctspClient;
import org.fctsp.api.Job;
import org.fctsp.format.Event;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.kafka.TopicNames;
import org.jspecify.annotations.Nullable;

/** Runs one call of a {@link FctspClient} to its end, with every event on the calling thread. */
public record Client(Map<String, ?> kafkaProperties, TopicNames topics, Limits limits) {
    private static final long POLL_MS = 20;

    /** So that behind a slow listener, such as a full pipe, events wait in the topic and not in the heap. */
    private static final int MAX_QUEUED_EVENTS = 4;

    private static final long HINT_AFTER_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** Sends the request and returns its job's name. Given a listener, it waits for the final event. */
    public String submit(Request request, @Nullable Consumer<Event> listener, Runnable whileQuiet)
            throws InterruptedException {
        try (FctspClient client = new FctspClient(kafkaProperties, topics, limits)) {
            return listener == null
                    ? client.send(request)
                    : Objects.requireNonNull(follow(relay -> client.submit(request, relay), listener, whileQuiet)
                            .name());
        } catch (InterruptException interrupted) {
            throw checked(interrupted);
        }
    }

    /** Follows one job from its first event: the one named, or else the latest of that id, or the next to start. */
    public void watch(String id, @Nullable String job, Consumer<Event> listener, Runnable whileQuiet)
            throws InterruptedException {
        try (FctspClient client = new FctspClient(kafkaProperties, topics, limits)) {
            follow(relay -> client.watch(id, job, relay), listener, whileQuiet);
        } catch (InterruptException interrupted) {
            throw checked(interrupted);
        }
    }

    public void cancel(String id, @Nullable String job, @Nullable String reason) throws InterruptedException {
        try (FctspClient client = new FctspClient(kafkaProperties, topics, limits)) {
            client.cancel(id, job, reason);
        } catch (InterruptException interrupted) {
            throw checked(interrupted);
        }
    }

    /** Kafka's clients throw an unchecked exception for an interrupt, and leave the flag set. */
    private static InterruptedException checked(InterruptException interrupted) {
        Thread.interrupted();
        return new InterruptedException(interrupted.getMessage());
    }

    private static Job follow(Function<Consumer<Event>, Job> start, Consumer<Event> listener, Runnable whileQuiet)
            throws InterruptedException {
        Thread caller = Thread.currentThread();
        BlockingQueue<Event> events = new ArrayBlockingQueue<>(MAX_QUEUED_EVENTS);
        Job job = start.apply(event -> {
            // A watch's earlier events come on this thread, and may be too many to keep.
            if (Thread.currentThread().equals(caller)) {
                listener.accept(event);
            } else {
                put(events, event);
            }
        });
        try {
            relay(job, events, listener, whileQuiet);
            job.await();
            return job;
        } finally {
            // Frees the client's thread, if it is waiting for room.
            job.result().cancel(false);
            events.clear();
        }
    }

    private static void put(BlockingQueue<Event> events, Event event) {
        try {
            events.put(event);
        } catch (InterruptedException interrupted) {
            throw new InterruptException(interrupted);
        }
    }

    private static void relay(Job job, BlockingQueue<Event> events, Consumer<Event> listener, Runnable whileQuiet)
            throws InterruptedException {
        long hintedNanos = System.nanoTime();
        while (!job.result().isDone() || !events.isEmpty()) {
            Event event = events.poll(POLL_MS, TimeUnit.MILLISECONDS);
            if (event != null) {
                listener.accept(event);
            } else if (job.latest().isEmpty() && System.nanoTime() - hintedNanos > HINT_AFTER_NANOS) {
                hintedNanos = System.nanoTime();
                whileQuiet.run();
            }
        }
    }

    /** Tells a person, once, why nothing is happening. */
    public static Runnable waitingHint(Terminal terminal) {
        AtomicBoolean given = new AtomicBoolean();
        return () -> {
            if (given.compareAndSet(false, true)) {
                terminal.note("No event yet. The request waits in the topic until a worker has a free slot.");
            }
        };
    }
}
