package org.fctsp.worker.health;

import java.util.function.BooleanSupplier;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;

/** Work that never gives up on the broker, and keeps the worker unready for as long as it fails. */
public final class Retry {
    private static final long PAUSE_MS = 1000;

    private Retry() {}

    public interface Task {
        /** A task that runs for long clears the condition whenever it gets somewhere. */
        void run(Health.Condition failing) throws InterruptedException;
    }

    /** Runs the task until Kafka lets it finish, or it is no longer wanted. */
    public static void untilDone(Health health, Cause cause, String what, BooleanSupplier unwanted, Task task) {
        try (Health.Condition failing = health.condition()) {
            while (!unwanted.getAsBoolean()) {
                try {
                    task.run(failing);
                    return;
                } catch (KafkaException failure) {
                    failing.raise(cause.unlessNamedBy(failure), what + " failed: " + Failures.describe(failure));
                    Thread.sleep(PAUSE_MS);
                }
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | Error failure) {
            Logger.getLogger(Retry.class).error(what + " has stopped", Failures.withoutMessage(failure));
            health.requireRestart(
                    cause, what + " has stopped with " + failure.getClass().getSimpleName());
        }
    }
}
