package org.fctsp.solver.routes.limits;

import java.util.Objects;
import java.util.stream.IntStream;
import org.fctsp.problem.Seconds;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Timing;
import org.fctsp.solver.network.Reduction;
import org.fctsp.solver.routes.plan.Model;

/** The seconds that the legs of a model take. */
public final class LegTimes {
    private final Model model;
    private final boolean followLengths;
    private final double secondsPerLength;
    private final int[] stops;

    /** The problem must have times. */
    public LegTimes(Model model) {
        this.model = model;
        followLengths = followLengths(model);
        Reduction reduction = model.reduction();
        stops = IntStream.range(0, model.network().size())
                .map(reduction::stopAt)
                .toArray();
        Timing timing = Objects.requireNonNull(model.problem().rules().timing());
        double seconds = 0;
        double length = 0;
        for (int node = 1; timing.durations() != null && node < stops.length; node++) {
            boolean counts = model.network().length(node - 1, node) < reduction.noRouteLength();
            seconds += counts ? lookUp(node - 1, node) : 0;
            length += counts ? (double) model.length(node - 1, node) : 0;
        }
        secondsPerLength =
                seconds > 0 && length > 0 ? seconds / length : 1 / timing.speed() / reduction.lengthPerCost();
    }

    /** The length of a huge or a forbidden leg is not to scale. */
    static boolean followLengths(Model model) {
        return Objects.requireNonNull(model.problem().rules().timing()).durations() == null
                && model.reduction().noRouteLength() == Long.MAX_VALUE;
    }

    /** Where legs have durations of their own, on average. */
    public double secondsPerLength() {
        return secondsPerLength;
    }

    /** Of the leg between two nodes, which has that length. A forbidden one takes none, since it is counted apart. */
    public double seconds(int from, int to, long length) {
        return followLengths ? (double) length * secondsPerLength : model.isForbidden(length) ? 0 : lookUp(from, to);
    }

    private double lookUp(int from, int to) {
        return from == to || stops[from] == Stops.NONE || stops[to] == Stops.NONE
                ? 0
                : Math.min(Seconds.MAX_SECONDS, model.problem().duration(stops[from], stops[to]));
    }
}
