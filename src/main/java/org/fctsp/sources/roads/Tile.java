package org.fctsp.sources.roads;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import org.fctsp.sources.fetch.SourceFailure;

/** The legs from some points to some others, in tenths of a second and of a metre, as an engine has given them. */
final class Tile {
    static final int NO_ROUTE = -1;

    /** The table has no route, and the engine may still find one if it is asked for that leg alone. */
    static final int NOT_FOUND = -3;

    /** The engine gave less than 0 for a real distance, so the leg's cost is not known. */
    static final int NEGATIVE = -4;

    static final double PER_UNIT = 10;

    /** OSRM gives a little under 0 between neighbours on one road. */
    private static final double MAX_NEIGHBOUR_METRES = 100;

    final List<Point> sources;
    final List<Point> targets;

    // Row by row.
    final int[] durations;
    final int[] distances;

    // The metres from each point to the road that was used; infinite if there is none.
    final double[] sourceSnaps;
    final double[] targetSnaps;

    /** Each leg is marked as missing in that way until it is set. */
    Tile(List<Point> sources, List<Point> targets, int missing) {
        this.sources = sources;
        this.targets = targets;
        durations = new int[sources.size() * targets.size()];
        Arrays.fill(durations, missing);
        distances = durations.clone();
        sourceSnaps = new double[sources.size()];
        targetSnaps = new double[targets.size()];
    }

    static SourceFailure notATable() {
        return SourceFailure.passing("its answer is not the table that was asked for");
    }

    /** From arrays of rows, in which null is no route. */
    void fill(JsonNode seconds, JsonNode lengths, double metresPerUnit) throws SourceFailure {
        requireShape(seconds);
        requireShape(lengths);
        for (int row = 0; row < sources.size(); row++) {
            for (int column = 0; column < targets.size(); column++) {
                set(
                        row,
                        column,
                        seconds.path(row).path(column),
                        lengths.path(row).path(column),
                        metresPerUnit);
            }
        }
    }

    void requireShape(JsonNode rows) throws SourceFailure {
        if (rows.size() != sources.size() || rows.valueStream().anyMatch(row -> row.size() != targets.size())) {
            throw notATable();
        }
    }

    void set(int row, int column, JsonNode seconds, JsonNode length, double metresPerUnit) throws SourceFailure {
        if (!seconds.isNull() && !length.isNull()) {
            durations[row * targets.size() + column] = tenths(seconds, 1);
            distances[row * targets.size() + column] = tenths(length, metresPerUnit);
            if (Math.min(seconds.asDouble(), length.asDouble()) < 0
                    && sources.get(row).metresTo(targets.get(column)) > MAX_NEIGHBOUR_METRES) {
                durations[row * targets.size() + column] = NEGATIVE;
            }
        }
    }

    void forbid(int row, int column) {
        durations[row * targets.size() + column] = NO_ROUTE;
        distances[row * targets.size() + column] = NO_ROUTE;
    }

    private static int tenths(JsonNode value, double factor) throws SourceFailure {
        double tenths = value.asDouble() * factor * PER_UNIT;
        if (!value.isNumber() || !(tenths < Integer.MAX_VALUE)) {
            throw notATable();
        }
        return (int) Math.max(0, Math.round(tenths));
    }
}
