package org.fctsp.solver.proof.exact;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Fleet;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Vehicle;
import org.fctsp.problem.plan.Plan;
import org.fctsp.problem.plan.Score;
import org.fctsp.problem.plan.Timetable;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.StopReason;
import org.jspecify.annotations.Nullable;

/**
 * Proves the best plan of a small fleet problem, in the request's own costs. It finds each kind of vehicle's best route
 * through every set of clusters, and then the best partition of the clusters by dynamic programming.
 */
public final class FleetProof {
    private static final int MAX_STOPS = 12;
    private static final int MAX_INSTANT_STOPS = 7;

    /** Through the routes of all kinds of vehicle. Past that the proof is given up. */
    private static final long MAX_STEPS = 6_000_000;

    private static final double MAX_PARTITION_STEPS = 3e7;

    private final Problem problem;
    private final Fleet fleet;
    private final Budget budget;

    /** The stops of each cluster, or one that stands alone, without the depots. A set of them is the bits of an int. */
    private final List<int[]> blocks;

    private final int[] blockOfStop;

    /** A route, or a plan by its last route. The priority is what it leaves out of the clusters that it has. */
    @SuppressWarnings("ArrayRecordComponent") // Choices are compared by their score.
    private record Choice(
            Score score, int vehicle, int[] route, @Nullable Choice rest) {}

    public FleetProof(Problem problem, Budget budget) {
        this.problem = problem;
        fleet = problem.fleet();
        this.budget = budget;
        blocks = problem.stops().blocks(customers(problem).toArray());
        blockOfStop = new int[problem.size()];
        IntStream.range(0, blocks.size())
                .forEach(block -> IntStream.of(blocks.get(block)).forEach(stop -> blockOfStop[stop] = block));
    }

    private static IntStream customers(Problem problem) {
        return IntStream.range(0, problem.size()).filter(stop -> !problem.isDepot(stop));
    }

    /** Whether a proof is quicker than setting up a search. */
    public static boolean isInstant(Problem problem) {
        return customers(problem).count() <= MAX_INSTANT_STOPS;
    }

    public static boolean isWorthTrying(Problem problem) {
        return customers(problem).count() <= MAX_STOPS;
    }

    /** Offers the best plan, if there is any, and ends the search; or else gives up, and does neither. */
    public void prove(Incumbent incumbent) {
        int[] firstAlike = fleet.firstAlike();
        // No plan uses more vehicles of one kind than there are clusters.
        int[] taken = new int[fleet.size()];
        int[] vehicles = IntStream.range(0, fleet.size())
                .filter(vehicle -> taken[firstAlike[vehicle]]++ < blocks.size())
                .toArray();
        if (vehicles.length * Math.pow(3, blocks.size()) > MAX_PARTITION_STEPS) {
            return;
        }
        Map<Integer, @Nullable Choice[]> routesByKind = new HashMap<>();
        @Nullable Choice[] plans = new Choice[1 << blocks.size()];
        plans[0] = new Choice(new Score(0, 0, 0), Stops.NONE, new int[0], null);
        long stepsLeft = MAX_STEPS;
        for (int vehicle : vehicles) {
            if (firstAlike[vehicle] == vehicle) {
                BestRoutes routes = new BestRoutes(vehicle);
                stepsLeft = routes.paths.run(stepsLeft);
                if (stepsLeft == 0) {
                    return;
                }
                routesByKind.put(vehicle, routes.best);
            }
            add(vehicle, Objects.requireNonNull(routesByKind.get(firstAlike[vehicle])), plans);
        }
        offerBest(plans, incumbent);
        budget.stop(StopReason.OPTIMAL);
    }

    /** The larger sets come first, so that each builds on plans that do not have this vehicle yet. */
    private void add(int vehicle, @Nullable Choice[] routes, @Nullable Choice[] plans) {
        budget.abortIfSpent();
        for (int set = plans.length - 1; set > 0; set--) {
            for (int own = set; own > 0; own = (own - 1) & set) {
                Choice route = routes[own];
                Choice rest = plans[set ^ own];
                if (route != null && rest != null) {
                    Score score = route.score.plus(rest.score);
                    Choice known = plans[set];
                    if (known == null || score.isBetterThan(known.score)) {
                        plans[set] = new Choice(score, vehicle, route.route, rest);
                    }
                }
            }
        }
    }

    private void offerBest(@Nullable Choice[] plans, Incumbent incumbent) {
        Choice best = null;
        Score bestScore = Score.WORST;
        for (int set = 0; set < plans.length; set++) {
            Choice plan = plans[set];
            int[] leftOut = stopsOf(~set).toArray();
            if (plan != null
                    && IntStream.of(leftOut).allMatch(stop -> problem.rules().priority(stop) > 0)) {
                Score score = plan.score.plus(new Score(
                        0,
                        IntStream.of(leftOut)
                                .mapToLong(problem.rules()::priority)
                                .sum(),
                        0));
                best = score.isBetterThan(bestScore) ? plan : best;
                bestScore = score.isBetterThan(bestScore) ? score : bestScore;
            }
        }
        if (best != null) {
            List<int[]> routes = new ArrayList<>(Collections.nCopies(fleet.size(), new int[0]));
            for (Choice choice = best; choice.rest != null; choice = choice.rest) {
                routes.set(choice.vehicle, choice.route);
            }
            incumbent.offer(Plan.of(problem, routes));
        }
    }

    private IntStream stopsOf(int set) {
        return IntStream.range(0, blocks.size())
                .filter(block -> (set >> block & 1) != 0)
                .flatMap(block -> IntStream.of(blocks.get(block)));
    }

    /** One vehicle's best route through each set of clusters. */
    private final class BestRoutes implements PathEnumeration.Goal {
        private static final int NOT_WHOLE = -1;

        final @Nullable Choice[] best = new Choice[1 << blocks.size()];
        final PathEnumeration paths;
        private final Vehicle vehicle;
        private final SmallProblem small;

        // By the set of nodes that a route has: its clusters, and the priority of their stops that it lacks.
        private final int[] setOf;
        private final long[] leftOut;

        BestRoutes(int index) {
            vehicle = fleet.vehicle(index);
            int[] stops = IntStream.concat(
                            IntStream.of(vehicle.ends()),
                            customers(problem).filter(stop -> fleet.mayServe(index, stop)))
                    .toArray();
            small = new SmallProblem(problem, vehicle, stops, stop -> fleet.isDepot(stop) ? 0 : 1);
            paths = new PathEnumeration(problem, small, this, budget);
            setOf = new int[1 << stops.length];
            leftOut = new long[setOf.length];
            for (int nodes = 0; nodes < setOf.length; nodes++) {
                survey(nodes);
            }
        }

        private void survey(int nodes) {
            BitSet served = new BitSet();
            for (int node = vehicle.ends().length; node < small.size; node++) {
                if ((nodes >> node & 1) != 0) {
                    setOf[nodes] |= 1 << blockOfStop[small.stopOfNode[node]];
                    served.set(small.stopOfNode[node]);
                }
            }
            for (int block = 0; block < blocks.size(); block++) {
                for (int stop : blocks.get(block)) {
                    if ((setOf[nodes] >> block & 1) != 0 && !served.get(stop)) {
                        int priority = problem.rules().priority(stop);
                        leftOut[nodes] =
                                priority == 0 || leftOut[nodes] == NOT_WHOLE ? NOT_WHOLE : leftOut[nodes] + priority;
                    }
                }
            }
        }

        @Override
        public boolean mayImprove(long visited, long closed, int node, double cost) {
            int nodes = (int) visited;
            if (closed != small.everyNode) {
                // A cluster that has been left must have had all its required stops.
                int left = nodes & ~(int) paths.order.clusterOf(node);
                return leftOut[left] != NOT_WHOLE;
            }
            Choice known = best[setOf[nodes]];
            return setOf[nodes] != 0
                    && leftOut[nodes] != NOT_WHOLE
                    && (known == null
                            || new Score(
                                            Timetable.round(paths.schedule.lateness()),
                                            leftOut[nodes],
                                            cost + vehicle.fixedCost())
                                    .isBetterThan(known.score));
        }

        @Override
        public void offer(int count) {
            int nodes =
                    IntStream.of(paths.path).limit(count).map(node -> 1 << node).sum();
            int[] route = IntStream.of(paths.path)
                    .limit(count)
                    .map(node -> small.stopOfNode[node])
                    .toArray();
            double cost = vehicle.shape().distance(problem.costs(), route) + vehicle.fixedCost();
            if (cost == Costs.FORBIDDEN || !problem.allows(vehicle, route)) {
                return;
            }
            Score score = new Score(
                    small.day == null ? 0 : new Timetable(problem, vehicle, route).lateness(), leftOut[nodes], cost);
            Choice known = best[setOf[nodes]];
            if (known == null || score.isBetterThan(known.score)) {
                best[setOf[nodes]] = new Choice(score, Stops.NONE, route, null);
            }
        }
    }
}
