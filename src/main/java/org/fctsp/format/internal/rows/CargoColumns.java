package org.fctsp.format.internal.rows;

import static org.fctsp.problem.RequestException.quote;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.fctsp.format.Decimal;
import org.fctsp.format.internal.draft.RequestDraft;
import org.fctsp.format.internal.table.Columns;
import org.fctsp.format.internal.table.Table;
import org.fctsp.problem.OptionalStops;
import org.fctsp.problem.RequestException;

/** Reads a table's demands, priorities, optional stops and vehicles. The rows of one stop add up. */
final class CargoColumns {
    static final String AMOUNT = "a number from 0 up, with no unit and no mark for thousands";

    private static final Set<String> OPTIONAL = Set.of("optional", "isoptional", "skippable", "droppable");
    private static final Set<String> PRIORITY = Set.of("priority", "prio", "prize");
    private static final Set<String> DEMAND =
            Set.of("demand", "quantity", "qty", "weight", "volume", "load", "kg", "pallets", "parcels");
    private static final Set<String> YES = Set.of("yes", "y", "true", "1", "x", "optional");
    private static final Set<String> NO = Set.of("", "no", "n", "false", "0", "-", "required");

    private final List<String> headings;
    private final List<Table.Row> rows;
    private final int[] stopOfRow;
    private final List<Integer> taken;
    private final ReadOptions options;
    private final RequestDraft draft;

    /** The columns that are taken are those of the id, the cluster and the place. */
    CargoColumns(
            List<String> headings,
            List<Table.Row> rows,
            int[] stopOfRow,
            List<Integer> taken,
            ReadOptions options,
            RequestDraft draft) {
        this.headings = headings;
        this.rows = rows;
        this.stopOfRow = stopOfRow;
        this.taken = taken;
        this.options = options;
        this.draft = draft;
    }

    /** Priorities are read only if a stop is optional, and demands only with a capacity: else any text may be there. */
    void read() {
        only("optional", words -> OPTIONAL.contains(String.join("", words))).ifPresent(this::readOptional);
        if (draft.cargo().hasOptional() || options.cargo().allOptional()) {
            only("priority", words -> words.stream().anyMatch(PRIORITY::contains))
                    .ifPresent(this::readPriorities);
        }
        if (!options.cargo().capacity().isEmpty()) {
            readDemands(demandColumns(options.cargo().capacity()));
        } else if (!options.columns().getOrDefault("demand", "").isBlank()) {
            draft.warn("The demands have no effect without --capacity.");
        }
        readVehicles(find("vehicle", words -> Columns.namesVehicle(String.join(" ", words))));
    }

    /** A cell may list several, with ; or | between them. A stop may have any that one of its rows names. */
    private void readVehicles(List<Integer> found) {
        if (!options.cargo().keepsVehicles()) {
            found.stream()
                    .filter(column -> rows.stream()
                            .map(row -> row.cell(column))
                            .filter(cell -> !cell.isEmpty())
                            .distinct()
                            .skip(1)
                            .findAny()
                            .isPresent())
                    .findFirst()
                    .ifPresent(
                            column -> draft.warn(
                                    "The column " + quote(headings.get(column))
                                            + " seems to name each stop's vehicle, and is not used; --keep-vehicles keeps each stop with its own."));
            return;
        }
        if (found.size() > 1) {
            throw Columns.ambiguous(found.stream().map(headings::get).toList(), "vehicle");
        }
        Map<Integer, Set<String>> byStop = new LinkedHashMap<>();
        for (int row = 0; row < rows.size() && !found.isEmpty(); row++) {
            for (String cell : rows.get(row).cell(found.get(0)).split("[;|]", -1)) {
                if (!cell.isBlank()) {
                    byStop.computeIfAbsent(stopOfRow[row], unused -> new LinkedHashSet<>())
                            .add(cell.strip());
                }
            }
        }
        byStop.forEach((stop, vehicles) -> draft.fleet().restrict(stop, List.copyOf(vehicles)));
    }

    private List<Integer> find(String role, Predicate<List<String>> isUsualHeading) {
        String chosen = options.columns().get(role);
        if (chosen != null) {
            return chosen.isBlank() ? List.of() : new Columns(headings, options.columns()).required(role);
        }
        return IntStream.range(0, headings.size())
                .filter(column -> !taken.contains(column) && isUsualHeading.test(Columns.wordsOf(headings.get(column))))
                .boxed()
                .toList();
    }

    private Optional<Integer> only(String role, Predicate<List<String>> isUsualHeading) {
        List<Integer> found = find(role, isUsualHeading);
        if (found.size() > 1) {
            throw Columns.ambiguous(found.stream().map(headings::get).toList(), role);
        }
        return found.stream().findFirst();
    }

    private void readOptional(int column) {
        BitSet required = new BitSet();
        for (int row = 0; row < rows.size(); row++) {
            String cell = rows.get(row).cell(column).toLowerCase(Locale.ROOT);
            if (NO.contains(cell)) {
                required.set(stopOfRow[row]);
            } else if (!YES.contains(cell) && options.columns().containsKey("optional")) {
                throw fault(row, column, "yes or no");
            } else if (!YES.contains(cell)) {
                draft.warn("The column " + quote(headings.get(column)) + " is not used, since it has "
                        + quote(rows.get(row).cell(column)) + "; write yes for a stop that may be left out.");
                return;
            }
        }
        IntStream.of(stopOfRow).filter(stop -> !required.get(stop)).forEach(draft.cargo()::makeOptional);
    }

    private void readPriorities(int column) {
        long[] sums = new long[draft.stops().ids().size()];
        for (int row = 0; row < rows.size(); row++) {
            String cell = rows.get(row).cell(column);
            double priority = cell.isEmpty() ? 1 : Decimal.parse(cell);
            boolean counts = options.cargo().allOptional() || draft.cargo().isOptional(stopOfRow[row]);
            sums[stopOfRow[row]] += counts ? (long) Math.min(priority, Integer.MAX_VALUE) : 1;
            if (counts && !(priority >= 0 && priority % 1 == 0 && sums[stopOfRow[row]] <= OptionalStops.MAX_PRIORITY)) {
                throw fault(row, column, "a whole number, where more is more important, or leave it empty");
            }
        }
        if (LongStream.of(sums).anyMatch(sum -> sum == 0)) {
            draft.warn("A priority of 0 under " + quote(headings.get(column)) + " is read as 1, the least there is.");
        }
        IntStream.range(0, sums.length).forEach(stop -> draft.cargo().setPriority(stop, (int) Math.max(1, sums[stop])));
    }

    private List<Integer> demandColumns(List<CargoOptions.Amount> capacity) {
        if (!capacity.get(0).heading().isEmpty()) {
            return capacity.stream()
                    .map(amount -> columnNamed(amount.heading()))
                    .toList();
        }
        List<Integer> found = find("demand", words -> words.stream().anyMatch(DEMAND::contains));
        if (found.size() != 1 || capacity.size() != 1) {
            throw RequestException.malformed((found.isEmpty()
                            ? "No column of demands was found"
                            : "The demands could be under "
                                    + Columns.quoted(
                                            found.stream().map(headings::get).toList()))
                    + "; name the column of each amount, like --capacity weight=800,volume=6.");
        }
        return found;
    }

    /** By its whole heading, or else by one word of it. */
    private int columnNamed(String name) {
        List<Integer> found = IntStream.range(0, headings.size())
                .filter(column -> headings.get(column).equalsIgnoreCase(name))
                .boxed()
                .toList();
        if (found.isEmpty()) {
            found = IntStream.range(0, headings.size())
                    .filter(column -> Columns.wordsOf(headings.get(column)).contains(name.toLowerCase(Locale.ROOT)))
                    .boxed()
                    .toList();
        }
        if (found.size() != 1) {
            throw RequestException.malformed("The capacity names " + quote(name)
                    + ", which is not one column; choose from " + Columns.quoted(headings) + ".");
        }
        return found.get(0);
    }

    private void readDemands(List<Integer> columns) {
        BigDecimal[][] sums = new BigDecimal[draft.stops().ids().size()][columns.size()];
        Stream.of(sums).forEach(amounts -> Arrays.fill(amounts, BigDecimal.ZERO));
        for (int row = 0; row < rows.size(); row++) {
            for (int kind = 0; kind < columns.size(); kind++) {
                String cell = rows.get(row).cell(columns.get(kind));
                double amount = cell.isEmpty() ? 0 : amountOf(cell);
                if (Double.isNaN(amount)) {
                    throw fault(row, columns.get(kind), AMOUNT);
                }
                sums[stopOfRow[row]][kind] = sums[stopOfRow[row]][kind].add(BigDecimal.valueOf(amount));
            }
        }
        IntStream.range(0, sums.length)
                .forEach(stop -> draft.cargo()
                        .setDemand(
                                stop,
                                Stream.of(sums[stop])
                                        .map(BigDecimal::doubleValue)
                                        .toList()));
    }

    /** NaN unless it is surely a number from 0 up: 1,250 may be a thousand times 1.25. */
    static double amountOf(String cell) {
        double amount = cell.matches("[1-9]\\d{0,2},\\d{3}") ? Double.NaN : Decimal.parse(cell.replace(',', '.'));
        return amount >= 0 && Double.isFinite(amount) ? amount : Double.NaN;
    }

    private RequestException fault(int row, int column, String wanted) {
        int line = rows.get(row).line();
        return RequestException.invalid(
                "/stops/" + stopOfRow[row],
                (line == 0 ? "" : "Line " + line + ": ") + "The " + quote(headings.get(column)) + " of the stop "
                        + quote(draft.stops().ids().get(stopOfRow[row])) + " is "
                        + quote(rows.get(row).cell(column)) + "; give " + wanted + ".");
    }
}
