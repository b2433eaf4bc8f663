package org.fctsp.worker.internal;

/** Failures, made fit for a log. */
public final class Failures {
    private Failures() {}

    /** A failure's message may quote the request, so only its kind and its place are logged. */
    public static Throwable withoutMessage(Throwable failure) {
        Throwable bare = new IllegalStateException(failure.getClass().getName());
        bare.setStackTrace(failure.getStackTrace());
        return bare;
    }
}
