package org.fctsp.solver.paths;

import java.util.Arrays;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Network;

/**
 * Viterbi's algorithm over an order of groups, which finds the best entries and exits for it, with its steps cached.
 *
 * <p>A state holds the length of the best way to each exit of a group, less a common part. It depends only on the last
 * few groups passed, so the same states keep coming back. Each gets a number, and a step from one is computed once.
 */
public final class Trellis {
    private static final int GROUP_BITS = 20;

    /** A step's key has no room for more. */
    static final int MAX_GROUPS = 1 << GROUP_BITS;

    private static final int MAX_VALUES = 1 << 18;
    private static final int MAX_STEPS = 1 << 16;
    private static final int FIRST_SLOTS = 1 << 10;
    private static final long HASH_FACTOR = 0x9E3779B97F4A7C15L;

    private final GroupPaths paths;
    private final Network network;
    private final Groups groups;
    private final long[] atEntry = new long[PathSearch.MAX_NODES];
    /** A state's number is its index here, where its group is followed by a length for each exit. A state
     * at one fixed exit has only that node, as its complement. */
    private long[] values = new long[FIRST_SLOTS];

    private int valueCount = 1;
    /** Open addressing, with 0 for an empty slot. */
    private int[] states = new int[FIRST_SLOTS];
    /** Open addressing, two longs a slot: the state, the group and the next state in one, and then the length. */
    private long[] steps = new long[2 * FIRST_SLOTS];

    private int stepCount;
    private int pathsVersion;
    private long stepLength;

    public Trellis(GroupPaths paths) {
        this.paths = paths;
        network = paths.network();
        groups = network.groups();
    }

    /** Forgets every state if the cache is full or out of date, and says whether it did. */
    public boolean clearIfStale() {
        if (valueCount < MAX_VALUES && stepCount < MAX_STEPS && pathsVersion == paths.version()) {
            return false;
        }
        Arrays.fill(states, 0);
        Arrays.fill(steps, 0);
        valueCount = 1;
        stepCount = 0;
        pathsVersion = paths.version();
        return true;
    }

    /** The state after passing through a group from the given entry. */
    public int enter(int node) {
        int group = groups.of(node);
        Arrays.fill(atEntry, PathTable.NO_PATH);
        atEntry[node - groups.first(group)] = 0;
        makeRoom();
        return passThrough(group);
    }

    /** The state at a node that has been left by, whatever its group. */
    public int leave(int node) {
        values[valueCount] = ~node;
        int known = states[stateSlot(valueCount)];
        if (known != 0) {
            return known;
        }
        makeRoom();
        return keep(valueCount);
    }

    /** The state after passing through the group next. */
    public int step(int state, int group) {
        int slot = stepSlot(((long) state << GROUP_BITS) | group);
        if (steps[slot] == 0) {
            return newStep(state, group);
        }
        stepLength = steps[slot + 1];
        return (int) steps[slot] & 0xFFFFFF;
    }

    /** What the last step added to the common part, beyond the shortest path through its group. */
    public long stepLength() {
        return stepLength;
    }

    private int stepSlot(long key) {
        int mask = steps.length - 2;
        int slot = (int) ((key * HASH_FACTOR) >>> 40) & mask;
        while (steps[slot] != 0 && steps[slot] >>> 24 != key) {
            slot = (slot + 2) & mask;
        }
        return slot;
    }

    private int newStep(int state, int group) {
        makeRoom();
        for (int entry = 0; entry < groups.size(group); entry++) {
            atEntry[entry] = lengthTo(state, groups.first(group) + entry);
        }
        int next = passThrough(group);
        long key = ((long) state << GROUP_BITS) | group;
        int slot = stepSlot(key);
        steps[slot] = (key << 24) | next;
        steps[slot + 1] = stepLength;
        return next;
    }

    /** The shortest way from a state to a node of another group. */
    public long lengthTo(int state, int node) {
        int group = (int) values[state];
        if (group < 0) {
            return network.length(~group, node);
        }
        int first = groups.first(group);
        long min = Long.MAX_VALUE;
        for (int exit = 0, size = groups.size(group); exit < size; exit++) {
            min = Math.min(min, values[state + 1 + exit] + network.length(first + exit, node));
        }
        return min;
    }

    /** The exit by which {@link #lengthTo} goes. */
    public int exitTowards(int state, int node) {
        int first = groups.first((int) values[state]);
        long min = lengthTo(state, node);
        int exit = 0;
        while (values[state + 1 + exit] + network.length(first + exit, node) != min) {
            exit++;
        }
        return first + exit;
    }

    /** The entry by which the shortest way from a state leaves the next group at the given exit. */
    public int entryFor(int state, int exit) {
        int group = groups.of(exit);
        int first = groups.first(group);
        int best = first;
        long least = Long.MAX_VALUE;
        for (int entry = first; entry < groups.end(group); entry++) {
            long length = lengthTo(state, entry) + paths.table(group).length(entry - first, exit - first);
            if (length < least) {
                least = length;
                best = entry;
            }
        }
        return best;
    }

    private int passThrough(int group) {
        PathTable table = paths.table(group);
        int size = table.size();
        int state = valueCount;
        values[state] = group;
        long common = Long.MAX_VALUE;
        for (int exit = 0; exit < size; exit++) {
            long min = Long.MAX_VALUE;
            for (int entry = 0; entry < size; entry++) {
                min = Math.min(min, atEntry[entry] + table.length(entry, exit));
            }
            values[state + 1 + exit] = min;
            common = Math.min(common, min - paths.exitShare(groups.first(group) + exit));
        }
        for (int exit = 0; exit < size; exit++) {
            values[state + 1 + exit] -= common;
        }
        stepLength = common - paths.shortestPath(group);
        return keep(state);
    }

    /** The number of the state that was just written after the last, which is an earlier one's if they are equal. */
    private int keep(int state) {
        int slot = stateSlot(state);
        if (states[slot] == 0) {
            states[slot] = state;
            valueCount += span(state);
        }
        return states[slot];
    }

    private int span(int state) {
        return values[state] < 0 ? 1 : groups.size((int) values[state]) + 1;
    }

    private int stateSlot(int state) {
        int span = span(state);
        long hash = 0;
        for (int i = state; i < state + span; i++) {
            hash = (hash + values[i]) * HASH_FACTOR;
        }
        int slot = (int) (hash >>> 40) & (states.length - 1);
        while (states[slot] != 0
                && !Arrays.equals(values, state, state + span, values, states[slot], states[slot] + span)) {
            slot = (slot + 1) & (states.length - 1);
        }
        return slot;
    }

    /** For one more step and one more state. */
    private void makeRoom() {
        if (valueCount + PathSearch.MAX_NODES + 1 >= values.length) {
            values = Arrays.copyOf(values, 2 * values.length);
        }
        if (++stepCount < states.length / 3 * 2) {
            return;
        }
        int[] oldStates = states;
        states = new int[2 * oldStates.length];
        for (int state : oldStates) {
            if (state != 0) {
                states[stateSlot(state)] = state;
            }
        }
        long[] oldSteps = steps;
        steps = new long[2 * oldSteps.length];
        for (int old = 0; old < oldSteps.length; old += 2) {
            if (oldSteps[old] != 0) {
                System.arraycopy(oldSteps, old, steps, stepSlot(oldSteps[old] >>> 24), 2);
            }
        }
    }
}
