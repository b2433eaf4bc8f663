package org.fctsp.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Site;
import org.junit.jupiter.api.Test;

class SettingsIT {
    @Test
    void everyBadSettingIsNamedAtOnceAndTheWorkerStops() throws Exception {
        try (Site site = new Site()) {
            WorkerProcess worker = site.launch("FCTSP_SLOTS=0", "FCTSP_TOPICS_PARTITIONS=many", "FCTSP_DELIVERY=once");

            assertThat(worker.process().onExit()).succeedsWithin(Duration.ofMinutes(2));
            assertThat(worker.process().exitValue()).isEqualTo(1);
            assertThat(worker.log())
                    .containsPattern("fctsp.slots.*\"0\".*from 1 up")
                    .containsPattern("fctsp.topics.partitions.*\"many\".*from 1 up")
                    .containsPattern("fctsp.delivery.*\"once\".*exactly-once");
        }
    }

    @Test
    void fewerJobsThanSlotsAreRefused() throws Exception {
        try (Site site = new Site()) {
            WorkerProcess worker = site.launch("FCTSP_MAX_JOBS=1");

            assertThat(worker.process().onExit()).succeedsWithin(Duration.ofMinutes(2));
            assertThat(worker.log()).contains("FCTSP_MAX_JOBS is 1", "give 2 or more");
        }
    }

    @Test
    void emptySettingsAreDefaultsAndOtherNamesAreLeftAlone() throws Exception {
        try (Site site = new Site()) {
            // Kubernetes sets the last two for a Service named fctsp.
            WorkerProcess worker = site.launch(
                    Site.worker("-Xmx256m", "-Dfctsp.note=ours", "-Dfctsp.limits.max-stops=3"),
                    "FCTSP_SLOTS=3",
                    "FCTSP_MAX_JOBS=",
                    "FCTSP_DELIVERY=",
                    "FCTSP_PORT=tcp://127.0.0.1:8080",
                    "FCTSP_SERVICE_HOST=127.0.0.1");
            worker.awaitReady();

            assertThat(worker.metric("fctsp_slots_free")).isEqualTo(3);
            site.send(0, "square", Requests.square());
            assertThat(site.awaitFinal("square").error().message()).contains("more than 3 stops");
        }
    }
}
