package org.fctsp.files.columns;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fctsp.files.amounts.CargoOptions;
import org.fctsp.files.matrix.reading.MatrixOptions;
import org.fctsp.files.table.TableOptions;
import org.fctsp.files.time.StopTimesReader;
import org.fctsp.files.time.text.TimeHint;
import org.fctsp.format.Limits;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.format.draft.RequestDraft;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a file of stops, and where its readers report.
 *
 * @param columns headings by role
 * @param departure turns a table's columns of times on
 * @param sheet of a workbook, by its name or its number
 * @param noCluster the labels that mean no cluster; null for the usual ones
 * @param matrix for a file that has a matrix of its own
 */
public record ReadOptions(
        Map<String, String> columns,
        @Nullable String departure,
        Set<TimeHint> timeHints,
        @Nullable String sheet,
        @Nullable List<String> noCluster,
        TableOptions table,
        MatrixOptions matrix,
        CargoOptions cargo,
        FleetOptions fleet,
        Limits limits,
        Doubts doubts) {
    public ReadOptions(Map<String, String> columns, @Nullable String departure, Limits limits) {
        this(
                columns,
                departure,
                Set.of(),
                null,
                null,
                TableOptions.DEFAULTS,
                MatrixOptions.DEFAULTS,
                CargoOptions.NONE,
                FleetOptions.NONE,
                limits,
                new Doubts());
    }

    public RequestDraft newDraft() {
        return new RequestDraft(limits, doubts);
    }

    /** For a format that has no columns of times. */
    public RequestDraft withDeparture(RequestDraft draft) {
        if (departure != null) {
            StopTimesReader.setDeparture(departure, timeHints, draft);
        }
        return draft;
    }
}
