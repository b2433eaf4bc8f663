package org.fctsp.solver.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.plan.Timetable;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Options;
import org.fctsp.solver.route.moves.Candidates;
import org.fctsp.solver.route.moves.Descent;
import org.fctsp.solver.route.moves.Evaluator;
import org.fctsp.solver.route.moves.Move;
import org.fctsp.solver.route.moves.Route;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Reduced;
import org.fctsp.testing.RuleProblems;
import org.junit.jupiter.api.Test;

/** What the search believes of a move is what the problem's own checks say of the tour. */
class ConstraintTest {
    private static final double NO_LIMIT = Double.MAX_VALUE / 2;

    private static Model model(Problem problem) {
        Reduced reduced = Reduced.of(problem, 0);
        return new Model(problem, reduced.reduction(), reduced.network());
    }

    private static Model anyModel(long seed) {
        Problem any = Problems.any(seed, 6 + Math.floorMod(seed, 30));
        return model(RuleProblems.withAnyRules(any.forbidsLegs() ? Problems.town(seed, any.size(), 3) : any, seed));
    }

    private static PenalisedRoute loaded(Model model, boolean exact) {
        PenalisedRoute tour = new PenalisedRoute(model);
        tour.load(model.toNodes(model.reduction().firstTour()), exact);
        return tour;
    }

    @Property(seed = "41", tries = 300)
    void aMoveIsPricedAsItsTourIsJudged(@ForAll long seed) {
        Model model = anyModel(seed);
        boolean exact = seed % 2 == 0;
        PenalisedRoute tour = loaded(model, exact);
        SplittableRandom random = new SplittableRandom(seed);
        Move move = new Move();
        for (int i = 0; i < 200; i++) {
            int[] cuts = random.ints(4, 0, model.network().size())
                    .distinct()
                    .sorted()
                    .toArray();
            if (cuts.length < 2) {
                continue;
            }
            move.setSwap(cuts, cuts.length, random.nextInt(8));
            if (applyAsPriced(tour, move) && random.nextBoolean()) {
                tour.rollBack();
            }
            tour.commit();
            assertJudgedAlike(model, tour, exact);
        }
    }

    @Property(seed = "42", tries = 300)
    void aStopOrClusterComesOutAndGoesInWhereTheRulesAllow(@ForAll long seed) {
        Model model = anyModel(seed);
        Assume.that(model.network().size() > 2);
        boolean exact = seed % 2 == 0;
        PenalisedRoute tour = loaded(model, exact);
        Route route = tour.route();
        SplittableRandom random = new SplittableRandom(seed);
        Move move = new Move();
        for (int i = 0; i < 100; i++) {
            int at = random.nextInt(1, route.size());
            boolean wholeGroup = random.nextBoolean();
            int from = wholeGroup ? route.boundary(at - 1, -1) + 1 : at;
            int first = route.node(from);
            move.setRemoval(from, wholeGroup ? route.boundary(at, 1) : at);
            int length = -move.growth();
            if (applyAsPriced(tour, move)) {
                assertThat(route.toArray())
                        .hasSize(model.network().size() - length)
                        .doesNotContain(first);
                move.setInsertion(
                        route.position(first), route.position(first) + length - 1, random.nextInt(route.size()));
                if (!applyAsPriced(tour, move)) {
                    tour.rollBack();
                }
            }
            tour.commit();
            assertJudgedAlike(model, tour, exact);
        }
    }

    @Property(seed = "43", tries = 200)
    void everyPerturbationAndDescentKeepsTheHardRules(@ForAll long seed) {
        Model model = anyModel(seed);
        Assume.that(model.network().size() > 2);
        PenalisedRoute tour = loaded(model, true);
        Budget budget = Problems.budget(Options.DEFAULTS);
        Candidates candidates = CandidateFinder.find(model, tour, budget);
        Descent descent = new Descent(tour, candidates, budget);
        Perturbation perturbation = new Perturbation(tour, model, candidates, descent);
        SplittableRandom random = new SplittableRandom(seed);
        for (int step = 0; step < 60; step++) {
            tour.prices().setLateness(step + 1);
            perturbation.apply(NO_LIMIT, random);
            tour.commit();
            descent.run(Integer.MAX_VALUE);
            assertThat(tour.riseSinceCommit()).isLessThan(1);
            tour.commit();
            assertJudgedAlike(model, tour, true);
        }
    }

    @Test
    void theAssertionModeCatchesARuleThatMispricesAMove() {
        Model model =
                model(new Problem(Problems.alone(20), Problems.plain(1, 20).costs(), Shape.CYCLE));
        PenalisedRoute tour = new PenalisedRoute(model, route -> List.of(new Mispriced()));
        tour.load(IntStream.range(0, 20).toArray(), true);
        Move move = new Move();
        move.setSwap(new int[] {2, 9}, 2, 1);
        assertThatThrownBy(() -> tour.apply(move))
                .isInstanceOf(AssertionError.class)
                .hasMessage("A move's penalty was predicted as 5.0, and is 7.0");
    }

    private static final class Mispriced implements Constraint {
        @Override
        public void update() {}

        @Override
        public double penalty() {
            return 7;
        }

        @Override
        public double penaltyAfter(Move move, double limit) {
            return 5;
        }

        @Override
        public double rescore() {
            return 7;
        }
    }

    /** Returns whether the hard rules allow the move. */
    private static boolean applyAsPriced(PenalisedRoute tour, Move move) {
        double rise = tour.rise(move, NO_LIMIT);
        if (rise != Evaluator.BROKEN) {
            assertThat(tour.apply(move))
                    .isCloseTo(rise, within(1e-6 * (tour.score().lateness() + Math.abs(rise)) + 1));
        }
        return rise != Evaluator.BROKEN;
    }

    private static void assertJudgedAlike(Model model, PenalisedRoute tour, boolean exact) {
        Problem problem = model.problem();
        int[] stops = model.toTour(tour.route().toArray());
        assertThat(TourCheck.faults(problem, stops)).isEmpty();
        LegDurations durations = model.durations();
        if (durations != null) {
            double seconds = tour.score().lateness() / durations.lengthPerSecond();
            Timetable timetable = new Timetable(problem, stops);
            double avoidable = timetable.lateness() - timetable.latenessAt(0);
            assertThat(seconds).isBetween(exact ? avoidable - 0.01 : avoidable / stops.length - 0.01, avoidable + 0.01);
        }
    }
}
