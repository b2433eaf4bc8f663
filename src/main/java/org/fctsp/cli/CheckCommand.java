package org.fctsp.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.fctsp.format.Event;
import org.fctsp.format.JobEvents;
import org.fctsp.format.Limits;
import org.fctsp.format.Plain;
import org.fctsp.format.Request;
import org.fctsp.format.internal.draft.RequestDraft;
import org.fctsp.format.output.History;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Plan;
import org.fctsp.problem.Problem;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Score;
import org.fctsp.problem.Stops;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prices a tour that the user already has. */
@Command(
        name = "check",
        sortOptions = false,
        description = "Price and time a tour, and name each late stop and broken rule.")
public final class CheckCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(index = "0", paramLabel = "FILE", description = "The stops.")
    String file = "";

    @Parameters(index = "1", paramLabel = "TOUR", description = "A saved result, a TSPLIB tour, or one stop id a line.")
    String tourFile = "";

    @Mixin
    ProblemFlags flags = new ProblemFlags();

    @Option(names = "--strict", description = "Exit with 1 for a late tour too.")
    boolean strict;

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
        RequestDraft draft = flags.read(file, terminal, limits);
        Request request = Inputs.blaming(file, draft::toRequest);
        request.warnings().forEach(warning -> terminal.note("warning: " + warning));
        Problem problem = request.problem();
        OutputFlags output = new OutputFlags();
        files.forEach(output::add);
        output.check(
                problem,
                Stream.concat(flags.inputs(file).stream(), Stream.of(tourFile)).toList());
        List<String> ids =
                Inputs.readTour(tourFile, terminal, limits, draft.stops().ids());

        List<String> faults = new ArrayList<>();
        ids.stream()
                .filter(id -> problem.stops().withId(id) == Stops.NONE)
                .forEach(id -> faults.add("The stop " + RequestException.quote(id) + " is not in the problem."));
        int[] tour = ids.stream()
                .mapToInt(problem.stops()::withId)
                .filter(stop -> stop != Stops.NONE)
                .toArray();
        Plan plan = Plan.of(problem, tour);
        Score score = plan.score(problem);
        faults.addAll(plan.faults(problem));
        terminal.say("cost: " + Plain.number(score.cost(), 12));
        if (problem.rules().timing() != null && tour.length > 0 && score.cost() != Costs.FORBIDDEN) {
            DaySummary summary = new DaySummary(request.timeFormat());
            terminal.say("lateness: " + DaySummary.inWords(score.lateness()));
            summary.lateness(problem, tour).forEach(terminal::say);
            summary.hours(problem, tour).forEach(terminal::say);
        }
        if (!faults.isEmpty()) {
            terminal.say("not feasible:");
            faults.forEach(fault -> terminal.say("  " + fault));
            files.forEach(unwritten ->
                    terminal.note("error: " + unwritten + " is not written, since the tour breaks a rule."));
            return Cli.FAILURE;
        }
        Event.Route route = Event.Route.of(problem, plan);
        Event.Times times = route.times();
        if (times != null) {
            new DaySummary(request.timeFormat()).breaks(times).forEach(terminal::say);
        }
        if (score.priorityLeftOut() > 0) {
            terminal.say("priority left out: " + score.priorityLeftOut());
            DaySummary.leftOut(route).forEach(terminal::say);
        }
        terminal.say("feasible");
        Event event =
                JobEvents.of(request, new File(file).getName(), JobEvents.LOCAL).checked(route);
        boolean saved = output.save(problem, event, new History(), ProblemFlags.presentation(draft), terminal);
        return saved && !(strict && score.lateness() > 0) ? 0 : Cli.FAILURE;
    }
}
