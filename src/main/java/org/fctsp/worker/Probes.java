package org.fctsp.worker;

import io.quarkus.runtime.Startup;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Map;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;
import org.fctsp.worker.health.Cause;
import org.fctsp.worker.health.Health;
import org.fctsp.worker.health.JobMetrics;
import org.fctsp.worker.topics.TopicMonitor;

/** The worker's health, as Kubernetes and Prometheus ask for it. */
@Singleton
@Startup
class Probes {
    private final Health health;

    Probes(Health health, TopicMonitor monitor, JobMetrics metrics) {
        this.health = health;
        metrics.gauge(
                "fctsp.broker.reachable", "1 while the broker answers", () -> monitor.isBrokerReachable() ? 1 : 0);
        for (Cause cause : Cause.values()) {
            metrics.gauge(
                    "fctsp.unready",
                    "1 while this cause keeps the worker from being ready",
                    () -> health.causes().containsKey(cause) ? 1 : 0,
                    "cause",
                    cause.label());
        }
    }

    @Produces
    @Readiness
    HealthCheck ready() {
        return () -> {
            Map<Cause, String> causes = health.causes();
            HealthCheckResponseBuilder response =
                    HealthCheckResponse.named("broker").status(causes.isEmpty());
            causes.forEach((cause, detail) -> response.withData(cause.label(), detail));
            return response.build();
        };
    }

    @Produces
    @Liveness
    HealthCheck alive() {
        return () -> {
            String reason = health.restartReason();
            HealthCheckResponseBuilder response = HealthCheckResponse.named("consumer");
            return reason == null || health.causes().containsKey(Cause.STOPPING)
                    ? response.up().build()
                    : response.down().withData("reason", reason).build();
        };
    }
}
