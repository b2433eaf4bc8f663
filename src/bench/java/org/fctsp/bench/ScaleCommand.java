package org.fctsp.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.fctsp.bench.worker.Autoscaler;
import org.fctsp.bench.worker.ScaleBench;
import org.fctsp.bench.worker.WorkerBuild;
import org.fctsp.broker.LocalBroker;
import org.fctsp.broker.Ports;
import org.fctsp.broker.Scratch;
import org.fctsp.cli.flags.Milliseconds;
import org.fctsp.problem.UsageException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** Shows scaling from zero and back, with no cluster. */
@Command(
        name = "scale",
        sortOptions = false,
        description = "Send a burst to real workers, scaled from zero by a stand-in for KEDA.")
final class ScaleCommand implements Callable<Integer> {
    @ParentCommand
    @Nullable
    BenchCommand bench;

    @Option(names = "--scaled-object", paramLabel = "FILE", description = "Default: ${DEFAULT-VALUE}.")
    Path scaledObject = Path.of("k8s/components/keda/scaled-object.yaml");

    @Option(names = "--native", paramLabel = "BINARY", description = "Run this native worker, and not the JVM's.")
    @Nullable
    Path binary;

    @Option(names = "--requests", paramLabel = "N", description = "In the burst (default: 120).")
    int requests = 120;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            converter = Milliseconds.class,
            description = "Of each (default: 1s).")
    long jobMs = 1000;

    @Option(names = "--max-workers", paramLabel = "N", description = "What this machine can hold (default: 4).")
    int maxWorkers = 4;

    @Option(names = "--speed-up", paramLabel = "N", description = "Of the autoscaler's clock (default: 5).")
    double speedUp = 5;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (requests < 1 || maxWorkers < 1 || !(speedUp >= 1)) {
            throw new UsageException("--requests, --max-workers and --speed-up each need a number from 1 up.");
        }
        if (!Files.isRegularFile(scaledObject)) {
            throw new UsageException("There is no file " + scaledObject + "; name one with --scaled-object.");
        }
        ScaleBench.Plan plan = new ScaleBench.Plan(
                Autoscaler.Settings.of(Files.readString(scaledObject)), maxWorkers, speedUp, requests, jobMs);
        WorkerBuild build = binary == null ? WorkerBuild.jvm() : WorkerBuild.ofBinary(binary);
        try (Scratch scratch = new Scratch()) {
            LocalBroker broker =
                    scratch.startBroker(Ports.free(), scratch.folder().resolve("kafka"));
            Objects.requireNonNull(bench).terminal.say(ScaleBench.run(scratch, broker, build, plan));
        }
        return 0;
    }
}
