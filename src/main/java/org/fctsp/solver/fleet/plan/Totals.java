package org.fctsp.solver.fleet.plan;

import org.fctsp.problem.schedule.ScheduleEvaluator;

/**
 * What ranks a plan in the search, field by field. The lesser is the better.
 *
 * @param violation of the hard rules: overload in mean clusters, forbidden legs, and required clusters that have no place
 * @param lateness or time warp, in seconds
 * @param length with the fixed costs
 */
public record Totals(double violation, double lateness, long priorityServed, double length)
        implements Comparable<Totals> {
    @Override
    public int compareTo(Totals other) {
        int order = Double.compare(violation, other.violation);
        order = order != 0 ? order : Double.compare(lateness, other.lateness);
        order = order != 0 ? order : Long.compare(other.priorityServed, priorityServed);
        return order != 0 ? order : Double.compare(length, other.length);
    }

    /** Of two parts of a plan together. */
    public Totals plus(Totals other) {
        return new Totals(
                violation + other.violation,
                ScheduleEvaluator.round(lateness + other.lateness),
                priorityServed + other.priorityServed,
                length + other.length);
    }

    public boolean isBetterThan(Totals other) {
        return compareTo(other) < 0;
    }

    public boolean isWithinLimits() {
        return violation == 0 && lateness == 0;
    }

    /** Whether it is no more overloaded or late than the other. */
    public boolean keepsLimitsOf(Totals other) {
        return violation < other.violation || (violation == other.violation && lateness <= other.lateness);
    }
}
