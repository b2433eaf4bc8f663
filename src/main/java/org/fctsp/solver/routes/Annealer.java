package org.fctsp.solver.routes;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.plan.Score;
import org.fctsp.solver.Assertions;
import org.fctsp.solver.Budget;
import org.fctsp.solver.routes.insertion.ClusterPaths;
import org.fctsp.solver.routes.insertion.Dice;
import org.fctsp.solver.routes.insertion.Near;
import org.fctsp.solver.routes.limits.Resources;
import org.fctsp.solver.routes.moves.Aim;
import org.fctsp.solver.routes.moves.Construction;
import org.fctsp.solver.routes.moves.RuinAndRecreate;
import org.fctsp.solver.routes.plan.Evaluator;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.Snapshot;
import org.fctsp.solver.routes.plan.WorkingPlan;
import org.jspecify.annotations.Nullable;

/** Ruin and recreate under simulated annealing, on one thread. What it gives depends only on what it is given. */
final class Annealer {
    private static final int STEPS_PER_PERIOD = 32;

    /** The rest of a run that trades stops fills its best plan, and shortens it. */
    private static final double TRADING_SHARE = 0.95;

    /** Of drawing a seed on a route that breaks a limit. */
    private static final int REPAIR_TRIES = 6;

    final WorkingPlan plan;
    final Evaluator evaluator;
    final PriceControl control;
    final Construction construction;
    final Dice dice = new Dice();
    private final RuinAndRecreate moves;
    private final Budget budget;
    private final Near near;

    private @Nullable WorkingPlan rescored;

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Result(Snapshot best, Snapshot last, double[] prices) {}

    Annealer(Model model, Near near, ClusterPaths paths, Budget budget) {
        this.budget = budget;
        this.near = near;
        plan = new WorkingPlan(model, Resources::of);
        evaluator = new Evaluator(plan);
        control = new PriceControl(plan, evaluator, near.spacing());
        moves = new RuinAndRecreate(plan, evaluator, near, paths, dice);
        construction = new Construction(moves, budget);
    }

    /** Goes on from the working plan's last commit, with steps round the given clusters. */
    Result run(int[] seeds, double steps, Cooling cooling) {
        Aim aim = control.aim();
        boolean isStrict = false;
        for (long done = 0; done < steps && seeds.length > 0 && !budget.isSpent(); done += STEPS_PER_PERIOD) {
            double progress = cooling.progress((double) done / steps);
            if (control.isTrading() && progress >= TRADING_SHARE) {
                plan.load(plan.best().routes(), plan.part(), plan.isExact());
                control.beStrict();
                isStrict = true;
            } else if (!isStrict) {
                control.adapt(progress);
            }
            runPeriod(
                    seeds,
                    aim,
                    Math.max(cooling.temperature(progress), control.minTemperature(progress / TRADING_SHARE)));
        }
        return new Result(plan.best(), plan.current(), control.prices());
    }

    private void runPeriod(int[] seeds, Aim aim, double temperature) {
        for (int step = 0; step < STEPS_PER_PERIOD; step++) {
            int seed = chooseSeed(seeds, aim);

            if (moves.step(seed, aim, -temperature * near.heat(seed) * Math.log(1 - dice.next()))) {
                plan.commit();
                plan.keepIfBest();
            } else {
                plan.rollBack();
            }
            control.count();
        }
        if (Assertions.areOnFor(plan.model().network().size())) {
            requireAsRescored();
        }
    }

    private void requireAsRescored() {
        Snapshot kept = plan.current();
        WorkingPlan fresh = rescored == null ? new WorkingPlan(plan.model(), Resources::of) : rescored;
        rescored = fresh;
        fresh.load(kept.routes(), plan.part(), plan.isExact());
        Score score = fresh.current().score();
        Assertions.requirePredicted("The cost", kept.score().cost(), score.cost(), 1e-9 * score.cost());
        Assertions.requirePredicted("The priority", kept.score().priorityLeftOut(), score.priorityLeftOut());
        Assertions.requirePredicted(
                "The overrun", kept.overrun(), fresh.current().overrun(), 1e-9 * kept.overrun());
        Assertions.requirePredicted(
                "The lateness", kept.score().lateness(), score.lateness(), 1e-3 + 1e-9 * score.lateness());
        Assertions.requirePredicted(
                "The count of clusters' runs",
                IntStream.of(plan.part().clusters())
                        .filter(cluster -> plan.vehicleOf(plan.entry(cluster)) >= 0)
                        .count(),
                Stream.of(kept.routes())
                        .flatMapToInt(IntStream::of)
                        .filter(plan::isBoundary)
                        .count());
    }

    /** Until some plan keeps the limits, the routes that break one get more than their share of the steps. */
    private int chooseSeed(int[] seeds, Aim aim) {
        int seed = seeds[dice.below(seeds.length)];
        for (int tries = aim == Aim.REPAIR ? REPAIR_TRIES : 0; tries > 0 && !plan.breaksLimitAt(seed); tries--) {
            seed = seeds[dice.below(seeds.length)];
        }
        return seed;
    }
}
