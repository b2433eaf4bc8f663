package org.fctsp.solver.route.moves;

import java.util.SplittableRandom;
import org.fctsp.solver.network.Shuffle;

/** Ruin and recreate: takes a few near nodes or groups out of the route, and puts each back at its best place. */
public final class Reinsertion {
    private static final int MAX_REMOVALS = 8;

    private final Evaluator evaluator;
    private final Route route;
    private final Candidates candidates;
    private final Descent descent;
    private final Relocation relocation;
    private final Move move = new Move();
    // The stretches that are out.
    private final int[] firstNodes = new int[MAX_REMOVALS];
    private final int[] lengths = new int[MAX_REMOVALS];

    public Reinsertion(Evaluator evaluator, Candidates candidates, Descent descent) {
        this.evaluator = evaluator;
        this.candidates = candidates;
        this.descent = descent;
        route = evaluator.route();
        relocation = new Relocation(evaluator, candidates);
    }

    /** Returns false if the hard rules have left one no place. Optional nodes are left to the descent. */
    public boolean run(int start, boolean wholeGroups, SplittableRandom random) {
        int count = 0;
        for (int node = start, steps = random.nextInt(2, MAX_REMOVALS + 1); steps > 0; steps--) {
            int at = route.position(node);
            if (at > 0 && at < route.size()) {
                int from = wholeGroups ? route.boundary(at - 1, -1) + 1 : at;
                move.setRemoval(from, wholeGroups ? route.boundary(at, 1) : at);
                if (evaluator.rise(move, Evaluator.OVER_LIMIT) < Evaluator.OVER_LIMIT) {
                    firstNodes[count] = route.node(from);
                    lengths[count++] = -move.growth();
                    descent.apply(move);
                }
            } else if (at > route.size() && evaluator.isOptional(node)) {
                descent.activate(node);
            }
            int[] near = candidates.of(node, random.nextBoolean() ? 1 : -1);
            node = near.length == 0 ? node : near[random.nextInt(near.length)];
        }
        for (int i : Shuffle.permutation(count, random)) {
            if (lengths[i] == 1 && evaluator.isOptional(firstNodes[i])) {
                descent.activate(firstNodes[i]);
            } else if (wholeGroups
                    ? relocation.findInsertionAnywhere(firstNodes[i], lengths[i], Evaluator.OVER_LIMIT, move, random)
                    : relocation.findInsertion(firstNodes[i], lengths[i], Evaluator.OVER_LIMIT, move)) {
                descent.apply(move);
            } else {
                return false;
            }
        }
        return true;
    }
}
