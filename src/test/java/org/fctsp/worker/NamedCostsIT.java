package org.fctsp.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fctsp.api.Fctsp;
import org.fctsp.api.RequestBuilder;
import org.fctsp.api.Stop;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.format.Event;
import org.fctsp.format.Limits;
import org.fctsp.format.request.RequestReader;
import org.fctsp.format.request.RequestWriter;
import org.fctsp.problem.model.Problem;
import org.fctsp.testing.MockOsrm;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Site;
import org.fctsp.testing.WebServer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("faults")
class NamedCostsIT {
    private static final String HOUR = "\"options\":{\"timeLimitMs\":3600000},";

    private static String[] routingBy(WebServer osrm) {
        return new String[] {
            "FCTSP_ROUTING_VAN_ENGINE=osrm",
            "FCTSP_ROUTING_VAN_URL=" + osrm.url().replace("//", "//user:hidden-word@")
        };
    }

    private static byte[] town(long seed, int stops, String more) {
        return MockOsrm.request("van", seed, stops, more).getBytes(UTF_8);
    }

    @Test
    void jobsThatWaitForAnEngineHoldUpNoOthersAndEndWithItsCosts() throws Exception {
        try (WebServer osrm = new WebServer(new MockOsrm(100));
                Site site = new Site()) {
            osrm.stop();
            WorkerProcess worker = site.start(routingBy(osrm));
            for (int job = 0; job < 30; job++) {
                site.send(0, "waiting" + job, town(job, 8, HOUR));
            }
            site.send(0, "impatient", town(99, 8, "\"options\":{\"timeLimitMs\":100},"));
            site.send(0, "own costs", Requests.square());
            assertThat(site.awaitFinal("own costs").route().cost()).isEqualTo(14);
            Event failed = site.awaitFinal("impatient");
            assertThat(failed.status()).isEqualTo(Event.Status.FAILED);
            assertThat(failed.error().message())
                    .isEqualTo("The source 'van' could not be read: the connection was refused.");
            assertThat(worker.metric("fctsp_jobs_fetching")).isEqualTo(30);
            assertThat(worker.metric("fctsp_costs_failures_total{source=\"van\""))
                    .isPositive();
            site.cancel("waiting0");
            assertThat(site.awaitFinal("waiting0").status()).isEqualTo(Event.Status.CANCELLED);

            // They are handed over like any other job.
            Site.terminate(worker);
            WorkerProcess next = site.start(routingBy(osrm));
            osrm.start();
            site.awaitDrained();
            for (int job = 1; job < 30; job++) {
                Event.Route route = site.awaitFinal("waiting" + job).route();
                site.assertOrderly("waiting" + job);
                assertThat(route.cost())
                        .isCloseTo(
                                MockOsrm.secondsOf(
                                        RequestReader.read(town(job, 8, ""), Limits.DEFAULTS)
                                                .problem(),
                                        route.tour()),
                                within(1e-6));
            }
            site.send(0, "again", town(1, 8, ""));
            site.awaitFinal("again");
            assertThat(next.metric("fctsp_costs_lookups_total{result=\"hit\",source=\"van\""))
                    .isEqualTo(1);
            assertThat(next.metric("fctsp_costs_fetch_seconds_count{source=\"van\""))
                    .isEqualTo(29);
            assertThat(next.metric("fctsp_costs_cached_bytes")).isPositive();
            assertThat(worker.log() + next.log()).doesNotContain("hidden-word");
        }
    }

    private static void storeHall(Path folder, Problem problem, double factor) throws IOException {
        List<String> ids =
                problem.stops().ids(IntStream.range(0, problem.size()).toArray());
        List<String> lines = new ArrayList<>(List.of("," + String.join(",", ids)));
        for (int from = 0; from < problem.size(); from++) {
            int row = from;
            lines.add(ids.get(from)
                    + IntStream.range(0, problem.size())
                            .mapToObj(to -> "," + factor * problem.costs().cost(row, to))
                            .collect(Collectors.joining()));
        }
        Files.move(
                Files.write(folder.resolve("new"), lines), folder.resolve("hall.csv"), StandardCopyOption.ATOMIC_MOVE);
    }

    @Test
    void aResumedJobIsPricedAgainOnlyIfItsSourceHasChanged(@TempDir Path folder) throws Exception {
        Problem town = Problems.town(1, 400, 12);
        RequestBuilder request = Fctsp.request(Limits.DEFAULTS).costs("hall").timeLimit(Duration.ofHours(1));
        IntStream.range(0, town.size())
                .forEach(stop ->
                        request.stop(Stop.of(town.stops().id(stop)).inCluster(stop % 2 == 0 ? "" : "z" + stop % 50)));
        storeHall(folder, town, 1);
        try (Site site = new Site()) {
            site.environment.put("FCTSP_MATRICES", folder.toString());
            site.send(0, "van", RequestWriter.write(request.build()));
            List<Event> unchanged = runOnANewWorker(site);
            unchanged.addAll(runOnANewWorker(site));
            assertThat(unchanged).flatMap(Event::warnings).isEmpty();

            storeHall(folder, town, 2);
            Event stored = site.records(site.topics.checkpoints()).stream()
                    .map(Site::checkpoint)
                    .filter(Objects::nonNull)
                    .reduce((first, later) -> later)
                    .orElseThrow()
                    .latestEvent();
            Event repriced = runOnANewWorker(site).get(0);
            assertThat(repriced.route().tour()).isEqualTo(stored.route().tour());
            assertThat(repriced.route().cost()).isEqualTo(2 * stored.route().cost());
            assertThat(repriced.route().lowerBound()).isNull();
            assertThat(repriced.warnings()).singleElement().asString().contains("'hall' changed");
            assertThat(runOnANewWorker(site)).allSatisfy(event -> {
                assertThat(event.warnings()).isEqualTo(repriced.warnings());
                assertThat(event.route().cost())
                        .isLessThanOrEqualTo(repriced.route().cost());
            });
        }
    }

    /** Returns the events that it sends before it is stopped. */
    private static List<Event> runOnANewWorker(Site site) throws Exception {
        int before = site.events("van").size();
        WorkerProcess worker = site.start();
        Site.await("its first event").until(() -> site.events("van").size() > before);
        Site.terminate(worker);
        site.awaitCollected(site.topics.results());
        site.awaitCollected(site.topics.checkpoints());
        List<Event> events = site.events("van");
        return new ArrayList<>(events.subList(before, events.size()));
    }

    @Test
    void theCommandsFetchOrLeaveThatToTheWorker(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("hall.csv"), ",dock,A,B\ndock,0,1,9\nA,9,0,2\nB,4,9,0\n");
        String stops = Files.writeString(folder.resolve("picks.txt"), "id,zone\ndock,\nB,b\nA,a\n")
                .toString();
        String saved = folder.resolve("tour.json").toString();
        try (Site site = new Site()) {
            site.start("FCTSP_MATRICES=" + folder);
            assertThat(site.fctsp(
                                    "submit",
                                    stops,
                                    "--costs",
                                    "hall",
                                    "--start",
                                    "dock",
                                    "--departure",
                                    "08:00",
                                    "-o",
                                    saved)
                            .succeeded()
                            .out())
                    .contains("cost: 7");
            assertThat(site.fctsp("solve", stops, "--costs", "hall").status()).isEqualTo(2);
            site.environment.put("FCTSP_MATRICES", folder.toString());
            Path table = folder.resolve("tour.csv");
            assertThat(site.fctsp("solve", stops, "--costs", "hall", "--start", "dock", "-o", table.toString())
                            .succeeded()
                            .out())
                    .contains("tour: dock A B");
            assertThat(site.fctsp("check", stops, saved, "--costs", "hall")
                            .succeeded()
                            .out())
                    .contains("cost: 7");
            site.environment.put("FCTSP_MATRICES", folder.resolve("gone").toString());
            assertThat(site.fctsp("solve", stops, "--costs", "hall", "--time-limit", "1s", "--json")
                            .last()
                            .status())
                    .isEqualTo(Event.Status.FAILED);
        }
    }
}
