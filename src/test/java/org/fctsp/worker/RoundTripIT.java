package org.fctsp.worker;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.format.Event;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.json.Json;
import org.fctsp.format.request.RequestReader;
import org.fctsp.format.request.RequestWriter;
import org.fctsp.kafka.Clients;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.solver.Options;
import org.fctsp.solver.StopReason;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Site;
import org.fctsp.testing.TestBroker;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The packaged worker as a black box, with no faults. */
class RoundTripIT {
    private static Site site;
    private static WorkerProcess worker;

    @BeforeAll
    static void start() throws Exception {
        site = new Site();
        worker = site.start("QUARKUS_LOG_CONSOLE_JSON_ENABLED=true");
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    @Test
    void streamsFallingCostsAndThenOneFinalEvent() throws Exception {
        byte[] request = Requests.lasting(300, 1000);
        RecordMetadata sent = site.send(1, "falling", request);
        Event last = site.awaitFinal("falling");
        site.awaitDrained();
        site.assertOrderly("falling");
        assertThat(last.job()).isEqualTo("1:" + sent.offset());
        assertThat(last.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
        assertThat(site.events("falling").get(0).route().cost())
                .isGreaterThan(last.route().cost());
        Problem problem = RequestReader.read(request, Limits.DEFAULTS).problem();
        assertThat(TourCheck.cost(
                        problem,
                        last.route().tour().stream()
                                .mapToInt(problem.stops()::withId)
                                .toArray()))
                .isEqualTo(last.route().cost());
        assertThat(worker.log().lines().filter(line -> line.contains("COMPLETED") && line.contains("falling")))
                .singleElement()
                .satisfies(line -> assertThat(
                                Json.tree(line.getBytes(UTF_8)).at("/mdc/job").asText())
                        .isEqualTo(last.job()));
    }

    @Test
    void aLongJobHoldsTheOffsetButNotTheShortJobsBehindIt() throws Exception {
        site.awaitDrained();
        site.send(2, "long", Requests.endless());
        site.awaitEvent("long");
        assertThat(site.lag()).isEqualTo(1);
        for (int i = 0; i < 5; i++) {
            site.send(2, "short" + i, Requests.square());
        }
        assertThat(site.awaitFinal("short4").route().cost()).isEqualTo(14);
        assertThat(site.lag()).isEqualTo(6);
        assertThat(worker.metric("fctsp_jobs_running")).isPositive();

        site.fctsp("cancel", "long").succeeded();
        site.awaitDrained();
        site.assertOrderly("long");
        Event cancelled = site.fctsp("watch", "long", "--json").succeeded().last();
        assertThat(cancelled.status()).isEqualTo(Event.Status.CANCELLED);
        assertThat(cancelled.route().tour()).hasSize(400);
        Site.await("the checkpoints' removal")
                .until(() -> site.records(site.topics.checkpoints()).size() > 6
                        && site.liveCheckpointKeys().isEmpty());
        long lastWritten = site.records(site.topics.checkpoints()).stream()
                .filter(record -> record.partition() == 2 && Site.checkpoint(record) != null)
                .mapToLong(ConsumerRecord::offset)
                .max()
                .orElseThrow();
        Site.await("a restore to begin after them")
                .until(() -> site.committed()
                        .get(new TopicPartition(site.topics.requests(), 2))
                        .metadata()
                        .startsWith("fctsp:2:2:" + (lastWritten + 1) + ":"));
    }

    @Test
    void noRecordStopsTheWorker() throws Exception {
        String wideRow = "[" + "0,".repeat(2799) + "0]";
        Map<String, byte[]> bad = new LinkedHashMap<>();
        bad.put("null MALFORMED", null);
        bad.put("empty MALFORMED", new byte[0]);
        bad.put("binary MALFORMED", new byte[] {0, 0, (byte) 0xff, (byte) 0xfe, 1, 2, 3});
        bad.put("cut MALFORMED", Arrays.copyOf(Requests.square(), 50));
        bad.put("nested LIMIT_EXCEEDED", ("{\"stops\":" + "[".repeat(500_000)).getBytes(UTF_8));
        bad.put("huge LIMIT_EXCEEDED", new byte[Limits.DEFAULTS.maxRecordBytes() + 1]);
        bad.put(
                "heap LIMIT_EXCEEDED",
                ("{\"stops\":[{}],\"matrix\":[" + (wideRow + ",").repeat(2799) + wideRow + "]}").getBytes(UTF_8));
        bad.put("blocked NO_FEASIBLE_TOUR", "{\"stops\":[{},{}],\"matrix\":[[0,null],[1,0]]}".getBytes(UTF_8));
        site.send(0, "before", Requests.square());
        for (Map.Entry<String, byte[]> record : bad.entrySet()) {
            site.send(0, record.getKey(), record.getValue());
        }
        site.send(0, "after", Requests.square());
        site.awaitDrained();
        assertThat(List.of(
                        site.awaitFinal("before").status(),
                        site.awaitFinal("after").status()))
                .containsOnly(Event.Status.COMPLETED);
        bad.forEach((key, value) -> {
            site.assertOrderly(key);
            assertThat(key).endsWith(site.awaitFinal(key).error().code().name());
            ConsumerRecord<byte[], byte[]> letter = Site.await("a dead letter")
                    .until(
                            () -> site.records(site.topics.deadLetters()).stream()
                                    .filter(record -> Arrays.equals(record.key(), key.getBytes(UTF_8)))
                                    .findFirst(),
                            Optional::isPresent)
                    .orElseThrow();
            assertThat(Arrays.equals(letter.value(), value))
                    .as("the bytes of " + key)
                    .isTrue();
            assertThat(key)
                    .endsWith(new String(
                            letter.headers().lastHeader("fctsp-error-code").value(), UTF_8));
            assertThat(letter.headers()).allMatch(header -> header.key().startsWith("fctsp-"));
        });
        assertThat(worker.get("/q/health/live")).contains("UP");
    }

    @Test
    void aDeadLetterKeepsEveryHeader() throws Exception {
        site.send(new ProducerRecord<>(
                site.topics.requests(),
                0,
                "typed".getBytes(UTF_8),
                new byte[0],
                new RecordHeaders().add("__TypeId__", "Order".getBytes(UTF_8)).add("empty", null)));
        site.awaitDrained();
        assertThat(site.records(site.topics.deadLetters()))
                .filteredOn(letter -> Arrays.equals(letter.key(), "typed".getBytes(UTF_8)))
                .flatMap(letter -> List.of(letter.headers().toArray()))
                .map(Header::key)
                .filteredOn(key -> !key.startsWith("fctsp-"))
                .containsExactly("__TypeId__", "empty");
    }

    @Test
    void noControlRecordStopsTheWorker() throws Exception {
        site.send(0, "b", Requests.endless());
        site.awaitEvent("b");
        for (String json :
                List.of("", "[", "{\"action\":\"#\"}", "{\"action\":\"cancel\",\"id\":\"b\",\"why\":\"#\"}")) {
            site.send(new ProducerRecord<>(
                    site.topics.control(),
                    json.replace("#", "\u00ed\u00a0\u0080").getBytes(ISO_8859_1)));
        }
        assertThat(site.awaitFinal("b").status()).isEqualTo(Event.Status.CANCELLED);
        assertThat(worker.get("/q/health/live")).contains("UP");
    }

    @Test
    void theLagReturnsToZeroBehindATransactionalProducer() throws Exception {
        Clients transactional =
                new Clients(Map.of("bootstrap.servers", TestBroker.bootstrap(), "transactional.id", site.group));
        try (KafkaProducer<byte[], byte[]> producer = transactional.producer(1 << 20)) {
            producer.initTransactions();
            for (String id : List.of("committed", "aborted")) {
                producer.beginTransaction();
                producer.send(new ProducerRecord<>(site.topics.requests(), 3, id.getBytes(UTF_8), Requests.square()))
                        .get();
                if (id.equals("committed")) {
                    producer.commitTransaction();
                } else {
                    producer.abortTransaction();
                }
            }
        }
        site.awaitFinal("committed");
        site.awaitDrained();
        assertThat(site.events("aborted")).isEmpty();
    }

    @Test
    void submitFollowsItsOwnJobAndEachEventHasTheMetadata() throws Exception {
        Event first =
                site.fctsp("submit", "examples/van.json", "--json").succeeded().last();
        List<Event> again =
                site.fctsp("submit", "examples/van.json", "--json").succeeded().events();
        assertThat(again)
                .hasSizeGreaterThan(1)
                .allMatch(event ->
                        !event.job().equals(first.job()) && event.metadata().equals("{\"shift\":\"early\"}"));
    }

    @Test
    void aRequestWithNoIdIsNamedAfterItsJob() throws Exception {
        String job = "1:" + site.send(1, null, Requests.square()).offset();
        assertThat(site.awaitFinal(job).id()).isEqualTo(job);
    }

    @Test
    void aProofSendsItsRisingBoundAndEndsTheJob() throws Exception {
        Options options =
                new Options.Builder().targetGap(0.0).progressIntervalMs(0).build();
        Request request = Request.of("proven", Problems.town(4, 110, 8), options);
        site.send(2, "proven", RequestWriter.write(request));
        Event last = site.awaitFinal("proven");
        site.assertOrderly("proven");
        assertThat(last.stopReason()).isEqualTo(StopReason.OPTIMAL);
        assertThat(site.events("proven").stream()
                        .filter(event -> !event.isFinal()
                                && event.route().cost() == last.route().cost())
                        .map(event -> event.route().lowerBound())
                        .distinct())
                .hasSizeGreaterThan(1);
    }

    @Test
    void aCompletedJobRecordsItsGapToTheBound() throws Exception {
        double before = worker.metric("fctsp_job_gap_bucket{le=\"1.0E-4\"");

        site.send(0, "proven", Requests.square());

        Site.await("a gap of 0").until(() -> worker.metric("fctsp_job_gap_bucket{le=\"1.0E-4\"") > before);
    }

    @Test
    void everyMetricOfTheDashboardAndTheAlertsIsScraped() throws Exception {
        String queries = Files.readString(Path.of("deploy/grafana/dashboard.json"))
                + Files.readString(Path.of("deploy/prometheus/alerts.yaml"));
        List<String> series = worker.get("/q/metrics")
                .lines()
                .filter(line -> line.startsWith("fctsp_"))
                .toList();
        assertThat(Pattern.compile("(fctsp_\\w+)(?:\\{(\\w+=\"\\w+\"))?")
                        .matcher(queries)
                        .results())
                .hasSizeGreaterThan(15)
                .allSatisfy(used -> assertThat(series)
                        .as(used.group())
                        .anyMatch(line -> line.matches(used.group(1) + "[{ ].*")
                                && line.contains(Objects.requireNonNullElse(used.group(2), ""))));
        assertThat(worker.metric("process_start_time_seconds")).isPositive();
        assertThat(series).allMatch(line -> line.matches("\\w+(\\{(le|outcome|code|cause)=\"[^\"]*\",?})? \\S+"));
    }
}
