package org.fctsp.solver.route;

import java.util.stream.DoubleStream;
import org.fctsp.problem.model.Loads;
import org.fctsp.solver.route.moves.Move;
import org.fctsp.solver.route.moves.Route;

/** The capacity for one kind of load. The search may pass through routes that are over it, at a penalty. */
final class LoadConstraint implements Constraint {
    /** The sum is made afresh this often, before rounding errors add up. */
    private static final int UPDATES_PER_SUM = 64;

    private final Route route;
    private final double[] demands;
    private final double capacity;
    private final double lengthPerUnit;
    private final boolean[] counted;
    private double load;
    private int updates;

    /** A mean demand over the capacity weighs as much as the given length. */
    LoadConstraint(double[] demands, double capacity, double lengthPerDemand, Route route) {
        this.route = route;
        this.demands = demands;
        this.capacity = capacity;
        lengthPerUnit = lengthPerDemand
                / DoubleStream.of(demands)
                        .filter(demand -> demand > 0)
                        .map(demand -> Math.min(demand, capacity > 0 ? capacity : demand))
                        .average()
                        .orElse(1);
        counted = new boolean[demands.length];
    }

    @Override
    public void update() {
        double largest = 0;
        for (int i = 0; i < route.relinkedCount(); i++) {
            int node = route.relinked(i);
            if (counted[node] != route.serves(node)) {
                counted[node] = route.serves(node);
                load += counted[node] ? demands[node] : -demands[node];
                largest = Math.max(largest, demands[node]);
            }
        }
        if (largest > load || (largest > 0 && ++updates % UPDATES_PER_SUM == 0)) {
            load = sum();
        }
    }

    private double sum() {
        double sum = 0;
        for (int at = 0; at < route.size(); at++) {
            sum += demands[route.node(at)];
        }
        return sum;
    }

    @Override
    public double penalty() {
        return penaltyOf(load);
    }

    private double penaltyOf(double amount) {
        return amount > capacity + Loads.TOLERANCE ? (amount - capacity) * lengthPerUnit : 0;
    }

    @Override
    public double penaltyAfter(Move move, double limit) {
        double change = 0;
        for (int i = 0; i < Math.abs(move.growth()); i++) {
            change += demands[route.node(move.firstInOrOut() + i)];
        }
        return penaltyOf(load + Math.signum(move.growth()) * change);
    }

    @Override
    public double rescore() {
        return penaltyOf(sum());
    }
}
