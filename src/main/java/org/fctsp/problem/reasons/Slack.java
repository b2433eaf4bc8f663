package org.fctsp.problem.reasons;

import org.fctsp.problem.Clock;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Window;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.plan.Timetable;

/** How much later a tour could reach each position and be no more late: Savelsbergh's forward time slack. */
final class Slack {
    private final Problem problem;
    private final int[] tour;
    private final double[] spare;
    /** The time that the slack runs out at, and the position whose window that is; -1 for the end of the shift. */
    private final double[] limits;

    private final int[] limitedAt;

    /** It takes each stop's window and the breaks' legs as they are. The position after the last is the end. */
    Slack(Problem problem, int[] tour, Timing timing, double finishBy, Timetable timetable) {
        this.problem = problem;
        this.tour = tour;
        int size = timetable.size();
        spare = new double[size + 1];
        limits = new double[size + 1];
        limitedAt = new int[size + 1];
        limits[size] = finishBy;
        limitedAt[size] = -1;
        spare[size] = Math.max(0, limits[size] - timetable.end());
        for (int at = size - 1; at >= 0; at--) {
            int stop = tour[at % tour.length];
            double begin = timetable.time(at);
            double closes = at == tour.length
                    ? timing.latest(stop)
                    : timing.windows(stop).stream()
                            .mapToDouble(Window::latest)
                            .filter(latest -> Timetable.lateBy(begin, latest) == 0)
                            .findFirst()
                            .orElse(timing.latest(stop));
            boolean binds = Math.max(0, closes - begin) < spare[at + 1];
            spare[at] = timetable.waitAt(at) + (binds ? Math.max(0, closes - begin) : spare[at + 1]);
            limits[at] = binds ? closes : limits[at + 1];
            limitedAt[at] = binds ? at : limitedAt[at + 1];
        }
    }

    double spareAt(int position) {
        return spare[position];
    }

    /** Such as "the shift ends at 18:00". */
    String limitAt(int position) {
        int at = limitedAt[position];
        return (at < 0
                        ? "the shift ends"
                        : RequestException.quote(problem.stops().id(tour[at % tour.length])) + " closes")
                + " at " + Clock.time(limits[position]);
    }
}
