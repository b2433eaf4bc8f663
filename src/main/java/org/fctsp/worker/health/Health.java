package org.fctsp.worker.health;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.fctsp.format.Plain;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** What keeps the worker from working now, as its parts report it. With no cause, the worker is ready. */
public final class Health {
    private static final Logger LOG = Logger.getLogger(Health.class);
    /** Longer than the pause between the retries of whatever reports a failure. */
    private static final long REPORT_NANOS = TimeUnit.SECONDS.toNanos(4);

    private static final int MAX_DETAILS = 5;

    private final LongSupplier nanoClock;
    private final Map<Object, Fault> faults = new ConcurrentHashMap<>();
    private volatile @Nullable String restartReason;
    private Map<Cause, String> logged = Map.of();

    private record Fault(Cause cause, String detail, long fromNanos, long forNanos) {
        boolean holdsAt(long now) {
            return now - fromNanos >= 0 && now - fromNanos < forNanos;
        }
    }

    /** One possible fault, which lasts until its holder clears or closes it. */
    public final class Condition implements AutoCloseable {
        public void raise(Cause cause, String detail) {
            raiseAfter(Duration.ZERO, cause, detail);
        }

        public void raiseAfter(Duration delay, Cause cause, String detail) {
            faults.put(this, new Fault(cause, detail, nanoClock.getAsLong() + delay.toNanos(), Long.MAX_VALUE));
        }

        public void clear() {
            faults.remove(this);
        }

        @Override
        public void close() {
            clear();
        }
    }

    public Health(LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
    }

    public Condition condition() {
        return new Condition();
    }

    /** For a fault whose end nobody sees: it lasts a few seconds, unless it is reported again. */
    public void report(Cause cause, String detail) {
        faults.put(cause, new Fault(cause, detail, nanoClock.getAsLong(), REPORT_NANOS));
    }

    /** For a fault that only a restart repairs. It fails both probes for good. */
    public synchronized void requireRestart(Cause cause, String detail) {
        if (restartReason == null) {
            restartReason = detail;
            condition().raise(cause, detail);
        }
    }

    public @Nullable String restartReason() {
        return restartReason;
    }

    /** Each present cause, with its details. */
    public Map<Cause, String> causes() {
        long now = nanoClock.getAsLong();
        Map<Cause, Set<String>> details = new EnumMap<>(Cause.class);
        faults.values().stream()
                .filter(fault -> fault.holdsAt(now))
                .forEach(fault -> details.computeIfAbsent(fault.cause(), unused -> new TreeSet<>())
                        .add(fault.detail()));
        Map<Cause, String> causes = new EnumMap<>(Cause.class);
        details.forEach((cause, all) ->
                causes.put(cause, Plain.text(all.stream().limit(MAX_DETAILS).collect(Collectors.joining("; ")))));
        return causes;
    }

    /** Logs each fault once, however often it is retried. */
    public synchronized void logChanges() {
        Map<Cause, String> causes = causes();
        causes.forEach((cause, detail) -> {
            if (cause != Cause.STARTING && cause != Cause.STOPPING && !detail.equals(logged.get(cause))) {
                LOG.warnf("Not ready (%s): %s", cause.label(), detail);
            }
        });
        if (causes.isEmpty() && !logged.isEmpty()) {
            LOG.info("Ready");
        }
        logged = causes;
    }
}
