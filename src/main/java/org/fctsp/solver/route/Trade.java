package org.fctsp.solver.route;

/** How a round of the annealing weighs optional stops against time. Each suits another kind of day. */
enum Trade {
    /** Any priority outweighs any length, so the round only shortens the route, or fills it. */
    NONE(1, 1, 0.01, 3),

    /** Lateness stays cheap and the round starts hot, so that whole areas are swapped. It suits a short shift. */
    AREAS(0.1, 10, 0.004, 30),

    /** Lateness and priority are both dear, so that single stops are fitted into the gaps that windows leave. */
    GAPS(20, 1, 0.05, 3);

    final double latenessWeight;

    /** The least unit of temperature, in mean legs. */
    final double heat;

    /** In that unit. */
    final double lastTemperature;

    /** The most stops that one step drops or adds. */
    final int maxExchanged;

    Trade(double latenessWeight, double heat, double lastTemperature, int maxExchanged) {
        this.latenessWeight = latenessWeight;
        this.heat = heat;
        this.lastTemperature = lastTemperature;
        this.maxExchanged = maxExchanged;
    }
}
