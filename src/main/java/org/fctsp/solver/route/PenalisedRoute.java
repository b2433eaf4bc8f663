package org.fctsp.solver.route;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.plan.Score;
import org.fctsp.problem.schedule.ScheduleEvaluator;
import org.fctsp.solver.Assertions;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.route.moves.Evaluator;
import org.fctsp.solver.route.moves.Move;
import org.fctsp.solver.route.moves.Route;

/**
 * A route of stops with its constraints. Its value is its length, plus their penalties and the priority that it leaves
 * out, at their {@link Prices}. A forbidden leg outweighs them all.
 */
final class PenalisedRoute implements Evaluator {
    private static final double FORBIDDEN_LEG = 1e300 / Integer.MAX_VALUE;

    private final Model model;
    private final Route route;
    private final Legs legs;
    private final Constraint[] constraints;

    /** Only a move that takes nodes out or in changes these, and they have a price of their own. */
    private final Constraint[] capacities;

    private final IntToLongFunction priorities;
    private final IntToLongFunction services;
    private final boolean forbidsLegs;
    /** The error that adding up the times in another order may make. */
    private final double tolerance;

    private final Prices prices;
    private final Totals beforeMove = new Totals();
    private boolean strict;
    private final Totals now = new Totals();
    private final Totals committed = new Totals();

    private static final class Totals {
        long length;
        double lateness;
        double overload;
        long priorityLeftOut;
        long serviceLeftOut;

        void copy(Totals other) {
            length = other.length;
            lateness = other.lateness;
            overload = other.overload;
            priorityLeftOut = other.priorityLeftOut;
            serviceLeftOut = other.serviceLeftOut;
        }
    }

    PenalisedRoute(Model model) {
        this(model, model::constraints);
    }

    PenalisedRoute(Model model, Function<Route, List<Constraint>> rules) {
        this.model = model;
        Network network = model.network();
        route = new Route(network.size(), network.groups()::of);
        legs = new Legs(network, route);
        prices = new Prices(model);
        constraints = rules.apply(route).toArray(Constraint[]::new);
        capacities = model.capacities(route).toArray(Constraint[]::new);
        priorities = model::priority;
        services = model::service;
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
        now.length = legs.rescore();
        now.priorityLeftOut = sumLeftOut(priorities);
        now.serviceLeftOut = sumLeftOut(services);
        commit();
    }

    @Override
    public Route route() {
        return route;
    }

    Prices prices() {
        return prices;
    }

    /** While it is strict, no move may add to the penalty. */
    void setStrict(boolean strict) {
        this.strict = strict;
    }

    @Override
    public boolean isOptional(int node) {
        return model.priority(node) > 0;
    }

    @Override
    public boolean hasPenalty() {
        return isLate() && !model.isTimedByLength();
    }

    boolean isLate() {
        return now.lateness > 0;
    }

    boolean isOverloaded() {
        return now.overload > 0;
    }

    /** In the network's lengths, and with the penalty for the lateness. */
    Score score() {
        return new Score(now.lateness, now.priorityLeftOut, (double) now.length);
    }

    /** A route with any is no plan. */
    long hardFaults() {
        long faults = forbiddenLegs() + (isOverloaded() ? 1 : 0);
        for (Constraint constraint : constraints) {
            faults += constraint.isHard() && constraint.penalty() > 0 ? 1 : 0;
        }
        return faults;
    }

    long forbiddenLegs() {
        return forbiddenLegs(now.length);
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
        double rise = lengthRise(now.length, now.length + change);
        if (move.growth() != 0) {
            rise -= worth(gained(move, priorities), gained(move, services));
            double overload = overloadAfter(move);
            if (strict && overload > now.overload) {
                return OVER_LIMIT;
            }
            rise += prices.ofOverload() * (overload - now.overload);
        }
        double weight = prices.ofLateness();
        double maxLateness = now.lateness + (strict && rise < limit ? 0 : (limit - rise) / weight);
        double after = latenessAfter(move, maxLateness);
        return after == BROKEN ? BROKEN : after > maxLateness ? OVER_LIMIT : rise + weight * (after - now.lateness);
    }

    /** Stops that compete for time pay for their service, as they do for their legs. */
    private double worth(long priority, long service) {
        return prices.ofPriority() * (double) priority - (prices.isTrading() ? (double) service : 0);
    }

    private long gained(Move move, IntToLongFunction amount) {
        long sum = 0;
        for (int i = 0; i < Math.abs(move.growth()); i++) {
            sum += amount.applyAsLong(route.node(move.firstInOrOut() + i));
        }
        return move.growth() > 0 ? sum : -sum;
    }

    private long sumLeftOut(IntToLongFunction amount) {
        return IntStream.range(0, model.network().size())
                .filter(node -> !route.serves(node))
                .mapToLong(amount)
                .sum();
    }

    private double latenessAfter(Move move, double limit) {
        double after = 0;
        for (int i = 0; i < constraints.length && after <= limit && after != BROKEN; i++) {
            after += constraints[i].penaltyAfter(move, limit - after);
        }
        return after;
    }

    private double overloadAfter(Move move) {
        double after = 0;
        for (Constraint capacity : capacities) {
            after += capacity.penaltyAfter(move, OVER_LIMIT);
        }
        return after;
    }

    @Override
    public double apply(Move move) {
        boolean asserts = Assertions.areOnFor(model.network().size());
        double predicted = asserts ? latenessAfter(move, OVER_LIMIT) + overloadAfter(move) : 0;
        beforeMove.copy(now);
        now.priorityLeftOut -= gained(move, priorities);
        now.serviceLeftOut -= gained(move, services);
        now.length += legs.change(move);
        route.apply(move);
        update();
        if (asserts) {
            rescore(predicted);
        }
        return riseSince(beforeMove);
    }

    private void update() {
        legs.update();
        now.lateness = update(constraints);
        now.overload = update(capacities);
    }

    private static double update(Constraint[] some) {
        double penalty = 0;
        for (Constraint constraint : some) {
            constraint.update();
            penalty += constraint.penalty();
        }
        return penalty;
    }

    private void rescore(double predicted) {
        Assertions.requirePredicted("A route's length", now.length, legs.rescore());
        Assertions.requirePredicted("The priority left out", now.priorityLeftOut, sumLeftOut(priorities));
        double rescored = Stream.concat(Stream.of(constraints), Stream.of(capacities))
                .mapToDouble(Constraint::rescore)
                .sum();
        double penalty = now.lateness + now.overload;
        double error = 2 * tolerance + 1e-9 * penalty;
        Assertions.requirePredicted("A move's penalty", predicted, rescored, error);
        Assertions.requirePredicted("A route's penalty", penalty, rescored, error);
    }

    double riseSinceCommit() {
        return riseSince(committed);
    }

    private double riseSince(Totals before) {
        return lengthRise(before.length, now.length)
                + prices.ofLateness() * (now.lateness - before.lateness)
                + prices.ofOverload() * (now.overload - before.overload)
                + worth(now.priorityLeftOut - before.priorityLeftOut, now.serviceLeftOut - before.serviceLeftOut);
    }

    void commit() {
        route.commit();
        committed.copy(now);
    }

    void rollBack() {
        if (route.rollBack()) {
            now.copy(committed);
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
