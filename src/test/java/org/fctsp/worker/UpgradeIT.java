package org.fctsp.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.format.Event;
import org.fctsp.solver.StopReason;
import org.fctsp.testing.Outcome;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Site;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A rolling upgrade from the released build, whose distribution .ci/run makes and names in -Dfctsp.released. */
@Tag("tools")
class UpgradeIT {
    @Test
    void todaysWorkerFinishesTheJobOfAKilledReleasedOneWhileTheReleasedCommandsFollow(@TempDir Path folder)
            throws Exception {
        Path released = Path.of(Objects.requireNonNull(System.getProperty("fctsp.released"), "Set -Dfctsp.released"));
        try (Site site = new Site()) {
            WorkerProcess old =
                    site.launch(List.of(released.resolve("bin/fctsp").toString(), "worker"));
            for (int partition = 0; partition < Site.PARTITIONS; partition++) {
                site.send(partition, "before" + partition, Requests.square());
            }
            site.awaitDrained();

            Path request = Files.write(folder.resolve("request.json"), Requests.round(1000, 8000));
            Future<Outcome> submit = site.begin(released, "submit", request.toString(), "--id", "van", "--json");
            Future<Outcome> watch = site.begin(released, "watch", "van", "--json");
            Site.await("a job under way").until(() -> site.events("van").size() >= 3);
            old.close();
            assertThat(site.finals("van")).isEmpty();

            WorkerProcess today = site.start();
            Event last = site.awaitFinal("van");
            site.awaitDrained();
            assertThat(last.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
            assertThat(today.metric("fctsp_resumes_total")).isEqualTo(1);
            site.assertOrderly("van");
            IntStream.range(0, Site.PARTITIONS).forEach(partition -> site.assertOrderly("before" + partition));
            for (Future<Outcome> follower : List.of(submit, watch)) {
                // The released commands pass over the fields that they do not know.
                assertThat(follower.get(1, TimeUnit.MINUTES).succeeded().events())
                        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("route.lowerBound")
                        .containsExactlyElementsOf(site.events("van"));
            }
        }
    }
}
