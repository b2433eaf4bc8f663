package org.fctsp.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.fctsp.cli.flags.RequestFlags;
import org.fctsp.cli.io.Terminal;
import org.fctsp.files.output.Gap;
import org.fctsp.files.output.History;
import org.fctsp.files.output.Presentation;
import org.fctsp.format.Event;
import org.fctsp.format.JobEvents;
import org.fctsp.format.Plain;
import org.fctsp.format.Request;
import org.fctsp.format.TimeFormat;
import org.fctsp.format.json.EventJson;
import org.fctsp.problem.NamedCosts;
import org.fctsp.problem.RequestException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;

/** Shows one job's events, to a person or as JSON Lines, and saves its result. */
public final class Reporter implements Consumer<Event> {
    private static final int COST_DIGITS = 9;
    private static final int MAX_STOPS_SHOWN = 500;
    private static final int MAX_BRIEF_CHARS = 110;

    private final Terminal terminal;
    private final OutputFlags output;
    private final @Nullable Request request;
    private final History history = new History();
    private final Set<String> warnings = new LinkedHashSet<>();
    private Presentation presentation = Presentation.of(new TimeFormat.Seconds());
    private Map<String, Double> earlierTimes = Map.of();
    private double firstCost = Double.NaN;
    private int firstLeftOut;
    private int status = ExitCode.SOFTWARE;

    /** The request is null if only its events are known. */
    public Reporter(Terminal terminal, OutputFlags output, @Nullable Request request) {
        this.terminal = terminal;
        this.output = output;
        this.request = request;
        if (request != null) {
            request.warnings().forEach(this::warn);
        }
    }

    /** A job, given its request and where to report. It returns once it has reported a final event, if it will. */
    public interface Work {
        void run(Request request, Reporter reporter) throws IOException, InterruptedException;
    }

    /** Reads the request and does the work, or reports the request as rejected. Returns the exit status. */
    public static int run(String file, RequestFlags flags, OutputFlags output, Terminal terminal, Work work)
            throws IOException, InterruptedException {
        Request request;
        try {
            request = flags.read(file, terminal);
        } catch (RequestException fault) {
            Reporter reporter = new Reporter(terminal, output, null);
            reporter.accept(flags.eventsFor(file).refused(1, fault, 0));
            return reporter.status();
        }
        output.check(request.problem(), flags.problem.fleet.idle(), flags.problem.inputs(file));
        Reporter reporter = new Reporter(terminal, output, request);
        reporter.earlierTimes = flags.replan.earlierTimes;
        reporter.presentation = flags.presentation.withTiles(output.tileServer());
        try {
            work.run(request, reporter);
        } catch (RequestException fault) {
            reporter.accept(
                    JobEvents.of(request, JobEvents.LOCAL, JobEvents.LOCAL).refused(1, fault, 0));
        }
        return reporter.status();
    }

    public int status() {
        return status;
    }

    /** For a request that is sent and not followed. */
    public void sent(String id, String job) {
        if (output.json) {
            terminal.note("Sent " + id + " as job " + job + ".");
        } else {
            terminal.say("Sent " + id + " as job " + job + ".");
        }
        status = 0;
    }

    @Override
    public void accept(Event event) {
        event.warnings().forEach(this::warn);
        history.add(event);
        Event.Route route = event.route();
        // Costs compare only between tours that serve as many stops.
        int leftOut = route == null || route.unassigned() == null
                ? 0
                : route.unassigned().size();
        if (route != null && (Double.isNaN(firstCost) || leftOut != firstLeftOut)) {
            firstLeftOut = leftOut;
            firstCost = route.cost();
        }
        // A worker sees only the request that was made of the file, so the file's own warnings are added here.
        Event shown = event.withWarnings(List.copyOf(warnings));
        terminal.clearProgress();
        if (output.json) {
            terminal.out().println(new String(EventJson.write(shown), UTF_8));
        } else if (route != null && event.isFinal()) {
            summarise(shown, route);
        }
        if (event.isFinal()) {
            conclude(shown);
        } else if (route != null && !output.json) {
            terminal.progress(String.format(
                    Locale.ROOT,
                    "%7.2f s   cost %-12s %s",
                    event.elapsedMs() / 1000.0,
                    Plain.number(route.cost(), COST_DIGITS),
                    progress(route)));
        }
    }

    private String progress(Event.Route route) {
        return route.lateness() > 0
                ? "late by " + DaySummary.inWords(route.lateness())
                : !route.servesAllOnTime()
                        ? Objects.requireNonNull(route.unassigned()).size() + " left out"
                        : Objects.requireNonNullElse(
                                Gap.describe(route), String.format(Locale.ROOT, "gain %.2f%%", gain(route)));
    }

    private void warn(String warning) {
        if (warnings.add(warning)) {
            terminal.note("warning: " + warning);
        }
    }

    private double gain(Event.Route route) {
        return firstCost > 0 ? 100 * (1 - route.cost() / firstCost) : 0;
    }

    private void summarise(Event event, Event.Route route) {
        String reason = Objects.toString(event.stopReason(), "stopped")
                .toLowerCase(Locale.ROOT)
                .replace('_', ' ');
        List<Event.VehicleRoute> routes = route.routes();
        terminal.say(String.format(
                Locale.ROOT,
                "%s: %s, %.2f s (%s)",
                event.id(),
                routes == null
                        ? route.tour().size() + " stops in " + route.clusters().size() + " clusters"
                        : (request == null ? "" : routes.size() + " of ")
                                + FleetSummary.count(
                                        request == null
                                                ? routes.size()
                                                : request.problem().vehicleCount(),
                                        "vehicle")
                                + " used",
                event.elapsedMs() / 1000.0,
                reason));
        String gap = Gap.describe(route);
        String gain = route.unassigned() != null
                ? ""
                : String.format(
                        Locale.ROOT,
                        ", %.1f%% %s the first %s",
                        Math.abs(gain(route)),
                        gain(route) < 0 ? "above" : "below",
                        routes == null ? "tour" : "plan");
        terminal.say("cost: " + Plain.number(route.cost(), COST_DIGITS) + gain
                + (gap == null ? "" : (gain.isEmpty() ? ", " : ", and ") + gap));
        Event.Times times = route.times();
        if (times != null && !times.begins().isEmpty()) {
            summarise(route, times);
        }
        if (routes != null) {
            new FleetSummary(presentation.times())
                    .lines(event, request == null || hasOnlyAName(request) ? null : request.problem())
                    .forEach(terminal::say);
        }
        DaySummary.leftOut(route).forEach(terminal::say);
        if (routes == null) {
            list(route.tour());
        } else if (request != null && output.files.isEmpty()) {
            terminal.note("--output plan.html or plan.csv lists each vehicle's stops.");
        }
    }

    private static boolean hasOnlyAName(Request request) {
        return request.problem().costs() instanceof NamedCosts;
    }

    private void list(List<String> tour) {
        int shown = output.brief && !tour.isEmpty()
                ? stopsInBrief(tour)
                : terminal.live() || !output.files.isEmpty() ? MAX_STOPS_SHOWN : tour.size();
        int hidden = Math.max(0, tour.size() - shown);
        terminal.say("tour: " + String.join(" ", tour.subList(0, tour.size() - hidden))
                + (hidden == 0
                        ? ""
                        : " and " + hidden + " more; "
                                + (output.brief ? "the page lists them all" : "--output saves them all")));
    }

    private static int stopsInBrief(List<String> tour) {
        int stops = 1;
        for (int chars = tour.get(0).length(); stops < tour.size(); stops++) {
            chars += 1 + tour.get(stops).length();
            if (chars > MAX_BRIEF_CHARS) {
                break;
            }
        }
        return stops;
    }

    private void summarise(Event.Route route, Event.Times times) {
        DaySummary summary = new DaySummary(presentation.times());
        summary.of(times).forEach(terminal::say);
        if (request != null && !hasOnlyAName(request)) {
            route.toPlan(request.problem())
                    .ifPresent(plan ->
                            summary.hours(request.problem(), plan.route(0)).forEach(terminal::say));
        }
    }

    /** Beside JSON Lines, these go with the warnings. */
    private void advise(Event.Route route) {
        Event.Times times = route.times();
        if (times != null && !earlierTimes.isEmpty()) {
            new DaySummary(presentation.times())
                    .moved(route, times, earlierTimes)
                    .forEach(output.json ? terminal::note : terminal::say);
        }
        if (request != null && route.lateness() > 0 && route.unassigned() == null) {
            terminal.note("Every stop is visited, late if need be; --optional leaves out those that do not fit.");
        }
    }

    private void conclude(Event last) {
        Event.Fault error = last.error();
        if (last.cancelReason() != null) {
            terminal.note("Cancelled: " + last.cancelReason());
        }
        if (error != null) {
            terminal.note("error: " + error.message() + " [" + error.code() + "]");
        } else if (last.route() == null) {
            terminal.note(
                    last.status() == Event.Status.CANCELLED
                            ? "The job was cancelled before it had a tour."
                            : "The job ended with no tour.");
        }
        if (last.route() != null) {
            advise(last.route());
        }
        status = last.route() != null ? 0 : last.status() == Event.Status.REJECTED ? ExitCode.USAGE : ExitCode.SOFTWARE;
        if (request != null && last.route() != null) {
            status = output.save(request.problem(), last, history, presentation, terminal) ? status : ExitCode.SOFTWARE;
        }
    }
}
