package org.fctsp.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.Costs;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.Metric;
import org.fctsp.problem.Precedence;
import org.fctsp.problem.Problem;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Rules;
import org.fctsp.problem.Shape;
import org.fctsp.problem.Stops;
import org.fctsp.problem.Timing;
import org.fctsp.solver.Algorithm;
import org.fctsp.solver.Options;
import org.jspecify.annotations.Nullable;

/** A request as a reader has found it, before flags override its fields and it is checked as a whole. */
public final class Draft {
    private static final long MAX_PAPER_GENES = 8_000_000;
    private static final Pattern PLACE_PATH = Pattern.compile("/(stops|matrix)/(\\d{1,9})(?:/(\\d{1,9})|/.*)?");

    public @Nullable String id;
    public @Nullable String start;
    public @Nullable String end;
    public @Nullable Boolean roundTrip;
    public List<String> clusterOrder = List.of();
    public List<String> initialTour = List.of();
    public Options options = Options.DEFAULTS;
    public double @Nullable [][] matrix;
    public @Nullable Metric metric;
    public @Nullable String metadata;

    public int schemaVersion = 1;
    public @Nullable Double departure;
    public @Nullable Double speed;
    public List<Precedence.Rule> precedence = List.of();
    public TimeFormat timeFormat = new TimeFormat.Seconds();

    /** Null unless the matrix's file says. */
    public @Nullable CostUnit matrixUnit;

    /** Whether the matrix is a benchmark's, in which a cost of 0 is no sign of a mistake. */
    public boolean abstractMatrix;

    /** The service time of the stops that have none of their own. */
    public @Nullable Double defaultService;

    /** For the files that the result is saved as. They are no part of the request. */
    public ExtraColumns extraColumns = ExtraColumns.NONE;

    /** Whether x and y are a longitude and a latitude. */
    public boolean geographic;

    /** What to say if the file has no coordinates at all, and no matrix is added. */
    public @Nullable String missingCoordinates;

    private final Limits limits;
    private final List<String> ids = new ArrayList<>();
    private final List<String> labels = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    /** Only the stops that have a time, with NaN for what they lack. */
    private final Map<Integer, Timing.StopTimes> times = new HashMap<>();

    private double[] x = new double[64];
    private double[] y = new double[64];
    private int[] lines = new int[64];

    public Draft(Limits limits) {
        this.limits = limits;
    }

    /** A missing coordinate is NaN, a missing cluster is empty, and an unknown line is 0. */
    public void addStop(String stopId, String cluster, double stopX, double stopY, int line) {
        int stop = ids.size();
        limits.checkStops(stop + 1L);
        if (stop == x.length) {
            x = Arrays.copyOf(x, 2 * stop);
            y = Arrays.copyOf(y, 2 * stop);
            lines = Arrays.copyOf(lines, 2 * stop);
        }
        ids.add(stopId);
        labels.add(cluster);
        x[stop] = stopX;
        y[stop] = stopY;
        lines[stop] = line;
    }

    /** A missing time is NaN. */
    public void setTimes(int stop, double service, double earliest, double latest) {
        if (!Double.isNaN(service) || !Double.isNaN(earliest) || !Double.isNaN(latest)) {
            times.put(stop, new Timing.StopTimes(service, earliest, latest));
        }
    }

    /** Whether any stop has a time. */
    public boolean hasTimes() {
        return !times.isEmpty() || defaultService != null;
    }

    public List<String> ids() {
        return Collections.unmodifiableList(ids);
    }

    /** NaN if the stop has none. */
    public double x(int stop) {
        return x[stop];
    }

    public double y(int stop) {
        return y[stop];
    }

    public void warn(String sentence) {
        if (!warnings.contains(sentence)) {
            warnings.add(sentence);
        }
    }

    public Request toRequest() {
        try {
            return checked();
        } catch (RequestException fault) {
            throw located(fault);
        }
    }

    /** Adds to a fault at a stop or a leg the ids, which a person knows them by, and the line if the file has lines. */
    public RequestException located(RequestException fault) {
        Matcher place = PLACE_PATH.matcher(fault.path());
        int stop = place.matches() ? Integer.parseInt(place.group(2)) : ids.size();
        if (stop >= ids.size()) {
            return fault;
        }
        String name = RequestException.quote(ids.get(stop));
        String where = "Stop " + name;
        String line = lines[stop] == 0 ? "" : "Line " + lines[stop] + ": ";
        if (place.group(1).equals("matrix")) {
            int to = place.group(3) == null ? ids.size() : Integer.parseInt(place.group(3));
            where = "From " + name + (to < ids.size() ? " to " + RequestException.quote(ids.get(to)) : "");
            line = "";
        }
        String message = fault.getMessage();
        return new RequestException(
                fault.code(), fault.path(), line + (message.contains(name) ? "" : where + ": ") + message);
    }

    private Request checked() {
        Stops stops = new Stops(ids, labels);
        Coordinates places = places();
        Costs costs = matrix == null ? Objects.requireNonNull(places) : new CostMatrix(matrix);
        Shape shape = Shape.of(stops, start, end, roundTrip, clusterOrder);
        Rules rules = new Rules(timing(stops), precedence.isEmpty() ? null : new Precedence(stops, shape, precedence));
        Problem problem = new Problem(stops, costs, shape, places, rules);
        checkOptions();
        List<Integer> initialStops = new ArrayList<>();
        for (String stop : initialTour) {
            initialStops.add(stops.require(stop, "/initialTour/" + initialStops.size()));
        }
        List<String> all = new ArrayList<>(warnings);
        if (end != null && end.equals(start) && Boolean.FALSE.equals(roundTrip)) {
            all.add("The end is the start but roundTrip is false, so the leg back is not counted.");
        }
        if (!hasTimes() && (departure != null || speed != null)) {
            all.add("No stop has a time, so the departure and the speed are ignored; "
                    + "give one stop a service of 0 to get times.");
        }
        all.addAll(LikelyMistakes.in(problem, matrix == null ? metric != null : abstractMatrix, initialStops));
        return new Request(
                id,
                problem,
                options,
                List.copyOf(initialStops),
                metadata,
                List.copyOf(all),
                rules.isEmpty() ? schemaVersion : 2,
                timeFormat);
    }

    private @Nullable Timing timing(Stops stops) {
        if (!hasTimes()) {
            return null;
        }
        if (speed == null && matrix == null) {
            throw RequestException.invalid(
                    "/speed",
                    "Times need a speed, since there is no matrix; give one in "
                            + (geographic ? "metres" : "cost units") + " a second.");
        }
        if (speed == null && matrixUnit != null && !matrixUnit.isTime()) {
            throw RequestException.invalid(
                    "/speed",
                    "Times need a speed, since the matrix has distances; "
                            + "give one, such as --speed 30km/h, or a matrix of durations.");
        }
        Timing.StopTimes missing = new Timing.StopTimes(Double.NaN, Double.NaN, Double.NaN);
        List<Timing.StopTimes> all = IntStream.range(0, stops.count())
                .mapToObj(stop -> times.getOrDefault(stop, missing))
                .map(own -> new Timing.StopTimes(
                        orElse(own.service(), Objects.requireNonNullElse(defaultService, 0.0)),
                        orElse(own.earliest(), Double.NEGATIVE_INFINITY),
                        orElse(own.latest(), Double.POSITIVE_INFINITY)))
                .toList();
        return new Timing(
                stops,
                all,
                Objects.requireNonNullElse(departure, 0.0),
                Objects.requireNonNullElse(speed, matrixUnit == null ? 1 : 1 / matrixUnit.size()));
    }

    private static double orElse(double value, double fallback) {
        return Double.isNaN(value) ? fallback : value;
    }

    private void checkOptions() {
        limits.checkSolveMs(Objects.requireNonNullElse(options.timeLimitMs(), 0L));
        if (options.algorithm() == Algorithm.PAPER
                && (long) options.paper().populationSize() * ids.size() > MAX_PAPER_GENES) {
            throw new RequestException(
                    ErrorCode.LIMIT_EXCEEDED,
                    "/options/paper/populationSize",
                    "The population times the stops is over " + MAX_PAPER_GENES + "; lower populationSize.");
        }
    }

    private @Nullable Coordinates places() {
        int count = ids.size();
        for (int stop = 0; stop < count; stop++) {
            if (Double.isNaN(x[stop]) || Double.isNaN(y[stop])) {
                if (matrix != null) {
                    return null;
                }
                if (missingCoordinates != null) {
                    throw RequestException.invalid("/stops", missingCoordinates);
                }
                String axis =
                        geographic ? (Double.isNaN(y[stop]) ? "lat" : "lon") : (Double.isNaN(x[stop]) ? "x" : "y");
                throw RequestException.invalid(
                        "/stops/" + stop + "/" + axis,
                        "The stop " + RequestException.quote(ids.get(stop)) + " has no " + axis
                                + "; give every stop x and y, or lat and lon, or give a matrix.");
            }
        }
        Metric natural = geographic ? Metric.HAVERSINE : Metric.EUCLIDEAN;
        Metric chosen = metric == null || matrix != null ? natural : metric;
        if ((chosen == Metric.HAVERSINE) != geographic) {
            throw RequestException.invalid(
                    "/metric",
                    "The metric " + chosen + " does not fit " + (geographic ? "lat and lon" : "x and y") + "; use "
                            + natural + ", or give " + (geographic ? "x and y." : "lat and lon."));
        }
        return new Coordinates(chosen, Arrays.copyOf(x, count), Arrays.copyOf(y, count));
    }
}
