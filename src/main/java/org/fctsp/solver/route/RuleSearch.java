package org.fctsp.solver.route;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.plan.Score;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.problem.plan.TourRepair;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Incumbent;
import org.fctsp.solver.Solution;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Reduction;
import org.fctsp.solver.network.Team;
import org.fctsp.solver.paths.Reordering;
import org.fctsp.solver.route.moves.Candidates;
import org.jspecify.annotations.Nullable;

/** The search for problems whose rules change which tour is best: rounds of annealing, each longer than the last. */
public final class RuleSearch {
    private static final int BATCH = 50;
    private static final double FIRST_STEPS_PER_NODE = 1;
    private static final double GROWTH = 1.15;
    private static final double TRADING_GROWTH = 1.25;
    private static final int TRADING_ROUNDS_PER_RESTART = 3;

    /** After a round of trading, this share of its steps shortens and fills its best route within the limits. */
    private static final double POLISH_SHARE = 0.15;

    private static final double MIN_STALLED_ROUNDS = 8;
    /** The penalty is time warp while each round leaves no more than this share of the lateness. */
    private static final double MAX_LATENESS_LEFT = 0.9;
    /** Then so many rounds count lateness itself. */
    private static final int EXACT_ROUNDS = 4;

    private static final double WORK_PER_STEP = 3750;
    /** A larger problem gains more by going on from its best tour than by starting afresh. */
    private static final int SMALL_NETWORK = 400;
    /** On a larger problem, a search without the rules is worth its time while they add no more than this share. */
    private static final double MAX_LOOSE_SURCHARGE = 0.02;
    /** Of the work that the search without the rules does. */
    private static final double SHARE_WHILE_LOOSE = 0.5;

    private static final double ROUNDING = 1e-12;

    private final Model model;
    private final Problem problem;
    private final Team team;
    private final Budget budget;
    private final Incumbent incumbent;
    private final SplittableRandom random;
    private final Annealing[] annealings;
    private final boolean hasWindows;
    private @Nullable Reordering reordering;
    private double steps;
    private Trade trade;
    private int rounds;

    /** The best start that owes nothing to earlier rounds. */
    private int[] freshTour;

    private int exactRoundsLeft;
    private int stalledRounds;

    public RuleSearch(
            Problem problem,
            Reduction reduction,
            Network network,
            Team team,
            Budget budget,
            Incumbent incumbent,
            SplittableRandom random) {
        this.problem = problem;
        this.team = team;
        this.budget = budget;
        this.incumbent = incumbent;
        this.random = random;
        model = new Model(problem, reduction, network);
        Timing timing = problem.rules().timing();
        hasWindows = timing != null && timing.hasWindows();
        trade = timing != null
                        && IntStream.range(0, problem.size())
                                        .filter(stop -> Double.isFinite(timing.latest(stop)))
                                        .count()
                                > problem.size() / 2
                ? Trade.GAPS
                : Trade.AREAS;
        PenalisedRoute first = new PenalisedRoute(model);
        first.load(model.toNodes(reduction.firstTour()), false);
        Candidates candidates = CandidateFinder.find(model, first, budget);
        annealings = new Annealing[team.size()];
        Arrays.setAll(
                annealings,
                thread -> new Annealing(model, thread == 0 ? first : new PenalisedRoute(model), candidates, budget));
        steps = FIRST_STEPS_PER_NODE * network.size();
        freshTour = reduction.firstTour();
    }

    /** Descends from a feasible tour. */
    public void descendFrom(int[] tour) {
        if (tour.length > 0 || !model.hasFreeAnchor()) {
            anneal(thread -> tour, false, 0);
        }
    }

    /** Descends from a few tours that are made from a short one, which need not keep the rules. */
    public void adapt(int[] shortTour) {

        Timing timing = problem.rules().timing();
        if (timing != null && timing.hasWindows()) {
            descendFrom(fitted(InitialTours.byWindows(problem, timing, shortTour)));
        }
        freshTour = fitted(recut(TourRepair.repair(problem, shortTour)));
        descendFrom(freshTour);
        reorder();
        descendFrom(fitted(recut(InitialTours.reversed(problem, shortTour))));
        reorder();
    }

    /** If stops are being traded, without those that the shift has no time for. */
    private int[] fitted(int[] tour) {
        Subsequence.Choice choice = isTrading() ? Subsequence.of(model, model.toNodes(tour), budget) : null;
        if (choice == null) {
            return tour;
        }
        Stream.of(annealings).forEach(annealing -> annealing.prices().suggest(choice.price()));
        int[] chosen = model.toTour(choice.nodes());
        incumbent.offer(InitialTours.cutShort(problem, chosen));
        return chosen;
    }

    /** Sets the search over the groups' order, which then runs at the end of each round. */
    public void use(@Nullable Reordering built) {
        reordering = built;
    }

    private void reorder() {
        if (reordering != null && annealings[0].servesAll() && !budget.isSpent()) {
            descendFrom(model.toTour(annealings[0].reordered(reordering)));
        }
    }

    /** Whether the rules add so little to a tour that ignores them that it is worth shortening further. */
    public boolean areLooseFor(int[] shortTour) {
        return surcharge(shortTour) <= (problem.size() > SMALL_NETWORK ? MAX_LOOSE_SURCHARGE : ROUNDING);
    }

    /** Unless that tour is the best, adapts it, and anneals for a share of the work that it took. */
    public void keepUpWith(int[] shortTour, double work) {
        if (surcharge(shortTour) > ROUNDING) {
            adapt(shortTour);
            for (double spent = 0; spent < SHARE_WHILE_LOOSE * work && !budget.isSpent(); ) {
                spent += runRound();
            }
        }
    }

    /** The share by which the best tour's cost differs from the short one's; infinite while it is late. */
    private double surcharge(int[] shortTour) {
        Score best = incumbent.score();
        double cost = TourCheck.cost(problem, shortTour) + problem.fixedCost();
        return !best.servesAllOnTime()
                ? Double.POSITIVE_INFINITY
                : best.cost() == cost ? 0 : Math.abs(best.cost() / cost - 1);
    }

    /** How long it has gone with no better tour; at 1 it has converged. */
    public double stall() {
        return stalledRounds / MIN_STALLED_ROUNDS;
    }

    /** Returns an estimate of its work. */
    public double runRound() {
        Solution before = incumbent.best();

        Score scoreBefore = incumbent.score();
        boolean exact = before != null && before.lateness() > 0 && exactRoundsLeft > 0;
        anneal(thread -> startOfRound(rounds + thread, before), exact, (long) steps);
        reorder();
        stalledRounds = incumbent.score().isBetterThan(scoreBefore) ? 0 : stalledRounds + 1;
        boolean nearsZero = incumbent.score().lateness() <= MAX_LATENESS_LEFT * scoreBefore.lateness();
        exactRoundsLeft = exact ? exactRoundsLeft - 1 : nearsZero ? 0 : EXACT_ROUNDS;
        if (hasWindows && incumbent.score().priorityLeftOut() >= scoreBefore.priorityLeftOut()) {
            trade = trade == Trade.AREAS ? Trade.GAPS : Trade.AREAS;
        }
        rounds++;
        double work = steps * WORK_PER_STEP;
        steps *= isTrading() ? TRADING_GROWTH : GROWTH;
        return work;
    }

    private boolean isTrading() {
        return model.selects() && !incumbent.score().servesAllOnTime();
    }

    private int[] startOfRound(int turn, @Nullable Solution best) {
        boolean isSmall = model.network().size() <= SMALL_NETWORK;
        boolean goesOn = !isSmall || (isTrading() ? turn % TRADING_ROUNDS_PER_RESTART != 1 : turn % 2 == 0);
        if (best != null && best.tour().length > 0 && goesOn) {
            return recut(best.tour());
        }
        return isTrading() && turn % 2 == 1 ? recut(freshTour) : InitialTours.shuffled(problem, random);
    }

    /** The anchor's group always stays first, so a tour that may begin anywhere is cut anew. */
    private int[] recut(int[] tour) {
        return model.hasFreeAnchor() ? InitialTours.recut(problem, tour, random) : tour;
    }

    private void anneal(IntFunction<int[]> startOfThread, boolean exact, long count) {
        boolean trading = isTrading();
        for (int thread = 0; thread < annealings.length; thread++) {
            budget.abortIfSpent();
            annealings[thread].start(
                    model.toNodes(completed(startOfThread.apply(thread))),
                    exact,
                    trading ? trade : Trade.NONE,
                    random.split());
        }
        boolean[] descended = new boolean[annealings.length];
        int looks = Math.max(2000, model.network().size() / 4);
        while (!budget.isSpent() && IntStream.range(0, descended.length).anyMatch(i -> !descended[i])) {
            inParallel(i -> descended[i] = annealings[i].descend(looks));
        }
        cool(count);
        if (trading) {
            inParallel(i -> annealings[i].fill());
            cool((long) (POLISH_SHARE * count));
        }
    }

    /** Where nothing can keep an optional stop out, the search takes every stop to be on the route. */
    private int[] completed(int[] tour) {
        return model.selects() || tour.length == problem.size() ? tour : TourRepair.repair(problem, tour);
    }

    private void cool(long count) {
        for (long done = 0; done < count && !budget.isSpent(); done += BATCH) {
            double progress = (double) done / (double) count;
            inParallel(i -> annealings[i].run(BATCH, progress));
            budget.countGeneration();
        }
    }

    /** Tours are offered between batches, in a fixed order, so that the threads' timing cannot change the result. */
    private void inParallel(IntConsumer task) {
        team.run(annealings.length, (member, index) -> task.accept(index));
        for (Annealing annealing : annealings) {
            int[] nodes = annealing.takeNewBest();
            if (nodes != null) {
                incumbent.offer(model.toTour(nodes));
            }
        }
    }
}
