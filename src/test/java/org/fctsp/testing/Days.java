package org.fctsp.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.CostMatrix;
import org.fctsp.problem.Stops;
import org.fctsp.problem.Window;
import org.fctsp.problem.model.Loads;
import org.fctsp.problem.model.OptionalStops;
import org.fctsp.problem.model.Precedence;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Rules;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.model.Shift;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.model.Vehicle;
import org.fctsp.problem.plan.Plan;
import org.fctsp.problem.plan.Score;
import org.fctsp.problem.plan.Timetable;
import org.fctsp.problem.plan.TourCheck;

/** Seeded working days, and a reference for them that shares no clock with the product. */
public final class Days {
    private Days() {}

    /** Adds any mix of the rules, with limits that bind about half of the time. */
    public static Problem any(Problem problem, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Precedence precedence = random.nextInt(3) == 0
                ? RuleProblems.withPrecedence(problem, seed).rules().precedence()
                : null;
        double optionalShare = List.of(0.0, 0.5, 1.0, 1.0).get(random.nextInt(4));
        Shape shape = problem.shape();
        int[] priorities = IntStream.range(0, problem.size())
                .map(stop -> stop != shape.start() && stop != shape.end() && random.nextDouble() < optionalShare
                        ? 1 + random.nextInt(4)
                        : 0)
                .toArray();
        boolean timed = (shape.hasStart() || !shape.roundTrip()) && random.nextInt(6) > 0;
        Hours hours = timed ? anyHours(problem, random) : null;
        Cargo cargo = !timed || random.nextInt(3) == 0 ? anyCargo(problem.stops(), priorities, random) : null;
        Rules rules = new Rules(
                hours == null ? null : hours.timing,
                precedence,
                cargo == null ? null : cargo.loads,
                IntStream.of(priorities).sum() == 0 ? null : new OptionalStops(problem.stops(), shape, priorities));
        return new Problem(
                problem.stops(),
                problem.costs(),
                problem.places(),
                rules,
                new Vehicle(
                        shape,
                        hours == null ? Shift.from(0) : hours.shift,
                        cargo == null ? List.of() : cargo.capacity,
                        random.nextInt(3) == 0 ? 12.5 : 0));
    }

    private record Hours(Timing timing, Shift shift) {}

    private record Cargo(Loads loads, List<Double> capacity) {}

    private static Cargo anyCargo(Stops stops, int[] priorities, SplittableRandom random) {
        int kinds = 1 + random.nextInt(2);
        List<List<Double>> demands = Stream.generate(() -> random.ints(kinds, 0, 30)
                        .mapToObj(tenths -> tenths / 10.0)
                        .toList())
                .limit(stops.count())
                .toList();
        List<Double> capacity = IntStream.range(0, kinds)
                .mapToObj(kind -> Math.rint(IntStream.range(0, stops.count())
                                .mapToDouble(stop -> 10
                                        * demands.get(stop).get(kind)
                                        * (priorities[stop] == 0 || random.nextBoolean() ? 1 : 0))
                                .sum())
                        / 10)
                .toList();
        return new Cargo(new Loads(stops, demands, List.of(), kinds), capacity);
    }

    /** A leg takes about 100 s. */
    private static Hours anyHours(Problem problem, SplittableRandom random) {
        int size = problem.size();
        double departure = List.of(0.0, 28_800.0, 1.8e9).get(random.nextInt(3));
        int length = (int) (size * random.nextDouble(40, 160));
        double windowShare = random.nextInt(3) * 0.3;
        List<Timing.StopTimes> times = new ArrayList<>();
        for (int stop = 0; stop < size; stop++) {
            boolean isStart = stop == problem.shape().start();
            double[] ends = random.ints(-20, length + 100)
                    .distinct()
                    .limit(2 + 2L * random.nextInt(3))
                    .sorted()
                    .mapToDouble(time -> departure + time + (isStart && time > 0 ? length : 0))
                    .toArray();
            ends[0] = isStart || random.nextBoolean() ? Double.NEGATIVE_INFINITY : ends[0];
            List<Window> windows = IntStream.range(0, ends.length / 2)
                    .mapToObj(i -> new Window(ends[2 * i], ends[2 * i + 1]))
                    .toList();
            double service = random.nextInt(3) * 20;
            times.add(
                    random.nextDouble() < windowShare
                            ? Timing.StopTimes.of(service, windows)
                            : new Timing.StopTimes(service, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
        }
        List<Shift.Break> breaks = random.ints(Math.max(0, random.nextInt(4) - 1), 0, length)
                .sorted()
                .mapToObj(opens -> new Shift.Break(
                        random.nextInt(100), departure + opens, departure + opens + random.nextInt(200)))
                .toList();
        Shift shift =
                new Shift(departure, random.nextInt(4) == 0 ? Double.POSITIVE_INFINITY : departure + length, breaks);
        if (random.nextInt(3) == 0) {
            double[][] seconds = Stream.generate(
                            () -> random.ints(size, 0, 200).asDoubleStream().toArray())
                    .limit(size)
                    .toArray(double[][]::new);
            return new Hours(new Timing(problem.stops(), times, departure, 1, new CostMatrix(seconds)), shift);
        }
        double meanCost = IntStream.range(1, size)
                .mapToDouble(stop -> problem.costs().cost(stop - 1, stop))
                .filter(Double::isFinite)
                .average()
                .orElse(0);
        return new Hours(
                new Timing(problem.stops(), times, departure, Math.max(1e-99, Math.min(1e99, meanCost / 100)), null),
                shift);
    }

    /** The best score of all plans, by trying every order of every choice of stops, with the breaks on every leg. */
    public static Score bestByTrying(Problem problem) {
        return bestFrom(problem, new int[0]);
    }

    private static Score bestFrom(Problem problem, int[] tour) {
        Score best = Score.WORST;
        if (TourCheck.faults(problem, tour).isEmpty()) {
            Score score = Plan.of(problem, tour).score(problem);
            best = new Score(Timetable.round(lateness(problem, tour)), score.priorityLeftOut(), score.cost());
        }
        for (int stop : IntStream.range(0, problem.size())
                .filter(other -> IntStream.of(tour).noneMatch(own -> own == other))
                .toArray()) {
            Score longer = bestFrom(
                    problem,
                    IntStream.concat(IntStream.of(tour), IntStream.of(stop)).toArray());
            best = longer.isBetterThan(best) ? longer : best;
        }
        return best;
    }

    /** The least that any placing of the breaks gives, as the contract words it. */
    public static double lateness(Problem problem, int[] tour) {
        Timing timing = problem.rules().timing();
        return timing == null || tour.length == 0 ? 0 : onLegTo(0, 0, 0, 0, problem, tour);
    }

    private static double onLegTo(int at, double clock, double drive, int taken, Problem problem, int[] tour) {
        Timing timing = problem.rules().timing();
        List<Shift.Break> breaks = problem.vehicle(0).shift().breaks();
        double least = Double.POSITIVE_INFINITY;
        if (at > 0 && taken < breaks.size()) {
            Shift.Break rest = breaks.get(taken);
            double begins = Math.max(clock, rest.earliest() - timing.departure());
            least = after(begins, rest.latest(), timing)
                    + onLegTo(
                            at,
                            begins + rest.duration(),
                            Math.max(0, drive - (begins - clock)),
                            taken + 1,
                            problem,
                            tour);
        }
        int stop = tour[at % tour.length];
        double arrival = clock + drive;
        double opens = timing.windows(stop).stream()
                .filter(window -> after(arrival, window.latest(), timing) == 0)
                .mapToDouble(Window::earliest)
                .findFirst()
                .orElse(Double.NEGATIVE_INFINITY);
        double leaves =
                at == tour.length ? arrival : Math.max(arrival, opens - timing.departure()) + timing.service(stop);
        double rest;
        if (at < TourCheck.legCount(problem, tour)) {
            rest = onLegTo(at + 1, leaves, problem.duration(stop, tour[(at + 1) % tour.length]), taken, problem, tour);
        } else if (at > 0
                && taken < breaks.size()
                && after(leaves, breaks.get(taken).latest(), timing) > 0) {
            rest = Double.POSITIVE_INFINITY;
        } else {
            rest = after(leaves, problem.vehicle(0).shift().finishBy(), timing);
        }
        return Math.min(least, after(arrival, timing.latest(stop), timing) + rest);
    }

    private static double after(double clock, double limit, Timing timing) {
        double late = clock - (limit - timing.departure());
        return late > 1e-6 ? late : 0;
    }
}
