package org.fctsp.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fctsp.format.Limits;
import org.fctsp.format.internal.draft.RequestDraft;
import org.fctsp.format.internal.rows.ReadOptions;
import org.fctsp.format.internal.stops.StopFiles;
import org.fctsp.format.json.Envelope;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that complete a file of stops into a problem. */
final class ProblemFlags {
    @Option(
            names = "--columns",
            split = ",",
            paramLabel = "ROLE=NAME",
            description = "Name the columns for id, cluster, lat, lon, x, y, latlon, lonlat, xy, earliest, "
                    + "latest, window or service.")
    Map<String, String> columns = new LinkedHashMap<>();

    @Option(
            names = "--no-cluster",
            split = ",",
            paramLabel = "LABEL",
            description = "Labels that mean no cluster (default: NA, None, null, " + "- and the like).")
    @Nullable
    List<String> noCluster;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The workbook's sheet of stops, by name or number.")
    @Nullable
    String sheet;

    @Mixin
    MatrixFlags matrix = new MatrixFlags();

    @Option(names = "--start", paramLabel = "ID", description = "Begin at this stop.")
    @Nullable
    String start;

    @Option(names = "--end", paramLabel = "ID", description = "Finish at this stop.")
    @Nullable
    String end;

    @Option(names = "--open", description = "Do not return to the first stop.")
    boolean open;

    @Option(
            names = "--cluster-order",
            split = ",",
            paramLabel = "LABEL",
            description = "Visit the clusters in this order.")
    List<String> clusterOrder = new ArrayList<>();

    @Mixin
    RuleFlags rules = new RuleFlags();

    /** What a JSON request says of itself, kept for the answer to one that is rejected. */
    @Nullable
    Envelope envelope;

    RequestDraft read(String file, Terminal terminal, Limits limits) {
        ReadOptions options = new ReadOptions(columns, rules.departure, sheet, noCluster, matrix.options(), limits);
        RequestDraft draft = Inputs.open(file, terminal, in -> StopFiles.read(in, options, seen -> envelope = seen));
        matrix.apply(draft, terminal, limits);
        draft.ordering().setStart(start == null ? draft.ordering().start() : start);
        if (end != null) {
            draft.ordering().setEnd(end);
            draft.ordering().setRoundTrip(null);
        }
        if (open) {
            draft.ordering().setRoundTrip(false);
        }
        if (!clusterOrder.isEmpty()) {
            draft.ordering()
                    .setClusterOrder(clusterOrder.stream().map(String::strip).toList());
        }
        rules.apply(draft);
        return draft;
    }
}
