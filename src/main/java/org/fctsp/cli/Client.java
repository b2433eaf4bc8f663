package org.fctsp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.fctsp.format.Event;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.json.CancelJson;
import org.fctsp.format.json.EventJson;
import org.fctsp.format.json.RequestWriter;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.worker.kafka.Clients;
import org.fctsp.worker.kafka.TopicSetup;
import org.fctsp.worker.kafka.Topics;
import org.fctsp.worker.kafka.internal.TopicReader;
import org.jspecify.annotations.Nullable;

/** The caller's side of the contract: send a request, follow its events, cancel it. */
public record Client(Clients clients, Topics topics, Limits limits) {
    private static final Duration POLL = Duration.ofMillis(200);
    private static final long HINT_AFTER_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** Sends the request and returns its job's name. Given a listener, it waits for the final event. */
    public String submit(Request request, @Nullable Consumer<Event> listener, Runnable whileQuiet)
            throws InterruptedException {
        String id = Objects.requireNonNull(request.id());
        byte[] value = RequestWriter.write(request);
        limits.checkRecordBytes(value.length);
        createTopics();
        if (listener == null) {
            return send(topics.requests(), id, value);
        }
        // Every partition is read, because adding partitions moves an id's events to another.
        try (TopicReader results = new TopicReader(clients, topics.results())) {
            results.requireTopic();
            results.seekToEnd();
            String job = send(topics.requests(), id, value);
            follow(results, id, job, listener, whileQuiet);
            return job;
        }
    }

    /** Follows one job from its first event: the one named, or else the latest of that id, or the next to start. */
    public void watch(String id, @Nullable String job, Consumer<Event> listener, Runnable whileQuiet)
            throws InterruptedException {
        createTopics();
        try (TopicReader results = new TopicReader(clients, topics.results())) {
            results.requireTopic();
            Map<String, Long> startTimes = new LinkedHashMap<>();
            results.readToEnd(record -> {
                Event event = eventOf(record, id);
                if (event != null && (job == null || job.equals(event.job()))) {
                    startTimes.merge(event.job(), record.timestamp(), Math::min);
                }
            });
            Optional<Map.Entry<String, Long>> latest = startTimes.entrySet().stream()
                    .reduce((earlier, later) -> later.getValue() >= earlier.getValue() ? later : earlier);
            latest.ifPresent(start -> results.rewindTo(start.getValue()));
            follow(results, id, latest.map(Map.Entry::getKey).orElse(job), listener, whileQuiet);
        }
    }

    public void cancel(String id) throws InterruptedException {
        createTopics();
        send(topics.control(), id, CancelJson.write(id));
    }

    /** A broker that creates topics on demand would give them the wrong settings. */
    private void createTopics() throws InterruptedException {
        try (Admin admin = clients.admin()) {
            TopicSetup.createMissing(admin, topics, limits, TopicSetup.DEFAULT_PARTITIONS);
        } catch (KafkaException failure) {
            // A caller is often allowed to see only the topics that it uses.
            if (!(failure.getCause() instanceof AuthorizationException)) {
                throw failure;
            }
        }
    }

    private String send(String topic, String key, byte[] value) throws InterruptedException {
        try (KafkaProducer<byte[], byte[]> producer = clients.producer(Topics.largestReply(limits))) {
            RecordMetadata stored =
                    TopicSetup.get(producer.send(new ProducerRecord<>(topic, key.getBytes(UTF_8), value)));
            return stored.partition() + ":" + stored.offset();
        } catch (RecordTooLargeException tooLarge) {
            throw new RequestException(
                    ErrorCode.LIMIT_EXCEEDED,
                    "",
                    "The request has " + value.length + " bytes, too many for the topic " + topic
                            + "; raise its max.message.bytes.");
        }
    }

    /** Passes over events that come again or late, and stops at the first final one. */
    private static void follow(
            TopicReader results, String id, @Nullable String named, Consumer<Event> listener, Runnable whileQuiet) {
        String job = named;
        long sequence = 0;
        long hintedNanos = System.nanoTime();
        while (true) {
            for (ConsumerRecord<byte[], byte[]> record : results.poll(POLL)) {
                Event event = eventOf(record, id);
                if (event != null
                        && (job == null || job.equals(event.job()))
                        && (event.isFinal() || event.sequence() > sequence)) {
                    job = event.job();
                    sequence = event.sequence();
                    listener.accept(event);
                    if (event.isFinal()) {
                        return;
                    }
                }
            }
            if (sequence == 0 && System.nanoTime() - hintedNanos > HINT_AFTER_NANOS) {
                hintedNanos = System.nanoTime();
                whileQuiet.run();
            }
        }
    }

    private static @Nullable Event eventOf(ConsumerRecord<byte[], byte[]> record, String id) {
        try {
            return record.value() != null && Arrays.equals(record.key(), id.getBytes(UTF_8))
                    ? EventJson.read(record.value())
                    : null;
        } catch (RequestException notAnEvent) {
            return null;
        }
    }

    /** Tells a person, once, why nothing is happening. */
    static Runnable waitingHint(Terminal terminal) {
        AtomicBoolean given = new AtomicBoolean();
        return () -> {
            if (given.compareAndSet(false, true)) {
                terminal.note("No event yet. The request waits in the topic until a worker has a free slot.");
            }
        };
    }
}
