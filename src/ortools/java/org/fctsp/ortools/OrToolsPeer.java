package org.fctsp.ortools;

import com.google.ortools.Loader;
import com.google.ortools.constraintsolver.Assignment;
import com.google.ortools.constraintsolver.FirstSolutionStrategy;
import com.google.ortools.constraintsolver.LocalSearchMetaheuristic;
import com.google.ortools.constraintsolver.RoutingIndexManager;
import com.google.ortools.constraintsolver.RoutingModel;
import com.google.ortools.constraintsolver.RoutingSearchParameters;
import com.google.ortools.constraintsolver.main;
import com.google.protobuf.Duration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.fctsp.files.stops.StopFiles;
import org.fctsp.format.Limits;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.problem.plan.TourRepair;

/**
 * OR-Tools' routing solver with guided local search, as an outside solver of the benchmark. It solves a round trip as
 * a plain TSP with a penalty on each leg between clusters. Its clock starts once its matrix is built.
 */
public final class OrToolsPeer {
    private static final double SCALE = 100;

    private OrToolsPeer() {}

    public static void main(String[] args) throws IOException {
        Problem problem = StopFiles.read(Path.of(args[0]), Limits.DEFAULTS).problem();
        long[][] costs = costsWithPenalties(problem);
        Loader.loadNativeLibraries();
        long began = System.nanoTime();
        RoutingIndexManager nodes = new RoutingIndexManager(
                problem.size(), 1, Math.max(0, problem.shape().start()));
        RoutingModel model = new RoutingModel(nodes);
        model.setArcCostEvaluatorOfAllVehicles(model.registerTransitMatrix(costs));
        long[] least = {Long.MAX_VALUE};
        model.addAtSolutionCallback(() -> {
            if (model.costVar().value() < least[0]) {
                least[0] = model.costVar().value();
                int[] tour = tour(
                        problem, model, nodes, index -> model.nextVar(index).value());
                if (TourCheck.faults(problem, tour).isEmpty()) {
                    System.out.println((System.nanoTime() - began) / 1e9 + " " + TourCheck.cost(problem, tour));
                }
            }
        });
        long ms = Math.round(Double.parseDouble(args[2]) * 1000);
        RoutingSearchParameters parameters = main.defaultRoutingSearchParameters().toBuilder()
                .setFirstSolutionStrategy(FirstSolutionStrategy.Value.PATH_CHEAPEST_ARC)
                .setLocalSearchMetaheuristic(LocalSearchMetaheuristic.Value.GUIDED_LOCAL_SEARCH)
                .setTimeLimit(Duration.newBuilder().setSeconds(ms / 1000).setNanos((int) (ms % 1000) * 1_000_000))
                .build();
        Assignment best =
                Objects.requireNonNull(model.solveWithParameters(parameters), "OR-Tools found no tour in time");
        int[] tour = tour(problem, model, nodes, index -> best.value(model.nextVar(index)));
        System.out.println((System.nanoTime() - began) / 1e9 + " " + TourCheck.cost(problem, tour) + " "
                + String.join(" ", problem.stops().ids(tour)));
    }

    private static int[] tour(Problem problem, RoutingModel model, RoutingIndexManager nodes, LongUnaryOperator next) {
        int[] cycle = LongStream.iterate(model.start(0), next)
                .limit(problem.size())
                .mapToInt(nodes::indexToNode)
                .toArray();
        return TourRepair.turned(problem, cycle);
    }

    private static long[][] costsWithPenalties(Problem problem) {
        long[][] costs = new long[problem.size()][problem.size()];
        long costliest = 0;
        for (int from = 0; from < costs.length; from++) {
            for (int to = 0; to < costs.length; to++) {
                costs[from][to] = Math.round(SCALE * problem.costs().cost(from, to));
                costliest = Math.max(costliest, costs[from][to]);
            }
        }
        for (int from = 0; from < costs.length; from++) {
            int cluster = problem.stops().clusterOf(from);
            for (int to = 0; to < costs.length; to++) {
                costs[from][to] +=
                        cluster == Stops.NONE || cluster != problem.stops().clusterOf(to) ? 4 * costliest : 0;
            }
        }
        return costs;
    }
}
