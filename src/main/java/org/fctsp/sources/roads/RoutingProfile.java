package org.fctsp.sources.roads;

import java.time.Duration;
import java.util.stream.Stream;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.UsageException;
import org.fctsp.sources.fetch.Server;
import org.fctsp.sources.fetch.Variables;

/** What the operator has set for one routing source. */
public record RoutingProfile(
        String name,
        Server server,
        Kind kind,
        String profile,
        int maxLocations,
        int maxPairs,
        int concurrency,
        int timeoutMs,
        int maxStops,
        int maxSnapMetres,
        Duration maxAge) {
    /** A reply is read as a tree, so a larger one would take heap that nothing has counted. */
    private static final int MAX_PAIRS = 40_000;

    public enum Kind {
        OSRM,
        VALHALLA
    }

    /** Reads the settings that begin with the prefix, such as {@code FCTSP_ROUTING_VAN_}. */
    public static RoutingProfile from(String name, String prefix, Variables variables) {
        String engine = variables.required(prefix + "ENGINE");
        Kind kind = Stream.of(Kind.values())
                .filter(known -> known.name().equalsIgnoreCase(engine))
                .findFirst()
                .orElseThrow(() -> new UsageException(
                        prefix + "ENGINE is " + RequestException.quote(engine) + "; give osrm or valhalla."));
        boolean isOsrm = kind == Kind.OSRM;
        int timeoutMs = (int) variables.whole(prefix + "TIMEOUT_MS", 15_000, 1, 3_600_000);
        int maxLocations = (int)
                variables.whole(prefix + "MAX_LOCATIONS", isOsrm ? Osrm.MAX_LOCATIONS : Valhalla.MAX_PAIRS, 2, 10_000);
        return new RoutingProfile(
                name,
                new Server(prefix + "URL", variables.required(prefix + "URL"), timeoutMs),
                kind,
                variables.text(prefix + "PROFILE").orElse(isOsrm ? "driving" : "auto"),
                maxLocations,
                (int) variables.whole(
                        prefix + "MAX_PAIRS",
                        isOsrm ? Math.min(MAX_PAIRS, maxLocations * maxLocations) : Valhalla.MAX_PAIRS,
                        1,
                        MAX_PAIRS),
                (int) variables.whole(prefix + "CONCURRENCY", 4, 1, 64),
                timeoutMs,
                (int) variables.whole(prefix + "MAX_STOPS", 2000, 1, 20_000),
                (int) variables.whole(prefix + "MAX_SNAP_METRES", 5000, 1, 1_000_000),
                Duration.ofSeconds(variables.whole(prefix + "CACHE_SECONDS", 3600, 0, 1_000_000_000)));
    }

    RoutingEngine engine() {
        return kind == Kind.OSRM ? new Osrm(profile) : new Valhalla(profile, maxSnapMetres);
    }
}
