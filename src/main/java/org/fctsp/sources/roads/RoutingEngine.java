package org.fctsp.sources.roads;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.fctsp.sources.fetch.Server;
import org.fctsp.sources.fetch.SourceFailure;
import org.jspecify.annotations.Nullable;

/** One engine's way to ask for a table. */
interface RoutingEngine {
    /** Why an engine gives no table, where a smaller one may do. */
    enum Refusal implements Answer {
        /** A point has no road, or two are on roads that do not meet. */
        NO_ROUTE,
        TOO_MANY,
        TOO_FAR_APART
    }

    sealed interface Answer permits Refusal, Table {}

    record Table(Tile tile) implements Answer {}

    Server.Call ask(Server server, List<Point> sources, List<Point> targets) throws IOException;

    /** A way to ask for one leg that finds roads which the table misses; null if the table misses none. */
    default @Nullable RoutingEngine secondOpinion() {
        return null;
    }

    /** The body is a missing node if it was not JSON. */
    Answer read(int status, JsonNode body, List<Point> sources, List<Point> targets) throws SourceFailure;
}
