package org.fctsp.cli;

import static org.fctsp.cli.Usage.require;
import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fctsp.format.internal.draft.KeptVehicles;
import org.fctsp.format.internal.draft.RequestDraft;
import org.fctsp.format.internal.rows.CargoOptions;
import org.fctsp.format.internal.rows.VehicleTable;
import org.fctsp.format.internal.table.Columns;
import org.fctsp.format.internal.time.DayTime;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that give several vehicles. The flags for one vehicle's day are then the defaults of each. */
final class FleetFlags {
    @Option(
            names = "--vehicles",
            paramLabel = "N|FILE",
            description = "Share the stops among so many vehicles, or those of a table with one row each.")
    @Nullable
    String vehicles;

    @Option(names = "--keep-vehicles", description = "Keep each stop with the vehicle that its row names.")
    boolean keep;

    private final List<String> warnings = new ArrayList<>();
    private @Nullable VehicleTable table;

    /** Null if the flag is absent, or a number. */
    @Nullable
    String file() {
        return vehicles == null || vehicles.matches("[-+]?[\\d.]+") ? null : vehicles;
    }

    /** Comes before the stops are read, since it says which of their columns count. */
    void readTable(Inputs inputs) {
        String file = file();
        table = file == null
                ? null
                : inputs.read(file, input -> VehicleTable.read(input, inputs.limits(), warnings::add));
    }

    @Nullable
    String anyDeparture() {
        return table == null ? null : table.anyDeparture();
    }

    /** The kinds of load to read: the flag's, or else those that the table has capacities for. */
    List<CargoOptions.Amount> kinds(List<CargoOptions.Amount> flag) {
        List<String> words = table == null ? List.of() : table.loadWords();
        require(
                flag.isEmpty()
                        || words.isEmpty()
                        || (flag.size() == words.size()
                                && (flag.size() == 1
                                        || IntStream.range(0, flag.size())
                                                .allMatch(kind -> Columns.wordsOf(
                                                                flag.get(kind).heading())
                                                        .contains(words.get(kind))))),
                "--capacity and the table of vehicles have different kinds of load; give the table's, in its order, or leave the flag out.");
        return flag.isEmpty()
                ? words.stream().map(word -> new CargoOptions.Amount(word, 0)).toList()
                : flag;
    }

    /** The draft must have its ends, its departure and its rules. These vehicles replace the file's. */
    void apply(RequestDraft draft, List<Double> defaultCapacity) {
        warnings.forEach(draft::warn);
        VehicleTable listed = table;
        String file = file();
        if (listed != null && file != null) {
            Double departure = draft.times().departure();
            DayTime clock = departure == null ? null : new DayTime(draft.times().format(), departure);
            draft.fleet().setVehicles(Inputs.blaming(file, () -> listed.toVehicles(clock, defaultCapacity)));
        }
        List<String> named = keep ? keep(draft) : List.of();
        if (vehicles != null && file == null) {
            require(
                    vehicles.matches("[1-9]\\d{0,8}"),
                    "--vehicles is " + quote(vehicles) + "; give a whole number from 1, or a table of vehicles.");
            int count = Integer.parseInt(vehicles);
            require(
                    count >= named.size(),
                    "--vehicles is " + count + ", and the stops name " + named.size()
                            + " vehicles; raise it, or leave it out.");
            draft.fleet().setVehicles(count, named);
        } else if (keep && !draft.fleet().isGiven()) {
            draft.fleet().setVehicles(named.size(), named);
        }
    }

    private static List<String> keep(RequestDraft draft) {
        KeptVehicles kept = new KeptVehicles(draft);
        require(
                !kept.names().isEmpty(),
                "--keep-vehicles found no stop with a vehicle; name its column with --columns vehicle=NAME.");
        kept.partClusters();
        return kept.names();
    }
}
