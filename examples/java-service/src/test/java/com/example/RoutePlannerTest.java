package com.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.github.dockerjava.api.model.PortBinding;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.fctsp.api.FctspClient;
import org.fctsp.api.Stop;
import org.fctsp.format.Limits;
import org.fctsp.kafka.TopicNames;
import org.junit.jupiter.api.Test;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.kafka.KafkaContainer;
import org.testcontainers.utility.DockerImageName;

/** Runs the service against a real broker and a real worker. It needs Docker, and the worker's image. */
class RoutePlannerTest {
    private static final DockerImageName KAFKA = DockerImageName.parse(
                    System.getProperty("kafka.image", "apache/kafka:4.1.2"))
            .asCompatibleSubstituteFor("apache/kafka");
    private static final DockerImageName WORKER =
            DockerImageName.parse(System.getProperty("worker.image", "fctsp:1.0.0"));

    @Test
    void aVanFinishesOneZoneBeforeTheNext() throws Exception {
        try (KafkaContainer kafka = new KafkaContainer(KAFKA);
                GenericContainer<?> worker = new GenericContainer<>(WORKER)) {
            kafka.withCreateContainerCmdModifier(
                            create -> create.getHostConfig().withPortBindings(PortBinding.parse("127.0.0.1::9092")))
                    .start();
            // In the broker's own network, its listener for other containers is on localhost.
            worker.withNetworkMode("container:" + kafka.getContainerId())
                    .withEnv("KAFKA_BOOTSTRAP_SERVERS", "localhost:9093")
                    .withEnv("FCTSP_WARM_UP_MS", "0")
                    .waitingFor(Wait.forLogMessage(".*Taking requests.*", 1))
                    .start();

            try (FctspClient client = new FctspClient(
                    Map.of("bootstrap.servers", kafka.getBootstrapServers()), TopicNames.DEFAULTS, Limits.DEFAULTS)) {
                List<String> tour = new RoutePlanner(client, System.err::println)
                        .plan(
                                "van-7",
                                List.of(
                                        Stop.xy("depot", 0, 0),
                                        Stop.xy("north-1", 100, 100).inCluster("north"),
                                        Stop.xy("south-1", 200, -100).inCluster("south"),
                                        Stop.xy("north-2", 300, 100).inCluster("north")))
                        .get(1, TimeUnit.MINUTES);

                assertEquals("depot", tour.get(0));
                assertEquals(1, Math.abs(tour.indexOf("north-1") - tour.indexOf("north-2")));
                assertEquals(4, tour.size());
            }
        }
    }
}
