package org.fctsp.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Site;
import org.fctsp.testing.TestBroker;
import org.fctsp.worker.kafka.Clients;
import org.fctsp.worker.kafka.TopicSetup;
import org.junit.jupiter.api.Test;

/** Compression, whose libraries each worker unpacks for itself. */
class CodecsIT {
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
