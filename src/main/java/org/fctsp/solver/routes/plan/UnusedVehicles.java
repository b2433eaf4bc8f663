package org.fctsp.solver.routes.plan;

import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The vehicles of a part that have no stop, so that one of each type can be found at once. */
public final class UnusedVehicles {
    private final int[] byType;
    private final int[] rankOf;
    private final int[] nextType;
    private final BitSet ranks = new BitSet();

    UnusedVehicles(Model model) {
        byType = IntStream.range(0, model.vehicleCount())
                .boxed()
                .sorted(Comparator.comparingInt(model::type))
                .mapToInt(Integer::intValue)
                .toArray();
        rankOf = new int[byType.length];
        nextType = new int[byType.length];
        for (int rank = byType.length - 1; rank >= 0; rank--) {
            rankOf[byType[rank]] = rank;
            boolean isLast = rank + 1 == byType.length || model.type(byType[rank + 1]) != model.type(byType[rank]);
            nextType[rank] = isLast ? rank + 1 : nextType[rank + 1];
        }
    }

    void clear() {
        ranks.clear();
    }

    void set(int vehicle, boolean isUnused) {
        if (ranks.get(rankOf[vehicle]) != isUnused) {
            ranks.flip(rankOf[vehicle]);
        }
    }

    /** The first of this one's type, or of a later one; -1 if there is none. */
    public int from(int vehicle) {
        return at(rankOf[vehicle]);
    }

    /** One of the next type that has any; -1 if there is none. */
    public int after(int vehicle) {
        return at(nextType[rankOf[vehicle]]);
    }

    private int at(int minRank) {
        int rank = ranks.nextSetBit(minRank);
        return rank < 0 ? -1 : byType[rank];
    }
}
