package org.fctsp.solver.fleet.plan;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.fctsp.problem.schedule.ScheduleEvaluator;
import org.fctsp.solver.Assertions;
import org.fctsp.solver.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * The plan that one thread is changing, or some vehicles' part of it. The changes since the last {@link #commit} can be
 * undone.
 */
public final class WorkingPlan {
    /** In place of the vehicle of a cluster that none serves. */
    public static final int UNSERVED = -1;

    /** In place of the vehicle of a cluster that is not in this part. */
    public static final int ELSEWHERE = -2;

    /** What a forbidden leg or a missing cluster adds to the violation. */
    public static final double FAULT = 100;

    private static final ClusterPath[] NO_PATHS = {};

    private final FleetModel model;
    private final @Nullable RouteClock clock;
    private final boolean forbidsLegs;
    private final FleetRoute[] routes;
    private final int[] vehicleOf;
    private final int[] positionOf;
    private int[] vehicles = {};
    private int[] clusters = {};
    private int requiredClusters;

    private final ClusterPath[][] committed;
    private final double[] committedLength;
    private final double[] committedViolation;
    private final double[] committedLateness;
    private final long[] committedPriority;
    private final int[] committedRequired;
    private final boolean[] isTouched;
    private final int[] touched;
    private int touchedCount;

    /** One unused vehicle of each type. */
    private final int[] spare;

    private int spareCount = -1;
    private int maxRoutes = Integer.MAX_VALUE;

    public WorkingPlan(FleetModel model) {
        this.model = model;
        FleetTimes times = model.times();
        clock = times == null ? null : new RouteClock(model, times);
        forbidsLegs = model.problem().forbidsLegs();
        int count = model.fleet().size();
        routes = IntStream.range(0, count)
                .mapToObj(vehicle -> new FleetRoute(model, vehicle))
                .toArray(FleetRoute[]::new);
        vehicleOf = new int[model.groups().count()];
        positionOf = new int[vehicleOf.length];
        Arrays.fill(vehicleOf, ELSEWHERE);
        committed = noRoutes(count);
        committedLength = new double[count];
        committedViolation = new double[count];
        committedLateness = new double[count];
        committedPriority = new long[count];
        committedRequired = new int[count];
        isTouched = new boolean[count];
        touched = new int[count];
        spare = new int[count];
    }

    public static ClusterPath[][] noRoutes(int vehicles) {
        ClusterPath[][] routes = new ClusterPath[vehicles][];
        Arrays.fill(routes, NO_PATHS);
        return routes;
    }

    /** Takes up the whole plan. */
    public void load(ClusterPath[][] plan, boolean exact) {
        load(plan, IntStream.range(0, routes.length).toArray(), model.clusters(), exact);
    }

    /**
     * Takes up a part of the plan.
     *
     * @param someClusters all that those vehicles serve, and any of those that none does
     * @param exact whether to count lateness itself, and not time warp
     */
    public void load(ClusterPath[][] plan, int[] someVehicles, int[] someClusters, boolean exact) {
        for (int cluster : clusters) {
            vehicleOf[cluster] = ELSEWHERE;
        }
        vehicles = someVehicles;
        clusters = someClusters;
        requiredClusters = 0;
        for (int cluster : clusters) {
            vehicleOf[cluster] = UNSERVED;
            requiredClusters += model.isRequired(cluster) ? 1 : 0;
        }
        if (clock != null) {
            clock.setExact(exact);
        }
        forgetTouched();
        limitRoutes(Integer.MAX_VALUE);
        System.arraycopy(plan, 0, committed, 0, plan.length);
        for (int vehicle : vehicles) {
            restore(routes[vehicle]);
        }
    }

    public FleetModel model() {
        return model;
    }

    /** Null if nothing can be late. */
    public @Nullable RouteClock clock() {
        return clock;
    }

    /** Of this part. Do not change the array. */
    public int[] vehicles() {
        return vehicles;
    }

    /** Of this part. Do not change the array. */
    public int[] clusters() {
        return clusters;
    }

    public FleetRoute route(int vehicle) {
        return routes[vehicle];
    }

    /** Or else {@link #UNSERVED} or {@link #ELSEWHERE}. */
    public int vehicleOf(int cluster) {
        return vehicleOf[cluster];
    }

    public int positionOf(int cluster) {
        return positionOf[cluster];
    }

    /** How many routes have changed since the last commit. */
    public int touchedCount() {
        return touchedCount;
    }

    public FleetRoute touched(int index) {
        return routes[touched[index]];
    }

    /** From now until the next load, no further vehicle is used once so many of this part's are. */
    public void limitRoutes(int count) {
        maxRoutes = count;
        spareCount = -1;
    }

    public int usedCount() {
        int used = 0;
        for (int vehicle : vehicles) {
            used += routes[vehicle].size() > 0 ? 1 : 0;
        }
        return used;
    }

    /** How many types of vehicle have one that is not used, and may be. */
    public int spareCount() {
        return spareCount >= 0 ? spareCount : findSpares();
    }

    private int findSpares() {
        spareCount = 0;
        if (usedCount() < maxRoutes) {
            BitSet types = new BitSet();
            for (int vehicle : vehicles) {
                if (routes[vehicle].size() == 0 && !types.get(routes[vehicle].type.index)) {
                    types.set(routes[vehicle].type.index);
                    spare[spareCount++] = vehicle;
                }
            }
        }
        return spareCount;
    }

    public FleetRoute spare(int index) {
        return routes[spare[index]];
    }

    public void insert(FleetRoute route, int at, ClusterPath path) {
        touch(route);
        route.insert(at, path);
        spareCount = route.size() == 1 ? -1 : spareCount;
        update(route, at);
    }

    /** Takes out the positions from one up to the other. */
    public void remove(FleetRoute route, int from, int to) {
        touch(route);
        release(route, from, to);
        route.remove(from, to);
        spareCount = route.size() == 0 ? -1 : spareCount;
        update(route, from);
    }

    public void replace(FleetRoute route, int at, ClusterPath path) {
        touch(route);
        route.remove(at, at + 1);
        route.insert(at, path);
        update(route, route.size());
    }

    /** Gives the route so many paths, which it may take from other routes that are about to be set too. */
    public void set(FleetRoute route, ClusterPath[] paths, int count) {
        touch(route);
        release(route, 0, route.size());
        spareCount = (route.size() == 0) != (count == 0) ? -1 : spareCount;
        route.load(paths, count);
        update(route, 0);
    }

    private void touch(FleetRoute route) {
        if (!isTouched[route.vehicle]) {
            isTouched[route.vehicle] = true;
            touched[touchedCount++] = route.vehicle;
        }
    }

    private void release(FleetRoute route, int from, int to) {
        for (int at = from; at < to; at++) {
            int cluster = route.path(at).cluster;
            vehicleOf[cluster] = vehicleOf[cluster] == route.vehicle ? UNSERVED : vehicleOf[cluster];
        }
    }

    private void update(FleetRoute route, int from) {
        for (int at = from; at < route.size(); at++) {
            int cluster = route.path(at).cluster;
            vehicleOf[cluster] = route.vehicle;
            positionOf[cluster] = at;
        }
        route.lateness = clock == null ? 0 : clock.lateness(route);
    }

    private static double lengthOf(FleetRoute route) {
        return route.size() == 0 ? 0 : (double) route.length() + route.type.fixedLength;
    }

    /** What forbidden legs add to the violation of a route of that length. */
    public double violationOf(long length) {
        return forbidsLegs ? FAULT * (double) Network.forbiddenLegs(length) : 0;
    }

    private double violationOf(FleetRoute route) {
        return route.overload() + violationOf(route.length());
    }

    /** What the changes since the last commit have added to the plan's value. */
    public double rise(Prices prices) {
        return rise(prices, 0);
    }

    /** The same, as if so many required clusters that are out had a place at no cost. */
    public double rise(Prices prices, int pending) {
        double length = 0;
        double violation = 0;
        double lateness = 0;
        long priority = 0;
        int required = pending;
        for (int i = 0; i < touchedCount; i++) {
            int vehicle = touched[i];
            FleetRoute route = routes[vehicle];
            length += lengthOf(route) - committedLength[vehicle];
            violation += violationOf(route) - committedViolation[vehicle];
            lateness += route.lateness - committedLateness[vehicle];
            priority += route.priority() - committedPriority[vehicle];
            required += route.requiredClusters() - committedRequired[vehicle];
        }
        return length
                + prices.ofViolation() * (violation - FAULT * required)
                + prices.ofLateness() * lateness
                - prices.ofPriority() * (double) priority;
    }

    public void commit() {
        for (int i = 0; i < touchedCount; i++) {
            FleetRoute route = routes[touched[i]];
            committed[route.vehicle] = route.toArray();
            long length = route.length();
            double lateness = route.lateness;
            // The sums are made afresh, before rounding errors add up.
            restore(route);
            if (Assertions.areOnFor(model.network().size())) {
                Assertions.requirePredicted("A route's length", length, route.length());
                requireLateness(lateness, clock == null ? 0 : clock.rescore(route));
            }
        }
        forgetTouched();
    }

    /** For the assertion mode. A forbidden leg takes so long that it leaves the other times fewer digits. */
    public void requireLateness(double predicted, double rescored) {
        double error = (forbidsLegs ? 100 : 2) * model.network().size() * ScheduleEvaluator.RESOLUTION;
        Assertions.requirePredicted("A route's lateness", predicted, rescored, error + 1e-9 * rescored);
    }

    public void rollBack() {
        for (int i = 0; i < touchedCount; i++) {
            release(routes[touched[i]], 0, routes[touched[i]].size());
        }
        for (int i = 0; i < touchedCount; i++) {
            restore(routes[touched[i]]);
        }
        forgetTouched();
    }

    private void restore(FleetRoute route) {
        int vehicle = route.vehicle;
        spareCount = (route.size() == 0) != (committed[vehicle].length == 0) ? -1 : spareCount;
        route.load(committed[vehicle], committed[vehicle].length);
        update(route, 0);
        committedLength[vehicle] = lengthOf(route);
        committedViolation[vehicle] = violationOf(route);
        committedLateness[vehicle] = route.lateness;
        committedPriority[vehicle] = route.priority();
        committedRequired[vehicle] = route.requiredClusters();
    }

    private void forgetTouched() {
        while (touchedCount > 0) {
            isTouched[touched[--touchedCount]] = false;
        }
    }

    /** How many required clusters of this part had no place at the last commit. */
    public int missing() {
        int missing = requiredClusters;
        for (int vehicle : vehicles) {
            missing -= committedRequired[vehicle];
        }
        return missing;
    }

    /** Of this part, at the last commit. */
    public Totals totals() {
        double violation = FAULT * missing();
        double lateness = 0;
        long priority = 0;
        double length = 0;
        for (int vehicle : vehicles) {
            violation += committedViolation[vehicle];
            lateness += committedLateness[vehicle];
            priority += committedPriority[vehicle];
            length += committedLength[vehicle];
        }
        return new Totals(violation, ScheduleEvaluator.round(lateness), priority, length);
    }

    /** At the last commit. The totals are those of this part. */
    public FleetPlan snapshot() {
        return new FleetPlan(committed.clone(), totals());
    }
}
