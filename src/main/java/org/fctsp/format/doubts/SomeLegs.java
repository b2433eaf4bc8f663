package org.fctsp.format.doubts;

import static org.fctsp.problem.RequestException.quote;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some of a matrix's legs, summed up for a message.
 *
 * @param busiest the stop that has the most of them
 */
public record SomeLegs(long count, int firstFrom, int firstTo, int busiest) {
    public interface Test {
        boolean holds(int from, int to);
    }

    public static SomeLegs where(int size, Test test) {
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
        return new SomeLegs(
                count,
                first[0],
                first[1],
                IntStream.range(0, size)
                        .boxed()
                        .max(Comparator.comparingInt(stop -> byStop[stop]))
                        .orElse(0));
    }

    /** Such as "the leg from 'a' to 'b' and 3 more". */
    public String describe(List<String> ids) {
        return "the leg from " + quote(ids.get(firstFrom)) + " to " + quote(ids.get(firstTo))
                + (count == 1 ? "" : " and " + (count - 1) + " more");
    }

    /** The same, with the stop that has the most of them. */
    public String describeWithStop(List<String> ids) {
        return describe(ids) + (count > 2 ? ", most often at " + quote(ids.get(busiest)) + "," : "");
    }
}
