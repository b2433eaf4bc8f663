package org.fctsp.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalTime;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.fctsp.files.stops.StopFiles;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.request.RequestReader;
import org.fctsp.format.request.RequestWriter;
import org.fctsp.problem.Metric;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Window;
import org.fctsp.problem.model.Problem;
import org.fctsp.solver.Algorithm;
import org.fctsp.solver.Options;
import org.fctsp.solver.PaperOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestBuilderTest {
    @Test
    void aFleetIsBuiltAsItsJsonIs() throws IOException {
        Vehicle bike = Vehicle.of("bike")
                .start("north")
                .roundTrip(false)
                .departure(LocalTime.of(8, 20))
                .withoutBreaks()
                .capacity(5, 1);
        Request built = Fctsp.request(Limits.DEFAULTS)
                .id("fleet")
                .stop(Stop.xy("depot", 0, 0))
                .stop(Stop.xy("north", 0, 90))
                .stop(Stop.xy("a", 10, 0).inCluster("A").demand(4, 1).service(Duration.ofMinutes(1)))
                .stop(Stop.xy("b", 20, 0).inCluster("A").vehicles("van", "7").demand(4, 1))
                .stop(Stop.xy("c", 0, 80).demand(5, 1).latest(30_100))
                .stop(Stop.xy("d", 0, 70).demand(50, 1).optional(3))
                .speed(1)
                .start("depot")
                .departure(28_800)
                .capacity(10, 5)
                .addBreak(Duration.ofMinutes(10), new Window(28_830, 28_860))
                .vehicles(
                        List.of(Vehicle.of("van").finishBy(LocalTime.of(10, 0)).fixedCost(5), bike))
                .vehicle(Vehicle.of("7")
                        .end("north")
                        .fixedCost(1000)
                        .addBreak(Duration.ofMinutes(10), new Window(28_830, 28_860)))
                .initialRoute("7", List.of("depot", "b", "a", "north"))
                .initialRoute("van", List.of("depot", "c"))
                .build();

        assertThat(new String(RequestWriter.write(built), UTF_8))
                .isEqualTo(new String(
                        RequestWriter.write(
                                StopFiles.read(Path.of("src/test/resources/requests/v3-fleet.json"), Limits.DEFAULTS)),
                        UTF_8));
    }

    private static RequestBuilder pair() {
        return Fctsp.request(Limits.DEFAULTS)
                .stop(Stop.xy("a", 0, 0))
                .stop(Stop.xy("b", 3, 4).inCluster("B"));
    }

    private static String asJson(String json) {
        Request read = RequestReader.read(json.replace('\'', '"').getBytes(StandardCharsets.UTF_8), Limits.DEFAULTS);
        return asJson(read);
    }

    private static String asJson(Request request) {
        return new String(RequestWriter.write(request), StandardCharsets.UTF_8);
    }

    @Test
    void timesAndPrecedenceMeanWhatTheyDoInJson() {
        Request built = Fctsp.request(Limits.DEFAULTS)
                .id("van")
                .stop(Stop.latLon("depot", 52.4, 12.9))
                .stop(Stop.latLon("a", 52.5, 12.8)
                        .window(LocalTime.of(9, 0), LocalTime.of(10, 30))
                        .inCluster("A"))
                .stop(Stop.latLon("b", 52.6, 12.7).inCluster("B").latest(40_000).service(Duration.ofMillis(90_500)))
                .stop(Stop.latLon("c", 52.7, 12.6).inCluster("C"))
                .start("depot")
                .departure(LocalTime.of(8, 0))
                .speed(8)
                .first("A")
                .last("C")
                .before("A", "B")
                .metadata("{ \"id\": [7] }")
                .timeLimit(Duration.ofSeconds(2))
                .options(more -> more.seed(7))
                .answerWithin(Duration.ofMinutes(1))
                .targetGap(0.01)
                .build();

        assertThat(asJson(built)).isEqualTo(asJson("""
                {'schemaVersion': 2, 'id': 'van', 'start': 'depot', 'departure': 28800, 'speed': 8,
                 'stops': [{'id': 'depot', 'lat': 52.4, 'lon': 12.9},
                  {'id': 'a', 'lat': 52.5, 'lon': 12.8, 'cluster': 'A', 'earliest': 32400, 'latest': 37800},
                  {'id': 'b', 'lat': 52.6, 'lon': 12.7, 'cluster': 'B', 'latest': 40000, 'service': 90.5},
                  {'id': 'c', 'lat': 52.7, 'lon': 12.6, 'cluster': 'C'}],
                 'precedence': [{'before': ['A']}, {'after': ['C']}, {'before': ['A'], 'after': ['B']}],
                 'metadata': {'id': [7]},
                 'options': {'timeLimitMs': 2000, 'seed': 7, 'answerWithinMs': 60000, 'targetGap': 0.01}}"""));
    }

    @Test
    void aWorkingDayMeansWhatItDoesInJson() {
        Request built = Fctsp.request(Limits.DEFAULTS)
                .stop(Stop.xy("depot", 0, 0))
                .stop(Stop.xy("a", 3, 4)
                        .windows(new Window(0, 10), new Window(20, 30))
                        .demand(2, 0.5)
                        .optional(3))
                .durations(new double[][] {{0, 7}, {Double.POSITIVE_INFINITY, 0}})
                .start("depot")
                .finishBy(LocalTime.of(1, 0))
                .addBreak(Duration.ofMinutes(1), new Window(5, 15))
                .capacity(4, 1)
                .fixedCost(9)
                .build();

        assertThat(asJson(built)).isEqualTo(asJson("""
   {'schemaVersion': 3, 'start': 'depot', 'finishBy': 3600, 'capacity': [4, 1], 'fixedCost': 9,
    'stops': [{'id': 'depot', 'x': 0, 'y': 0},
              {'id': 'a', 'x': 3, 'y': 4, 'windows': [[0, 10], [20, 30]], 'demand': [2, 0.5], 'optional': true, 'priority': 3}],
    'durations': [[0, 7], [null, 0]], 'breaks': [{'duration': 60, 'earliest': 5, 'latest': 15}]}"""));
    }

    @Test
    void aMatrixAndAShapeMeanWhatTheyDoInJsonAndTheCallersArrayIsNotKept() {
        double[][] costs = {{9, 1}, {Double.POSITIVE_INFINITY, 9}};
        Request built = Fctsp.request(Limits.DEFAULTS)
                .stops(List.of(Stop.of("a").inCluster("A"), Stop.of("b").inCluster("B")))
                .matrix(costs)
                .end("b")
                .roundTrip(false)
                .clusterOrder(List.of("A", "B"))
                .initialTour(List.of("a", "b"))
                .build();
        costs[0][1] = 5;

        assertThat(costs[0][0]).isEqualTo(9);
        assertThat(asJson(built)).isEqualTo(asJson("""
                {'stops': [{'id': 'a', 'cluster': 'A'}, {'id': 'b', 'cluster': 'B'}], 'matrix': [[0, 1], [null, 0]],
                 'end': 'b', 'roundTrip': false, 'clusterOrder': ['A', 'B'], 'initialTour': ['a', 'b']}"""));
    }

    @Test
    void aBuilderCanBeChangedWithoutChangingWhatItBuilt() {
        RequestBuilder builder = pair();
        Request first = builder.build();
        Request second =
                builder.stop(Stop.xy("c", 1, 1)).metric(Metric.MANHATTAN).build();

        assertThat(List.of(first.problem().size(), second.problem().size())).containsExactly(2, 3);
        assertThat(List.of(
                        first.problem().costs().cost(0, 1),
                        second.problem().costs().cost(0, 1)))
                .containsExactly(5.0, 7.0);
    }

    static Stream<Arguments> mistakes() {
        return Stream.of(
                Arguments.of("/stops", Fctsp.request(Limits.DEFAULTS)),
                Arguments.of("/id", pair().id("")),
                Arguments.of("/stops/2/id", pair().stop(Stop.xy("a", 1, 1))),
                Arguments.of("/stops/2/x", pair().stop(Stop.of("c"))),
                Arguments.of("/stops/0/x", pair().stop(Stop.latLon("c", 1, 1))),
                Arguments.of("/stops/0/lat", Fctsp.request(Limits.DEFAULTS).stop(Stop.latLon("c", 120, 30))),
                Arguments.of("/stops/2/latest", pair().stop(Stop.xy("c", 1, 1).latest(Double.NaN))),
                Arguments.of("/speed", pair().start("a").stop(Stop.xy("c", 1, 1).latest(5))),
                Arguments.of("/start", pair().start("depot")),
                Arguments.of("/matrix", pair().matrix(new double[3][3])),
                Arguments.of("/matrix/0/1", pair().matrix(new double[][] {{0, Double.NaN}, {1, 0}})),
                Arguments.of("/precedence/0/before/0", pair().first("Z")),
                Arguments.of("/metadata", pair().metadata("[1]")),
                Arguments.of("/metadata", pair().metadata("{\"a\":")),
                Arguments.of("/metadata", pair().metadata("{},\"start\":\"b\"")),
                Arguments.of("/metadata", pair().metadata("{\"a\":\"" + "x".repeat(5000) + "\"}")),
                Arguments.of("/options/timeLimitMs", pair().timeLimit(Duration.ZERO)),
                Arguments.of("/options/timeLimitMs", pair().timeLimit(Duration.ofSeconds(Long.MAX_VALUE))),
                Arguments.of("/options/targetGap", pair().targetGap(Double.NaN)),
                Arguments.of("/options/threads", pair().options(more -> more.threads(0))));
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void aMistakeIsNamed(String path, RequestBuilder builder) {
        assertThatThrownBy(builder::build)
                .isInstanceOfSatisfying(
                        RequestException.class,
                        fault -> assertThat(fault.path()).isEqualTo(path));
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 1, 2, 10, 11, 256, 257, 10_000, 10_001, 1_000_000, 1_000_001})
    void theOptionsHaveTheRangesThatAWorkerReads(int value) {
        Problem problem = pair().build().problem();
        List<UnaryOperator<Options.Builder>> changes = List.of(
                options -> options.answerWithinMs((long) value),
                options -> options.timeLimitMs((long) value),
                options -> options.stallMs((long) value),
                options -> options.maxGenerations((long) value),
                options -> options.progressIntervalMs(value),
                options -> options.targetCost((double) value),
                options -> options.targetGap((double) value),
                options -> options.threads(value),
                options -> options.paper(new PaperOptions(value, 1, 1, 1, 1, true)),
                options -> options.paper(new PaperOptions(2, value, 1, 1, 1, true)),
                options -> options.paper(new PaperOptions(2, 1, value, 1, 1, true)),
                options -> options.paper(new PaperOptions(2, 1, 1, value, 1, true)),
                options -> options.paper(new PaperOptions(2, 1, 1, 1, value, true)));
        for (UnaryOperator<Options.Builder> change : changes) {
            Options options = change.apply(new Options.Builder().algorithm(Algorithm.PAPER))
                    .build();
            byte[] json = RequestWriter.write(Request.of(null, problem, options));

            assertThat(pathOfFault(options::requireValid))
                    .isEqualTo(pathOfFault(() -> RequestReader.read(json, Limits.DEFAULTS)));
        }
    }

    private static String pathOfFault(Runnable check) {
        try {
            check.run();
            return "none";
        } catch (RequestException fault) {
            return fault.path();
        }
    }
}
