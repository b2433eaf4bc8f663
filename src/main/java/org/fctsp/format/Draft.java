package org.fctsp.format;

import java.util.List;
import org.fctsp.format.internal.draft.ReleasedDrafts;
import org.fctsp.format.internal.draft.RequestDraft;
import org.fctsp.problem.Metric;
import org.fctsp.problem.Precedence;
import org.fctsp.problem.RequestException;
import org.fctsp.solver.Options;
import org.jspecify.annotations.Nullable;

/**
 * A request that has been read, and not yet checked. Its fields are those of version 2, and it keeps the rest as read.
 *
 * @deprecated read a {@link Request}, or build one with {@code org.fctsp.api.RequestBuilder}
 */
@Deprecated
public final class Draft {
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

    private final RequestDraft parts;

    public Draft(Limits limits) {
        this(new RequestDraft(limits));
    }

    /** For the project's own readers. */
    public Draft(RequestDraft parts) {
        this.parts = parts;
    }

    /** A missing coordinate is NaN, a missing cluster is empty, and an unknown line is 0. */
    public void addStop(String stopId, String cluster, double stopX, double stopY, int line) {
        parts.stops().add(stopId, cluster, stopX, stopY, line);
    }

    /** A missing time is NaN. */
    public void setTimes(int stop, double service, double earliest, double latest) {
        parts.times().set(stop, service, earliest, latest);
    }

    /** Whether any stop has a time. */
    public boolean hasTimes() {
        parts.times().setDefaultService(defaultService);
        return parts.times().hasAny();
    }

    public List<String> ids() {
        return parts.stops().ids();
    }

    /** NaN if the stop has none. */
    public double x(int stop) {
        return parts.stops().x(stop);
    }

    public double y(int stop) {
        return parts.stops().y(stop);
    }

    public void warn(String sentence) {
        parts.warn(sentence);
    }

    public Request toRequest() {
        ReleasedDrafts.copyFields(this, parts);
        return parts.toRequest();
    }

    /** Adds to a fault at a stop or a leg the ids, which a person knows them by, and the line if the file has lines. */
    public RequestException located(RequestException fault) {
        return parts.stops().located(fault);
    }
}
