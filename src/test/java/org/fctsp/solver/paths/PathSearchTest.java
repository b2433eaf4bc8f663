package org.fctsp.solver.paths;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Shuffle;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Reduced;

class PathSearchTest {
    @Property(seed = "1", tries = 60)
    void findsATruePathForEachPairOfEndsAndNearlyAlwaysTheShortest(@ForAll long seed) {
        Reduced reduced = Reduced.of(Problems.town(seed, 8, 8), seed);
        Network network = reduced.network();
        int group = 1;
        int first = network.groups().first(group);
        int size = network.groups().size(group);
        PathTable table = new PathTable(size);
        new PathSearch(network, group, table, PathSearch.MAX_ENDS, reduced.budget()).fill();
        long[][] shortest = new long[size][size];
        Arrays.stream(shortest).forEach(row -> Arrays.fill(row, Long.MAX_VALUE));
        tryAll(network, IntStream.range(first, first + size).toArray(), 0, first, shortest);
        int missed = 0;
        for (int pair = 0; pair < size * size; pair++) {
            int entry = pair / size;
            int exit = pair % size;
            if (entry != exit) {
                assertIsATruePath(network, first, size, table, entry, exit);
                missed += table.length(entry, exit) > shortest[entry][exit] ? 1 : 0;
            }
        }
        assertThat(missed).isLessThanOrEqualTo(1);
    }

    @Property(seed = "2", tries = 5)
    void aLargeGroupHasATruePathForItsUnlikelyEndsToo(@ForAll long seed) {
        Reduced reduced = Reduced.of(Problems.town(seed, 190, 48), seed);
        Network network = reduced.network();
        int group = IntStream.range(0, network.groups().count())
                .filter(each -> network.groups().size(each) > PathSearch.MAX_ENDS)
                .findFirst()
                .orElseThrow();
        int size = network.groups().size(group);
        PathTable table = new PathTable(size);
        new PathSearch(network, group, table, PathSearch.MAX_ENDS, reduced.budget()).fill();
        for (int pair = 0; pair < size * size; pair++) {
            if (pair / size != pair % size) {
                assertIsATruePath(network, network.groups().first(group), size, table, pair / size, pair % size);
            }
        }
    }

    private static void assertIsATruePath(Network network, int first, int size, PathTable table, int entry, int exit) {
        int[] path = IntStream.range(0, size)
                .map(at -> first + table.node(entry, exit, at))
                .toArray();
        assertThat(path).startsWith(first + entry).endsWith(first + exit).doesNotHaveDuplicates();
        assertThat(table.length(entry, exit)).isEqualTo(length(network, path));
    }

    private static void tryAll(Network network, int[] path, int fixed, int first, long[][] shortest) {
        if (fixed == path.length) {
            long[] row = shortest[path[0] - first];
            int exit = path[fixed - 1] - first;
            row[exit] = Math.min(row[exit], length(network, path));
        }
        for (int i = fixed; i < path.length; i++) {
            Shuffle.swap(path, fixed, i);
            tryAll(network, path, fixed + 1, first, shortest);
            Shuffle.swap(path, fixed, i);
        }
    }

    private static long length(Network network, int[] path) {
        return IntStream.range(1, path.length)
                .mapToLong(i -> network.length(path[i - 1], path[i]))
                .sum();
    }
}
