package org.fctsp.solver.route.moves;

import java.util.SplittableRandom;

/** Changes which optional nodes are served, in ways that a descent of single nodes cannot. */
public final class Selection {
    private final Evaluator evaluator;
    private final Route route;
    private final Candidates candidates;
    private final Descent descent;
    private final Relocation relocation;
    private final Move move = new Move();

    private final int[] clump;

    public Selection(Evaluator evaluator, Candidates candidates, Descent descent) {
        this.evaluator = evaluator;
        this.candidates = candidates;
        this.descent = descent;
        route = evaluator.route();
        relocation = new Relocation(evaluator, candidates);
        clump = new int[candidates.leaving().length];
    }

    /** Takes out the optional nodes in a row from a position on, up to so many. */
    public void dropString(int from, int maxCount) {
        int to = from - 1;
        while (to + 1 < Math.min(route.size(), from + maxCount) && evaluator.isOptional(route.node(to + 1))) {
            to++;
        }
        if (to >= from) {
            move.setRemoval(from, to);
            if (evaluator.rise(move, Evaluator.OVER_LIMIT) < Evaluator.OVER_LIMIT) {
                descent.apply(move);
            }
        }
    }

    /** Puts in a node that is left out and those nearest to it, up to so many, whatever they cost. */
    public void addClump(int seed, int maxCount, SplittableRandom random) {
        if (!insertAnywhere(seed, Evaluator.OVER_LIMIT, random)) {
            return;
        }
        clump[0] = seed;
        for (int next = 0, count = 1; next < count && count < maxCount; next++) {
            for (int near : candidates.of(clump[next], 1)) {
                if (count < maxCount
                        && !route.serves(near)
                        && relocation.findInsertion(near, 1, Evaluator.OVER_LIMIT, move)) {
                    descent.apply(move);
                    clump[count++] = near;
                }
            }
        }
    }

    /** Puts in a node that is left out, if its best place adds less than the limit. */
    public boolean insertAnywhere(int node, double limit, SplittableRandom random) {
        boolean found = relocation.findInsertionAnywhere(node, 1, limit, move, random);
        if (found) {
            descent.apply(move);
        }
        return found;
    }

    /** Has the descent try the node's candidates that are left out. */
    public void offerNeighbours(int node) {
        for (int near : candidates.of(node, 1)) {
            if (!route.serves(near)) {
                descent.activate(near);
            }
        }
    }
}
