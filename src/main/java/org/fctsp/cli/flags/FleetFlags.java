package org.fctsp.cli.flags;

import static org.fctsp.cli.flags.Usage.require;
import static org.fctsp.problem.RequestException.quote;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.files.amounts.CargoOptions;
import org.fctsp.files.columns.FleetOptions;
import org.fctsp.files.rows.VehicleTable;
import org.fctsp.files.table.Columns;
import org.fctsp.files.table.TableOptions;
import org.fctsp.files.time.text.TimeHint;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.format.draft.KeptVehicles;
import org.fctsp.format.draft.RequestDraft;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that give several vehicles. The flags for one vehicle's day are then the defaults of each. */
public final class FleetFlags {
    @Option(
            names = "--vehicles",
            paramLabel = "N|FILE",
            description = "Share the stops among so many vehicles, or those of a table with one row each.")
    @Nullable
    String vehicles;

    @Option(
            names = "--keep-vehicles",
            description = "Keep each stop with the vehicle that its row or --initial-tour names.")
    boolean keep;

    @Option(
            names = "--vehicles-sheet",
            paramLabel = "NAME",
            description = "The workbook's sheet of vehicles, by name or number.")
    @Nullable
    String sheet;

    /** A saved plan, which says which vehicle each stop is kept with where no column does. */
    @Nullable
    String plan;

    private @Nullable VehicleTable table;

    /** Null if the flag is absent, or a number. */
    @Nullable
    String file() {
        return vehicles == null || vehicles.matches("[-+]?[\\d.]+") ? null : vehicles;
    }

    /** Comes before the stops are read, since it says which of their columns count. */
    void readTable(Inputs inputs, TableOptions options, Doubts doubts) {
        String file = file();
        table = file == null
                ? null
                : inputs.read(file, input -> VehicleTable.read(input, sheet, options, inputs.limits(), doubts));
    }

    @Nullable
    String firstDeparture() {
        return table == null ? null : table.firstDeparture();
    }

    public List<String> idle() {
        return table == null ? List.of() : table.idle();
    }

    FleetOptions options(@Nullable String start, @Nullable String end) {
        return table != null
                ? table.toOptions(keep, start, end)
                : new FleetOptions(
                        vehicles != null || keep,
                        keep,
                        Stream.of(start, end).filter(Objects::nonNull).collect(Collectors.toSet()),
                        Set.of(),
                        List.of());
    }

    /** The kinds of load to read: those that the table has capacities for, or else the flag's. */
    List<CargoOptions.Kind> kinds(List<DayFlags.Amount> flag) {
        List<CargoOptions.Kind> listed = table == null ? List.of() : table.kinds();
        require(
                flag.isEmpty()
                        || listed.isEmpty()
                        || (flag.size() == listed.size()
                                && (flag.size() == 1
                                        || IntStream.range(0, flag.size())
                                                .allMatch(kind -> !Collections.disjoint(
                                                        Columns.wordsOf(
                                                                flag.get(kind).heading()),
                                                        Columns.wordsOf(
                                                                listed.get(kind).name()))))),
                "--capacity and the table of vehicles have different kinds of load; give the table's, in its order, or leave the flag out.");
        return IntStream.range(0, Math.max(flag.size(), listed.size()))
                .mapToObj(kind -> {
                    String typed = flag.isEmpty() ? "" : flag.get(kind).heading();
                    return typed.isEmpty() && !listed.isEmpty()
                            ? listed.get(kind)
                            : new CargoOptions.Kind(
                                    typed,
                                    !typed.isEmpty(),
                                    listed.isEmpty() ? null : listed.get(kind).unit());
                })
                .toList();
    }

    /** The draft must have its ends, its departure and its rules. These vehicles replace the file's. */
    void apply(RequestDraft draft, Set<TimeHint> hints, List<Double> defaultCapacity, Inputs inputs) {
        VehicleTable listed = table;
        String file = file();
        if (listed != null && file != null) {
            draft.fleet().setVehicles(Inputs.blaming(file, () -> listed.toVehicles(draft, hints, defaultCapacity)));
        }
        if (keep && plan != null) {
            draft.fleet().keepTo(inputs.readRoutes(plan, draft), draft.stops().ids());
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
                "--keep-vehicles found no stop with a vehicle; name its column with --columns vehicle=NAME, or give a plan as --initial-tour.");
        kept.partClusters();
        return kept.names();
    }
}
