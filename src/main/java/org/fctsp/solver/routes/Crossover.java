package org.fctsp.solver.routes;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.solver.routes.insertion.Dice;
import org.fctsp.solver.routes.insertion.Near;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.Part;
import org.fctsp.solver.routes.plan.Snapshot;

/**
 * Nagata and Kobayashi's selective route exchange: a child takes some near routes of one parent, and the rest from the
 * other. Of a single route it takes a stretch.
 */
final class Crossover {
    private final Annealer annealer;
    private final Model model;
    private final Near near;
    private final Dice dice;
    private final boolean exact;

    /** The clusters that come from the father. */
    private final BitSet given = new BitSet();

    Crossover(Annealer annealer, Near near, boolean exact) {
        this.annealer = annealer;
        this.near = near;
        this.exact = exact;
        model = annealer.plan.model();
        dice = annealer.dice;
    }

    /** Leaves the child in the working plan. It may lack some clusters. */
    void cross(Snapshot mother, Snapshot father) {
        int[] used = father.usedVehicles();
        if (used.length == 1) {
            takeStretch(mother.routes(), used[0], father.routes()[used[0]]);
        } else {
            takeRoutes(
                    mother.routes(),
                    father.routes(),
                    nearRoutes(father.routes(), 1 + dice.below(Math.max(1, used.length / 2))));
        }
    }

    private void takeStretch(int[][] mother, int vehicle, int[] father) {
        int from = dice.below(father.length);
        IntStream.range(from, Math.min(father.length, from + 1 + dice.below(father.length / 2 + 1)))
                .forEach(at -> given.set(model.clusterOf(father[at])));
        int[] own = mother[vehicle];
        int place = IntStream.range(0, own.length)
                .filter(at -> given.get(model.clusterOf(own[at])))
                .findFirst()
                .orElse(own.length);
        int[][] routes = Stream.of(mother).map(this::kept).toArray(int[][]::new);
        routes[vehicle] = Snapshot.NO_NODES;
        annealer.plan.load(routes, Part.whole(model), exact);
        annealer.construction.append(vehicle, Arrays.copyOf(own, place));
        annealer.construction.append(
                vehicle,
                IntStream.of(father)
                        .filter(node -> given.get(model.clusterOf(node)))
                        .toArray());
        annealer.construction.append(vehicle, kept(own));
    }

    private int[] kept(int[] route) {
        return IntStream.of(route)
                .filter(node -> !given.get(model.clusterOf(node)))
                .toArray();
    }

    private void takeRoutes(int[][] mother, int[][] father, Set<Integer> chosen) {
        chosen.forEach(vehicle -> IntStream.of(father[vehicle]).forEach(node -> given.set(model.clusterOf(node))));
        int[][] routes = Stream.of(mother).map(this::kept).toArray(int[][]::new);
        // An unused vehicle is taken before one that still has most of its route.
        double[] overlap = IntStream.range(0, routes.length)
                .mapToDouble(vehicle -> mother[vehicle].length == 0
                        ? 0.4
                        : 1 - (double) routes[vehicle].length / mother[vehicle].length)
                .toArray();
        for (int vehicle : chosen) {
            int taker = IntStream.range(0, routes.length)
                    .filter(other -> model.type(other) == model.type(vehicle))
                    .reduce((one, other) -> overlap[other] > overlap[one] ? other : one)
                    .orElseThrow();
            overlap[taker] = -1;
            routes[taker] = father[vehicle];
        }
        annealer.plan.load(routes, Part.whole(model), exact);
    }

    /** Breadth first from a random cluster. */
    private Set<Integer> nearRoutes(int[][] routes, int wanted) {
        int[] vehicleOf = Snapshot.vehicleOfEachCluster(model, routes);
        Set<Integer> chosen = new LinkedHashSet<>();
        ArrayDeque<Integer> queue = new ArrayDeque<>(List.of(model.clusters()[dice.below(model.clusters().length)]));
        BitSet seen = new BitSet();
        while (!queue.isEmpty() && chosen.size() < wanted) {
            int cluster = queue.remove();
            if (vehicleOf[cluster] >= 0) {
                chosen.add(vehicleOf[cluster]);
            }
            for (int other : near.of(cluster)) {
                if (!seen.get(other)) {
                    seen.set(other);
                    queue.add(other);
                }
            }
        }
        return chosen;
    }
}
