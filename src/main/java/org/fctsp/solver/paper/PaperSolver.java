package org.fctsp.solver.paper;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.model.Timing;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.Options;
import org.fctsp.solver.PaperOptions;
import org.fctsp.solver.Solver;
import org.fctsp.solver.StopReason;
import org.fctsp.solver.Team;
import org.fctsp.solver.network.Neighbours;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Reduction;
import org.jspecify.annotations.Nullable;

/** Alsheddy's memetic algorithm: Algorithm 1 of the paper. */
public final class PaperSolver implements Solver {

    private static final Neighbours.Quota QUOTA = new Neighbours.Quota(15, 15, 15);

    private PaperSolver() {}

    /** Refuses the shapes that the paper does not cover. A start that stands alone only says where to cut the cycle. */
    public static PaperSolver accepting(Problem problem) {
        refuseIf(problem.hasFleet(), "vehicles");
        Shape shape = problem.shape();
        Timing timing = problem.rules().timing();
        refuseIf(timing != null && !problem.vehicle(0).shift().breaks().isEmpty(), "breaks");
        refuseIf(timing != null && problem.vehicle(0).shift().hasDeadlines(), "finishBy");
        refuseIf(timing != null, "time windows or service times");
        refuseIf(problem.rules().optional() != null, "optional stops");
        refuseIf(!problem.limits().isEmpty(), "a limit on the load, the stops or the distance");
        refuseIf(problem.rules().precedence() != null, "precedence");
        refuseIf(!problem.isSymmetric(), "asymmetric costs");
        refuseIf(problem.forbidsLegs(), "forbidden legs");
        refuseIf(!shape.roundTrip() || shape.hasEnd(), "an open path or a fixed end");
        refuseIf(shape.isOrdered(), "a cluster order");
        refuseIf(shape.hasStart() && sharesCluster(problem.stops(), shape.start()), "a start inside a cluster");
        return new PaperSolver();
    }

    private static boolean sharesCluster(Stops stops, int start) {
        int cluster = stops.clusterOf(start);
        return cluster != Stops.NONE
                && IntStream.range(0, stops.count())
                        .anyMatch(stop -> stop != start && stops.clusterOf(stop) == cluster);
    }

    private static void refuseIf(boolean refused, String what) {
        if (refused) {
            throw RequestException.invalid(
                    "/options/algorithm", "The algorithm 'paper' does not cover " + what + "; use 'default'.");
        }
    }

    @Override
    public void search(
            Problem problem, Options options, int @Nullable [] seedTour, Budget budget, Incumbent incumbent) {
        Reduction reduction = new Reduction(problem, budget);
        Network network = reduction.network(budget);
        Consumer<int[]> report = cycle -> incumbent.offer(reduction.toTour(cycle, network.groups()));
        SplittableRandom random = new SplittableRandom(options.seed());
        PaperOptions paper = options.paper();

        Chromosome[] population = new Chromosome[paper.populationSize()];
        for (int i = 0; i < population.length; i++) {
            budget.abortIfSpent();
            population[i] = i == 0 && seedTour != null
                    ? Chromosome.of(network, reduction.toCycle(seedTour))
                    : Chromosome.random(network, random);
            if (i == 0) {
                report.accept(population[0].genes());
            }
        }
        Neighbours neighbours = Neighbours.leaving(network, QUOTA, budget);
        try (Team team = new Team(Objects.requireNonNullElse(options.threads(), 1))) {
            GuidedLocalSearch[] searches = new GuidedLocalSearch[team.size()];
            Arrays.setAll(searches, i -> new GuidedLocalSearch(network, neighbours, paper, budget));
            Breeder breeder = new Breeder(network, paper, budget);
            BestSoFar best = new BestSoFar(report);
            improve(population, searches, team, best, random.nextLong());
            // A time limit is used in full, so the paper's cap holds only when the request sets no other.
            long cap = options.maxGenerations() == null && !budget.isTimed()
                    ? PaperOptions.MAX_GENERATIONS
                    : Long.MAX_VALUE;
            for (long generation = 1; generation <= cap && !budget.isSpent(); generation++) {
                Chromosome[] offspring = breeder.offspring(population, random);
                if (generation % paper.localSearchPeriod() == 0) {
                    improve(offspring, searches, team, best, random.nextLong());
                }
                population = Breeder.survivors(population, offspring);
                best.offer(population[0]);
                budget.countGeneration();
            }
            budget.stop(StopReason.GENERATION_LIMIT);
        }
    }

    /** Reports between small batches, in the population's order, so that the threads cannot change the result. */
    private static void improve(
            Chromosome[] chromosomes, GuidedLocalSearch[] searches, Team team, BestSoFar best, long seed) {
        int batch = team.size() == 1 ? 1 : 5 * team.size();
        for (int done = 0; done < chromosomes.length; done += batch) {
            int from = done;
            int count = Math.min(batch, chromosomes.length - from);
            team.run(
                    count,
                    (thread, i) -> chromosomes[from + i] =
                            searches[thread].improve(chromosomes[from + i], new SplittableRandom(seed + from + i)));
            for (int i = from; i < from + count; i++) {
                best.offer(chromosomes[i]);
            }
        }
    }

    /** Passes on only what beats the best so far, which spares the incumbent the pricing. */
    private static final class BestSoFar {
        private final Consumer<int[]> report;
        private long length = Long.MAX_VALUE;

        BestSoFar(Consumer<int[]> report) {
            this.report = report;
        }

        void offer(Chromosome chromosome) {
            if (chromosome.length() < length) {
                length = chromosome.length();
                report.accept(chromosome.genes());
            }
        }
    }
}
