package org.fctsp.problem.model;

import org.jspecify.annotations.Nullable;

/** The rules that depend on a whole route, and not only on its legs. Each is null if the request has none. */
public record Rules(
        @Nullable Timing timing,
        @Nullable Precedence precedence,
        @Nullable Loads loads,
        @Nullable OptionalStops optional) {
    public static final Rules NONE = new Rules(null, null, null, null);

    public boolean isEmpty() {
        return equals(NONE);
    }

    /** What is lost if the stop is left out; 0 if it is required. */
    public int priority(int stop) {
        return optional == null ? 0 : optional.priority(stop);
    }
}
