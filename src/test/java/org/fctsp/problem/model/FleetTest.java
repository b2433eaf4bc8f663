package org.fctsp.problem.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Metric;
import org.fctsp.problem.Stops;
import org.fctsp.problem.plan.Plan;
import org.fctsp.problem.plan.RouteProblem;
import org.fctsp.problem.plan.Timetable;
import org.fctsp.problem.plan.TourCheck;
import org.fctsp.solver.network.Shuffle;
import org.fctsp.testing.Days;
import org.fctsp.testing.Fleets;
import org.fctsp.testing.Problems;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FleetTest {
    private static final Stops STOPS =
            new Stops(List.of("depot", "north", "a", "b", "c"), List.of("", "", "A", "A", ""));

    private static Problem twoDepots() {
        Shape shape = Shape.ofFleet(STOPS, List.of(), stop -> stop < 2);
        Fleet fleet = new Fleet(
                STOPS,
                List.of("van", "bike"),
                List.of(
                        new Vehicle(new Shape(0, Stops.NONE, true, List.of()), Shift.from(0), List.of(4.0), 100),
                        new Vehicle(new Shape(1, Stops.NONE, false, List.of()), Shift.from(0), List.of(1.0), 10)),
                Map.of(3, List.of("van")));
        Coordinates places = new Coordinates(Metric.EUCLIDEAN, new double[] {0, 10, 1, 2, 13}, new double[5]);
        Loads loads =
                new Loads(STOPS, List.of(List.of(), List.of(), List.of(2.0), List.of(1.0), List.of(1.0)), List.of(), 0);
        return new Problem(STOPS, places, shape, places, new Rules(null, null, loads, null), fleet);
    }

    private static Plan plan(Problem problem, String routes) {
        return Plan.of(
                problem,
                Stream.of(routes.split("/", -1))
                        .map(route -> Stream.of(route.strip().split(" ", -1))
                                .mapToInt(STOPS::withId)
                                .toArray())
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"depot a b / north c, 117", "depot a b c / north, 126"})
    void onlyTheVehiclesThatServeAreCharged(String routes, double cost) {
        Problem problem = twoDepots();

        assertThat(plan(problem, routes).faults(problem)).isEmpty();
        assertThat(plan(problem, routes).score(problem).cost()).isEqualTo(cost);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            depot a b / north           | The stop 'c' is missing.
            depot a b c / north c       | The stop 'c' is visited 2 times.
            depot a c / north b         | Vehicle 'bike': It may not serve 'b'.
            depot b c / north a         | The cluster 'A' is shared by 'van' and 'bike'.
            depot b c / north a         | Vehicle 'bike': The stops need 2, and the vehicle carries 1.
            depot a b north c / north   | Vehicle 'van': It may not serve 'north'.
            depot a b depot c / north   | Vehicle 'van': It comes to 'depot' more than once.
            depot a b / c               | Vehicle 'bike': The tour does not begin at 'north'.
            """)
    void aFaultNamesItsVehicle(String routes, String fault) {
        Problem problem = twoDepots();

        assertThat(plan(problem, routes).faults(problem)).contains(fault);
    }

    @Property(seed = "61", tries = 1000)
    void aRouteIsJudgedByItselfAsInItsFleet(@ForAll long seed) {
        Problem problem = Fleets.any(Problems.any(seed, 3 + Math.floorMod(seed, 6)), 3, seed);
        Vehicle vehicle = problem.vehicle(0);
        SplittableRandom random = new SplittableRandom(seed);
        int[] route = Stream.of(
                        IntStream.of(vehicle.shape().start()),
                        IntStream.of(Shuffle.permutation(problem.size(), random))
                                .filter(stop -> !problem.isDepot(stop)
                                        && problem.fleet().mayServe(0, stop)
                                        && random.nextBoolean()),
                        IntStream.of(vehicle.shape().end()))
                .flatMapToInt(part -> part)
                .filter(stop -> stop != Stops.NONE)
                .toArray();
        Assume.that(route.length > 0 && RouteLimit.CAPACITY.fault(problem, vehicle, route) == null);

        RouteProblem own = new RouteProblem(problem, 0, route);
        int[] tour = own.toOwn(route);

        assertThat(own.toWhole(tour)).isEqualTo(route);
        assertThat(TourCheck.faults(own.problem(), tour).isEmpty())
                .isEqualTo(TourCheck.routeFaults(problem, vehicle, route).isEmpty());
        assertThat(TourCheck.cost(own.problem(), tour))
                .isEqualTo(vehicle.shape().distance(problem.costs(), route));
        if (problem.rules().timing() != null && TourCheck.cost(own.problem(), tour) != Costs.FORBIDDEN) {
            assertThat(new Timetable(problem, vehicle, route).lateness())
                    .isCloseTo(Days.lateness(own.problem(), tour), withinPercentage(1e-4));
        }
    }
}
