package org.fctsp.format.draft;

import static org.fctsp.problem.RequestException.quote;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.format.doubts.LikelyMistakes;
import org.fctsp.format.doubts.MatrixUnit;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.Costs;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.NamedCosts;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Fleet;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Rules;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.model.Shift;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.model.Vehicle;
import org.fctsp.solver.Algorithm;
import org.fctsp.solver.Options;
import org.jspecify.annotations.Nullable;

/** A request as a reader has found it, before flags override its fields and it is checked as a whole. */
public final class RequestDraft {
    private static final long MAX_PAPER_GENES = 8_000_000;

    private final Limits limits;
    private final StopList stops;
    private final CostSource costs = new CostSource();
    private final FleetDraft fleet;
    private final DayTimes times;
    private final Ordering ordering = new Ordering();
    private final Cargo cargo = new Cargo();
    private final Doubts doubts;
    private @Nullable String id;
    private @Nullable String metadata;
    private int schemaVersion = 1;
    private boolean statesVersion;
    private Options options = Options.DEFAULTS;

    public RequestDraft(Limits limits) {
        this(limits, new Doubts());
    }

    public RequestDraft(Limits limits, Doubts doubts) {
        this.limits = limits;
        this.doubts = doubts;
        stops = new StopList(limits);
        fleet = new FleetDraft(limits);
        times = new DayTimes(fleet);
    }

    public StopList stops() {
        return stops;
    }

    public CostSource costs() {
        return costs;
    }

    public DayTimes times() {
        return times;
    }

    public Ordering ordering() {
        return ordering;
    }

    public FleetDraft fleet() {
        return fleet;
    }

    public Cargo cargo() {
        return cargo;
    }

    public @Nullable String id() {
        return id;
    }

    public void setId(@Nullable String value) {
        id = value;
    }

    public void setMetadata(@Nullable String value) {
        metadata = value;
    }

    /** One that is not stated may be raised to what the problem needs. */
    public void setSchemaVersion(int value, boolean isStated) {
        schemaVersion = value;
        statesVersion = isStated;
    }

    public Options options() {
        return options;
    }

    public void setOptions(Options value) {
        options = value;
        if (value.asGiven()) {
            doubts.takeAsGiven();
        }
    }

    public void warn(String sentence) {
        doubts.warn(sentence);
    }

    public Doubts doubts() {
        return doubts;
    }

    public Request toRequest() {
        try {
            return checked();
        } catch (RequestException fault) {
            throw stops.located(fault);
        }
    }

    private Request checked() {
        costs.repair(stops.ids(), doubts);
        DrivingTerms terms = costs.terms();
        if (terms != null && costs.name() == null) {
            costs.setTerms(null);
            terms.apply(this);
        }
        Problem problem;
        try {
            problem = toProblem();
        } catch (RequestException fault) {
            throw doubts.explain(fault);
        }
        checkOptions();
        int version = options.replace() ? 3 : Math.max(schemaVersion, Request.minSchemaVersion(problem));
        if (version >= 3) {
            ordering.dropStaleStops(stops.ids(), this::warn);
        }
        List<List<Integer>> initialRoutes = initialRoutes(problem);
        if (!problem.hasFleet()) {
            ordering.check(doubts);
        }
        costs.warning().ifPresent(this::warn);
        times.warning(costs).ifPresent(this::warn);
        cargo.warnings(fleet).forEach(this::warn);
        LikelyMistakes.inInitialRoutes(problem, initialRoutes, doubts);
        // A worker checks the request again, and cannot see what the file or a flag has settled.
        boolean asGiven = doubts.isAsGiven() || checkForMistakes(problem);

        return new Request(
                id,
                problem,
                options.toBuilder().asGiven(asGiven).build(),
                initialRoutes,
                metadata,
                doubts.settle(problem),
                version,
                times.format());
    }

    /** Returns whether the costs are vouched for, though a check would doubt them. */
    private boolean checkForMistakes(Problem problem) {
        LikelyMistakes.inRules(problem, doubts);
        if (costs.isAsGiven()) {
            return true;
        }
        LikelyMistakes.inCosts(problem, costs.metric() != null, doubts);
        String unit = MatrixUnit.doubtOf(problem, times.speed() != null);
        if (unit != null && !costs.statesSeconds()) {
            doubts.raise(costs.hasDurations() ? "/durations" : "/matrix", unit);
        }
        return unit != null && costs.statesSeconds();
    }

    /** One vehicle may be given its route in either field. */
    private List<List<Integer>> initialRoutes(Problem problem) {
        List<List<Integer>> routes = fleet.toInitialRoutes(problem, this::warn);
        List<Integer> tour = ordering.toInitialTour(problem.stops());
        if (!tour.isEmpty() && routes.isEmpty() && problem.vehicleCount() == 1) {
            return List.of(tour);
        }
        if (!tour.isEmpty()) {
            warn("The initialTour is ignored; "
                    + (routes.isEmpty() ? "give a fleet initialRoutes." : "the initialRoutes are used."));
        }
        return routes.stream().allMatch(List::isEmpty) ? List.of() : routes;
    }

    private Problem toProblem() {
        Stops all = stops.toStops();
        NamedCosts named = costs.toNamedCosts(stops.ids(), times.speed() != null);
        Coordinates places = costs.places(stops);
        CostMatrix durations = costs.toDurations(all);
        Costs legs = named != null ? named : costs.toCosts(places, durations);
        Fleet vehicles = fleet.toFleet(all, this::vehicleDefaults, ordering.clusterOrder());
        Shape shape = vehicles == null
                ? ordering.toShape(all)
                : Shape.ofFleet(all, ordering.clusterOrder(), vehicles::isDepot);
        Timing timing = times.toTiming(all, costs, durations, stops.isGeographic());
        // The capacity is checked before the demands are held against it.
        Vehicle alone = vehicles != null
                ? Vehicle.of(shape)
                : new Vehicle(
                        shape, timing == null ? Shift.from(0) : times.toShift(), cargo.capacity(), costs.fixedCost());
        Rules rules = new Rules(
                timing,
                ordering.toPrecedence(all, shape, vehicles),
                cargo.toLoads(all, vehicles != null),
                cargo.toOptionalStops(
                        all,
                        shape,
                        vehicles == null ? stop -> stop == shape.start() || stop == shape.end() : vehicles::isDepot));
        if (vehicles != null) {
            checkUnusedEnds(all, vehicles);
            return new Problem(all, legs, shape, places, rules, vehicles);
        }
        if (timing != null && !shape.hasStart() && !shape.roundTrip() && schemaVersion == 2 && statesVersion) {
            throw RequestException.invalid(
                    "/start", "Times need a start in version 2; name one, or set \"schemaVersion\": 3.");
        }
        return new Problem(all, legs, places, rules, alone);
    }

    private VehicleDraft vehicleDefaults() {
        VehicleDraft defaults = new VehicleDraft("");
        Shift shift = times.toShift();
        defaults.start = ordering.start();
        defaults.end = ordering.end();
        defaults.roundTrip = ordering.roundTrip();
        defaults.departure = shift.departure();
        defaults.finishBy = shift.finishBy();
        defaults.breaks = shift.breaks();
        defaults.capacity = cargo.capacity();
        defaults.fixedCost = costs.fixedCost();
        return defaults;
    }

    private void checkUnusedEnds(Stops all, Fleet vehicles) {
        Stream.of(ordering.start(), ordering.end())
                .filter(Objects::nonNull)
                .filter(stop -> all.withId(stop) != Stops.NONE && !vehicles.isDepot(all.withId(stop)))
                .forEach(
                        stop -> doubts.raise(
                                stop.equals(ordering.start()) ? "/start" : "/end",
                                "No vehicle starts or ends at " + quote(stop)
                                        + ", since each has its own ends, so it would be served like any other stop; remove it, or do not name it as an end."));
    }

    private void checkOptions() {
        limits.checkSolveMs(Objects.requireNonNullElse(options.timeLimitMs(), 0L));
        if (options.algorithm() == Algorithm.PAPER
                && (long) options.paper().populationSize() * stops.ids().size() > MAX_PAPER_GENES) {
            throw new RequestException(
                    ErrorCode.LIMIT_EXCEEDED,
                    "/options/paper/populationSize",
                    "The population times the stops is over " + MAX_PAPER_GENES + "; lower populationSize.");
        }
    }
}
