package org.fctsp.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.format.Event;
import org.fctsp.format.Limits;
import org.fctsp.format.json.CancelJson;
import org.fctsp.format.json.EventJson;
import org.fctsp.format.json.Framing;
import org.fctsp.format.json.Json;
import org.fctsp.kafka.Clients;
import org.fctsp.kafka.TopicNames;
import org.fctsp.kafka.TopicSettings;
import org.fctsp.kafka.TopicSetup;
import org.fctsp.problem.plan.Score;
import org.fctsp.worker.checkpoint.Checkpoint;

/** One test's own topics, group and worker processes on a real broker, and every record that they write. */
public final class Site implements AutoCloseable {
    public static final int PARTITIONS = 4;
    private static final AtomicInteger COUNT = new AtomicInteger();

    public final String group = "site" + COUNT.incrementAndGet();
    public final String bootstrap;
    public final TopicNames topics;
    public final Clients clients;
    public final Admin admin;
    public final Map<String, String> environment = new HashMap<>();
    private final List<WorkerProcess> workers = new CopyOnWriteArrayList<>();
    private final Map<String, Collector> collectors = new HashMap<>();
    private final List<Future<?>> commands = new CopyOnWriteArrayList<>();
    private final KafkaProducer<byte[], byte[]> producer;

    public Site() throws IOException, InterruptedException {
        this(TestBroker.bootstrap());
    }

    public Site(String bootstrap) throws InterruptedException {
        this(bootstrap, true);
    }

    public Site(String bootstrap, boolean ownTopics) throws InterruptedException {
        this.bootstrap = bootstrap;
        topics = TopicNames.from(setting -> {
            String name = setting.replace("fctsp.topics", ownTopics ? group : "fctsp");
            environment.put(Limits.variable(setting), name);
            return name;
        });
        environment.putAll(Map.of(
                "KAFKA_BOOTSTRAP_SERVERS",
                bootstrap,
                "FCTSP_GROUP",
                group,
                "FCTSP_SLOTS",
                "2",
                "FCTSP_WARM_UP_MS",
                "0"));
        clients = new Clients(
                Map.of("bootstrap.servers", bootstrap, "delivery.timeout.ms", 300_000, "metadata.max.age.ms", 1000));
        admin = clients.admin();
        TopicSetup.createMissing(admin, topics, Limits.DEFAULTS, PARTITIONS, warning -> {});
        producer = clients.producer(32 << 20);
        for (String topic : List.of(topics.results(), topics.deadLetters(), topics.checkpoints())) {
            collectors.put(topic, new Collector(clients, topic));
        }
    }

    public static ConditionFactory await(String what) {
        return Awaitility.await(what)
                .atMost(Duration.ofSeconds(Long.getLong("await.seconds", 150)))
                .pollInterval(Duration.ofMillis(50))
                .pollInSameThread()
                .dontCatchUncaughtExceptions();
    }

    /** The command for the packaged jar, or for the native binary if the tests are run with -Dnative. */
    public static List<String> worker(String... options) {
        return Boolean.getBoolean("native")
                ? Stream.concat(
                                Stream.of(Path.of("target/fctsp-runner")
                                        .toAbsolutePath()
                                        .toString()),
                                Stream.of(options))
                        .toList()
                : WorkerProcess.packaged(Stream.of(Coverage.AGENT, List.of("-XX:TieredStopAtLevel=1"), List.of(options))
                        .flatMap(List::stream)
                        .toArray(String[]::new));
    }

    /** It does not wait for the start. */
    public WorkerProcess launch(String... settings) throws IOException {
        return launch(worker("-Xmx320m"), settings);
    }

    public WorkerProcess launch(List<String> command, String... settings) throws IOException {
        Map<String, String> all = new HashMap<>(environment);
        Stream.of(settings).map(setting -> setting.split("=", 2)).forEach(pair -> all.put(pair[0], pair[1]));
        Path log =
                Files.createDirectories(Path.of("target/worker-logs")).resolve(group + "-" + workers.size() + ".log");
        WorkerProcess worker = new WorkerProcess(command, all, log);
        workers.add(worker);
        return worker;
    }

    public WorkerProcess start(String... settings) throws IOException, InterruptedException {
        WorkerProcess worker = launch(settings);
        worker.awaitReady();
        return worker;
    }

    public RecordMetadata send(int partition, String key, byte[] value) throws InterruptedException {
        return send(
                new ProducerRecord<>(topics.requests(), partition, key == null ? null : key.getBytes(UTF_8), value));
    }

    public RecordMetadata send(ProducerRecord<byte[], byte[]> record) throws InterruptedException {
        return TopicSetup.get(producer.send(record));
    }

    public void cancel(String id) throws InterruptedException {
        long now = System.currentTimeMillis();
        Awaitility.await("a later timestamp")
                .pollInterval(Duration.ofMillis(1))
                .until(() -> System.currentTimeMillis() > now);
        send(new ProducerRecord<>(topics.control(), id.getBytes(UTF_8), CancelJson.write(id, null, null)));
    }

    public List<ConsumerRecord<byte[], byte[]>> records(String topic) {
        return collectors.get(topic).records();
    }

    public List<ConsumerRecord<byte[], byte[]>> results(String id) {
        return records(topics.results()).stream()
                .filter(record -> Arrays.equals(record.key(), id.getBytes(UTF_8)))
                .toList();
    }

    /** Null for the checkpoint topic's other records. */
    public static Checkpoint checkpoint(ConsumerRecord<byte[], byte[]> record) {
        return record.value() == null ? null : Checkpoint.read(record.value());
    }

    /** The keys of jobs' checkpoints, and of their parts, that have no tombstone yet. */
    public Set<String> liveCheckpointKeys() {
        Map<String, Boolean> live = new HashMap<>();
        records(topics.checkpoints())
                .forEach(record -> live.put(new String(record.key(), UTF_8), record.value() != null));
        live.entrySet().removeIf(key -> !key.getValue() || key.getKey().endsWith(":committed"));
        return live.keySet();
    }

    public List<Event> events(String id) {
        return results(id).stream()
                .map(record -> EventJson.read(Framing.withoutSchemaId(record.value())))
                .toList();
    }

    public List<Event> finals(String id) {
        return events(id).stream().filter(Event::isFinal).toList();
    }

    public void awaitEvent(String id) {
        await("an event of " + id).until(() -> !results(id).isEmpty());
    }

    public Event awaitFinal(String id) {
        return await("the final event of " + id)
                .until(() -> finals(id), found -> !found.isEmpty())
                .get(0);
    }

    /** As KEDA computes it with offsetResetPolicy=earliest: a partition with no commit counts from 0. */
    public long lag() throws InterruptedException {
        Map<TopicPartition, OffsetAndMetadata> committed = committed();
        return ends(topics.requests()).entrySet().stream()
                .mapToLong(end -> end.getValue()
                        - (committed.get(end.getKey()) == null
                                ? 0
                                : committed.get(end.getKey()).offset()))
                .sum();
    }

    public Map<TopicPartition, OffsetAndMetadata> committed() throws InterruptedException {
        return TopicSetup.get(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
    }

    /** Waits until the lag is 0 and every result up to then has been collected. */
    public void awaitDrained() throws InterruptedException {
        await("a lag of 0").until(() -> lag() == 0);
        awaitCollected(topics.results());
        awaitCollected(topics.deadLetters());
    }

    public void awaitCollected(String topic) throws InterruptedException {
        Map<TopicPartition, Long> ends = ends(topic);
        await("the records of " + topic).until(() -> collectors.get(topic).hasReached(ends));
    }

    /** Waits until the readiness probe and the metric both name this cause, and the probe says this of it. */
    public static void awaitUnready(WorkerProcess worker, String cause, String detail) {
        await("the cause " + cause + ", with " + detail).until(() -> {
            String body = worker.failure("ready");
            return body != null
                    && Json.tree(body.getBytes(UTF_8))
                            .at("/checks/0/data/" + cause)
                            .asText()
                            .contains(detail)
                    && worker.metric("fctsp_unready{cause=\"" + cause + "\"") == 1;
        });
    }

    /** What one job's events must be when nothing was killed in the middle of a write. */
    public void assertOrderly(String id) {
        List<Event> events = events(id);
        assertThat(events).extracting(Event::sequence).isSorted().doesNotHaveDuplicates();
        assertThat(events).extracting(Event::elapsedMs).isSorted();
        assertThat(events.stream()
                        .filter(event -> event.route() != null)
                        .map(event -> new Score(
                                event.route().lateness(),
                                Objects.requireNonNullElse(event.route().unassigned(), List.of())
                                        .size(),
                                event.route().cost())))
                .isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(events.stream()
                        .filter(event -> event.route() != null)
                        .map(event -> Objects.requireNonNullElse(event.route().lowerBound(), 0.0)))
                .isSorted();
        assertThat(finals(id)).containsExactly(events.get(events.size() - 1));
        assertThat(results(id))
                .allSatisfy(record ->
                        assertThat(Schemas.violations("event", record.value())).isEmpty());
    }

    public void configure(String topic, String name, String value) throws InterruptedException {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        TopicSetup.get(admin.incrementalAlterConfigs(Map.of(
                        resource, List.of(new AlterConfigOp(new ConfigEntry(name, value), AlterConfigOp.OpType.SET))))
                .all());
        await("the new setting")
                .until(() -> TopicSetup.get(
                                admin.describeConfigs(List.of(resource)).all())
                        .get(resource)
                        .get(name)
                        .value()
                        .equals(value));
    }

    /** Runs the packaged command line against this site. */
    public Outcome fctsp(String... args) throws IOException, InterruptedException {
        return Outcome.of(command(WorkerProcess.home(), args));
    }

    /** Runs the command line of the distribution in this folder, in the background. */
    public Future<Outcome> begin(Path home, String... args) {
        FutureTask<Outcome> task = new FutureTask<>(() -> Outcome.of(command(home, args)));
        commands.add(task);
        new Thread(task).start();
        return task;
    }

    private ProcessBuilder command(Path home, String... args) {
        ProcessBuilder command = new ProcessBuilder(
                Stream.concat(Stream.of(home.resolve("bin/fctsp").toString()), Stream.of(args))
                        .toList());
        command.environment().putAll(environment);
        Coverage.AGENT.forEach(agent -> command.environment().put("JAVA_OPTS", agent));
        return command;
    }

    /** Deletes the topic, and waits until it is gone. */
    public void delete(String topic) throws InterruptedException {
        TopicSetup.get(admin.deleteTopics(List.of(topic)).all());
        await("the deletion")
                .until(() -> !TopicSetup.get(admin.listTopics().names()).contains(topic));
    }

    public void createMissing(int partitions) throws InterruptedException {
        TopicSetup.createMissing(admin, topics, Limits.DEFAULTS, partitions, warning -> {});
        await("the topics")
                .until(() -> TopicSetup.get(admin.listTopics().names())
                        .containsAll(TopicSettings.of(topics, Limits.DEFAULTS).keySet()));
    }

    /** Ends the worker as Kubernetes does. */
    public static void terminate(WorkerProcess worker) throws InterruptedException {
        worker.process().destroy();
        assertThat(worker.process().waitFor(1, TimeUnit.MINUTES)).isTrue();
    }

    public Set<String> members() throws InterruptedException {
        return TopicSetup.get(admin.describeConsumerGroups(List.of(group)).all()).get(group).members().stream()
                .map(member -> member.consumerId())
                .collect(Collectors.toSet());
    }

    /** Raises the topic's partitions to this count. */
    public void addPartitions(String topic, int count) throws InterruptedException {
        TopicSetup.get(admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(count)))
                .all());
        await("the new partitions")
                .ignoreExceptions()
                .until(() -> ends(topic).size() == count
                        && producer.partitionsFor(topic).size() == count);
    }

    public static void signal(String name, Process process) throws IOException, InterruptedException {
        Outcome.of("sh", "-c", "kill -" + name + " " + process.pid()).succeeded();
    }

    public Map<TopicPartition, Long> ends(String topic) throws InterruptedException {
        int count = TopicSetup.get(admin.describeTopics(List.of(topic)).allTopicNames())
                .get(topic)
                .partitions()
                .size();
        return TopicSetup.get(admin.listOffsets(IntStream.range(0, count)
                                .boxed()
                                .collect(Collectors.toMap(i -> new TopicPartition(topic, i), i -> OffsetSpec.latest())))
                        .all())
                .entrySet()
                .stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, end -> end.getValue().offset()));
    }

    @Override
    public void close() {
        collectors.values().forEach(Collector::close);
        workers.forEach(worker -> Coverage.flush(worker.process()));
        workers.forEach(WorkerProcess::close);
        commands.forEach(command -> command.cancel(true));
        producer.close(Duration.ZERO);
        admin.close(Duration.ZERO);
    }
}
