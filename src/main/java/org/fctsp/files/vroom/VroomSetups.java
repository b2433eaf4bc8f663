package org.fctsp.files.vroom;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Names;
import org.fctsp.problem.Window;

/**
 * VROOM charges a job's setup only if the vehicle comes from another place. So of the jobs at one place, the most urgent has
 * its setup in its service and goes first. The others follow it, and have theirs in the legs that reach them from elsewhere.
 */
final class VroomSetups {
    /** One for each stop. A vehicle's end has no setup and no windows. */
    record Task(JsonNode place, double setup, List<Window> windows, boolean isDepot) {
        double opening() {
            return windows.isEmpty() ? Double.NEGATIVE_INFINITY : windows.get(0).earliest();
        }

        double deadline() {
            return isDepot
                    ? Double.NEGATIVE_INFINITY
                    : windows.isEmpty()
                            ? Double.POSITIVE_INFINITY
                            : windows.get(windows.size() - 1).latest();
        }
    }

    private final List<Task> tasks;

    /** For each stop, the one that it follows at its place; itself if it has its own setup. */
    private final int[] leaders;

    VroomSetups(List<Task> tasks, Predicate<Task> isStart) {
        this.tasks = tasks;
        Map<JsonNode, Integer> firstAt = new HashMap<>();
        IntStream.range(0, tasks.size())
                .filter(stop -> tasks.get(stop).isDepot ? isStart.test(tasks.get(stop)) : tasks.get(stop).setup > 0)
                .forEach(stop -> firstAt.merge(
                        tasks.get(stop).place,
                        stop,
                        (one, other) ->
                                tasks.get(other).deadline() < tasks.get(one).deadline() ? other : one));
        leaders = IntStream.range(0, tasks.size())
                .map(stop -> mayFollow(tasks.get(stop)) ? firstAt.getOrDefault(tasks.get(stop).place, stop) : stop)
                .toArray();
    }

    /** A window that is shorter than the setup cannot open later by that much. */
    private static boolean mayFollow(Task task) {
        return task.setup > 0
                && task.windows.stream().allMatch(window -> window.earliest() + task.setup <= window.latest());
    }

    boolean areShared() {
        return IntStream.range(0, leaders.length).anyMatch(this::follows);
    }

    private boolean follows(int stop) {
        return leaders[stop] != stop;
    }

    /** What is added to the stop's service. */
    double ownSetup(int stop) {
        return follows(stop) ? 0 : tasks.get(stop).setup;
    }

    /** A follower's open later by its setup, which VROOM begins only once they are open. */
    List<Window> windows(int stop) {
        Task task = tasks.get(stop);
        return follows(stop)
                ? task.windows.stream()
                        .map(window -> new Window(window.earliest() + task.setup, window.latest()))
                        .toList()
                : task.windows;
    }

    void addTo(double[][] durations) {
        for (int stop = 0; stop < leaders.length; stop++) {
            if (follows(stop)) {
                for (int from = 0; from < leaders.length; from++) {
                    durations[from][stop] +=
                            tasks.get(from).place.equals(tasks.get(stop).place) ? 0 : tasks.get(stop).setup;
                }
                durations[stop][leaders[stop]] =
                        tasks.get(leaders[stop]).isDepot ? durations[stop][leaders[stop]] : Costs.FORBIDDEN;
            }
        }
    }

    /** The order at a place is fixed, which can cost time where a follower could have been served while its leader was closed. */
    void warnOfFixedOrder(RequestDraft draft) {
        List<String> waiting = IntStream.range(0, leaders.length)
                .filter(stop ->
                        tasks.get(stop).opening() < tasks.get(leaders[stop]).opening()
                                && tasks.get(leaders[stop]).opening() > 0)
                .mapToObj(draft.stops().ids()::get)
                .toList();
        if (!waiting.isEmpty()) {
            draft.warn(
                    "The jobs " + Names.of(waiting)
                            + " share a setup only after a more urgent job at their place, though they open before it; to let one go first, leave the setup on it alone.");
        }
    }

    /** With no matrix to add to, the jobs at a place are kept together as a cluster. */
    void keepTogether(RequestDraft draft) {
        List<String> ids = draft.stops().ids();
        for (int stop = 0; stop < leaders.length; stop++) {
            if (follows(stop) && !tasks.get(leaders[stop]).isDepot) {
                draft.stops().labels().set(stop, "at " + ids.get(leaders[stop]));
                draft.stops().labels().set(leaders[stop], "at " + ids.get(leaders[stop]));
            }
        }
        draft.warn(
                "The jobs that share a place and have a setup are served in one visit, with one setup; give 'matrices' to let them be apart.");
    }
}
