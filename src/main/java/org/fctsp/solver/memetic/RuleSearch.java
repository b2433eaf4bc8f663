package org.fctsp.solver.memetic;

import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.plan.Score;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.problem.plan.TourRepair;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.SearchRun;
import org.fctsp.solver.Solution;
import org.fctsp.solver.paths.order.Reordering;
import org.fctsp.solver.routes.RouteSearch;
import org.fctsp.solver.routes.plan.Model;
import org.jspecify.annotations.Nullable;

/** Gives the search for routes the tours that the search without rules finds, and says whether those are still of use. */
final class RuleSearch {
    /** On a larger problem, a search without the rules is worth its time while they add no more than this share. */
    private static final double MAX_LOOSE_SURCHARGE = 0.02;

    /** Of the work that the search without the rules does. */
    private static final double SHARE_WHILE_LOOSE = 0.5;

    private static final double ORDER_KICKS_PER_GROUP = 10;
    private static final double MAX_ORDER_KICKS = 500;
    private static final double ROUNDING = 1e-12;

    private final Problem problem;
    private final Model model;
    private final SearchRun run;
    private final Incumbent incumbent;
    private final RouteSearch routes;

    RuleSearch(Model model, SearchRun run, Incumbent incumbent) {
        this.model = model;
        this.run = run;
        this.incumbent = incumbent;
        problem = model.problem();
        routes = new RouteSearch(model, run, incumbent, MemeticSearch.WITHOUT_PROOF, near -> {});
        routes.offer(new int[][] {
            model.nodesOf(InitialTours.cutShort(problem, model.reduction().firstTour()))
        });
    }

    RouteSearch routes() {
        return routes;
    }

    /** Improves a few tours that are made from a short one, which need not keep the rules. */
    void adapt(int[] shortTour) {
        Timing timing = problem.rules().timing();
        if (timing != null && timing.hasWindows()) {
            improve(InitialTours.byWindows(problem, timing, shortTour));
        }
        improve(TourRepair.repair(problem, shortTour));
        improve(InitialTours.reversed(problem, shortTour));
    }

    /** Where precedence is the only rule, the search over the groups' order can keep it, and prices each order better. */
    void reorder(@Nullable Reordering reordering) {
        Solution best = incumbent.best();
        if (reordering != null
                && best != null
                && !problem.hasDeadlines()
                && !problem.mayLeaveOut()
                && problem.limits().isEmpty()
                && run.goesOn()) {
            double kicks = Math.min(
                    ORDER_KICKS_PER_GROUP, MAX_ORDER_KICKS / model.groups().count());
            int[] cycle = reordering.improve(
                    model.reduction().toCycle(best.tour()), kicks, routes.allowedOrders(), run.random());
            routes.offer(new int[][] {
                model.nodesOf(TourRepair.repair(problem, model.reduction().toTour(cycle, model.groups())))
            });
        }
    }

    private void improve(int[] tour) {
        if (run.goesOn()) {
            routes.improve(
                    problem.mayLeaveOut() && !incumbent.score().servesAllOnTime()
                            ? Subsequence.of(model, tour, run.budget())
                            : tour);
        }
    }

    /** Whether the rules add so little to a tour that ignores them that it is worth shortening further. */
    boolean areLooseFor(int[] shortTour) {
        return surcharge(shortTour)
                <= (problem.size() > PopulationSizes.SMALL_NETWORK ? MAX_LOOSE_SURCHARGE : ROUNDING);
    }

    /** Unless that tour is the best, adapts it, and anneals for a share of the work that it took. */
    void keepUpWith(int[] shortTour, double work) {
        if (surcharge(shortTour) > ROUNDING) {
            adapt(shortTour);
            for (double spent = 0; spent < SHARE_WHILE_LOOSE * work && run.goesOn(); ) {
                spent += routes.runRound(false);
            }
        }
    }

    /** The share by which the best tour's cost differs from the short one's; infinite while it is late. */
    private double surcharge(int[] shortTour) {
        Score best = incumbent.score();
        double cost = TourCheck.cost(problem, shortTour) + problem.vehicle(0).fixedCost();
        return !best.servesAllOnTime()
                ? Double.POSITIVE_INFINITY
                : best.cost() == cost ? 0 : Math.abs(best.cost() / cost - 1);
    }
}
