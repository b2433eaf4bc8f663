package org.fctsp.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.format.Event;
import org.fctsp.solver.StopReason;
import org.fctsp.testing.Outcome;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Site;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A rolling upgrade from each release that .ci/run has built in the folder -Dfctsp.released. */
@Tag("tools")
class UpgradeIT {
    static List<Path> releases() throws IOException {
        try (Stream<Path> builds = Files.list(
                Path.of(Objects.requireNonNull(System.getProperty("fctsp.released"), "Set -Dfctsp.released")))) {
            return builds.map(build -> build.resolve("target/dist")).toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void todaysWorkerFinishesTheJobOfAKilledReleasedOneWhileTheReleasedCommandsFollow(
            Path released, @TempDir Path folder) throws Exception {
        try (Site site = new Site()) {
            WorkerProcess old =
                    site.launch(List.of(released.resolve("bin/fctsp").toString(), "worker"));
            for (int partition = 0; partition < Site.PARTITIONS; partition++) {
                site.send(partition, "before" + partition, Requests.square());
            }
            site.awaitDrained();

            Path request = Files.write(folder.resolve("request.json"), Requests.lasting(1000, 8000));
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
                // The released commands pass over the fields that they do not know, and add their own warnings.
                assertThat(follower.get(1, TimeUnit.MINUTES).succeeded().events())
                        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("route.lowerBound", "warnings")
                        .containsExactlyElementsOf(site.events("van"));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void theReleasedCommandsFollowATopicThatHasEventsOfAWorkingDay(Path released, @TempDir Path folder)
            throws Exception {
        try (Site site = new Site()) {
            site.start();
            Future<Outcome> watch = site.begin(released, "watch", "stored", "--json");
            site.send(0, "stored", Files.readAllBytes(Path.of("src/test/resources/requests/v3.json")));
            Event day = site.awaitFinal("stored");
            Path request = Files.write(folder.resolve("request.json"), Requests.square());
            Future<Outcome> submit = site.begin(released, "submit", request.toString(), "--id", "van", "--json");

            assertThat(day.route().unassigned()).isNotEmpty();
            assertThat(watch.get(1, TimeUnit.MINUTES).succeeded().last().route().tour())
                    .isEqualTo(day.route().tour());
            assertThat(submit.get(1, TimeUnit.MINUTES).succeeded().last().isFinal())
                    .isTrue();
        }
    }
}
