package org.fctsp.problem.plan;

/**
 * What ranks a plan: the least late is the best, then the one that leaves out the least priority, then the cheapest.
 * The better score is the lesser one.
 *
 * @param lateness in seconds, over all stops
 */
public record Score(double lateness, long priorityLeftOut, double cost) implements Comparable<Score> {
    /** Worse than that of any plan. */
    public static final Score WORST = new Score(Double.POSITIVE_INFINITY, Long.MAX_VALUE, Double.POSITIVE_INFINITY);

    public Score {
        // Adding 0 turns -0 into 0, so that equal scores compare as equal.
        lateness += 0.0;
        cost += 0.0;
    }

    @Override
    public int compareTo(Score other) {
        int order = Double.compare(lateness, other.lateness);
        order = order != 0 ? order : Long.compare(priorityLeftOut, other.priorityLeftOut);
        return order != 0 ? order : Double.compare(cost, other.cost);
    }

    /** Of two parts of a plan together. */
    public Score plus(Score other) {
        return new Score(
                Timetable.round(lateness + other.lateness), priorityLeftOut + other.priorityLeftOut, cost + other.cost);
    }

    public boolean isBetterThan(Score other) {
        return compareTo(other) < 0;
    }

    /** Whether nothing is late or left out, so that only a cheaper plan is better. Targets and bounds need that. */
    public boolean servesAllOnTime() {
        return lateness == 0 && priorityLeftOut == 0;
    }
}
