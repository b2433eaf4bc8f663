package org.fctsp.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.fctsp.format.Limits;
import org.fctsp.format.Plain;
import org.fctsp.format.Request;
import org.fctsp.format.internal.draft.RequestDraft;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Plan;
import org.fctsp.problem.Problem;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Score;
import org.fctsp.problem.Stops;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Prices a tour that the user already has. */
@Command(name = "check", sortOptions = false, description = "Price a tour, and name each late stop and broken rule.")
public final class CheckCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(index = "0", paramLabel = "FILE", description = "The stops.")
    String file = "";

    @Parameters(index = "1", paramLabel = "TOUR", description = "A saved result, a TSPLIB tour, or one stop id a line.")
    String tourFile = "";

    @Mixin
    ProblemFlags flags = new ProblemFlags();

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
        Plan plan = Plan.of(tour);
        Score score = plan.score(problem);
        faults.addAll(plan.faults(problem));
        terminal.say("cost: " + Plain.number(score.cost(), 12));
        if (problem.rules().timing() != null && tour.length > 0 && score.cost() != Costs.FORBIDDEN) {
            terminal.say("lateness: " + Lateness.inWords(score.lateness()));
            Lateness.ofEachStop(problem, tour, request.timeFormat()).forEach(late -> terminal.say("  " + late));
        }
        terminal.say(faults.isEmpty() ? "feasible" : "not feasible:");
        faults.forEach(fault -> terminal.say("  " + fault));
        return faults.isEmpty() ? 0 : Cli.FAILURE;
    }
}
