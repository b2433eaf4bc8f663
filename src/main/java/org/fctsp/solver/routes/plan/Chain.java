package org.fctsp.solver.routes.plan;

import java.util.Arrays;

/** Linked nodes that are on no route, with their sums: a stop, a cluster's path, or a stretch that moves as one. */
public final class Chain {
    private final WorkingPlan plan;
    private final long[] totals;
    private int first;
    private int last;

    public Chain(WorkingPlan plan) {
        this.plan = plan;
        totals = new long[plan.width];
    }

    public Chain set(int newFirst, int newLast) {
        first = newFirst;
        last = newLast;
        plan.sum(first, last, totals);
        return this;
    }

    /** Takes the sums of two chains and a leg between them, with no nodes of its own. It may be one of the two. */
    public void setSums(Chain one, long leg, Chain other) {
        Arrays.setAll(totals, column -> one.totals[column] + other.totals[column]);
        totals[WorkingPlan.LENGTH] += leg;
    }

    public int first() {
        return first;
    }

    public int last() {
        return last;
    }

    /** The count of nodes. */
    public int size() {
        return (int) totals[WorkingPlan.SIZE];
    }

    /** Of its inner legs. */
    public long length() {
        return totals[WorkingPlan.LENGTH];
    }

    public long forbiddenLegs() {
        return totals[WorkingPlan.FORBIDDEN];
    }

    public long priority() {
        return totals[WorkingPlan.PRIORITY];
    }

    /** As {@link WorkingPlan#total}. */
    public long total(int column) {
        return totals[column];
    }
}
