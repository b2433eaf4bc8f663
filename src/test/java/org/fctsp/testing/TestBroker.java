package org.fctsp.testing;

import com.github.dockerjava.api.model.PortBinding;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import org.fctsp.broker.Ports;
import org.fctsp.broker.Scratch;
import org.testcontainers.kafka.KafkaContainer;
import org.testcontainers.utility.DockerImageName;

/** The broker that tests share: embedded, or with -Dkafka=testcontainers in a container. */
public final class TestBroker {
    private static String bootstrap;

    private static String containerId;

    private TestBroker() {}

    /** The broker's container, whose network another can share to reach it at localhost:9093. */
    public static synchronized String containerId() {
        return Objects.requireNonNull(containerId, "This needs -Dkafka=testcontainers");
    }

    /** Starts it on first use. It stops with the JVM. */
    public static synchronized String bootstrap() throws IOException {
        if (bootstrap == null) {
            bootstrap = switch (System.getProperty("kafka", "embedded")) {
                case "embedded" -> embedded();
                case "testcontainers" -> container();
                default -> throw new IllegalArgumentException("-Dkafka must be embedded or testcontainers");
            };
        }
        return bootstrap;
    }

    private static String embedded() throws IOException {
        Scratch scratch = new Scratch();
        return scratch.startBroker(Ports.free(), scratch.folder()).bootstrap();
    }

    private static String container() {
        String image = Objects.requireNonNullElse(System.getenv("KAFKA_TEST_IMAGE"), "apache/kafka:4.1.2");
        KafkaContainer container = new KafkaContainer(
                        DockerImageName.parse(image).asCompatibleSubstituteFor("apache/kafka"))
                .withCreateContainerCmdModifier(
                        create -> create.getHostConfig().withPortBindings(PortBinding.parse("127.0.0.1::9092")))
                .withStartupTimeout(Duration.ofMinutes(2));
        container.start();
        containerId = container.getContainerId();
        Runtime.getRuntime().addShutdownHook(new Thread(container::stop));
        return container.getBootstrapServers();
    }
}
