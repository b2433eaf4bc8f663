package org.fctsp.bench.worker;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.fctsp.bench.instances.DeliveryRound;
import org.fctsp.broker.LocalBroker;
import org.fctsp.broker.Ports;
import org.fctsp.broker.Scratch;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.cli.io.Terminal;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.format.request.RequestReader;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Team;
import org.fctsp.solver.engine.Engine;

/** Measures real worker processes on a local broker, all on this machine. */
public final class WorkerBench {
    private static final int STOPS = 150;
    private static final long JOB_MS = 100;
    private static final long SHORT_JOB_MS = 200;
    private static final int JOBS_A_SLOT = 150;
    private static final int LATENCY_SAMPLES = 200;
    private static final int BUSY_SAMPLES = 100;

    private final Terminal terminal;
    private final Scratch scratch;
    private final LocalBroker broker;
    private final RequestDraft round = DeliveryRound.lasting(STOPS, 1);

    public enum Part {
        LATENCY,
        RATE,
        MEMORY,
        FIRST,
        PROBES,
        HANDOVER,
        PICKS
    }

    public WorkerBench(Terminal terminal, Scratch scratch) throws IOException {
        this.terminal = terminal;
        this.scratch = scratch;
        broker = scratch.startBroker(Ports.free(), scratch.folder().resolve("kafka"));
    }

    public void run(Part part, int memoryRequests) throws IOException, InterruptedException {
        switch (part) {
            case LATENCY -> measureLatency();
            case RATE -> {
                measureRates("at-least-once");
                measureRates("exactly-once");
            }
            case MEMORY -> measureMemory(memoryRequests);
            case FIRST -> FirstJobBench.run(scratch, broker).forEach(terminal::say);
            case PROBES -> new ProbeBench(scratch, broker).run().forEach(terminal::say);
            case PICKS -> new PickListBench(scratch, broker).run(terminal::say);
            case HANDOVER -> {
                terminal.say(new HandOverBench(scratch, broker, "classic").run());
                terminal.say(new HandOverBench(scratch, broker, "consumer").run());
            }
        }
    }

    private WorkerProcess startWarm(Deployment deployment, int slots) throws IOException, InterruptedException {
        WorkerProcess worker = deployment.start(slots);
        deployment.drain(request(10), 1000);
        return worker;
    }

    private void measureLatency() throws IOException, InterruptedException {
        try (Deployment deployment = new Deployment(scratch, broker, "latency", Map.of())) {
            startWarm(deployment, 2);
            sayLatency("Idle worker, 30 ms jobs", deployment, request(30), LATENCY_SAMPLES);
            byte[] hour = Deployment.request(DeliveryRound.generate(2000, 1), 3_600_000, 1);
            for (int slot = 0; slot < 2; slot++) {
                String id = deployment.send(hour);
                deployment.await(event -> event.id().equals(id));
            }
            sayLatency(
                    "Both slots held by long jobs, " + SHORT_JOB_MS + " ms jobs",
                    deployment,
                    request(SHORT_JOB_MS),
                    BUSY_SAMPLES);
        }
    }

    private void sayLatency(String label, Deployment deployment, byte[] request, int samples) throws IOException {
        List<Deployment.Answer> answers = new ArrayList<>();
        for (int i = 0; i < samples; i++) {
            answers.add(deployment.ask(request));
        }
        terminal.say(
                label + ": first event " + percentiles(answers.stream().mapToDouble(Deployment.Answer::firstEventMs))
                        + "; final " + percentiles(answers.stream().mapToDouble(Deployment.Answer::finalMs)));
    }

    static String percentiles(DoubleStream times) {
        double[] ms = times.sorted().toArray();
        return String.format(
                Locale.ROOT,
                "median %.0f ms, 95th percentile %.0f ms, slowest %.0f ms",
                ms[ms.length / 2],
                ms[ms.length * 95 / 100],
                ms[ms.length - 1]);
    }

    private void measureRates(String delivery) throws IOException, InterruptedException {
        try (Deployment deployment = new Deployment(scratch, broker, delivery, Map.of("FCTSP_DELIVERY", delivery))) {
            startWarm(deployment, 1);
            measureRate(deployment, delivery + ", one worker of one slot", 1);
            startWarm(deployment, 1);
            measureRate(deployment, delivery + ", two workers of one slot", 2);
            deployment.stopWorkers();
            startWarm(deployment, 2);
            measureRate(deployment, delivery + ", one worker of two slots", 2);
        }
    }

    private void measureRate(Deployment deployment, String label, int slots) throws IOException {
        int jobs = JOBS_A_SLOT * slots;
        byte[] bytes = request(JOB_MS);
        double withKafka = jobs / deployment.drain(bytes, jobs);
        long began = System.nanoTime();
        try (Team team = new Team(slots)) {
            team.run(jobs, (slot, job) -> {
                Request request = RequestReader.read(bytes, Limits.DEFAULTS);
                Engine.solve(
                        request.problem(),
                        request.options(),
                        request.initialPlan(),
                        null,
                        new Budget(request.options(), System::nanoTime, () -> false, 0),
                        better -> {});
            });
        }
        double without = jobs / ((System.nanoTime() - began) / 1e9);
        terminal.say(String.format(
                Locale.ROOT,
                "Backlog of %d ms jobs, %s: %.2f jobs/s, %.1f%% of %.2f with no Kafka",
                JOB_MS,
                label,
                withKafka,
                100 * withKafka / without,
                without));
    }

    private void measureMemory(int requests) throws IOException, InterruptedException {
        List<String> sizes = new ArrayList<>();
        try (Deployment deployment = new Deployment(scratch, broker, "memory", Map.of())) {
            WorkerProcess worker = deployment.start(2);
            for (int part = 0; part < 5; part++) {
                deployment.drain(request(2), Math.max(1, requests / 5));
                sizes.add(String.format(Locale.ROOT, "%.1f", liveHeap(worker) / (1 << 20)));
            }
        }
        terminal.say("Live heap after each fifth of " + requests + " requests: " + String.join(", ", sizes) + " MiB");
    }

    /** In bytes, after a full collection. */
    static double liveHeap(WorkerProcess worker) throws IOException, InterruptedException {
        String jcmd = Path.of(WorkerProcess.java()).resolveSibling("jcmd").toString();
        new ProcessBuilder(jcmd, Long.toString(worker.process().pid()), "GC.run")
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
        return worker.metric("jvm_memory_used_bytes{area=\"heap\",id=\"Tenured");
    }

    private byte[] request(long jobMs) {
        return Deployment.request(round, jobMs, 1);
    }
}
