package org.fctsp.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.fctsp.api.Fctsp;
import org.fctsp.api.RequestBuilder;
import org.fctsp.api.Stop;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.format.Event;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.request.RequestReader;
import org.fctsp.format.request.RequestWriter;
import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.NamedCosts;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.solver.Options;
import org.fctsp.testing.LocalValhalla;
import org.fctsp.testing.MockOsrm;
import org.fctsp.testing.Site;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

@Tag("tools")
@EnabledIfSystemProperty(
        named = "fctsp.valhalla",
        matches = ".+",
        disabledReason = "It needs the folder of Valhalla's npm package")
class ValhallaIT {
    private static final String CALLS = "fctsp_costs_fetch_seconds_count{source=\"van\"";

    private static LocalValhalla valhalla;
    private static Site site;
    private static WorkerProcess worker;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        valhalla = new LocalValhalla(folder);
        site = new Site();
        worker = site.start(
                "FCTSP_ROUTING_VAN_ENGINE=valhalla",
                "FCTSP_ROUTING_VAN_URL=" + valhalla.url(),
                "FCTSP_ROUTING_VAN_PROFILE=auto");
    }

    @AfterAll
    static void stop() {
        site.close();
        valhalla.close();
    }

    private static Problem problemOf(String json) {
        return RequestReader.read(json.getBytes(UTF_8), Limits.DEFAULTS).problem();
    }

    private static Event solve(String id, byte[] request) throws InterruptedException {
        site.send(0, id, request);
        return site.awaitFinal(id);
    }

    @Test
    void twoHundredStopsGetTheTourOfTheirFullMatrixAndThenNeedNoCall() throws Exception {
        String json = MockOsrm.request("van", 1, 200, "");
        Problem named = problemOf(json);
        Problem whole = new Problem(named.stops(), new CostMatrix(valhalla.fullMatrix(named)), named.shape());
        double before = worker.metric(CALLS);
        Event.Route tiled = solve("tiled", json.getBytes(UTF_8)).route();
        Event.Route again = solve("again", json.getBytes(UTF_8)).route();
        Event.Route direct = solve("direct", RequestWriter.write(Request.of(null, whole, Options.DEFAULTS)))
                .route();
        assertThat(List.of(tiled, again)).containsOnly(direct);
        assertThat(worker.metric(CALLS) - before).isEqualTo(16);
    }

    @Test
    void stopsOffTheMapAndOnAnIslandAreNeverGivenARoad() throws Exception {
        Function<Stop, byte[]> with = stop -> RequestWriter.write(Fctsp.request(Limits.DEFAULTS)
                .costs("van", NamedCosts.Minimize.DISTANCE)
                .start("a")
                .stops(List.of(Stop.latLon("a", 52.4, 13.003), Stop.latLon("b", 52.4, 13.012), stop))
                .build());
        assertThat(solve("street", with.apply(Stop.latLon("c", 52.4, 13.006)))
                        .route()
                        .cost())
                .isCloseTo(2 * 611, within(15.0));
        assertThat(solve("field", with.apply(Stop.latLon("field", 52.39, 13.006)))
                        .warnings())
                .anyMatch(warning -> warning.startsWith("The road is far from 'field': 111"));
        assertThat(solve("forest", with.apply(Stop.latLon("forest", 52.3, 13.006)))
                        .error()
                        .message())
                .contains("no road within 5000 m of 'forest'");
        assertThat(solve("abroad", with.apply(Stop.latLon("abroad", 10, 10)))
                        .error()
                        .message())
                .contains("'abroad'");
        assertThat(solve("island", with.apply(Stop.latLon("island", 52.6, 13.006)))
                        .error()
                        .code())
                .isEqualTo(ErrorCode.NO_FEASIBLE_TOUR);
        assertThat(solve(
                                "optional",
                                with.apply(Stop.latLon("island", 52.6, 13.006).optional()))
                        .route()
                        .unassigned())
                .map(Event.Unassigned::stop)
                .containsExactly("island");
    }

    @Test
    void aFarmBehindAPrivateLaneIsServedAndAnOptionalStopAtZeroIsLeftOut() throws Exception {
        byte[] request = RequestWriter.write(Fctsp.request(Limits.DEFAULTS)
                .costs("van", NamedCosts.Minimize.DISTANCE)
                .start("a")
                .stops(List.of(
                        Stop.latLon("nowhere", 0, 0).optional(),
                        Stop.latLon("a", 52.4, 13.06),
                        Stop.latLon("b", 52.404, 13.06),
                        Stop.latLon("farm", 52.387, 13.06).optional(),
                        Stop.latLon("island", 52.6, 13.009).optional()))
                .build());

        Event.Route route = solve("farm", request).requireRoute();

        assertThat(route.unassigned()).map(Event.Unassigned::stop).containsExactly("nowhere", "island");
        assertThat(route.cost()).isCloseTo(2 * 1890, within(30.0));
    }

    @Test
    void anEngineThatIsKilledAndStartedDuringTwoHundredJobsCostsNoneItsAnswer() throws Exception {
        Problem all = problemOf(MockOsrm.request("van", 2, 80, ""));
        CostMatrix truth = new CostMatrix(valhalla.fullMatrix(all));
        SplittableRandom random = new SplittableRandom(1);
        int jobs = 200;
        for (int job = 0; job < jobs; job++) {
            RequestBuilder request = Fctsp.request(Limits.DEFAULTS).costs("van");
            random.ints(0, all.size())
                    .distinct()
                    .limit(6)
                    .forEach(stop -> request.stop(Stop.latLon(
                            all.stops().id(stop),
                            all.places().y(stop),
                            all.places().x(stop))));
            site.send(job % Site.PARTITIONS, "outage" + job, RequestWriter.write(request.build()));
            if (job % 80 == 30) {
                valhalla.close();
            } else if (job % 80 == 38) {
                double failures = worker.metric("fctsp_costs_failures_total{source=\"van\"");
                Site.await("a failed call")
                        .until(() -> worker.metric("fctsp_costs_failures_total{source=\"van\"") > failures);
                valhalla.start();
            }
        }
        site.awaitDrained();
        Problem priced = new Problem(all.stops(), truth, all.shape());
        for (int job = 0; job < jobs; job++) {
            assertThat(site.finals("outage" + job))
                    .singleElement()
                    .satisfies(last -> assertThat(last.requireRoute().cost())
                            .isEqualTo(TourCheck.cost(
                                    priced,
                                    last.route().tour().stream()
                                            .mapToInt(all.stops()::withId)
                                            .toArray())));
        }
    }
}
