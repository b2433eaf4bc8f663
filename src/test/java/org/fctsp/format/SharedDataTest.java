package org.fctsp.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.files.stops.StopFiles;
import org.fctsp.format.json.Json;
import org.fctsp.format.request.RequestReader;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.solver.Options;
import org.fctsp.testing.Outcome;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Schemas;
import org.fctsp.testing.Shared;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SharedDataTest {
    @TestFactory
    Stream<DynamicTest> everyContractCaseGetsItsAnswer() throws IOException {
        List<String> lines = new ArrayList<>();
        for (String file : List.of("cases", "cost-cases", "rule-cases", "day-cases", "fleet-cases")) {
            lines.addAll(Files.readAllLines(Shared.file("data/" + file + ".jsonl")));
        }
        return lines.stream()
                .map(line -> Json.tree(line.getBytes(UTF_8)))
                .map(row -> DynamicTest.dynamicTest(row.get("name").asText(), () -> {
                    JsonNode expected = row.get("expect");
                    Outcome outcome = Outcome.ofCli(row.get("request").toString(), "solve", "-", "--json");
                    Event last = outcome.last();
                    assertThat(last.id()).isEqualTo(row.get("name").asText());
                    assertThat(last.status().name())
                            .isEqualTo(expected.get("status").asText());
                    assertThat(outcome.status())
                            .isEqualTo(Map.of("COMPLETED", 0, "REJECTED", 2, "FAILED", 1)
                                    .get(last.status().name()));
                    assertThat(outcome.out().lines())
                            .allSatisfy(event -> assertThat(Schemas.violations("event", event.getBytes(UTF_8)))
                                    .isEmpty());
                    if (expected.has("cost")) {
                        assertThat(last.route().cost())
                                .isCloseTo(expected.get("cost").asDouble(), within(1e-6));
                        assertThat(last.route().lateness())
                                .isCloseTo(expected.path("lateness").asDouble(), within(1e-5));
                        Problem problem = RequestReader.read(
                                        row.get("request").toString().getBytes(UTF_8), Limits.DEFAULTS)
                                .problem();
                        assertThat(last.route()
                                        .toPlan(problem)
                                        .orElseThrow()
                                        .score(problem)
                                        .priorityLeftOut())
                                .isEqualTo(expected.path("priorityLeftOut").asLong());
                        assertThat(String.join(" ", last.warnings()))
                                .contains(expected.path("warning").asText());
                        assertThat(Schemas.violations(
                                        "request", row.get("request").toString().getBytes(UTF_8)))
                                .isEmpty();
                    } else {
                        assertThat(last.error().code().name())
                                .isEqualTo(expected.get("code").asText());
                        assertThat(last.error().path())
                                .isEqualTo(expected.path("path")
                                        .asText(last.error().path()));
                    }
                }));
    }

    @Test
    void everyFileLoadsWithItsStopsAndClusters() throws IOException {
        List<String> rows = Files.readAllLines(Shared.file("data/reference.csv"));
        assertThat(rows).hasSizeGreaterThan(200);
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split(",", -1);
            Request request = StopFiles.read(Shared.file("data/" + cells[0]), Limits.DEFAULTS);
            Stops stops = request.problem().stops();
            assertThat(request.warnings()).as(cells[0]).allMatch(warning -> warning.startsWith("The header"));
            assertThat(stops.count() + " " + stops.clusterCount()).as(cells[0]).isEqualTo(cells[1] + " " + cells[2]);
        }
        Event.Route parcels = Outcome.ofCli(
                        "",
                        "solve",
                        Shared.file("data/csv/deliveries.csv").toString(),
                        "--columns",
                        "earliest=,latest=",
                        "--time-limit",
                        "1ms",
                        "--json")
                .last()
                .requireRoute();
        assertThat(parcels.tour()).hasSize(12_634);
        assertThat(parcels.clusters()).hasSizeGreaterThan(902).anyMatch(label -> label.endsWith(" (DCH3)"));
    }

    @ParameterizedTest
    @CsvSource({"pcb442, 221440", "gr666, 423710", "att532, 309636"})
    void metricsGiveTsplibsCheckSums(String name, double cost) throws IOException {
        Problem problem = StopFiles.read(Shared.file("data/tsplib/" + name + ".tsp"), Limits.DEFAULTS)
                .problem();
        assertThat(TourCheck.cost(problem, IntStream.range(0, problem.size()).toArray()))
                .isEqualTo(cost);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gtsplib/3burma14.gtsp,3819",
                "gtsplib/4br17.gtsp,39",
                "gtsplib/4gr17.gtsp,2178",
                "gtsplib/6bayg29.gtsp,1671",
                "gtsplib/8ftv38.gtsp,1697",
                "gtsplib/10att48.gtsp,11516",
                "tsplib/ftv70.atsp,1950",
                "dialects/10berlin52.clt,7896"
            })
    void eachLayoutSolvesToItsPublishedCost(String row) throws IOException {
        String[] cells = row.split(",", -1);
        double reference = Double.parseDouble(cells[1]);
        Problem problem =
                StopFiles.read(Shared.file("data/" + cells[0]), Limits.DEFAULTS).problem();
        assertThat(Problems.solve(
                                problem,
                                new Options.Builder().targetCost(reference).timeLimitMs(60_000L))
                        .best()
                        .cost())
                .isEqualTo(reference);
    }

    @Test
    void checkPricesAnOptimalTour() {
        assertThat(Outcome.ofCli(
                                "",
                                "check",
                                Shared.file("data/tsplib/gr666.tsp").toString(),
                                Shared.file("data/tsplib/gr666.opt.tour").toString())
                        .succeeded()
                        .out())
                .isEqualTo("cost: 294358\nfeasible\n");
    }

    @Test
    void whatIsOddIsSaid() throws IOException {
        Path fixedEdges = Shared.file("data/tsplib/linhp318.tsp");
        assertThatThrownBy(() -> StopFiles.read(fixedEdges, Limits.DEFAULTS))
                .hasMessageContaining("FIXED_EDGES_SECTION");
        assertThat(StopFiles.read(Shared.file("data/dialects/instanceC1k.0"), Limits.DEFAULTS)
                        .warnings())
                .anyMatch(warning -> warning.contains("262 stops"));
    }
}
