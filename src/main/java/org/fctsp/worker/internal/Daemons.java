package org.fctsp.worker.internal;

import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;

/** The worker's background threads, none of which may keep the process alive or give up on the broker. */
public final class Daemons {
    private static final Logger LOG = Logger.getLogger(Daemons.class);
    private static final long RETRY_MS = 1000;

    private Daemons() {}

    public interface Task {
        void run() throws InterruptedException;
    }

    public static ThreadFactory named(String name) {
        AtomicInteger count = new AtomicInteger();
        return task -> {
            Thread thread = new Thread(task, "fctsp-" + name + "-" + count.incrementAndGet());
            thread.setDaemon(true);
            return thread;
        };
    }

    /** Runs the task until Kafka lets it finish or it is no longer wanted, and logs each new cause of failure. */
    public static void retry(String what, BooleanSupplier unwanted, Task task) {
        String lastCause = "";
        try {
            while (!unwanted.getAsBoolean()) {
                try {
                    task.run();
                    return;
                } catch (KafkaException failure) {
                    String cause = failure.getMessage()
                            + (failure.getCause() == null
                                    ? ""
                                    : " (" + failure.getCause().getClass().getSimpleName() + ")");
                    if (!cause.equals(lastCause)) {
                        LOG.warnf("%s failed, and will be tried again: %s", what, cause);
                    }
                    lastCause = cause;
                    Thread.sleep(RETRY_MS);
                }
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
