package org.fctsp.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.fctsp.format.Limits;
import org.fctsp.kafka.Clients;
import org.fctsp.kafka.TopicNames;
import org.fctsp.kafka.TopicSetup;

/** A real single-node Apache Kafka in this process, on loopback. */
public final class LocalBroker implements AutoCloseable {
    private static final String HOST = "127.0.0.1";

    private final KafkaRaftServer server;
    private final int port;

    /** Data already in the folder is kept. The overrides are broker properties. */
    public LocalBroker(int port, Path data, Map<String, String> overrides) throws IOException {
        this.port = port;
        Ports.requireFree(port);
        String controller = HOST + ":" + Ports.free();
        Map<String, String> config = new HashMap<>();
        config.put("process.roles", "broker,controller");
        config.put("node.id", "1");
        config.put("controller.quorum.voters", "1@" + controller);
        config.put("controller.listener.names", "CONTROLLER");
        config.put("listener.security.protocol.map", "CONTROLLER:PLAINTEXT,PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL");
        config.put("log.dirs", data.toAbsolutePath().toString());
        config.put("auto.create.topics.enable", "false");
        for (String internal : List.of("offsets.topic", "transaction.state.log")) {
            config.put(internal + ".replication.factor", "1");
            config.put(internal + ".num.partitions", "1");
        }
        config.put("transaction.state.log.min.isr", "1");
        config.put("group.initial.rebalance.delay.ms", "0");
        config.put("group.coordinator.append.linger.ms", "0");
        // Under group.protocol=consumer the broker sets these, and its 45 s would slow every hand-over.
        config.put("group.consumer.min.session.timeout.ms", "6000");
        config.put("group.consumer.session.timeout.ms", "10000");
        config.put("group.consumer.min.heartbeat.interval.ms", "500");
        config.put("group.consumer.heartbeat.interval.ms", "1000");
        config.put("log.cleaner.dedupe.buffer.size", Integer.toString(8 << 20));
        config.put("controlled.shutdown.enable", "false");
        config.put("broker.heartbeat.interval.ms", "250");
        config.put("broker.session.timeout.ms", "3000");
        config.putAll(overrides);
        config.merge(
                "listeners",
                "PLAINTEXT://" + bootstrap() + ",CONTROLLER://" + controller,
                (extra, own) -> own + "," + extra);
        if (!Files.exists(data.resolve("meta.properties"))) {
            format(data);
        }
        server = new KafkaRaftServer(new KafkaConfig(config, false), Time.SYSTEM);
        try {
            server.startup();
        } catch (RuntimeException failure) {
            throw new IOException("The broker did not start: " + failure.getMessage(), failure);
        }
    }

    private static void format(Path data) throws IOException {
        Files.createDirectories(data);
        try (Stream<Path> present = Files.list(data)) {
            if (present.findAny().isPresent()) {
                throw new IOException(
                        "The folder " + data + " holds other files; give an empty one, or a broker's own.");
            }
        }
        String folder = data.toAbsolutePath().toString();
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                    .setNodeId(1)
                    .setClusterId(Uuid.randomUuid().toString())
                    .setControllerListenerName("CONTROLLER")
                    .setMetadataLogDirectory(folder)
                    .setDirectories(List.of(folder))
                    .run();
        } catch (Exception failure) {
            throw new IOException("The folder " + data + " could not be prepared: " + failure.getMessage(), failure);
        }
    }

    public String bootstrap() {
        return HOST + ":" + port;
    }

    public Clients clients() {
        return new Clients(Map.of("bootstrap.servers", bootstrap()));
    }

    public void createTopics(TopicNames topics, Limits limits) throws InterruptedException {
        try (Admin admin = clients().admin()) {
            TopicSetup.createMissing(admin, topics, limits, TopicSetup.DEFAULT_PARTITIONS, warning -> {});
        }
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }
}
