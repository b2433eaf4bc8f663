package org.fctsp.solver.fleet.plan;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fctsp.solver.Budget;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Neighbours;
import org.fctsp.solver.network.Network;

/** Each cluster's nearest others, and the sizes of its legs. Threads share them. */
public final class NearClusters {
    private static final int MAX_NEIGHBOURS = 40;
    private static final int MIN_NEIGHBOURS = 16;
    private static final int MAX_ENTRIES = 1_000_000;
    private static final int MAX_DEPOTS = 16;

    private final int[][] neighbours;
    private final long[] fromDepot;
    private final double meanSpacing;

    public NearClusters(FleetModel model, Budget budget) {
        Groups groups = model.groups();
        Network coarse = groups.count() == model.network().size()
                ? model.network()
                : model.network().coarse(budget);
        int count = Math.max(MIN_NEIGHBOURS, Math.min(MAX_NEIGHBOURS, MAX_ENTRIES / groups.count()));
        Neighbours.Quota quota = new Neighbours.Quota(0, count, count);
        Neighbours leaving = Neighbours.leaving(coarse, quota, budget);
        Neighbours arriving = coarse.isDirected() ? Neighbours.arriving(coarse, quota, budget) : leaving;
        int[] depots = IntStream.range(0, groups.count())
                .filter(group -> !model.isCluster(group) && group != coarse.freeNode())
                .limit(MAX_DEPOTS)
                .toArray();
        neighbours = new int[groups.count()][];
        fromDepot = new long[groups.count()];
        int[] listedFor = new int[groups.count()];
        int[] found = new int[groups.count()];
        for (int cluster : model.clusters()) {
            int size = 0;
            for (int rank = 0; rank < Math.max(size(leaving, cluster), size(arriving, cluster)); rank++) {
                for (Neighbours side : List.of(leaving, arriving)) {
                    int other = rank < size(side, cluster) ? side.node(side.first(cluster) + rank) : cluster;
                    if (other != cluster && model.isCluster(other) && listedFor[other] != cluster + 1) {
                        listedFor[other] = cluster + 1;
                        found[size++] = other;
                    }
                }
            }
            neighbours[cluster] = Arrays.copyOf(found, size);
            fromDepot[cluster] = IntStream.of(depots)
                    .mapToLong(depot -> coarse.length(depot, cluster))
                    .min()
                    .orElse(0);
        }
        meanSpacing = IntStream.of(model.clusters())
                .filter(cluster -> neighbours[cluster].length > 0)
                .mapToLong(cluster -> {
                    int other = neighbours[cluster][Math.min(2, neighbours[cluster].length - 1)];
                    return Math.min(coarse.length(cluster, other), coarse.length(other, cluster));
                })
                .filter(length -> length < model.reduction().noRouteLength())
                .average()
                .orElse(0);
    }

    private static int size(Neighbours neighbours, int cluster) {
        return neighbours.end(cluster) - neighbours.first(cluster);
    }

    /** Nearest first. Do not change the array. */
    public int[] of(int cluster) {
        return neighbours[cluster];
    }

    public long fromDepot(int cluster) {
        return fromDepot[cluster];
    }

    /** Between a cluster and its third nearest. */
    public double meanSpacing() {
        return meanSpacing;
    }
}
