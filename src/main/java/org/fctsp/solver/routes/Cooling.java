package org.fctsp.solver.routes;

import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.Snapshot;

/**
 * One run of annealing, or a slice of it. Temperatures are in lengths.
 *
 * @param from how far the run has come at the slice's first step, from 0 to 1
 */
record Cooling(double hot, double cold, double from, double to) {
    // In spacings, for a run of the usual length.
    private static final double HOT = 1.7;
    private static final double COLD = 0.03;
    private static final double USUAL_STEPS_PER_CLUSTER = 1000;

    /** A short run starts cool, since it could not repair what a hot one breaks. */
    private static final double LENGTH_EXPONENT = 0.35;

    private static final double MAX_LENGTH = 10;

    /** Where the routes' legs are far longer than the spacing, as between clumps, it takes more heat to change them. */
    private static final double LONG_LEG_EXPONENT = 0.66;

    private static final double MAX_LEG = 30;

    /** Routes of fewer stops have little shape to lose, and heat only opens more of them. */
    private static final double LONG_ROUTE = 20;

    /** Windows and clusters' ends make a change cost more than the spacing says. A small problem has short runs, which need no more heat. */
    private static final double HEAT_WITH_RULES = 1.9;

    /** For a run from about such a plan. */
    static Cooling of(Model model, double spacing, Snapshot plan, double stepsPerCluster) {
        double length = Math.min(MAX_LENGTH, stepsPerCluster / USUAL_STEPS_PER_CLUSTER);
        double hot = HOT * Math.pow(length, LENGTH_EXPONENT);
        if (!model.hasPaths()) {
            double stops = model.clusters().length;
            hot *= Math.pow(Math.max(1, Math.min(MAX_LEG, plan.score().cost() / stops / spacing)), LONG_LEG_EXPONENT);
            hot *= Math.min(1, stops / Math.max(1, plan.usedVehicles().length) / LONG_ROUTE);
        }
        double unit = spacing * ((model.hasWindows() || model.hasPaths()) && !model.isSmall() ? HEAT_WITH_RULES : 1);
        return new Cooling(hot * unit, Math.min(hot / 3, COLD) * unit, 0, 1);
    }

    /** Geometrically. */
    static double between(double first, double last, double share) {
        return first * Math.pow(last / first, Math.min(1, share));
    }

    Cooling slice(double newFrom, double newTo) {
        return new Cooling(hot, cold, newFrom, newTo);
    }

    Cooling scaled(double factor) {
        return new Cooling(factor * hot, factor * cold, from, to);
    }

    double progress(double shareOfSlice) {
        return from + (to - from) * shareOfSlice;
    }

    double temperature(double progress) {
        return between(hot, cold, progress);
    }
}
