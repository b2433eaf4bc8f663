package org.fctsp.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.fctsp.broker.LocalBroker;
import org.fctsp.broker.Ports;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.solver.StopReason;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Site;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutageIT {
    @Test
    void aSearchOutlivesItsBrokerAndTheTraceGoesOn(@TempDir Path data) throws Exception {
        int port = Ports.free();
        LocalBroker broker = new LocalBroker(port, data, Map.of());
        try (Site site = new Site(broker.bootstrap())) {
            WorkerProcess worker = site.start(
                    "QUARKUS_OTEL_SDK_DISABLED=false",
                    "QUARKUS_OTEL_EXPORTER_OTLP_ENDPOINT=http://127.0.0.1:" + Ports.free());
            String parent = "00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01";
            site.send(new ProducerRecord<>(
                    site.topics.requests(),
                    0,
                    "job".getBytes(UTF_8),
                    Requests.round(1500, 9000),
                    new RecordHeaders().add("traceparent", parent.getBytes(UTF_8))));
            site.awaitEvent("job");

            broker.close();
            Site.await("readiness to fail").until(() -> !worker.isReady());
            Site.await("the search to end").until(() -> worker.metric("fctsp_jobs_running") == 0);
            assertThat(worker.get("/q/health/live")).contains("UP");
            assertThat(site.finals("job")).isEmpty();

            broker = new LocalBroker(port, data, Map.of());
            assertThat(site.awaitFinal("job").stopReason()).isEqualTo(StopReason.TIME_LIMIT);
            worker.awaitReady();
            site.awaitDrained();
            site.assertOrderly("job");
            assertThat(site.results("job"))
                    .map(record -> new String(
                            record.headers().lastHeader("traceparent").value(), UTF_8))
                    .allMatch(header -> header.startsWith(parent.substring(0, 36)) && !header.equals(parent));
        } finally {
            broker.close();
        }
    }
}
