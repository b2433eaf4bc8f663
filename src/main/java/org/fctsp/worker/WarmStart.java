package org.fctsp.worker;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.fctsp.worker.health.Cause;
import org.fctsp.worker.health.Daemons;
import org.fctsp.worker.health.Health;
import org.fctsp.worker.job.Searcher;
import org.fctsp.worker.job.WarmUp;
import org.fctsp.worker.scheduling.Scheduler;

/**
 * Warms the solver up while the worker joins its group. The worker is not ready until then, but a job ends it at once.
 */
@Singleton
class WarmStart {
    private final long durationMs;
    private final Searcher searcher;
    private final Scheduler scheduler;
    private final Health.Condition warming;

    WarmStart(Settings settings, Searcher searcher, Scheduler scheduler, Health health) {
        durationMs = settings.warmUpMs();
        this.searcher = searcher;
        this.scheduler = scheduler;
        warming = health.condition();
    }

    void start(@Observes StartupEvent event) {
        warming.raise(Cause.STARTING, "Warming the solver up");
        Daemons.named("warm-up").newThread(this::run).start();
    }

    private void run() {
        try (warming) {
            new WarmUp(searcher).run(durationMs, scheduler::hasStartedAJob);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
