package org.fctsp.cli.flags;

import static org.fctsp.cli.flags.Usage.require;

import java.io.File;
import java.util.List;
import java.util.Set;
import org.fctsp.cli.io.Terminal;
import org.fctsp.files.output.Presentation;
import org.fctsp.format.JobEvents;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.TimeFormat;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.format.json.Envelope;
import org.fctsp.problem.Names;
import org.fctsp.problem.RequestException;
import org.fctsp.solver.Algorithm;
import org.fctsp.solver.OptionRange;
import org.fctsp.solver.Options;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that make a request of a file. They override what the file says. */
public final class RequestFlags {
    @Mixin
    public ProblemFlags problem = new ProblemFlags();

    @Mixin
    public ReplanFlags replan = new ReplanFlags();

    @Option(names = "--id", description = "The request's id (default: the file's own, or its name).")
    @Nullable
    String id;

    @Option(names = "--replace", description = "On the workers, cancel this id's earlier jobs, and finish after them.")
    boolean replace;

    @Option(
            names = "--initial-tour",
            paramLabel = "FILE",
            description = "Start from this tour, or from a fleet's routes.")
    @Nullable
    String initialTour;

    @Option(names = "--algorithm", paramLabel = "NAME", description = "default or paper.")
    @Nullable
    Algorithm algorithm;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            converter = Milliseconds.class,
            description = "Search this long: 500ms, 10s, 2m (default: until converged, at most 30s).")
    @Nullable
    Long timeLimitMs;

    @Option(
            names = "--answer-within",
            paramLabel = "TIME",
            converter = Milliseconds.class,
            description = "Stop this long after the request is sent, waiting included.")
    @Nullable
    Long answerWithinMs;

    @Option(names = "--target", paramLabel = "COST", description = "Stop at this cost or below.")
    @Nullable
    Double target;

    @Option(
            names = "--gap",
            paramLabel = "PERCENT",
            converter = Share.class,
            description = "Stop once the tour is proven to be this near the best possible: 1%%, 0.5%%.")
    @Nullable
    Double gap;

    @Option(names = "--max-generations", paramLabel = "N", description = "Stop after so many generations.")
    @Nullable
    Long maxGenerations;

    @Option(names = "--seed", paramLabel = "N", description = "The random seed (default: 1).")
    @Nullable
    Long seed;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Search threads (default: all cores for solve, 1 on a worker).")
    @Nullable
    Integer threads;

    /** Whether named costs are sent on as a name. A re-plan needs them here all the same. */
    public boolean leavesCostsToWorkers;

    /** Of the file that was read last. */
    public Presentation presentation = Presentation.of(new TimeFormat.Seconds());

    /** For the answer to a file that could not be read. */
    public JobEvents eventsFor(String file) {
        Envelope envelope = problem.envelope;
        String own = id != null || envelope == null ? null : envelope.id();
        return JobEvents.unread(
                        own == null ? idFor(file) : own, JobEvents.LOCAL, envelope == null ? null : envelope.metadata())
                .inVersion(envelope == null ? 1 : envelope.schemaVersion());
    }

    private String idFor(String file) {
        return id != null ? id : file.equals("-") ? JobEvents.LOCAL : new File(file).getName();
    }

    public Request read(String file, Terminal terminal) {
        requireWithin(OptionRange.TARGET_COST, "--target", target, "cost");
        requireWithin(OptionRange.MAX_GENERATIONS, "--max-generations", maxGenerations, "number");
        requireWithin(OptionRange.THREADS, "--threads", threads, "number");
        require(
                id == null || (!id.isEmpty() && id.length() <= Envelope.MAX_ID_CHARS),
                "--id must have 1 to " + Envelope.MAX_ID_CHARS + " characters.");
        Limits limits = Limits.fromEnvironment();
        problem.fleet.plan = initialTour;
        Inputs inputs = problem.open(terminal, limits);
        RequestDraft draft = problem.read(file, inputs);
        require(
                replan.plans.isEmpty() || !draft.fleet().isGiven(),
                "--replan is for one vehicle; for a fleet, remove the stops that are done, give each vehicle its start and departure in --vehicles, and the morning's plan as --initial-tour, with --keep-vehicles.");
        if (initialTour != null && draft.fleet().isGiven()) {
            draft.fleet().setInitialRoutes(inputs.readRoutes(initialTour, draft));
        } else if (initialTour != null) {
            List<String> tour = inputs.readTour(initialTour, draft.stops().ids());
            draft.ordering().setInitialTour(Inputs.blaming(initialTour, () -> stillToVisit(tour, draft)));
        }
        draft.setId(id != null || draft.id() == null ? idFor(file) : draft.id());
        draft.setOptions(over(draft.options()));

        require(
                initialTour == null || replan.plans.isEmpty(),
                "--replan starts from its plan; leave out --initial-tour.");
        if (!replan.plans.isEmpty()) {
            draft.ordering().setInitialTour(List.of());
        }
        Request asked = Inputs.blaming(file, draft::toRequest);
        Request request = leavesCostsToWorkers && replan.plans.isEmpty()
                ? asked
                : Inputs.blaming(file, () -> MatrixFlags.fetched(asked, draft, limits));
        presentation = problem.presentation(draft);
        return replan.apply(request, inputs);
    }

    private static void requireWithin(OptionRange range, String flag, @Nullable Number value, String kind) {
        require(range.allows(value), flag + " is " + value + "; give a " + kind + " " + range.inWords() + ".");
    }

    /** An earlier tour may name stops that have been served since, and removed from the file. */
    private static List<String> stillToVisit(List<String> tour, RequestDraft draft) {
        Set<String> ids = Set.copyOf(draft.stops().ids());
        List<String> gone = tour.stream().filter(stop -> !ids.contains(stop)).toList();
        if (gone.size() == tour.size()) {
            throw RequestException.invalid(
                    "/initialTour/0", "No stop has any of the ids " + Names.of(gone) + "; give a tour of these stops.");
        }
        if (!gone.isEmpty()) {
            draft.warn(
                    "The initial tour is used without " + Names.of(gone) + ", which the file of stops does not have.");
        }
        return tour.stream().filter(ids::contains).toList();
    }

    private Options over(Options file) {
        return file.toBuilder()
                .algorithm(algorithm == null ? file.algorithm() : algorithm)
                .timeLimitMs(timeLimitMs == null ? file.timeLimitMs() : timeLimitMs)
                .answerWithinMs(answerWithinMs == null ? file.answerWithinMs() : answerWithinMs)
                .targetCost(target == null ? file.targetCost() : target)
                .targetGap(gap == null ? file.targetGap() : gap)
                .maxGenerations(maxGenerations == null ? file.maxGenerations() : maxGenerations)
                .replace(replace || file.replace())
                .seed(seed == null ? file.seed() : seed)
                .threads(threads == null ? file.threads() : threads)
                .build();
    }
}
