package org.fctsp.cli.flags;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.fctsp.problem.RequestException.quote;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.fctsp.cli.io.Terminal;
import org.fctsp.files.amounts.CargoOptions;
import org.fctsp.files.columns.ReadOptions;
import org.fctsp.files.output.Presentation;
import org.fctsp.files.output.TileServer;
import org.fctsp.files.stops.StopFiles;
import org.fctsp.files.time.text.TimeHint;
import org.fctsp.format.Limits;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.format.json.Envelope;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.UsageException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that complete a file of stops into a problem. */
public final class ProblemFlags {
    @Option(
            names = "--columns",
            split = ",",
            paramLabel = "ROLE=NAME",
            description =
                    "Name the columns for id, cluster, lat, lon, x, y, latlon, lonlat, xy, earliest, "
                            + "latest, window, date, service, earliest2, latest2, window2, optional, priority, demand, vehicle, skills or depot.")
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

    @Option(
            names = "--as-given",
            description = "Take the input as it stands: refuse no likely mistake, and repair nothing.")
    boolean asGiven;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "Of text with no byte-order mark, such as windows-1252 (default: UTF-8).")
    @Nullable
    String encoding;

    @Mixin
    TableFlags table = new TableFlags();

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

    @Mixin
    DayFlags day = new DayFlags();

    @Mixin
    public FleetFlags fleet = new FleetFlags();

    /** What a JSON request says of itself, kept for the answer to one that is rejected. */
    @Nullable
    Envelope envelope;

    public Inputs open(Terminal terminal, Limits limits) {
        try {
            return new Inputs(terminal, encoding == null ? UTF_8 : Charset.forName(encoding), limits);
        } catch (IllegalArgumentException unknown) {
            throw new UsageException("--encoding is " + quote(String.valueOf(encoding))
                    + "; give one such as windows-1252, ISO-8859-2 or UTF-16LE.");
        }
    }

    public RequestDraft read(String file, Inputs inputs) {
        Doubts doubts = new Doubts();
        if (asGiven) {
            doubts.takeAsGiven();
        }
        try {
            return read(file, inputs, doubts);
        } catch (RequestException fault) {
            throw doubts.explain(fault);
        }
    }

    private RequestDraft read(String file, Inputs inputs, Doubts doubts) {
        fleet.readTable(inputs, table.options(), doubts);
        boolean hasOwnDeparture = rules.departure != null;
        rules.departure = hasOwnDeparture ? rules.departure : fleet.firstDeparture();
        ReadOptions options = new ReadOptions(
                columns,
                rules.departure,
                TimeHint.parse(rules.timeFormat),
                sheet,
                noCluster,
                table.options(),
                matrix.options(table.options()),
                new CargoOptions(day.optional, fleet.kinds(day.capacity())),
                fleet.options(start, end),
                inputs.limits(),
                doubts);
        RequestDraft draft =
                inputs.open(file, in -> StopFiles.read(in, inputs.encoding(), options, seen -> envelope = seen));
        boolean hasTimes = draft.times().hasAny() || rules.departure != null || rules.service != null || day.hasTimes();
        matrix.apply(draft, hasTimes && rules.speed == null && draft.times().speed() == null, table.options(), inputs);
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
        day.apply(draft);
        rules.addPrecedence(draft);
        fleet.apply(
                draft,
                options.timeHints(),
                day.capacity().stream().map(DayFlags.Amount::value).toList(),
                inputs);
        if (!hasOwnDeparture && rules.departure != null) {
            draft.fleet().vehicles().stream()
                    .filter(vehicle -> vehicle.departure == null)
                    .findFirst()
                    .ifPresent(vehicle -> {
                        throw new UsageException("The vehicle " + quote(vehicle.id)
                                + " has no departure, and others have; give it one, or give --departure.");
                    });
        }
        rules.applyTimes(draft);
        matrix.checkSeconds(draft);
        Inputs.blaming(file, () -> {
            matrix.fetchForTerms(draft, inputs.limits());
            return draft;
        });
        return draft;
    }

    public Presentation presentation(RequestDraft draft) {
        return new Presentation(
                draft.times().format(),
                draft.costs().unit(),
                draft.stops().extraColumns(),
                TileServer.OPEN_STREET_MAP,
                fleet.idle());
    }

    /** The files that are read, which no output may replace. */
    public List<String> inputs(String file) {
        return Stream.of(file, matrix.file, matrix.durationsFile, fleet.file())
                .filter(Objects::nonNull)
                .toList();
    }
}
