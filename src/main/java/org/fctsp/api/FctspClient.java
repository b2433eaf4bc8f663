package org.fctsp.api;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.utils.Utils;
import org.fctsp.format.Event;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.json.CancelJson;
import org.fctsp.format.request.RequestWriter;
import org.fctsp.kafka.Clients;
import org.fctsp.kafka.TopicNames;
import org.fctsp.kafka.TopicSettings;
import org.fctsp.kafka.TopicSetup;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.jspecify.annotations.Nullable;

/**
 * Sends requests to the workers through Kafka, and follows their jobs. Share one among all your threads: it has one
 * producer and one consumer, however many jobs it follows. It connects on first use, and creates missing topics if it
 * may.
 *
 * <p>Listeners run one at a time on the client's thread, and so do the non-async stages of a job's result. Keep them
 * short. While the brokers are away, jobs wait. A call that Kafka fails throws {@link KafkaException}.
 */
public final class FctspClient implements AutoCloseable {
    private final Clients clients;
    private final TopicNames topics;
    private final Limits limits;
    private final EventHistory history;
    private @Nullable KafkaProducer<byte[], byte[]> producer;
    private @Nullable ResultReader reader;
    private boolean topicsChecked;
    private boolean closed;

    /**
     * With standard Kafka client properties, and the workers' topics and limits: {@link TopicNames#DEFAULTS} and {@link
     * Limits#DEFAULTS}, unless they were changed.
     */
    public FctspClient(Map<String, ?> kafkaProperties, TopicNames topics, Limits limits) {
        clients = new Clients(kafkaProperties);
        this.topics = topics;
        this.limits = limits;
        history = new EventHistory(clients, topics.results());
    }

    /** Sends a request and follows its job, with no listener. */
    public Job submit(Request request) {
        return submit(request, event -> {});
    }

    /**
     * Sends a request and follows its job. It returns once the brokers have the request.
     *
     * @throws RequestException if an option is out of range, or the request is too large for its topic
     */
    public Job submit(Request request, Consumer<Event> listener) {
        byte[] value = encode(request);
        Job job = newJob(idOf(request), listener);
        follow(job, () -> job.setName(produce(topics.requests(), job.id(), value)));
        return job;
    }

    /**
     * Sends a request without following it, which needs no right to read the results. Returns its job's name. To watch
     * or cancel it later, give the request an id.
     *
     * @throws RequestException as {@link #submit(Request, Consumer)} does
     */
    public String send(Request request) {
        return produce(topics.requests(), idOf(request), encode(request));
    }

    /**
     * Follows a job that was sent before, such as by this service before a restart. It gives the listener the job's
     * earlier events on the calling thread. A client's first call reads the whole results topic.
     *
     * @param jobName null for the id's latest job that has an event, or else the next to start
     */
    public Job watch(String id, @Nullable String jobName, Consumer<Event> listener) {
        Job job = newJob(id, listener);
        job.setName(jobName);
        follow(job, () -> {
            try {
                history.replay(job);
            } catch (InterruptedException interrupted) {
                throw new InterruptException(interrupted);
            }
        });
        return job;
    }

    /** Cancels the jobs of this id that were sent before now, running or waiting. */
    public void cancel(String id) {
        cancel(id, null, null);
    }

    /**
     * The same with a choice of job, and a reason that its final event gives back.
     *
     * @param jobName null for all the id's jobs that were sent before now
     * @throws RequestException if that is not a job's {@linkplain Job#name name}
     */
    public void cancel(String id, @Nullable String jobName, @Nullable String reason) {
        byte[] message = CancelJson.write(id, jobName, reason);
        // A cancel spares a request with its own timestamp, so it lets the millisecond of the last one pass.
        Utils.sleep(1);
        produce(topics.control(), id, message);
    }

    private Job newJob(String id, Consumer<Event> listener) {
        return new Job(id, listener, (jobName, reason) -> cancel(id, jobName, reason));
    }

    /** A worker takes the record's key as the id of a request that has none. */
    private static String idOf(Request request) {
        return Objects.requireNonNullElseGet(
                request.id(), () -> UUID.randomUUID().toString());
    }

    private byte[] encode(Request request) {
        request.options().requireValid();
        byte[] value = RequestWriter.write(request);
        limits.checkRecordBytes(value.length);
        return value;
    }

    /** Subscribes first, so that no event is missed while the job is being identified. */
    private void follow(Job job, Runnable identify) {
        ResultReader.Subscription subscription = reader().subscribe(job);
        try {
            identify.run();
        } catch (RuntimeException | Error failure) {
            job.result().completeExceptionally(failure);
            throw failure;
        }
        subscription.resume();
    }

    private String produce(String topic, String key, byte[] value) {
        try {
            RecordMetadata stored = TopicSetup.get(
                    producer().send(new ProducerRecord<>(topic, key.getBytes(StandardCharsets.UTF_8), value)));
            return stored.partition() + ":" + stored.offset();
        } catch (RecordTooLargeException tooLarge) {
            throw new RequestException(
                    ErrorCode.LIMIT_EXCEEDED,
                    "",
                    "The request has " + value.length + " bytes, too many for the topic " + topic
                            + "; raise its max.message.bytes, and the producer's max.request.size if that is set.");
        } catch (InterruptedException interrupted) {
            throw new InterruptException(interrupted);
        }
    }

    private synchronized KafkaProducer<byte[], byte[]> producer() {
        prepare();
        if (producer == null) {
            producer = clients.producer(TopicSettings.largestReply(limits));
        }
        return producer;
    }

    /** One that has failed, as when its rights were taken away, has failed its jobs too. */
    private synchronized ResultReader reader() {
        prepare();
        if (reader == null || reader.isStopped()) {
            try {
                reader = ResultReader.start(clients, topics.results());
            } catch (InterruptedException interrupted) {
                throw new InterruptException(interrupted);
            }
        }
        return reader;
    }

    /** A broker that creates topics on demand would give them the wrong settings. */
    private void prepare() {
        if (closed) {
            throw new IllegalStateException("The client is closed.");
        }
        if (topicsChecked) {
            return;
        }
        try (Admin admin = clients.admin()) {
            TopicSetup.createMissing(admin, topics, limits, TopicSetup.DEFAULT_PARTITIONS, warning -> {});
        } catch (KafkaException failure) {
            // A caller is often allowed to see only the topics that it uses.
            if (!(failure.getCause() instanceof AuthorizationException)) {
                throw failure;
            }
        } catch (InterruptedException interrupted) {
            throw new InterruptException(interrupted);
        }
        topicsChecked = true;
    }

    /** The results that are not yet done fail with {@link IllegalStateException}. Their jobs go on. */
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        // Outside the lock, since failing a result runs the caller's code.
        if (reader != null) {
            reader.close();
        }
        if (producer != null) {
            producer.close();
        }
    }
}
