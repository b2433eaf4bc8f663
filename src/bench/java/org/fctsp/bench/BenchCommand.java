package org.fctsp.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.fctsp.bench.instances.DeliveryFleet;
import org.fctsp.bench.instances.DeliveryRound;
import org.fctsp.bench.instances.DeliverySlots;
import org.fctsp.bench.instances.Instance;
import org.fctsp.bench.worker.WorkerBench;
import org.fctsp.bench.worker.WorkerBuild;
import org.fctsp.broker.Scratch;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.cli.flags.Milliseconds;
import org.fctsp.cli.io.Terminal;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.format.request.RequestWriter;
import org.fctsp.problem.UsageException;
import org.fctsp.solver.Algorithm;
import org.fctsp.solver.OptionRange;
import org.fctsp.solver.Options;
import org.fctsp.solver.PaperOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs solvers side by side on a folder of instances, one run at a time. */
@Command(
        name = "bench",
        subcommands = ScaleCommand.class,
        sortOptions = false,
        description = "Benchmark the solver on a folder of instances, beside any peers.")
public final class BenchCommand implements Callable<Integer> {
    private static final int WARM_UP_RUNS = 20;
    private static final long WARM_UP_RUN_MS = 500;

    final Terminal terminal;

    @Parameters(arity = "0..1", paramLabel = "FOLDER", description = "The instances.")
    @Nullable
    Path folder;

    @Option(
            names = "--reference",
            paramLabel = "CSV",
            description = "The columns file and cost (default: reference.csv in or beside the folder).")
    @Nullable
    Path reference;

    @Option(names = "--match", paramLabel = "REGEX", description = "Only files whose names contain this.")
    Pattern match = Pattern.compile("");

    @Option(names = "--listed-in", paramLabel = "CSV", description = "Only files in this one's file column.")
    @Nullable
    Path listedIn;

    @Option(names = "--seeds", paramLabel = "N", description = "Runs of each instance (default: 3).")
    int seeds = 3;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            converter = Milliseconds.class,
            description = "For each run (default: 10s).")
    long timeLimitMs = 10_000;

    @Option(names = "--algorithm", paramLabel = "NAME", description = "default or paper.")
    Algorithm algorithm = Algorithm.DEFAULT;

    @Option(names = "--strict-moves", description = "Run the paper's algorithm with boundaryMoves off.")
    boolean strictMoves;

    @Option(
            names = "--threads",
            split = ",",
            paramLabel = "N",
            description = "Several counts are compared (default: 1).")
    List<Integer> threads = new ArrayList<>();

    @Option(names = "--cold", description = "Skip the 10 s that warm up the JVM.")
    boolean cold;

    @Option(names = "--run-on", description = "Use the whole time limit, not stopping at the reference.")
    boolean runOn;

    @Option(names = "--peer", paramLabel = "NAME=COMMAND", description = "An outside solver; see docs/benchmarks.md.")
    Map<String, String> peers = new LinkedHashMap<>();

    @Option(names = "--ortools", description = "Add OR-Tools, once built with: mvn -Dquick -Portools process-classes")
    boolean orTools;

    @Option(names = "--peer-seeds", paramLabel = "N", description = "Runs of each peer (default: as --seeds).")
    @Nullable
    Integer peerSeeds;

    @Option(
            names = "--time-of",
            paramLabel = "PEER",
            description = "Give our solver the median time that this peer took to finish, up to the time limit.")
    @Nullable
    String timeOf;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "For runs.csv, summary.md and excess.svg (default: bench-results).")
    Path out = Path.of("bench-results");

    public BenchCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Command(name = "worker", description = "Measure the worker's latency, rate and memory, on a local broker.")
    int worker(
            @Option(
                            names = "--requests",
                            paramLabel = "N",
                            defaultValue = "10000",
                            description = "For the memory figures (default: 10000).")
                    int requests,
            @Option(
                            names = "--only",
                            paramLabel = "PART",
                            split = ",",
                            description = "Some of: latency, rate, memory, first, probes, handover, picks.")
                    @Nullable
                    List<WorkerBench.Part> only)
            throws IOException, InterruptedException {
        try (Scratch scratch = new Scratch()) {
            WorkerBench bench = new WorkerBench(terminal, scratch);
            for (WorkerBench.Part part : only == null ? List.of(WorkerBench.Part.values()) : only) {
                bench.run(part, requests);
            }
        }
        return 0;
    }

    @Command(name = "native", description = "Compare a native worker with the JVM's: start, memory and speed.")
    int compareNative(
            @Parameters(index = "0", paramLabel = "BINARY", description = "The native worker.") Path binary,
            @Parameters(
                            index = "1..*",
                            paramLabel = "FILE",
                            description = "Instances to time them on; with none, starts are compared.")
                    @Nullable
                    List<Path> files,
            @Option(
                            names = "--max-generations",
                            paramLabel = "N",
                            defaultValue = "50",
                            description = "For each search (default: 50).")
                    long maxGenerations)
            throws IOException, InterruptedException {
        List<WorkerBuild> builds = List.of(WorkerBuild.jvm(), WorkerBuild.ofBinary(binary));
        try (Scratch scratch = new Scratch()) {
            NativeBench bench = new NativeBench(scratch, builds);
            if (files == null) {
                bench.compareStarts(terminal::say);
            } else {
                bench.compareSpeed(files, maxGenerations, terminal::say);
            }
        }
        return 0;
    }

    @Command(name = "generate", description = "Print a made-up delivery round as a request.")
    int generate(
            @Option(names = "--stops", paramLabel = "N", defaultValue = "320", description = "Default: 320.") int stops,
            @Option(names = "--seed", paramLabel = "N", defaultValue = "1", description = "Default: 1.") long seed,
            @Option(
                            names = "--slots",
                            paramLabel = "SHARE",
                            description = "Give this share of the stops a two-hour slot.")
                    @Nullable
                    Double slots,
            @Option(
                            names = "--fits",
                            paramLabel = "SHARE",
                            description =
                                    "Make every stop optional, with a shift that about this share of them fits in.")
                    @Nullable
                    Double fits,
            @Option(
                            names = "--vehicles",
                            paramLabel = "N",
                            description = "Share the round among so many vans, which its parcels nearly fill.")
                    @Nullable
                    Integer vehicles) {
        if (vehicles != null && (slots != null || fits != null)) {
            throw new UsageException("--slots and --fits are for one vehicle; leave them out, or --vehicles.");
        }
        RequestDraft round = DeliveryRound.generate(stops, seed);
        if (vehicles != null) {
            DeliveryFleet.add(round, vehicles, seed);
        }
        if (slots != null) {
            DeliverySlots.add(round, slots, seed);
        }
        if (fits != null) {
            DeliverySlots.shorten(round, fits, seed);
        }
        terminal.out().println(new String(RequestWriter.write(round.toRequest()), UTF_8));
        return 0;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (seeds < 1
                || Objects.requireNonNullElse(peerSeeds, 1) < 1
                || !threads.stream().allMatch(OptionRange.THREADS::allows)) {
            throw new UsageException("--seeds, --peer-seeds and --threads each need a number from 1 up.");
        }
        List<Instance> instances = instances();
        List<Contestant> outside = outsideSolvers();
        List<Contestant> own = ownSolvers();
        Files.createDirectories(out);
        for (int i = 0; i < WARM_UP_RUNS && !cold; i++) {
            own.get(i % own.size()).run(instances.get(i * instances.size() / WARM_UP_RUNS), -1L - i, WARM_UP_RUN_MS, 0);
        }
        List<Run> runs = new ArrayList<>();
        for (Instance instance : instances) {
            List<Run> theirs = race(instance, outside, Objects.requireNonNullElse(peerSeeds, seeds), timeLimitMs);
            List<Run> pacers =
                    theirs.stream().filter(run -> run.solver().equals(timeOf)).toList();
            runs.addAll(theirs);
            runs.addAll(race(
                    instance,
                    own,
                    seeds,
                    pacers.isEmpty()
                            ? timeLimitMs
                            : Math.min(timeLimitMs, (long) Math.ceil(1000 * Run.median(pacers, Run::seconds)))));
            Files.writeString(out.resolve("runs.csv"), new Summary(runs).csv());
        }
        List<String> lines = new ArrayList<>(List.of("Our times are " + (cold ? "cold" : "warm") + ", on Java "
                + Runtime.version().feature() + " with " + Runtime.getRuntime().availableProcessors()
                + " cores. Every last tour was checked."));
        lines.addAll(new Summary(runs).tables());
        lines.forEach(terminal::say);
        Files.write(out.resolve("summary.md"), lines);
        Files.writeString(out.resolve("excess.svg"), ExcessPlot.of(runs));
        terminal.note("Wrote runs.csv, summary.md and excess.svg in " + out);
        return 0;
    }

    private List<Run> race(Instance instance, List<Contestant> contestants, int seedCount, long limitMs)
            throws IOException, InterruptedException {
        List<Run> runs = new ArrayList<>();
        for (int seed = 1; seed <= seedCount; seed++) {
            for (Contestant contestant : contestants) {
                runs.add(contestant.run(instance, seed, limitMs, runOn ? 0 : instance.targetCost()));
            }
        }
        if (terminal.live() && !runs.isEmpty()) {
            terminal.note(instance.name() + ": " + runs.size() + " runs done");
        }
        return runs;
    }

    private List<Instance> instances() throws IOException {
        if (folder == null) {
            throw new UsageException(
                    "Give a folder of instances, or 'worker' or 'generate'; see 'fctsp bench --help'.");
        }
        Path inside = folder.resolve("reference.csv");
        Path costs = reference != null ? reference : Files.exists(inside) ? inside : folder.resolve("../reference.csv");
        Set<Path> listed = listedIn == null ? null : Instance.listedIn(listedIn);
        return Instance.in(
                folder,
                costs,
                file -> match.matcher(String.valueOf(file.getFileName())).find()
                        && (listed == null || listed.contains(file)));
    }

    private List<Contestant> ownSolvers() {
        PaperOptions paper = PaperOptions.DEFAULTS;
        Options.Builder options = new Options.Builder()
                .algorithm(algorithm)
                .paper(new PaperOptions(
                        paper.populationSize(),
                        paper.crossoverRate(),
                        paper.mutationRate(),
                        paper.localSearchPeriod(),
                        paper.lambdaFactor(),
                        !strictMoves))
                .maxGenerations(algorithm == Algorithm.PAPER ? PaperOptions.MAX_GENERATIONS : null);
        List<Contestant> solvers = new ArrayList<>();
        for (int count : threads.isEmpty() ? List.of(1) : threads) {
            solvers.add(new OwnSolver(
                    "fctsp " + algorithm.label() + (count == 1 ? "" : ", " + count + " threads"),
                    options.threads(count).build()));
        }
        return solvers;
    }

    private List<Contestant> outsideSolvers() {
        List<Contestant> solvers = new ArrayList<>();
        peers.forEach((name, command) ->
                solvers.add(new OutsideSolver(name, List.of(command.strip().split("\\s+", -1)))));
        if (orTools) {
            Path built = WorkerProcess.home().resolveSibling("ortools");
            if (!Files.isDirectory(built)) {
                throw new UsageException("OR-Tools is not built; run: mvn -Dquick -Portools process-classes");
            }
            String classPath = built.resolve("lib") + "/*" + File.pathSeparator + System.getProperty("java.class.path");
            solvers.add(new OutsideSolver(
                    "OR-Tools", List.of(WorkerProcess.java(), "-cp", classPath, "org.fctsp.ortools.OrToolsPeer")));
        }
        if (timeOf != null && solvers.stream().noneMatch(solver -> solver.name().equals(timeOf))) {
            throw new UsageException("--time-of names " + timeOf + ", which is no peer; give the name of one.");
        }
        return solvers;
    }
}
