package org.fctsp.solver.routes.moves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.routes.insertion.Near;
import org.fctsp.solver.routes.plan.Chain;
import org.fctsp.solver.routes.plan.Detour;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.Resource;
import org.fctsp.solver.routes.plan.WorkingPlan;

/** Clarke and Wright's savings, over near neighbours. It joins clusters into sequences that one vehicle has room for. */
public final class Savings {
    /** Above 1, after Gaskell and Yellow, it keeps routes from running round the depot. */
    private static final double SHAPE = 1.25;

    private final WorkingPlan plan;
    private final Model model;
    private final Near near;
    private final int vehicle;
    private final boolean isDirected;

    /** Two for each cluster: the one before it and the one after, or either way round; -1 at the end of a sequence. */
    private final int[] links;

    /** For each end of a sequence, its other end, and its sums. */
    private final int[] otherEnds;

    private final Chain[] sums;
    private final Chain trial;
    private final Detour detour = new Detour();

    private Savings(WorkingPlan plan, Near near, int vehicle) {
        this.plan = plan;
        this.near = near;
        this.vehicle = vehicle;
        model = plan.model();
        isDirected = !model.reverses();
        Groups groups = model.groups();
        links = new int[2 * groups.count()];
        Arrays.fill(links, -1);
        otherEnds = IntStream.range(0, groups.count()).toArray();
        sums = new Chain[groups.count()];
        for (int cluster : model.clusters()) {
            for (int node = groups.first(cluster) + 1; node < groups.end(cluster); node++) {
                plan.link(node - 1, node);
            }
            sums[cluster] = new Chain(plan).set(groups.first(cluster), groups.end(cluster) - 1);
        }
        trial = new Chain(plan);
    }

    /** Whether sums alone tell what fits, and the vehicles are alike. */
    public static boolean suits(WorkingPlan plan, Near near) {
        Model model = plan.model();
        return near.of(model.clusters()[0]).length > 0
                && model.typeCount() == 1
                && model.vehicleCount() > 1
                && !model.hasOptional()
                && !model.isCycle(0)
                && !model.forbidsLegs()
                && plan.resources().stream().noneMatch(Resource::hasSummaries);
    }

    /** The longest first. The plan must be empty. */
    public static List<int[]> sequences(WorkingPlan plan, Near near) {
        Savings savings = new Savings(plan, near, 0);
        savings.joinAll();
        return savings.sequences();
    }

    private int nodeOf(int cluster) {
        return (model.groups().first(cluster) + model.groups().end(cluster)) / 2;
    }

    private long fromStart(int cluster) {
        return model.length(model.place(model.head(vehicle)), nodeOf(cluster));
    }

    private long toEnd(int cluster) {
        return model.length(nodeOf(cluster), model.place(model.tail(vehicle)));
    }

    private void joinAll() {
        int stride = IntStream.of(model.clusters())
                .map(cluster -> near.of(cluster).length)
                .max()
                .orElse(0);
        // A saving as a float in the high half, and in the low the cluster and its neighbour's rank.
        long[] savings = new long[model.clusters().length * stride];
        int count = 0;
        for (int from : model.clusters()) {
            int[] neighbours = near.of(from);
            for (int rank = 0; rank < neighbours.length; rank++) {
                int to = neighbours[rank];
                double saving = (double) (toEnd(from) + fromStart(to))
                        - SHAPE * (double) model.length(nodeOf(from), nodeOf(to))
                        + model.overhead(vehicle);
                if (saving > 0 && (isDirected || from < to || rank > stride / 2)) {
                    savings[count++] =
                            (long) Float.floatToIntBits((float) saving) << Integer.SIZE | (from * stride + rank);
                }
            }
        }
        Arrays.sort(savings, 0, count);
        for (int i = count - 1; i >= 0; i--) {
            int from = (int) savings[i] / stride;
            join(from, near.of(from)[(int) savings[i] % stride]);
        }
    }

    private void join(int from, int to) {
        int out = isDirected || links[2 * from + 1] < 0 ? 2 * from + 1 : 2 * from;
        int in = isDirected || links[2 * to] < 0 ? 2 * to : 2 * to + 1;
        int first = otherEnds[from];
        int last = otherEnds[to];
        if (links[out] >= 0 || links[in] >= 0 || first == to) {
            return;
        }
        long leg = model.length(nodeOf(from), nodeOf(to));
        trial.setSums(sums[from], leg, sums[to]);
        if (fits(first, last)) {
            links[out] = to;
            links[in] = from;
            otherEnds[first] = last;
            otherEnds[last] = first;
            sums[first].setSums(sums[from], leg, sums[to]);
            sums[last] = sums[first];
        }
    }

    private boolean fits(int first, int last) {
        detour.vehicle = vehicle;
        detour.before = model.head(vehicle);
        detour.after = model.tail(vehicle);
        detour.toFirst = fromStart(first);
        detour.fromLast = toEnd(last);
        for (Resource resource : plan.resources()) {
            if ((resource.dependsOnLeg() ? resource.excessAt(detour, trial, 0) : resource.excessWith(vehicle, trial, 0))
                    > 0) {
                return false;
            }
        }
        return true;
    }

    private List<int[]> sequences() {
        List<int[]> sequences = new ArrayList<>();
        for (int first : model.clusters()) {
            if (isDirected
                    ? links[2 * first] < 0
                    : (links[2 * first] < 0 || links[2 * first + 1] < 0) && first <= otherEnds[first]) {
                IntStream.Builder sequence = IntStream.builder();
                for (int cluster = first, previous = -1; cluster >= 0; ) {
                    sequence.add(cluster);
                    int next = links[2 * cluster] == previous ? links[2 * cluster + 1] : links[2 * cluster];
                    previous = cluster;
                    cluster = next;
                }
                sequences.add(sequence.build().toArray());
            }
        }
        sequences.sort(Comparator.comparingInt(sequence -> -sequence.length));
        return sequences;
    }
}
