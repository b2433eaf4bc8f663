package org.fctsp.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.coordinator.transaction.TransactionStateManagerConfig;
import org.fctsp.broker.LocalBroker;
import org.fctsp.broker.Ports;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.format.Event;
import org.fctsp.format.Limits;
import org.fctsp.format.json.CancelJson;
import org.fctsp.format.json.Framing;
import org.fctsp.kafka.Clients;
import org.fctsp.problem.ErrorCode;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Site;
import org.fctsp.worker.checkpoint.Bookmark;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What managed services and their conventions do, staged on a real broker. */
@Tag("faults")
class ManagedKafkaIT {
    private static final int EVENT_HUBS_MAX_BYTES = 1_046_528;

    @Test
    void wrappedMessagesAreReadAndResultsAreWrappedOnRequest(@TempDir Path folder) throws Exception {
        try (Site site = new Site()) {
            site.start(
                    "FCTSP_RESULTS_CLOUD_EVENTS=true", "FCTSP_RESULTS_SCHEMA_ID=258", "KAFKA_REQUEST_TIMEOUT_MS=60000");
            site.send(0, "framed", Framing.withSchemaId(9, Requests.square()));
            site.send(0, "van\n7", cloudEvent(Requests.endless()));
            site.awaitEvent("van\n7");
            site.send(new ProducerRecord<>(site.topics.control(), cloudEvent(CancelJson.write("van\n7", null, null))));
            site.awaitDrained();
            assertThat(site.awaitFinal("framed").route().cost()).isEqualTo(14);
            List<ConsumerRecord<byte[], byte[]>> results = site.results("van\n7");
            ConsumerRecord<byte[], byte[]> last = results.get(results.size() - 1);
            assertThat(last.value()).startsWith(0, 0, 0, 1, 2, '{');
            assertThat(Stream.of("ce_specversion", "ce_source", "ce_type", "ce_subject", "content-type")
                            .map(name -> header(last, name)))
                    .containsExactly(
                            "1.0",
                            "/fctsp/" + site.topics.requests(),
                            "org.fctsp.job.cancelled",
                            "van\\u000a7",
                            "application/octet-stream");
            assertThat(site.records(site.topics.results()))
                    .map(record -> header(record, "ce_id"))
                    .doesNotHaveDuplicates();

            Path request = Files.write(folder.resolve("square.json"), Requests.square());
            Path config = Files.writeString(folder.resolve("client.properties"), "request.timeout.ms=30000");
            assertThat(site.fctsp("submit", request.toString(), "--client-config", config.toString())
                            .succeeded()
                            .out())
                    .contains("cost: 14");
        }
    }

    private static byte[] cloudEvent(byte[] data) {
        return ("{\"specversion\":\"1.0\",\"id\":\"e1\",\"data\":" + new String(data, UTF_8) + "}").getBytes(UTF_8);
    }

    private static String header(ConsumerRecord<byte[], byte[]> record, String name) {
        return new String(record.headers().lastHeader(name).value(), UTF_8);
    }

    @Test
    void aBrokerThatHangsUpOnLargeRequestsIsNeverSentOne(@TempDir Path data) throws Exception {
        Map<String, String> hangsUp = Map.of("socket.request.max.bytes", Integer.toString(EVENT_HUBS_MAX_BYTES));
        try (LocalBroker broker = new LocalBroker(Ports.free(), data, hangsUp);
                Site site = new Site(broker.bootstrap())) {
            Map<String, Object> hubs =
                    new Clients(Map.of("bootstrap.servers", "a.servicebus.windows.net:9093")).properties();
            site.start("KAFKA_MAX_REQUEST_SIZE=" + hubs.get("max.request.size"));
            // Each id comes back twice, since its stop is late.
            String stops = IntStream.range(0, 700)
                    .mapToObj(i -> "{\"id\":\"" + i + "x".repeat(900) + "\",\"x\":" + i + ",\"y\":1,\"latest\":0}")
                    .collect(Collectors.joining(","));
            site.send(
                    0,
                    "large",
                    ("{\"schemaVersion\":3,\"speed\":1,\"roundTrip\":false,\"options\":{\"timeLimitMs\":100},\"stops\":["
                                    + stops + "]}")
                            .getBytes(UTF_8));
            site.send(0, "next", Requests.square());
            site.awaitDrained();
            assertThat(site.awaitFinal("large").error().message()).contains("too large", "KAFKA_MAX_REQUEST_SIZE");
            assertThat(site.awaitFinal("next").status()).isEqualTo(Event.Status.COMPLETED);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"classic", "consumer"})
    void aRecordThatUnpacksPastTheHeapIsRejectedAndTheRestGoOn(String protocol) throws Exception {
        try (Site site = new Site()) {
            site.configure(site.topics.requests(), "compression.type", "producer");
            site.configure(site.topics.control(), "compression.type", "producer");
            byte[] huge = new byte[210 << 20];
            site.send(0, "before", Requests.square());
            try (Producer<byte[], byte[]> packing = new Clients(
                            Map.of("bootstrap.servers", site.bootstrap, "compression.type", "zstd"))
                    .producer(300 << 20)) {
                packing.send(new ProducerRecord<>(site.topics.requests(), 0, null, huge))
                        .get();
                site.cancel("unknown");
                packing.send(new ProducerRecord<>(site.topics.control(), huge)).get();
            }
            site.send(0, "after", Requests.endless());
            WorkerProcess worker = site.launch(Site.worker("-Xmx200m"), "KAFKA_GROUP_PROTOCOL=" + protocol);
            site.awaitEvent("after");
            site.cancel("after");
            site.awaitDrained();
            assertThat(site.awaitFinal("0:1").error().code()).isEqualTo(ErrorCode.LIMIT_EXCEEDED);
            assertThat(site.records(site.topics.results()))
                    .map(record -> new String(record.key(), UTF_8))
                    .containsOnly("before", "0:1", "after");
            assertThat(site.records(site.topics.deadLetters())).hasSize(1);
            worker.awaitReady();
        }
    }

    @Test
    void offsetsFromBeforeTheBrokerHadTopicIdsStillCount() throws Exception {
        try (Site site = new Site()) {
            site.send(0, "solved", Requests.square());
            site.send(0, "waiting", Requests.square());
            String zero = Uuid.ZERO_UUID.toString();
            site.admin
                    .alterConsumerGroupOffsets(
                            site.group,
                            Map.of(
                                    new TopicPartition(site.topics.requests(), 0),
                                    new OffsetAndMetadata(1, new Bookmark(0, 0, zero, zero).toString())))
                    .all()
                    .get();
            site.start();
            site.awaitFinal("waiting");
            site.awaitDrained();
            assertThat(site.events("solved")).isEmpty();
        }
    }

    @Test
    void theBrokerEndsADeadWorkersTransactionWhenTheManualSays() throws Exception {
        try (Site site = new Site()) {

            Producer<byte[], byte[]> dead = new TransactionalProducers(
                            site.clients.properties(), site.group, 10_000, Limits.DEFAULTS)
                    .create(new TopicPartition(site.topics.requests(), 0));
            dead.initTransactions();
            dead.beginTransaction();
            dead.send(new ProducerRecord<>(site.topics.results(), 0, "open".getBytes(UTF_8), new byte[1]))
                    .get();
            dead.close(Duration.ZERO);
            String id = site.group + "/" + site.topics.requests() + "/0";
            long timeoutMs = site.admin
                    .describeTransactions(List.of(id))
                    .description(id)
                    .get()
                    .transactionTimeoutMs();
            site.send(new ProducerRecord<>(site.topics.results(), 0, "behind".getBytes(UTF_8), new byte[1]));
            site.awaitEvent("behind");
            long sweepMs =
                    TransactionStateManagerConfig.TRANSACTIONS_ABORT_TIMED_OUT_TRANSACTION_CLEANUP_INTERVAL_MS_DEFAULT;
            assertThat(Files.readString(Path.of("docs/configuration.md")))
                    .contains("up to " + (timeoutMs + sweepMs) / 1000 + " s");
        }
    }
}
