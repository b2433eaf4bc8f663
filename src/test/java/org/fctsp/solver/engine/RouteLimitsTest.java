package org.fctsp.solver.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Metric;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Loads;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Rules;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.model.Shift;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.model.Vehicle;
import org.fctsp.problem.plan.Plan;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solution;
import org.fctsp.solver.StopReason;
import org.fctsp.solver.routes.FleetSearch;
import org.fctsp.solver.routes.limits.Resources;
import org.fctsp.solver.routes.limits.ShiftEnd;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.Part;
import org.fctsp.solver.routes.plan.WorkingPlan;
import org.fctsp.testing.Days;
import org.fctsp.testing.Fleets;
import org.fctsp.testing.Optimality;
import org.fctsp.testing.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A route's most stops and longest distance, and loads that are collected. */
class RouteLimitsTest {
    private static final Stops STOPS = Problems.alone(3);
    private static final Coordinates LINE = new Coordinates(Metric.EUCLIDEAN, new double[] {0, 10, 20}, new double[3]);
    private static final Shape ONE_WAY = Shape.of(STOPS, "s0", null, false, List.of());

    private static Plan anyPlan(Problem problem) {
        try {
            return Problems.solve(problem, new Options.Builder().maxGenerations(3L))
                    .best()
                    .plan();
        } catch (RequestException none) {
            Assume.that(false);
            throw none;
        }
    }

    private static Problem alone(Rules rules, List<Double> capacity, int maxStops, double maxDistance) {
        return new Problem(
                STOPS, LINE, LINE, rules, new Vehicle(ONE_WAY, Shift.from(0), capacity, 0, maxStops, maxDistance));
    }

    @Test
    void aVanDeliversFirstToMakeRoomForAPickup() {
        Loads loads = new Loads(
                STOPS, List.of(List.of(), List.of(), List.of(8.0)), List.of(List.of(), List.of(8.0), List.of()), 1);
        Problem problem =
                alone(new Rules(null, null, loads, null), List.of(10.0), Vehicle.ANY_STOPS, Double.POSITIVE_INFINITY);
        Engine.Outcome outcome = Problems.solve(problem, new Options.Builder());
        assertThat(outcome.best().tour()).containsExactly(0, 2, 1);
        assertThat(outcome.reason()).isEqualTo(StopReason.OPTIMAL);
        assertThat(Plan.of(new int[] {0, 1, 2}).faults(problem))
                .containsExactly("The stops need 16, and the vehicle carries 10.");
    }

    @Test
    void tooManyStopsAreRefusedAtOnce() {
        assertThatThrownBy(() -> alone(Rules.NONE, List.of(), 1, 100))
                .hasMessageStartingWith("There are 2 required stops, and maxStops allows 1");
    }

    @Test
    void tooLongARouteIsProvenSo() {
        assertThatThrownBy(() -> Problems.solve(alone(Rules.NONE, List.of(), 2, 19), new Options.Builder()))
                .hasMessageStartingWith("It is proven that no plan keeps within maxDistance")
                .hasMessageEndingWith("maxDistance is 19.");
    }

    @Property(seed = "1", tries = 200)
    void oneVehicleGetsWhatBruteForceDoes(@ForAll long seed) {
        Problem day = Days.any(Problems.any(seed, 2 + Math.floorMod(seed, 5)), seed);
        Problem problem = Fleets.withLimits(day, anyPlan(day), seed);
        Optimality.assertProven(problem, Days.bestByTrying(problem));
    }

    @Property(seed = "2", tries = 200)
    void aFleetGetsWhatBruteForceDoes(@ForAll long seed) {
        Problem fleet = Fleets.any(Problems.any(seed, 2 + Math.floorMod(seed, 5)), 3, seed);
        Problem problem = Fleets.withLimits(fleet, anyPlan(fleet), seed);
        Optimality.assertProven(problem, Fleets.bestByTrying(problem));
    }

    /** The break can always be taken in its hours, so the search only sums the day up. */
    @Property(seed = "3", tries = 400)
    void aDayThatOnlyAddsUpIsLateJustWhenItsTimetableIs(
            @ForAll @IntRange(min = 20, max = 120) int finishBy, @ForAll @IntRange(min = 20, max = 60) int latest) {
        Timing timing = new Timing(
                STOPS,
                Collections.nCopies(3, new Timing.StopTimes(5, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)),
                0,
                1,
                null);
        Shift shift = new Shift(0, finishBy, List.of(new Shift.Break(30, 10, latest)));
        Problem problem = new Problem(
                STOPS,
                LINE,
                LINE,
                new Rules(timing, null, null, null),
                new Vehicle(Shape.of(STOPS, "s0", null, true, List.of()), shift, List.of(), 0));
        Model model = FleetSearch.modelOf(problem, Problems.budget(Options.DEFAULTS));
        WorkingPlan plan = new WorkingPlan(model, Resources::of);
        plan.load(new int[][] {model.nodesOf(new int[] {0, 1, 2})}, Part.whole(model), false);
        assertThat(plan.resources()).singleElement().isInstanceOf(ShiftEnd.class);
        assertThat(plan.current().score().lateness() > 0)
                .isEqualTo(TourCheck.lateness(problem, new int[] {0, 1, 2}) > 0);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "3, 1", "4, 4", "5, 4", "6, 4", "7, 6", "8, 6"})
    void theSearchFindsAPlanWithinTightLimits(long seed, int vehicles) {
        Problem vans = Fleets.vans(Problems.town(seed, 60, 3), vehicles, 66.0 / vehicles + 2, stop -> 1);
        Problem problem = Fleets.withLimits(
                vans,
                Problems.solve(vans, new Options.Builder().maxGenerations(1L))
                        .best()
                        .plan(),
                seed);
        Solution found = Problems.solve(problem, new Options.Builder().maxGenerations(400L))
                .best();

        assertThat(found.plan().faults(problem)).isEmpty();
    }
}
