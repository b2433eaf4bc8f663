package org.fctsp.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Metric;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.problem.plan.TourRepair;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Options;
import org.fctsp.solver.engine.Engine;
import org.fctsp.solver.network.Shuffle;

/** Seeded problems of every shape, and ways to solve them. */
public final class Problems {
    private Problems() {}

    /** Any metric or matrix, any clustering, any ends, any order. */
    public static Problem any(long seed, int size) {
        SplittableRandom random = new SplittableRandom(seed);
        return anyShape(random.nextBoolean() ? points(random, size) : matrix(random, size), size, random);
    }

    /** Any shape, with costs that mislead: magnitudes far apart, ties, zeros, and stops a rounding apart. */
    public static Problem awkward(long seed, int size) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] huge = {999_999, Integer.MAX_VALUE, 0x1p63, 1e100};
        double outlier = huge[random.nextInt(huge.length)];
        double share = random.nextDouble();
        double unit = Math.pow(10, random.nextInt(-30, 30));
        Costs costs = switch (random.nextInt(7)) {
            case 0 -> matrix(random, size, () -> random.nextDouble() < share ? outlier : random.nextInt(1000) / 10.0);
            case 1 -> matrix(random, size, () -> Math.pow(10, random.nextDouble(-100, 100) * share));
            case 2 -> matrix(random, size, () -> random.nextInt(3) * unit);
            case 3 -> matrix(random, size, () -> (random.nextDouble() < share ? 1e12 : 0) + random.nextInt(20));
            case 4 -> matrix(random, size, () -> unit * (1 + 1e-11 * random.nextInt(100)));
            default -> {
                Metric metric = List.of(Metric.values()).get(random.nextInt(Metric.values().length));
                double step = Math.pow(10, random.nextDouble(-6, metric.isSpherical() ? 1 : 14));
                yield new Coordinates(
                        metric,
                        random.ints(size, 0, 4).mapToDouble(cell -> cell * step).toArray(),
                        random.ints(size, 0, 2).mapToDouble(cell -> cell * step).toArray());
            }
        };
        return anyShape(costs, size, random);
    }

    private static Problem anyShape(Costs costs, int size, SplittableRandom random) {
        while (true) {
            boolean ordered = random.nextInt(4) == 0;
            Stops stops = stops(random, size, !ordered);
            List<String> order = ordered
                    ? Arrays.stream(Shuffle.permutation(stops.clusterCount(), random))
                            .mapToObj(stops::label)
                            .toList()
                    : List.of();
            try {
                return new Problem(
                        stops,
                        costs,
                        Shape.of(
                                stops,
                                maybeStop(stops, random),
                                maybeStop(stops, random),
                                random.nextBoolean() ? null : random.nextBoolean(),
                                order));
            } catch (RequestException contradictory) {
                // Draw another shape.
            }
        }
    }

    /** What the paper covers: a round trip with symmetric costs. */
    public static Problem plain(long seed, int size) {
        SplittableRandom random = new SplittableRandom(seed);
        return new Problem(stops(random, size, true), points(random, size), Shape.CYCLE);
    }

    /** A round trip from a depot through compact zones, with one-way costs that are nearly symmetric, as on roads. */
    public static Problem town(long seed, int size, int stopsInZone) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] x = random.doubles(size).toArray();
        double[] y = random.doubles(size).toArray();
        int columns = (int) Math.ceil(Math.sqrt((double) size / stopsInZone));
        Stops stops = new Stops(
                IntStream.range(0, size).mapToObj(i -> "s" + i).toList(),
                IntStream.range(0, size)
                        .mapToObj(i -> i == 0 ? "" : (int) (x[i] * columns) + "-" + (int) (y[i] * columns))
                        .toList());
        double[][] rows = new double[size][size];
        for (int from = 0; from < size; from++) {
            for (int to = 0; to < size; to++) {
                rows[from][to] =
                        Math.rint(5000 * (Math.abs(x[from] - x[to]) + Math.abs(y[from] - y[to])) + random.nextInt(300))
                                / 10;
            }
        }
        return new Problem(stops, new CostMatrix(rows), Shape.of(stops, "s0", null, null, List.of()));
    }

    /** Each job starts and ends at one of a few places, so that costs are far from symmetric, and many are equal. */
    public static Problem crane(long seed, int size) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] starts = random.ints(2L * size, 0, 8).toArray();
        int[] ends = random.ints(2L * size, 0, 12).toArray();
        double[][] rows = new double[size][size];
        for (int from = 0; from < size; from++) {
            for (int to = 0; to < size; to++) {
                rows[from][to] =
                        Math.max(Math.abs(ends[from] - starts[to]), Math.abs(ends[size + from] - starts[size + to]));
            }
        }
        return new Problem(alone(size), new CostMatrix(rows), Shape.CYCLE);
    }

    /** Stops with no clusters. */
    public static Stops alone(int size) {
        return new Stops(IntStream.range(0, size).mapToObj(i -> "s" + i).toList(), Collections.nCopies(size, ""));
    }

    public static Problem repriced(Problem problem, ToDoubleBiFunction<Integer, Integer> cost) {
        double[][] rows = new double[problem.size()][problem.size()];
        for (int from = 0; from < rows.length; from++) {
            for (int to = 0; to < rows.length; to++) {
                rows[from][to] = cost.applyAsDouble(from, to);
            }
        }
        return new Problem(problem.stops(), new CostMatrix(rows), problem.shape());
    }

    private static String maybeStop(Stops stops, SplittableRandom random) {
        return random.nextBoolean() ? null : stops.id(random.nextInt(stops.count()));
    }

    private static Stops stops(SplittableRandom random, int size, boolean someAlone) {
        int clusters = 1 + random.nextInt(1 + random.nextInt(size));
        int alonePercent = someAlone ? new int[] {0, 0, 20, 100}[random.nextInt(4)] : 0;
        return new Stops(
                IntStream.range(0, size).mapToObj(i -> "s" + i).toList(),
                IntStream.range(0, size)
                        .mapToObj(i -> random.nextInt(100) < alonePercent ? "" : "c" + random.nextInt(clusters))
                        .toList());
    }

    private static Coordinates points(SplittableRandom random, int size) {
        // A coarse grid puts several stops at one address.
        int grid = random.nextInt(4) == 0 ? 6 : 8000;
        Metric metric = List.of(Metric.values()).get(random.nextInt(Metric.values().length));
        double[] x = random.ints(size, 0, grid)
                .mapToDouble(cell -> 80.0 * cell / grid)
                .toArray();
        return new Coordinates(
                metric,
                x,
                random.ints(size, 0, grid)
                        .mapToDouble(cell -> 80.0 * cell / grid)
                        .toArray());
    }

    private static CostMatrix matrix(SplittableRandom random, int size) {
        return matrix(random, size, () -> random.nextInt(1000) / 10.0);
    }

    private static CostMatrix matrix(SplittableRandom random, int size, DoubleSupplier allowed) {
        boolean symmetric = random.nextBoolean();
        int forbiddenPercent = random.nextInt(3) == 0 ? 20 : 0;
        double[][] rows = new double[size][size];
        for (int from = 0; from < size; from++) {
            for (int to = 0; to < size; to++) {
                double cost = random.nextInt(100) < forbiddenPercent ? Costs.FORBIDDEN : allowed.getAsDouble();
                rows[from][to] = symmetric && to < from ? rows[to][from] : cost;
            }
        }
        return new CostMatrix(rows);
    }

    public static Budget budget(Options options) {
        return new Budget(options, System::nanoTime, () -> false, 0);
    }

    public static Engine.Outcome solve(Problem problem, Options.Builder options) {
        return Engine.solve(problem, options.build(), null, null, budget(options.build()), better -> {});
    }

    /** The least cost of all feasible tours, by trying every order; infinite if there is none. */
    public static double cheapestByTrying(Problem problem) {
        return feasibleTours(problem).stream()
                .mapToDouble(tour -> TourCheck.cost(problem, tour))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    public static List<int[]> feasibleTours(Problem problem) {
        List<int[]> tours = new ArrayList<>();
        collect(problem, IntStream.range(0, problem.size()).toArray(), 0, tours);
        return tours;
    }

    private static void collect(Problem problem, int[] tour, int fixed, List<int[]> tours) {
        if (fixed == tour.length && TourCheck.faults(problem, tour).isEmpty()) {
            tours.add(tour.clone());
        }
        for (int i = fixed; i < tour.length; i++) {
            Shuffle.swap(tour, fixed, i);
            collect(problem, tour, fixed + 1, tours);
            Shuffle.swap(tour, fixed, i);
        }
    }

    /** A town with few allowed legs: those of one random tour, and a share of the others. */
    public static Problem sparse(long seed, int size, int stopsInZone, double share, double noRouteCost) {
        Problem town = town(seed, size, stopsInZone);
        SplittableRandom random = new SplittableRandom(seed);
        int[] tour = TourRepair.repair(town, Shuffle.permutation(size, random));
        int[] next = new int[size];
        for (int i = 0; i < size; i++) {
            next[tour[i]] = tour[(i + 1) % size];
        }
        return repriced(town, (from, to) -> {
            boolean inside = town.stops().clusterOf(from) == town.stops().clusterOf(to);
            return next[from] == to || random.nextDouble() < (inside ? 0.5 : share)
                    ? town.costs().cost(from, to)
                    : noRouteCost;
        });
    }
}
