package org.fctsp.solver.routes;

import org.fctsp.solver.routes.plan.Model;

/** How a run weighs optional stops against time. */
enum Trade {
    /** Any priority outweighs any length, so the run only shortens the plan. */
    NONE(0, 0, 0),
    /** Lateness is cheap, so that whole areas are swapped. It suits a short shift. */
    AREAS(0.2, 1, 0.03),
    /** Between the two others. It takes turns with the one that suits the problem. */
    STRETCHES(1, 0.22, 0.025),
    /** Lateness is dear, so that single stops are fitted into the gaps that windows leave. */
    GAPS(11, 0.12, 0.012);

    /** Where lateness is cheap, some route of a larger fleet is always late. */
    private static final int MAX_VEHICLES_FOR_AREAS = 3;

    final double latenessPrice;

    // Temperatures, in the worth of a stop.
    final double hot;
    final double cold;

    Trade(double latenessPrice, double hot, double cold) {
        this.latenessPrice = latenessPrice;
        this.hot = hot;
        this.cold = cold;
    }

    /** The next that suits the model. */
    Trade next(Model model) {
        if (model.vehicleCount() > MAX_VEHICLES_FOR_AREAS) {
            return GAPS;
        }
        return this != STRETCHES ? STRETCHES : model.hasWindows() || model.hasPaths() ? GAPS : AREAS;
    }
}
