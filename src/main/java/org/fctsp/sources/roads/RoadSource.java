package org.fctsp.sources.roads;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fctsp.format.CostUnit;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Costs;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.Metric;
import org.fctsp.problem.NamedCosts;
import org.fctsp.problem.Names;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.matrix.HalfMatrix;
import org.fctsp.problem.matrix.NoRoute;
import org.fctsp.problem.model.Problem;
import org.fctsp.sources.fetch.CostCache;
import org.fctsp.sources.fetch.Fetched;
import org.fctsp.sources.fetch.Meters;
import org.fctsp.sources.fetch.Patience;
import org.fctsp.sources.fetch.Source;
import org.fctsp.sources.fetch.SourceFailure;

/** One routing profile's costs, for stops with a latitude and a longitude. */
public final class RoadSource implements Source {
    private static final double FAR_METRES = 500;

    private final RoutingProfile profile;
    private final TileCache tiles;
    private final EngineClient client;
    private final Meters meters;

    public RoadSource(RoutingProfile profile, CostCache cache, Executor threads, Meters meters) {
        this.profile = profile;
        tiles = new TileCache(cache, profile.maxAge());
        client = new EngineClient(profile, tiles, threads, meters);
        this.meters = meters;
    }

    @Override
    public Fetched fetch(Problem problem, NamedCosts named, Patience patience) throws InterruptedException {
        String source = RequestException.quote(named.source());
        List<Point> places = placesOf(problem, source);
        List<Point> points = places.stream().distinct().toList();
        if (points.size() > profile.maxStops()) {
            throw new RequestException(
                    ErrorCode.LIMIT_EXCEEDED,
                    "/stops",
                    "The stops are at " + points.size() + " places, and the source " + source + " takes "
                            + profile.maxStops() + "; split the request, or raise FCTSP_ROUTING_" + profile.name()
                            + "_MAX_STOPS.");
        }
        RoadTable table = new RoadTable(points);
        int[] pointOf = places.stream().mapToInt(table::numberOf).toArray();
        BitSet required = new BitSet();
        IntStream.range(0, problem.size())
                .filter(stop -> problem.rules().priority(stop) == 0)
                .forEach(stop -> required.set(pointOf[stop]));
        tiles.fill(table);
        List<Block> blocks = Block.covering(table, new Block.MaxSize(profile.maxLocations(), profile.maxPairs()));
        meters.lookedUp(blocks.isEmpty());
        try {
            new TableFetch(profile.engine(), table, point -> !required.get(point), client, tiles, patience).run(blocks);
        } catch (SourceFailure failure) {
            throw failure.asFaultOf(named.source());
        } catch (TableFetch.TooFarApart far) {
            int stop = places.indexOf(points.get(far.to));
            throw new RequestException(
                    ErrorCode.LIMIT_EXCEEDED,
                    "/stops/" + stop,
                    "The stops " + Names.of(problem.stops().ids(new int[] {places.indexOf(points.get(far.from)), stop}))
                            + " are farther apart than the source " + source
                            + " routes; check their places, or raise the engine's limit.");
        }
        return legsOf(problem, named, table, pointOf);
    }

    private static List<Point> placesOf(Problem problem, String source) {
        Coordinates places = problem.places();
        if (places == null || places.metric() != Metric.HAVERSINE) {
            throw RequestException.invalid(
                    "/stops", "The source " + source + " is a routing profile; give every stop a lat and a lon.");
        }
        return IntStream.range(0, problem.size())
                .mapToObj(stop -> Point.of(places.x(stop), places.y(stop)))
                .toList();
    }

    private Fetched legsOf(Problem problem, NamedCosts named, RoadTable table, int[] pointOf) {
        IntPredicate isOffRoad = stop -> table.snap(pointOf[stop]) > profile.maxSnapMetres();
        List<String> warnings = checkSnaps(problem, named, stop -> table.snap(pointOf[stop]), isOffRoad);
        table.marked(Tile.NEGATIVE).findFirst().ifPresent(leg -> {
            List<Integer> points = IntStream.of(pointOf).boxed().toList();
            warnings.add(
                    "The source " + RequestException.quote(named.source())
                            + " gave less than 0 for a leg such as that from "
                            + RequestException.quote(problem.stops()
                                    .id(points.indexOf(leg.sources().get(0)))) + " to "
                            + RequestException.quote(problem.stops()
                                    .id(points.indexOf(leg.targets().get(0)))) + ", which is " + NoRoute.READ_AS + ".");
        });
        HalfMatrix.Entries seconds = (from, to) -> isOffRoad.test(from) || isOffRoad.test(to)
                ? Costs.FORBIDDEN
                : table.seconds(pointOf[from], pointOf[to]);
        HalfMatrix.Entries metres = (from, to) ->
                isOffRoad.test(from) || isOffRoad.test(to) ? Costs.FORBIDDEN : table.metres(pointOf[from], pointOf[to]);
        return named.minimize() == NamedCosts.Minimize.DISTANCE
                ? new Fetched(metres, seconds, CostUnit.METRES, warnings)
                : new Fetched(seconds, seconds, CostUnit.SECONDS, warnings);
    }

    /** Throws if a required stop has no road. */
    private List<String> checkSnaps(
            Problem problem, NamedCosts named, IntToDoubleFunction snap, IntPredicate isOffRoad) {
        String noRoad = "The source " + RequestException.quote(named.source()) + " has no road within "
                + profile.maxSnapMetres() + " m of ";
        int[] offRoad = IntStream.range(0, problem.size()).filter(isOffRoad).toArray();
        int[] required = IntStream.of(offRoad)
                .filter(stop -> problem.rules().priority(stop) == 0)
                .toArray();
        if (required.length > 0) {
            throw RequestException.invalid(
                    "/stops/" + required[0],
                    noRoad + Names.of(problem.stops().ids(required))
                            + "; check the lat and lon, and that the map covers them.");
        }
        List<String> warnings = new ArrayList<>();
        if (offRoad.length > 0) {
            warnings.add(noRoad + Names.of(problem.stops().ids(offRoad))
                    + ", or none in its range, so it cannot be served.");
        }
        int[] far = IntStream.range(0, problem.size())
                .filter(stop -> snap.applyAsDouble(stop) > FAR_METRES && !isOffRoad.test(stop))
                .toArray();
        if (far.length > 0) {
            warnings.add("The road is far from " + Names.of(problem.stops().ids(far)) + ": "
                    + (far.length == 1 ? "" : "up to ")
                    + Math.round(IntStream.of(far).mapToDouble(snap).max().orElseThrow())
                    + " m, which no leg counts; check the lat and lon.");
        }
        return warnings;
    }
}
