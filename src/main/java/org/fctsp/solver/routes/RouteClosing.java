package org.fctsp.solver.routes;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.Part;
import org.fctsp.solver.routes.plan.Snapshot;
import org.jspecify.annotations.Nullable;

/** Tries a fleet's plan without its smallest route. No step gets there, since closing a route is a loss until its last stop has gone. */
final class RouteClosing {
    /** Of a round's steps, for each try. */
    private static final double SHARE = 0.04;

    private static final double MIN_STEPS_PER_CLUSTER = 3;
    private static final int MAX_TRIES = 3;

    /** A route whose ends and fixed cost are less than this share of the plan is not worth the time. */
    private static final double MIN_SHARE_OF_COST = 0.015;

    /** A plan with a route fewer is worth a long run while it costs no more than so many times that route's ends more. */
    private static final double MAX_LOSS = 0.5;

    private RouteClosing() {}

    /** Returns the plan to start a round of so many steps from. */
    static Snapshot run(Annealing annealing, double roundSteps) {
        Model model = annealing.model;
        Snapshot plan = annealing.best();
        boolean suits = SHARE * roundSteps >= MIN_STEPS_PER_CLUSTER * model.clusters().length
                && plan.keepsLimits()
                && !annealing.isTrading();
        for (int tries = 0;
                suits && tries < MAX_TRIES && plan.usedVehicles().length > 1 && annealing.run.goesOn();
                tries++) {
            int[][] routes = plan.routes();
            double[] loads = model.loads();
            int closed = IntStream.of(plan.usedVehicles())
                    .boxed()
                    .min(Comparator.comparingDouble(vehicle -> IntStream.of(routes[vehicle])
                            .map(model::clusterOf)
                            .distinct()
                            .mapToDouble(cluster -> loads[cluster])
                            .sum()))
                    .orElseThrow();
            double ends = endsOf(model, closed, routes[closed]);
            Snapshot start = ends < MIN_SHARE_OF_COST * plan.score().cost() ? null : without(annealing, plan, closed);
            Snapshot fewer = start == null ? null : annealing.anneal(start, SHARE * roundSteps, 0, true);
            if (fewer == null
                    || !fewer.keepsLimits()
                    || fewer.score().cost() > annealing.best().score().cost() + MAX_LOSS * ends) {
                break;
            }
            plan = fewer;
        }
        return plan;
    }

    /** Null if the others have no room for its stops, or may not serve them. */
    private static @Nullable Snapshot without(Annealing annealing, Snapshot plan, int closed) {
        Model model = annealing.model;
        int[][] routes = plan.routes().clone();
        routes[closed] = Snapshot.NO_NODES;
        Snapshot rest = new Snapshot(routes, 0, plan.score());
        Annealer annealer = annealing.annealer(0, annealing.run.random().nextLong());
        annealer.plan.load(plan.routes(), Part.whole(model), false);
        double spare = IntStream.of(rest.usedVehicles())
                .mapToDouble(annealer.plan::room)
                .sum();
        double needed = (double) annealer.plan.firstTotal(closed);
        annealer.plan.load(routes, Part.whole(model).usedIn(rest), annealing.isExact());
        boolean isWhole = spare >= needed && annealer.construction.complete(model.clusters());
        annealer.plan.commit();
        return isWhole ? annealer.plan.current() : null;
    }

    private static double endsOf(Model model, int vehicle, int[] route) {
        return model.overhead(vehicle)
                + (double) (model.length(model.place(model.head(vehicle)), route[0])
                        + model.length(route[route.length - 1], model.place(model.tail(vehicle))));
    }
}
