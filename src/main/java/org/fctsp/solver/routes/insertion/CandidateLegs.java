package org.fctsp.solver.routes.insertion;

import java.util.Arrays;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.WorkingPlan;

/**
 * The legs that one search for a place has yet to price, each named by the visit that it leaves. No leg is listed twice.
 * Which legs pass is as good as random, so the loops count with arithmetic, where a branch would be mispredicted.
 */
final class CandidateLegs {
    private static final int MAX_TYPES = 12;

    private final WorkingPlan plan;
    private final Model model;
    private final Near near;
    private final int[] legs;
    private final int[] passed;

    /** By visit, the last search that has listed its leg. */
    private final int[] listedIn;

    private int search;
    private int count;
    private long minRoom;

    CandidateLegs(WorkingPlan plan, Near near) {
        this.plan = plan;
        this.near = near;
        model = plan.model();
        listedIn = new int[model.visitCount()];
        legs = new int[listedIn.length + 1];
        passed = new int[Near.MAX_LISTED + Junctions.CAPACITY];
    }

    /** Returns the number of the new search. At 1, the numbers have begun again. */
    int begin() {
        if (++search == Integer.MAX_VALUE) {
            Arrays.fill(listedIn, 0);
            search = 1;
        }
        return search;
    }

    /** Empties the list. From now on, a route with less {@linkplain WorkingPlan#room room} is passed over. */
    void clear(long newMinRoom) {
        count = 0;
        minRoom = newMinRoom;
    }

    int count() {
        return count;
    }

    int get(int index) {
        return legs[index];
    }

    /** 1 if the first is the lesser, else 0. */
    private static int isBelow(long one, long other) {
        return (int) ((one - other) >>> (Long.SIZE - 1));
    }

    /** 1 or 0. */
    int hasRoom(int vehicle) {
        return 1 - isBelow(plan.room(vehicle), minRoom);
    }

    void add(int before) {
        count = add(before, count);
    }

    /** Returns the new count. The hot loops keep that in a register. */
    private int add(int before, int at) {
        legs[at] = before;
        int isNew = (listedIn[before] - search) >>> (Integer.SIZE - 1);
        listedIn[before] = search;
        return at + isNew;
    }

    /** The first leg and the last. They are long, and so may pass a stop that is far from the rest of the route. */
    void addEnds(int vehicle) {
        add(model.head(vehicle));
        add(plan.previous(model.tail(vehicle)));
    }

    /** The legs into and out of the cluster's neighbours of those ranks. */
    void addNear(int cluster, int fromRank, int toRank) {
        int[] neighbours = near.of(cluster);
        int found = 0;
        for (int rank = fromRank, end = Math.min(toRank, neighbours.length); rank < end; rank++) {
            passed[found] = neighbours[rank];
            found += hasRoom(plan.vehicleOf(plan.entry(neighbours[rank])));
        }
        int listed = count;
        for (int i = 0; i < found; i++) {
            listed = add(plan.exit(passed[i]), add(plan.previous(plan.entry(passed[i])), listed));
        }
        count = listed;
    }

    /** Those between clusters that are longer than so much, and their routes' ends. */
    void addJunctions(Junctions junctions, long minLength) {
        int found = 0;
        for (int i = 0; i < junctions.count(); i++) {
            passed[found] = junctions.get(i);
            found += hasRoom(plan.vehicleOf(junctions.get(i))) & isBelow(minLength, plan.leg(junctions.get(i)));
        }
        int listed = count;
        for (int i = 0; i < found; i++) {
            int vehicle = plan.vehicleOf(passed[i]);
            listed = !model.hasPaths() || plan.isBoundary(passed[i]) ? add(passed[i], listed) : listed;
            listed = add(plan.previous(model.tail(vehicle)), add(model.head(vehicle), listed));
        }
        count = listed;
    }

    /** The empty route of one unused vehicle of each type. */
    void addUnused(Dice dice) {
        int vehicle = plan.unused().from(model.typeCount() > MAX_TYPES ? dice.below(model.vehicleCount()) : 0);
        for (int tried = 0; vehicle >= 0 && tried < MAX_TYPES; tried++) {
            add(model.head(vehicle));
            vehicle = plan.unused().after(vehicle);
        }
    }

    /** The legs between a route's clusters, up to so many. */
    void addRoute(int vehicle, int maxLegs) {
        addEnds(vehicle);
        for (int before = model.head(vehicle), left = maxLegs; left > 0 && !model.isEnd(plan.next(before)); left--) {
            before = plan.exit(model.clusterOf(plan.next(before)));
            add(before);
        }
    }

    /** The legs in and beside a cluster that is served; of a large one, only those near the node. */
    void addWithin(int node, Junctions junctions) {
        int cluster = model.clusterOf(node);
        int exit = plan.exit(cluster);
        int[] mates = near.mates(node);
        add(plan.previous(plan.entry(cluster)));
        for (int own = mates.length == 0 ? plan.entry(cluster) : exit; own != plan.next(exit); own = plan.next(own)) {
            add(own);
        }
        for (int mate : mates) {
            if (plan.vehicleOf(mate) >= 0) {
                add(plan.previous(mate));
                add(mate);
            }
        }
        for (int i = 0; mates.length > 0 && i < junctions.count(); i++) {
            int before = junctions.get(i);
            if (plan.vehicleOf(before) >= 0 && model.clusterOf(before) == cluster) {
                add(before);
            }
        }
    }
}
