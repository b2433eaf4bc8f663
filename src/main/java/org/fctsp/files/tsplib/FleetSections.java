package org.fctsp.files.tsplib;

import static org.fctsp.problem.RequestException.malformed;
import static org.fctsp.problem.RequestException.quote;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.fctsp.format.Decimal;
import org.fctsp.format.Limits;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.Names;

/** What CVRPLIB's files, and the clustered ones of Battarra, Erdoğan and Vigo, add to TSPLIB's: a depot, demands and vehicles. */
record FleetSections(TsplibFile file, RequestDraft draft, Limits limits) {
    private static final Set<String> TYPES = Set.of("CVRP", "ACVRP", "DCVRP", "CLUVRP", "SOFTCLUVRP");
    static final Set<String> KEYS = Set.of("CAPACITY", "VEHICLES", "DISTANCE", "SERVICE_TIME");
    static final String SETS = "GVRP_SET_SECTION";

    private static final String DEMANDS = "DEMAND_SECTION";
    private static final String DEPOTS = "DEPOT_SECTION";
    static final Set<String> SECTIONS = Set.of(SETS, DEMANDS, DEPOTS);

    /** The clustered files were first published with no TYPE. */
    static boolean areIn(TsplibFile file) {
        return file.header.containsKey("TYPE")
                ? TYPES.contains(file.word("TYPE", ""))
                : file.sections.containsKey(DEMANDS);
    }

    /** The draft must have its stops. */
    void read() {
        if (file.word("TYPE", "").equals("SOFTCLUVRP")) {
            draft.warn(
                    "The type SoftCluVRP lets a vehicle leave a cluster and come back. Here it must finish each cluster first.");
        }
        int depot = depot();
        draft.ordering().setStart(draft.stops().ids().get(depot));
        double capacity = number("CAPACITY")
                .orElseThrow(() -> malformed("The header has no CAPACITY; give what each vehicle carries."));
        draft.cargo().setCapacity(List.of(capacity));
        double demand = readDemands();
        readDurationLimit(depot);
        int customers = Math.max(1, draft.stops().ids().size() - 1);
        // With no count there are as many as could be of use: first fit leaves at most one vehicle half empty.
        double enough = file.header.containsKey("DISTANCE")
                ? customers
                : Math.min(customers, 2 * Math.ceil(demand / capacity) + 1);
        draft.fleet()
                .setVehicles(
                        file.count("VEHICLES") >= 0
                                ? file.count("VEHICLES")
                                : (int) Math.max(1, Math.min(limits.maxVehicles(), enough)),
                        List.of());
    }

    private OptionalDouble number(String key) {
        if (!file.header.containsKey(key)) {
            return OptionalDouble.empty();
        }
        double value = Decimal.parse(file.word(key, ""));
        if (!(value >= 0)) {
            throw malformed(key + " is " + quote(file.word(key, "")) + "; give a number from 0 up.");
        }
        return OptionalDouble.of(value);
    }

    private int depot() {
        int[] depots = file.rows(DEPOTS).stream()
                .flatMapToInt(row -> row.cells().stream()
                        .filter(cell -> row.whole(cell) != -1)
                        .mapToInt(cell -> TsplibReader.stopNumbered(
                                row, cell, 1, draft.stops().ids().size())))
                .toArray();
        if (depots.length > 1) {
            throw malformed(DEPOTS + " lists " + depots.length
                    + " depots, and not which vehicles have each; keep one, and give the others in --vehicles.");
        }
        return depots.length == 0 ? 0 : depots[0];
    }

    /** They are by cluster in a clustered CVRP file, and then go to each one's first stop. Returns their sum. */
    private double readDemands() {
        boolean byCluster = file.sections.containsKey(SETS);
        List<String> names = byCluster ? draft.stops().labels() : draft.stops().ids();
        String noun = byCluster ? "cluster" : "stop";
        Map<String, Integer> waiting = new LinkedHashMap<>();
        IntStream.range(0, names.size())
                .filter(stop -> !names.get(stop).isEmpty())
                .forEach(stop -> waiting.putIfAbsent(names.get(stop), stop));
        double sum = 0;
        for (TsplibFile.Row row : file.rows(DEMANDS)) {
            List<String> cells = row.cells(2, "the " + noun + " and its demand");
            Integer stop = waiting.remove(Integer.toString(row.whole(cells.get(0))));
            if (stop == null) {
                throw row.fault("The " + noun + " " + cells.get(0) + " is unknown, or has a demand already; give each "
                        + noun + " one.");
            }
            draft.cargo().setDemand(stop, List.of(row.number(cells.get(1))));
            sum += row.number(cells.get(1));
        }
        waiting.remove(byCluster ? "" : Objects.requireNonNull(draft.ordering().start()));
        if (!waiting.isEmpty()) {
            throw malformed(DEMANDS + " lacks the " + noun + " " + Names.of(List.copyOf(waiting.keySet()))
                    + "; check that the file is whole.");
        }
        return sum;
    }

    /** A limit on a route's length and service is a shift, driven at one unit a second. */
    private void readDurationLimit(int depot) {
        number("DISTANCE").ifPresent(limit -> {
            double service = number("SERVICE_TIME").orElse(0);
            draft.times().setSpeed(1.0);
            draft.times().setFinishBy(limit);
            IntStream.range(0, draft.stops().ids().size())
                    .forEach(stop -> draft.times().set(stop, stop == depot ? 0 : service, List.of()));
        });
    }
}
