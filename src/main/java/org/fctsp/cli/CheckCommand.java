package org.fctsp.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.cli.flags.Inputs;
import org.fctsp.cli.flags.MatrixFlags;
import org.fctsp.cli.flags.ProblemFlags;
import org.fctsp.cli.io.Terminal;
import org.fctsp.cli.report.DaySummary;
import org.fctsp.cli.report.FleetSummary;
import org.fctsp.cli.report.OutputFlags;
import org.fctsp.files.output.History;
import org.fctsp.files.output.VehicleResult;
import org.fctsp.format.Event;
import org.fctsp.format.JobEvents;
import org.fctsp.format.Limits;
import org.fctsp.format.Plain;
import org.fctsp.format.Request;
import org.fctsp.format.TimeFormat;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.Costs;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Fleet;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.Plan;
import org.fctsp.problem.plan.Score;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prices a tour that the user already has. */
@Command(
        name = "check",
        sortOptions = false,
        description = "Price and time a tour or a fleet's routes, and name each late stop and broken rule.")
public final class CheckCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(index = "0", paramLabel = "FILE", description = "The stops.")
    String file = "";

    @Parameters(index = "1", paramLabel = "TOUR", description = "A saved result, a TSPLIB tour, or one stop id a line.")
    String tourFile = "";

    @Mixin
    ProblemFlags flags = new ProblemFlags();

    @Option(
            names = "--strict",
            negatable = true,
            defaultValue = "true",
            fallbackValue = "true",
            description = "Fail a late tour, as by default; or let it pass.")
    boolean strict = true;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Save the tour's timetable, as solve does. May be repeated.")
    List<Path> files = new ArrayList<>();

    public CheckCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Limits limits = Limits.fromEnvironment();
        Inputs inputs = flags.open(terminal, limits);
        RequestDraft draft = flags.read(file, inputs);
        Request request = Inputs.blaming(file, () -> MatrixFlags.fetched(draft.toRequest(), draft, limits));
        request.warnings().forEach(warning -> terminal.note("warning: " + warning));
        Problem problem = request.problem();
        OutputFlags output = new OutputFlags();
        files.forEach(output::add);
        output.check(
                problem,
                flags.fleet.idle(),
                Stream.concat(flags.inputs(file).stream(), Stream.of(tourFile)).toList());
        List<String> faults = new ArrayList<>();

        Plan plan = !problem.hasFleet()
                ? Plan.of(
                        problem, stopsOf(inputs.readTour(tourFile, draft.stops().ids()), problem, faults))
                : planOf(inputs.readRoutes(tourFile, draft), problem, faults);
        int[] tour = !problem.hasFleet() ? plan.route(0) : new int[0];
        Score score = plan.score(problem);
        faults.addAll(plan.faults(problem));
        terminal.say("cost: " + Plain.number(score.cost(), 12));
        if (problem.rules().timing() != null && tour.length > 0 && score.cost() != Costs.FORBIDDEN) {
            DaySummary summary = new DaySummary(request.timeFormat());
            terminal.say("lateness: " + DaySummary.inWords(score.lateness()));
            summary.lateness(problem, tour).forEach(terminal::say);
            summary.hours(problem, tour).forEach(terminal::say);
        }
        if (problem.hasFleet() && problem.rules().timing() != null && score.cost() != Costs.FORBIDDEN) {
            terminal.say("lateness: " + DaySummary.inWords(score.lateness()));
        }
        if (!faults.isEmpty()) {
            terminal.say("not feasible:");
            faults.forEach(fault -> terminal.say("  " + fault));
            files.forEach(unwritten ->
                    terminal.note("error: " + unwritten + " is not written, since the tour breaks a rule."));
            return ExitCode.SOFTWARE;
        }
        Event.Route route = Event.Route.of(problem, plan);
        Event event =
                JobEvents.of(request, new File(file).getName(), JobEvents.LOCAL).checked(route);
        if (problem.hasFleet()) {
            describeVehicles(problem, event, request.timeFormat());
        }
        Event.Times times = route.times();
        if (times != null) {
            new DaySummary(request.timeFormat()).breaks(times).forEach(terminal::say);
        }
        if (score.priorityLeftOut() > 0) {
            terminal.say("priority left out: " + score.priorityLeftOut());
            DaySummary.leftOut(route).forEach(terminal::say);
        }
        boolean isLate = strict && score.lateness() > 0;
        terminal.say(isLate ? "late; --no-strict lets that pass" : "feasible");
        boolean saved = output.save(problem, event, new History(), flags.presentation(draft), terminal);
        return saved && !isLate ? 0 : ExitCode.SOFTWARE;
    }

    private static int[] stopsOf(List<String> ids, Problem problem, List<String> faults) {
        ids.stream()
                .filter(id -> problem.stops().withId(id) == Stops.NONE)
                .forEach(id -> faults.add("The stop " + RequestException.quote(id) + " is not in the problem."));
        return ids.stream()
                .mapToInt(problem.stops()::withId)
                .filter(stop -> stop != Stops.NONE)
                .toArray();
    }

    private static Plan planOf(Map<String, List<String>> routes, Problem problem, List<String> faults) {
        Fleet fleet = problem.fleet();
        routes.keySet().stream()
                .filter(id -> fleet.withId(id) == Stops.NONE)
                .forEach(id -> faults.add("The vehicle " + RequestException.quote(id) + " is not in the problem."));
        return Plan.of(
                problem,
                IntStream.range(0, fleet.size())
                        .mapToObj(vehicle -> fleet.vehicle(vehicle)
                                .withEnds(stopsOf(routes.getOrDefault(fleet.id(vehicle), List.of()), problem, faults)))
                        .toList());
    }

    private void describeVehicles(Problem problem, Event event, TimeFormat format) {
        List<String> lines = new FleetSummary(format).lines(event, problem);
        List<VehicleResult> results = VehicleResult.of(problem, event);
        for (int i = 0; i < lines.size(); i++) {
            terminal.say(lines.get(i));
            if (problem.rules().timing() != null) {
                new DaySummary(format)
                        .lateness(results.get(i).problem(), results.get(i).tour())
                        .forEach(line -> terminal.say("  " + line));
            }
        }
    }
}
