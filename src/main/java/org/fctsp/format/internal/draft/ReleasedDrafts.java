package org.fctsp.format.internal.draft;

import java.util.List;
import java.util.function.Function;
import org.fctsp.format.Draft;
import org.fctsp.format.Limits;

/** Copies between a draft's parts and the fields of the released {@link Draft}. */
@SuppressWarnings("deprecation")
public final class ReleasedDrafts {
    /** For stops that have passed their own limit already. */
    private static final Limits ANY_STOPS = new Limits(
            Integer.MAX_VALUE,
            Limits.DEFAULTS.maxRecordBytes(),
            Limits.DEFAULTS.maxFileBytes(),
            Limits.DEFAULTS.maxJsonDepth(),
            Limits.DEFAULTS.maxSolveMs());

    private ReleasedDrafts() {}

    public static Draft from(RequestDraft parts) {
        Draft draft = new Draft(parts);
        draft.id = parts.id();
        draft.metadata = parts.metadata();
        draft.schemaVersion = parts.schemaVersion();
        draft.options = parts.options();
        draft.start = parts.ordering().start();
        draft.end = parts.ordering().end();
        draft.roundTrip = parts.ordering().roundTrip();
        draft.clusterOrder = parts.ordering().clusterOrder();
        draft.initialTour = parts.ordering().initialTour();
        draft.precedence = parts.ordering().precedence();
        draft.matrix = parts.costs().matrix();
        draft.metric = parts.costs().metric();
        draft.matrixUnit = parts.costs().unit();
        draft.abstractMatrix = parts.costs().isAsGiven();
        draft.departure = parts.times().departure();
        draft.speed = parts.times().speed();
        draft.defaultService = parts.times().defaultService();
        draft.timeFormat = parts.times().format();
        draft.extraColumns = parts.stops().extraColumns();
        draft.geographic = parts.stops().isGeographic();
        draft.missingCoordinates = parts.stops().missingCoordinates();
        return draft;
    }

    /** The stops, their times and the warnings are not fields. */
    public static void copyFields(Draft draft, RequestDraft parts) {
        parts.setId(draft.id);
        parts.setMetadata(draft.metadata);
        parts.setSchemaVersion(draft.schemaVersion, true);
        parts.setOptions(draft.options);
        parts.ordering().setStart(draft.start);
        parts.ordering().setEnd(draft.end);
        parts.ordering().setRoundTrip(draft.roundTrip);
        parts.ordering().setClusterOrder(draft.clusterOrder);
        parts.ordering().setInitialTour(draft.initialTour);
        parts.ordering().setPrecedence(draft.precedence);
        parts.costs().setMatrix(draft.matrix);
        parts.costs().setMetric(draft.metric);
        parts.costs().setUnit(draft.matrixUnit);
        parts.costs().setAsGiven(draft.abstractMatrix);
        parts.times().setDeparture(draft.departure);
        parts.times().setSpeed(draft.speed);
        parts.times().setDefaultService(draft.defaultService);
        parts.times().setFormat(draft.timeFormat);
        parts.stops().setExtraColumns(draft.extraColumns);
        parts.stops().setGeographic(draft.geographic);
        parts.stops().setMissingCoordinates(draft.missingCoordinates);
    }

    /** Lets a matrix's reader see the stops' ids and places, and keeps what it says of the matrix. */
    public static double[][] readMatrix(Draft draft, Function<RequestDraft, double[][]> reader) {
        List<String> ids = draft.ids();
        RequestDraft parts = new RequestDraft(ANY_STOPS);
        for (int stop = 0; stop < ids.size(); stop++) {
            parts.stops().add(ids.get(stop), "", draft.x(stop), draft.y(stop), 0);
        }
        copyFields(draft, parts);
        double[][] matrix = reader.apply(parts);
        parts.doubts().settle(null).forEach(draft::warn);
        draft.matrixUnit = parts.costs().unit();
        draft.abstractMatrix = parts.costs().isAsGiven();
        return matrix;
    }
}
