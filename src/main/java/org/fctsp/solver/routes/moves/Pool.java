package org.fctsp.solver.routes.moves;

import org.fctsp.problem.Seconds;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Timing;
import org.fctsp.solver.routes.insertion.Dice;
import org.fctsp.solver.routes.plan.Model;

/** The chains that a step has yet to place. */
final class Pool {
    private static final int ORDERS = 11;
    private static final int ORDERS_WITH_WINDOWS = 17;

    private static final double OPTIONAL_LAST = 0x1p48;

    private final Model model;
    private final Dice dice;
    private final int[] firsts;
    private final int[] lasts;
    private final double[] keys;

    private final double[] loads;

    // By node.

    private final float[] remoteness;
    private final float[] opens;
    private final float[] closes;
    private int size;

    Pool(Model model, Dice dice) {
        this.model = model;
        this.dice = dice;
        int count = model.network().size();
        firsts = new int[count];
        lasts = new int[count];
        keys = new double[count];
        loads = model.loads();
        remoteness = new float[count];
        opens = new float[model.hasWindows() ? count : 0];
        closes = opens.clone();
        Problem problem = model.problem();

        Timing timing = problem.rules().timing();
        for (int stop = 0; stop < problem.size(); stop++) {
            int node = model.reduction().nodeOf(stop);

            remoteness[node] = (float) model.length(model.place(model.head(0)), node);
            if (timing != null && opens.length > 0) {
                opens[node] = (float) Math.max(0, timing.earliest(stop) - timing.departure());
                closes[node] = (float) Math.min(Seconds.MAX_SECONDS, timing.latest(stop) - timing.departure());
            }
        }
    }

    void clear() {
        size = 0;
    }

    void add(int first, int last) {
        firsts[size] = first;
        lasts[size++] = last;
    }

    int size() {
        return size;
    }

    int first(int index) {
        return firsts[index];
    }

    int last(int index) {
        return lasts[index];
    }

    /** The required ones come first. Among each kind the order is random, or by one of a few measures. */
    void sort() {
        int order = dice.below(opens.length > 0 ? ORDERS_WITH_WINDOWS : ORDERS);
        for (int i = 0; i < size; i++) {
            int other = i + dice.below(size - i);
            int first = firsts[other];
            int last = lasts[other];
            firsts[other] = firsts[i];
            lasts[other] = lasts[i];
            double key = keyOf(first, order) - (model.priority(first) == 0 ? 0 : OPTIONAL_LAST);
            int at = i;
            for (; at > 0 && keys[at - 1] < key; at--) {
                firsts[at] = firsts[at - 1];
                lasts[at] = lasts[at - 1];
                keys[at] = keys[at - 1];
            }
            firsts[at] = first;
            lasts[at] = last;
            keys[at] = key;
        }
    }

    /** The greatest goes first. */
    private float keyOf(int node, int order) {
        return switch (order) {
            case 0, 1, 2, 3 -> 0;
            case 4, 5, 6, 7 -> model.priority(node) > 0 ? model.priority(node) : (float) loads[model.clusterOf(node)];
            case 8, 9 -> remoteness[node];
            case 10 -> -remoteness[node];
            case 11, 12 -> opens[node] - closes[node];
            case 13, 14 -> -opens[node];
            default -> closes[node];
        };
    }
}
