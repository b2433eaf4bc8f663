package org.fctsp.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fctsp.bench.instances.DeliveryRound;
import org.fctsp.bench.worker.Deployment;
import org.fctsp.bench.worker.WorkerBuild;
import org.fctsp.broker.LocalBroker;
import org.fctsp.broker.Ports;
import org.fctsp.broker.Scratch;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.files.stops.StopFiles;
import org.fctsp.format.Event;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.request.RequestWriter;
import org.fctsp.solver.Options;

/** Compares the builds of the worker. They take turns, on the same requests. */
final class NativeBench {
    private static final int ROUNDS = 5;
    private static final int FIRST_JOB_STOPS = 1000;
    private static final long FIRST_JOB_MS = 500;
    private static final Duration WARM_UP = Duration.ofSeconds(12);
    private static final int TIMED_RUNS = 7;

    private final Scratch scratch;
    private final LocalBroker broker;
    private final List<WorkerBuild> builds;

    private record Start(double readySeconds, double residentMib, double firstCost) {}

    NativeBench(Scratch scratch, List<WorkerBuild> builds) throws IOException {
        this.scratch = scratch;
        this.builds = builds;
        broker = scratch.startBroker(Ports.free(), scratch.folder().resolve("kafka"));
    }

    void compareStarts(Consumer<String> report) throws IOException, InterruptedException {
        List<List<Start>> rounds = new ArrayList<>();
        try (Deployment deployment = new Deployment(scratch, broker, "starts", Map.of())) {
            // The broker must not be the one that is warming up.
            deployment.start(1);
            deployment.drain(Deployment.request(DeliveryRound.generate(100, 0), 5, 1), 300);
            deployment.stopWorkers();
            for (int round = 0; round < ROUNDS; round++) {
                byte[] request =
                        Deployment.request(DeliveryRound.generate(FIRST_JOB_STOPS, 100 + round), FIRST_JOB_MS, 1);
                List<Start> starts = new ArrayList<>();
                for (WorkerBuild build : builds) {
                    starts.add(start(deployment, build, request));
                }
                rounds.add(starts);
            }
        }
        for (int i = 0; i < builds.size(); i++) {
            int build = i;
            report.accept(String.format(
                    Locale.ROOT,
                    "%s, median of %d starts: ready in %.1f s, idle in %.0f MiB; "
                            + "the first job's cost is %.2f%% of the %s's",
                    builds.get(build).name(),
                    ROUNDS,
                    Run.median(rounds, starts -> starts.get(build).readySeconds),
                    Run.median(rounds, starts -> starts.get(build).residentMib),
                    Run.median(rounds, starts -> 100 * starts.get(build).firstCost / starts.get(0).firstCost),
                    builds.get(0).name()));
        }
    }

    private static Start start(Deployment deployment, WorkerBuild build, byte[] request)
            throws IOException, InterruptedException {
        long began = System.nanoTime();
        WorkerProcess worker = deployment.launch(build, 1);
        worker.awaitReady();
        Start start = new Start(
                (System.nanoTime() - began) / 1e9,
                residentMib(worker),
                Objects.requireNonNull(deployment.ask(request).last().route()).cost());
        deployment.stopWorkers();
        return start;
    }

    /** NaN on a system with no /proc. */
    private static double residentMib(WorkerProcess worker) throws IOException {
        Path status = Path.of("/proc", Long.toString(worker.process().pid()), "status");
        return (Files.exists(status) ? Files.readAllLines(status) : List.<String>of())
                .stream()
                        .filter(line -> line.startsWith("VmRSS:"))
                        .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1024)
                        .findFirst()
                        .orElse(Double.NaN);
    }

    /** A seeded search that stops by itself does the same work in each build, so the time is the speed. */
    void compareSpeed(List<Path> files, long maxGenerations, Consumer<String> report)
            throws IOException, InterruptedException {
        List<Deployment> deployments = new ArrayList<>();
        try {
            for (WorkerBuild build : builds) {
                Deployment deployment = new Deployment(scratch, broker, build.name(), Map.of());
                deployments.add(deployment);
                deployment.launch(build, 1).awaitReady();
            }
            for (Path file : files) {
                report.accept(file.getFileName() + ": " + race(deployments, request(file, maxGenerations)));
            }
        } finally {
            deployments.forEach(Deployment::close);
        }
    }

    private static byte[] request(Path file, long maxGenerations) throws IOException {
        Options options = new Options.Builder()
                .maxGenerations(maxGenerations)
                .timeLimitMs(600_000L)
                .build();
        return RequestWriter.write(
                Request.of(null, StopFiles.read(file, Limits.DEFAULTS).problem(), options));
    }

    private String race(List<Deployment> deployments, byte[] request) throws IOException {
        double[][] ms = new double[TIMED_RUNS][builds.size()];
        Set<List<String>> tours = new HashSet<>();
        // The first build is the JVM's, which compiles anew for each kind of request.
        for (long began = System.nanoTime(); System.nanoTime() - began < WARM_UP.toNanos(); ) {
            deployments.get(0).ask(request);
        }
        for (int run = 0; run < TIMED_RUNS; run++) {
            for (int build = 0; build < builds.size(); build++) {
                Event last = deployments.get(build).ask(request).last();
                ms[run][build] = (double) last.elapsedMs();
                tours.add(Objects.requireNonNull(last.route()).tour());
            }
        }
        return IntStream.range(0, builds.size())
                        .mapToObj(build -> String.format(
                                Locale.ROOT,
                                "%s %.0f ms",
                                builds.get(build).name(),
                                Run.median(List.of(ms), run -> run[build])))
                        .collect(Collectors.joining(", "))
                + (tours.size() == 1 ? "; the same tour" : "; " + tours.size() + " different tours");
    }
}
