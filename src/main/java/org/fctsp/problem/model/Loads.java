package org.fctsp.problem.model;

import static org.fctsp.problem.RequestException.quote;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Seconds;
import org.fctsp.problem.Stops;

/** What each stop needs carried, and what the vehicle can carry, in one or more kinds, such as weight and volume. */
public final class Loads {
    public static final int MAX_KINDS = 16;
    /** Decimal demands can add up to a rounding error above the capacity that they fill. */
    public static final double TOLERANCE = 1e-9;

    private static final double LARGEST = 1e15;

    /** By kind, and then by stop. */
    private final double[][] demands;

    private final List<Double> capacity;

    /** The list has an entry for each stop, which is empty if it has no demand. An empty capacity is no limit. */
    public Loads(Stops stops, List<List<Double>> demands, List<Double> capacity) {
        this.capacity = List.copyOf(capacity);
        requireAmounts(capacity, "/capacity", "The capacity");
        int kinds = capacity.size();
        String model = "the capacity";
        for (int stop = 0; stop < stops.count(); stop++) {
            List<Double> demand = demands.get(stop);
            if (demand.isEmpty()) {
                continue;
            }
            String path = "/stops/" + stop + "/demand";
            String what = "The demand of the stop " + quote(stops.id(stop));
            requireAmounts(demand, path, what);
            if (kinds == 0) {
                kinds = demand.size();
                model = "that of " + quote(stops.id(stop));
            } else if (demand.size() != kinds) {
                throw RequestException.invalid(
                        path,
                        what + " has " + demand.size() + (demand.size() == 1 ? " amount, and " : " amounts, and ")
                                + model + " has " + kinds + "; give each the same kinds, with 0 for none.");
            }
        }
        this.demands = IntStream.range(0, kinds)
                .mapToObj(kind -> demands.stream()
                        .mapToDouble(demand -> demand.isEmpty() ? 0 : demand.get(kind))
                        .toArray())
                .toArray(double[][]::new);
    }

    static void requireAmounts(List<Double> amounts, String path, String what) {
        if (amounts.size() > MAX_KINDS) {
            throw new RequestException(
                    ErrorCode.LIMIT_EXCEEDED, path, what + " has more than " + MAX_KINDS + " amounts; give fewer.");
        }
        for (double amount : amounts) {
            if (!(amount >= 0 && amount <= LARGEST)) {
                throw RequestException.invalid(
                        path, what + " is " + Seconds.plain(amount) + "; give a number from 0 to 1e15.");
            }
        }
    }

    public int kinds() {
        return demands.length;
    }

    public double demand(int stop, int kind) {
        return demands[kind][stop];
    }

    /** An amount of each kind. */
    public List<Double> demands(int stop) {
        return Stream.of(demands).map(byStop -> byStop[stop]).toList();
    }

    public boolean hasCapacity() {
        return !capacity.isEmpty();
    }

    List<Double> capacity() {
        return capacity;
    }

    /** Infinite if there is no limit. */
    public double capacity(int kind) {
        return capacity.isEmpty() ? Double.POSITIVE_INFINITY : capacity.get(kind);
    }

    /** The sum of the stops' demands. It does not depend on their order. */
    public double load(int[] stops, int kind) {
        return IntStream.of(stops)
                .sorted()
                .mapToDouble(stop -> demands[kind][stop])
                .sum();
    }

    /** The first kind of which the stops need more than the vehicle carries. */
    public OptionalInt overloadedKind(int[] stops) {
        return overloadedKind(stops, capacity);
    }

    /** The same for any vehicle's capacity. */
    public OptionalInt overloadedKind(int[] stops, List<Double> limits) {
        return IntStream.range(0, limits.size())
                .filter(kind -> load(stops, kind) > limits.get(kind) + TOLERANCE)
                .findFirst();
    }

    /** Such as "130", or with several kinds "130 of amount 2". */
    public String inWords(double amount, int kind) {
        return inWords(amount) + (kinds() == 1 ? "" : " of amount " + (kind + 1));
    }

    /** Without the error that a sum of decimals has. */
    public static String inWords(double amount) {
        return new BigDecimal(amount)
                .round(new MathContext(12))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Such as "130, and the vehicle carries 100". */
    public String excess(int[] stops, int kind, double limit) {
        return inWords(load(stops, kind), kind) + ", and the vehicle carries " + Seconds.plain(limit);
    }
}
