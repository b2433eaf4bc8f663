package org.fctsp.solver.proof.cuts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shape;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Shuffle;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Reduced;
import org.junit.jupiter.api.Test;

class SeparationTest {
    private static LegSet allLegs(int size, boolean isDirected) {
        Problem problem = Problems.repriced(
                new Problem(Problems.alone(size), Problems.town(1, size, 1).costs(), Shape.CYCLE),
                (from, to) -> isDirected && from < to ? 2 : 1);
        Network network = Reduced.of(problem, 0).network();
        return new LegSet(
                network,
                IntStream.range(0, size * size)
                        .filter(key -> key / size != key % size)
                        .map(key -> LegSet.key(network, key / size, key % size))
                        .distinct()
                        .toArray());
    }

    private static void add(double[] values, LegSet legs, int from, int to, double value) {
        values[
                legs.at(from)
                        .filter(leg -> legs.to(leg) == to || (!legs.isDirected && legs.from(leg) == to))
                        .findFirst()
                        .orElseThrow()] += value;
    }

    private static void addCycle(double[] values, LegSet legs, int[] cycle, double value) {
        IntStream.range(0, cycle.length)
                .forEach(at -> add(values, legs, cycle[at], cycle[(at + 1) % cycle.length], value));
    }

    /** A mean of a few ways to cover the nodes with one cycle or two. */
    private static double[] anyFractions(LegSet legs, SplittableRandom random) {
        double[] values = new double[legs.count()];
        int count = random.nextInt(1, 4);
        for (int i = 0; i < count; i++) {
            int[] order = Shuffle.permutation(legs.nodeCount, random);
            Arrays.sort(order, 0, random.nextInt(order.length));
            int split = random.nextInt(4) == 0 ? 0 : random.nextInt(3, order.length - 2);
            addCycle(values, legs, Arrays.copyOf(order, split), 1.0 / count);
            addCycle(values, legs, Arrays.copyOfRange(order, split, order.length), 1.0 / count);
        }
        return values;
    }

    private static List<Row> cutsFor(LegSet legs, double[] values) {
        List<Row> degrees = new Formulation(legs).degrees();
        return new Separation(legs, degrees, 1000, new SplittableRandom(0)).cutsFor(values, degrees, true);
    }

    private static void assertEveryCycleKeeps(List<Row> cuts, LegSet legs) {
        int size = legs.nodeCount;
        Problem any =
                new Problem(Problems.alone(size), Problems.town(1, size, 1).costs(), Shape.CYCLE);
        Problems.feasibleTours(any).stream().filter(cycle -> cycle[0] == 0).forEach(cycle -> {
            double[] values = new double[legs.count()];
            addCycle(values, legs, cycle, 1);
            assertThat(cuts).allMatch(cut -> cut.slack(values) >= 0);
        });
    }

    @Property(seed = "93", tries = 500)
    void aSetThatIsCrossedLessThanTwiceIsFoundIfThereIsOne(@ForAll long seed, @ForAll boolean isDirected) {
        SplittableRandom random = new SplittableRandom(seed);
        LegSet legs = allLegs(random.nextInt(6, 12), isDirected);
        double[] values = anyFractions(legs, random);
        Predicate<BitSet> isBroken =
                nodes -> new Formulation(legs).within(nodes, Row.Kind.CUT).slack(values) < -1e-9;

        List<BitSet> found = new MinimumCuts(legs, values, 0).find();

        assertThat(found).allMatch(isBroken);
        assertThat(found.isEmpty())
                .isEqualTo(LongStream.range(1, (1L << legs.nodeCount) - 1)
                        .mapToObj(bits -> BitSet.valueOf(new long[] {bits}))
                        .noneMatch(isBroken));
    }

    @Property(seed = "94", tries = 100)
    void everyCutBreaksTheSolutionAndNoCycle(@ForAll long seed, @ForAll boolean isDirected) {
        LegSet legs = allLegs(6, isDirected);
        double[] values = anyFractions(legs, new SplittableRandom(seed));

        List<Row> cuts = cutsFor(legs, values);

        assertThat(cuts).allMatch(cut -> cut.slack(values) < 0);
        assertEveryCycleKeeps(cuts, legs);
    }

    /** Two triangles of halves, joined by whole legs, hold no subtour. */
    @Test
    void aBlossomIsCutOff() {
        LegSet legs = allLegs(6, false);
        double[] values = new double[legs.count()];
        addCycle(values, legs, new int[] {0, 1, 2}, 0.5);
        addCycle(values, legs, new int[] {3, 4, 5}, 0.5);
        IntStream.range(0, 3).forEach(node -> add(values, legs, node, node + 3, 1));

        List<Row> cuts = cutsFor(legs, values);

        assertThat(new MinimumCuts(legs, values, 0).find()).isEmpty();
        assertThat(cuts).isNotEmpty().allMatch(cut -> cut.slack(values) == -0.5);
        assertEveryCycleKeeps(cuts, legs);
    }
}
