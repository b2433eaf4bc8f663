package org.fctsp.api;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.fctsp.format.Event;
import org.jspecify.annotations.Nullable;

/**
 * One request being solved, here or by a worker. Any thread may use it.
 *
 * <p>Its listener gets each better tour in order, and then the final event, once. Events that come again or late are
 * passed over. If the listener throws, the {@linkplain #result result} fails with that exception.
 */
public final class Job {
    private final String id;
    private final Consumer<Event> listener;
    private final Canceller cancel;
    private final CompletableFuture<Event> result = new CompletableFuture<>();
    private volatile @Nullable String name;
    private volatile @Nullable Event latest;
    private volatile @Nullable Thread deliveringThread;

    interface Canceller {
        void cancel(@Nullable String jobName, @Nullable String reason);
    }

    Job(String id, Consumer<Event> listener, Canceller cancel) {
        this.id = id;
        this.listener = Objects.requireNonNull(listener, "listener");
        this.cancel = cancel;
    }

    /** The request's id. */
    public String id() {
        return id;
    }

    /**
     * The request record's {@code partition:offset}, or {@code local} in process. Null only while {@link
     * FctspClient#watch} waits for a job to start.
     */
    public @Nullable String name() {
        return name;
    }

    /** The newest event, which has the best tour so far. */
    public Optional<Event> latest() {
        return Optional.ofNullable(latest);
    }

    /**
     * The final event, whatever its status. The future fails only if that cannot be had, as when the client is closed.
     *
     * <p>Completing the future yourself, as {@code orTimeout} does, stops the events. It stops a search in process
     * too, but a worker goes on until you {@link #cancel}.
     */
    public CompletableFuture<Event> result() {
        return result;
    }

    /**
     * Waits for the {@linkplain #result final event}, and throws whatever unchecked exception the future fails with.
     *
     * @throws IllegalStateException on the thread that delivers this job's events, which would wait for ever
     */
    public Event await() throws InterruptedException {
        if (!result.isDone() && Thread.currentThread().equals(deliveringThread)) {
            throw new IllegalStateException("A listener cannot wait for a job on its own thread; use result().");
        }
        try {
            return result.get();
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw failure.getCause() instanceof RuntimeException cause
                    ? cause
                    : new CompletionException(failure.getCause());
        }
    }

    /**
     * Asks the job to stop. Its final event still comes, with the best tour so far. Through Kafka this cancels every
     * job of this id that was sent before now; it does nothing once this job's final event is here.
     */
    public void cancel() {
        if (latest().filter(Event::isFinal).isEmpty()) {
            cancel.cancel(null, null);
        }
    }

    /**
     * Cancels this job alone, and no other of its id. Its final event has the {@linkplain Event#cancelReason reason}.
     *
     * @throws IllegalStateException if it is being watched for, and has no name yet
     */
    public void cancelAlone(@Nullable String reason) {
        String own = name;
        if (own == null) {
            throw new IllegalStateException("The job has not started, so it cannot be told from others; use cancel().");
        }
        if (latest().filter(Event::isFinal).isEmpty()) {
            cancel.cancel(own, reason);
        }
    }

    void setName(@Nullable String value) {
        name = value;
    }

    void deliverOn(Thread thread) {
        deliveringThread = thread;
    }

    /** Takes any event of this id, from one thread at a time. A job with no name takes that of the first. */
    void offer(Event event) {
        Event previous = latest;
        if (result.isDone()
                || (name != null && !event.job().equals(name))
                || (!event.isFinal() && previous != null && event.sequence() <= previous.sequence())) {
            return;
        }
        name = event.job();
        latest = event;
        try {
            listener.accept(event);
            if (event.isFinal()) {
                result.complete(event);
            }
        } catch (RuntimeException | Error failure) {
            result.completeExceptionally(failure);
        }
    }
}
