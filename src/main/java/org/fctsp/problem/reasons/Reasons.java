package org.fctsp.problem.reasons;

import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.fctsp.problem.Clock;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Seconds;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Loads;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.model.Vehicle;
import org.fctsp.problem.plan.Timetable;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.problem.schedule.ScheduleEvaluator;
import org.fctsp.problem.schedule.WorkingDay;
import org.jspecify.annotations.Nullable;

/** Says which limit keeps each stop out of a tour, with its figures. */
public final class Reasons {
    /** Places tried for all the stops together, and stops passed in checking them. Above that, places are sampled. */
    private static final int MAX_WORK = 200_000;

    private final Problem problem;
    private final Vehicle vehicle;
    private final int[] tour;
    private final int placesPerStop;
    private final double[] load;
    /** The first position of each cluster that is served, and the one after its last. */
    private final Map<Integer, int[]> runs = new HashMap<>();
    /** The positions at which a stop of any other cluster could go. */
    private final int[] boundaries;

    private final @Nullable Day day;
    private int checksLeft;

    private record Day(Timing timing, Timetable timetable, Slack slack, WorkingDay hours) {}

    /**
     * The stop at a position of the tour.
     *
     * @param missed by how much it would be late itself
     * @param excess by how much it would overrun that, or the slack of the stops after it
     */
    private record Trial(int position, double arrival, double added, double missed, double excess) {}

    /** @param stopsLeftOut of the whole plan, which share the work */
    public Reasons(Problem problem, Vehicle vehicle, int[] tour, int stopsLeftOut) {
        this.problem = problem;
        this.vehicle = vehicle;
        this.tour = tour;
        placesPerStop = Math.max(8, MAX_WORK / Math.max(1, stopsLeftOut));
        checksLeft = Math.max(1, MAX_WORK / problem.vehicleCount() / Math.max(1, tour.length));
        Loads loads = problem.rules().loads();
        load = loads == null
                ? new double[0]
                : IntStream.range(0, loads.kinds())
                        .mapToDouble(kind -> loads.load(tour, kind))
                        .toArray();
        for (int at = 0; at < tour.length; at++) {
            int first = at;
            runs.computeIfAbsent(clusterAt(at), cluster -> new int[] {first, 0})[1] = at + 1;
        }
        runs.remove(Stops.NONE);
        boundaries = IntStream.rangeClosed(0, tour.length)
                .filter(at -> isWithinEnds(at)
                        && (at == 0
                                || at == tour.length
                                || clusterAt(at) == Stops.NONE
                                || clusterAt(at) != clusterAt(at - 1)))
                .toArray();
        Timing timing = problem.rules().timing();
        Timetable timetable = timing == null ? null : new Timetable(problem, vehicle, tour);
        day = timing == null || timetable == null
                ? null
                : new Day(
                        timing,
                        timetable,
                        new Slack(problem, tour, timing, vehicle.shift().finishBy(), timetable),
                        timing.day(vehicle.shift()));
    }

    private int clusterAt(int position) {
        return problem.stops().clusterOf(tour[position]);
    }

    private boolean isWithinEnds(int position) {
        return (position > 0 || !vehicle.shape().hasStart())
                && (position < tour.length || !vehicle.shape().hasEnd());
    }

    /** One sentence. */
    public String of(int stop) {
        Loads loads = problem.rules().loads();
        for (int kind = 0; loads != null && kind < load.length; kind++) {
            double room = vehicle.capacity(kind) - load[kind];
            if (loads.demand(stop, kind) > room + Loads.TOLERANCE) {
                return "It needs " + loads.inWords(loads.demand(stop, kind), kind) + ", and the vehicle has room for "
                        + Loads.inWords(Math.max(0, room)) + " of its " + Loads.inWords(vehicle.capacity(kind)) + ".";
            }
        }
        List<Trial> trials = trials(stop);
        if (trials.isEmpty()) {
            return "At each place that its cluster allows, a leg to it or from it is forbidden.";
        }
        Trial best = Collections.min(trials, Comparator.comparingDouble(Trial::excess));
        return day != null && best.excess > Timetable.RESOLUTION
                ? ofTime(stop, best, trials, day)
                : ofOtherRule(stop, best);
    }

    private String ofTime(int stop, Trial best, List<Trial> trials, Day day) {
        String closes = "It closes at " + Clock.time(Math.min(Seconds.MAX_SECONDS, day.timing.latest(stop)));
        double soonest = trials.stream().mapToDouble(Trial::arrival).reduce(straightTo(stop, day.timing), Math::min);
        if (Timetable.lateBy(soonest, day.timing.latest(stop)) > 0) {
            return closes + ", and cannot be reached before " + Clock.time(soonest) + ".";
        }
        if (best.missed >= best.excess) {
            return closes + ", and " + place(best) + " it would be reached at " + Clock.time(best.arrival) + ".";
        }
        int next = Math.min(best.position, day.timetable.size());
        return "It would add " + Clock.length(best.added) + " " + place(best) + ", with "
                + Clock.length(day.slack.spareAt(next)) + " to spare before " + day.slack.limitAt(next) + ".";
    }

    private double straightTo(int stop, Timing timing) {
        int start = vehicle.shape().start();
        return start == Stops.NONE
                ? vehicle.shift().departure()
                : Objects.requireNonNull(day).timetable.time(0) + timing.service(start) + problem.duration(start, stop);
    }

    /** The slack has room for it, but knows nothing of the breaks' hours or of the clusters' order. */
    private String ofOtherRule(int stop, Trial best) {
        if (checksLeft-- > 0) {
            int[] with = IntStream.rangeClosed(0, tour.length)
                    .map(at -> at == best.position ? stop : tour[at > best.position ? at - 1 : at])
                    .toArray();
            if (!TourCheck.routeFaults(problem, vehicle, with).isEmpty()) {
                return "It would fit " + place(best) + ", but the order of the clusters does not allow that.";
            }
            double later =
                    day == null ? 0 : new Timetable(problem, vehicle, with).lateness() - day.timetable.lateness();
            if (later > 0) {
                return "With the breaks, serving it " + place(best) + " would make the day " + Clock.length(later)
                        + " late.";
            }
        }
        return "It may still fit " + place(best) + "; a longer search would try that.";
    }

    private String place(Trial trial) {
        return trial.position == 0
                ? "as the first stop"
                : "after " + quote(problem.stops().id(tour[trial.position - 1]));
    }

    /** At a sample of its places, and then at those round the best of them. */
    private List<Trial> trials(int stop) {
        int[] run = runs.get(problem.stops().clusterOf(stop));
        int count = run == null ? boundaries.length : run[1] - run[0] + 1;
        IntUnaryOperator positionOf = index -> run == null ? boundaries[index] : run[0] + index;
        List<Trial> trials = new ArrayList<>();
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int from = 0, to = count, stride = 1 + count / placesPerStop; ; stride = Math.max(1, stride / 4)) {
            for (int index = from; index < to; index += stride) {
                Trial trial = trial(stop, positionOf.applyAsInt(index));
                if (trial != null) {
                    trials.add(trial);
                    best = trial.excess < least ? index : best;
                    least = Math.min(least, trial.excess);
                }
            }
            if (stride == 1) {
                return trials;
            }
            from = Math.max(0, best - stride);
            to = Math.min(count, best + stride);
        }
    }

    /** Null if an end or a forbidden leg rules the place out. */
    private @Nullable Trial trial(int stop, int position) {
        boolean wraps = vehicle.shape().roundTrip() && tour.length > 0;
        int before = position > 0 ? tour[position - 1] : wraps ? tour[tour.length - 1] : Stops.NONE;
        int after = position < tour.length ? tour[position] : wraps ? tour[0] : Stops.NONE;
        if (!isWithinEnds(position)
                || (problem.forbidsLegs() && (isForbidden(before, stop) || isForbidden(stop, after)))) {
            return null;
        }
        if (day == null) {
            return new Trial(position, 0, 0, 0, 0);
        }
        double leaves =
                position == 0 ? day.hours.departure() : day.timetable.time(position - 1) + day.timing.service(before);
        double drive = duration(before, stop);
        ScheduleEvaluator schedule = new ScheduleEvaluator(day.hours, new int[] {stop});
        schedule.resume(leaves - day.hours.departure(), 0);
        schedule.visit(0, drive);
        double missed = schedule.lateness();
        double added = day.hours.departure()
                + schedule.time()
                - leaves
                + duration(stop, after)
                - (before == after ? 0 : duration(before, after));
        double excess = added - day.slack.spareAt(Math.min(position, day.timetable.size()));
        return new Trial(position, leaves + drive, added, missed, missed > 0 ? Math.max(missed, excess) : excess);
    }

    private boolean isForbidden(int from, int to) {
        return from != Stops.NONE && to != Stops.NONE && problem.costs().cost(from, to) == Costs.FORBIDDEN;
    }

    private double duration(int from, int to) {
        return from == Stops.NONE || to == Stops.NONE ? 0 : problem.duration(from, to);
    }
}
