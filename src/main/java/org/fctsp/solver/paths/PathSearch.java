package org.fctsp.solver.paths;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.fctsp.solver.Budget;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.NodeQueue;

/**
 * Fills a group's {@link PathTable} by one local search over all its paths at once: a move that changes an end of one
 * path may improve the path with those ends. That finds nearly every shortest path, far sooner than an exact method.
 */
final class PathSearch {
    /** Sets of nodes are the bits of a long. */
    static final int MAX_NODES = 64;

    /** In a larger group, only the paths between so many likeliest entries and exits are improved. */
    static final int MAX_ENDS = 32;

    private final PathTable table;
    private final long likelyEntries;
    private final long likelyExits;
    private final Budget budget;
    private final int size;
    private final long[] legs;
    private final NodeQueue improvedPairs;
    private final PathMoves forwards;
    private final PathMoves backwards;

    /** With fewer than {@link #MAX_ENDS} ends it is rough and quick: it takes those that lie furthest apart. */
    PathSearch(Network network, int group, PathTable table, int maxEnds, Budget budget) {
        this.table = table;
        this.budget = budget;
        size = table.size();
        int first = network.groups().first(group);
        legs = new long[size * size];
        for (int from = 0; from < size; from++) {
            for (int to = 0; to < size; to++) {
                legs[from * size + to] = network.length(first + from, first + to);
            }
        }
        likelyEntries = maxEnds < MAX_ENDS ? spreadEnds(maxEnds) : likelyEnds(network, group, true);
        likelyExits = maxEnds < MAX_ENDS ? likelyEntries : likelyEnds(network, group, false);
        improvedPairs = new NodeQueue(size * size);
        forwards = new PathMoves(legs, table, improvedPairs, false);
        backwards = new PathMoves(legs, table, improvedPairs, true);
    }

    /** As bits, by farthest-first traversal. */
    private long spreadEnds(int count) {
        long[] distance = new long[size];
        Arrays.setAll(distance, node -> legs[node] + legs[node * size]);
        long chosen = 0;
        for (int taken = 0; taken < Math.min(count, size); taken++) {
            int next = -1;
            for (int node = 0; node < size; node++) {
                next = (chosen >> node & 1) == 0 && (next < 0 || distance[node] > distance[next]) ? node : next;
            }
            chosen |= 1L << next;
            for (int node = 0; node < size; node++) {
                distance[node] = Math.min(
                        taken == 0 ? Long.MAX_VALUE : distance[node],
                        legs[next * size + node] + legs[node * size + next]);
            }
        }
        return chosen;
    }

    /** As bits: the nodes at which a leg to another group adds least to their shortest leg inside. */
    private static long likelyEnds(Network network, int group, boolean entries) {
        Groups groups = network.groups();
        int first = groups.first(group);
        if (groups.size(group) <= MAX_ENDS) {
            return -1;
        }
        long[] extra = new long[groups.size(group)];
        for (int node = first; node < groups.end(group); node++) {
            long[] shortest = {Long.MAX_VALUE, Long.MAX_VALUE};
            for (int other = 0; other < network.size(); other++) {
                int outside = groups.of(other) == group ? 0 : 1;
                if (other != node) {
                    shortest[outside] = Math.min(
                            shortest[outside], entries ? network.length(other, node) : network.length(node, other));
                }
            }
            extra[node - first] = shortest[1] - shortest[0];
        }
        return IntStream.range(0, extra.length)
                .boxed()
                .sorted(Comparator.comparingLong(node -> extra[node]))
                .limit(MAX_ENDS)
                .mapToLong(node -> 1L << node)
                .sum();
    }

    /** Starts from a nearest-neighbour path out of each node, and one into it. */
    void fill() {
        byte[] path = new byte[size];
        for (int start = 0; start < 2 * size; start++) {
            boolean outwards = start < size;
            long visited = 0;
            for (int i = 0, node = start % size; i < size; i++) {
                path[outwards ? i : size - 1 - i] = (byte) node;
                visited |= 1L << node;
                node = (outwards ? forwards : backwards).nearest(node, visited);
            }
            offer(path);
        }
        descend();
        for (int entry = 0; entry < size; entry++) {
            fillGapsFrom(entry, path);
        }
    }

    /** Unlikely ends that no move reached get the entry's shortest path, with the exit moved to its end. */
    private void fillGapsFrom(int entry, byte[] path) {
        int bestExit = 0;
        for (int exit = 1; exit < size; exit++) {
            bestExit = table.length(entry, exit) < table.length(entry, bestExit) ? exit : bestExit;
        }
        for (int exit = 0; exit < size; exit++) {
            if (exit != entry && table.length(entry, exit) == PathTable.NO_PATH) {
                for (int from = 0, to = 0; from < size; from++) {
                    byte node = table.node(entry, bestExit, from);
                    path[node == exit ? size - 1 : to++] = node;
                }
                offer(path);
            }
        }
    }

    /** Keeps the path if it is the shortest with its ends. */
    void offer(byte[] path) {
        long length = forwards.lengthOf(path);
        if (length < table.length(path[0], path[size - 1])) {
            table.store(path, length);
            improvedPairs.add(path[0] * size + path[size - 1]);
        }
    }

    /** Tries every move on each path that has improved, until none does. */
    void descend() {
        byte[] reversed = new byte[size];
        for (int looks = 1; !improvedPairs.isEmpty(); looks++) {
            if (looks % 256 == 0) {
                budget.abortIfSpent();
            }
            int pair = improvedPairs.take();
            int entry = pair / size;
            int exit = pair % size;
            boolean likely = ((likelyEntries >> entry) & (likelyExits >> exit) & 1) != 0;
            if (likely && isStable(forwards, entry, exit) && isStable(backwards, entry, exit)) {
                forwards.tryAll(false);
                backwards.tryAll(false);
                for (int i = 0; i < size; i++) {
                    reversed[i] = table.node(entry, exit, size - 1 - i);
                }
                offer(reversed);
            }
        }
    }

    /** A path that improves is queued again, so its other moves can wait. */
    private boolean isStable(PathMoves moves, int entry, int exit) {
        long before = table.length(entry, exit);
        moves.load(entry, exit);
        moves.tryAll(true);
        return table.length(entry, exit) == before;
    }
}
