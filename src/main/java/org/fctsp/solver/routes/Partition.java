package org.fctsp.solver.routes;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.solver.network.Shuffle;
import org.fctsp.solver.routes.insertion.Near;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.Part;
import org.fctsp.solver.routes.plan.Snapshot;

/** Splits a plan into parts of neighbouring routes, which can be searched apart, as Accorsi and Vigo search a few routes at a time. */
final class Partition {
    /** How many of a cluster's neighbours tie its route to theirs. */
    private static final int TIES = 8;

    private final Model model;
    private final Near near;
    private final int[][] routes;
    private final int[] vehicleOf;
    private final int[] partOf;

    private Partition(Model model, Near near, int[][] routes) {
        this.model = model;
        this.near = near;
        this.routes = routes;
        vehicleOf = Snapshot.vehicleOfEachCluster(model, routes);
        partOf = new int[routes.length];

        Arrays.fill(partOf, -1);
    }

    /** Up to so many parts, with about as many nodes each. */
    static List<Part> of(Model model, Near near, int[][] routes, int count, SplittableRandom random) {
        return new Partition(model, near, routes).split(count, random);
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
        IntStream.Builder[] vehicles =
                Stream.generate(IntStream::builder).limit(parts).toArray(IntStream.Builder[]::new);
        IntStream.Builder[] clusters =
                Stream.generate(IntStream::builder).limit(parts).toArray(IntStream.Builder[]::new);
        for (int vehicle = 0; vehicle < routes.length; vehicle++) {
            vehicles[partOf[vehicle] < 0 ? turn++ % parts : partOf[vehicle]].add(vehicle);
        }
        for (int cluster : model.clusters()) {
            clusters[partOfCluster(cluster, parts, random)].add(cluster);
        }
        return IntStream.range(0, parts)
                .mapToObj(part -> new Part(
                        vehicles[part].build().toArray(), clusters[part].build().toArray()))
                .toList();
    }

    /** Takes the route with the most ties to the part, until that is large enough. Returns its count of nodes. */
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
            for (int node : routes[next]) {
                int[] neighbours = near.of(model.clusterOf(node));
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
