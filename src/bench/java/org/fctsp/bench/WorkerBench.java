package org.fctsp.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.fctsp.broker.LocalBroker;
import org.fctsp.broker.Ports;
import org.fctsp.broker.Scratch;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.cli.Terminal;
import org.fctsp.format.Draft;
import org.fctsp.format.Event;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.json.EventJson;
import org.fctsp.format.json.RequestReader;
import org.fctsp.format.json.RequestWriter;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Options;
import org.fctsp.solver.engine.Engine;
import org.fctsp.solver.network.Team;
import org.fctsp.worker.kafka.Clients;
import org.fctsp.worker.kafka.TopicSetup;
import org.fctsp.worker.kafka.Topics;

/** Measures real worker processes on a local broker, all on this machine. */
final class WorkerBench {
    private static final int STOPS = 150;
    private static final long JOB_MS = 100;
    private static final int JOBS_A_SLOT = 150;
    private static final int LATENCY_SAMPLES = 200;
    private static final Duration MOST_WAIT = Duration.ofMinutes(10);

    private final Terminal terminal;
    private final Topics topics = Topics.from(setting -> null);
    private final Draft round = DeliveryRound.generate(STOPS, 1);
    private int sent;

    private record Wire(KafkaProducer<byte[], byte[]> producer, KafkaConsumer<byte[], byte[]> results) {}

    WorkerBench(Terminal terminal) {
        this.terminal = terminal;
    }

    void run(int memoryRequests) throws IOException, InterruptedException {
        try (Scratch scratch = new Scratch()) {
            LocalBroker broker =
                    scratch.startBroker(Ports.free(), scratch.folder().resolve("kafka"));
            broker.createTopics(topics, Limits.DEFAULTS);
            try (KafkaProducer<byte[], byte[]> producer = broker.clients().producer(1 << 20);
                    KafkaConsumer<byte[], byte[]> results = broker.clients().reader(null)) {
                results.assign(Clients.partitions(results, topics.results()));
                Wire wire = new Wire(producer, results);
                WorkerProcess first = start(scratch, broker, 1);
                warmUp(wire);
                measureLatency(wire);
                measureRate(wire, "one worker of one slot", 1);
                WorkerProcess second = start(scratch, broker, 1);
                warmUp(wire);
                measureRate(wire, "two workers of one slot", 2);
                Stream.of(first, second).forEach(worker -> worker.process().destroy());
                WorkerProcess wide = start(scratch, broker, 2);
                warmUp(wire);
                measureRate(wire, "one worker of two slots", 2);
                measureMemory(wire, wide, memoryRequests);
                wide.close();
            }
            for (String protocol : List.of("classic", "consumer")) {
                terminal.say(new HandOverBench(scratch, broker, protocol).run());
            }
        }
    }

    private static WorkerProcess start(Scratch scratch, LocalBroker broker, int slots)
            throws IOException, InterruptedException {
        WorkerProcess worker = scratch.startWorker(
                Map.of("KAFKA_BOOTSTRAP_SERVERS", broker.bootstrap(), "FCTSP_SLOTS", Integer.toString(slots)),
                "-Xmx512m",
                // Otherwise a full collection leaves some dead objects in place, which would look like growth.
                "-XX:MarkSweepDeadRatio=0");
        worker.awaitReady();
        return worker;
    }

    private void warmUp(Wire wire) throws IOException {
        drain(wire, 1000, 10);
    }

    private void measureLatency(Wire wire) throws IOException {
        double[] ms = new double[LATENCY_SAMPLES];
        for (int i = 0; i < ms.length; i++) {
            byte[] request = request(30);
            long began = System.nanoTime();
            send(wire, request, i);
            ms[i] = (awaitFinals(wire, 1) - began) / 1e6;
        }
        Arrays.sort(ms);
        terminal.say(String.format(
                Locale.ROOT,
                "Send to first event, %d stops: median %.1f ms, 95th percentile %.1f ms",
                STOPS,
                ms[ms.length / 2],
                ms[ms.length * 95 / 100]));
    }

    private void measureRate(Wire wire, String label, int slots) throws IOException {
        int jobs = JOBS_A_SLOT * slots;
        double withKafka = jobs / drain(wire, jobs, JOB_MS);
        byte[] bytes = request(JOB_MS);
        long began = System.nanoTime();
        try (Team team = new Team(slots)) {
            team.run(jobs, (slot, job) -> {
                Request request = RequestReader.read(bytes, Limits.DEFAULTS).toRequest();
                Engine.solve(
                        request.problem(),
                        request.options(),
                        request.sketch(),
                        new Budget(request.options(), System::nanoTime, () -> false, 0),
                        better -> {});
            });
        }
        double without = jobs / ((System.nanoTime() - began) / 1e9);
        terminal.say(String.format(
                Locale.ROOT,
                "Backlog of %d ms jobs, %s: %.2f jobs/s, %.1f%% of %.2f with no Kafka",
                JOB_MS,
                label,
                withKafka,
                100 * withKafka / without,
                without));
    }

    private void measureMemory(Wire wire, WorkerProcess worker, int requests) throws IOException, InterruptedException {
        List<String> sizes = new ArrayList<>();
        for (int part = 0; part < 5; part++) {
            drain(wire, Math.max(1, requests / 5), 2);
            String jcmd = Path.of(WorkerProcess.java()).resolveSibling("jcmd").toString();
            new ProcessBuilder(jcmd, Long.toString(worker.process().pid()), "GC.run")
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start()
                    .waitFor();
            sizes.add(String.format(
                    Locale.ROOT,
                    "%.1f",
                    worker.metric("jvm_memory_used_bytes{area=\"heap\",id=\"Tenured") / (1 << 20)));
        }
        terminal.say("Live heap after each fifth of " + requests + " requests: " + String.join(", ", sizes) + " MiB");
    }

    /** Sends a backlog, spread evenly over the partitions, and returns the seconds until it is done. */
    private double drain(Wire wire, int jobs, long jobMs) throws IOException {
        byte[] request = request(jobMs);
        long began = System.nanoTime();
        for (int i = 0; i < jobs; i++) {
            send(wire, request, i);
        }
        awaitFinals(wire, jobs);
        return (System.nanoTime() - began) / 1e9;
    }

    private byte[] request(long jobMs) {
        round.id = null;
        round.options = new Options.Builder().timeLimitMs(jobMs).build();
        return RequestWriter.write(round.toRequest());
    }

    private void send(Wire wire, byte[] request, int index) {
        byte[] key = ("bench-" + sent++).getBytes(UTF_8);
        Future<?> unused = wire.producer()
                .send(new ProducerRecord<>(topics.requests(), index % TopicSetup.DEFAULT_PARTITIONS, key, request));
    }

    /** Returns when the first event came. */
    private static long awaitFinals(Wire wire, int count) throws IOException {
        Instant deadline = Instant.now().plus(MOST_WAIT);
        OptionalLong firstNanos = OptionalLong.empty();
        for (int finals = 0; finals < count; ) {
            if (Instant.now().isAfter(deadline)) {
                throw new IOException(
                        "Only " + finals + " of " + count + " jobs finished in " + MOST_WAIT.toMinutes() + " minutes.");
            }
            for (ConsumerRecord<byte[], byte[]> record : wire.results().poll(Duration.ofMillis(200))) {
                firstNanos = OptionalLong.of(firstNanos.orElse(System.nanoTime()));
                Event event = EventJson.read(record.value());
                if (event.error() != null) {
                    throw new IOException("A job was " + event.status() + ": " + event.error());
                }
                finals += event.isFinal() ? 1 : 0;
            }
        }
        return firstNanos.orElseThrow();
    }
}
