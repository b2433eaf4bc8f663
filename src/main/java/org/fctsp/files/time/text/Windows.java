package org.fctsp.files.time.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.fctsp.problem.Window;

/** Sets of windows, as lists in which they are in order and apart. An open end is infinite. */
public final class Windows {
    private Windows() {}

    /** The times that are in any of them. */
    public static List<Window> union(List<Window> windows) {
        List<Window> joined = new ArrayList<>();
        for (Window next : windows.stream()
                .sorted(Comparator.comparingDouble(Window::earliest))
                .toList()) {
            Window last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
            if (last != null && next.earliest() <= last.latest()) {
                joined.set(joined.size() - 1, new Window(last.earliest(), Math.max(last.latest(), next.latest())));
            } else {
                joined.add(next);
            }
        }
        return joined;
    }

    /** The times that are in both. */
    public static List<Window> intersection(List<Window> some, List<Window> others) {
        return some.stream()
                .flatMap(one -> others.stream()
                        .map(other -> new Window(
                                Math.max(one.earliest(), other.earliest()), Math.min(one.latest(), other.latest()))))
                .filter(both -> both.earliest() <= both.latest())
                .toList();
    }
}
