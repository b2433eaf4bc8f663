package org.fctsp.solver.fleet;

/**
 * One run of annealing, or a slice of it. Temperatures are in lengths.
 *
 * @param from how far the run has come at the slice's first step, from 0 to 1
 * @param exact whether it counts lateness itself, and not time warp
 */
record Cooling(double hot, double cold, double from, double to, boolean exact) {
    Cooling(double hot, double cold, boolean exact) {
        this(hot, cold, 0, 1, exact);
    }

    Cooling scaled(double factor) {
        return new Cooling(factor * hot, factor * cold, from, to, exact);
    }

    Cooling slice(double newFrom, double newTo) {
        return new Cooling(hot, cold, newFrom, newTo, exact);
    }

    double progress(double shareOfSlice) {
        return from + (to - from) * shareOfSlice;
    }

    double temperature(double progress) {
        return hot * Math.pow(cold / hot, progress);
    }
}
