package org.fctsp.solver.fleet;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.solver.fleet.plan.ClusterPath;
import org.fctsp.solver.fleet.plan.FleetModel;
import org.fctsp.solver.fleet.plan.NearClusters;
import org.fctsp.solver.fleet.plan.WorkingPlan;
import org.fctsp.solver.network.Shuffle;

/** Splits a plan into parts of neighbouring routes, which can be searched apart, as Accorsi and Vigo search a few routes at a time. */
final class Partition {
    /** How many of a cluster's neighbours tie its route to theirs. */
    private static final int TIES = 10;

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Part(int[] vehicles, int[] clusters) {}

    private final FleetModel model;
    private final NearClusters near;
    private final ClusterPath[][] routes;
    private final int[] vehicleOf;
    private final int[] partOf;

    private Partition(FleetModel model, NearClusters near, ClusterPath[][] routes) {
        this.model = model;
        this.near = near;
        this.routes = routes;
        vehicleOf = new int[model.groups().count()];
        partOf = new int[routes.length];
        Arrays.fill(vehicleOf, WorkingPlan.UNSERVED);
        Arrays.fill(partOf, -1);
        for (int vehicle = 0; vehicle < routes.length; vehicle++) {
            for (ClusterPath path : routes[vehicle]) {
                vehicleOf[path.cluster] = vehicle;
            }
        }
    }

    /** Up to so many parts, with about as many clusters each. */
    static List<Part> of(
            FleetModel model, NearClusters near, ClusterPath[][] routes, int count, SplittableRandom random) {
        return count == 1
                ? List.of(new Part(IntStream.range(0, routes.length).toArray(), model.clusters()))
                : new Partition(model, near, routes).split(count, random);
    }

    private List<Part> split(int wanted, SplittableRandom random) {
        int[] order = Shuffle.permutation(routes.length, random);
        int left = Stream.of(routes).mapToInt(route -> route.length).sum();
        int count = 0;
        for (; left > 0; count++) {
            left -= grow(count, left / (wanted - count), order);
        }
        int parts = Math.max(1, count);
        int turn = random.nextInt(parts);
        for (int vehicle = 0; vehicle < routes.length; vehicle++) {
            partOf[vehicle] = partOf[vehicle] < 0 ? turn++ % parts : partOf[vehicle];
        }
        Map<Integer, List<Integer>> clusters = IntStream.of(model.clusters())
                .boxed()
                .collect(Collectors.groupingBy(cluster -> partOfCluster(cluster, parts, random)));
        return IntStream.range(0, parts)
                .mapToObj(part -> new Part(
                        IntStream.range(0, routes.length)
                                .filter(vehicle -> partOf[vehicle] == part)
                                .toArray(),
                        clusters.getOrDefault(part, List.of()).stream()
                                .mapToInt(Integer::intValue)
                                .toArray()))
                .toList();
    }

    /** Takes the route with the most ties to the part, until that is large enough. Returns its count of clusters. */
    private int grow(int part, int size, int[] order) {
        int[] ties = new int[routes.length];
        int taken = 0;
        while (taken < Math.max(1, size)) {
            int next = -1;
            for (int vehicle : order) {
                boolean isFree = partOf[vehicle] < 0 && routes[vehicle].length > 0;
                next = isFree && (next < 0 || ties[vehicle] > ties[next]) ? vehicle : next;
            }
            partOf[next] = part;
            taken += routes[next].length;
            for (ClusterPath path : routes[next]) {
                int[] neighbours = near.of(path.cluster);
                for (int rank = 0; rank < Math.min(TIES, neighbours.length); rank++) {
                    if (vehicleOf[neighbours[rank]] >= 0) {
                        ties[vehicleOf[neighbours[rank]]]++;
                    }
                }
            }
        }
        return taken;
    }

    /** One that is not served goes with its nearest neighbour that is, or half of the time with any part. */
    private int partOfCluster(int cluster, int parts, SplittableRandom random) {
        if (vehicleOf[cluster] >= 0) {
            return partOf[vehicleOf[cluster]];
        }
        int anyPart = random.nextInt(parts);
        return random.nextBoolean()
                ? anyPart
                : IntStream.of(near.of(cluster))
                        .filter(other -> vehicleOf[other] >= 0)
                        .map(other -> partOf[vehicleOf[other]])
                        .findFirst()
                        .orElse(anyPart);
    }
}
