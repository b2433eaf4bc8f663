package org.fctsp.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fctsp.format.Event;
import org.fctsp.format.Request;
import org.fctsp.format.json.EventJson;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.TourCheck;

/** Counts what went wrong in all that a site's workers published. */
public final class Audit {
    private final Map<String, Integer> counts = new TreeMap<>();

    /** A request that is not valid maps to null. */
    public Audit(Site site, Map<String, Request> requests) {
        Map<String, List<Event>> events = site.records(site.topics.results()).stream()
                .map(record -> EventJson.read(record.value()))
                .collect(Collectors.groupingBy(Event::id));
        Map<String, Long> letters = site.records(site.topics.deadLetters()).stream()
                .collect(Collectors.groupingBy(letter -> new String(letter.key(), UTF_8), Collectors.counting()));
        requests.forEach(
                (id, request) -> check(request, events.getOrDefault(id, List.of()), letters.getOrDefault(id, 0L)));
    }

    public Map<String, Integer> counts() {
        return counts;
    }

    private void check(Request request, List<Event> events, long letters) {
        List<Event> finals = events.stream().filter(Event::isFinal).toList();
        count("lost", finals.isEmpty());
        count("differing finals", finals.stream().distinct().count() > 1);
        count("wrong outcomes", !finals.stream().allMatch(last -> isRightOutcome(request, last)));
        count("lost dead letters", letters == 0 && finals.stream().anyMatch(last -> last.error() != null));
        count("repeated finals", finals.size() > 1);
        count("repeated dead letters", letters > 1);
        List<Event> inOrder = events.stream()
                .sorted(Comparator.comparingLong(Event::sequence))
                .toList();
        count("late events", !inOrder.equals(events));
        List<Event.Route> routes =
                inOrder.stream().map(Event::route).filter(Objects::nonNull).toList();
        count("invalid tours", !routes.stream().allMatch(route -> isTrue(request.problem(), route)));
        count(
                "rising costs",
                IntStream.range(1, routes.size())
                        .anyMatch(i -> routes.get(i).cost() > routes.get(i - 1).cost()));
        double[] bounds = routes.stream()
                .mapToDouble(route -> Objects.requireNonNullElse(route.lowerBound(), 0.0))
                .toArray();
        count("falling bounds", IntStream.range(1, bounds.length).anyMatch(i -> bounds[i] < bounds[i - 1]));
    }

    private void count(String what, boolean happened) {
        counts.merge(what, happened ? 1 : 0, Integer::sum);
    }

    private static boolean isRightOutcome(Request request, Event last) {
        if (request == null) {
            return last.status() == Event.Status.REJECTED;
        }
        return last.status() == Event.Status.COMPLETED
                || (request.problem().forbidsLegs() && last.error().code() == ErrorCode.NO_FEASIBLE_TOUR);
    }

    private static boolean isTrue(Problem problem, Event.Route route) {
        int[] tour = route.tour().stream().mapToInt(problem.stops()::withId).toArray();
        return TourCheck.faults(problem, tour).isEmpty() && TourCheck.cost(problem, tour) == route.cost();
    }
}
