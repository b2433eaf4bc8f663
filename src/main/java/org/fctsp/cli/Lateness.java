package org.fctsp.cli;

import static org.fctsp.problem.RequestException.quote;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fctsp.format.Plain;
import org.fctsp.format.TimeFormat;
import org.fctsp.problem.Problem;
import org.fctsp.problem.Timetable;
import org.fctsp.problem.Timing;

/** Lateness for a person to read. */
final class Lateness {
    private Lateness() {}

    static String inWords(double seconds) {
        return Plain.number(seconds, 9) + " s"
                + (seconds < 60 ? "" : " (" + new TimeFormat.TimeOfDay().duration(seconds) + ")");
    }

    /** One sentence for each late stop. The problem must have times. */
    static List<String> ofEachStop(Problem problem, int[] tour, TimeFormat format) {
        Timing timing = Objects.requireNonNull(problem.rules().timing());
        Timetable timetable = new Timetable(problem, tour);
        return IntStream.range(0, timetable.size())
                .filter(at -> timetable.latenessAt(at) > 0)
                .mapToObj(at -> (at == tour.length ? "The return to " : "The stop ")
                        + quote(problem.stops().id(tour[at % tour.length])) + " is late by "
                        + inWords(timetable.latenessAt(at)) + ": at " + format.format(timetable.time(at))
                        + ", and due by " + format.format(timing.latest(tour[at % tour.length])) + ".")
                .toList();
    }
}
