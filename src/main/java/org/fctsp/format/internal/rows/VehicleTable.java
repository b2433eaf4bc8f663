package org.fctsp.format.internal.rows;

import static org.fctsp.problem.RequestException.malformed;
import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fctsp.format.Limits;
import org.fctsp.format.internal.draft.VehicleDraft;
import org.fctsp.format.internal.input.Input;
import org.fctsp.format.internal.table.Cells;
import org.fctsp.format.internal.table.Columns;
import org.fctsp.format.internal.table.Table;
import org.fctsp.format.internal.time.DayTime;
import org.fctsp.format.internal.xlsx.Workbook;
import org.fctsp.problem.Shift;
import org.fctsp.problem.internal.Names;
import org.fctsp.problem.internal.UsageException;
import org.jspecify.annotations.Nullable;

/** A table with one row for each vehicle. An empty cell takes the value that the flags give. */
public final class VehicleTable {
    private enum Role {
        ID("id|name"),
        START("(start|starts|depot|from|origin|home)(id|at|stop|depot|location)?"),
        END("(end|ends|to|destination)(id|at|stop|depot|location)?"),
        ROUND_TRIP("roundtrip|returns?"),
        DEPARTURE("departure|departs?|departuretime|starttime|shiftstart|leaves"),
        FINISH_BY("finishby|finish|finishtime|endtime|shiftend|backby"),
        BREAKS("breaks?"),
        FIXED_COST("fixedcost|fixed|cost");

        private final Pattern heading;

        Role(String heading) {
            this.heading = Pattern.compile(heading);
        }
    }

    /** The rest of the heading names the stops' column of demands. */
    private static final Set<String> CAPACITY_WORDS = Set.of("capacity", "cap", "max", "maximum", "payload");

    private static final Set<String> LOAD_WORDS = Set.of("weight", "volume", "pallets", "parcels", "load");
    private static final Map<String, Boolean> ANSWERS = Map.of(
            "yes", true, "y", true, "true", true, "1", true, "no", false, "n", false, "false", false, "0", false);

    private final List<String> headings;
    private final List<Table.Row> rows;
    private final Map<Role, Integer> columns = new EnumMap<>(Role.class);

    /** Each column of capacities, with the word that its demands are under, if it has one. */
    private final Map<Integer, String> capacities = new LinkedHashMap<>();

    private final List<String> unused = new ArrayList<>();

    private VehicleTable(List<Table.Row> all, int header) {
        headings = all.get(header).cells();
        rows = all.subList(header + 1, all.size());
        for (int column = 0; column < headings.size(); column++) {
            List<String> words = Columns.wordsOf(headings.get(column));
            Role role = roleOf(headings.get(column));
            if (role == Role.ID && columns.containsKey(role)) {
                unused.add(headings.get(column));
            } else if (role != null && columns.put(role, column) != null) {
                throw malformed("Two columns could be the vehicles' " + quote(headings.get(column)) + "; keep one.");
            } else if (role == null && isCapacity(words)) {
                capacities.put(
                        column,
                        words.stream()
                                .filter(word -> !CAPACITY_WORDS.contains(word))
                                .findFirst()
                                .orElse(""));
            } else if (role == null && !words.isEmpty()) {
                unused.add(headings.get(column));
            }
        }
    }

    public static VehicleTable read(Input file, Limits limits, Consumer<String> warnings) {
        String text = Workbook.asText(file, warnings).text();
        List<Table.Row> best = List.of();
        int header = -1;
        long most = 0;
        for (char delimiter : Table.DELIMITERS) {
            List<Table.Row> rows = Table.rows(text, delimiter, Header.MAX_ROWS + 1L + limits.maxVehicles());
            for (int i = 0; i < Math.min(rows.size(), Header.MAX_ROWS); i++) {
                List<String> cells = rows.get(i).cells();
                // A title or an undivided row is one cell, and loses to a header.
                long known = cells.stream()
                        .filter(cell -> roleOf(cell) != null || isCapacity(Columns.wordsOf(cell)))
                        .count();
                long score = known == 0 ? 0 : 2 * known + (cells.size() > 1 ? 1 : 0);
                if (score > most) {
                    best = rows;
                    header = i;
                    most = score;
                }
            }
        }
        if (header < 0 || header == best.size() - 1) {
            throw malformed(
                    "The file lists no vehicles; give a header such as id,capacity,start,departure,finish_by, and a row for each.");
        }
        limits.checkVehicles(best.size() - header - 1L);
        VehicleTable table = new VehicleTable(best, header);
        if (!table.unused.isEmpty()) {
            warnings.accept(
                    "The vehicles' columns " + Names.of(table.unused)
                            + " are not used; the known ones are id, start, end, round_trip, departure, finish_by, break, capacity and fixed_cost.");
        }
        return table;
    }

    private static @Nullable Role roleOf(String heading) {
        String joined = String.join("", Columns.wordsOf(heading));
        return Columns.namesVehicle(heading)
                ? Role.ID
                : Stream.of(Role.values())
                        .filter(role -> role.heading.matcher(joined).matches())
                        .findFirst()
                        .orElse(null);
    }

    private static boolean isCapacity(List<String> words) {
        return words.stream()
                .anyMatch(word -> LOAD_WORDS.contains(word) || word.equals("capacity") || word.equals("payload"));
    }

    private String cell(Table.Row row, Role role) {
        return row.cell(columns.getOrDefault(role, Columns.ABSENT));
    }

    /** As its cell has it; null if no vehicle has one. */
    public @Nullable String anyDeparture() {
        return rows.stream()
                .map(row -> cell(row, Role.DEPARTURE))
                .filter(cell -> !cell.isEmpty())
                .findFirst()
                .orElse(null);
    }

    /** For each kind of load, a word from the heading of its demands. With one kind, that may be empty. */
    public List<String> loadWords() {
        return List.copyOf(capacities.values());
    }

    /**
     * One vehicle for each row.
     *
     * @param clock null if the request has no departure
     * @param defaultCapacity for the empty cells of a row that has some capacity
     */
    public List<VehicleDraft> toVehicles(@Nullable DayTime clock, List<Double> defaultCapacity) {
        List<VehicleDraft> vehicles = new ArrayList<>();
        for (Table.Row row : rows) {
            if (row.cells().size() > headings.size()) {
                throw Cells.faultAt(
                        row.line(),
                        "The row has more cells than the header; put quotes round a value that holds the delimiter.");
            }
            String id = cell(row, Role.ID);
            if (id.matches("(?i)(grand )?(totals?|sum):?")) {
                throw Cells.faultAt(
                        row.line(), "The row " + quote(id) + " looks like a total, and not a vehicle; remove it.");
            }
            if (row.cells().size() == 1 && row.cells().get(0).startsWith("```")) {
                throw Cells.faultAt(row.line(), "The row is a Markdown code fence, and not a vehicle; remove it.");
            }
            VehicleDraft vehicle = new VehicleDraft(id.isEmpty() ? "van-" + (vehicles.size() + 1) : id);
            try {
                vehicle.start = optional(row, Role.START, cell -> cell);
                vehicle.end = optional(row, Role.END, cell -> cell);
                vehicle.roundTrip = optional(row, Role.ROUND_TRIP, VehicleTable::answer);
                vehicle.fixedCost = optional(
                        row,
                        Role.FIXED_COST,
                        cell -> amount(row, Objects.requireNonNull(columns.get(Role.FIXED_COST))));
                vehicle.capacity = capacityOf(row, defaultCapacity);
                readShift(row, vehicle, clock);
            } catch (UsageException fault) {
                throw Cells.faultAt(row.line(), "Vehicle " + quote(vehicle.id) + ": " + fault.getMessage());
            }
            vehicles.add(vehicle);
        }
        return vehicles;
    }

    private void readShift(Table.Row row, VehicleDraft vehicle, @Nullable DayTime clock) {
        if (clock == null) {
            if (!(cell(row, Role.FINISH_BY) + cell(row, Role.BREAKS)).isEmpty()) {
                throw new UsageException("Its times need a departure; add that column, or give --departure.");
            }
            return;
        }
        vehicle.departure = optional(row, Role.DEPARTURE, cell -> clock.parse(cell, "The departure"));
        DayTime own = vehicle.departure == null ? clock : new DayTime(clock.format(), vehicle.departure);
        vehicle.finishBy = optional(row, Role.FINISH_BY, cell -> own.parseLater(cell, "The end of the shift"));
        vehicle.breaks = optional(
                row,
                Role.BREAKS,
                cell -> Set.of("none", "no", "-").contains(cell.toLowerCase(Locale.ROOT))
                        ? List.of()
                        : Stream.of(cell.split("[;,|]", -1))
                                .map(rest -> own.parseBreak(rest, "The break"))
                                .sorted(Comparator.comparingDouble(Shift.Break::latest))
                                .toList());
    }

    private <T> @Nullable T optional(Table.Row row, Role role, Function<String, T> reader) {
        return cell(row, role).isEmpty() ? null : reader.apply(cell(row, role));
    }

    private static boolean answer(String cell) {
        Boolean answer = ANSWERS.get(cell.toLowerCase(Locale.ROOT));
        if (answer == null) {
            throw new UsageException("The round trip is " + quote(cell) + "; give yes or no.");
        }
        return answer;
    }

    private @Nullable List<Double> capacityOf(Table.Row row, List<Double> defaults) {
        if (capacities.keySet().stream().allMatch(column -> row.cell(column).isEmpty())) {
            return null;
        }
        List<Double> amounts = new ArrayList<>();
        for (int column : capacities.keySet()) {
            amounts.add(
                    row.cell(column).isEmpty() && defaults.size() == capacities.size()
                            ? defaults.get(amounts.size())
                            : amount(row, column));
        }
        return amounts;
    }

    private double amount(Table.Row row, int column) {
        double amount = CargoColumns.amountOf(row.cell(column));
        if (Double.isNaN(amount)) {
            throw new UsageException("The " + quote(headings.get(column)) + " is " + quote(row.cell(column)) + "; give "
                    + CargoColumns.AMOUNT + ".");
        }
        return amount;
    }
}
