package org.fctsp.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.api.CostSources;
import org.fctsp.api.Fctsp;
import org.fctsp.api.Job;
import org.fctsp.api.RequestBuilder;
import org.fctsp.api.Stop;
import org.fctsp.format.Event;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Costs;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.NamedCosts;
import org.fctsp.problem.RequestException;
import org.fctsp.testing.MockOsrm;
import org.fctsp.testing.Site;
import org.fctsp.testing.WebServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoadSourceTest {
    private WebServer osrm;

    @BeforeEach
    void start() throws IOException {
        osrm = new WebServer(new MockOsrm(100));
    }

    @AfterEach
    void stop() {
        osrm.close();
    }

    private Map<String, String> variables(String... more) {
        Map<String, String> variables = new HashMap<>(Map.of(
                "FCTSP_ROUTING_CARGO_BIKE_ENGINE",
                "osrm",
                "FCTSP_ROUTING_CARGO_BIKE_URL",
                osrm.url() + "/maps?key=hidden"));
        Stream.of(more)
                .map(pair -> pair.split("=", 2))
                .forEach(pair -> variables.put("FCTSP_ROUTING_CARGO_BIKE_" + pair[0], pair[1]));
        return variables;
    }

    private static Request town(int stops) {
        return Fetching.read(MockOsrm.request("cargo-bike", 1, stops, ""));
    }

    private static RequestBuilder few(Stop... more) {
        return Fctsp.request(Limits.DEFAULTS)
                .costs("cargo-bike")
                .stops(List.of(
                        Stop.latLon("a", 52.4, 13), Stop.latLon("b", 52.41, 13.02), Stop.latLon("twin", 52.41, 13.02)))
                .stops(List.of(more));
    }

    private static void assertHasTheMapsSeconds(Request priced) {
        Coordinates at = priced.problem().places();
        int size = priced.problem().size();
        assertThat(IntStream.range(0, size)
                        .boxed()
                        .flatMap(from -> IntStream.range(0, size)
                                .filter(to -> priced.problem().costs().cost(from, to)
                                        != MockOsrm.seconds(at.x(from), at.y(from), at.x(to), at.y(to)))
                                .mapToObj(to -> from + " to " + to)))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "100, 1", "101, 7", "200, 16"})
    void tilesFitTheServersLimitAndASecondRequestFetchesNothing(int stops, int maxCalls) throws Exception {
        Fetching fetching = new Fetching(variables());
        assertHasTheMapsSeconds(fetching.priced(town(stops)));
        assertHasTheMapsSeconds(fetching.priced(town(stops)));
        assertHasTheMapsSeconds(fetching.priced(town(stops / 2 + 1)));
        assertThat(osrm.calls().size()).isLessThanOrEqualTo(maxCalls + 2);
        assertThat(fetching.hits).hasValue(2);
    }

    @Test
    void anAddedStopCostsOnlyItsRowAndColumn() throws Exception {
        Fetching fetching = new Fetching(variables());
        fetching.priced(town(150));
        int before = osrm.calls().size();
        assertHasTheMapsSeconds(fetching.priced(town(151)));
        assertThat(osrm.calls()).hasSize(before + 4);
    }

    @Test
    void aServerWithALowerLimitGetsSmallerTiles() throws Exception {
        osrm.answerWith(new MockOsrm(30));
        assertHasTheMapsSeconds(new Fetching(variables()).priced(town(40)));
    }

    @Test
    void legsExpireAndTheCacheIsBounded() throws Exception {
        Fetching forgetful = new Fetching(variables("CACHE_SECONDS=0"));
        forgetful.priced(town(5));
        forgetful.priced(town(5));
        assertThat(osrm.calls()).hasSize(2);
        Map<String, String> small = variables();
        small.put("FCTSP_COSTS_CACHE_BYTES", "80000");
        Fetching cramped = new Fetching(small);
        assertHasTheMapsSeconds(cramped.priced(town(150)));
        assertThat(cramped.sources.cachedBytes()).isBetween(1L, 80_000L);
    }

    @Test
    void noMoreCallsRunAtOnceThanAreAllowed() throws Exception {
        AtomicInteger running = new AtomicInteger();
        AtomicInteger most = new AtomicInteger();
        CountDownLatch both = new CountDownLatch(2);
        osrm.answerWith(call -> {
            most.accumulateAndGet(running.incrementAndGet(), Math::max);
            both.countDown();
            both.await();
            WebServer.Reply reply = new MockOsrm(100).answer(call);
            running.decrementAndGet();
            return reply;
        });
        new Fetching(variables("CONCURRENCY=2")).priced(town(150));
        assertThat(most).hasValue(2);
    }

    @Test
    void distancesAreTheCostsOnRequestAndTimesStillComeFromDurations() throws Exception {
        Request priced = new Fetching(variables())
                .priced(few().costs("cargo-bike", NamedCosts.Minimize.DISTANCE)
                        .start("a")
                        .finishBy(9000)
                        .speed(3)
                        .build());
        assertThat(priced.problem().costs().cost(0, 1)).isEqualTo(2600);
        assertThat(priced.problem().duration(1, 0)).isEqualTo(288);
        assertThat(priced.problem().costs().cost(1, 2)).isZero();
        assertThat(priced.warnings()).singleElement().asString().contains("speed is ignored");
    }

    @Test
    void aPairWithNoRouteIsForbiddenAndAStopFarFromItsRoadIsNamed() throws Exception {
        Request priced = new Fetching(variables())
                .priced(few(Stop.latLon("island", -1, 13), Stop.latLon("farm", 52.4, 14))
                        .build());
        assertHasTheMapsSeconds(priced);
        assertThat(priced.problem().costs().cost(0, 3)).isEqualTo(Costs.FORBIDDEN);
        assertThat(priced.warnings())
                .contains("The road is far from 'farm': 900 m, which no leg counts; check the lat and lon.");
        assertThat(new Fetching(variables("MAX_SNAP_METRES=800"))
                        .faultOf(few(Stop.latLon("farm", 52.4, 14)).build()))
                .hasMessageContaining("no road within 800 m of 'farm'");
    }

    @Test
    void aStopWithNoRoadIsRejectedOrIfOptionalLeftOut() throws Exception {
        Stop pole = Stop.latLon("pole", 85, 13);
        RequestException fault = new Fetching(variables()).faultOf(few(pole).build());
        assertThat(fault.code()).isEqualTo(ErrorCode.INVALID_FIELD);
        assertThat(fault).hasMessageContaining("'pole'");
        Event last = Fctsp.solve(
                        few(pole.optional()).start("a").build(),
                        Limits.DEFAULTS,
                        CostSources.of(variables(), Limits.DEFAULTS),
                        event -> {})
                .await();
        assertThat(last.route().unassigned()).map(Event.Unassigned::stop).containsExactly("pole");
        assertThat(last.route().cost()).isEqualTo(260 + 288);
    }

    @Test
    void aRequestThatNoEngineCouldAnswerIsRefusedUnasked() {
        Fetching fetching = new Fetching(variables("MAX_STOPS=9"));
        assertThat(fetching.faultOf(town(10))).hasMessageContaining("FCTSP_ROUTING_CARGO_BIKE_MAX_STOPS");
        assertThat(fetching.faultOf(few(Stop.of("nowhere")).build())).hasMessageContaining("a lat and a lon");
        assertThat(fetching.faultOf(few().costs("bus").build())).hasMessageContaining("There is no source 'bus'");
        assertThat(osrm.calls()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "503 | busy | it answered HTTP 503 | true",
                "403 | {\"code\":\"see http://inside\"} | it answered HTTP 403 | false",
                "400 | {\"code\":\"InvalidQuery\"} | it answered HTTP 400, with the code InvalidQuery | false",
                "200 | <html> | its answer is not the table that was asked for | true",
                "200 | {\"code\":\"Ok\",\"durations\":[[0,1],[1,0]]} | its answer is not the table that was asked for | true"
            })
    void aFailureNamesTheSourceAndTheCauseAndNoAddress(int status, String body, String cause, boolean isRetried) {
        osrm.answerWith(call -> WebServer.Reply.of(status, body));
        RequestException fault = new Fetching(variables()).faultOf(few().build());
        assertThat(fault.code()).isEqualTo(ErrorCode.INTERNAL);
        assertThat(fault).hasMessage("The source 'cargo-bike' could not be read: " + cause + ".");
        assertThat(osrm.calls().size() > 1).isEqualTo(isRetried);
    }

    @Test
    void aCallThatHangsIsMadeAgain() throws Exception {
        osrm.answerWith(call -> osrm.calls().size() == 1 ? WebServer.hang(call) : new MockOsrm(100).answer(call));
        assertHasTheMapsSeconds(new Fetching(variables("TIMEOUT_MS=300")).priced(town(5)));
    }

    @Test
    void aJobInProcessCanBeCancelledWhileItWaits() throws Exception {
        osrm.answerWith(WebServer::hang);
        Job job = Fctsp.solve(
                few().timeLimit(Duration.ofHours(1)).build(),
                Limits.DEFAULTS,
                CostSources.of(variables(), Limits.DEFAULTS),
                event -> {});
        Site.await("the call").until(() -> !osrm.calls().isEmpty());
        job.cancelAlone("Too slow");
        assertThat(job.await().cancelReason()).isEqualTo("Too slow");
        assertThat(Fctsp.solve(few().build(), Limits.DEFAULTS).await().error().message())
                .contains("There is no source");
    }

    @ParameterizedTest
    @CsvSource({
        "ENGINE=here, osrm or valhalla",
        "URL=ftp://user:word@host, not an HTTP address",
        "URL=, is not set",
        "CONCURRENCY=0, from 1 to 64"
    })
    void aBadSettingIsNamed(String setting, String message) {
        assertThatThrownBy(() -> CostSources.of(variables(setting), Limits.DEFAULTS))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("FCTSP_ROUTING_CARGO_BIKE_" + setting.split("=", -1)[0], message)
                .hasMessageNotContaining("word");
    }

    @ParameterizedTest
    @CsvSource({"52.4003, 0, 0", "52.41, Infinity, 1"})
    void aNegativeCellIsZeroBetweenNeighboursAndElseNoRoute(double lat, double cost, int warnings) throws Exception {
        osrm.answerWith(call -> WebServer.Reply.ok("{\"durations\":[[0,-9],[1,0]],\"distances\":[[0,-70],[1,0]]}"));

        Request priced = new Fetching(variables())
                .priced(Fctsp.request(Limits.DEFAULTS)
                        .costs("cargo-bike")
                        .stops(List.of(Stop.latLon("a", 52.4, 13), Stop.latLon("b", lat, 13)))
                        .build());

        assertThat(priced.problem().costs().cost(0, 1)).isEqualTo(cost);
        assertThat(priced.warnings()).hasSize(warnings).allMatch(warning -> warning.contains("from 'a' to 'b'"));
        assertThat(osrm.calls()).hasSize(1);
    }

    @Test
    void theCallsOfAJobThatGaveUpMakeWayForTheNext() throws Exception {
        osrm.answerWith(WebServer::hang);
        Fetching fetching = new Fetching(variables("TIMEOUT_MS=3600000"));
        assertThat(fetching.faultOf(town(200))).hasMessageContaining("did not answer");
        assertThat(osrm.calls()).hasSize(4);

        osrm.answerWith(new MockOsrm(100));

        assertHasTheMapsSeconds(fetching.priced(town(200)));
        Site.await("the old calls to be hung up").until(() -> fetching.failures.get() == 4);
    }
}
