package org.fctsp.solver.routes.moves;

import org.fctsp.solver.paths.EntrySearch;
import org.fctsp.solver.routes.insertion.ClusterPaths;
import org.fctsp.solver.routes.insertion.Junctions;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.WorkingPlan;

/** Gives the clusters round a step's new legs their best entries and exits, in the order that they have. */
final class Reentry {
    /** How many clusters on each side of a new leg may change. */
    private static final int REACH = 2;

    private final WorkingPlan plan;
    private final Model model;
    private final ClusterPaths paths;
    private final Junctions junctions;
    private final EntrySearch search;
    private final int[] run = new int[EntrySearch.MAX_GROUPS];
    private final int[] entries = new int[run.length];
    private final int[] exits = new int[run.length];
    private final int[] marked;
    private final long[] markedIn;

    /** The length of each marked cluster's path, and of the leg after it. */
    private final long[] lengths;

    private int markedCount;
    private long step;

    Reentry(WorkingPlan plan, ClusterPaths paths, Junctions junctions) {
        this.plan = plan;
        this.paths = paths;
        this.junctions = junctions;
        model = plan.model();
        search = new EntrySearch(paths.tables());
        int count = paths.hasTables() ? model.groups().count() + 1 : 0;
        marked = new int[count];
        markedIn = new long[count];
        lengths = new long[count];
    }

    /** Returns what it could take off the length. A cluster with windows may have been ordered for them, and can be spared. */
    long findGain(boolean sparesWindows) {
        step++;
        markedCount = 0;
        for (int i = 0; i < junctions.count(); i++) {
            int before = junctions.get(i);
            if (plan.vehicleOf(before) < 0) {
                continue;
            }
            for (int node = before, left = REACH; left > 0 && mark(node, sparesWindows); left--) {
                node = plan.previous(plan.entry(model.clusterOf(node)));
            }
            for (int node = plan.next(before), left = REACH; left > 0 && mark(node, sparesWindows); left--) {
                node = plan.next(plan.exit(model.clusterOf(node)));
            }
        }
        return improve(false);
    }

    /** Makes the changes that were found last. */
    void apply() {
        improve(true);
    }

    private boolean mark(int node, boolean sparesWindows) {
        int cluster = model.clusterOf(node);
        if (markedIn[cluster] == step) {
            return true;
        }
        if (model.isEnd(node) || !paths.hasTable(cluster) || (sparesWindows && model.hasWindow(cluster))) {
            return false;
        }
        long length = 0;
        int size = 0;
        for (int own = plan.entry(cluster); model.clusterOf(own) == cluster; own = plan.next(own), size++) {
            length += plan.leg(own);
        }
        if (size < model.groups().size(cluster)) {
            return false;
        }
        markedIn[cluster] = step;
        lengths[cluster] = length;
        marked[markedCount++] = cluster;
        return true;
    }

    private long improve(boolean writes) {
        long gain = 0;
        for (int i = 0; i < markedCount; i++) {
            int before = plan.previous(plan.entry(marked[i]));
            if (markedIn[model.clusterOf(before)] != step) {
                gain += improveAfter(before, writes);
            }
        }
        return gain;
    }

    private long improveAfter(int before, boolean writes) {
        long length = plan.leg(before);
        int count = 0;
        int after = plan.next(before);
        for (;
                markedIn[model.clusterOf(after)] == step && count < run.length;
                after = plan.next(plan.exit(run[count++]))) {
            run[count] = model.clusterOf(after);
            length += lengths[run[count]];
        }
        long gain = length - search.shortest(plan.place(before), run, count, plan.place(after));
        if (gain > 0 && writes) {
            search.trace(entries, exits);
            for (int at = 0; at < count; at++) {
                int entry = plan.entry(run[at]);
                int previous = plan.previous(entry);
                plan.cut(entry, plan.exit(run[at]));
                paths.layOut(plan, entries[at], exits[at]);
                plan.paste(previous, entries[at], exits[at]);
            }
        }
        return Math.max(0, gain);
    }
}
