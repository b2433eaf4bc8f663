package org.fctsp.solver.routes.moves;

import org.fctsp.solver.routes.insertion.Dice;
import org.fctsp.solver.routes.insertion.Junctions;
import org.fctsp.solver.routes.insertion.Near;
import org.fctsp.solver.routes.insertion.RouteRules;
import org.fctsp.solver.routes.plan.Evaluator;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.WorkingPlan;

/**
 * Swaps two neighbouring stretches of a route, and so reverses nothing. On one-way costs it finds what insertion cannot. It
 * keeps the rules of order as Gambardella and Dorigo do, by growing a stretch only for as long as it may move.
 */
final class OrOpt {
    // The clusters of the stretch that moves, and under rules of order, of the one that it passes.
    private static final int MAX_CLUSTERS = 100;
    private static final int MAX_PASSED = 300;

    private static final int MAX_MOVES = 20;
    private static final int NEIGHBOURS = 12;
    private static final double BLINK = 0.2;

    private final WorkingPlan plan;
    private final Model model;
    private final Evaluator evaluator;
    private final Near near;
    private final RouteRules rules;
    private final Junctions junctions;
    private final Dice dice;

    // The best move found: this stretch goes into the leg that leaves that visit.
    private int first;
    private int last;
    private int before;
    private double least;

    OrOpt(WorkingPlan plan, Evaluator evaluator, Near near, RouteRules rules, Junctions junctions, Dice dice) {
        this.plan = plan;
        this.evaluator = evaluator;
        this.near = near;
        this.rules = rules;
        this.junctions = junctions;
        this.dice = dice;
        model = plan.model();
    }

    /** Makes one visit follow another of its route, if that can be done for less than so much more length. */
    boolean kick(int from, int to, double maxRise) {
        least = maxRise;
        find(from, to, BLINK);
        if (least < maxRise) {
            note(move(before));
        }
        return least < maxRise;
    }

    /** Makes the moves that lower the plan's value, at the step's new legs and at those that they make in turn. */
    void descend() {
        double value = evaluator.rise();
        for (int i = 0, moves = 0; i < junctions.count() && moves < MAX_MOVES; i++) {
            least = 0;
            findAt(junctions.get(i));
            if (least < 0) {
                int origin = move(before);
                if (evaluator.rise() < value) {
                    value = evaluator.rise();
                    note(origin);
                    moves++;
                } else {
                    move(origin);
                }
            }
        }
    }

    /** Tries the shorter legs that could take the place of one, from either of its ends. */
    private void findAt(int from) {
        int vehicle = plan.vehicleOf(from);
        if (vehicle < 0 || !plan.isBoundary(from)) {
            return;
        }
        int to = plan.next(from);
        for (int rank = 0;
                !model.isEnd(from) && rank < Math.min(NEIGHBOURS, near.of(model.clusterOf(from)).length);
                rank++) {
            int entry = plan.entry(near.of(model.clusterOf(from))[rank]);
            if (plan.vehicleOf(entry) == vehicle && plan.between(from, entry) < plan.leg(from)) {
                find(from, entry, 0);
            }
        }
        for (int rank = 0;
                !model.isEnd(to) && rank < Math.min(NEIGHBOURS, near.of(model.clusterOf(to)).length);
                rank++) {
            int exit = plan.exit(near.of(model.clusterOf(to))[rank]);
            if (plan.vehicleOf(exit) == vehicle && plan.between(exit, to) < plan.leg(from)) {
                find(exit, to, 0);
            }
        }
    }

    /** The new leg is given, and with it two of the three cuts. Either the stretch that it leads to moves, or the one that it leaves. */
    private void find(int from, int to, double blink) {
        int oldNext = plan.next(from);
        int oldPrevious = plan.previous(to);
        long fixed = plan.between(from, to) - plan.leg(from) - plan.leg(oldPrevious);
        if (oldNext == to || (double) fixed >= least || (rules.hasOrder() && !placeBetween(from, to))) {
            return;
        }
        for (int next = to, left = MAX_CLUSTERS;
                left > 0 && !model.isEnd(next) && rules.mayPass(model.clusterOf(next));
                left--) {
            int cut = plan.exit(model.clusterOf(next));
            next = plan.next(cut);
            if (cut == from) {
                return;
            }
            offer(
                    fixed + plan.between(cut, oldNext) + plan.between(oldPrevious, next) - plan.leg(cut),
                    to,
                    cut,
                    from,
                    blink);
        }
        for (int cut = from, left = MAX_CLUSTERS;
                left > 0 && !model.isEnd(cut) && rules.mayPrecede(model.clusterOf(cut));
                left--) {
            int next = plan.entry(model.clusterOf(cut));
            cut = plan.previous(next);
            if (next == to) {
                return;
            }
            offer(
                    fixed + plan.between(cut, oldNext) + plan.between(oldPrevious, next) - plan.leg(cut),
                    next,
                    from,
                    oldPrevious,
                    blink);
        }
    }

    /** Under rules of order only a leg that leads forwards is tried. Each move has two. */
    private boolean placeBetween(int from, int to) {
        int node = plan.next(from);
        for (int left = MAX_PASSED; left > 0 && node != to && !model.isEnd(node); left--) {
            node = plan.next(plan.exit(model.clusterOf(node)));
        }
        if (node == to) {
            rules.place(plan.next(from), plan.previous(to));
        }
        return node == to;
    }

    private void offer(long rise, int newFirst, int newLast, int newBefore, double blink) {
        if ((double) rise < least && !dice.chance(blink)) {
            least = (double) rise;
            first = newFirst;
            last = newLast;
            before = newBefore;
        }
    }

    /** Returns the visit that the stretch has followed. */
    private int move(int target) {
        int origin = plan.previous(first);
        plan.cut(first, last);
        plan.paste(target, first, last);
        return origin;
    }

    private void note(int origin) {
        junctions.add(origin);
        junctions.add(before);
        junctions.add(last);
    }
}
