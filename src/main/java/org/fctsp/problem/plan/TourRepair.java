package org.fctsp.problem.plan;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Precedence;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shape;

/** Turns any list of stops into a tour that keeps every rule, but for forbidden legs and the capacity. */
public final class TourRepair {
    private TourRepair() {}

    /** Keeps the given order where it can: a cluster goes where its first stop is, and missing stops go last. */
    public static int[] repair(Problem problem, int[] given) {
        Stops stops = problem.stops();
        Shape shape = problem.shape();
        int[] sequence = complete(problem, shape.roundTrip() ? turned(problem, given) : given);

        // A block is a cluster or a stop that stands alone.
        int[] blockSize = new int[stops.clusterCount() + stops.count()];
        for (int stop : sequence) {
            blockSize[block(stops, stop)]++;
        }
        int[] cursor = new int[blockSize.length];
        Arrays.fill(cursor, -1);
        if (shape.hasEnd()) {
            int last = block(stops, shape.end());
            cursor[last] = sequence.length - blockSize[last];
        }
        int taken = shape.hasStart() ? place(block(stops, shape.start()), 0, cursor, blockSize) : 0;
        for (int cluster : shape.clusterOrder()) {
            taken = place(cluster, taken, cursor, blockSize);
        }
        int[] tour = new int[sequence.length];
        for (int stop : sequence) {
            int block = block(stops, stop);
            taken = place(block, taken, cursor, blockSize);
            tour[cursor[block]++] = stop;
        }
        Precedence precedence = problem.rules().precedence();
        return precedence == null || precedence.isKeptBy(tour) ? tour : inPrecedence(stops, precedence, tour);
    }

    /** The same, but the optional stops that the list lacks stay out. It may overload the vehicle. */
    public static int[] repairServed(Problem problem, int[] given) {
        int[] whole = repair(problem, given);
        if (problem.rules().optional() == null) {
            return whole;
        }
        // The repair orders the clusters that are left out too, and through them may move the others.
        if (TourCheck.faults(problem, given).isEmpty()) {
            return given.clone();
        }
        BitSet listed = new BitSet();
        IntStream.of(given).forEach(listed::set);
        return IntStream.of(whole)
                .filter(stop -> listed.get(stop) || problem.rules().priority(stop) == 0)
                .toArray();
    }

    /** Moves each block back until those that must come before it have. */
    private static int[] inPrecedence(Stops stops, Precedence precedence, int[] tour) {
        int[] entries = IntStream.range(0, tour.length)
                .filter(at -> precedence.vertexOf(tour[at]) != Stops.NONE
                        && (at == 0 || block(stops, tour[at]) != block(stops, tour[at - 1])))
                .toArray();
        int[] sorted = tour.clone();
        int filled = entries[0];
        for (int next : precedence
                .graph()
                .sort(IntStream.of(entries)
                        .map(at -> precedence.vertexOf(tour[at]))
                        .toArray())) {
            int block = block(stops, tour[entries[next]]);
            for (int at = entries[next]; at < tour.length && block(stops, tour[at]) == block; at++) {
                sorted[filled++] = tour[at];
            }
        }
        return sorted;
    }

    /** Rotates a round trip to begin at the start, or else at the beginning of a cluster. Its cost does not change. */
    public static int[] turned(Problem problem, int[] given) {
        Stops stops = problem.stops();
        for (int cut = 0; cut < given.length; cut++) {
            int before = given[(cut == 0 ? given.length : cut) - 1];
            if (problem.shape().hasStart()
                    ? given[cut] == problem.shape().start()
                    : block(stops, before) != block(stops, given[cut])) {
                int[] turned = Arrays.copyOfRange(given, cut, cut + given.length);
                System.arraycopy(given, 0, turned, given.length - cut, cut);
                return turned;
            }
        }
        return given;
    }

    private static int place(int block, int taken, int[] cursor, int[] blockSize) {
        if (cursor[block] >= 0) {
            return taken;
        }
        cursor[block] = taken;
        return taken + blockSize[block];
    }

    private static int block(Stops stops, int stop) {
        return stops.clusterOf(stop) == Stops.NONE ? stops.clusterCount() + stop : stops.clusterOf(stop);
    }

    /** Every stop once, with the start first and the end last. */
    private static int[] complete(Problem problem, int[] given) {
        Shape shape = problem.shape();
        int[] sequence = new int[problem.size()];
        boolean[] listed = new boolean[sequence.length];
        int count = 0;
        if (shape.hasStart()) {
            listed[shape.start()] = true;
            sequence[count++] = shape.start();
        }
        if (shape.hasEnd()) {
            listed[shape.end()] = true;
            sequence[sequence.length - 1] = shape.end();
        }
        for (int i = 0; i < given.length + sequence.length; i++) {
            int stop = i < given.length ? given[i] : i - given.length;
            if (!listed[stop]) {
                listed[stop] = true;
                sequence[count++] = stop;
            }
        }
        return sequence;
    }
}
