package org.fctsp.api;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.format.json.Envelope;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.Metric;
import org.fctsp.problem.NamedCosts;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Window;
import org.fctsp.problem.model.OptionalStops;
import org.fctsp.problem.model.Precedence;
import org.fctsp.problem.model.Shift;
import org.fctsp.solver.Options;
import org.jspecify.annotations.Nullable;

/**
 * Builds a request, and checks it as a worker would. The methods are the fields of {@code docs/contract.md}, and only
 * the stops are required. A builder may be changed and built again, by one thread at a time.
 */
public final class RequestBuilder {
    private final Limits limits;
    private final List<Stop> stops = new ArrayList<>();
    private final List<Precedence.Rule> precedence = new ArrayList<>();
    private final List<Shift.Break> breaks = new ArrayList<>();
    private final List<Vehicle> vehicles = new ArrayList<>();
    private final Map<String, List<String>> initialRoutes = new LinkedHashMap<>();
    private Options.Builder options = new Options.Builder();
    private @Nullable String id;
    private @Nullable Metric metric;
    private @Nullable String costSource;
    private NamedCosts.@Nullable Minimize minimize;
    private double @Nullable [][] matrix;
    private @Nullable String start;
    private @Nullable String end;
    private @Nullable Boolean roundTrip;
    private List<String> clusterOrder = List.of();
    private List<String> initialTour = List.of();
    private @Nullable String metadata;
    private @Nullable Double departure;
    private @Nullable Double speed;
    private double @Nullable [][] durations;
    private double finishBy = Double.POSITIVE_INFINITY;
    private List<Double> capacity = List.of();
    private double fixedCost;

    RequestBuilder(Limits limits) {
        this.limits = limits;
    }

    /** Your label, which the events repeat and a cancel goes by. A client makes one up if there is none. */
    public RequestBuilder id(String value) {
        id = value;
        return this;
    }

    /** Adds a stop. */
    public RequestBuilder stop(Stop stop) {
        stops.add(Objects.requireNonNull(stop, "stop"));
        return this;
    }

    /** Adds stops, in the order of the matrix's rows if there is one. */
    public RequestBuilder stops(Iterable<Stop> more) {
        more.forEach(this::stop);
        return this;
    }

    /** How to measure between stops on a plane. The default is Euclidean. */
    public RequestBuilder metric(Metric value) {
        metric = value;
        return this;
    }

    /** {@code costs[i][j]} is from stop i to stop j; positive infinity forbids the leg. It is copied. */
    public RequestBuilder matrix(double[][] costs) {
        matrix = copyOf(costs);
        return this;
    }

    private static double[][] copyOf(double[][] rows) {
        return Stream.of(rows).map(double[]::clone).toArray(double[][]::new);
    }

    /** Takes the costs from a stored matrix or a routing profile, which the workers or the {@link CostSources} have. */
    public RequestBuilder costs(String source) {
        costSource = Objects.requireNonNull(source, "source");
        minimize = null;
        return this;
    }

    /** The same for a routing profile, whose costs are otherwise its durations. */
    public RequestBuilder costs(String source, NamedCosts.Minimize what) {
        costs(source);
        minimize = what;
        return this;
    }

    /** The first stop. */
    public RequestBuilder start(String stopId) {
        start = stopId;
        return this;
    }

    /** The last stop. */
    public RequestBuilder end(String stopId) {
        end = stopId;
        return this;
    }

    /** Whether to count the leg back. The default is to, unless there is an end other than the start. */
    public RequestBuilder roundTrip(boolean value) {
        roundTrip = value;
        return this;
    }

    /** All the clusters, in the order wanted. */
    public RequestBuilder clusterOrder(List<String> labels) {
        clusterOrder = List.copyOf(labels);
        return this;
    }

    /** Puts these clusters before all others. */
    public RequestBuilder first(String... labels) {
        precedence.add(new Precedence.Rule(List.of(labels), null));
        return this;
    }

    /** Puts these clusters after all others. */
    public RequestBuilder last(String... labels) {
        precedence.add(new Precedence.Rule(null, List.of(labels)));
        return this;
    }

    /** Finishes one cluster before another begins. */
    public RequestBuilder before(String earlier, String later) {
        precedence.add(new Precedence.Rule(List.of(earlier), List.of(later)));
        return this;
    }

    /** When the vehicle is at the start, for {@linkplain Stop#window windows} by the time of day. */
    public RequestBuilder departure(LocalTime time) {
        return departure(time.toNanoOfDay() / 1e9);
    }

    /** When the vehicle is at the start, in seconds on your own clock. The default is 0. */
    public RequestBuilder departure(double seconds) {
        departure = seconds;
        return this;
    }

    /** Cost units a second, so metres for lat and lon. Times need it, unless a matrix is in seconds. */
    public RequestBuilder speed(double value) {
        speed = value;
        return this;
    }

    /** {@code seconds[i][j]} is from stop i to stop j, in place of a speed; positive infinity forbids the leg. It is copied. */
    public RequestBuilder durations(double[][] seconds) {
        durations = copyOf(seconds);
        return this;
    }

    /** When the route should end, by the time of day. */
    public RequestBuilder finishBy(LocalTime time) {
        return finishBy(time.toNanoOfDay() / 1e9);
    }

    /** When the route should end, in seconds on the departure's clock. */
    public RequestBuilder finishBy(double seconds) {
        finishBy = seconds;
        return this;
    }

    /** Adds a break that begins within the window. Breaks are taken in the order in which they are added. */
    public RequestBuilder addBreak(Duration length, Window begins) {
        breaks.add(breakOf(length, begins));
        return this;
    }

    static Shift.Break breakOf(Duration length, Window begins) {
        return new Shift.Break(length.getSeconds() + length.getNano() / 1e9, begins.earliest(), begins.latest());
    }

    /** What the vehicle carries: one amount, or one of each kind, such as weight and volume. */
    public RequestBuilder capacity(double... amounts) {
        capacity = DoubleStream.of(amounts).boxed().toList();
        return this;
    }

    /** What it costs to use the vehicle at all. */
    public RequestBuilder fixedCost(double cost) {
        fixedCost = cost;
        return this;
    }

    /**
     * A tour to start from. No result is worse than a feasible one; any other is repaired, with a warning. Ids that the
     * stops no longer include are dropped, with a warning, if the request uses a field of version 3.
     */
    public RequestBuilder initialTour(List<String> stopIds) {
        initialTour = List.copyOf(stopIds);
        return this;
    }

    /** Adds a vehicle, which makes this a request for a fleet. Its events then have {@link org.fctsp.format.Event.Route#routes}. */
    public RequestBuilder vehicle(Vehicle vehicle) {
        vehicles.add(Objects.requireNonNull(vehicle, "vehicle"));
        return this;
    }

    /** Adds vehicles. */
    public RequestBuilder vehicles(Iterable<Vehicle> more) {
        more.forEach(this::vehicle);
        return this;
    }

    /** A vehicle's route to start from, as {@link #initialTour} is for one vehicle. */
    public RequestBuilder initialRoute(String vehicleId, List<String> stopIds) {
        initialRoutes.put(vehicleId, List.copyOf(stopIds));
        return this;
    }

    /** The text of a JSON object of up to 4 KiB, which every event repeats. */
    public RequestBuilder metadata(String json) {
        metadata = json;
        return this;
    }

    /** Searches this long, unless a proof or another rule ends it. The default is until converged, and at most 30 s. */
    public RequestBuilder timeLimit(Duration time) {
        options.timeLimitMs(TimeUnit.MILLISECONDS.convert(time));
        return this;
    }

    /** Stops this long after the request is sent, the wait for a worker included. */
    public RequestBuilder answerWithin(Duration time) {
        options.answerWithinMs(TimeUnit.MILLISECONDS.convert(time));
        return this;
    }

    /** Stops once the tour is proven to be this near the best possible: 0.01 is 1%. */
    public RequestBuilder targetGap(double share) {
        options.targetGap(share);
        return this;
    }

    /** Has the workers cancel the jobs of this {@link #id} that were sent before, and end them before this one. */
    public RequestBuilder replace() {
        options.replace(true);
        return this;
    }

    /** Takes the input as it stands: no likely mistake refuses it, and nothing is repaired. */
    public RequestBuilder asGiven() {
        options.asGiven(true);
        return this;
    }

    /** Sets any other option, such as {@code options(more -> more.seed(7).threads(2))}. */
    public RequestBuilder options(UnaryOperator<Options.Builder> change) {
        options = change.apply(options);
        return this;
    }

    /**
     * The request, with {@linkplain Request#warnings() warnings} of what was repaired or has no effect.
     *
     * @throws RequestException naming the value at fault, and what to give instead
     */
    public Request build() {

        RequestDraft draft = new RequestDraft(limits);
        draft.setOptions(options.build());
        draft.options().requireValid();
        if (id != null && (id.isEmpty() || id.length() > Envelope.MAX_ID_CHARS)) {
            throw RequestException.invalid("/id", "The id must have 1 to " + Envelope.MAX_ID_CHARS + " characters.");
        }
        limits.checkPrecedenceLabels(precedence.stream()
                .flatMap(rule -> Stream.of(rule.before(), rule.after()))
                .mapToLong(side -> side == null ? 0 : side.size())
                .sum());
        addStops(draft);

        draft.setId(id);
        draft.setMetadata(metadata == null ? null : compact(metadata, limits));
        draft.costs().setMetric(metric);
        // A repair changes the rows, and the builder may be used again.
        draft.costs().setMatrix(matrix == null ? null : copyOf(matrix));
        draft.costs().setName(costSource);
        draft.costs().setMinimize(minimize);
        draft.ordering().setStart(start);
        draft.ordering().setEnd(end);
        draft.ordering().setRoundTrip(roundTrip);
        draft.ordering().setClusterOrder(clusterOrder);
        draft.ordering().setPrecedence(List.copyOf(precedence));
        draft.ordering().setInitialTour(initialTour);
        draft.times().setDeparture(departure);
        draft.times().setSpeed(speed);
        draft.times().setFinishBy(finishBy);
        draft.times().setBreaks(List.copyOf(breaks));
        draft.costs().setDurations(durations == null ? null : copyOf(durations));
        draft.costs().setFixedCost(fixedCost);
        draft.cargo().setCapacity(capacity);
        if (!vehicles.isEmpty()) {
            draft.fleet().setVehicles(vehicles.stream().map(Vehicle::toDraft).toList());
        }
        draft.fleet().setInitialRoutes(initialRoutes);
        return draft.toRequest();
    }

    private void addStops(RequestDraft draft) {
        draft.stops().setGeographic(stops.stream().anyMatch(stop -> stop.position.place() == Stop.Place.GLOBE));
        for (int at = 0; at < stops.size(); at++) {
            Stop stop = stops.get(at);
            if (draft.stops().isGeographic() && stop.position.place() == Stop.Place.PLANE) {
                throw fault(at, "x", "has x and y, and others have lat and lon; use one kind for all stops.");
            }
            draft.stops().add(stop.id, stop.cluster, stop.position.x(), stop.position.y(), 0);
            if (stop.position.location() != null) {
                draft.costs().setLocation(at, stop.position.location());
            }
            addTimes(at, stop.times, draft);
            draft.cargo().setDemand(at, stop.load.demand());
            List<String> allowed = stop.load.vehicles();
            if (allowed != null) {
                draft.fleet().restrict(at, allowed);
            }
            Integer priority = stop.load.priority();
            if (priority != null) {
                if (priority < 1 || priority > OptionalStops.MAX_PRIORITY) {
                    throw fault(
                            at,
                            "priority",
                            "has the priority " + priority + "; give one from 1 to " + OptionalStops.MAX_PRIORITY
                                    + ".");
                }
                draft.cargo().makeOptional(at);
                draft.cargo().setPriority(at, priority);
            }
        }
    }

    private void addTimes(int stop, Stop.Times times, RequestDraft draft) {
        double service = seconds(stop, "service", times.service());
        if (times.windows().isEmpty()) {
            draft.times()
                    .set(
                            stop,
                            service,
                            seconds(stop, "earliest", times.earliest()),
                            seconds(stop, "latest", times.latest()));
            return;
        }
        if (times.earliest() != null || times.latest() != null) {
            throw fault(stop, "windows", "has windows, and also an earliest or a latest time; give only the windows.");
        }
        if (times.windows().stream()
                .anyMatch(window -> Double.isNaN(window.earliest()) || Double.isNaN(window.latest()))) {
            throw fault(stop, "windows", "has NaN in a window; give seconds, or infinity for an open end.");
        }
        draft.times().set(stop, service, times.windows());
    }

    /** A draft takes NaN for a missing time, so one that a caller computed would vanish. */
    private double seconds(int stop, String field, @Nullable Double time) {
        if (time != null && time.isNaN()) {
            throw fault(stop, field, "has NaN as its " + field + " time; give seconds, or leave it out.");
        }
        return time == null ? Double.NaN : time;
    }

    private RequestException fault(int stop, String field, String what) {
        return RequestException.invalid(
                "/stops/" + stop + "/" + field, "The stop " + RequestException.quote(stops.get(stop).id) + " " + what);
    }

    private static String compact(String json, Limits limits) {
        Envelope wrapped = Envelope.of(("{\"metadata\":" + json + "}").getBytes(StandardCharsets.UTF_8), limits);
        RequestException fault = wrapped.fault();
        if (fault != null && fault.code() == ErrorCode.LIMIT_EXCEEDED) {
            throw fault;
        }
        // Text such as {},"id":1 is well formed once wrapped, but not alone.
        RequestException alone =
                Envelope.of(json.getBytes(StandardCharsets.UTF_8), limits).fault();
        if (wrapped.metadata() == null || (alone != null && alone.code() == ErrorCode.MALFORMED)) {
            throw RequestException.invalid("/metadata", "The metadata is not JSON; give the text of one object.");
        }
        return wrapped.metadata();
    }
}
