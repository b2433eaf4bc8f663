package org.fctsp.api;

import java.util.function.Consumer;
import org.fctsp.format.Event;
import org.fctsp.format.Request;
import org.fctsp.problem.RequestException;

/** Builds requests, and solves them in this process. To have workers solve them, see {@link FctspClient}. */
public final class Fctsp {
    private Fctsp() {}

    /** Begins a request. */
    public static RequestBuilder request() {
        return new RequestBuilder();
    }

    /** Starts to solve, with no listener. */
    public static Job solve(Request request) {
        return solve(request, event -> {});
    }

    /**
     * Starts to solve, on all cores unless the options say otherwise, and returns at once. The listener has a thread of
     * its own, and the search never waits for it. No thread keeps the JVM from exiting.
     *
     * @throws RequestException if an option is out of range
     */
    public static Job solve(Request request, Consumer<Event> listener) {
        request.options().requireValid();
        return new LocalSolve(request, listener).start();
    }
}
