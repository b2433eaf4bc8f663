package org.fctsp.format.request;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.fctsp.format.request.RulesJsonTest.finalEvent;
import static org.fctsp.format.request.StoredRequest.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fctsp.files.stops.StopFiles;
import org.fctsp.format.Event;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.json.Envelope;
import org.fctsp.format.json.EventJson;
import org.fctsp.format.json.Json;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.Score;
import org.fctsp.solver.Options;
import org.fctsp.testing.Fleets;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Schemas;
import org.fctsp.worker.checkpoint.Checkpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FleetJsonTest {
    private static final StoredRequest STORED = StoredRequest.named("v3-fleet.json");

    @Test
    void aFleetOpensWholeAndSurvivesBeingWritten() throws IOException {
        Request request = StopFiles.read(STORED.path(), Limits.DEFAULTS);
        Event.Route route = finalEvent(request).route();

        assertThat(route.cost()).isEqualTo(55);
        assertThat(route.routes())
                .extracting(Event.VehicleRoute::vehicle, Event.VehicleRoute::cost, Event.VehicleRoute::load)
                .containsExactly(tuple("van", 45.0, List.of(8.0, 2.0)), tuple("bike", 10.0, List.of(5.0, 1.0)));
        assertThat(route.routes().get(0).times().breaks()).hasSize(1);
        assertThat(route.routes().get(1).times().begins()).containsExactly(30000.0, 30010.0);
        assertThat(route.unassigned())
                .singleElement()
                .extracting(Event.Unassigned::reason)
                .asString()
                .contains("No vehicle that may serve it has room", "needs 50");
        assertThat(request.warnings()).isEmpty();
        byte[] written = RequestWriter.write(request);
        assertThat(Schemas.violations("request", written)).isEmpty();
        assertThat(Schemas.violations("request", Files.readAllBytes(STORED.path())))
                .isEmpty();
        assertThat(read(written).initialRoutes())
                .isEqualTo(request.initialRoutes())
                .containsExactly(List.of(0, 4), List.of(), List.of(0, 3, 2, 1));
    }

    @Property(seed = "62", tries = 300)
    void anyFleetAndItsEventSurviveBeingWritten(@ForAll long seed) {
        Problem problem = Fleets.any(Problems.town(seed, 2 + Math.floorMod(seed, 5), 3), 3, seed);
        Assume.that(!Fleets.bestByTrying(problem).equals(Score.WORST));
        Request request =
                Request.of(null, problem, new Options.Builder().asGiven(true).build());

        byte[] written = RequestWriter.write(request);
        Event last = finalEvent(request);

        assertThat(Schemas.violations("request", written)).isEmpty();
        assertThat(finalEvent(read(written)).route()).isEqualTo(last.route());
        assertThat(Schemas.violations("event", EventJson.write(last))).isEmpty();
        assertThat(EventJson.read(EventJson.write(last))).isEqualTo(last);
    }

    @Test
    void aCheckpointOfAFleetOpensWhole() throws IOException {
        Request request = StopFiles.read(STORED.path(), Limits.DEFAULTS);
        Event stored = Checkpoint.read(
                        Files.readAllBytes(Path.of("src/test/resources/checkpoints/v1-running-with-fleet.txt")))
                .latestEvent();

        assertThat(stored.laterJson()).isNull();
        assertThat(Event.Route.of(
                        request.problem(),
                        stored.route().toPlan(request.problem()).orElseThrow()))
                .isEqualTo(stored.route());
    }

    @Test
    void whatALaterReleaseAddsToARouteIsWrittenAgain() throws IOException {
        String later = new String(EventJson.write(finalEvent(StopFiles.read(STORED.path(), Limits.DEFAULTS))), UTF_8)
                .replace("{\"vehicle\":\"bike\"", "{\"metres\":7,\"vehicle\":\"bike\"");

        Event event = EventJson.read(later.getBytes(UTF_8));

        assertThat(event.route().routes()).hasSize(2);
        assertThat(Json.tree(EventJson.write(event))).isEqualTo(Json.tree(later.getBytes(UTF_8)));
    }

    @Test
    void theMorningsRoutesMayNameWhatHasGone() throws IOException {
        Request request = STORED.with(
                "{\"vehicle\": \"van\", \"tour\": [\"depot\", \"c\"]}",
                "{\"vehicle\": \"sold\", \"cost\": 3, \"tour\": [\"c\", \"done\"]}");

        assertThat(request.warnings()).hasSize(3);
        assertThat(String.join(" ", request.warnings()))
                .contains("'sold'", "'done'", "repaired. The stop 'c' is missing");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "id": 7,               | "id": "van",                  | /vehicles/2/id        | 'van' is used twice
            "start": "north"       | "start": "south"              | /vehicles/1/start     | Vehicle 'bike': No stop has the id 'south'
            "start": "depot"       | "start": "yard"               | /start                | No stop has the id 'yard'
            "finishBy": 36000      | "finishBy": "noon"            | /vehicles/0/finishBy  | Vehicle 'van'
            "fixedCost": 5}        | "fixedCost": -5}              | /vehicles/0/fixedCost | Vehicle 'van'
            "breaks": [],          | "breaks": [{"duration": 1}],  | /vehicles/1/breaks/0/latest | Vehicle 'bike'
            "capacity": [5, 1]     | "capacity": 5                 | /vehicles/1/capacity  | 'bike' has 1 amount, and the demands have 2
            ["van", "7"]           | ["van", "lorry"]              | /stops/3/vehicles/1   | No vehicle has the id 'lorry'
            ["van", "7"]           | []                            | /stops/3/vehicles     | No vehicle may serve the stop 'b'
            "service": 60          | "vehicles": ["bike"]          | /stops/3/vehicles     | The cluster 'A' needs one vehicle
            [4, 1], "service"      | [9, 1], "service"             | /stops/2/demand       | The cluster 'A' needs 13 of amount 1, and the largest vehicle that may serve it carries 10
            "y": 0},               | "y": 0, "optional": true},    | /stops/0/optional     | 'van' starts or ends at 'depot'
            "y": 0},               | "y": 0, "cluster": "A"},      | /stops/0/cluster      | 'van' and '7' both start or end in the cluster 'A'
            "y": 90},              | "y": 90, "vehicles": ["7"]},  | /stops/1/vehicles     | 'bike' starts or ends at 'north'
            {"vehicle": "van",     | {"vehicle": "7",              | /initialRoutes/1/vehicle | '7' has two routes
            {"vehicle": "van",     | {                             | /initialRoutes/1      | has no vehicle
            """)
    void aBadFleetIsRejectedByName(String old, String replacement, String path, String words) {
        assertThatThrownBy(() -> STORED.with(old, replacement))
                .hasMessageContaining(words)
                .isInstanceOfSatisfying(
                        RequestException.class,
                        fault -> assertThat(fault.path()).isEqualTo(path));
    }

    @Test
    void theVehiclesHaveALimitThatNamesItsSetting() {
        byte[] request = ("{\"schemaVersion\":3,\"stops\":[{\"x\":0,\"y\":0}],\"vehicles\":["
                        + "{},".repeat(Limits.DEFAULTS.maxVehicles()) + "{}]}")
                .getBytes(UTF_8);

        assertThat(Envelope.of(request, Limits.DEFAULTS).fault())
                .hasMessageContainingAll("1000 vehicles", "FCTSP_LIMITS_MAX_VEHICLES");
    }
}
