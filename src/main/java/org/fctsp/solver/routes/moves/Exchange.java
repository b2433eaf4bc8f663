package org.fctsp.solver.routes.moves;

import org.fctsp.solver.routes.insertion.Dice;
import org.fctsp.solver.routes.insertion.Junctions;
import org.fctsp.solver.routes.insertion.Near;
import org.fctsp.solver.routes.insertion.RouteRules;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.WorkingPlan;

/** The changes that are too large for ruin and recreate: 2-opt and or-opt within a route or between two, and a change of vehicles. */
final class Exchange {
    private static final int NEIGHBOURS = 8;

    /** No more nodes than this are moved, or one step would cost as much as hundreds. */
    private static final int MAX_NODES = 600;

    /** Of the tries within a route, those that reverse nothing. */
    private static final double SEGMENT_SHARE = 0.35;

    /** Of a reversed stretch, so many clusters are given new entries and exits. */
    private static final int MAX_TURNED = 12;

    /** Of the tries in a mixed fleet, those that change vehicles. */
    private static final double VEHICLE_SHARE = 0.3;

    /** What has come of a try. */
    enum Outcome {
        UNCHANGED,
        CHANGED,
        BROKEN
    }

    private final WorkingPlan plan;
    private final Model model;
    private final Near near;
    private final RouteRules rules;
    private final Junctions junctions;
    private final OrOpt orOpt;
    private final Dice dice;

    Exchange(WorkingPlan plan, Near near, RouteRules rules, Junctions junctions, OrOpt orOpt, Dice dice) {
        this.orOpt = orOpt;
        this.plan = plan;
        this.near = near;
        this.rules = rules;
        this.junctions = junctions;
        this.dice = dice;
        model = plan.model();
    }

    /** Joins the cluster to one of its neighbours, if the new legs add no more than so much, or gives some of its route to another vehicle. */
    Outcome apply(int cluster, double maxRise) {
        int[] neighbours = near.of(cluster);
        int exit = plan.exit(cluster);
        int vehicle = plan.vehicleOf(exit);
        if (vehicle < 0) {
            return Outcome.UNCHANGED;
        }
        if (model.typeCount() > 1 && dice.chance(VEHICLE_SHARE)) {
            int[] vehicles = plan.part().vehicles();
            int other = vehicles[dice.below(vehicles.length)];
            boolean splits = plan.size(other) == 0 && dice.chance(0.5);
            return model.type(other) == model.type(vehicle)
                    ? Outcome.UNCHANGED
                    : swap(splits ? exit : model.head(vehicle), model.head(other), false);
        }
        int neighbour =
                neighbours.length == 0 ? cluster : neighbours[dice.below(Math.min(NEIGHBOURS, neighbours.length))];
        int entry = plan.entry(neighbour);
        int other = plan.vehicleOf(entry);
        if (other < 0 || neighbour == cluster) {
            return Outcome.UNCHANGED;
        }
        if (other == vehicle && (!model.reverses() || dice.chance(SEGMENT_SHARE))) {
            int ownEntry = plan.entry(cluster);
            boolean leads =
                    plan.between(exit, entry) * (0.5 + dice.next()) <= plan.between(plan.exit(neighbour), ownEntry);
            return orOpt.kick(leads ? exit : plan.exit(neighbour), leads ? entry : ownEntry, maxRise)
                    ? Outcome.CHANGED
                    : Outcome.UNCHANGED;
        }
        boolean turns = other == vehicle || (model.reverses() && !model.hasWindows() && dice.chance(0.5));
        // The cluster goes before its neighbour, or after it; or with a reversal, both lose the leg on the same side.
        boolean leads = dice.chance(0.5);
        int one = leads ? exit : plan.previous(plan.entry(cluster));
        int two = leads == turns ? plan.exit(neighbour) : plan.previous(entry);
        long added = turns
                ? plan.between(one, two) + plan.between(plan.next(one), plan.next(two))
                : plan.between(one, plan.next(two)) + plan.between(two, plan.next(one));
        if ((double) (added - plan.leg(one) - plan.leg(two)) > maxRise) {
            return Outcome.UNCHANGED;
        }
        return other == vehicle ? reverse(one, two) : swap(one, two, turns);
    }

    private Outcome checked(int vehicle) {
        return rules.allow(vehicle) ? Outcome.CHANGED : Outcome.BROKEN;
    }

    private Outcome reverse(int one, int two) {
        for (int ahead = one, behind = one, steps = 0; steps < MAX_NODES; steps++) {
            ahead = ahead != one && model.isEnd(ahead) ? ahead : plan.next(ahead);
            behind = model.isEnd(behind) ? behind : plan.previous(behind);
            if (ahead == two || behind == two) {
                int before = ahead == two ? one : two;
                int first = plan.next(before);
                int last = ahead == two ? two : one;
                plan.cut(first, last);
                put(before, first, last, true);
                return checked(plan.vehicleOf(before));
            }
        }
        return Outcome.UNCHANGED;
    }

    /** Swaps the tails after two visits, or if it turns, the tail of the one for the reversed head of the other. */
    private Outcome swap(int one, int two, boolean turns) {
        int vehicle = plan.vehicleOf(one);
        int other = plan.vehicleOf(two);
        if (plan.size(vehicle) + plan.size(other) > 2 * MAX_NODES) {
            return Outcome.UNCHANGED;
        }
        int first = plan.next(one);
        int last = plan.previous(model.tail(vehicle));
        int before = turns ? model.head(other) : two;
        int otherFirst = plan.next(before);
        int otherLast = turns ? two : plan.previous(model.tail(other));
        if (last != one) {
            plan.cut(first, last);
        }
        if (otherLast != before) {
            plan.cut(otherFirst, otherLast);
            put(one, otherFirst, otherLast, turns);
        }
        if (last != one) {
            put(before, first, last, turns);
        }
        return rules.allow(vehicle) ? checked(other) : Outcome.BROKEN;
    }

    private void put(int before, int first, int last, boolean turns) {
        if (turns) {
            plan.reverse(first, last);
        }
        plan.paste(before, turns ? last : first, turns ? first : last);
        // A path that is turned round may have become a poor one.
        for (int node = last, left = MAX_TURNED;
                turns && model.hasPaths() && left > 0 && model.clusterOf(node) != model.clusterOf(first);
                left--) {
            junctions.add(plan.exit(model.clusterOf(node)));
            node = plan.next(plan.exit(model.clusterOf(node)));
        }
        junctions.add(before);
        junctions.add(turns ? first : last);
    }
}
