package org.fctsp.solver.proof.bound;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fctsp.problem.Costs;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.solver.network.Groups;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Reduced;

class ArborescenceTest {
    private static final int SIZE = 6;

    @SuppressWarnings("ArrayRecordComponent")
    private record Case(Reduced reduced, LegCosts costs, long[] multipliers, int[] cycle) {
        static Case of(long seed, int size) {
            Problem problem = Problems.any(seed, size);
            Reduced reduced = Reduced.of(problem, seed);
            int[] cycle = reduced.randomCycle();
            double cost = TourCheck.cost(
                    problem, reduced.reduction().toTour(cycle, reduced.network().groups()));
            Assume.that(cost < Costs.FORBIDDEN && cycle.length > 2);
            long range = LegCosts.MAX_LENGTH / cycle.length;
            return new Case(
                    reduced,
                    new LegCosts(reduced.reduction(), reduced.network().groups(), cost),
                    reduced.random().longs(cycle.length, -range, range).toArray(),
                    cycle);
        }

        int rootGroupSize() {
            Groups groups = reduced.network().groups();
            return groups.count() == 1 ? 1 : groups.size(0);
        }

        SparseGraph wholeGraph() {
            SparseGraph graph = new SparseGraph(cycle.length, costs);
            for (int leg = 0; leg < cycle.length * cycle.length; leg++) {
                graph.add(leg / cycle.length, leg % cycle.length);
            }
            return graph;
        }

        long value(int[] predecessors) {
            return IntStream.range(0, cycle.length)
                    .mapToLong(node -> costs.withPenalty(predecessors[node], node)
                            + multipliers[predecessors[node]]
                            - multipliers[node])
                    .sum();
        }

        boolean isRooted(int[] predecessors, int start) {
            for (int node = start, steps = 0; steps < cycle.length; node = predecessors[node], steps++) {
                if (node < rootGroupSize() && predecessors[node] >= rootGroupSize()) {
                    return true;
                }
            }
            return false;
        }

        long cheapestByTrying(int[] predecessors, int node) {
            if (node == cycle.length) {
                return IntStream.range(0, node).allMatch(start -> isRooted(predecessors, start))
                        ? value(predecessors)
                        : Long.MAX_VALUE;
            }
            long least = Long.MAX_VALUE;
            for (int tail = 0; tail < cycle.length; tail++) {
                predecessors[node] = tail;
                if (costs.length(tail, node) != LegCosts.NO_LEG) {
                    least = Math.min(least, cheapestByTrying(predecessors, node + 1));
                }
            }
            return least;
        }
    }

    @Property(seed = "1", tries = 200)
    void isTheCheapestOfAll(@ForAll long seed) {
        Case given = Case.of(seed, SIZE);
        int size = given.cycle.length;
        Arborescence tree = new Arborescence(given.wholeGraph(), given.rootGroupSize());
        long value = tree.solve(given.multipliers);
        assertThat(value).isEqualTo(given.cheapestByTrying(new int[size], 0));
        assertThat(given.value(IntStream.range(0, size).map(tree::predecessor).toArray()))
                .isEqualTo(value);
    }

    @Property(seed = "2", tries = 200)
    void pricingBoundsTheWholeGraphFromAnyPartAndAddsWhatIsMissing(@ForAll long seed) {
        Case given = Case.of(seed, 30);
        int size = given.cycle.length;
        long whole = new Arborescence(given.wholeGraph(), given.rootGroupSize()).solve(given.multipliers);
        SparseGraph part = new SparseGraph(size, given.costs);
        IntStream.range(0, size).forEach(i -> part.add(given.cycle[i], given.cycle[(i + 1) % size]));
        Arborescence tree = new Arborescence(part, given.rootGroupSize());
        Pricing pricing = new Pricing(given.costs, part, tree, given.reduced.budget());
        for (long saving = 1; saving > 0; ) {
            long excess = tree.solve(given.multipliers) - whole;
            int legs = part.legCount();
            saving = pricing.addMissingLegs(given.multipliers);
            assertThat(excess).isBetween(0L, saving);
            assertThat(part.legCount() > legs).isEqualTo(saving > 0);
        }
    }
}
