package org.fctsp.api;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.errors.RetriableException;
import org.fctsp.format.Event;
import org.fctsp.format.json.EventJson;
import org.fctsp.format.json.Framing;
import org.fctsp.kafka.Clients;
import org.fctsp.kafka.TopicReader;
import org.fctsp.problem.RequestException;
import org.jspecify.annotations.Nullable;

/**
 * Reads the results topic from its end, with one consumer on one thread, and hands each event to the jobs of its id.
 */
final class ResultReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(50);

    private final TopicReader results;
    private final Thread thread = new Thread(this::run, "fctsp-results");

    /** By the record's key. */
    private final Map<ByteBuffer, List<Subscription>> subscriptions = new HashMap<>();

    private final Queue<Subscription> resumed = new ConcurrentLinkedQueue<>();
    private volatile @Nullable Throwable stoppedBy;

    /** Begins paused, because an event can arrive before the broker has told the sender its job's name. */
    final class Subscription {
        private final Job job;
        private final Queue<Event> held = new ArrayDeque<>();
        private boolean paused = true;

        private Subscription(Job job) {
            this.job = job;
        }

        void resume() {
            resumed.add(this);
        }

        private void offer(Event event) {
            if (paused) {
                held.add(event);
            } else {
                job.offer(event);
            }
        }

        private void deliverHeld() {
            paused = false;
            held.forEach(job::offer);
            held.clear();
        }
    }

    private ResultReader(TopicReader results) {
        this.results = results;
    }

    /** Every partition is read, because adding partitions moves an id's events to another. */
    static ResultReader start(Clients clients, String topic) throws InterruptedException {
        TopicReader results = new TopicReader(clients, topic);
        try {
            results.requireTopic();
            results.seekToEnd();
        } catch (InterruptedException | RuntimeException failure) {
            closeEvenIfInterrupted(results);
            throw failure;
        }
        ResultReader reader = new ResultReader(results);
        reader.thread.setDaemon(true);
        reader.thread.start();
        return reader;
    }

    boolean isStopped() {
        return stoppedBy != null;
    }

    /** It lasts until the job's result is done. */
    Subscription subscribe(Job job) {
        ByteBuffer key = ByteBuffer.wrap(job.id().getBytes(StandardCharsets.UTF_8));
        Subscription subscription = new Subscription(job);
        job.deliverOn(thread);
        synchronized (subscriptions) {
            subscriptions.computeIfAbsent(key, unused -> new ArrayList<>()).add(subscription);
        }
        var unusedStage = job.result().whenComplete((event, failure) -> unsubscribe(key, subscription));
        Throwable failure = stoppedBy;
        if (failure != null) {
            job.result().completeExceptionally(failure);
        }
        return subscription;
    }

    private void unsubscribe(ByteBuffer key, Subscription subscription) {
        synchronized (subscriptions) {
            subscriptions.computeIfPresent(key, (unused, ofId) -> {
                ofId.remove(subscription);
                return ofId.isEmpty() ? null : ofId;
            });
        }
    }

    private void run() {
        try {
            while (!isStopped()) {
                poll().forEach(this::dispatch);
                for (Subscription next = resumed.poll(); next != null; next = resumed.poll()) {
                    next.deliverHeld();
                }
            }
        } catch (RuntimeException | Error failure) {
            stop(failure);
        } finally {
            closeEvenIfInterrupted(results);
        }
    }

    private ConsumerRecords<byte[], byte[]> poll() {
        try {
            return results.poll(POLL);
        } catch (RetriableException brokerAway) {
            return ConsumerRecords.empty();
        }
    }

    private void dispatch(ConsumerRecord<byte[], byte[]> record) {
        List<Subscription> ofId;
        synchronized (subscriptions) {
            ofId = record.key() == null
                    ? List.of()
                    : List.copyOf(subscriptions.getOrDefault(ByteBuffer.wrap(record.key()), List.of()));
        }
        Event event = ofId.isEmpty() ? null : eventOf(record);
        if (event != null) {
            ofId.forEach(subscription -> subscription.offer(event));
        }
    }

    /** Null for a record that is not an event. */
    static @Nullable Event eventOf(ConsumerRecord<byte[], byte[]> record) {
        try {
            return record.value() == null ? null : EventJson.read(Framing.withoutSchemaId(record.value()));
        } catch (RequestException notAnEvent) {
            return null;
        }
    }

    private void stop(Throwable why) {
        List<Subscription> all;
        synchronized (subscriptions) {
            if (isStopped()) {
                return;
            }
            stoppedBy = why;
            all = subscriptions.values().stream().flatMap(List::stream).toList();
        }
        all.forEach(subscription -> subscription.job.result().completeExceptionally(why));
    }

    /** Kafka's close gives up half way on an interrupted thread. */
    private static void closeEvenIfInterrupted(TopicReader reader) {
        boolean interrupted = Thread.interrupted();
        try {
            reader.close();
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** The thread closes its consumer once any listener has returned. */
    @Override
    public void close() {
        stop(new IllegalStateException("The client was closed before the job ended; the job goes on."));
    }
}
