package org.fctsp.worker.job;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.fctsp.format.Event;
import org.fctsp.format.JobEvents;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.json.Json;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Solution;
import org.fctsp.solver.engine.RunningSearch;
import org.fctsp.worker.checkpoint.Checkpoint;

/** Solves made-up requests as a job would, so that the JVM has compiled the search before the first real one. */
public final class WarmUp {
    private static final long SEARCH_MS = 200;
    /** The search takes other paths above 400 stops. */
    private static final int MANY_STOPS = 600;

    private static final int FEW_STOPS = 120;
    private static final int PICK_LIST_STOPS = 45;
    private static final int PICK_LISTS = 4;
    private static final int STOPS_IN_CLUSTER = 14;
    private static final Limits LIMITS = Limits.DEFAULTS;

    private final Searcher searcher;
    private final SplittableRandom random = new SplittableRandom(1);

    private enum Kind {
        GEOGRAPHIC,
        MATRIX,
        PLANAR,
        /** A small two-way matrix with no time limit, which ends with a proof. */
        PICK_LIST
    }

    public WarmUp(Searcher searcher) {
        this.searcher = searcher;
    }

    /** Runs for this long, or until told to give way. */
    public void run(long durationMs, BooleanSupplier giveWay) throws InterruptedException {
        long endNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(durationMs);
        // The JIT compiler discards code when a call site meets a new class. Three kinds of each callback make the
        // sites megamorphic, so a real job's own changes nothing.
        List<LongSupplier> clocks = List.of(System::nanoTime, () -> System.nanoTime() + 1, () -> System.nanoTime() + 2);
        List<BooleanSupplier> signals = List.of(giveWay, () -> giveWay.getAsBoolean(), () -> giveWay.getAsBoolean());
        for (int round = 0; endNanos - System.nanoTime() > 0 && !giveWay.getAsBoolean(); round++) {
            int turn = round % clocks.size();
            Kind kind = Kind.values()[turn];
            int stops = kind == Kind.MATRIX || round % 4 == 3 ? FEW_STOPS : MANY_STOPS;
            solve(request(kind, stops), clocks.get(turn), signals.get(turn));
            for (int list = 0;
                    list < PICK_LISTS && endNanos - System.nanoTime() > 0 && !giveWay.getAsBoolean();
                    list++) {
                solve(request(Kind.PICK_LIST, PICK_LIST_STOPS), clocks.get(turn), signals.get(turn));
            }
        }
    }

    private void solve(byte[] bytes, LongSupplier clock, BooleanSupplier giveWay) throws InterruptedException {
        JobRequest record = new JobRequest(new ConsumerRecord<>("warm-up", 0, 0, bytes, bytes), LIMITS);
        Request request = record.read(false);
        JobEvents events = JobEvents.of(request, record.id(), "0:0");
        Budget budget = searcher.budget(request.options(), clock, giveWay, 0);
        RunningSearch search = searcher.start(request.problem(), request.options(), null, null, budget, () -> {});
        while (!search.isOver()) {
            Solution better = search.next(SEARCH_MS);
            if (better != null) {
                Checkpoint.fresh("")
                        .after(events.improved(1, Event.Route.of(request.problem(), better), 0), 0)
                        .toBytes();
            }
        }
        search.outcome();
    }

    private byte[] request(Kind kind, int stops) {
        int columns = (int) Math.ceil(Math.sqrt(
                (double) stops / (kind == Kind.PICK_LIST ? random.nextInt(1, STOPS_IN_CLUSTER) : STOPS_IN_CLUSTER)));
        double[] x = random.doubles(stops).toArray();
        double[] y = random.doubles(stops).toArray();
        return Json.write(json -> {
            json.writeStartObject();
            json.writeArrayFieldStart("stops");
            for (int stop = 0; stop < stops; stop++) {
                json.writeStartObject();
                json.writeStringField("id", "s" + stop);
                if (stop > 0) {
                    json.writeStringField("cluster", (int) (x[stop] * columns) + "-" + (int) (y[stop] * columns));
                }
                json.writeNumberField(kind == Kind.GEOGRAPHIC ? "lon" : "x", Math.rint(x[stop] * 5e4) / 1e6 + 13);
                json.writeNumberField(kind == Kind.GEOGRAPHIC ? "lat" : "y", Math.rint(y[stop] * 5e4) / 1e6 + 52);
                json.writeEndObject();
            }
            json.writeEndArray();
            if (kind == Kind.MATRIX || kind == Kind.PICK_LIST) {
                writeMatrix(json, x, y, kind == Kind.MATRIX);
            }
            if (kind == Kind.PLANAR) {
                json.writeStringField("metric", "EUCLIDEAN");
            } else {
                json.writeStringField("start", "s0");
            }
            json.writeObjectFieldStart("options");
            if (kind != Kind.PICK_LIST) {
                json.writeNumberField("timeLimitMs", SEARCH_MS);
            }
            json.writeNumberField("progressIntervalMs", 10);
            json.writeEndObject();
            json.writeEndObject();
        });
    }

    private void writeMatrix(JsonGenerator json, double[] x, double[] y, boolean isOneWay) throws IOException {
        json.writeArrayFieldStart("matrix");
        for (int from = 0; from < x.length; from++) {
            json.writeStartArray();
            for (int to = 0; to < x.length; to++) {
                json.writeNumber(Math.rint(Math.hypot(x[from] - x[to], y[from] - y[to])
                                * (isOneWay ? random.nextDouble(10_000, 14_000) : 1000))
                        / 10);
            }
            json.writeEndArray();
        }
        json.writeEndArray();
    }
}
