package org.fctsp.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.fctsp.bench.instances.Instance;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solution;
import org.fctsp.solver.engine.Engine;

/** One of our algorithms, in this process. Its clock starts with the problem read, and so covers all set-up. */
record OwnSolver(String name, Options options) implements Contestant {
    @Override
    public Run run(Instance instance, long seed, long timeLimitMs, double target) {
        Options.Builder chosen =
                options.toBuilder().seed(seed).timeLimitMs(timeLimitMs).targetCost(target);
        // A target cost counts only with every stop served.
        AtomicBoolean hasPriority = new AtomicBoolean();
        Budget budget = new Budget(chosen.build(), System::nanoTime, hasPriority::get, 0);
        List<Run.Point> curve = new ArrayList<>();
        Engine.Outcome outcome = Engine.solve(instance.problem(), chosen.build(), null, null, budget, better -> {
            curve.add(new Run.Point(budget.elapsedNanos() / 1e9, better.score()));
            hasPriority.set(target > 0 && instance.comparesPriority() && instance.excessPercent(better.score()) <= 0);
        });
        Solution best = Objects.requireNonNull(outcome.best());
        return new Run(
                        name,
                        instance,
                        seed,
                        curve,
                        budget.elapsedNanos() / 1e9,
                        Objects.requireNonNullElse(best.lowerBound(), Double.NaN))
                .checked(best.plan());
    }
}
