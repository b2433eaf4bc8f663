package org.fctsp.solver.routes.plan;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fctsp.solver.network.Groups;

/**
 * Routes as doubly linked lists of visits, on one thread. The changes since the last {@link #commit} can be undone, in
 * time that goes by their number and not by the plan's size.
 */
public class Links {
    /** The vehicle of a node that is on no route. */
    public static final int OUT = -1;

    /** The vehicle of a node that belongs to another part of the plan. */
    public static final int ABSENT = -2;

    final Model model;
    final int[] next;
    final int[] previous;
    final int[] vehicles;

    /** The length of the leg that leaves each visit. */
    final long[] legs;

    /** The ends of a cycle are at its last node and its first. */
    final int[] places;

    final int[] touched;
    int touchedCount;

    private final int[] clusterOf;
    private final int[] entries;
    private final int[] exits;
    private final boolean hasClusters;
    private final boolean[] isTouched;
    private final int[] savedNext;
    private final int[] savedPrevious;
    private final int[] savedVehicles;
    private final long[] savedLegs;

    // The best plan is kept as its links, which catch up with those that have changed since.
    private final int[] bestNext;
    private final int[] changed;
    private final boolean[] isChanged;
    private int changedCount;

    Links(Model model) {
        this.model = model;
        int count = model.visitCount();
        next = new int[count];
        previous = new int[count];
        vehicles = new int[count];
        legs = new long[count];
        places = model.places.clone();
        clusterOf = model.clusterOf;
        Groups groups = model.groups();
        entries = IntStream.rangeClosed(0, groups.count()).map(groups::first).toArray();
        exits = entries.clone();
        hasClusters = model.hasPaths();
        touched = new int[count];
        isTouched = new boolean[count];
        savedNext = new int[count];
        savedPrevious = new int[count];
        savedLegs = new long[count];
        Arrays.fill(vehicles, ABSENT);
        savedVehicles = vehicles.clone();
        bestNext = new int[count];
        changed = new int[count];
        isChanged = new boolean[count];
    }

    public final Model model() {
        return model;
    }

    public final int next(int visit) {
        return next[visit];
    }

    public final int previous(int visit) {
        return previous[visit];
    }

    /** Negative for a node that is {@link #OUT} or {@link #ABSENT}. */
    public final int vehicleOf(int visit) {
        return vehicles[visit];
    }

    public final long leg(int visit) {
        return legs[visit];
    }

    public final int place(int visit) {
        return places[visit];
    }

    /** Of the leg that would join two visits. */
    public final long between(int from, int to) {
        return model.length(places[from], places[to]);
    }

    /** The first node of a cluster that is served; else any of its nodes. */
    public final int entry(int cluster) {
        return entries[cluster];
    }

    public final int exit(int cluster) {
        return exits[cluster];
    }

    /** Whether the leg that leaves the visit lies inside no cluster. */
    public final boolean isBoundary(int visit) {
        return clusterOf[visit] != clusterOf[next[visit]] || model.isEnd(visit);
    }

    /** Makes one visit follow another. Outside this package, both must be on no route. */
    public final void link(int from, int to) {
        touch(from);
        touch(to);
        next[from] = to;
        previous[to] = from;
        legs[from] = between(from, to);
        if (hasClusters) {
            noteBoundary(from, to);
        }
    }

    private void noteBoundary(int from, int to) {
        if (clusterOf[from] != clusterOf[to]) {
            exits[clusterOf[from]] = from;
            entries[clusterOf[to]] = to;
        }
    }

    /** Turns a chain round, so that it runs from its last node to its first. */
    public final void reverse(int first, int last) {
        for (int node = first, following = next[first]; node != last; ) {
            int further = next[following];
            link(following, node);
            node = following;
            following = further;
        }
    }

    final void touch(int visit) {
        if (!isTouched[visit]) {
            isTouched[visit] = true;
            touched[touchedCount++] = visit;
        }
    }

    void commit() {
        for (int i = 0; i < touchedCount; i++) {
            int visit = touched[i];
            isTouched[visit] = false;
            if (savedNext[visit] != next[visit] && !isChanged[visit]) {
                isChanged[visit] = true;
                changed[changedCount++] = visit;
            }
            savedNext[visit] = next[visit];
            savedPrevious[visit] = previous[visit];
            savedVehicles[visit] = vehicles[visit];
            savedLegs[visit] = legs[visit];
        }
        touchedCount = 0;
    }

    /** Leaves the list of touched visits for the caller to read and clear. */
    final void restore() {
        for (int i = 0; i < touchedCount; i++) {
            int visit = touched[i];
            isTouched[visit] = false;
            next[visit] = savedNext[visit];
            previous[visit] = savedPrevious[visit];
            vehicles[visit] = savedVehicles[visit];
            legs[visit] = savedLegs[visit];
            if (hasClusters && vehicles[visit] >= 0 && !model.isEnd(visit)) {
                noteBoundary(previous[visit], visit);
                noteBoundary(visit, next[visit]);
            }
        }
    }

    /** Takes the last commit as the best plan. */
    final void markBestLinks() {
        for (int i = 0; i < changedCount; i++) {
            bestNext[changed[i]] = next[changed[i]];
            isChanged[changed[i]] = false;
        }
        changedCount = 0;
    }

    final int[] nodesOf(int vehicle, boolean best) {
        int[] following = best ? bestNext : next;
        int count = 0;
        for (int node = following[model.head(vehicle)]; !model.isEnd(node); node = following[node]) {
            count++;
        }
        int[] nodes = new int[count];
        for (int at = 0, node = model.head(vehicle); at < count; at++) {
            node = following[node];
            nodes[at] = node;
        }
        return nodes;
    }
}
