package org.fctsp.format.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fctsp.format.Decimal;
import org.fctsp.format.ExtraColumns;
import org.fctsp.format.Limits;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Metric;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;
import org.jspecify.annotations.Nullable;

/** The stops as they were read: their ids, clusters and places, and the lines that they came from. */
public final class StopList {
    private static final Pattern PLACE_PATH =
            Pattern.compile("/(stops|matrix|durations)/(\\d{1,9})(?:/(\\d{1,9})|/.*)?");

    private final Limits limits;
    private final List<String> ids = new ArrayList<>();
    private final List<String> labels = new ArrayList<>();
    private double[] x = new double[64];
    private double[] y = new double[64];
    private int[] lines = new int[64];
    private boolean geographic;
    private @Nullable String missingCoordinates;
    private Decimal.@Nullable Mark decimalMark;
    private ExtraColumns extraColumns = ExtraColumns.NONE;

    StopList(Limits limits) {
        this.limits = limits;
    }

    /** A missing coordinate is NaN, a missing cluster is empty, and an unknown line is 0. */
    public void add(String stopId, String cluster, double stopX, double stopY, int line) {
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

    public List<String> ids() {
        return Collections.unmodifiableList(ids);
    }

    /** Of each stop's cluster. They may be changed. */
    public List<String> labels() {
        return labels;
    }

    /** NaN if the stop has none. */
    public double x(int stop) {
        return x[stop];
    }

    public double y(int stop) {
        return y[stop];
    }

    /** Along the straight line; NaN unless both stops are on the globe. */
    public double metres(int from, int to) {
        return geographic ? Metric.HAVERSINE.cost(x[from], y[from], x[to], y[to]) : Double.NaN;
    }

    /** Whether x and y are a longitude and a latitude. */
    public boolean isGeographic() {
        return geographic;
    }

    public void setGeographic(boolean value) {
        geographic = value;
    }

    /** What to say if the file has no coordinates at all, and no matrix is added. */
    public void setMissingCoordinates(@Nullable String value) {
        missingCoordinates = value;
    }

    /** That which a table's numbers show, and a table of vehicles from the same hand will share. */
    public Decimal.@Nullable Mark decimalMark() {
        return decimalMark;
    }

    public void setDecimalMark(Decimal.@Nullable Mark value) {
        decimalMark = value;
    }

    /** For the files that the result is saved as. They are no part of the request. */
    public ExtraColumns extraColumns() {
        return extraColumns;
    }

    public void setExtraColumns(ExtraColumns value) {
        extraColumns = value;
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
        if (!place.group(1).equals("stops")) {
            int to = place.group(3) == null ? ids.size() : Integer.parseInt(place.group(3));
            where = "From " + name + (to < ids.size() ? " to " + RequestException.quote(ids.get(to)) : "");
            line = "";
        }
        String message = fault.getMessage();
        return new RequestException(
                fault.code(), fault.path(), line + (message.contains(name) ? "" : where + ": ") + message);
    }

    Stops toStops() {
        return new Stops(ids, labels);
    }

    boolean areAllPlaced() {
        return firstUnplaced() == ids.size();
    }

    private int firstUnplaced() {
        int stop = 0;
        while (stop < ids.size() && !Double.isNaN(x[stop]) && !Double.isNaN(y[stop])) {
            stop++;
        }
        return stop;
    }

    /** With no metric, by the usual one for their kind. */
    Coordinates toCoordinates(@Nullable Metric metric) {
        int stop = firstUnplaced();
        if (stop < ids.size()) {
            if (missingCoordinates != null) {
                throw RequestException.invalid("/stops", missingCoordinates);
            }
            String axis = geographic ? (Double.isNaN(y[stop]) ? "lat" : "lon") : (Double.isNaN(x[stop]) ? "x" : "y");
            throw RequestException.invalid(
                    "/stops/" + stop + "/" + axis,
                    "The stop " + RequestException.quote(ids.get(stop)) + " has no " + axis
                            + "; give every stop x and y, or lat and lon, or give a matrix.");
        }
        Metric natural = geographic ? Metric.HAVERSINE : Metric.EUCLIDEAN;
        Metric chosen = metric == null ? natural : metric;
        if ((chosen == Metric.HAVERSINE) != geographic) {
            throw RequestException.invalid(
                    "/metric",
                    "The metric " + chosen + " does not fit " + (geographic ? "lat and lon" : "x and y") + "; use "
                            + natural + ", or give " + (geographic ? "x and y." : "lat and lon."));
        }
        return new Coordinates(chosen, Arrays.copyOf(x, ids.size()), Arrays.copyOf(y, ids.size()));
    }
}
