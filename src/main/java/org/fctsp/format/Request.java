package org.fctsp.format;

import java.util.List;
import org.fctsp.problem.NamedCosts;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Rules;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.plan.Plan;
import org.fctsp.solver.Options;
import org.jspecify.annotations.Nullable;

/**
 * A request that has been read and found valid.
 *
 * @param initialRoutes stop numbers for each vehicle, perhaps in need of repair; empty if none were given
 * @param metadata the text of a JSON object
 * @param schemaVersion which its events repeat
 * @param timeFormat for the files that the result is saved as
 */
public record Request(
        @Nullable String id,
        Problem problem,
        Options options,
        List<List<Integer>> initialRoutes,
        @Nullable String metadata,
        List<String> warnings,
        int schemaVersion,
        TimeFormat timeFormat) {

    /** In the lowest version that can hold the problem, with times in seconds. */
    public static Request of(@Nullable String id, Problem problem, Options options) {
        return new Request(
                id, problem, options, List.of(), null, List.of(), minSchemaVersion(problem), new TimeFormat.Seconds());
    }

    /** The lowest version of the request that can hold the problem. */
    public static int minSchemaVersion(Problem problem) {
        Rules rules = problem.rules();
        Timing timing = rules.timing();
        boolean hasWorkingDay = timing != null
                && (problem.vehicle(0).shift().hasDeadlines()
                        || timing.durations() != null
                        || timing.hasSeveralWindowsAtAStop()
                        || !problem.shape().hasStart());
        return hasWorkingDay
                        || problem.costs() instanceof NamedCosts
                        || problem.hasFleet()
                        || rules.loads() != null
                        || rules.optional() != null
                        || problem.vehicle(0).fixedCost() > 0
                ? 3
                : rules.isEmpty() ? 1 : 2;
    }

    /** The initial tour or routes, perhaps in need of repair; null if there are none. */
    public @Nullable Plan initialPlan() {

        return initialRoutes.isEmpty()
                ? null
                : Plan.of(
                        problem,
                        initialRoutes.stream()
                                .map(route -> route.stream()
                                        .mapToInt(Integer::intValue)
                                        .toArray())
                                .toList());
    }
}
