package org.fctsp.solver.paths.order;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fctsp.solver.Team;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Shuffle;
import org.fctsp.solver.paths.EntrySearch;
import org.fctsp.solver.paths.GroupPaths;
import org.fctsp.solver.paths.Trellis;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Reduced;

class OrderSearchTest {
    private static Reduced suitable(long seed) {
        Reduced reduced = Reduced.of(Problems.any(seed, 15 + Math.floorMod(seed, 50)), seed);
        Assume.that(GroupGraph.setUpWork(reduced.network()) < Double.POSITIVE_INFINITY);
        return reduced;
    }

    @Property(seed = "71", tries = 200)
    void theEntriesThatAreTracedGiveTheShortestWayBetweenTwoNodes(@ForAll long seed) {
        Reduced reduced = Reduced.of(Problems.town(seed, 12 + Math.floorMod(seed, 20), 3), seed);
        Groups groups = reduced.network().groups();
        Assume.that(groups.count() >= 5);
        GroupPaths paths = graph(reduced).paths();
        int[] order = Shuffle.permutation(groups.count(), new SplittableRandom(seed));
        int from = groups.first(order[3]);
        int to = groups.first(order[4]);
        EntrySearch search = new EntrySearch(paths);
        int[] entries = new int[3];
        int[] exits = new int[3];

        long shortest = search.shortest(from, order, 3, to);
        search.trace(entries, exits);

        assertThat(shortest).isEqualTo(shortestByTrying(paths, from, Arrays.copyOf(order, 3), to));
        assertThat(reduced.network().length(exits[2], to)
                        + IntStream.range(0, 3)
                                .mapToLong(i -> reduced.network().length(i == 0 ? from : exits[i - 1], entries[i])
                                        + paths.length(entries[i], exits[i]))
                                .sum())
                .isEqualTo(shortest);
    }

    private static long shortestByTrying(GroupPaths paths, int from, int[] order, int to) {
        Network network = paths.network();
        long least = order.length == 0 ? network.length(from, to) : Long.MAX_VALUE;
        for (int group : Arrays.copyOf(order, Math.min(1, order.length))) {
            for (int exit = network.groups().first(group);
                    exit < network.groups().end(group);
                    exit++) {
                long rest = shortestByTrying(paths, exit, Arrays.copyOfRange(order, 1, order.length), to);
                for (int entry = network.groups().first(group);
                        entry < network.groups().end(group);
                        entry++) {
                    least = Math.min(least, network.length(from, entry) + paths.length(entry, exit) + rest);
                }
            }
        }
        return least;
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
        int[] good = reduced.builder().randomMember(reduced.random());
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
        GroupOrder order = new GroupOrder(graph, new Trellis(graph.paths()));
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
            long expected = network.length(order.toCycle()) + (long) order.rise(move, Double.MAX_VALUE);
            order.apply(move);
            assertThat(network.length(order.toCycle())).isEqualTo(expected);
        }
    }
}
