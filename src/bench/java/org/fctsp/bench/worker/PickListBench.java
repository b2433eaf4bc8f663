package org.fctsp.bench.worker;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fctsp.bench.instances.Warehouse;
import org.fctsp.broker.LocalBroker;
import org.fctsp.broker.Scratch;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.format.Event;
import org.fctsp.format.request.RequestWriter;
import org.fctsp.solver.StopReason;

/** Sends pick lists at a steady rate to one worker of two slots, which has their warehouse as a stored matrix. */
final class PickListBench {
    private static final int LOCATIONS = 5000;
    private static final int PER_SECOND = 50;
    private static final int SECONDS = 20;
    private static final String SOURCE = "hall";

    private final Warehouse warehouse = new Warehouse(LOCATIONS);
    private final SplittableRandom random = new SplittableRandom(1);
    private final Scratch scratch;
    private final LocalBroker broker;

    PickListBench(Scratch scratch, LocalBroker broker) {
        this.scratch = scratch;
        this.broker = broker;
    }

    void run(Consumer<String> out) throws IOException, InterruptedException {
        Path folder = Files.createDirectories(scratch.folder().resolve("matrices"));
        warehouse.writeMatrix(folder.resolve(SOURCE + ".csv"));
        try (Deployment deployment =
                new Deployment(scratch, broker, "picks", Map.of("FCTSP_MATRICES", folder.toString()))) {
            WorkerProcess worker = deployment.start(2);
            double heapBefore = WorkerBench.liveHeap(worker);
            double firstMs = deployment
                    .ask(RequestWriter.write(warehouse.pickList(SOURCE, 1, random)))
                    .finalMs();
            out.accept(String.format(
                    Locale.ROOT,
                    "A matrix of %d locations and %d MB: the first job's answer in %.1f s; %.1f bytes of live heap a leg",
                    LOCATIONS,
                    Files.size(folder.resolve(SOURCE + ".csv")) / 1_000_000,
                    firstMs / 1000,
                    (WorkerBench.liveHeap(worker) - heapBefore) / LOCATIONS / LOCATIONS));
            out.accept("A new worker and a new broker, aisles as clusters: " + measure(deployment, 1));
            out.accept("Then, zones of 5 aisles: " + measure(deployment, 5));
            out.accept("Aisles as clusters: " + measure(deployment, 1));
            out.accept("Zones of 5 aisles: " + measure(deployment, 5));
            out.accept("One zone: " + measure(deployment, LOCATIONS));
            // The broker and the client have compiled their code by now, so this shows the worker's own start.
            deployment.stopWorkers();
            deployment.start(2);
            deployment.ask(RequestWriter.write(warehouse.pickList(SOURCE, 1, random)));
            out.accept("A new worker, aisles as clusters: " + measure(deployment, 1));
        }
    }

    /** A list's time counts from when it was due, so that a slow sender hides nothing. */
    private String measure(Deployment deployment, int aislesInCluster) throws IOException {
        List<byte[]> requests = Stream.generate(
                        () -> RequestWriter.write(warehouse.pickList(SOURCE, aislesInCluster, random)))
                .limit(PER_SECOND * SECONDS)
                .toList();
        Map<String, Long> due = new HashMap<>();
        DoubleStream.Builder times = DoubleStream.builder();
        int proven = 0;
        long began = System.nanoTime();
        for (int sent = 0, done = 0; done < requests.size(); ) {
            long next = began + TimeUnit.SECONDS.toNanos(sent) / PER_SECOND;
            if (sent < requests.size() && System.nanoTime() - next >= 0) {
                due.put(deployment.send(requests.get(sent++)), next);
                continue;
            }
            for (Event event : deployment.poll(Duration.ofMillis(
                    sent < requests.size() ? Math.max(1, (next - System.nanoTime()) / 1_000_000) : 100))) {
                Long sentNanos = event.isFinal() ? due.remove(event.id()) : null;
                if (sentNanos != null) {
                    times.add((System.nanoTime() - sentNanos) / 1e6);
                    proven += event.stopReason() == StopReason.OPTIMAL ? 1 : 0;
                    done++;
                }
            }
        }
        return String.format(
                Locale.ROOT,
                "%d lists at %d a second, %d proven; send to final %s",
                requests.size(),
                PER_SECOND,
                proven,
                WorkerBench.percentiles(times.build()));
    }
}
