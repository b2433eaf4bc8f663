package org.fctsp.problem.schedule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the legs for a route's breaks that make it least late, by a labelling algorithm. */
public final class BreakPlanner {
    /** Labels differ only where the vehicle waits, so only a contrived route comes near this. */
    private static final int MAX_LABELS = 256;

    private final ScheduleEvaluator schedule;
    private final int stopCount;

    /** The break before this one, and the position that this one follows. */
    private record Choice(@Nullable Choice earlier, int after) {}

    private record Label(
            double time, double lateness, @Nullable Choice last) {
        boolean dominates(Label other) {
            return time <= other.time && lateness <= other.lateness;
        }
    }

    private BreakPlanner(ScheduleEvaluator schedule, int stopCount) {
        this.schedule = schedule;
        this.stopCount = stopCount;
    }

    /**
     * For each break that is taken, the position that it follows. Of equally late ways, the one that ends first.
     *
     * @param schedule whose stops are the route's, in order
     * @param drives to each position; one more than the stops on a round trip
     */
    public static int[] plan(ScheduleEvaluator schedule, int stopCount, double[] drives) {
        return schedule.breakCount() == 0 || drives.length < 2
                ? new int[0]
                : new BreakPlanner(schedule, stopCount).plan(drives);
    }

    private int[] plan(double[] drives) {
        schedule.resume(0, 0);
        schedule.visit(0, 0);
        List<List<Label>> byBreaks = noLabels();
        byBreaks.get(0).add(new Label(schedule.time(), schedule.lateness(), null));
        for (int at = 1; at < drives.length; at++) {
            List<List<Label>> next = noLabels();
            // Those that have had their breaks come first, and so win a tie.
            for (int taken = byBreaks.size() - 1; taken >= 0; taken--) {
                for (Label label : byBreaks.get(taken)) {
                    extend(label, taken, at, drives[at], next);
                }
            }
            byBreaks = next;
        }
        return best(byBreaks);
    }

    private List<List<Label>> noLabels() {
        List<List<Label>> labels = new ArrayList<>();
        while (labels.size() <= schedule.breakCount()) {
            labels.add(new ArrayList<>());
        }
        return labels;
    }

    private void extend(Label label, int taken, int at, double drive, List<List<Label>> next) {
        schedule.resume(label.time, label.lateness);
        if (at == stopCount) {
            schedule.returnTo(0, drive);
        } else {
            schedule.visit(at, drive);
        }
        add(next.get(taken), new Label(schedule.time(), schedule.lateness(), label.last));
        if (schedule.time() > schedule.nextBreakOpens(taken)) {
            schedule.resume(label.time, label.lateness);
            double left = schedule.rest(taken, drive);
            extend(
                    new Label(schedule.time(), schedule.lateness(), new Choice(label.last, at - 1)),
                    taken + 1,
                    at,
                    left,
                    next);
        }
    }

    private static void add(List<Label> labels, Label label) {
        for (Label other : labels) {
            if (other.dominates(label)) {
                return;
            }
        }
        labels.removeIf(label::dominates);
        labels.add(label);
        if (labels.size() > MAX_LABELS) {
            labels.remove(Collections.max(labels, Comparator.comparingDouble(Label::lateness)));
        }
    }

    private int[] best(List<List<Label>> byBreaks) {
        Label best = new Label(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, null);
        for (int taken = 0; taken < byBreaks.size(); taken++) {
            for (Label label : byBreaks.get(taken)) {
                schedule.resume(label.time, label.lateness);
                double lateness = ScheduleEvaluator.round(label.lateness + schedule.overtime(0));
                if (!schedule.isBreakOverdue(taken, label.time)
                        && (lateness == best.lateness ? label.time < best.time : lateness < best.lateness)) {
                    best = new Label(label.time, lateness, label.last);
                }
            }
        }
        return Stream.iterate(best.last, Objects::nonNull, Choice::earlier)
                .mapToInt(Choice::after)
                .sorted()
                .toArray();
    }
}
