package org.fctsp.solver.proof.bound;

import java.util.Arrays;
import org.fctsp.solver.Budget;

/**
 * Checks an arborescence's duals against every leg, in the graph or not. That makes its cost a true bound, and finds
 * the legs that the graph lacks.
 */
final class Pricing {
    private static final int LEGS_ADDED_PER_NODE = 2;

    private final LegCosts legCosts;
    private final SparseGraph graph;
    private final Arborescence tree;
    private final Budget budget;
    private final int size;
    /** The nodes, in an order in which each set is a range. */
    private final int[] nodes;

    private final int[] start;
    private final int[] end;
    /** The sum of the duals of a set and of all those around it. */
    private final long[] price;

    private final int[] bestTails = new int[LEGS_ADDED_PER_NODE];
    private final long[] bestCosts = new long[bestTails.length];

    Pricing(LegCosts legCosts, SparseGraph graph, Arborescence tree, Budget budget) {
        this.legCosts = legCosts;
        this.graph = graph;
        this.tree = tree;
        this.budget = budget;
        size = graph.size();
        nodes = new int[size];
        start = new int[2 * size];
        end = new int[2 * size];
        price = new long[2 * size];
    }

    /** Adds the most wanted legs to the graph. Returns the most that all legs could save on the arborescence. */
    long addMissingLegs(long[] multipliers) {
        layOutSets();
        long saving = 0;
        for (int node = 0; node < size; node++) {
            if (node % 16 == 0) {
                budget.abortIfSpent();
            }
            findBestLegs(node, multipliers);
            for (int rank = 0; rank < bestTails.length && bestCosts[rank] < 0; rank++) {
                graph.add(bestTails[rank], node);
            }
            saving = Math.min(LegCosts.PENALTY, saving - bestCosts[0]);
        }
        return saving;
    }

    private void layOutSets() {
        int[] sizes = new int[tree.setCount()];
        Arrays.fill(sizes, 0, size, 1);
        for (int set = 0; set < sizes.length; set++) {
            if (tree.parent(set) != Arborescence.NONE) {
                sizes[tree.parent(set)] += sizes[set];
            }
        }
        int placed = 0;
        for (int set = sizes.length - 1; set >= 0; set--) {
            int parent = tree.parent(set);
            if (parent == Arborescence.NONE) {
                start[set] = placed;
                placed += sizes[set];
                price[set] = tree.dual(set);
            } else {
                start[set] = end[parent];
                end[parent] += sizes[set];
                price[set] = tree.dual(set) + price[parent];
            }
            end[set] = set < size ? start[set] + 1 : start[set];
            if (set < size) {
                nodes[start[set]] = set;
            }
        }
    }

    /** The legs into the node whose reduced costs are furthest below zero. */
    private void findBestLegs(int node, long[] multipliers) {
        Arrays.fill(bestCosts, 0);
        for (int inner = node; inner != Arborescence.NONE; inner = tree.parent(inner)) {
            int outer = tree.parent(inner);
            boolean outermost = outer == Arborescence.NONE;
            long paid = price[node] - (outermost ? 0 : price[outer]);
            scan(outermost ? 0 : start[outer], start[inner], node, multipliers, paid);
            scan(end[inner], outermost ? size : end[outer], node, multipliers, paid);
        }
    }

    private void scan(int from, int to, int node, long[] multipliers, long paid) {
        for (int at = from; at < to; at++) {
            int tail = nodes[at];
            long cost = legCosts.withPenalty(tail, node);
            long reduced = cost + multipliers[tail] - paid;
            int rank = bestCosts.length - 1;
            if (reduced < bestCosts[rank] && cost != LegCosts.NO_LEG) {
                for (; rank > 0 && reduced < bestCosts[rank - 1]; rank--) {
                    bestCosts[rank] = bestCosts[rank - 1];
                    bestTails[rank] = bestTails[rank - 1];
                }
                bestCosts[rank] = reduced;
                bestTails[rank] = tail;
            }
        }
    }
}
