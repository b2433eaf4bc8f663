package org.fctsp.format.internal.matrix;

import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Some of a matrix's legs, summed up for a message.
 *
 * @param busiest the stop that has the most of them
 */
record Legs(long count, int firstFrom, int firstTo, int busiest) {
    interface Test {
        boolean holds(int from, int to);
    }

    static Legs where(int size, Test test) {
        long count = 0;
        int[] first = {0, 0};
        int[] byStop = new int[size];
        for (int from = 0; from < size; from++) {
            for (int to = 0; to < size; to++) {
                if (from != to && test.holds(from, to)) {
                    first = count++ == 0 ? new int[] {from, to} : first;
                    byStop[from]++;
                    byStop[to]++;
                }
            }
        }
        return new Legs(
                count,
                first[0],
                first[1],
                IntStream.range(0, size)
                        .boxed()
                        .max(Comparator.comparingInt(stop -> byStop[stop]))
                        .orElse(0));
    }

    /** Such as "the leg from 'a' to 'b' and 3 more". */
    String describe(MatrixContext context) {
        return "the leg " + context.leg(firstFrom, firstTo) + (count == 1 ? "" : " and " + (count - 1) + " more");
    }

    static void warnOfGuesses(Legs legs, String fault, MatrixContext context) {
        if (legs.count > 0) {
            context.warn("The costs of " + legs.describe(context)
                    + (legs.count > 2 ? ", most often at " + context.stop(legs.busiest) + ", " : " ") + fault + ".");
        }
    }
}
