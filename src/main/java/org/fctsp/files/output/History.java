package org.fctsp.files.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.fctsp.format.Event;

/** A job's events, thinned as they come, so that a replay stays small however long the search. */
public final class History {
    private static final int MAX_FRAMES = 60;
    private static final int MAX_STOPS_IN_FRAMES = 120_000;

    private final List<Event> frames = new ArrayList<>();

    /** Keeps the first and the last, and of the rest those that best show the fall in cost. */
    public synchronized void add(Event event) {
        Event.Route route = event.route();
        if (route == null || (!event.isFinal() && repeatsLastTour(route))) {
            return;
        }
        frames.add(event);
        if (frames.size() > Math.max(3, Math.min(MAX_FRAMES, MAX_STOPS_IN_FRAMES / Math.max(1, route.stopCount())))) {
            int dullest = 1;
            for (int i = 2; i < frames.size() - 1; i++) {
                dullest = span(i) < span(dullest) ? i : dullest;
            }
            frames.remove(dullest);
        }
    }

    /** An event may bring only a better bound. */
    private boolean repeatsLastTour(Event.Route route) {
        Event.Route last =
                frames.isEmpty() ? null : frames.get(frames.size() - 1).route();
        return last != null
                && last.cost() == route.cost()
                && last.tour().equals(route.tour())
                && Objects.equals(last.routes(), route.routes());
    }

    synchronized List<Event> frames() {
        return List.copyOf(frames);
    }

    /** The gap that dropping a frame would leave, on a logarithmic scale of time, as the chart has. */
    private double span(int frame) {
        return (frames.get(frame + 1).elapsedMs() + 1.0)
                / (frames.get(frame - 1).elapsedMs() + 1.0);
    }
}
