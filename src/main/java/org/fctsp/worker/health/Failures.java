package org.fctsp.worker.health;

import java.util.Objects;

/** Failures, made fit for a log. */
public final class Failures {
    private Failures() {}

    /** A failure's message may quote the request, so only its kind and its place are logged. */
    public static Throwable withoutMessage(Throwable failure) {
        Throwable bare = new IllegalStateException(failure.getClass().getName());
        bare.setStackTrace(failure.getStackTrace());
        return bare;
    }

    /** A Kafka client's failure in one line. Its messages name topics and groups, and quote no record. */
    public static String describe(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String message = Objects.requireNonNullElse(failure.getMessage(), "");
        String reason = Objects.requireNonNullElse(root.getMessage(), "");
        return (message.contains(reason) ? message : message + ": " + reason) + " ("
                + root.getClass().getSimpleName() + ")";
    }
}
