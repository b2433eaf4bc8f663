package org.fctsp.solver.routes.insertion;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fctsp.problem.model.Timing;
import org.fctsp.solver.Budget;
import org.fctsp.solver.network.Groups;
import org.fctsp.solver.network.Neighbours;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.routes.limits.LegTimes;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.Snapshot;

/** Each cluster's nearest others, and in a large cluster each node's nearest mates. Threads share them. */
public final class Near {
    private static final int MAX_NEIGHBOURS = 32;
    private static final int MIN_NEIGHBOURS = 12;

    /** With one-way costs, a list has the nearest in each direction. */
    static final int MAX_LISTED = 2 * MAX_NEIGHBOURS;

    /** Of all lists together, which keeps the set-up of a large problem short. */
    private static final int MAX_ENTRIES = 400_000;

    /** Windows rule out many near stops, so the choice is among this many times more. */
    private static final double WINDOW_POOL = 3;

    /** In ranking neighbours, a second of waiting that cannot be avoided counts as so much of a second's drive. */
    private static final double WAIT_WEIGHT = 0.2;

    /** A smaller cluster is searched whole. */
    private static final int MIN_SIZE_WITH_MATES = 32;

    private static final int MATES = 12;

    /** How closely the temperature follows the spacing round a cluster. */
    private static final double HEAT_EXPONENT = 0.35;

    private static final int HEAT_NEIGHBOURS = 8;
    private static final float[] NO_GAPS = {};

    private final Model model;
    private final int[][] clusters;
    private final float[][] gaps;
    private final int[][] mates;
    private final float[] heats;
    private double spacing = 1;

    /** With no neighbours, for a plan that cannot wait for them. */
    public Near(Model model) {
        this.model = model;
        clusters = Snapshot.noRoutes(model.groups().count());
        gaps = new float[clusters.length][];
        Arrays.fill(gaps, NO_GAPS);
        heats = new float[clusters.length];
        mates = Snapshot.noRoutes(model.network().size());
    }

    public static Near find(Model model, Budget budget) {
        Near near = new Near(model);
        near.findClusters(budget);
        near.findMates(budget);
        return near;
    }

    private void findClusters(Budget budget) {
        Groups groups = model.groups();
        boolean areSingle = !model.hasPaths();
        Network coarse = areSingle ? model.network() : model.network().coarse(budget);
        int kept = Math.max(MIN_NEIGHBOURS, Math.min(MAX_NEIGHBOURS, MAX_ENTRIES / groups.count()));
        int wanted = areSingle && model.hasWindows()
                ? (int) Math.max(kept, Math.min(WINDOW_POOL * kept, (double) MAX_ENTRIES / groups.count()))
                : kept;
        Neighbours.Quota quota = new Neighbours.Quota(0, wanted, wanted);
        List<Neighbours> sides = coarse.isDirected()
                ? List.of(Neighbours.leaving(coarse, quota, budget), Neighbours.arriving(coarse, quota, budget))
                : List.of(Neighbours.leaving(coarse, quota, budget));
        boolean[] isCluster = new boolean[groups.count()];
        IntStream.of(model.clusters()).forEach(cluster -> isCluster[cluster] = true);
        LegTimes times = wanted > kept ? new LegTimes(model) : null;
        // A rank as a float in the high half, and a cluster in the low, so that a plain sort orders them.
        long[] found = new long[groups.count()];
        int[] listedFor = new int[groups.count()];
        double[] spacings = new double[model.clusters().length];
        int spaced = 0;
        for (int cluster : model.clusters()) {
            int count = 0;
            for (Neighbours side : sides) {
                for (int entry = side.first(cluster); entry < side.end(cluster); entry++) {
                    int other = side.node(entry);
                    if (isCluster[other] && listedFor[other] != cluster + 1) {
                        listedFor[other] = cluster + 1;
                        found[count++] = ranked(
                                times == null ? (double) gap(coarse, cluster, other) : proximity(times, cluster, other),
                                other);
                    }
                }
            }
            if (times != null) {
                Arrays.sort(found, 0, count);
                count = Math.min(count, kept);
                for (int rank = 0; rank < count; rank++) {
                    found[rank] = ranked((double) gap(coarse, cluster, (int) found[rank]), (int) found[rank]);
                }
            }
            Arrays.sort(found, 0, count);
            list(cluster, found, count);
            long third = count == 0 ? Long.MAX_VALUE : gap(coarse, cluster, (int) found[Math.min(2, count - 1)]);
            heats[cluster] = third < model.reduction().noRouteLength() ? (float) third : Float.NaN;
            spacings[spaced] = (double) third;
            spaced += third < model.reduction().noRouteLength() ? 1 : 0;
        }
        spacing = Math.max(1, Arrays.stream(spacings, 0, spaced).average().orElse(1));
        findHeats(heats.clone());
    }

    /** A spacing is NaN where the cluster has no three legs. */
    private void findHeats(float[] spacings) {
        for (int cluster : model.clusters()) {
            double sum = spacing / 4;
            double count = 0.25;
            for (int rank = 0; rank < Math.min(HEAT_NEIGHBOURS, clusters[cluster].length); rank++) {
                float own = spacings[clusters[cluster][rank]];
                sum += Float.isNaN(own) ? 0 : own;
                count += Float.isNaN(own) ? 0 : 1;
            }
            heats[cluster] = (float) Math.pow(sum / count / spacing, HEAT_EXPONENT);
        }
    }

    private void list(int cluster, long[] found, int count) {
        clusters[cluster] = new int[count];
        gaps[cluster] = new float[count];
        for (int rank = 0; rank < count; rank++) {
            int other = (int) found[rank];
            clusters[cluster][rank] = other;
            boolean areSingle =
                    model.groups().size(cluster) == 1 && model.groups().size(other) == 1;
            gaps[cluster][rank] =
                    areSingle && !model.forbidsLegs() ? Float.intBitsToFloat((int) (found[rank] >>> Integer.SIZE)) : 0;
        }
    }

    private static long ranked(double rank, int cluster) {
        return (long) Float.floatToIntBits((float) rank) << Integer.SIZE | cluster;
    }

    private static long gap(Network network, int one, int other) {
        return network.isDirected()
                ? Math.min(network.length(one, other), network.length(other, one))
                : network.length(one, other);
    }

    /** Vidal's measure of how well two stops with windows follow each other, the better way round. */
    private double proximity(LegTimes times, int one, int other) {
        return Math.min(following(times, one, other), following(times, other, one));
    }

    private double following(LegTimes times, int from, int to) {
        Timing timing = Objects.requireNonNull(model.problem().rules().timing());
        int first = model.reduction().stopAt(from);
        int second = model.reduction().stopAt(to);
        long length = model.length(from, to);
        double between = timing.service(first) + times.seconds(from, to, length);
        double late = Math.max(0, timing.earliest(first) + between - timing.latest(second));
        double wait = Math.max(0, timing.earliest(second) - between - timing.latest(first));
        return (double) length + (late + WAIT_WEIGHT * wait) / times.secondsPerLength();
    }

    private void findMates(Budget budget) {
        Groups groups = model.groups();
        if (IntStream.of(model.clusters()).anyMatch(cluster -> groups.size(cluster) >= MIN_SIZE_WITH_MATES)) {
            Neighbours all = Neighbours.leaving(model.network(), new Neighbours.Quota(MATES, 1, 1), budget);
            for (int node = 0; node < mates.length; node++) {
                int cluster = groups.of(node);
                if (groups.size(cluster) >= MIN_SIZE_WITH_MATES) {
                    mates[node] = IntStream.range(all.first(node), all.end(node))
                            .map(all::node)
                            .filter(other -> groups.of(other) == cluster)
                            .toArray();
                }
            }
        }
    }

    /** Nearest first. Do not change the array. */
    public int[] of(int cluster) {
        return clusters[cluster];
    }

    /** No leg between the cluster and its neighbours from that rank on is shorter. */
    float gap(int cluster, int rank) {
        return rank < gaps[cluster].length ? gaps[cluster][rank] : 0;
    }

    /** What the temperature is multiplied by round the cluster: less where stops lie closer. */
    public double heat(int cluster) {
        return heats[cluster];
    }

    /** None in a small cluster. */
    public int[] mates(int node) {
        return mates[node];
    }

    /** The mean length between a cluster and its third nearest, which is the scale of temperatures and prices. */
    public double spacing() {
        return spacing;
    }
}
