package org.fctsp.bench.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.fctsp.broker.LocalBroker;
import org.fctsp.broker.Scratch;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.format.Event;
import org.fctsp.format.Limits;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.format.json.EventJson;
import org.fctsp.format.request.RequestWriter;
import org.fctsp.kafka.Clients;
import org.fctsp.kafka.TopicNames;
import org.fctsp.kafka.TopicSetup;
import org.fctsp.solver.Options;

/** One benchmark's own topics, group and workers on the local broker, and a client of them. */
public final class Deployment implements AutoCloseable {
    private static final Duration MAX_WAIT = Duration.ofMinutes(10);

    private final Scratch scratch;
    private final Map<String, String> environment = new HashMap<>();
    private final TopicNames topics;
    private final List<WorkerProcess> workers = new ArrayList<>();
    private final KafkaProducer<byte[], byte[]> producer;
    private final KafkaConsumer<byte[], byte[]> results;
    private int sent;

    /** The times are from the send. */
    public record Answer(Event last, double firstEventMs, double finalMs) {}

    public Deployment(Scratch scratch, LocalBroker broker, String name, Map<String, String> settings)
            throws InterruptedException {
        this.scratch = scratch;
        environment.putAll(Map.of("KAFKA_BOOTSTRAP_SERVERS", broker.bootstrap(), "FCTSP_GROUP", name));
        environment.putAll(settings);
        topics = TopicNames.from(
                setting -> environment.computeIfAbsent(Limits.variable(setting), unused -> name + "." + setting));
        broker.createTopics(topics, Limits.DEFAULTS);
        producer = broker.clients().producer(Limits.DEFAULTS.maxRecordBytes());
        results = broker.clients().reader(null);
        results.assign(Clients.partitions(results, topics.results()));
    }

    public static byte[] request(RequestDraft draft, long timeLimitMs, long seed) {
        draft.setId(null);
        draft.setOptions(
                new Options.Builder().timeLimitMs(timeLimitMs).seed(seed).build());
        return RequestWriter.write(draft.toRequest());
    }

    TopicNames topics() {
        return topics;
    }

    /** Starts a worker, and does not wait for it. */
    WorkerProcess launch(int slots) throws IOException {
        return launch(WorkerBuild.jvm(), slots);
    }

    public WorkerProcess launch(WorkerBuild build, int slots) throws IOException {
        environment.put("FCTSP_SLOTS", Integer.toString(slots));
        WorkerProcess worker = scratch.startWorker(build.command(), environment);
        workers.add(worker);
        return worker;
    }

    public WorkerProcess start(int slots) throws IOException, InterruptedException {
        WorkerProcess worker = launch(slots);
        worker.awaitReady();
        return worker;
    }

    /** Sends to each partition in turn, and returns the request's id. */
    String send(byte[] request) {
        String id = "bench-" + sent;
        Future<?> unused = producer.send(new ProducerRecord<>(
                topics.requests(), sent++ % TopicSetup.DEFAULT_PARTITIONS, id.getBytes(UTF_8), request));
        return id;
    }

    public Answer ask(byte[] request) throws IOException {
        long began = System.nanoTime();
        String id = send(request);
        List<Double> times = new ArrayList<>();
        Event last = await(
                event -> event.id().equals(id) && times.add((System.nanoTime() - began) / 1e6) && event.isFinal());
        return new Answer(last, times.get(0), times.get(times.size() - 1));
    }

    /** Sends a backlog, and returns the seconds until it is done. */
    public double drain(byte[] request, int jobs) throws IOException {
        long began = System.nanoTime();
        Set<String> open = new HashSet<>();
        for (int i = 0; i < jobs; i++) {
            open.add(send(request));
        }
        await(event -> event.isFinal() && open.remove(event.id()) && open.isEmpty());
        return (System.nanoTime() - began) / 1e9;
    }

    /** Shows the test each event, until it accepts one. */
    Event await(Predicate<Event> test) throws IOException {
        for (Instant deadline = Instant.now().plus(MAX_WAIT); Instant.now().isBefore(deadline); ) {
            for (Event event : poll(Duration.ofMillis(200))) {
                if (test.test(event)) {
                    return event;
                }
            }
        }
        throw new IOException("The jobs did not finish in " + MAX_WAIT.toMinutes() + " minutes.");
    }

    /** The events that come in this long. */
    List<Event> collect(Duration time) throws IOException {
        List<Event> events = new ArrayList<>();
        long end = System.nanoTime() + time.toNanos();
        for (long left = time.toNanos(); left > 0; left = end - System.nanoTime()) {
            events.addAll(poll(Duration.ofNanos(left)));
        }
        return events;
    }

    List<Event> poll(Duration timeout) throws IOException {
        List<Event> events = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : results.poll(timeout)) {
            Event event = EventJson.read(record.value());
            if (event.error() != null) {
                throw new IOException("A job was " + event.status() + ": " + event.error());
            }
            events.add(event);
        }
        return events;
    }

    public void stopWorkers() throws InterruptedException {
        for (WorkerProcess worker : workers) {
            worker.process().destroy();
            worker.process().waitFor();
        }
        workers.clear();
    }

    @Override
    public void close() {
        workers.forEach(WorkerProcess::close);
        producer.close();
        results.close();
    }
}
