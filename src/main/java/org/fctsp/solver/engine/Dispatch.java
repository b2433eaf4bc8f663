package org.fctsp.solver.engine;

import java.util.Objects;
import java.util.stream.IntStream;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.RouteLimit;
import org.fctsp.problem.model.Vehicle;
import org.fctsp.problem.plan.Plan;
import org.fctsp.problem.plan.RouteProblem;
import org.fctsp.problem.plan.TourRepair;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solver;
import org.fctsp.solver.StopReason;
import org.fctsp.solver.memetic.MemeticSearch;
import org.fctsp.solver.proof.exact.FleetProof;
import org.fctsp.solver.routes.FleetSearch;
import org.jspecify.annotations.Nullable;

/** Gives a problem to the searches and proofs that suit it. One vehicle starts from the search for plain tours. */
record Dispatch(Solver solver, Options options, Budget budget) {
    /** Offers the initial plan first, if there is one. It may throw {@link Budget.Spent}. */
    void search(Problem problem, @Nullable Plan initial, Incumbent incumbent) {
        if (!problem.hasFleet()) {
            searchTour(problem, initial == null ? new int[0] : initial.route(0), incumbent);
            return;
        }
        if (initial != null && initial.faults(problem).isEmpty()) {
            incumbent.offer(initial);
        }
        if (problem.vehicleCount() > 1 || !canServeAlone(problem)) {
            searchFleet(problem, initial, incumbent);
            return;
        }
        Plan idle = Plan.of(problem, new int[0]);
        if (idle.faults(problem).isEmpty()) {
            incumbent.offer(idle);
        }
        RouteProblem own = new RouteProblem(
                problem,
                0,
                IntStream.range(0, problem.size())
                        .filter(stop -> problem.fleet().mayServe(0, stop))
                        .toArray());
        Incumbent ofRoute = incumbent.ofRoute(own);
        try {
            searchTour(own.problem(), initial == null ? new int[0] : own.toOwn(initial.route(0)), ofRoute);
        } finally {
            if (incumbent.best() == null) {
                incumbent.offer(own.toWhole(
                        ofRoute.closest() == null
                                ? TourRepair.repairServed(own.problem(), new int[0])
                                : Objects.requireNonNull(ofRoute.closest()).route(0)));
            }
        }
    }

    private void searchTour(Problem problem, int[] initial, Incumbent incumbent) {
        DeadEnds.requireNone(problem, budget);
        int[] seedTour = initial.length == 0 ? null : TourRepair.repairServed(problem, initial);
        if (seedTour != null) {
            incumbent.offer(seedTour.clone());
        }
        if (!budget.isSpent()) {
            solver.search(problem, options, seedTour, budget, incumbent);
        }
    }

    /** False if the vehicle may serve no stop, or cannot carry the loads of its own start and end. */
    private static boolean canServeAlone(Problem problem) {
        Vehicle vehicle = problem.vehicle(0);
        return IntStream.range(0, problem.size())
                        .anyMatch(stop ->
                                !problem.isDepot(stop) && problem.fleet().mayServe(0, stop))
                && RouteLimit.CAPACITY.fault(problem, vehicle, vehicle.ends()) == null;
    }

    private void searchFleet(Problem problem, @Nullable Plan initial, Incumbent incumbent) {
        DeadEnds.requireNone(problem, budget);
        Runnable proof = () -> new FleetProof(problem, budget).prove(incumbent);
        boolean isInstant = FleetProof.isInstant(problem);
        if (isInstant) {
            try {
                proof.run();
            } catch (Budget.Spent cutShort) {
                // The search still makes a first plan.
            }
        }
        // Where there is no plan, that first plan shows what is at fault.
        if (budget.reason() != StopReason.OPTIMAL || incumbent.best() == null) {
            FleetSearch.search(
                    problem,
                    options,
                    initial,
                    MemeticSearch.WITHOUT_PROOF,
                    !isInstant && FleetProof.isWorthTrying(problem) ? proof : () -> {},
                    budget,
                    incumbent);
        }
    }
}
