package org.fctsp.testing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fctsp.problem.Costs;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Precedence;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Rules;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.plan.Plan;
import org.fctsp.problem.plan.Score;
import org.fctsp.problem.plan.TourRepair;
import org.fctsp.solver.network.Shuffle;

/** Seeded problems with time windows and precedence. */
public final class RuleProblems {
    private RuleProblems() {}

    /** Adds precedence and, if there is a start, windows that can be kept about half of the time. */
    public static Problem withAnyRules(Problem problem, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        boolean timed = problem.shape().hasStart() && random.nextInt(5) > 0;
        Problem ranked = problem.with(
                new Rules(null, !timed || random.nextBoolean() ? anyPrecedence(problem, random) : null, null, null));
        return timed
                ? ranked.with(
                        new Rules(anyTiming(ranked, random), ranked.rules().precedence(), null, null))
                : ranked;
    }

    public static Problem withPrecedence(Problem problem, long seed) {
        return problem.with(new Rules(null, anyPrecedence(problem, new SplittableRandom(seed)), null, null));
    }

    private static Precedence anyPrecedence(Problem problem, SplittableRandom random) {
        List<Precedence.Rule> rules = new ArrayList<>();
        for (int attempts = problem.stops().clusterCount(); attempts > 0; attempts--) {
            rules.add(anyRule(problem.stops(), random));
            try {
                rules = new ArrayList<>(new Precedence(problem.stops(), problem.shape(), rules).rules());
            } catch (RequestException contradictory) {
                rules.remove(rules.size() - 1);
            }
        }
        return new Precedence(problem.stops(), problem.shape(), rules);
    }

    /** The stops must have a cluster. */
    public static Precedence.Rule anyRule(Stops stops, SplittableRandom random) {
        Supplier<List<String>> side = () -> random.ints(1 + random.nextInt(2), 0, stops.clusterCount())
                .mapToObj(stops::label)
                .toList();
        int kind = random.nextInt(8);
        return new Precedence.Rule(kind == 0 ? null : side.get(), kind == 1 ? null : side.get());
    }

    private static Timing anyTiming(Problem problem, SplittableRandom random) {
        int[] tour = TourRepair.repair(problem, Shuffle.permutation(problem.size(), random));
        double departure = List.of(0.0, 28_800.0, 1.8e9).get(random.nextInt(3));
        double[] drives = IntStream.range(0, tour.length)
                .mapToDouble(at -> at == 0 ? 0 : problem.costs().cost(tour[at - 1], tour[at]))
                .map(cost -> cost == Costs.FORBIDDEN ? 0 : cost)
                .toArray();
        double speed =
                Math.max(1e-99, Math.min(1e99, DoubleStream.of(drives).average().orElseThrow() / 100));
        double width = random.nextDouble(100.0 * tour.length);
        double error = random.nextBoolean() ? 0 : 300;
        double share = random.nextDouble(0.2, 1);
        Timing.StopTimes[] times = new Timing.StopTimes[tour.length];
        double clock = departure;
        for (int at = 0; at < tour.length; at++) {
            clock += drives[at] / speed;
            double due = clock + error * (random.nextDouble() - 0.5);
            double slack = at == 0 ? 150.0 * tour.length : 0;
            times[tour[at]] = new Timing.StopTimes(
                    random.nextInt(3) * 20,
                    random.nextDouble() < share
                            ? Math.floor(due - width * random.nextDouble())
                            : Double.NEGATIVE_INFINITY,
                    random.nextDouble() < share
                            ? Math.ceil(due + slack + width * random.nextDouble())
                            : Double.POSITIVE_INFINITY);
            clock += times[tour[at]].service();
        }
        return new Timing(problem.stops(), List.of(times), departure, speed, null);
    }

    /** Gives some stops a slot around their time in the tour, which therefore keeps them all. A cost is a second. */
    public static Problem withSlots(Problem problem, int[] tour, double share, double slotSeconds, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Timing.StopTimes[] times = new Timing.StopTimes[tour.length];
        double clock = 0;
        for (int at = 0; at < tour.length; at++) {
            clock += at == 0 ? 0 : problem.costs().cost(tour[at - 1], tour[at]);
            double opens = Math.floor(clock / slotSeconds) * slotSeconds;
            times[tour[at]] = at > 0 && random.nextDouble() < share
                    ? new Timing.StopTimes(0, opens, opens + slotSeconds)
                    : Timing.StopTimes.NONE;
        }
        return problem.with(new Rules(
                new Timing(problem.stops(), List.of(times), 0, 1, null),
                problem.rules().precedence(),
                null,
                null));
    }

    /** The best score of all feasible tours, by trying every order. */
    public static Score bestByTrying(Problem problem) {
        return Problems.feasibleTours(problem).stream()
                .map(tour -> Plan.of(tour).score(problem))
                .min(Comparator.naturalOrder())
                .orElse(Score.WORST);
    }
}
