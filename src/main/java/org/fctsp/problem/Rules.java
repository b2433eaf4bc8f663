package org.fctsp.problem;

import org.jspecify.annotations.Nullable;

/** The rules that depend on a tour's sequence, and not only on its legs. Each is null if the request has none. */
public record Rules(@Nullable Timing timing, @Nullable Precedence precedence) {

    public static final Rules NONE = new Rules(null, null);

    public boolean isEmpty() {
        return timing == null && precedence == null;
    }

    /** Whether they can make another tour the best one. */
    public boolean affectTour() {
        return (timing != null && timing.hasDeadlines()) || (precedence != null && !precedence.isImplied());
    }

    /** Whether the tour keeps the hard ones. */
    public boolean allow(int[] tour) {
        return precedence == null || precedence.isKeptBy(tour);
    }
}
