package org.fctsp.solver.tour;

import java.util.SplittableRandom;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Team;
import org.fctsp.solver.network.Cycle;
import org.fctsp.solver.network.Network;

/**
 * Kicks and descents on one cycle, in batches. Each thread kicks its own range of nodes on its own copy, and the gains
 * are then replayed on the first copy. Near nodes have near numbers, so few of them clash.
 */
public final class IteratedSearch {
    private final Network network;
    private final Team team;
    private final Budget budget;
    private final LocalSearch[] searches;
    /** For each thread, the journal's marks before and after each kick that it kept. */
    private final int[][] kept;

    private final int[] keptCount;
    private final int batchKicks;

    public IteratedSearch(Network network, LocalSearch[] searches, Team team, Budget budget) {
        this.network = network;
        this.searches = searches;
        this.team = team;
        this.budget = budget;
        // Enough to outweigh the copying and reporting of the cycle, which take time linear in its size.
        batchKicks = Math.max(10, network.size() / 40);
        kept = new int[searches.length][batchKicks + 1];
        keptCount = new int[searches.length];
    }

    /** Kicks in a batch, over all threads. */
    public int batchSize() {
        return batchKicks * searches.length;
    }

    /** Runs one batch on the first search's cycle. */
    public void runBatch(SplittableRandom random) {
        Cycle master = searches[0].cycle();
        long seed = random.nextLong();
        int offset = random.nextInt(network.size());
        for (int i = 1; i < searches.length; i++) {
            searches[i].cycle().copy(master);
        }
        team.run(searches.length, (member, part) -> kickPart(part, offset, new SplittableRandom(seed + part)));
        int[] unmerged = network.isDirected() && searches.length > 1 ? master.toArray() : null;
        for (int part = 1; part < searches.length; part++) {
            for (int i = 0; i < keptCount[part]; i++) {
                searches[part].journal().replay(master, kept[part][i], kept[part][i + 1]);
            }
        }
        // A directed gain holds only if no other thread has turned those legs round.
        if (unmerged != null && network.cost(master.toArray()) - network.cost(unmerged) > 0) {
            master.load(unmerged);
        }
    }

    private void kickPart(int part, int offset, SplittableRandom random) {
        LocalSearch search = searches[part];
        int share = Math.max(1, network.size() / searches.length);
        search.journal().clear();
        int count = 0;
        for (int kick = 0; kick < batchKicks && !budget.isSpent(); kick++) {
            search.kick((offset + part * share + random.nextInt(share)) % network.size(), random);
            kept[part][++count] = search.journal().mark();
        }
        keptCount[part] = count;
    }
}
