package org.fctsp.files.tour;

import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.draft.Ordering;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Metric;
import org.fctsp.problem.Names;
import org.fctsp.problem.Stops;
import org.fctsp.problem.UsageException;
import org.fctsp.problem.model.Loads;
import org.fctsp.problem.model.Precedence;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.model.Shift;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.plan.Timetable;
import org.jspecify.annotations.Nullable;

/**
 * What is left of a day once the vehicle has served a plan up to some stop. That stop becomes the start, which finishes
 * its cluster first, and the start of a round trip becomes the end.
 */
public final class Replan {
    private final Request day;
    private final Problem problem;
    private final Stops stops;
    private final int[] plan;
    private final int served;
    private final int here;
    private final int end;
    private final RequestDraft draft;

    /** The plan may name stops that the day no longer has. */
    public Replan(Request day, List<String> planIds, String lastServed, Limits limits) {
        this.day = day;
        problem = day.problem();
        stops = problem.stops();
        plan = planIds.stream()
                .mapToInt(stops::withId)
                .filter(stop -> stop != Stops.NONE)
                .distinct()
                .toArray();
        here = stops.withId(lastServed);
        served = 1 + IntStream.of(plan).boxed().toList().indexOf(here);
        Shape shape = problem.shape();
        if (served == 0) {
            throw new UsageException("--after is " + quote(lastServed) + ", which "
                    + (here == Stops.NONE ? "the file of stops" : "the plan")
                    + " does not have; give the id of the last stop that was served.");
        }
        if (shape.roundTrip() && shape.hasEnd()) {
            throw new UsageException(
                    "A round trip with a fixed last stop cannot be planned again; give --end alone, or --start alone.");
        }
        if (shape.hasStart() && plan[0] != shape.start()) {
            throw new UsageException(
                    "The plan does not begin at " + quote(stops.id(shape.start()))
                            + "; give the flags that it was made with, and if it was planned again, --replan with the morning's plan before it.");
        }
        end = shape.roundTrip() ? plan[0] : shape.end();
        draft = new RequestDraft(limits);
        // The whole day has been checked and repaired, and what is left of it may look odd.
        draft.doubts().takeAsGiven();
    }

    /** The day's plans as one: each takes over from the one before it at its own first stop. */
    public static List<String> spliced(List<List<String>> plans) {
        List<String> whole = new ArrayList<>(plans.get(0));
        for (List<String> later : plans.subList(1, plans.size())) {
            int from = later.isEmpty() ? -1 : whole.indexOf(later.get(0));
            if (from < 0) {
                throw new UsageException(
                        "A plan of --replan does not begin on the one before it; give them in the order in which they were made.");
            }
            whole.subList(from, whole.size()).clear();
            whole.addAll(later);
        }
        return whole;
    }

    /** When service was to begin at each stop, by the day's own times. */
    public Map<String, Double> plannedTimes() {
        Timetable timetable = new Timetable(problem, plan);
        return IntStream.range(0, plan.length)
                .boxed()
                .collect(Collectors.toMap(at -> stops.id(plan[at]), timetable::time));
    }

    /**
     * Builds the request.
     *
     * @param now when the vehicle leaves the last stop served; not used if the day has no times
     * @param breaksTaken null to go by the plan and the time
     */
    public Request toRequest(double now, @Nullable Integer breaksTaken) {
        day.warnings().forEach(draft::warn);
        int[] rest = stopsLeft();
        for (int stop : rest) {
            addStop(stop);
        }
        setCosts(rest);
        setOrdering(rest);
        setCapacity();
        Timing timing = problem.rules().timing();
        if (timing != null) {
            setShift(now, breaksTaken);
        }
        draft.setId(day.id());
        draft.setMetadata(day.metadata());
        draft.setOptions(day.options());
        return draft.toRequest();
    }

    /** In the plan's order, and then those that are new. An optional stop that the plan lacks has stayed behind. */
    private int[] stopsLeft() {
        BitSet planned = new BitSet();
        IntStream.of(plan).forEach(planned::set);
        Map<Boolean, List<Integer>> others = IntStream.range(0, stops.count())
                .filter(stop -> !planned.get(stop))
                .boxed()
                .collect(Collectors.partitioningBy(stop -> problem.rules().priority(stop) > 0));
        List<String> behind =
                Objects.requireNonNull(others.get(true)).stream().map(stops::id).toList();
        if (!behind.isEmpty()) {
            draft.warn("These stops are not in the plan, and are taken to have stayed behind: " + Names.of(behind)
                    + ". To have one served, make it required.");
        }
        IntStream between = IntStream.concat(
                        IntStream.of(plan).skip(served),
                        Objects.requireNonNull(others.get(false)).stream().mapToInt(Integer::intValue))
                .filter(stop -> stop != end);
        return IntStream.concat(
                        IntStream.concat(IntStream.of(here), between),
                        IntStream.of(end).filter(stop -> stop != Stops.NONE && stop != here))
                .toArray();
    }

    private void addStop(int stop) {
        int added = draft.stops().ids().size();
        boolean isReturn = stop == end && stop != here && problem.shape().roundTrip();
        Coordinates places = problem.places();
        draft.stops()
                .add(
                        stops.id(stop),
                        isReturn ? "" : stops.labelOf(stop),
                        places == null ? Double.NaN : places.x(stop),
                        places == null ? Double.NaN : places.y(stop),
                        0);
        Timing timing = problem.rules().timing();
        if (timing != null && (stop == here || isReturn)) {
            draft.times()
                    .set(
                            added,
                            0,
                            Double.NaN,
                            stop == end && problem.shape().roundTrip() ? timing.latest(stop) : Double.NaN);
        } else if (timing != null) {
            draft.times().set(added, timing.service(stop), timing.windows(stop));
        }
        Loads loads = problem.rules().loads();
        if (loads != null && stop != here && !isReturn) {
            draft.cargo().setDemand(added, loads.demands(stop));
        }
        if (problem.rules().priority(stop) > 0 && stop != here && !isReturn) {
            draft.cargo().makeOptional(added);
            draft.cargo().setPriority(added, problem.rules().priority(stop));
        }
    }

    private void setCosts(int[] rest) {
        Coordinates places = problem.places();
        draft.stops().setGeographic(places != null && places.metric() == Metric.HAVERSINE);
        if (problem.costs() instanceof Coordinates coordinates) {
            draft.costs().setMetric(coordinates.metric());
        } else {
            draft.costs().setMatrix(problem.costs().between(rest));
        }
        Timing timing = problem.rules().timing();
        if (timing != null && timing.durations() != null) {
            draft.costs().setDurations(timing.durations().between(rest));
        } else if (timing != null) {
            draft.times().setSpeed(timing.speed());
        }
    }

    private void setOrdering(int[] rest) {
        Ordering ordering = draft.ordering();
        ordering.setStart(stops.id(here));
        ordering.setEnd(end == Stops.NONE ? null : stops.id(end));
        ordering.setRoundTrip(here == end && problem.shape().roundTrip());
        Set<String> labels = IntStream.of(rest)
                .filter(stop -> stop != end || stop == here || !problem.shape().roundTrip())
                .mapToObj(stops::labelOf)
                .collect(Collectors.toSet());
        String current = stops.labelOf(here);
        ordering.setClusterOrder(problem.shape().clusterOrder().stream()
                .map(stops::label)
                .filter(labels::contains)
                .sorted(Comparator.comparing(label -> !label.equals(current)))
                .toList());
        Precedence precedence = problem.rules().precedence();
        if (precedence != null) {
            ordering.setPrecedence(precedence.rulesAmong(label -> labels.contains(label) && !label.equals(current)));
        }
        ordering.setInitialTour(stops.ids(rest));
    }

    /** What has been served took up its room at the start. */
    private void setCapacity() {
        Loads loads = problem.rules().loads();
        if (loads != null && problem.hasCapacity()) {
            int[] done = Arrays.copyOf(plan, served);
            draft.cargo()
                    .setCapacity(IntStream.range(0, loads.kinds())
                            .mapToObj(kind -> Math.max(0, problem.vehicle(0).capacity(kind) - loads.load(done, kind)))
                            .toList());
        }
    }

    private void setShift(double now, @Nullable Integer breaksTaken) {
        List<Shift.Break> breaks = problem.vehicle(0).shift().breaks();
        long planned = new Timetable(problem, plan)
                .breaks().stream().filter(rest -> rest.after() < served - 1).count();
        long taken = breaksTaken != null
                ? breaksTaken
                : IntStream.range(0, breaks.size())
                        .takeWhile(i -> breaks.get(i).latest() < now
                                || (i < planned
                                        && breaks.get(i).earliest()
                                                        + breaks.get(i).duration()
                                                <= now))
                        .count();
        if (breaksTaken == null && !breaks.isEmpty() && breaks.get(0).earliest() < now) {
            draft.warn("By the plan and the time, " + taken + " of the " + breaks.size() + " breaks "
                    + (taken == 1 ? "is" : "are") + " over; if not, give --breaks-taken.");
        }
        draft.times().setBreaks(breaks.stream().skip(taken).toList());
        draft.times().setFinishBy(problem.vehicle(0).shift().finishBy());
        draft.times().setDeparture(now);
        draft.times().setFormat(day.timeFormat());
    }
}
