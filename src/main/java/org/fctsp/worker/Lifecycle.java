package org.fctsp.worker;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;
import org.fctsp.worker.internal.Daemons;
import org.fctsp.worker.internal.assignment.Committer;
import org.fctsp.worker.internal.assignment.Rebalancer;
import org.fctsp.worker.internal.control.Cancellations;
import org.fctsp.worker.internal.health.JobMetrics;
import org.fctsp.worker.internal.intake.Intake;
import org.fctsp.worker.kafka.Clients;
import org.fctsp.worker.kafka.TopicSetup;
import org.jboss.logging.Logger;

/** Starts the worker in order (topics, then the cancels sent so far, then requests), stops it, and reports its health. */
@Singleton
class Lifecycle {
    private static final Logger LOG = Logger.getLogger(Lifecycle.class);
    private static final long COMMIT_TICK_MS = 200;
    private static final Duration POLLING_THREAD_STUCK = Duration.ofMinutes(3);

    private final Settings settings;
    private final Clients clients;
    private final Cancellations cancellations;
    private final Intake intake;
    private final Committer committer;
    private final Rebalancer rebalancer;
    private final Thread control = Daemons.named("control").newThread(this::prepareAndFollow);
    private final ScheduledExecutorService ticker = Executors.newSingleThreadScheduledExecutor(Daemons.named("commit"));
    private volatile boolean consuming;
    private volatile boolean stopping;

    Lifecycle(
            Settings settings,
            Clients clients,
            Cancellations cancellations,
            Intake intake,
            Committer committer,
            @Identifier("hand-over") Rebalancer rebalancer,
            JobMetrics metrics) {
        this.settings = settings;
        this.clients = clients;
        this.cancellations = cancellations;
        this.intake = intake;
        this.committer = committer;
        this.rebalancer = rebalancer;
        metrics.gauge(
                "fctsp.broker.reachable",
                "1 while the broker answers",
                () -> cancellations.isBrokerReachable() ? 1 : 0);
    }

    /** Runs after the channels are wired. */
    void start(@Observes @Priority(Integer.MAX_VALUE) StartupEvent event) {
        control.start();
        Future<?> unused = ticker.scheduleWithFixedDelay(
                committer::commitSoon, COMMIT_TICK_MS, COMMIT_TICK_MS, TimeUnit.MILLISECONDS);
    }

    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        stopping = true;
        rebalancer.handOverAll();
        ticker.shutdownNow();
    }

    private void prepareAndFollow() {
        Daemons.retry("Preparing the topics", () -> stopping, () -> {
            try (Admin admin = clients.admin()) {
                TopicSetup.createMissing(admin, settings.topics(), settings.limits(), settings.partitions(), LOG::warn);
                TopicSetup.misconfigurations(admin, settings.topics(), settings.limits())
                        .forEach(LOG::warn);
            }
        });
        Daemons.retry(
                "Reading the control topic", () -> stopping, () -> cancellations.follow(() -> stopping, this::consume));
    }

    private void consume() {
        if (!consuming && !stopping) {
            consuming = true;
            intake.start();
            LOG.infof(
                    "Taking requests from %s, with %d slots", settings.topics().requests(), settings.slots());
        }
    }

    @Produces
    @Readiness
    HealthCheck ready() {
        return () -> HealthCheckResponse.named("broker")
                .status(consuming && !stopping && cancellations.isBrokerReachable())
                .build();
    }

    /** A broker that is away is not in here, because a restart would not bring it back. */
    @Produces
    @Liveness
    HealthCheck alive() {
        return () -> HealthCheckResponse.named("consumer")
                .status(stopping
                        || (control.getState() != Thread.State.TERMINATED
                                && !intake.isBroken()
                                && committer.sincePollingThreadRan().compareTo(POLLING_THREAD_STUCK) < 0))
                .build();
    }
}
