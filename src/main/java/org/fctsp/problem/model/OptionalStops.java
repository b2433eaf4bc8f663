package org.fctsp.problem.model;

import static org.fctsp.problem.RequestException.quote;

import java.util.stream.IntStream;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;

/** Which stops may be left out, and the priority that is lost with each. */
public final class OptionalStops {
    public static final int MAX_PRIORITY = 1_000_000_000;

    private final int[] priorities;

    /** There is a priority for each stop: from 1 if it is optional, and 0 if it is required. */
    public OptionalStops(Stops stops, Shape shape, int[] priorities) {
        if (priorities.length != stops.count()
                || IntStream.of(priorities).anyMatch(own -> own < 0 || own > MAX_PRIORITY)) {
            throw new IllegalArgumentException("Each stop needs a priority from 0 to " + MAX_PRIORITY);
        }
        this.priorities = priorities.clone();
        for (int stop : new int[] {shape.start(), shape.end()}) {
            if (stop != Stops.NONE && priorities[stop] > 0) {
                throw RequestException.invalid(
                        "/stops/" + stop + "/optional",
                        "The stop " + quote(stops.id(stop)) + " is the " + (stop == shape.start() ? "start" : "end")
                                + ", so it cannot be left out; do not make it optional.");
            }
        }
    }

    /** 0 if the stop is required. */
    public int priority(int stop) {
        return priorities[stop];
    }
}
