package org.fctsp.solver.internal.rules;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.fctsp.solver.internal.order.KOptMove;
import org.fctsp.solver.network.Network;

/**
 * A sequence with its constraints. Its value is its length plus a weight times their penalties, and a forbidden leg
 * outweighs both. The moves since the last {@link #commit} can be undone.
 */
final class PenalisedTour {

    /** Keeps rounding errors in a penalty from passing for a gain. */
    private static final double MIN_GAIN = 0.5;

    private static final double FORBIDDEN_LEG = 1e300 / Integer.MAX_VALUE;

    private final Sequence sequence;
    private final Sequence committed;
    private final Constraint[] constraints;
    private final boolean forbidsLegs;
    private double weight = 1;
    private double penalty;
    private double committedPenalty;
    private int firstChanged = Integer.MAX_VALUE;
    private int lastChanged;

    PenalisedTour(Model model) {
        sequence = new Sequence(model.network());
        committed = new Sequence(model.network());
        constraints = model.constraints(sequence).toArray(Constraint[]::new);
        forbidsLegs = model.problem().forbidsLegs();
    }

    /** The nodes must keep the hard rules. */
    void load(int[] nodes, boolean exact) {
        sequence.load(nodes);
        committed.load(nodes);
        for (Constraint constraint : constraints) {
            constraint.setExact(exact);
        }
        update(1, sequence.size() - 1);
        commit();
    }

    Sequence sequence() {
        return sequence;
    }

    double weight() {
        return weight;
    }

    void setWeight(double weight) {
        this.weight = weight;
    }

    double penalty() {
        return penalty;
    }

    long forbiddenLegs() {
        return forbiddenLegs(sequence.length());
    }

    private long forbiddenLegs(long length) {
        return forbidsLegs ? Network.forbiddenLegs(length) : 0;
    }

    private double lengthRise(long from, long to) {
        return (double) (to - from) + FORBIDDEN_LEG * (double) (forbiddenLegs(to) - forbiddenLegs(from));
    }

    boolean improves(KOptMove move) {
        return rise(move, -MIN_GAIN) < -MIN_GAIN;
    }

    /** What the move adds to the value; infinite if it is not allowed, and at least the limit if that is reached. */
    double rise(KOptMove move, double limit) {
        long change = sequence.change(move);
        if (change == Sequence.INVALID) {
            return Constraint.BROKEN;
        }
        double rise = lengthRise(sequence.length(), sequence.length() + change);
        double maxPenalty = penalty + (limit - rise) / weight;
        double after = 0;
        for (int i = 0; i < constraints.length && after <= maxPenalty; i++) {
            after += constraints[i].penaltyAfter(move, maxPenalty - after);
        }
        if (after == Constraint.BROKEN) {
            return after;
        }
        return after > maxPenalty ? Double.MAX_VALUE : rise + weight * (after - penalty);
    }

    void apply(KOptMove move) {
        sequence.apply(move);
        firstChanged = Math.min(firstChanged, move.firstCut() + 1);
        lastChanged = Math.max(lastChanged, move.lastCut());
        update(move.firstCut() + 1, move.lastCut());
    }

    private void update(int from, int to) {
        penalty = 0;
        for (Constraint constraint : constraints) {
            constraint.update(from, to);
            penalty += constraint.penalty();
        }
    }

    double riseSinceCommit() {
        return lengthRise(committed.length(), sequence.length()) + weight * (penalty - committedPenalty);
    }

    void commit() {
        if (firstChanged <= lastChanged) {
            committed.copy(sequence, firstChanged, lastChanged);
        }
        committedPenalty = penalty;
        firstChanged = Integer.MAX_VALUE;
        lastChanged = 0;
    }

    void rollBack() {
        if (firstChanged <= lastChanged) {
            sequence.copy(committed, firstChanged, lastChanged);
            update(firstChanged, lastChanged);
        }
        firstChanged = Integer.MAX_VALUE;
        lastChanged = 0;
    }

    /** A position at which some of the penalty arises, if there is one. */
    int faultyPosition(SplittableRandom random) {
        double share = random.nextDouble() * penalty;
        for (Constraint constraint : constraints) {
            share -= constraint.penalty();
            if (share < 0) {
                return constraint.faultyPosition(random);
            }
        }
        return 0;
    }

    boolean allowsOrder(int[] groupOrder) {
        return Stream.of(constraints).allMatch(constraint -> constraint.allowsOrder(groupOrder));
    }

    double legPenalty(int from, int to) {
        double sum = 0;
        for (Constraint constraint : constraints) {
            sum += constraint.legPenalty(from, to);
        }
        return sum;
    }
}
