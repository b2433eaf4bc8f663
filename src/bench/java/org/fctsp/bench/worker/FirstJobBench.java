package org.fctsp.bench.worker;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.fctsp.bench.instances.DeliveryRound;
import org.fctsp.broker.LocalBroker;
import org.fctsp.broker.Scratch;

/**
 * Compares a new worker's first job with its tenth, which is the same request again. Warm and cold workers take turns.
 */
final class FirstJobBench {
    private static final int WORKERS = 12;
    private static final int JOBS = 10;
    private static final int STOPS = 1000;
    private static final long JOB_MS = 500;

    private FirstJobBench() {}

    private record Life(double readySeconds, List<Double> costs) {}

    static List<String> run(Scratch scratch, LocalBroker broker) throws IOException, InterruptedException {
        try (Deployment warm = new Deployment(scratch, broker, "warm", Map.of());
                Deployment cold = new Deployment(scratch, broker, "cold", Map.of("FCTSP_WARM_UP_MS", "0"))) {
            // The broker must not be the one that is warming up.
            cold.start(1);
            cold.drain(Deployment.request(DeliveryRound.generate(STOPS, 0), 5, 1), 500);
            cold.stopWorkers();

            List<Life> warmLives = new ArrayList<>();
            List<Life> coldLives = new ArrayList<>();
            double[] best = new double[WORKERS];
            for (int i = 0; i < WORKERS; i++) {
                byte[] request = Deployment.request(DeliveryRound.generate(STOPS, 100 + i), JOB_MS, 1);
                warmLives.add(live(warm, request));
                coldLives.add(live(cold, request));
                best[i] = Math.min(
                        Collections.min(warmLives.get(i).costs()),
                        Collections.min(coldLives.get(i).costs()));
            }
            return List.of(summary("on", warmLives, best), summary("off", coldLives, best));
        }
    }

    private static Life live(Deployment deployment, byte[] request) throws IOException, InterruptedException {
        long began = System.nanoTime();
        deployment.start(1);
        Life life = new Life((System.nanoTime() - began) / 1e9, new ArrayList<>());
        for (int job = 0; job < JOBS; job++) {
            life.costs()
                    .add(Objects.requireNonNull(deployment.ask(request).last().route())
                            .cost());
        }
        deployment.stopWorkers();
        return life;
    }

    private static String summary(String warmUp, List<Life> lives, double[] best) {
        List<String> excess = new ArrayList<>();
        for (int job = 0; job < JOBS; job++) {
            double sum = 0;
            for (int i = 0; i < WORKERS; i++) {
                sum += 100 * (lives.get(i).costs().get(job) / best[i] - 1);
            }
            excess.add(String.format(Locale.ROOT, "%.2f", sum / WORKERS));
        }
        return String.format(
                Locale.ROOT,
                "Warm-up %s, mean of %d new workers: ready in %.1f s; jobs 1 to %d, of %d stops and %d ms, in %% above the best: %s",
                warmUp,
                WORKERS,
                lives.stream().mapToDouble(Life::readySeconds).average().orElseThrow(),
                JOBS,
                STOPS,
                JOB_MS,
                String.join(" ", excess));
    }
}
