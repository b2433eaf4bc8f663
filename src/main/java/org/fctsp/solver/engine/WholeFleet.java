package org.fctsp.solver.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.model.Fleet;
import org.fctsp.problem.model.Loads;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Vehicle;
import org.fctsp.problem.plan.Plan;
import org.fctsp.problem.plan.RouteProblem;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solver;
import org.fctsp.solver.StopReason;
import org.fctsp.solver.fleet.FleetSolver;
import org.jspecify.annotations.Nullable;

/** The search for a fleet's plan. A fleet of one goes to the single-route engine. */
record WholeFleet(
        Problem problem,
        Fleet fleet,
        Solver solver,
        @Nullable Plan initial) implements Search {
    @Override
    public void run(Options options, Budget budget, Incumbent incumbent) {
        if (initial != null && initial.faults(problem).isEmpty()) {
            incumbent.offer(initial);
        }
        Plan idle = Plan.of(problem, Collections.nCopies(fleet.size(), new int[0]));
        if (idle.faults(problem).isEmpty() && fleet.size() == 1) {
            incumbent.offer(idle);
        }
        if (fleet.size() == 1 && canServeAlone()) {
            searchAlone(options, budget, incumbent);
        } else {
            DeadEnds.requireNone(problem, budget);
            FleetSolver.search(problem, fleet, options, initial, budget, incumbent);
        }
    }

    /** False if the vehicle may serve no stop, or cannot carry the demands of its own start and end. */
    private boolean canServeAlone() {
        Loads loads = problem.rules().loads();
        Vehicle vehicle = fleet.vehicle(0);
        return IntStream.range(0, problem.size()).anyMatch(stop -> !fleet.isDepot(stop) && fleet.mayServe(0, stop))
                && (loads == null
                        || loads.overloadedKind(vehicle.ends(), vehicle.capacity())
                                .isEmpty());
    }

    private void searchAlone(Options options, Budget budget, Incumbent incumbent) {
        RouteProblem own = new RouteProblem(
                problem,
                0,
                IntStream.range(0, problem.size())
                        .filter(stop -> fleet.mayServe(0, stop))
                        .toArray());
        new OneVehicle(own.problem(), solver, initial == null ? null : Plan.of(own.toOwn(initial.route(0))))
                .run(options, budget, incumbent.ofRoute(own));
    }

    @Override
    public void offerAny(StopReason reason, Incumbent incumbent) {
        if (reason != StopReason.OPTIMAL && reason != StopReason.CONVERGED) {
            FleetSolver.offerAny(problem, fleet, initial, incumbent);
        }
    }

    @Override
    public RequestException noPlan(StopReason reason) {
        List<String> limits = new ArrayList<>();
        List<String> mends = new ArrayList<>(List.of("add a vehicle"));
        if (problem.rules().loads() != null
                && fleet.vehicles().stream()
                        .anyMatch(vehicle -> !vehicle.capacity().isEmpty())) {
            limits.add("fits the clusters into the vehicles");
            mends.add("raise a capacity");
        }
        if (problem.forbidsLegs()) {
            limits.add("avoids the forbidden legs");
            mends.add("allow more legs");
        }
        String what = limits.isEmpty() ? "serves every required stop" : String.join(" and ", limits);
        boolean isProven = reason == StopReason.OPTIMAL;
        return new RequestException(
                ErrorCode.NO_FEASIBLE_TOUR,
                "/vehicles",
                (isProven ? "No plan " : "No plan was found that ") + what + "; " + String.join(", ", mends)
                        + (isProven ? "" : ", allow more time") + ", or make some stops optional.");
    }
}
