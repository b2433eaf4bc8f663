package org.fctsp.sources.stored;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.files.matrix.LabelledMatrix;
import org.fctsp.problem.Costs;
import org.fctsp.problem.NamedCosts;
import org.fctsp.problem.Names;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;
import org.fctsp.sources.fetch.Fetched;

/** A matrix in memory. A row takes four bytes a leg if that keeps every cost exactly, and else eight. */
final class StoredMatrix {
    private static final int MAX_DIVISOR = 1_000_000;
    private static final int FORBIDDEN = -1;

    /** Its text, and its places in two maps. */
    private static final int BYTES_PER_LABEL = 300;

    private final LabelledMatrix labels;
    private final Row[] rows;

    private sealed interface Row {
        double cost(int column);

        long bytes();
    }

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Decimals(int[] digits, double divisor) implements Row {
        @Override
        public double cost(int column) {
            return digits[column] == FORBIDDEN ? Costs.FORBIDDEN : digits[column] / divisor;
        }

        @Override
        public long bytes() {
            return (long) Integer.BYTES * digits.length;
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Doubles(double[] costs) implements Row {
        @Override
        public double cost(int column) {
            return costs[column];
        }

        @Override
        public long bytes() {
            return (long) Double.BYTES * costs.length;
        }
    }

    /** Takes the rows out of what was read, one by one, so that the matrix is never held twice. */
    StoredMatrix(LabelledMatrix read) {
        labels = read;
        rows = new Row[read.rows().size()];
        Arrays.setAll(rows, row -> compact(read.rows().set(row, new double[0])));
    }

    static long bytesToRead(int labels) {
        return (long) labels * ((long) Double.BYTES * labels + BYTES_PER_LABEL);
    }

    private static Row compact(double[] costs) {
        int[] digits = new int[costs.length];
        for (int divisor = 1; divisor <= MAX_DIVISOR; divisor *= 10) {
            Decimals row = new Decimals(digits, divisor);
            int column = 0;
            for (; column < costs.length; column++) {
                digits[column] =
                        costs[column] == Costs.FORBIDDEN ? FORBIDDEN : (int) Math.rint(costs[column] * divisor);
                if (row.cost(column) != costs[column]) {
                    break;
                }
            }
            if (column == costs.length) {
                return row;
            }
        }
        return new Doubles(costs);
    }

    long bytes() {
        return Stream.of(rows).mapToLong(row -> row.bytes() + BYTES_PER_LABEL).sum();
    }

    Fetched legsOf(Stops stops, NamedCosts named) {
        int[] places = named.locations().stream().mapToInt(labels.rowOf()).toArray();
        int[] missing = IntStream.range(0, places.length)
                .filter(stop -> places[stop] == Stops.NONE)
                .toArray();
        String matrix = RequestException.quote(named.source());
        if (missing.length > 0) {
            throw RequestException.invalid(
                    "/stops/" + missing[0] + "/location",
                    "The matrix " + matrix + " has no location "
                            + Names.of(IntStream.of(missing)
                                    .mapToObj(named.locations()::get)
                                    .distinct()
                                    .toList()) + "; give the stop " + RequestException.quote(stops.id(missing[0]))
                            + " one of its labels as its location.");
        }
        List<String> warnings = new ArrayList<>();
        labels.warnings().forEach(warning -> warnings.add("Source " + matrix + ": " + warning));

        return new Fetched((from, to) -> rows[places[from]].cost(places[to]), null, labels.unit(), warnings);
    }
}
