package org.fctsp.worker.health;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.util.concurrent.TimeUnit;
import org.fctsp.sources.fetch.Meters;

/** The meters of one routing profile, or of all the stored matrices. */
public final class SourceMetrics implements Meters {
    private final Timer fetches;
    private final Counter hits;
    private final Counter misses;
    private final Counter failures;

    public SourceMetrics(MeterRegistry registry, String source) {
        fetches = JobMetrics.timer("fctsp.costs.fetch", "The load of a matrix, or one call of a routing engine")
                .tag("source", source)
                .register(registry);
        hits = lookups(source, "hit").register(registry);
        misses = lookups(source, "miss").register(registry);
        failures = Counter.builder("fctsp.costs.failures")
                .description("Tries at a source that failed")
                .tag("source", source)
                .register(registry);
    }

    private static Counter.Builder lookups(String source, String result) {
        return Counter.builder("fctsp.costs.lookups")
                .description("Jobs that looked for their costs in the cache")
                .tags("source", source, "result", result);
    }

    @Override
    public void lookedUp(boolean isHit) {
        (isHit ? hits : misses).increment();
    }

    @Override
    public void fetched(long nanos) {
        fetches.record(nanos, TimeUnit.NANOSECONDS);
    }

    @Override
    public void failed() {
        failures.increment();
    }
}
