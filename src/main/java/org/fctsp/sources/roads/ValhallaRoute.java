package org.fctsp.sources.roads;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.util.List;
import java.util.Map;
import org.fctsp.format.json.Json;
import org.fctsp.sources.fetch.Server;
import org.fctsp.sources.fetch.SourceFailure;

/**
 * Valhalla's route service, for one leg. It passes private and destination-only roads where it must, which its matrix does
 * only on a server that allows a second pass.
 */
record ValhallaRoute(Valhalla matrix) implements RoutingEngine {
    static final String SETTING = "thor.costmatrix.allow_second_pass";

    @Override
    public Server.Call ask(Server server, List<Point> sources, List<Point> targets) throws IOException {
        return server.prepare("/route", "", Map.of(), Json.write(json -> {
            json.writeStartObject();
            matrix.write(json, "locations", List.of(sources.get(0), targets.get(0)));
            json.writeStringField("costing", matrix.costing());
            json.writeStringField("units", "kilometers");
            json.writeStringField("directions_type", "none");
            json.writeEndObject();
        }));
    }

    @Override
    public Answer read(int status, JsonNode body, List<Point> sources, List<Point> targets) throws SourceFailure {
        if (status == HttpURLConnection.HTTP_NOT_FOUND
                || status == HttpURLConnection.HTTP_FORBIDDEN
                || status == HttpURLConnection.HTTP_NOT_IMPLEMENTED) {
            throw SourceFailure.lasting(
                    "its matrix lacks some legs, as it does behind a private road, and it serves no route to check them; allow /route, and set "
                            + SETTING);
        }
        if (status != HttpURLConnection.HTTP_OK) {
            return matrix.read(status, body, sources, targets);
        }
        Tile tile = new Tile(sources, targets, Tile.NO_ROUTE);
        tile.set(0, 0, body.at("/trip/summary/time"), body.at("/trip/summary/length"), Valhalla.METRES_PER_KM);
        return new Table(tile);
    }
}
