package org.fctsp.solver.proof.bound;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fctsp.problem.Costs;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Reduced;

class AssignmentTest {
    /** Duals that every leg satisfies, and that the assigned legs meet exactly, prove the assignment the cheapest. */
    @Property(seed = "1", tries = 100)
    void itsMultipliersProveItTheCheapest(@ForAll long seed, @ForAll boolean crane) {
        int stops = 5 + Math.floorMod(seed, 40);
        Problem problem = crane ? Problems.crane(seed, stops) : Problems.any(seed, stops);
        Reduced reduced = Reduced.of(problem, seed);
        double cost = TourCheck.cost(problem, reduced.reduction().firstTour());
        int size = reduced.network().size();
        Assume.that(cost < Costs.FORBIDDEN && size > 2);
        LegCosts legCosts = new LegCosts(reduced.reduction(), reduced.network().groups(), cost);
        Assignment assignment = new Assignment(legCosts, size, reduced.budget());
        long[] multipliers = assignment.multipliers();
        assertThat(IntStream.range(0, size).map(assignment::successor).distinct())
                .hasSize(size);
        for (int node = 0; node < size; node++) {
            int head = assignment.successor(node);
            long cheapest = IntStream.range(0, size)
                    .filter(tail -> legCosts.length(tail, head) != LegCosts.NO_LEG)
                    .mapToLong(tail -> legCosts.length(tail, head) + multipliers[tail])
                    .min()
                    .orElseThrow();
            assertThat(legCosts.length(node, head) + multipliers[node]).isEqualTo(cheapest);
        }
    }
}
