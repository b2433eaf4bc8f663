package org.fctsp.solver.routes;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.plan.Plan;
import org.fctsp.solver.routes.insertion.Near;
import org.fctsp.solver.routes.moves.Savings;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.Part;
import org.fctsp.solver.routes.plan.Snapshot;
import org.fctsp.solver.routes.plan.WorkingPlan;
import org.jspecify.annotations.Nullable;

/** Makes the plan that a fleet's search starts from. It has every required stop, and is late or overloaded at worst. */
final class FirstPlan {
    /** A late plan of more is published at once, and left to the search. */
    private static final int MAX_CLUSTERS_BY_TIME = 2000;

    private FirstPlan() {}

    /** It keeps what it can of the initial plan, if there is one. */
    static Snapshot of(Annealer annealer, Near near, @Nullable Plan initial) {
        WorkingPlan plan = annealer.plan;
        Model model = plan.model();
        begin(annealer);
        for (int vehicle = 0; initial != null && vehicle < initial.routeCount(); vehicle++) {
            annealer.construction.append(vehicle, model.nodesOf(initial.route(vehicle)));
        }
        if (initial == null && Savings.suits(plan, near)) {
            annealer.construction.assign(Savings.sequences(plan, near));
        }
        boolean isWhole = annealer.construction.complete(model.clusters());
        plan.commit();
        Snapshot first = plan.current();
        boolean mayBeSooner = model.hasWindows() && model.clusters().length <= MAX_CLUSTERS_BY_TIME;
        if (isWhole && first.overrun() == 0 && (first.keepsLimits() || !mayBeSooner)) {
            return first;
        }
        // Tight loads pack best with the heaviest first, and tight windows in the order of the day.
        begin(annealer);
        int[] order = sortedBy(
                model,
                first.overrun() > 0 || !isWhole
                        ? DoubleStream.of(model.loads()).map(load -> -load).toArray()
                        : closingTimes(model));
        if (!model.problem().shape().isOrdered() && model.problem().rules().precedence() == null) {
            annealer.construction.spread(order);
        }
        annealer.construction.complete(order);
        plan.commit();
        return isWhole && first.isBetterThan(plan.current()) ? first : plan.current();
    }

    private static double[] closingTimes(Model model) {
        Timing timing = Objects.requireNonNull(model.problem().rules().timing());
        double[] times = new double[model.groups().count()];
        Arrays.fill(times, Double.POSITIVE_INFINITY);
        for (int stop = 0; stop < model.problem().size(); stop++) {
            int cluster = model.clusterOf(model.reduction().nodeOf(stop));
            times[cluster] = Math.min(times[cluster], timing.latest(stop));
        }
        return times;
    }

    private static void begin(Annealer annealer) {
        Model model = annealer.plan.model();
        annealer.plan.load(Snapshot.noRoutes(model.vehicleCount()), Part.whole(model), false);
        annealer.control.beStrict();
    }

    private static int[] sortedBy(Model model, double[] keys) {
        return IntStream.of(model.clusters())
                .boxed()
                .sorted(Comparator.comparingDouble(cluster -> keys[cluster]))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
