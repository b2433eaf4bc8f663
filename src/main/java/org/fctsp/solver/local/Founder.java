package org.fctsp.solver.local;

import java.util.SplittableRandom;
import org.fctsp.solver.Budget;
import org.fctsp.solver.network.Tune;
import org.jspecify.annotations.Nullable;

/**
 * Makes fresh local optima on one thread. It orders the groups first, as a small problem of its own, because chain
 * moves are poor at moving a whole group far.
 */
public final class Founder {
    static final int CK = Tune.p("ck", 10);
    private final LocalSearch search;
    private final NearestWalk walk;
    private final @Nullable Founder coarse;
    private final int groupCount;

    /** The coarse landscape has a node for each group, and is null if the landscape itself does. */
    public Founder(Landscape landscape, @Nullable Landscape coarse, Budget budget) {
        search = new LocalSearch(landscape, budget);
        walk = new NearestWalk(landscape, budget);
        this.coarse = coarse == null ? null : new Founder(coarse, null, budget);
        groupCount = landscape.network().groups().count();
    }

    public LocalSearch search() {
        return search;
    }

    /** A rough cycle, not yet improved. */
    public int[] sketch(boolean careful, SplittableRandom random) {
        int noise = careful ? 0 : Tune.NOISE;
        if (coarse == null) {
            return walk.throughSingles(noise, random);
        }
        int[] groupOrder = coarse.sketch(careful, random);
        if ((careful || random.nextInt(100) < Tune.CP) && groupCount > 3) {
            groupOrder = coarse.search.optimise(groupOrder, careful ? groupCount * CK / 100 : 0, random);
        }
        return walk.throughGroups(groupOrder, careful ? 0 : Tune.NOISE2, random);
    }

    public int[] found(int kicks, SplittableRandom random) { int[] sketch = sketch(false, random);
        return sketch.length < 3 ? sketch : search.optimise(sketch, kicks, random);
    }
}
