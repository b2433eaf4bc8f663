package org.fctsp.worker.job;

import org.fctsp.format.json.Envelope;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.solver.engine.Engine;
import org.fctsp.solver.proof.BranchAndCut;
import org.fctsp.solver.routes.FleetSearch;

/** An upper estimate of the heap that a request will take, made before any of it is taken. */
final class HeapEstimate {
    /** The record, the parser's buffer, the ids, and an event as text, as a checkpoint and in the producer. */
    private static final long PER_RECORD_BYTE = 5;
    /**
     * A matrix is held as read, as whole numbers and as reduced costs, in 25 bytes a cell. Its text is in no event, so
     * 6 of them are counted with the record.
     */
    private static final long PER_MATRIX_CELL = 19;

    /** All 25, and a matrix of durations. */
    private static final long PER_NAMED_CELL = 33;

    private static final long PER_STOP = 1200;
    private static final long PER_STOP_AND_THREAD = 250;

    /** Less than the paper's algorithm may ask for. */
    private static final long DEFAULT_POPULATION_PER_STOP = 32_000;
    /** The search over the clusters' order has tables, and a cache on each thread. Both reach their caps early. */
    private static final long ORDER_TABLES_PER_STOP = 12_000;

    private static final long MAX_ORDER_TABLES = 16 << 20;
    private static final long ORDER_CACHE_PER_STOP = 40_000;
    private static final long MAX_ORDER_CACHE = 6 << 20;

    /** As read, as checked, and in an event. */
    private static final long TIMES_PER_STOP = 250;
    /** Its windows and demands, as read and as checked, and the reason for leaving it out, in each copy of an event. */
    private static final long WORKING_DAY_PER_STOP = 2500;
    /** A label as text, and its share of a rule and of the graph. */
    private static final long PER_LABEL = 200;

    private static final long PER_LABEL_AND_THREAD = 8;

    /** As read and as checked, with its breaks, and its route's figures in each copy of an event. */
    private static final long PER_VEHICLE = 8000;

    /** Each route is searched and written out with its own part of the matrix, and one route may have nearly all of it. */
    private static final long PER_ROUTE_MATRIX_CELL = 25;

    private HeapEstimate() {}

    static long of(long recordBytes, Envelope envelope, int threads) {
        return recordBytes * PER_RECORD_BYTE
                + envelope.matrixCells() * PER_MATRIX_CELL
                + namedCells(envelope) * PER_NAMED_CELL
                + envelope.stops() * (PER_STOP + PER_STOP_AND_THREAD * threads)
                + Math.max(Engine.maxPopulationBytes(envelope.stops()), defaultSearchBytes(envelope.stops(), threads))
                + (envelope.schemaVersion() == 1 ? 0 : ruleBytes(envelope, threads))
                + (envelope.vehicles() == 0 ? 0 : fleetBytes(envelope, threads));
    }

    private static long fleetBytes(Envelope envelope, int threads) {
        return FleetSearch.maxBytes(envelope.stops(), envelope.vehicles(), threads)
                + envelope.vehicles() * PER_VEHICLE
                + (envelope.matrixCells() + 2 * namedCells(envelope)) * PER_ROUTE_MATRIX_CELL;
    }

    private static long namedCells(Envelope envelope) {
        return envelope.costSource() == null ? 0 : envelope.stops() * envelope.stops();
    }

    /** The request as read, and the legs that a routing engine has given so far. */
    static long whileFetching(long recordBytes, Envelope envelope) {
        return recordBytes * PER_RECORD_BYTE
                + envelope.stops() * PER_STOP
                + envelope.precedenceLabels() * PER_LABEL
                + envelope.vehicles() * PER_VEHICLE
                + (envelope.matrixCells() + namedCells(envelope)) * Double.BYTES;
    }

    private static long ruleBytes(Envelope envelope, int threads) {
        return envelope.stops() * (TIMES_PER_STOP + (envelope.schemaVersion() < 3 ? 0 : WORKING_DAY_PER_STOP))
                + envelope.precedenceLabels() * (PER_LABEL + PER_LABEL_AND_THREAD * threads)
                + Engine.maxRuleBytes(envelope.stops(), threads);
    }

    private static long defaultSearchBytes(long stops, int threads) {
        return Math.min(Engine.maxPopulationBytes(stops), stops * DEFAULT_POPULATION_PER_STOP)
                + Math.min(MAX_ORDER_TABLES, stops * ORDER_TABLES_PER_STOP)
                + Math.min(MAX_ORDER_CACHE, stops * ORDER_CACHE_PER_STOP) * threads;
    }

    /** What a proof adds to that. It is apart, since no request is refused for it: it fits in the heap that the jobs do not share. */
    static long ofProof(Envelope envelope, int threads) {
        long stops = envelope.stops();
        long unused = Math.max(0, Engine.maxPopulationBytes(stops) - defaultSearchBytes(stops, threads));
        return envelope.vehicles() > 1 ? 0 : Math.max(0, BranchAndCut.maxBytes(stops) - unused);
    }

    static void requireFits(long bytes, long available) {
        if (bytes > available) {
            throw new RequestException(
                    ErrorCode.LIMIT_EXCEEDED,
                    "",
                    "The request needs about " + ((bytes >> 20) + 1) + " MiB of heap, and the worker has "
                            + (available >> 20)
                            + " MiB for jobs; send a smaller one, or raise the worker's memory limit or -Xmx.");
        }
    }
}
