package org.fctsp.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.fctsp.files.stops.StopFiles;
import org.fctsp.format.Event;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.json.Framing;
import org.fctsp.format.request.RequestReader;
import org.fctsp.problem.RequestException;

/** Builds or reads requests, and solves them in this process. To have workers solve them, see {@link FctspClient}. */
public final class Fctsp {
    private Fctsp() {}

    /** Begins a request, which is held to these limits: {@link Limits#DEFAULTS}, unless you need others. */
    public static RequestBuilder request(Limits limits) {
        return new RequestBuilder(Objects.requireNonNull(limits, "limits"));
    }

    /** Reads a request's JSON as a worker would, or throws {@link RequestException}. */
    public static Request parse(String json, Limits limits) {
        return RequestReader.read(Framing.unwrap(json.getBytes(UTF_8)), limits);
    }

    /** Reads a request, or any file of stops, as {@code fctsp solve} does with no flags, or throws {@link RequestException}. */
    public static Request read(Path file, Limits limits) throws IOException {
        return StopFiles.read(file, limits);
    }

    /** Starts to solve, with no listener. */
    public static Job solve(Request request, Limits limits) {
        return solve(request, limits, event -> {});
    }

    /**
     * Starts to solve, on all cores unless the options say otherwise, and returns at once. The listener has a thread of
     * its own, and the search never waits for it. No thread keeps the JVM from exiting.
     *
     * @param limits of which {@code maxSolveMs} ends any search
     * @throws RequestException if an option is out of range
     */
    public static Job solve(Request request, Limits limits, Consumer<Event> listener) {
        request.options().requireValid();
        return new LocalSolve(request, limits, null, listener).start();
    }

    /** The same for a request that may name its costs. The job fetches them first, and fails if it cannot. */
    public static Job solve(Request request, Limits limits, CostSources sources, Consumer<Event> listener) {
        request.options().requireValid();
        return new LocalSolve(request, limits, Objects.requireNonNull(sources, "sources"), listener).start();
    }
}
