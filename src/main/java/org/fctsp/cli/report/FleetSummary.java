package org.fctsp.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fctsp.files.output.VehicleResult;
import org.fctsp.format.Event;
import org.fctsp.format.Plain;
import org.fctsp.format.TimeFormat;
import org.fctsp.problem.model.Loads;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.Timetable;
import org.jspecify.annotations.Nullable;

/** A fleet's plan as lines for a person to read: one for each vehicle. */
public record FleetSummary(TimeFormat format) {
    private static final int COST_DIGITS = 9;

    /** With no problem, it says only what the event does. */
    public List<String> lines(Event event, @Nullable Problem problem) {
        List<Event.VehicleRoute> routes =
                Objects.requireNonNull(Objects.requireNonNull(event.route()).routes());
        List<VehicleResult> results = problem == null ? List.of() : VehicleResult.of(problem, event);
        return IntStream.range(0, routes.size())
                .mapToObj(i -> line(routes.get(i), results.isEmpty() ? null : results.get(i)))
                .toList();
    }

    private String line(Event.VehicleRoute route, @Nullable VehicleResult result) {
        List<String> parts = new ArrayList<>(List.of(
                count(result == null ? route.tour().size() : result.servedCount(), "stop") + " in "
                        + count(route.clusters().size(), "cluster"),
                "cost " + Plain.number(route.cost(), COST_DIGITS)));
        if (!route.load().isEmpty()) {
            parts.add("load "
                    + (result != null
                            ? result.loadInWords()
                            : route.load().stream().map(Loads::inWords).collect(Collectors.joining(" and "))));
        }
        Event.Times times = route.times();
        if (times != null) {
            double end = result == null
                    ? times.begins().get(times.begins().size() - 1)
                    : new Timetable(result.problem(), result.tour()).end();
            parts.add(format.format(times.begins().get(0)) + " to " + format.format(end));
            parts.add(times.lateness() > 0 ? "late by " + DaySummary.inWords(times.lateness()) : "on time");
        }
        return "  " + route.vehicle() + ": " + String.join(", ", parts);
    }

    static String count(long amount, String noun) {
        return amount + " " + noun + (amount == 1 ? "" : "s");
    }
}
