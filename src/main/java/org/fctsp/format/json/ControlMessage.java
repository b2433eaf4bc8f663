package org.fctsp.format.json;

import org.jspecify.annotations.Nullable;

/** A message of the control topic, about the jobs of an id. */
public sealed interface ControlMessage {
    /** A longer reason is cut, since every worker remembers it. */
    int MAX_REASON_CHARS = 500;

    String id();

    /** With no job, it covers all that were sent before it. */
    record Cancel(String id, @Nullable String job, @Nullable String reason) implements ControlMessage {}

    /** A worker's word to the others that it has met a request with {@code options.replace}. */
    record Replace(String id, int partition, long offset, long sentAtMs) implements ControlMessage {}
}
