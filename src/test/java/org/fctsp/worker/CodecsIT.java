package org.fctsp.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.kafka.Clients;
import org.fctsp.kafka.TopicSetup;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Site;
import org.fctsp.testing.TestBroker;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compression, whose libraries each worker unpacks for itself. */
class CodecsIT {
    private static void send(Site site, String codec, String id) throws InterruptedException {
        try (KafkaProducer<byte[], byte[]> producer =
                new Clients(Map.of("bootstrap.servers", site.bootstrap, "compression.type", codec)).producer(1 << 20)) {
            TopicSetup.get(producer.send(
                    new ProducerRecord<>(site.topics.requests(), 0, id.getBytes(UTF_8), Requests.square())));
        }
    }

    @Tag("faults")
    @ParameterizedTest
    @ValueSource(strings = {"gzip", "snappy", "lz4", "zstd"})
    void aWorkerThatWritesInOneCodecReadsThemAll(String own) throws Exception {
        try (Site site = new Site()) {
            site.configure(site.topics.requests(), "compression.type", "producer");
            site.start("KAFKA_COMPRESSION_TYPE=" + own);

            for (String codec : List.of("gzip", "snappy", "lz4", "zstd")) {
                send(site, codec, codec);
                assertThat(site.awaitFinal(codec).route().cost()).isEqualTo(14);
            }
        }
    }

    @Tag("faults")
    @Test
    void aCodecThatCannotBeLoadedShowsInTheProbeAndLosesNothing() throws Exception {
        try (Site site = new Site()) {
            site.configure(site.topics.requests(), "compression.type", "producer");
            WorkerProcess broken = site.launch(Site.worker("-Xmx256m", "-DZstdNativePath=/nowhere/libzstd.so"));
            broken.awaitReady();

            send(site, "zstd", "square");

            Site.awaitUnready(broken, "read", "Polling for requests failed");
            Site.await("the cause to last")
                    .during(Duration.ofSeconds(8))
                    .atMost(Duration.ofSeconds(30))
                    .until(() -> !broken.isReady());
            Site.terminate(broken);
            site.start();
            assertThat(site.awaitFinal("square").route().cost()).isEqualTo(14);
        }
    }

    @Test
    void twoWorkersOnOneHostUseSnappyAndExitCleanly() throws Exception {
        try (Site site = new Site();
                KafkaProducer<byte[], byte[]> snappy = new Clients(
                                Map.of("bootstrap.servers", TestBroker.bootstrap(), "compression.type", "snappy"))
                        .producer(1 << 20)) {
            site.configure(site.topics.requests(), "compression.type", "producer");
            site.environment.put("KAFKA_COMPRESSION_TYPE", "snappy");
            List<WorkerProcess> workers = new ArrayList<>();
            for (String id : List.of("first", "second")) {
                workers.add(site.start());
                for (int partition = 0; partition < Site.PARTITIONS; partition++) {
                    TopicSetup.get(snappy.send(new ProducerRecord<>(
                            site.topics.requests(), partition, (id + partition).getBytes(UTF_8), Requests.square())));
                    assertThat(site.awaitFinal(id + partition).route().cost()).isEqualTo(14);
                }
            }
            for (WorkerProcess worker : workers) {
                worker.process().destroy();
                assertThat(worker.process().waitFor())
                        .as("the status after SIGTERM")
                        .isEqualTo(143);
                assertThat(worker.log()).doesNotContain("SIGSEGV", "SIGBUS");
            }
        }
    }
}
