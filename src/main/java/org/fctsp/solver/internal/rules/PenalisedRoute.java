package org.fctsp.solver.internal.rules;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fctsp.problem.Score;
import org.fctsp.problem.internal.schedule.ScheduleEvaluator;
import org.fctsp.solver.internal.Assertions;
import org.fctsp.solver.internal.moves.Evaluator;
import org.fctsp.solver.internal.moves.Move;
import org.fctsp.solver.internal.moves.Route;
import org.fctsp.solver.network.Network;

/**
 * A route of stops with its constraints. Its value is its length plus a weight times their penalties, and a forbidden
 * leg outweighs both.
 */
final class PenalisedRoute implements Evaluator {
    private static final double FORBIDDEN_LEG = 1e300 / Integer.MAX_VALUE;

    private final Route route;
    private final Legs legs;
    private final Constraint[] constraints;
    private final boolean forbidsLegs;
    /** The error that adding up the times in another order may make. */
    private final double tolerance;

    private double weight = 1;
    private double penalty;
    private long length;
    private double committedPenalty;
    private long committedLength;

    PenalisedRoute(Model model) {
        this(model, model::constraints);
    }

    PenalisedRoute(Model model, Function<Route, List<Constraint>> rules) {
        Network network = model.network();
        route = new Route(network.size(), network.groups()::of);
        legs = new Legs(network, route);
        constraints = rules.apply(route).toArray(Constraint[]::new);
        forbidsLegs = model.problem().forbidsLegs();
        LegDurations durations = model.durations();
        tolerance = durations == null ? 0 : network.size() * ScheduleEvaluator.RESOLUTION * durations.lengthPerSecond();
    }

    /** The nodes must keep the hard rules. */
    void load(int[] nodes, boolean exact) {
        route.load(nodes);
        for (Constraint constraint : constraints) {
            constraint.setExact(exact);
        }
        update();
        length = legs.rescore();
        commit();
    }

    @Override
    public Route route() {
        return route;
    }

    double weight() {
        return weight;
    }

    void setWeight(double weight) {
        this.weight = weight;
    }

    @Override
    public boolean hasPenalty() {
        return penalty > 0;
    }

    /** In the network's lengths, and with the penalty for the lateness. */
    Score score() {
        return new Score(penalty, 0, (double) length);
    }

    long forbiddenLegs() {
        return forbiddenLegs(length);
    }

    private long forbiddenLegs(long total) {
        return forbidsLegs ? Network.forbiddenLegs(total) : 0;
    }

    private double lengthRise(long from, long to) {
        return (double) (to - from) + FORBIDDEN_LEG * (double) (forbiddenLegs(to) - forbiddenLegs(from));
    }

    @Override
    public long saving(int leg) {
        return legs.cost(leg);
    }

    @Override
    public long minCost(int from, int to) {
        return legs.network().cost(from, to);
    }

    @Override
    public double rise(Move move, double limit) {
        long change = legs.change(move);
        if (change == Legs.INVALID) {
            return BROKEN;
        }
        double rise = lengthRise(length, length + change);
        double maxPenalty = penalty + (limit - rise) / weight;
        double after = penaltyAfter(move, maxPenalty);
        return after == BROKEN ? BROKEN : after > maxPenalty ? OVER_LIMIT : rise + weight * (after - penalty);
    }

    private double penaltyAfter(Move move, double limit) {
        double after = 0;
        for (int i = 0; i < constraints.length && after <= limit && after != BROKEN; i++) {
            after += constraints[i].penaltyAfter(move, limit - after);
        }
        return after;
    }

    @Override
    public double apply(Move move) {
        boolean asserts = Assertions.areOnFor(route.size());
        double predicted = asserts ? penaltyAfter(move, OVER_LIMIT) : 0;
        long lengthBefore = length;
        double penaltyBefore = penalty;
        length += legs.change(move);
        route.apply(move);
        update();
        if (asserts) {
            rescore(predicted);
        }
        return lengthRise(lengthBefore, length) + weight * (penalty - penaltyBefore);
    }

    private void update() {
        legs.update(route.firstChanged(), route.lastChanged());
        penalty = 0;
        for (Constraint constraint : constraints) {
            constraint.update(route.firstChanged(), route.lastChanged());
            penalty += constraint.penalty();
        }
    }

    private void rescore(double predicted) {
        Assertions.requirePredicted("A route's length", length, legs.rescore());
        double rescored =
                Stream.of(constraints).mapToDouble(Constraint::rescore).sum();
        double error = 2 * tolerance + 1e-9 * penalty;
        Assertions.requirePredicted("A move's penalty", predicted, rescored, error);
        Assertions.requirePredicted("A route's penalty", penalty, rescored, error);
    }

    double riseSinceCommit() {
        return lengthRise(committedLength, length) + weight * (penalty - committedPenalty);
    }

    void commit() {
        route.commit();
        committedLength = length;
        committedPenalty = penalty;
    }

    void rollBack() {
        if (route.rollBack()) {
            length = committedLength;
            update();
        }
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
