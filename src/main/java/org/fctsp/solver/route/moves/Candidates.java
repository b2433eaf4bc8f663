package org.fctsp.solver.route.moves;

/**
 * Each node's candidate legs, cheapest first. Threads share them.
 *
 * @param reverses whether costs are near enough to symmetric for a reversed stretch to be worth pricing
 */
@SuppressWarnings("ArrayRecordComponent")
public record Candidates(int[][] leaving, int[][] arriving, boolean reverses) {
    /** The nodes to go to next, or with a direction of -1 to come from. */
    int[] of(int node, int direction) {
        return direction > 0 ? leaving[node] : arriving[node];
    }
}
