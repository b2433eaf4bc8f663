package org.fctsp.solver.fleet.moves;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.fctsp.solver.fleet.plan.ClusterPath;
import org.fctsp.solver.fleet.plan.FleetRoute;
import org.fctsp.solver.fleet.plan.NearClusters;
import org.fctsp.solver.fleet.plan.Prices;
import org.fctsp.solver.fleet.plan.RouteClock;
import org.fctsp.solver.fleet.plan.WorkingPlan;
import org.jspecify.annotations.Nullable;

/** The legs that one path may go into, with what each of their routes charges for it at least. */
final class CandidateLegs {
    private static final int NEIGHBOURS = 8;
    private static final int MAX_LEGS_OF_ROUTE = 64;

    /** Passing over a leg now and then varies the plans, as Christiaens and Vanden Berghe's blinks do. */
    private static final int LEGS_PER_BLINK = 100;

    private final WorkingPlan plan;
    private final NearClusters near;
    private final ClusterOrder order;
    private final @Nullable RouteClock clock;

    // By vehicle, for the path of that number.
    private final long[] pricedFor;
    private final double[] overloadPenalty;
    private final double[] minPenalty;
    private final int[] firstLeg;
    private final int[] lastLeg;

    /** By the node that a leg leads to, and after those by the vehicle that a last leg is of. */
    private final long[] listedFor;

    private long number;
    private ClusterPath path;
    private Prices prices = new Prices(0, 0, 0);
    private SplittableRandom random = new SplittableRandom(0);
    private int untilBlink;

    int[] vehicles = new int[64];
    int[] legs = new int[vehicles.length];
    int count;

    CandidateLegs(WorkingPlan plan, NearClusters near, ClusterOrder order, ClusterPath any) {
        this.plan = plan;
        this.near = near;
        this.order = order;
        clock = plan.clock();
        int fleetSize = plan.model().fleet().size();
        pricedFor = new long[fleetSize];
        overloadPenalty = new double[fleetSize];
        minPenalty = new double[fleetSize];
        firstLeg = new int[fleetSize];
        lastLeg = new int[fleetSize];
        listedFor = new long[plan.model().network().size() + fleetSize];
        path = any;
    }

    void reset(SplittableRandom newRandom) {
        random = newRandom;
        untilBlink = LEGS_PER_BLINK;
    }

    /** Lists the legs beside the cluster's neighbours, at the ends of the routes that have changed, and of the unused vehicles. */
    void listNear(ClusterPath newPath, Prices newPrices) {
        number++;
        path = newPath;
        prices = newPrices;
        count = 0;
        makeRoom(4 * NEIGHBOURS + plan.spareCount());
        int[] neighbours = near.of(path.cluster);
        for (int rank = 0, served = 0; rank < neighbours.length && served < NEIGHBOURS; rank++) {
            int vehicle = plan.vehicleOf(neighbours[rank]);
            if (vehicle >= 0) {
                served++;
                int at = plan.positionOf(neighbours[rank]);
                add(plan.route(vehicle), at, at + 1, 1);
            }
        }
        int touched = Math.min(plan.touchedCount(), NEIGHBOURS);
        for (int i = 0, end = touched + plan.spareCount(); i < end; i++) {
            FleetRoute route = i < touched ? plan.touched(i) : plan.spare(i - touched);
            if (route.size() > 0 || i >= touched) {
                add(route, 0, route.size(), Math.max(1, route.size()));
            }
        }
        untilBlink -= count;
        if (untilBlink < 0 && count > 1) {
            int blinked = Math.floorMod(untilBlink, count--);
            vehicles[blinked] = vehicles[count];
            legs[blinked] = legs[count];
            untilBlink = random.nextInt(2 * LEGS_PER_BLINK);
        }
    }

    /** Lists the other legs of each route that charges less than the limit; of a long route, a sample. */
    void listOthers(double limit) {
        count = 0;
        for (int vehicle : plan.vehicles()) {
            FleetRoute route = plan.route(vehicle);
            if (route.size() > 0 && price(route) < limit) {
                makeRoom(MAX_LEGS_OF_ROUTE + 1);
                int stride = 1 + (lastLeg[vehicle] - firstLeg[vehicle]) / MAX_LEGS_OF_ROUTE;
                add(
                        route,
                        firstLeg[vehicle] + (stride > 1 ? random.nextInt(stride) : 0),
                        lastLeg[vehicle],
                        Math.max(1, stride));
            }
        }
    }

    private void add(FleetRoute route, int from, int to, int stride) {
        int vehicle = route.vehicle;
        if (price(route) == Double.POSITIVE_INFINITY) {
            return;
        }
        for (int leg = from; leg <= to; leg += stride) {
            int key = leg == route.size() ? listedFor.length - 1 - vehicle : route.after(leg);
            if (listedFor[key] != number && leg >= firstLeg[vehicle] && leg <= lastLeg[vehicle]) {
                listedFor[key] = number;
                vehicles[count] = vehicle;
                legs[count++] = leg;
            }
        }
    }

    private void makeRoom(int more) {
        if (count + more > legs.length) {
            vehicles = Arrays.copyOf(vehicles, 2 * (count + more));
            legs = Arrays.copyOf(legs, vehicles.length);
        }
    }

    private double price(FleetRoute route) {
        return pricedFor[route.vehicle] == number ? minPenalty[route.vehicle] : priceAnew(route);
    }

    /** Infinite if the vehicle may not take the path. One with no required node goes only where it breaks no limit. */
    private double priceAnew(FleetRoute route) {
        int vehicle = route.vehicle;
        pricedFor[vehicle] = number;
        double overload = route.overloadWith(path.load) - route.overload();
        double lateness = clock == null ? 0 : clock.minLatenessWith(route, path) - route.lateness();
        overloadPenalty[vehicle] = prices.ofViolation() * overload;
        boolean isRefused = !path.allows(vehicle) || (!path.isRequired && (overload > 0 || lateness > 0));
        minPenalty[vehicle] =
                isRefused ? Double.POSITIVE_INFINITY : overloadPenalty[vehicle] + prices.ofLateness() * lateness;
        firstLeg[vehicle] = order.firstLeg(route, path.cluster);
        lastLeg[vehicle] = order.lastLeg(route, path.cluster);
        return minPenalty[vehicle];
    }

    /** Of a vehicle that has a leg listed. */
    double minPenalty(int vehicle) {
        return minPenalty[vehicle];
    }

    double overloadPenalty(int vehicle) {
        return overloadPenalty[vehicle];
    }
}
