package org.fctsp.solver.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fctsp.problem.Problem;
import org.fctsp.problem.Timetable;
import org.fctsp.problem.Timing;
import org.fctsp.problem.TourCheck;
import org.fctsp.solver.Options;
import org.fctsp.solver.internal.order.KOptMove;
import org.fctsp.solver.network.Reduction;
import org.fctsp.testing.Problems;
import org.fctsp.testing.RuleProblems;

/** What the search believes of a move is what the problem's own checks say of the tour. */
class ConstraintTest {
    @Property(seed = "41", tries = 300)
    void aMoveIsPricedAsItsTourIsJudged(@ForAll long seed) {
        Problem any = Problems.any(seed, 6 + Math.floorMod(seed, 30));
        Problem problem = RuleProblems.withAnyRules(any.forbidsLegs() ? Problems.town(seed, any.size(), 3) : any, seed);
        Reduction reduction = new Reduction(problem, Problems.budget(new Options.Builder().build()));
        Model model = new Model(problem, reduction, reduction.network(Problems.budget(new Options.Builder().build())));
        boolean exact = seed % 2 == 0;
        PenalisedTour tour = new PenalisedTour(model);
        tour.load(model.toNodes(reduction.firstTour()), exact);
        SplittableRandom random = new SplittableRandom(seed);
        KOptMove move = new KOptMove();
        for (int i = 0; i < 200; i++) {
            int[] cuts = random.ints(4, 0, model.network().size())
                    .distinct()
                    .sorted()
                    .toArray();
            if (cuts.length < 2) {
                continue;
            }
            move.setSwap(cuts, cuts.length, random.nextInt(8));
            double rise = tour.rise(move, Double.MAX_VALUE / 2);
            if (rise == Constraint.BROKEN) {
                continue;
            }
            tour.apply(move);
            assertThat(tour.riseSinceCommit()).isCloseTo(rise, within(1e-6 * (tour.penalty() + Math.abs(rise)) + 1));
            if (random.nextBoolean()) {
                tour.rollBack();
            }
            tour.commit();
            assertJudgedAlike(model, tour, exact);
        }
    }

    private static void assertJudgedAlike(Model model, PenalisedTour tour, boolean exact) {
        Problem problem = model.problem();
        int[] stops = model.toTour(tour.sequence().toArray());
        assertThat(TourCheck.faults(problem, stops)).isEmpty();
        Timing timing = problem.rules().timing();
        if (timing != null) {
            double seconds = tour.penalty() / model.reduction().lengthPerCost() / timing.speed();
            Timetable timetable = new Timetable(problem, stops);
            double avoidable = timetable.lateness() - timetable.latenessAt(0);
            assertThat(seconds).isBetween(exact ? avoidable - 0.01 : avoidable / stops.length - 0.01, avoidable + 0.01);
        }
    }
}
