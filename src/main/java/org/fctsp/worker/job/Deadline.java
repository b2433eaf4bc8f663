package org.fctsp.worker.job;

/**
 * What is left of a request's answerWithinMs as its search begins.
 *
 * @param late whether it has passed, in which case the search gets a short fixed time, and pauses do not count
 */
record Deadline(long searchMs, boolean late) {
    private static final long MIN_SEARCH_MS = 50;
    private static final int STOPS_PER_MS = 50;
    /** Far beyond any limit on a solve, and safe to add to. */
    private static final long MAX_MS = Long.MAX_VALUE / 4_000_000;

    /** A record with no timestamp, or one from a clock that is ahead, counts as just sent. */
    static Deadline of(long answerWithinMs, long sentAtMs, long nowMs, int stops) {
        long leftMs = Math.min(answerWithinMs, MAX_MS) - (sentAtMs < 0 ? 0 : Math.max(0, nowMs - sentAtMs));
        return leftMs > 0
                ? new Deadline(Math.max(leftMs, Math.min(answerWithinMs, MIN_SEARCH_MS)), false)
                : new Deadline(MIN_SEARCH_MS + stops / STOPS_PER_MS, true);
    }
}
