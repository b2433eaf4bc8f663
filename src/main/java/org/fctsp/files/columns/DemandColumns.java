package org.fctsp.files.columns;

import static org.fctsp.problem.RequestException.quote;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.files.amounts.Amounts;
import org.fctsp.files.amounts.Answers;
import org.fctsp.files.amounts.CargoOptions;
import org.fctsp.files.amounts.LoadHeading;
import org.fctsp.files.amounts.LoadUnit;
import org.fctsp.files.table.Columns;
import org.fctsp.files.table.Numerals;
import org.fctsp.files.table.TableOptions;
import org.fctsp.format.Decimal;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.format.doubts.Spelling;
import org.fctsp.problem.RequestException;
import org.jspecify.annotations.Nullable;

/** Finds the column of demands for each capacity, and reads it in that capacity's unit. The rows of one stop add up. */
public record DemandColumns(StopColumns table, Numerals.Clues clues) {
    private static final Pattern PICKUP = Pattern.compile(
            "pick ?-?ups?|collect(ion|e)?s?|returns?|abholung|retoure?|enlevement|ramassage|recogida|ritiro|ophalen");
    private static final Pattern TYPE =
            Pattern.compile(".*(type|kind|typ|art|tipo|operation|action|activity|task|job|service|direction)");

    /** No road vehicle carries so many tonnes. */
    private static final double MAX_TONNES = 100;

    private static final int SAMPLE = 20;

    /** Demands are read only with a capacity: else any text may be there. */
    public void read() {
        List<CargoOptions.Kind> kinds = table.options().cargo().kinds();
        if (kinds.isEmpty()) {
            if (!table.options().columns().getOrDefault("demand", "").isBlank()) {
                table.draft().warn("The demands have no effect without --capacity.");
            }
            return;
        }
        List<Integer> columns = columnsOf(kinds);
        checkForPickups(columns);
        BigDecimal[][] sums = new BigDecimal[table.draft().stops().ids().size()][kinds.size()];
        Stream.of(sums).forEach(amounts -> Arrays.fill(amounts, BigDecimal.ZERO));
        for (int kind = 0; kind < kinds.size(); kind++) {
            double[] amounts = columns.get(kind) == Columns.ABSENT
                    ? new double[0]
                    : amountsOf(columns.get(kind), kinds.get(kind), kind);
            for (int row = 0; row < amounts.length; row++) {
                BigDecimal[] own = sums[table.stopOfRow().get(row)];
                own[kind] = own[kind].add(BigDecimal.valueOf(amounts[row]));
            }
        }
        IntStream.range(0, sums.length)
                .forEach(stop -> table.draft()
                        .cargo()
                        .setDemand(
                                stop,
                                Stream.of(sums[stop])
                                        .map(BigDecimal::doubleValue)
                                        .toList()));
    }

    /** A capacity may have no demands, if every column of demands has a capacity. */
    private List<Integer> columnsOf(List<CargoOptions.Kind> kinds) {
        List<Integer> loads = table
                .find("demand", words -> LoadHeading.of(String.join(" ", words)).isLoad())
                .stream()
                .filter(column -> table.options().columns().containsKey("demand")
                        || (holdsAmounts(column) && !isOfPickups(column)))
                .toList();
        if (kinds.size() == 1 && table.options().columns().containsKey("demand") && loads.size() == 1) {
            return loads;
        }
        List<Integer> columns =
                new ArrayList<>(kinds.stream().map(kind -> named(kind, loads)).toList());
        List<Integer> left =
                loads.stream().filter(column -> !columns.contains(column)).toList();
        long unmatched =
                columns.stream().filter(column -> column == Columns.ABSENT).count();
        if (unmatched == 0 || (left.isEmpty() && unmatched < kinds.size())) {
            return columns;
        }
        int open = columns.indexOf(Columns.ABSENT);
        String kind = kindOf(kinds.get(open));
        List<Integer> fitting = left.stream()
                .filter(column -> kind == null || kindOf(column) == null)
                .toList();
        // A count of parcels often stands beside a plain demand, and is then only a note.
        List<Integer> plain = fitting.stream()
                .filter(column -> table.headings().get(column).equalsIgnoreCase("demand"))
                .toList();
        if (unmatched == 1 && (fitting.size() == 1 || plain.size() == 1)) {
            columns.set(open, fitting.size() == 1 ? fitting.get(0) : plain.get(0));
            return columns;
        }
        throw RequestException.malformed((left.isEmpty()
                        ? "No column of demands was found"
                        : "The demands could be under "
                                + Columns.quoted(
                                        left.stream().map(table.headings()::get).toList()))
                + (kinds.get(open).name().isEmpty()
                        ? ""
                        : " for the vehicles' " + quote(kinds.get(open).name()))
                + "; name it with --columns demand=NAME, or each amount's like --capacity weight=800,volume=6.");
    }

    private boolean holdsAmounts(int column) {
        return table.filledCells(column).findAny().isEmpty()
                || table.filledCells(column).limit(SAMPLE).anyMatch(Amounts::isAmount);
    }

    private boolean isOfPickups(int column) {
        return Columns.plainWordsOf(table.headings().get(column)).stream().anyMatch(PICKUP.asMatchPredicate());
    }

    /** By its whole heading, by a word of its own, or by its kind. */
    private int named(CargoOptions.Kind kind, List<Integer> loads) {
        List<String> words = kind.isTyped()
                ? Columns.plainWordsOf(kind.name())
                : LoadHeading.of(kind.name()).otherWords();
        String own = kindOf(kind);
        List<Integer> found = Stream.<Supplier<Stream<Integer>>>of(
                        () -> table.free()
                                .filter(column -> !kind.name().isEmpty()
                                        && table.headings().get(column).equalsIgnoreCase(kind.name())),
                        () -> table.free()
                                .filter(column -> !words.isEmpty()
                                        && holdsAmounts(column)
                                        && Columns.plainWordsOf(table.headings().get(column))
                                                .containsAll(words)),
                        () -> loads.stream().filter(column -> own != null && own.equals(kindOf(column))))
                .map(columns -> columns.get().toList())
                .filter(columns -> !columns.isEmpty())
                .findFirst()
                .orElse(List.of());
        if (found.size() > 1 || (found.isEmpty() && kind.isTyped())) {
            throw RequestException.malformed("The capacity names " + quote(kind.name())
                    + ", which is not one column; choose from " + Columns.quoted(table.headings()) + ".");
        }
        return found.isEmpty() ? Columns.ABSENT : found.get(0);
    }

    private static @Nullable String kindOf(CargoOptions.Kind kind) {
        String named = LoadHeading.of(kind.name()).kind();
        return named == null && kind.unit() != null ? kind.unit().kind() : named;
    }

    private @Nullable String kindOf(int column) {
        String heading = table.headings().get(column);
        return kindOf(new CargoOptions.Kind(
                heading,
                false,
                new Amounts(heading, table.filledCells(column).limit(SAMPLE).toList()).unit()));
    }

    private double[] amountsOf(int column, CargoOptions.Kind kind, int index) {
        String heading = table.headings().get(column);
        Doubts doubts = table.draft().doubts();
        Amounts own = new Amounts(heading, table.cells(column));
        double[] amounts = own.in(kind.unit(), clues, doubts);
        for (int row = 0; row < amounts.length; row++) {
            String cell = table.rows().get(row).cell(column);
            if (Double.isNaN(amounts[row]) && !Amounts.isMissing(cell)) {
                throw table.fault(
                        row,
                        column,
                        Amounts.WANTED
                                + (own.unit() == null
                                        ? ""
                                        : ", in " + own.unit().name()));
            }
            amounts[row] = Double.isNaN(amounts[row]) ? 0 : amounts[row];
        }
        LoadUnit ofDemands = own.unit();
        LoadUnit ofCapacity = kind.unit();
        if (ofDemands != null && ofCapacity != null && !ofDemands.kind().equals(ofCapacity.kind())) {
            doubts.raise("The demands under " + quote(heading) + " are in " + ofDemands.name()
                    + ", and the capacity is in " + ofCapacity.name() + "; give both in one unit.");
        } else if (isTonnes(ofCapacity)
                && ofDemands == null
                && DoubleStream.of(amounts).anyMatch(amount -> amount > MAX_TONNES)) {
            doubts.raise("The capacity is in t, and the demands under " + quote(heading)
                    + " seem to be in kg; end that heading with its unit.");
        } else if (isTonnes(ofDemands) && ofCapacity == null) {
            doubts.raiseIf(
                    problem -> IntStream.range(0, problem.vehicleCount())
                            .mapToDouble(vehicle -> problem.vehicle(vehicle).capacity(index))
                            .anyMatch(limit -> Double.isFinite(limit) && limit > MAX_TONNES),
                    "",
                    "The demands under " + quote(heading)
                            + " are in t, and so is the capacity taken to be; if it is in kg, give it in t, or end its heading with kg.");
        }
        return amounts;
    }

    private static boolean isTonnes(@Nullable LoadUnit unit) {
        return unit != null && unit.name().equals("t");
    }

    /** A load that is collected takes the room that deliveries have left, which a sum of demands cannot hold. Pickups alone are such a sum. */
    private void checkForPickups(List<Integer> demands) {
        table.free().filter(column -> !demands.contains(column)).forEach(column -> {
            String heading = table.headings().get(column);
            String letters = String.join("", Columns.plainWordsOf(heading));
            boolean isLoad = isOfPickups(column)
                    && (LoadHeading.of(heading).isLoad()
                            || PICKUP.matcher(letters.replaceFirst("^is|amount$", ""))
                                    .matches());
            Predicate<String> isPickup =
                    cell -> PICKUP.matcher(Spelling.withoutAccents(cell).toLowerCase(Locale.ROOT))
                                    .matches()
                            || cell.equalsIgnoreCase("p");
            if (isLoad
                    ? table.filledCells(column)
                            .anyMatch(cell -> Boolean.TRUE.equals(Answers.of(cell))
                                    || Decimal.parse(Amounts.numberOf(cell).replace(',', '.')) > 0)
                    : TYPE.matcher(letters).matches()
                            && table.filledCells(column).anyMatch(isPickup)
                            && hasDelivery(column, demands, isPickup)) {
                table.draft()
                        .doubts()
                        .raise("The column " + quote(heading)
                                + " has pickups, which this release cannot carry beside deliveries; plan them apart"
                                + TableOptions.orIgnore(heading));
            }
        });
    }

    private boolean hasDelivery(int column, List<Integer> demands, Predicate<String> isPickup) {
        return table.rows().stream()
                .anyMatch(row -> !isPickup.test(row.cell(column))
                        && demands.stream().anyMatch(demand -> !row.cell(demand).matches("[0.,-]*")));
    }
}
