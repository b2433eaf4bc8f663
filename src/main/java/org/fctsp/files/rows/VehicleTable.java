package org.fctsp.files.rows;

import static org.fctsp.problem.RequestException.malformed;
import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.files.amounts.Amounts;
import org.fctsp.files.amounts.Answers;
import org.fctsp.files.amounts.CargoOptions;
import org.fctsp.files.amounts.TotalRows;
import org.fctsp.files.columns.FleetOptions;
import org.fctsp.files.columns.Sheets;
import org.fctsp.files.columns.TableFile;
import org.fctsp.files.columns.VehicleColumns;
import org.fctsp.files.columns.VehicleHeadings;
import org.fctsp.files.columns.VehicleHeadings.Role;
import org.fctsp.files.input.Input;
import org.fctsp.files.table.Cells;
import org.fctsp.files.table.Columns;
import org.fctsp.files.table.Numerals;
import org.fctsp.files.table.Table;
import org.fctsp.files.table.TableOptions;
import org.fctsp.files.time.ShiftCells;
import org.fctsp.files.time.text.TimeHint;
import org.fctsp.files.xlsx.Workbook;
import org.fctsp.format.Decimal;
import org.fctsp.format.Limits;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.format.doubts.Spelling;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.format.draft.VehicleDraft;
import org.fctsp.problem.UsageException;
import org.jspecify.annotations.Nullable;

/** A table with a row for each vehicle, or for each type of them. An empty cell takes the value that the flags give. */
public final class VehicleTable {
    private static final Pattern IN_SERVICE = Pattern.compile(
            "(?i)available|active|enabled|ok|ready|free|in service|on|aktiv|verf.gbar|disponible|actif|activo");
    private static final Pattern OUT_OF_SERVICE = Pattern.compile(
            "(?i)(un|not )available|inactive|disabled|off|out of service|off (the )?road|(in )?(maintenance|repair|workshop)|broken( down)?|sold|retired|inaktiv|werkstatt|defekt|indisponible|inactif|inactivo");
    private static final Pattern MONEY = Pattern.compile("(?i)\\p{Sc}|\\b(eur|usd|gbp|chf)\\b");

    private final TableFile file;
    private final VehicleHeadings columns;
    private final TableOptions options;
    private final Doubts doubts;
    private final List<Listed> available = new ArrayList<>();
    private final List<Listed> unavailable = new ArrayList<>();

    private final Map<String, String> stopsByCell = new HashMap<>();

    private record Listed(String id, Table.Row row) {}

    private VehicleTable(TableFile file, TableOptions options, Limits limits, Doubts doubts) {
        this.file = file;
        this.options = options;
        this.doubts = doubts;
        columns = new VehicleHeadings(file, options, doubts);
        boolean hasIds = columns.column(Role.ID) != Columns.ABSENT;
        for (Table.Row row : TotalRows.without(
                file.rows(), row -> !hasIds || !cell(row, Role.ID).isEmpty(), row -> false, "vehicle", doubts)) {

            List<Listed> list = isAvailable(row) ? available : unavailable;
            int count = countOf(row);
            limits.checkVehicles((long) available.size() + unavailable.size() + count);
            String id = cell(row, Role.ID);
            for (int copy = 1; copy <= count; copy++) {
                list.add(new Listed(
                        id.isEmpty()
                                ? "van-" + (available.size() + unavailable.size() + 1)
                                : count == 1 ? id : id + "-" + copy,
                        row));
            }
        }
        if (available.isEmpty()) {
            throw malformed("The table has no vehicle that is available; mark one so.");
        }
    }

    /** The sheet is null if it is left to be found. */
    public static VehicleTable read(
            Input input, @Nullable String sheet, TableOptions options, Limits limits, Doubts doubts) {
        TableFile file = !Workbook.recognises(input)
                ? TableFile.ofText(input.text(), VehicleHeadings::rolesIn, limits.maxVehicles() + 1L)
                : Workbook.read(
                        input,
                        book -> TableFile.ofSheet(
                                book,
                                sheet == null ? new Sheets(book, Map.of()).ofVehicles(doubts) : book.sheet(sheet),
                                VehicleHeadings::rolesIn,
                                heading -> VehicleHeadings.rolesIn(List.of(heading)) > 0,
                                options,
                                doubts));
        if (file == null || file.rows().isEmpty()) {
            throw malformed(
                    "The file lists no vehicles; give a header such as id,capacity,start,departure,finish_by, and a row for each.");
        }
        limits.checkVehicles(file.rows().size() - 1L);
        return new VehicleTable(file, options, limits, doubts);
    }

    private String cell(Table.Row row, Role role) {
        return columns.cell(row, role);
    }

    private boolean isAvailable(Table.Row row) {
        return answer(row, Role.AVAILABLE, true) && !answer(row, Role.UNAVAILABLE, false);
    }

    /** In a column of ticks, an empty cell is a no. */
    private boolean answer(Table.Row row, Role role, boolean usual) {
        String cell = cell(row, role);
        if (cell.isEmpty()) {
            return usual
                    && file.rows().stream().noneMatch(other -> cell(other, role).matches("(?i)[x\u2713\u2714]"));
        }
        Boolean answer = IN_SERVICE.matcher(cell).matches()
                ? Boolean.valueOf(usual)
                : OUT_OF_SERVICE.matcher(cell).matches() ? Boolean.valueOf(!usual) : Answers.of(cell);
        if (answer == null) {
            doubts.raise("The vehicles' " + quote(columns.heading(role)) + " has " + quote(cell) + "; write yes or no"
                    + TableOptions.orIgnore(columns.heading(role)));
        }
        return Objects.requireNonNullElse(answer, usual);
    }

    private int countOf(Table.Row row) {
        String cell = cell(row, Role.COUNT);
        if (!cell.matches("(\\d{1,9}([.,]0)?)?")) {
            throw Cells.faultAt(
                    row.line(),
                    "The " + quote(columns.heading(Role.COUNT)) + " is " + quote(cell)
                            + "; give how many such vehicles there are.");
        }
        return cell.isEmpty() ? 1 : (int) Decimal.parse(cell.replace(',', '.'));
    }

    /** As its cell has it; null if no vehicle has one. */
    public @Nullable String firstDeparture() {
        return ShiftCells.firstDeparture(available.stream()
                .map(vehicle -> VehicleShifts.departureIn(columns, vehicle.row))
                .toList());
    }

    public List<CargoOptions.Kind> kinds() {
        return columns.capacities().stream()
                .map(column -> new CargoOptions.Kind(
                        file.headings().get(column), false, amountsOf(column).unit()))
                .toList();
    }

    private Amounts amountsOf(int column) {
        return new Amounts(
                file.headings().get(column),
                available.stream().map(vehicle -> vehicle.row.cell(column)).toList());
    }

    /** The ids of those that are not available. */
    public List<String> idle() {
        return unavailable.stream().map(Listed::id).toList();
    }

    /** The start and the end are the flags', for the rows that have none. */
    public FleetOptions toOptions(boolean keepsVehicles, @Nullable String start, @Nullable String end) {
        boolean hasSkills = columns.column(Role.SKILLS) != Columns.ABSENT;
        return new FleetOptions(
                true,
                keepsVehicles,
                endsOf(available, start, end),
                endsOf(unavailable, null, null),
                available.stream()
                        .map(vehicle -> new FleetOptions.Member(
                                vehicle.id,
                                orElse(cell(vehicle.row, Role.START), start),
                                hasSkills ? VehicleColumns.skillsIn(cell(vehicle.row, Role.SKILLS)) : null))
                        .toList());
    }

    private Set<String> endsOf(List<Listed> vehicles, @Nullable String start, @Nullable String end) {
        return vehicles.stream()
                .flatMap(vehicle -> Stream.of(
                        orElse(cell(vehicle.row, Role.START), start), orElse(cell(vehicle.row, Role.END_PLACE), end)))
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
    }

    private static @Nullable String orElse(String cell, @Nullable String fallback) {
        return cell.isEmpty() ? fallback : cell;
    }

    /**
     * Those that are available. The draft must have its stops and its departure.
     *
     * @param defaultCapacity for the empty cells; none if no flag gives one
     */
    public List<VehicleDraft> toVehicles(RequestDraft draft, Set<TimeHint> hints, List<Double> defaultCapacity) {
        VehicleShifts shifts = new VehicleShifts(columns, file.rows(), hints, draft);
        Numerals.Clues clues = Numerals.Clues.of(file.delimiter(), file.rows(), options)
                .orElse(draft.stops().decimalMark());
        List<double[]> capacities = columns.capacities().stream()
                .map(column -> amountsOf(column).in(null, clues, doubts))
                .toList();
        int ofCosts = columns.column(Role.FIXED_COST);
        double[] fixedCosts = ofCosts == Columns.ABSENT ? new double[0] : fixedCostsIn(ofCosts, clues);
        List<VehicleDraft> vehicles = new ArrayList<>();
        for (Listed listed : available) {
            Table.Row row = listed.row;
            VehicleDraft vehicle = new VehicleDraft(listed.id);
            try {
                vehicle.start = stopNamed(cell(row, Role.START), draft);
                vehicle.end = stopNamed(cell(row, Role.END_PLACE), draft);
                vehicle.roundTrip = roundTripOf(row);
                vehicle.fixedCost = Amounts.isMissing(row.cell(ofCosts))
                        ? null
                        : checked(fixedCosts[vehicles.size()], row, ofCosts);
                vehicle.capacity = capacityOf(listed, vehicles.size(), capacities, defaultCapacity);
                shifts.read(row, vehicle);
            } catch (UsageException fault) {
                throw Cells.faultAt(row.line(), "Vehicle " + quote(vehicle.id) + ": " + fault.getMessage());
            }
            vehicles.add(vehicle);
        }
        return vehicles;
    }

    /** Another table may spell an id in another case. Null for an empty cell. */
    private @Nullable String stopNamed(String cell, RequestDraft draft) {
        return cell.isEmpty()
                ? null
                : stopsByCell.computeIfAbsent(cell, unused -> {
                    List<String> ids = draft.stops().ids();
                    List<String> alike = ids.contains(cell)
                            ? List.of()
                            : ids.stream()
                                    .filter(id -> Spelling.ofLabel(id).equals(Spelling.ofLabel(cell)))
                                    .toList();
                    return alike.size() == 1 ? alike.get(0) : cell;
                });
    }

    private double[] fixedCostsIn(int column, Numerals.Clues clues) {
        String heading = file.headings().get(column);
        Amounts costs = amountsOf(column);
        if (MONEY.matcher(heading.replace('_', ' ')).find() || costs.unit() != null) {
            doubts.raise("The vehicles' " + quote(heading)
                    + " has a unit of its own, and would be added to the legs' metres or seconds; give it in those"
                    + TableOptions.orIgnore(heading));
        }
        return costs.in(null, clues, doubts);
    }

    private @Nullable Boolean roundTripOf(Table.Row row) {
        String cell = cell(row, Role.ROUND_TRIP);
        Boolean answer = Answers.of(cell);
        if (answer == null && !cell.isEmpty()) {
            throw new UsageException("The round trip is " + quote(cell) + "; give yes or no.");
        }
        return answer;
    }

    private @Nullable List<Double> capacityOf(
            Listed vehicle, int index, List<double[]> capacities, List<Double> defaults) {
        List<Integer> own = columns.capacities();
        if (own.stream().allMatch(column -> Amounts.isMissing(vehicle.row.cell(column)))) {
            if (!own.isEmpty() && defaults.isEmpty()) {
                // A note under the table looks like this too.
                doubts.raise("Line " + vehicle.row.line() + " of the vehicles, " + quote(vehicle.id)
                        + ", has no capacity, and so could take every stop; give it one or --capacity, or remove it.");
            }
            return null;
        }
        return IntStream.range(0, own.size())
                .mapToObj(kind -> Amounts.isMissing(vehicle.row.cell(own.get(kind))) && defaults.size() == own.size()
                        ? defaults.get(kind)
                        : checked(capacities.get(kind)[index], vehicle.row, own.get(kind)))
                .toList();
    }

    private Double checked(double amount, Table.Row row, int column) {
        if (Double.isNaN(amount)) {
            throw new UsageException("The " + quote(file.headings().get(column)) + " is " + quote(row.cell(column))
                    + "; give " + Amounts.WANTED + ".");
        }
        return amount;
    }
}
