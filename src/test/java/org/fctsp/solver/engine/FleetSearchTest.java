package org.fctsp.solver.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.fctsp.format.Event;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.model.Fleet;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shift;
import org.fctsp.problem.model.Vehicle;
import org.fctsp.problem.plan.Plan;
import org.fctsp.solver.Budget;
import org.fctsp.solver.Options;
import org.fctsp.solver.Solution;
import org.fctsp.solver.StopReason;
import org.fctsp.testing.Fleets;
import org.fctsp.testing.Optimality;
import org.fctsp.testing.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("long") // Only its properties.
class FleetSearchTest {
    private static Problem anyFleet(long seed, int size, int maxVehicles) {
        return Fleets.any(
                Math.floorMod(seed, 5) == 0 && size > 1 ? Problems.awkward(seed, size) : Problems.any(seed, size),
                maxVehicles,
                seed);
    }

    @Property(seed = "81", tries = 600)
    void aTinyFleetOfAnyShapeGetsWhatBruteForceDoes(@ForAll long seed) {
        Problem problem = anyFleet(seed, 1 + Math.floorMod(seed, 6), 3);

        Optimality.assertProven(problem, Fleets.bestByTrying(problem));
    }

    @Property(seed = "82", tries = 4)
    void twelveStopsAreProven(@ForAll long seed) {
        Problem problem = vans(Problems.town(seed, 13, 1 + Math.floorMod(seed, 6)), 3, 12);

        assertThat(Problems.solve(problem, new Options.Builder()).reason()).isEqualTo(StopReason.OPTIMAL);
    }

    /** The incumbent throws on a plan that breaks a rule, and the assertion mode on a move that is mispriced. */
    @Property(seed = "83", tries = 60)
    void everyShapeOnlyEverImprovesAndResumesNoWorse(@ForAll long seed) {
        int size = 16 + Math.floorMod(seed, 30);
        Problem problem = anyFleet(seed, size, 5);
        Options options = new Options.Builder()
                .maxGenerations(14L)
                .threads(1 + Math.floorMod(seed, 2))
                .build();
        SplittableRandom random = new SplittableRandom(seed);
        Plan initial = random.nextBoolean()
                ? null
                : Plan.of(
                        problem,
                        Stream.generate(() ->
                                        random.ints(random.nextInt(9), 0, size).toArray())
                                .limit(problem.vehicleCount())
                                .toList());
        List<Solution> heard = new ArrayList<>();
        try {
            Engine.solve(problem, options, initial, null, Problems.budget(options), heard::add);
        } catch (RequestException none) {
            assertThat(none.code()).isEqualTo(ErrorCode.NO_FEASIBLE_TOUR);
            assertThat(problem.forbidsLegs() || !Fleets.loadsFit(problem))
                    .as(none.getMessage())
                    .isTrue();
            return;
        }

        assertThat(heard.stream().map(Solution::score).toList()).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(heard)
                .allSatisfy(better -> assertThat(better.plan().faults(problem)).isEmpty());
        Solution last = heard.get(heard.size() - 1);
        Event.Route route = Event.Route.of(problem, last);
        List<Solution> resumed = new ArrayList<>();
        Options once = options.toBuilder().maxGenerations(1L).build();
        Engine.solve(
                problem,
                once,
                route.toPlan(problem).orElseThrow(),
                route.lowerBound(),
                Problems.budget(once),
                resumed::add);
        assertThat(resumed.get(0).score()).isLessThanOrEqualTo(last.score());
    }

    @Property(seed = "84", tries = 3)
    void aSeededRunRepeatsOnAnyNumberOfThreads(@ForAll long seed) {
        Problem problem = vans(Problems.town(seed, 400, 2), 20, 25);
        Options.Builder options =
                new Options.Builder().maxGenerations(14L).seed(seed).threads(1 + Math.floorMod(seed, 3));

        Event.Route first =
                Event.Route.of(problem, Problems.solve(problem, options).best());

        assertThat(Event.Route.of(problem, Problems.solve(problem, options).best()))
                .isEqualTo(first);
        assertThat(first.lowerBound()).isNull();
    }

    @Test
    void aSearchThatHasNoTimeAtAllStillGivesAPlan() {
        Problem problem = vans(Problems.town(1, 300, 6), 8, 45);
        Options options = new Options.Builder().timeLimitMs(1L).build();

        Engine.Outcome outcome = Engine.solve(
                problem, options, null, null, new Budget(options, System::nanoTime, () -> false, 5), better -> {});

        assertThat(outcome.reason()).isEqualTo(StopReason.TIME_LIMIT);
        assertThat(outcome.best().plan().faults(problem)).isEmpty();
    }

    /** Next fit leaves some of the heavy stops over, and the vans near those are full. */
    @Property(seed = "85", tries = 30)
    void withNoTimeAtAllHeavyStopsStillFindRoom(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] demands = DoubleStream.generate(
                        () -> random.nextInt(5) == 0 ? random.nextInt(50, 100) : random.nextInt(1, 10))
                .limit(280)
                .toArray();
        Problem town = Problems.town(seed, demands.length, 1);
        Problem problem = Fleets.vans(
                new Problem(Problems.alone(demands.length), town.costs(), town.shape()),
                30,
                Math.ceil(DoubleStream.of(demands).sum() / 28),
                stop -> demands[stop]);
        Options options = new Options.Builder().timeLimitMs(1L).build();

        Engine.Outcome outcome = Engine.solve(
                problem, options, null, null, new Budget(options, System::nanoTime, () -> false, 5), better -> {});

        assertThat(outcome.best().plan().faults(problem)).isEmpty();
    }

    /** Seven vans carry it all with a twentieth to spare, and an eighth would cost more than the whole drive. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aVanThatIsNotNeededStaysAtHome(long seed) {
        Problem free = vans(Problems.town(seed, 600, 6), 12, 90);
        Vehicle van = new Vehicle(free.vehicle(0).shape(), Shift.from(0), List.of(90.0), 1e6);
        Problem problem = new Problem(
                free.stops(),
                free.costs(),
                free.shape(),
                null,
                free.rules(),
                new Fleet(free.stops(), free.fleet().ids(), Collections.nCopies(12, van), Map.of()));
        assertThat(Problems.solve(problem, new Options.Builder().maxGenerations(60L))
                        .best()
                        .plan()
                        .usedVehicles(problem))
                .hasSize(7);
    }

    @Test
    void withNoLimitItConverges() {
        assertThat(Problems.solve(vans(Problems.town(2, 30, 3), 3, 14), new Options.Builder())
                        .reason())
                .isEqualTo(StopReason.CONVERGED);
    }

    @Test
    void aFleetOfOneGetsTheSingleRoutesTourAndBound() {
        Problem alone = Problems.town(3, 80, 8);
        Options.Builder options = new Options.Builder().targetGap(0.1);

        Solution single = Problems.solve(alone, options).best();
        Solution fleet = Problems.solve(vans(alone, 1, 80), options).best();

        assertThat(fleet.tour()).isEqualTo(single.tour());
        assertThat(fleet.lowerBound()).isNotNull().isEqualTo(single.lowerBound());
    }

    /** Each stop but the depot has a demand of 1. */
    private static Problem vans(Problem town, int count, double capacity) {
        return Fleets.vans(town, count, capacity, stop -> 1);
    }
}
