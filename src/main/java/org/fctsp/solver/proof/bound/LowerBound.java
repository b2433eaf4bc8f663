package org.fctsp.solver.proof.bound;

import java.util.Arrays;
import java.util.Objects;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.Solution;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Neighbours;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Reduction;

/**
 * Raises the incumbent's lower bound, in slices of work between the rounds of a search. Work is counted by estimates,
 * never by the clock, so that the same request gets the same bound.
 *
 * <p>The ascent runs in rounds, each twice as long as the last, in which the step shrinks.
 */
public final class LowerBound {
    /** Pricing takes time for each pair of nodes. */
    static final int MAX_NODES = 16_000;

    private static final Neighbours.Quota FIRST_LEGS = new Neighbours.Quota(4, 2, 2);
    private static final int MIN_ROUND_STEPS = 100;
    private static final int MAX_ROUNDS = 8;
    private static final int MIN_PRICING_INTERVAL = 25;
    /** A round's first step, as a share of the mean leg, and its last as a share of its first. */
    private static final double FIRST_STEP = 0.15;

    private static final double LAST_STEP = 0.03;
    /** Near a proof the step is finer: at most this many times the gap per node. */
    private static final double MAX_STEP_IN_GAPS = 10;
    /** The ascent has converged after a round that closes less than this share of the gap. */
    private static final double MIN_PROGRESS = 0.01;

    /** A step of the ascent builds a tree over the graph. */
    private static final double WORK_PER_GRAPH_LEG = 5.625;

    private final Problem problem;
    private final Reduction reduction;
    private final Network network;
    private final Incumbent incumbent;
    private final Budget budget;
    private final int size;
    private final LegCosts legCosts;
    private final SparseGraph graph;
    private final Arborescence tree;
    private final Pricing pricing;
    private final Rounding rounding;
    private final Ascent ascent;
    private double credit;
    private int round;
    private int steps;
    private int unpricedSteps;
    private long bound;
    private long boundBeforeRound;
    private boolean converged;

    /** The incumbent must have a tour of all the stops, and keep to such tours. */
    public LowerBound(Problem problem, Reduction reduction, Network network, Incumbent incumbent, Budget budget) {
        this.problem = problem;
        this.reduction = reduction;
        this.network = network;
        this.incumbent = incumbent;
        this.budget = budget;
        size = network.size();
        Groups groups = network.groups();
        legCosts = new LegCosts(reduction, groups, bestCost());
        graph = new SparseGraph(size, legCosts);
        tree = new Arborescence(graph, groups.count() == 1 ? 1 : groups.size(0));
        pricing = new Pricing(legCosts, graph, tree, budget);
        rounding = new Rounding(problem, legCosts, budget);
        addBestTour();
        Neighbours near = Neighbours.arriving(network, FIRST_LEGS, budget);
        for (int node = 0; node < size; node++) {
            for (int entry = near.first(node); entry < near.end(node); entry++) {
                graph.add(near.node(entry), node);
            }
        }
        ascent = new Ascent(
                tree,
                legCosts.penalties(),
                Asymmetry.isStrong(network, reduction.noRouteLength()) ? assign() : new long[size]);
    }

    /** The work to look at every leg once, as setting up does; infinite if no bound can be found. */
    public static double setUpWork(Reduction reduction, Network network) {
        return reduction.isLossless() && network.size() <= MAX_NODES
                ? (double) network.size() * network.size()
                : Double.POSITIVE_INFINITY;
    }

    private long[] assign() {
        Assignment assignment = new Assignment(legCosts, size, budget);
        for (int node = 0; node < size; node++) {
            graph.add(node, assignment.successor(node));
        }
        raise(assignment.length());
        return assignment.multipliers();
    }

    /** Does about so much work. What is too little for the next piece is saved up. */
    public void advance(double work) {
        credit += work;
        while (!converged && !budget.isSpent()) {
            boolean pricingIsDue = steps == roundSteps() || unpricedSteps >= pricingInterval();
            double due = pricingIsDue ? (double) size * size : WORK_PER_GRAPH_LEG * graph.legCount();
            if (due > credit) {
                return;
            }
            credit -= due;
            if (pricingIsDue) {
                price();
            } else {
                step();
            }
        }
    }

    /** For each node, what the bound adds to a leg that leaves it, in the network's lengths. */
    public long[] multipliers() {
        double lengthPerCost = (double) network.length(reduction.toCycle(best().tour())) / bestCost();
        return Arrays.stream(ascent.bestMultipliers())
                .map(multiplier -> Math.round(legCosts.toCost(multiplier) * lengthPerCost))
                .toArray();
    }

    private int pricingInterval() {
        return Math.max(MIN_PRICING_INTERVAL, size / 20);
    }

    private int roundSteps() {
        return Math.max(MIN_ROUND_STEPS, size / 20) << round;
    }

    private void step() {
        double meanLeg = (double) upperBound() / size;
        double length = Math.min(FIRST_STEP * meanLeg, MAX_STEP_IN_GAPS * (upperBound() - bound) / size)
                * Math.pow(LAST_STEP, (double) steps / roundSteps());
        steps++;
        unpricedSteps++;
        if (!ascent.step(length, meanLeg)) {
            offerTree();
            unpricedSteps = pricingInterval();
        }
    }

    private void offerTree() {
        int[] cycle = new int[size];
        for (int i = size - 1; i > 0; i--) {
            cycle[i - 1] = tree.predecessor(cycle[i]);
        }
        incumbent.offer(reduction.toTour(cycle, network.groups()));
    }

    private void price() {
        addBestTour();
        long value = ascent.solveBest();
        long saving = pricing.addMissingLegs(ascent.bestMultipliers());
        raise(value - saving);
        ascent.solveBest();
        unpricedSteps = 0;
        if (steps == roundSteps()) {
            double minGain = MIN_PROGRESS * (double) (upperBound() - bound);
            converged = ++round == MAX_ROUNDS || (bound - boundBeforeRound < minGain && saving < minGain);
            boundBeforeRound = bound;
            steps = 0;
            ascent.returnToBest();
        }
    }

    private void raise(long value) {
        bound = Math.max(bound, value);
        rounding.offer(bound, best().tour(), bestCost(), incumbent);
    }

    private void addBestTour() {
        int[] cycle = reduction.toCycle(best().tour());
        for (int i = 0; i < size; i++) {
            graph.add(cycle[i], cycle[(i + 1) % size]);
        }
    }

    private long upperBound() {
        return legCosts.toLength(bestCost());
    }

    /** Of its legs alone. */
    private double bestCost() {
        return problem.vehicle(0).fixedCost() == 0 ? best().cost() : TourCheck.cost(problem, best().tour());
    }

    private Solution best() {
        return Objects.requireNonNull(incumbent.best());
    }
}
