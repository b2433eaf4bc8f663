package org.fctsp.solver;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fctsp.problem.Costs;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.plan.Plan;
import org.fctsp.problem.plan.RouteProblem;
import org.fctsp.problem.plan.Score;
import org.jspecify.annotations.Nullable;

/** The best plan so far, and the only way from a search to its listener: every plan is checked here. */
public final class Incumbent {
    /** A leg below this share of a tour's cost loses digits in the sum. */
    private static final double SMALL_SHARE = 1e-9;

    private final Problem problem;
    private final Budget budget;
    private final Consumer<Solution> listener;
    /** The fleet's incumbent, if this one is of its only route. The budget then hears of plans and bounds from there. */
    private @Nullable Incumbent whole;

    private @Nullable Solution best;
    private @Nullable Plan closest;
    private @Nullable Double lowerBound;
    private double optimalCost;
    private double announcedGap = Double.POSITIVE_INFINITY;

    /** The listener is called on a search thread, and must not block. */
    public Incumbent(Problem problem, Budget budget, Consumer<Solution> listener) {
        this.problem = problem;
        this.budget = budget;
        this.listener = listener;
    }

    /** For the search of a fleet of one: an incumbent that hands its tours and bounds on to this one. */
    public Incumbent ofRoute(RouteProblem route) {
        Incumbent own =
                new Incumbent(route.problem(), budget, better -> offer(Plan.of(problem, route.toWhole(better.tour()))));
        own.whole = this;
        return own;
    }

    /** Offers a plan of one route, which leaves out the optional stops that it lacks. */
    public void offer(int[] tour) {
        offer(Plan.of(problem, tour));
    }

    /**
     * Keeps the plan if it is the best yet. A search may be on its way out of forbidden legs, or be blind to the hard
     * rules, so such plans are passed over; any other fault is a bug.
     */
    public synchronized void offer(Plan plan) {
        Score score = plan.score(problem);
        if (best != null && !beats(plan, score, best)) {
            return;
        }
        if (score.cost() == Costs.FORBIDDEN || !plan.keepsHardRules(problem)) {
            closest = best == null ? plan : null;
            return;
        }
        List<String> faults = plan.faults(problem);
        if (!faults.isEmpty()) {
            throw new IllegalStateException("The search made a plan that breaks " + faults.size() + " rules");
        }
        Solution improved = withBound(plan, score);
        best = improved;
        if (whole == null) {
            budget.noteImprovement(score);
        }
        announce(improved);
    }

    /**
     * Raises the lower bound on the legs of a tour of all the stops. The listener hears of it with the next tour, or by
     * {@link #announceBound}.
     *
     * @param optimalCost a tour that costs no more is optimal; above the bound by no more than rounding
     */
    public synchronized void offerBound(double bound, double optimalCost) {
        raiseBound(
                bound + problem.vehicle(0).fixedCost(),
                optimalCost + problem.vehicle(0).fixedCost());
    }

    /** Takes up a bound that an earlier search of the problem has published. */
    public synchronized void resumeBound(double published) {
        raiseBound(published, published);
    }

    private synchronized void raiseBound(double bound, double optimalCost) {
        if (whole != null) {
            whole.raiseBound(bound, optimalCost);
            return;
        }
        lowerBound = lowerBound == null ? bound : Math.max(lowerBound, bound);
        this.optimalCost = Math.max(this.optimalCost, optimalCost);
        if (best != null) {
            best = withBound(best.plan(), best.score());
        }
    }

    /** Tells the listener of the best plan again, if its bound has halved the gap that the listener knows. */
    public synchronized void announceBound() {
        if (whole != null) {
            whole.announceBound();
        } else if (best != null && 2 * gapOf(best) < announcedGap && budget.reason() == null) {
            announce(best);
        }
    }

    private void announce(Solution solution) {
        announcedGap = gapOf(solution);
        listener.accept(solution);
    }

    private static double gapOf(Solution solution) {
        Double bound = solution.lowerBound();
        return bound == null ? Double.POSITIVE_INFINITY : solution.cost() - bound;
    }

    /** For a search that has proven that no tour is better than the best. */
    public synchronized void markOptimal() {
        if (best != null) {
            best = new Solution(best.plan(), best.score(), best.cost());
        }
    }

    /** The bound is on the cost alone, so it cannot prove a late plan optimal, and says nothing of one that may lack stops. */
    private Solution withBound(Plan plan, Score score) {
        if (lowerBound != null && score.servesAllOnTime()) {
            if (score.cost() <= optimalCost) {
                budget.stop(StopReason.OPTIMAL);
                return new Solution(plan, score, score.cost());
            }
            budget.noteGap(score.cost(), lowerBound);
        }
        return new Solution(
                plan, score, problem.rules().optional() == null || score.servesAllOnTime() ? lowerBound : null);
    }

    /** A huge leg rounds the others out of the sum, so a tie is broken by the other legs. */
    private boolean beats(Plan plan, Score score, Solution other) {
        return score.equals(other.score())
                ? smallLegs(plan, score.cost()) < smallLegs(other.plan(), score.cost()) * (1 - SMALL_SHARE)
                : score.isBetterThan(other.score());
    }

    private double smallLegs(Plan plan, double cost) {
        return IntStream.range(0, plan.routeCount())
                .boxed()
                .flatMapToDouble(vehicle -> legCosts(problem.vehicle(vehicle).shape(), plan.route(vehicle)))
                .filter(legCost -> legCost < SMALL_SHARE * cost)
                .sum();
    }

    private DoubleStream legCosts(Shape shape, int[] route) {
        return IntStream.range(0, shape.legCount(route.length))
                .mapToDouble(leg -> problem.costs().cost(route[leg], route[(leg + 1) % route.length]));
    }

    /** {@link Score#WORST} until there is a plan. */
    public synchronized Score score() {
        return best == null ? Score.WORST : best.score();
    }

    /** The last plan that was passed over while there was none. */
    public synchronized @Nullable Plan closest() {
        return closest;
    }

    public synchronized @Nullable Solution best() {
        return best;
    }
}
