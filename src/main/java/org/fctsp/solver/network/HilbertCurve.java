package org.fctsp.solver.network;

import java.util.Arrays;
import org.fctsp.solver.Budget;

/** Orders points along a space-filling curve: a first tour, and a numbering that keeps near stops near in memory. */
final class HilbertCurve {
    private static final int GRID_BITS = 20;
    private static final int INDEX_BITS = 23;

    private HilbertCurve() {}

    static int[] order(Points points, Budget budget) {
        double west = points.least(0);
        double south = points.least(1);
        double scale = ((1 << GRID_BITS) - 1) / Math.max(points.extent(), 1e-200);
        long[] keys = new long[points.count()];
        for (int point = 0; point < keys.length; point++) {
            int x = (int) ((points.xyz[3 * point] - west) * scale);
            int y = (int) ((points.xyz[3 * point + 1] - south) * scale);
            keys[point] = distanceAlong(x, y) << INDEX_BITS | point;
        }
        budget.abortIfSpent();
        Arrays.sort(keys);
        int[] order = new int[keys.length];
        for (int i = 0; i < order.length; i++) {
            order[i] = (int) (keys[i] & ((1 << INDEX_BITS) - 1));
        }
        return order;
    }

    private static long distanceAlong(int x, int y) {
        long distance = 0;
        for (int bit = GRID_BITS - 1; bit >= 0; bit--) {
            int right = (x >> bit) & 1;
            int up = (y >> bit) & 1;
            distance = distance << 2 | ((3 * right) ^ up);
            if (up == 0) {
                int turned = y ^ -right;
                y = x ^ -right;
                x = turned;
            }
        }
        return distance;
    }
}
