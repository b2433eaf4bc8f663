package org.fctsp.solver.paths;

/** Finds the best entries and exits for some groups in a fixed order, between two fixed nodes, on one thread. */
public final class EntrySearch {
    /** Of one search, so that its states fit the trellis's numbers. */
    public static final int MAX_GROUPS = 1000;

    private final GroupPaths paths;
    private final Trellis trellis;
    private final int[] states = new int[MAX_GROUPS + 1];
    private int count;
    private int to;

    public EntrySearch(GroupPaths paths) {
        this.paths = paths;
        trellis = new Trellis(paths);
    }

    /** The length of the shortest way. Each group must have a table. */
    public long shortest(int from, int[] groups, int groupCount, int toNode) {
        trellis.clearIfStale();
        count = groupCount;
        to = toNode;
        states[0] = trellis.leave(from);
        long length = 0;
        for (int i = 0; i < count; i++) {
            states[i + 1] = trellis.step(states[i], groups[i]);
            length += trellis.stepLength() + paths.shortestPath(groups[i]);
        }
        return length + trellis.lengthTo(states[count], to);
    }

    /** Writes the entry and the exit of each group on the last way that was found. */
    public void trace(int[] entries, int[] exits) {
        for (int i = count - 1; i >= 0; i--) {
            exits[i] = trellis.exitTowards(states[i + 1], i == count - 1 ? to : entries[i + 1]);
            entries[i] = trellis.entryFor(states[i], exits[i]);
        }
    }
}
