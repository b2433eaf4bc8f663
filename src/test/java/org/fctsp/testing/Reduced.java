package org.fctsp.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.problem.plan.TourRepair;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Options;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Reduction;
import org.fctsp.solver.network.Shuffle;
import org.fctsp.solver.tour.Landscape;
import org.fctsp.solver.tour.TourBuilder;

/** A problem with its network, for tests of the operators. */
public record Reduced(Problem problem, Reduction reduction, Network network, Budget budget, SplittableRandom random) {
    public static Reduced of(Problem problem, long seed) {
        Budget budget = Problems.budget(Options.DEFAULTS);
        Reduction reduction = new Reduction(problem, budget);
        return new Reduced(problem, reduction, reduction.network(budget), budget, new SplittableRandom(seed));
    }

    /** Skips the problems that merge into fewer nodes than the heuristics ever get. */
    public static Reduced any(long seed) {
        Reduced reduced =
                of(Problems.any(seed, Math.floorMod(seed, 20) == 0 ? 450 : 15 + Math.floorMod(seed, 70)), seed);
        Assume.that(reduced.network.size() >= 15);
        return reduced;
    }

    public int[] randomCycle() {
        return reduction.toCycle(TourRepair.repair(problem, Shuffle.permutation(problem.size(), random)));
    }

    public TourBuilder builder() {
        boolean single = network.groups().count() == network.size();
        return new TourBuilder(
                Landscape.of(network, budget), single ? null : Landscape.of(network.coarse(budget), budget), budget);
    }

    public void assertKeepsTheRules(int[] cycle) {
        assertThat(IntStream.of(cycle).distinct().count()).isEqualTo(network.size());
        assertThat(TourCheck.faults(problem, reduction.toTour(cycle, network.groups())))
                .allMatch(fault -> fault.endsWith("is forbidden."));
    }
}
