package org.fctsp.problem.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Metric;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Rules;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.model.Timing;
import org.fctsp.testing.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimetableTest {
    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final Stops STOPS = Problems.alone(3);
    private static final Costs LINE = new Coordinates(Metric.EUCLIDEAN, new double[] {0, 100, 300}, new double[3]);

    private static Problem day(boolean roundTrip, double departure, double speed, Timing.StopTimes... times) {
        return new Problem(STOPS, LINE, Shape.of(STOPS, "s0", null, roundTrip, List.of()))
                .with(new Rules(new Timing(STOPS, List.of(times), departure, speed, null), null, null, null));
    }

    private static Problem day(boolean roundTrip) {
        return day(
                roundTrip,
                1000,
                2,
                new Timing.StopTimes(5, 1010, 1400),
                new Timing.StopTimes(20, 1100, NEVER),
                new Timing.StopTimes(40, -NEVER, 1200));
    }

    @Test
    void theVehicleWaitsServesAndDrivesOnAndTheReturnCanBeLate() {
        Timetable timetable = new Timetable(day(true), new int[] {0, 1, 2});
        assertThat(IntStream.range(0, timetable.size()).mapToDouble(timetable::time))
                .containsExactly(1010.0, 1100.0, 1220.0, 1410.0);
        assertThat(IntStream.range(0, timetable.size()).mapToDouble(timetable::waitAt))
                .containsExactly(10.0, 35.0, 0.0, 0.0);
        assertThat(IntStream.range(0, timetable.size()).mapToDouble(timetable::latenessAt))
                .containsExactly(0.0, 0.0, 20.0, 10.0);
        assertThat(timetable.lateness()).isEqualTo(30);
    }

    @Test
    void anOpenPathHasNoReturn() {
        assertThat(TourCheck.lateness(day(false), new int[] {0, 1, 2})).isEqualTo(20);
    }

    @Test
    void aRoundingErrorIsNotLate() {
        Problem problem =
                day(false, 0, 1000, Timing.StopTimes.NONE, Timing.StopTimes.NONE, new Timing.StopTimes(0, 0, 0.3));
        assertThat(TourCheck.lateness(problem, new int[] {0, 1, 2})).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "-1 | 0 | 9 | service | service time of the stop 's2' is -1",
                "0 | 9 | 8 | latest | add 86400 if the window runs past midnight",
                "0 | 1.8e12 | 1.9e12 | earliest | not milliseconds"
            })
    void aBadTimeNamesItsStopAndTheFix(double service, double earliest, double latest, String field, String message) {
        assertThatThrownBy(() -> day(
                        true,
                        0,
                        1,
                        Timing.StopTimes.NONE,
                        Timing.StopTimes.NONE,
                        new Timing.StopTimes(service, earliest, latest)))
                .hasMessageContaining(message)
                .isInstanceOfSatisfying(
                        RequestException.class,
                        fault -> assertThat(fault.path()).isEqualTo("/stops/2/" + field));
    }

    @Test
    void timesNeedAStart() {
        assertThatThrownBy(() ->
                        new Problem(STOPS, LINE, Shape.CYCLE).with(day(true).rules()))
                .hasMessageContaining("Times need a start");
    }
}
