package org.fctsp.solver.internal.rules;

import java.util.SplittableRandom;
import org.fctsp.problem.Stops;
import org.fctsp.problem.Timetable;
import org.fctsp.problem.Timing;
import org.fctsp.solver.internal.order.KOptMove;
import org.fctsp.solver.network.Network;
import org.fctsp.solver.network.Reduction;

/**
 * Time windows, by the time warp of Nagata, Bräysy and Dullaert, and Vidal's summaries of stretches: a vehicle that
 * comes late pays for it and goes on as if it had come in time. Unlike lateness, that does not spread one delay over
 * the rest of the day. The two are zero together; when they cannot be, the exact mode counts lateness.
 *
 * <p>The summaries form a segment tree over the positions, so that pricing a move takes logarithmic time. Times are
 * whole ticks from the departure.
 */
final class TimeWindowConstraint implements Constraint {

    private static final long NEVER = 1L << 61;
    private static final double MAX_TICKS = 0x1p59;
    private static final double MAX_TICKS_PER_SECOND = 1e9;
    /** A longer leg is as bad as any other, and would leave the rest too few ticks. */
    private static final double MAX_LEG_SECONDS = 1e9;
    /** In ranking candidates, a second of waiting that cannot be avoided counts as so much of a second's drive. */
    private static final double WAIT_WEIGHT = 0.2;

    private static final double LATE_WEIGHT = 10;

    // A summary's fields. Leaving the stop before the stretch at t, the vehicle leaves the stretch at
    // clamp(t, EARLIEST, LATEST) + DURATION, having paid WARP + max(0, t - LATEST).
    private static final int EARLIEST = 0;
    private static final int LATEST = 1;
    private static final int DURATION = 2;
    private static final int WARP = 3;
    private static final int FIELDS = 4;

    private final Sequence sequence;
    private final Network network;
    private final long[] earliest;
    private final long[] latest;
    private final long[] service;
    private final double ticksPerLength;
    private final long maxLegTicks;
    private final int firstLeaf;
    private final long[] tree;
    private boolean exact;
    private double penaltyTicks;

    // The walk in progress.
    private long clock;
    private double paid;
    private double maxPaid;

    TimeWindowConstraint(Timing timing, Reduction reduction, Sequence sequence) {
        this.sequence = sequence;
        network = sequence.network();
        int size = sequence.size();
        double busy = 0;
        double drive = 0;
        for (int node = 0; node < size; node++) {
            int stop = reduction.stopAt(node);
            if (stop != Stops.NONE) {
                double due = Double.isFinite(timing.latest(stop)) ? timing.latest(stop) : timing.earliest(stop);
                busy += timing.service(stop) + (Double.isFinite(due) ? Math.abs(due - timing.departure()) : 0);
            }
            drive += reduction.ownCost(node, (node + 1) % size) / timing.speed();
        }
        double maxLeg = Math.min(MAX_LEG_SECONDS, 100 * drive + busy + 1);
        double perSecond = Math.min(MAX_TICKS_PER_SECOND, MAX_TICKS / (busy + size * maxLeg));
        maxLegTicks = (long) (maxLeg * perSecond);
        ticksPerLength = perSecond / timing.speed() / reduction.lengthPerCost();
        earliest = new long[size];
        latest = new long[size];
        service = new long[size];
        for (int node = 0; node < size; node++) {
            int stop = reduction.stopAt(node);
            latest[node] = NEVER;
            if (stop != Stops.NONE) {
                double closes = timing.latest(stop) - timing.departure() + Timetable.RESOLUTION / 2;
                latest[node] = Math.min(NEVER, (long) (closes * perSecond));
                earliest[node] = Math.min(
                        latest[node], Math.max(0, (long) ((timing.earliest(stop) - timing.departure()) * perSecond)));
                service[node] = (long) (timing.service(stop) * perSecond);
            }
        }
        firstLeaf = 2 * Integer.highestOneBit(size);
        tree = new long[2 * firstLeaf * FIELDS];
    }

    private long ticks(long cost) {
        return Math.min(maxLegTicks, (long) ((double) Network.lengthOf(cost) * ticksPerLength));
    }

    @Override
    public void setExact(boolean exact) {
        this.exact = exact;
    }

    @Override
    public void update(int from, int to) {
        for (int at = from; at <= to + 1; at++) {
            int node = sequence.node(at);
            int leaf = (firstLeaf + at) * FIELDS;
            long drive = ticks(sequence.legCost(at - 1));
            tree[leaf + EARLIEST] = earliest[node] - drive;
            tree[leaf + LATEST] = latest[node] - drive;
            tree[leaf + DURATION] = drive + service[node];
        }
        for (int low = (firstLeaf + from) / 2, high = (firstLeaf + to + 1) / 2; high > 0; low /= 2, high /= 2) {
            for (int parent = low; parent <= high; parent++) {
                join(parent * FIELDS, 2 * parent * FIELDS, (2 * parent + 1) * FIELDS);
            }
        }
        depart(Double.POSITIVE_INFINITY);
        pass(1, sequence.size());
        penaltyTicks = paid;
    }

    private void join(int into, int first, int second) {
        long opens = tree[second + EARLIEST] - tree[first + DURATION];
        long closes = tree[second + LATEST] - tree[first + DURATION];
        long wait = Math.max(0, opens - tree[first + LATEST]);
        long warp = Math.max(0, tree[first + EARLIEST] - closes);
        tree[into + EARLIEST] = Math.max(tree[first + EARLIEST], opens) - wait;
        tree[into + LATEST] = Math.min(tree[first + LATEST], closes) + warp;
        tree[into + DURATION] = tree[first + DURATION] + tree[second + DURATION] + wait - warp;
        tree[into + WARP] = tree[first + WARP] + tree[second + WARP] + warp;
    }

    @Override
    public double penalty() {
        return penaltyTicks / ticksPerLength;
    }

    @Override
    public double penaltyAfter(KOptMove move, double limit) {
        depart(limit * ticksPerLength);
        pass(1, move.firstCut());
        int last = move.firstCut();
        for (int stretch = 0; stretch < move.stretchCount() && paid <= maxPaid; stretch++) {
            int from = move.from(stretch);
            int to = move.to(stretch);
            drive(last, from);
            pass(from + 1, to);
            for (int at = from; at > to && paid <= maxPaid; at--) {
                drive(at, at - 1);
            }
            last = to;
        }
        drive(last, move.lastCut() + 1);
        pass(move.lastCut() + 2, sequence.size());
        return paid > maxPaid ? Double.MAX_VALUE : paid / ticksPerLength;
    }

    private void depart(double maxTicks) {
        int anchor = sequence.node(0);
        clock = Math.max(0, earliest[anchor]) + service[anchor];
        paid = 0;
        maxPaid = maxTicks;
    }

    /** Goes from one position to another by a new leg, and serves the stop there. */
    private void drive(int from, int to) {
        int node = sequence.node(to);
        clock = Math.max(earliest[node], clock + ticks(network.cost(sequence.node(from), node)));
        long late = Math.max(0, clock - latest[node]);
        paid += (double) late;
        clock += service[node] - (exact ? 0 : late);
    }

    /** Goes through a range of positions as they stand. */
    private void pass(int from, int to) {
        for (int at = firstLeaf + from, end = firstLeaf + to + 1; at < end && paid <= maxPaid; ) {
            int level = Math.min(Integer.numberOfTrailingZeros(at), 31 - Integer.numberOfLeadingZeros(end - at));
            pass(at >> level);
            at += 1 << level;
        }
    }

    private void pass(int index) {
        int summary = index * FIELDS;
        long late = Math.max(0, clock - tree[summary + LATEST]);
        if (exact && late + tree[summary + WARP] > 0 && index < firstLeaf) {
            pass(2 * index);
            pass(2 * index + 1);
            return;
        }
        paid += (double) (late + tree[summary + WARP]);
        clock = Math.max(clock, tree[summary + EARLIEST]) + tree[summary + DURATION] - (exact ? 0 : late);
    }

    /** A late stop, chosen in proportion to what it pays. */
    @Override
    public int faultyPosition(SplittableRandom random) {
        double share = random.nextDouble() * penaltyTicks;
        int low = 1;
        int high = sequence.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            depart(share);
            pass(1, middle);
            low = paid > share ? low : middle + 1;
            high = paid > share ? middle : high;
        }
        return low;
    }

    @Override
    public double legPenalty(int from, int to) {
        if (from == sequence.node(0) || to == sequence.node(0)) {
            return 0;
        }
        long between = service[from] + ticks(network.cost(from, to));
        long late = Math.max(0, earliest[from] + between - latest[to]);
        long wait = Math.max(0, earliest[to] - between - latest[from]);
        return (LATE_WEIGHT * (double) late + WAIT_WEIGHT * (double) wait) / ticksPerLength;
    }
}
