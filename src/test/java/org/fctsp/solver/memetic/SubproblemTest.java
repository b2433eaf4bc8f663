package org.fctsp.solver.memetic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Shuffle;
import org.fctsp.solver.tour.Landscape;
import org.fctsp.testing.Problems;
import org.fctsp.testing.Reduced;

class SubproblemTest {
    @Property(seed = "1", tries = 200)
    void anyCycleOfARegionExpandsToALegalCycleThatChangesByAsMuch(@ForAll long seed) {
        Reduced reduced = Reduced.any(seed);
        Network whole = reduced.network();
        Assume.that(whole.hasPoints());
        int[] cycle = reduced.randomCycle();
        Regions regions = new Regions(Landscape.of(whole, reduced.budget()), whole.size() / 3, reduced.random());
        for (boolean[] region = regions.next(cycle); region != null; region = regions.next(cycle)) {
            Subproblem part = new Subproblem(whole, cycle, region, reduced.budget());
            assertThat(whole.length(part.expand(part.cycle()))).isEqualTo(whole.length(cycle));
            int[] shuffled = shuffledByGroup(part.network().groups(), reduced.random());
            int[] expanded = part.expand(shuffled);
            reduced.assertKeepsTheRules(expanded);
            assertThat(whole.length(expanded) - whole.length(cycle))
                    .isEqualTo(part.network().length(shuffled) - part.network().length(part.cycle()));
            cycle = expanded;
        }
    }

    @Property(seed = "2", tries = 50)
    void regionsCoverEveryGroupThatFitsInOne(@ForAll long seed) {
        Reduced reduced = Reduced.of(Problems.plain(seed, 300), seed);
        Groups groups = reduced.network().groups();
        int[] cycle = reduced.randomCycle();
        Regions regions = new Regions(Landscape.of(reduced.network(), reduced.budget()), 40, reduced.random());
        int[] regionsOfGroup = new int[groups.count()];
        for (boolean[] region = regions.next(cycle); region != null; region = regions.next(cycle)) {
            int nodes = 0;
            for (int group = 0; group < region.length; group++) {
                regionsOfGroup[group] += region[group] ? 1 : 0;
                nodes += region[group] ? groups.size(group) : 0;
            }
            assertThat(nodes).isBetween(1, 79);
        }
        for (int group = 0; group < groups.count(); group++) {
            assertThat(regionsOfGroup[group] > 0).isEqualTo(groups.size(group) <= 40);
        }
    }

    /** Turned too, so that a group may lie across the array's ends. */
    private static int[] shuffledByGroup(Groups groups, SplittableRandom random) {
        int[] cycle = IntStream.of(Shuffle.permutation(groups.count(), random))
                .flatMap(group -> IntStream.of(Shuffle.permutation(groups.size(group), random))
                        .map(i -> groups.first(group) + i))
                .toArray();
        int turn = random.nextInt(cycle.length);
        return IntStream.range(0, cycle.length)
                .map(i -> cycle[(i + turn) % cycle.length])
                .toArray();
    }
}
