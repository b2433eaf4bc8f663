package org.fctsp.worker.internal.job;

import org.fctsp.format.json.Envelope;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.solver.engine.Engine;

/** An upper estimate of the heap that a request will take, made before any of it is taken. */
final class Footprint {
    /** The record, the parser's buffer, the ids, and an event as text, as a checkpoint and in the producer. */
    private static final long PER_RECORD_BYTE = 5;
    /** A matrix is held as read, and again as whole numbers with tolls. */
    private static final long PER_MATRIX_CELL = 17;

    private static final long PER_STOP = 1200;
    private static final long PER_STOP_AND_THREAD = 250;

    private Footprint() {}

    static long of(long recordBytes, Envelope envelope, int threads) {
        return recordBytes * PER_RECORD_BYTE
                + envelope.matrixCells() * PER_MATRIX_CELL
                + envelope.stops() * (PER_STOP + PER_STOP_AND_THREAD * threads)
                + Engine.mostPopulationBytes(envelope.stops());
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
