package org.fctsp.problem.model;

import static org.fctsp.problem.RequestException.quote;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Seconds;
import org.fctsp.problem.Stops;

/** What each stop has delivered and collected, in one or more kinds, such as weight and volume. */
public final class Loads {
    public static final int MAX_KINDS = 16;
    /** Decimal demands can add up to a rounding error above the capacity that they fill. */
    public static final double TOLERANCE = 1e-9;

    private static final double LARGEST = 1e15;

    // By kind, and then by stop.
    private final double[][] demands;
    private final double[][] pickups;
    private final boolean hasPickups;

    /**
     * Each list has an entry for each stop, which is empty if it has no such load. The pickups may be empty as a whole.
     *
     * @param capacityKinds how many amounts the one vehicle's capacity has; 0 if the stops alone tell
     */
    public Loads(Stops stops, List<List<Double>> demands, List<List<Double>> pickups, int capacityKinds) {
        int kinds = capacityKinds;
        String model = "the capacity";
        for (int at = 0; at < demands.size() + pickups.size(); at++) {
            int stop = at % stops.count();
            List<Double> amounts = (at == stop ? demands : pickups).get(stop);
            if (amounts.isEmpty()) {
                continue;
            }
            String field = at == stop ? "demand" : "pickup";
            String path = "/stops/" + stop + "/" + field;
            String what = "The " + field + " of the stop " + quote(stops.id(stop));
            requireAmounts(amounts, path, what);
            if (kinds == 0) {
                kinds = amounts.size();
                model = "that of " + quote(stops.id(stop));
            } else if (amounts.size() != kinds) {
                throw RequestException.invalid(
                        path,
                        what + " has " + amounts.size() + (amounts.size() == 1 ? " amount, and " : " amounts, and ")
                                + model + " has " + kinds + "; give each the same kinds, with 0 for none.");
            }
        }
        this.demands = byKind(demands, kinds);
        this.pickups = byKind(pickups, kinds);
        hasPickups = Stream.of(this.pickups).flatMapToDouble(DoubleStream::of).anyMatch(amount -> amount > 0);
    }

    private static double[][] byKind(List<List<Double>> byStop, int kinds) {
        return IntStream.range(0, kinds)
                .mapToObj(kind -> byStop.stream()
                        .mapToDouble(own -> own.isEmpty() ? 0 : own.get(kind))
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

    /** It is on board from the start to the stop. */
    public double demand(int stop, int kind) {
        return demands[kind][stop];
    }

    /** It is on board from the stop to the end. */
    public double pickup(int stop, int kind) {
        return hasPickups ? pickups[kind][stop] : 0;
    }

    /** If not, the order of a route does not matter to its load. */
    public boolean hasPickups() {
        return hasPickups;
    }

    /** An amount of each kind. */
    public List<Double> demands(int stop) {
        return Stream.of(demands).map(byStop -> byStop[stop]).toList();
    }

    public List<Double> pickups(int stop) {
        return IntStream.range(0, kinds()).mapToObj(kind -> pickup(stop, kind)).toList();
    }

    /** Of all demands and pickups. */
    public double total(int kind) {
        return DoubleStream.of(demands[kind]).sum()
                + DoubleStream.of(pickups[kind]).sum();
    }

    /** The room that the stops need at least, whatever their order. */
    public double load(int[] stops, int kind) {
        return Math.max(sum(demands[kind], stops), hasPickups ? sum(pickups[kind], stops) : 0);
    }

    /** In a fixed order, so that another order of the stops cannot change the last digit. */
    private static double sum(double[] amounts, int[] stops) {
        return IntStream.of(stops).sorted().mapToDouble(stop -> amounts[stop]).sum();
    }

    /** The most that is on board along a route. The first stop's demand counts until the second. */
    public double peak(int[] route, int kind) {
        double load = sum(demands[kind], route);
        double peak = load;
        for (int at = 0; hasPickups && at < route.length; at++) {
            load += pickup(route[at], kind) - demand(route[at], kind);
            peak = Math.max(peak, at == 0 ? load + demand(route[0], kind) : load);
        }
        return peak;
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
    public String excess(double load, int kind, double limit) {
        return inWords(load, kind) + ", and the vehicle carries " + Seconds.plain(limit);
    }
}
