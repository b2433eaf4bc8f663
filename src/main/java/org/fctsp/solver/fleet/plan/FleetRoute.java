package org.fctsp.solver.fleet.plan;

import java.util.Arrays;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Loads;
import org.fctsp.solver.network.Network;
import org.jspecify.annotations.Nullable;

/** One vehicle's paths in order, with their sums, on one thread. Leg i leads to position i, and the last one to the tail. */
public final class FleetRoute {
    public final int vehicle;
    public final VehicleType type;

    private final FleetModel model;
    private final Network network;
    private final @Nullable FleetTimes times;
    private final double[] load;
    private ClusterPath[] paths = new ClusterPath[8];
    private int[] entries = new int[9];
    private int[] exits = new int[9];
    private long[] legs = new long[9];
    private int size;

    /** What it drives and takes as soon as it is used, whatever it serves. */
    private final long baseLength;

    private final double baseSeconds;
    private long length;
    private double seconds;
    private long priority;
    private int requiredClusters;
    private double overload;

    /** The clock keeps these. */
    double lateness;

    double[] summaries = {};
    boolean hasSummaries;

    FleetRoute(FleetModel model, int vehicle) {
        this.model = model;
        this.vehicle = vehicle;
        type = model.type(vehicle);
        network = model.network();
        times = model.times();
        load = new double[model.kinds()];
        baseLength = type.closesAfterEnd() ? network.length(type.end, type.start) : 0;
        double atEnds = 0;
        for (int depot : new int[] {type.start, type.end}) {
            atEnds += times == null || depot == Stops.NONE ? 0 : times.service[depot];
        }
        baseSeconds =
                atEnds + (times != null && type.closesAfterEnd() ? times.durations.seconds(type.end, type.start) : 0);
        load(paths, 0);
    }

    void load(ClusterPath[] source, int count) {
        makeRoom(count);
        System.arraycopy(source, 0, paths, 0, count);
        size = count;
        length = count == 0 ? 0 : baseLength;
        seconds = baseSeconds;
        priority = 0;
        requiredClusters = 0;
        Arrays.fill(load, 0);
        exits[0] = type.isCycle && count > 0 ? paths[count - 1].exit : type.head;
        entries[count] = type.isCycle && count > 0 ? paths[0].entry : type.tail;
        legs[0] = 0;
        for (int at = 0; at < count; at++) {
            entries[at] = paths[at].entry;
            exits[at + 1] = paths[at].exit;
            count(paths[at], 1);
        }
        for (int at = 0; at <= count && count > 0; at++) {
            link(at);
        }
        length -= type.isCycle ? legs[0] : 0;
        changed();
    }

    void insert(int at, ClusterPath path) {
        makeRoom(size + 1);
        System.arraycopy(paths, at, paths, at + 1, size - at);
        paths[at] = path;
        if (size == 0 || type.isCycle) {
            load(paths, size + 1);
            return;
        }
        unlink(at);
        System.arraycopy(entries, at, entries, at + 1, size + 1 - at);
        System.arraycopy(exits, at + 1, exits, at + 2, size - at);
        System.arraycopy(legs, at + 1, legs, at + 2, size - at);
        size++;
        entries[at] = path.entry;
        exits[at + 1] = path.exit;
        count(path, 1);
        link(at);
        link(at + 1);
        changed();
    }

    /** Takes out the positions from one up to the other. */
    void remove(int from, int to) {
        for (int at = from; at < to; at++) {
            count(paths[at], -1);
            unlink(at);
        }
        unlink(to);
        System.arraycopy(paths, to, paths, from, size - to);
        if (to - from == size || type.isCycle) {
            load(paths, size - (to - from));
            return;
        }
        System.arraycopy(entries, to, entries, from, size + 1 - to);
        System.arraycopy(exits, to + 1, exits, from + 1, size - to);
        System.arraycopy(legs, to + 1, legs, from + 1, size - to);
        size -= to - from;
        link(from);
        changed();
    }

    private void makeRoom(int count) {
        if (count > paths.length) {
            paths = Arrays.copyOf(paths, count + count / 2);
            entries = Arrays.copyOf(entries, paths.length + 1);
            exits = Arrays.copyOf(exits, paths.length + 1);
            legs = Arrays.copyOf(legs, paths.length + 1);
        }
    }

    private void count(ClusterPath path, int sign) {
        length += sign * path.length;
        seconds += sign * path.seconds;
        priority += sign * path.priority;
        requiredClusters += path.isRequired ? sign : 0;
        for (int kind = 0; kind < load.length; kind++) {
            load[kind] += sign * path.load[kind];
        }
    }

    private void link(int leg) {
        legs[leg] = legBetween(exits[leg], entries[leg]);
        length += legs[leg];
        seconds += legSeconds(leg);
    }

    private void unlink(int leg) {
        length -= legs[leg];
        seconds -= legSeconds(leg);
    }

    /** A cycle of one stop has no leg, whatever the metric says of staying in place. */
    private long legBetween(int from, int to) {
        return from == to ? 0 : network.length(from, to);
    }

    double legSeconds(int leg) {
        return times == null || size == 0 ? 0 : times.durations.seconds(exits[leg], entries[leg]);
    }

    private void changed() {
        hasSummaries = false;
        overload = 0;
        for (int kind = 0; kind < load.length && size > 0; kind++) {
            overload += model.overload(type, kind, load[kind]);
        }
    }

    public int size() {
        return size;
    }

    public ClusterPath path(int at) {
        return paths[at];
    }

    /** The node that the leg leaves. */
    public int before(int leg) {
        return exits[leg];
    }

    /** The node that the leg leads to. */
    public int after(int leg) {
        return entries[leg];
    }

    public long leg(int leg) {
        return legs[leg];
    }

    /** What putting the path into a leg would add to the length. */
    public long detour(int leg, ClusterPath path) {
        long through = network.length(exits[leg], path.entry) + path.length + network.length(path.exit, entries[leg]);
        return size > 0
                ? through - legs[leg]
                : through + baseLength + (type.isCycle ? legBetween(path.exit, path.entry) : 0);
    }

    /** What the overload would be with one more load, each kind of which is given. */
    public double overloadWith(double[] more) {
        double sum = 0;
        for (int kind = 0; kind < load.length; kind++) {
            sum += model.overload(type, kind, load[kind] + more[kind]);
        }
        return sum;
    }

    public long length() {
        return length;
    }

    /** The share of its capacity or of its shift that it uses, whichever is more. */
    public double fullness() {
        double most = times == null ? 0 : seconds / Math.max(1, type.shift.finishBy() - type.shift.departure());
        for (int kind = 0; kind < load.length; kind++) {
            most = Math.max(most, load[kind] / Math.max(Loads.TOLERANCE, type.capacity[kind]));
        }
        return most;
    }

    /** Its fixed cost, and its first and last legs. */
    public double overhead() {
        return type.fixedLength + (double) (baseLength + legs[0] + legs[size]);
    }

    /** Its fixed cost in lengths, if it is not yet used. */
    public double fixedLengthToPay() {
        return size == 0 ? type.fixedLength : 0;
    }

    /** Driving and service, with no waiting. */
    double seconds() {
        return seconds;
    }

    public long priority() {
        return priority;
    }

    int requiredClusters() {
        return requiredClusters;
    }

    public double overload() {
        return overload;
    }

    public boolean breaksLimit() {
        return overload > 0 || lateness > 0;
    }

    public double lateness() {
        return lateness;
    }

    public ClusterPath[] toArray() {
        return Arrays.copyOf(paths, size);
    }
}
