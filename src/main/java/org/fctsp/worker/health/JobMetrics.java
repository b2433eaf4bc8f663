package org.fctsp.worker.health;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.format.Event;
import org.fctsp.problem.ErrorCode;
import org.jspecify.annotations.Nullable;

/** The worker's meters. All exist from the start, so that a rate sees the first event, and no label is a caller's. */
public final class JobMetrics {
    private final MeterRegistry registry;
    private final Timer waiting;
    private final Timer firstTour;
    private final Timer solving;
    private final DistributionSummary stops;
    private final DistributionSummary gap;
    private final Counter improvements;
    private final Counter resumes;
    private final Counter refusedLetters;

    public JobMetrics(MeterRegistry registry) {
        this.registry = registry;
        waiting = timer("fctsp.job.wait", "From a request's append to its job's first start")
                .register(registry);
        firstTour = timer("fctsp.job.first.tour", "Solving time until the first tour")
                .register(registry);
        solving = timer("fctsp.job.solve", "Solving time of a completed job").register(registry);
        stops = DistributionSummary.builder("fctsp.job.stops")
                .description("Stops in a job")
                .serviceLevelObjectives(10, 30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000)
                .register(registry);
        gap = DistributionSummary.builder("fctsp.job.gap")
                .description("How far a completed tour may be above the best possible, as a share of its lower bound")
                .serviceLevelObjectives(0.0001, 0.001, 0.0025, 0.005, 0.01, 0.02, 0.05, 0.1, 0.25, 1)
                .register(registry);
        improvements = Counter.builder("fctsp.improvements")
                .description("IMPROVED events published")
                .register(registry);
        resumes = Counter.builder("fctsp.resumes")
                .description("Jobs taken up from a checkpoint")
                .register(registry);
        refusedLetters = Counter.builder("fctsp.refused.dead.letters")
                .description("Dead letters that their topic refused in every form")
                .register(registry);
        Stream.of(Event.Status.values())
                .filter(status -> status != Event.Status.IMPROVED)
                .forEach(this::jobs);
        Stream.of(ErrorCode.values()).forEach(this::deadLetters);
    }

    public void gauge(String name, String description, Supplier<Number> value, String... tags) {
        Gauge.builder(name, value).tags(tags).description(description).register(registry);
    }

    public void started(long sentAtMs) {
        waiting.record(Duration.ofMillis(Math.max(0, System.currentTimeMillis() - sentAtMs)));
    }

    public void resumed() {
        resumes.increment();
    }

    public void firstTour(long elapsedMs, int stopCount) {
        firstTour.record(Duration.ofMillis(elapsedMs));
        stops.record(stopCount);
    }

    public void improved() {
        improvements.increment();
    }

    public void finished(Event last) {
        jobs(last.status()).increment();
        if (last.status() == Event.Status.COMPLETED) {
            solving.record(Duration.ofMillis(last.elapsedMs()));
            recordGap(last.route());
        }
    }

    /** The bound ignores lateness, so a late tour has no gap. */
    private void recordGap(Event.@Nullable Route route) {
        if (route != null && route.servesAllOnTime() && route.lowerBound() != null && route.lowerBound() > 0) {
            gap.record(Math.max(0, route.cost() / route.lowerBound() - 1));
        }
    }

    public void deadLettered(ErrorCode code) {
        deadLetters(code).increment();
    }

    public void deadLetterRefused() {
        refusedLetters.increment();
    }

    private Counter jobs(Event.Status status) {
        return Counter.builder("fctsp.jobs")
                .description("Final events published")
                .tag("outcome", status.name().toLowerCase(Locale.ROOT))
                .register(registry);
    }

    private Counter deadLetters(ErrorCode code) {
        return Counter.builder("fctsp.dead.letters")
                .description("Dead letters written")
                .tag("code", code.name())
                .register(registry);
    }

    static Timer.Builder timer(String name, String description) {
        Duration[] buckets = IntStream.of(
                        5, 10, 25, 50, 100, 250, 500, 1000, 2500, 5000, 10_000, 30_000, 60_000, 300_000, 900_000,
                        3_600_000)
                .mapToObj(Duration::ofMillis)
                .toArray(Duration[]::new);
        return Timer.builder(name).description(description).serviceLevelObjectives(buckets);
    }
}
