package org.fctsp.bench.worker;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.fctsp.broker.LocalBroker;
import org.fctsp.broker.Ports;
import org.fctsp.broker.Scratch;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.kafka.TopicSetup;

/** Times how soon a worker that cannot work names the cause. */
final class ProbeBench {
    private static final Duration MAX_WAIT = Duration.ofMinutes(2);

    private final Scratch scratch;
    private final LocalBroker broker;

    ProbeBench(Scratch scratch, LocalBroker broker) {
        this.scratch = scratch;
        this.broker = broker;
    }

    List<String> run() throws IOException, InterruptedException {
        List<String> lines = new ArrayList<>();
        try (Deployment deployment =
                new Deployment(scratch, broker, "refused", Map.of("KAFKA_SESSION_TIMEOUT_MS", "3000"))) {
            lines.add(time("a launch with a session timeout that the broker refuses", deployment.launch(1), "group"));
        }
        try (Deployment deployment = new Deployment(scratch, broker, "deleted", Map.of());
                Admin admin = broker.clients().admin()) {
            WorkerProcess worker = deployment.start(1);
            TopicSetup.get(
                    admin.deleteTopics(List.of(deployment.topics().results())).all());
            lines.add(time("the results topic's deletion", worker, "topic"));
        }
        LocalBroker doomed = new LocalBroker(Ports.free(), scratch.folder().resolve("doomed"), Map.of());
        try (Deployment deployment = new Deployment(scratch, doomed, "away", Map.of())) {
            WorkerProcess worker;
            try (doomed) {
                worker = deployment.start(1);
            }
            lines.add(time("the broker's stop", worker, "broker"));
        }
        return lines;
    }

    private static String time(String fault, WorkerProcess worker, String cause)
            throws IOException, InterruptedException {
        Instant began = Instant.now();
        while (worker.metric("fctsp_unready{cause=\"" + cause + "\"") == 0) {
            if (Instant.now().isAfter(began.plus(MAX_WAIT))) {
                throw new IOException("The worker did not notice " + fault + ".");
            }
            Thread.sleep(100);
        }
        return String.format(
                Locale.ROOT,
                "From %s to the cause %s: %.1f s",
                fault,
                cause,
                Duration.between(began, Instant.now()).toMillis() / 1e3);
    }
}
