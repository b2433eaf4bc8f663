package org.fctsp.bench.worker;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.fctsp.bench.instances.DeliveryRound;
import org.fctsp.broker.LocalBroker;
import org.fctsp.broker.Scratch;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.cli.io.Client;
import org.fctsp.format.Limits;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.kafka.TopicNames;
import org.fctsp.solver.Options;

/** Times one long job's way through a SIGTERM, a SIGKILL and a cancel, with a second worker standing by. */
final class HandOverBench {
    private static final Duration MAX_WAIT = Duration.ofMinutes(2);
    private static final String ID = "long";

    private final Scratch scratch;
    private final LocalBroker broker;
    private final String protocol;
    private final Map<String, String> environment = new HashMap<>();
    private final TopicNames topics;

    HandOverBench(Scratch scratch, LocalBroker broker, String protocol) {
        this.scratch = scratch;
        this.broker = broker;
        this.protocol = protocol;
        environment.putAll(Map.of(
                "KAFKA_BOOTSTRAP_SERVERS",
                broker.bootstrap(),
                "KAFKA_GROUP_PROTOCOL",
                protocol,
                "FCTSP_GROUP",
                protocol));
        topics = TopicNames.from(
                setting -> environment.computeIfAbsent(Limits.variable(setting), unused -> protocol + "." + setting));
    }

    String run() throws IOException, InterruptedException {
        Client client = new Client(broker.clients().properties(), topics, Limits.DEFAULTS);
        RequestDraft draft = DeliveryRound.lasting(1000, 1);
        draft.setId(ID);
        draft.setOptions(new Options.Builder().timeLimitMs(600_000L).build());
        client.submit(draft.toRequest(), null, () -> {});
        List<WorkerProcess> workers = new ArrayList<>(List.of(start()));

        WorkerProcess busy = settle(workers);
        long began = System.nanoTime();
        busy.process().destroy();
        busy.process().waitFor();
        double exited = since(began);
        await(() -> isBusy(workers.get(0)));
        double afterTerm = since(began);

        busy = settle(workers);
        began = System.nanoTime();
        busy.close();
        await(() -> isBusy(workers.get(0)));
        double afterKill = since(began);

        began = System.nanoTime();
        client.cancel(ID, null, null);
        await(() -> workers.get(0).metric("fctsp_jobs_total{outcome=\"cancelled\"") == 1);
        double cancelled = since(began);
        workers.get(0).close();
        return String.format(
                Locale.ROOT,
                "Protocol %s: after SIGTERM, exit in %.1f s and resumed in %.1f s; after SIGKILL, resumed in %.1f s; cancelled in %.2f s",
                protocol,
                exited,
                afterTerm,
                afterKill,
                cancelled);
    }

    /** Adds a worker, waits until it has partitions, and takes the one with the job out of the list. */
    private WorkerProcess settle(List<WorkerProcess> workers) throws IOException, InterruptedException {
        WorkerProcess joined = start();
        workers.add(joined);
        await(() -> joined.log().contains("Took over") && workers.stream().anyMatch(HandOverBench::isBusy));
        return workers.remove(isBusy(workers.get(0)) ? 0 : 1);
    }

    private WorkerProcess start() throws IOException, InterruptedException {
        WorkerProcess worker = scratch.startWorker(environment, "-Xmx512m");
        worker.awaitReady();
        return worker;
    }

    private static boolean isBusy(WorkerProcess worker) {
        return worker.metric("fctsp_jobs_running") > 0;
    }

    private static double since(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }

    private interface Condition {
        boolean holds() throws IOException;
    }

    private static void await(Condition condition) throws IOException, InterruptedException {
        Instant deadline = Instant.now().plus(MAX_WAIT);
        while (!condition.holds()) {
            if (Instant.now().isAfter(deadline)) {
                throw new IOException("The job did not move within " + MAX_WAIT.toMinutes() + " minutes.");
            }
            Thread.sleep(40);
        }
    }
}
