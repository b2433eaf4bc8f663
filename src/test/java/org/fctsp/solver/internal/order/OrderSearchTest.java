package org.fctsp.solver.internal.order;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fctsp.solver.internal.moves.Evaluator;
import org.fctsp.solver.internal.moves.Move;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Team;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Reduced;

class OrderSearchTest {
    private static Reduced suitable(long seed) {
        Reduced reduced = Reduced.of(Problems.any(seed, 15 + Math.floorMod(seed, 50)), seed);
        Assume.that(GroupGraph.setUpWork(reduced.network()) < Double.POSITIVE_INFINITY);
        return reduced;
    }

    private static GroupGraph graph(Reduced reduced) {
        try (Team team = new Team(1)) {
            return new GroupGraph(reduced.network(), team, reduced.budget());
        }
    }

    @Property(seed = "1", tries = 300)
    void keepsTheRulesOfAnyShapeAndLosesNothingOfACycleThatItHasLearnt(@ForAll long seed) {
        Reduced reduced = suitable(seed);
        GroupGraph graph = graph(reduced);
        OrderSearch search = new OrderSearch(graph, reduced.budget());
        reduced.assertKeepsTheRules(search.improve(reduced.randomCycle(), 10, null, reduced.random()));
        int[] good = reduced.founder().found(reduced.random());
        graph.learn(good);
        int[] improved = search.improve(good, 2, null, reduced.random());
        reduced.assertKeepsTheRules(improved);
        assertThat(reduced.network().length(improved))
                .isLessThanOrEqualTo(reduced.network().length(good));
    }

    @Property(seed = "2", tries = 200)
    void aMoveChangesTheCycleByWhatItsPriceSays(@ForAll long seed) {
        Reduced reduced = suitable(seed);
        Network network = reduced.network();
        int count = network.groups().count();
        GroupGraph graph = graph(reduced);
        GroupOrder order = new GroupOrder(graph, new Trellis(graph));
        order.load(IntStream.range(0, count).toArray(), 0, null);
        Move move = new Move();
        for (int i = 0; i < 20; i++) {
            int cutCount = reduced.random().nextInt(2, Math.min(4, count) + 1);
            move.setSwap(
                    reduced.random()
                            .ints(0, count)
                            .distinct()
                            .limit(cutCount)
                            .sorted()
                            .toArray(),
                    cutCount,
                    reduced.random().nextInt(8));
            long expected = network.length(order.toCycle()) + (long) order.rise(move, Evaluator.OVER_LIMIT);
            order.apply(move);
            assertThat(network.length(order.toCycle())).isEqualTo(expected);
        }
    }
}
