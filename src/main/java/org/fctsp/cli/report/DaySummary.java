package org.fctsp.cli.report;

import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fctsp.format.Event;
import org.fctsp.format.Plain;
import org.fctsp.format.TimeFormat;
import org.fctsp.problem.Clock;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.plan.Timetable;

/** A tour's times, and what it leaves out, as lines for a person to read. */
public record DaySummary(TimeFormat format) {
    private static final int MAX_LISTED = 20;
    /** A smaller change is not worth a call to the customer. */
    private static final double MIN_MOVE_SECONDS = 60;

    public static String inWords(double seconds) {
        return Plain.number(seconds, 9) + " s"
                + (seconds < 60 ? "" : " (" + new TimeFormat.TimeOfDay().duration(seconds) + ")");
    }

    /** What the event alone tells. */
    List<String> of(Event.Times times) {
        int late = times.lateStops().size();
        List<String> lines =
                new ArrayList<>(List.of("times: " + format.format(times.begins().get(0)) + " at the first stop, "
                        + format.format(times.begins().get(times.begins().size() - 1)) + " at the last; "
                        + (late == 0 ? "none is late" : late + " late, by " + inWords(times.lateness()) + " in all")));
        lines.addAll(breaks(times));
        return lines;
    }

    public List<String> breaks(Event.Times times) {
        return Objects.requireNonNullElse(times.breaks(), List.<Event.Break>of()).stream()
                .map(rest -> "break: " + format.format(rest.time()) + ", after " + quote(rest.after()))
                .toList();
    }

    /** Where the time goes. The problem must have times. */
    public List<String> hours(Problem problem, int[] tour) {
        Timetable timetable = new Timetable(problem, tour);
        double resting = timetable.breaks().stream()
                .mapToDouble(Timetable.TakenBreak::duration)
                .sum();
        List<String> lines = new ArrayList<>(List.of("day: ends at " + format.format(timetable.end()) + ", with "
                + Clock.length(timetable.driving()) + " of driving, " + Clock.length(timetable.serving())
                + " of service" + (resting == 0 ? "" : ", " + Clock.length(resting) + " of breaks") + " and "
                + Clock.length(timetable.waiting()) + " of waiting"));
        Timetable.latestDeparture(problem, tour)
                .ifPresent(latest -> lines.add("latest departure that makes nobody late: " + format.format(latest)));
        return lines;
    }

    /** One sentence for each stop, break or end that is late. The problem must have times. */
    public List<String> lateness(Problem problem, int[] tour) {
        Timing timing = Objects.requireNonNull(problem.rules().timing());
        Timetable timetable = new Timetable(problem, tour);
        List<String> lines = new ArrayList<>();
        for (int at = 0; at < timetable.size(); at++) {
            int stop = tour[at % tour.length];
            String name = quote(problem.stops().id(stop));
            double own =
                    Timetable.round(timetable.latenessAt(at) - (at == timetable.size() - 1 ? timetable.overtime() : 0));
            addIfLate(
                    lines,
                    (at == tour.length ? "The return to " : "The stop ") + name,
                    own,
                    timetable.time(at),
                    timing.latest(stop));
            timetable
                    .breaksAfter(at)
                    .forEach(rest -> addIfLate(
                            lines,
                            "The break after " + name,
                            rest.lateness(),
                            rest.time(),
                            rest.time() - rest.lateness()));
        }
        addIfLate(
                lines,
                "The end of the day",
                timetable.overtime(),
                timetable.end(),
                problem.vehicle(0).shift().finishBy());
        return lines;
    }

    private void addIfLate(List<String> lines, String what, double lateness, double time, double due) {
        if (lateness > 0) {
            lines.add("  " + what + " is late by " + inWords(lateness) + ": at " + format.format(time) + ", and due by "
                    + format.format(due) + ".");
        }
    }

    public static List<String> leftOut(Event.Route route) {
        return listed(
                "left out",
                Objects.requireNonNullElse(route.unassigned(), List.<Event.Unassigned>of()).stream()
                        .map(left -> quote(left.stop()) + ": " + left.reason())
                        .toList());
    }

    /** The stops after the first whose times are no longer those of an earlier plan. The end may have been its start. */
    List<String> moved(Event.Route route, Event.Times times, Map<String, Double> earlier) {
        double earlierStart = Collections.min(earlier.values());
        List<String> moves = new ArrayList<>();
        for (int at = 1; at < route.tour().size(); at++) {
            Double was = earlier.get(route.tour().get(at));
            double is = times.begins().get(at);
            boolean wasTheStart =
                    was != null && was == earlierStart && at == route.tour().size() - 1;
            if (was != null && !wasTheStart && Math.abs(is - was) >= MIN_MOVE_SECONDS) {
                moves.add(
                        quote(route.tour().get(at)) + ": " + format.format(is) + ", " + Clock.length(Math.abs(is - was))
                                + (is > was ? " later than " : " earlier than ") + format.format(was));
            }
        }
        return moves.isEmpty()
                ? List.of("moved: no stop, by a minute or more")
                : listed("moved", moves, Integer.MAX_VALUE);
    }

    private static List<String> listed(String heading, List<String> stops) {
        return listed(heading, stops, MAX_LISTED);
    }

    private static List<String> listed(String heading, List<String> stops, int max) {
        List<String> lines = new ArrayList<>();
        if (!stops.isEmpty()) {
            lines.add(heading + ": " + stops.size() + (stops.size() == 1 ? " stop" : " stops"));
            stops.stream().limit(max).forEach(stop -> lines.add("  " + stop));
        }
        if (stops.size() > max) {
            lines.add("  and " + (stops.size() - max) + " more; --output saves them all");
        }
        return lines;
    }
}
