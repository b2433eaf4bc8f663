package org.fctsp.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Fleet;
import org.fctsp.problem.model.Loads;
import org.fctsp.problem.model.OptionalStops;
import org.fctsp.problem.model.Precedence;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.RouteLimit;
import org.fctsp.problem.model.Rules;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.model.Shift;
import org.fctsp.problem.model.Vehicle;
import org.fctsp.problem.plan.Plan;
import org.fctsp.problem.plan.Score;

/** Seeded fleets, and a reference for them that tries every plan. */
public final class Fleets {
    private Fleets() {}

    /** Any mix of the rules and of ends, for up to so many vehicles that are alike about half of the time. */
    public static Problem any(Problem shaped, int maxVehicles, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        for (int attempt = 0; ; attempt++) {
            try {
                return draw(shaped, 1 + random.nextInt(maxVehicles), attempt > 100, random);
            } catch (RequestException contradictory) {
                // Draw another.
            }
        }
    }

    private static Problem draw(Problem shaped, int count, boolean plainEnds, SplittableRandom random) {
        Stops stops = shaped.stops();
        Problem day = Days.any(shaped, random.nextLong());
        List<Integer> order = shaped.shape().clusterOrder();
        boolean alike = random.nextBoolean();
        List<Vehicle> vehicles = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Vehicle own = i > 0 && alike ? vehicles.get(0) : vary(day, count, random);
            Shape shape = plainEnds
                    ? new Shape(Stops.NONE, Stops.NONE, false, order)
                    : own.inOrder(order).shape();
            vehicles.add(own.with(shape));
        }
        double skilledShare = random.nextInt(3) == 0 ? Math.min(0.3, 3.0 / stops.count()) : 0;
        Map<Integer, List<String>> skills = IntStream.range(0, stops.count())
                .boxed()
                .filter(stop -> random.nextDouble() < skilledShare)
                .collect(Collectors.toMap(
                        stop -> stop,
                        stop -> ids(count).stream()
                                .filter(id -> random.nextInt(3) > 0)
                                .toList()));
        Fleet fleet = new Fleet(stops, ids(count), vehicles, skills);
        Shape shape = Shape.ofFleet(stops, order.stream().map(stops::label).toList(), fleet::isDepot);
        Rules rules = day.rules();
        int[] priorities = IntStream.range(0, stops.count())
                .map(stop -> fleet.isDepot(stop) ? 0 : rules.priority(stop))
                .toArray();
        return new Problem(
                stops,
                day.costs(),
                shape,
                day.places(),
                new Rules(
                        rules.timing(),
                        rules.precedence() == null
                                ? null
                                : Precedence.ofFleet(
                                        stops, fleet, rules.precedence().rules()),
                        rules.loads(),
                        IntStream.of(priorities).sum() == 0 ? null : new OptionalStops(stops, shape, priorities)),
                fleet);
    }

    private static List<String> ids(int count) {
        return IntStream.range(0, count).mapToObj(i -> "v" + i).toList();
    }

    /**
     * Adds any mix of maxStops, maxDistance and pickups, for one vehicle or for many. The given plan keeps the new limits, and
     * some of them only just.
     */
    public static Problem withLimits(Problem problem, Plan kept, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int mix = 1 + random.nextInt(7);
        Rules rules = problem.rules();
        Loads loads = (mix & 1) == 0
                ? rules.loads()
                : new Loads(problem.stops(), anyAmounts(problem, random), anyAmounts(problem, random), 0);
        List<Vehicle> vehicles = IntStream.range(0, problem.vehicleCount())
                .mapToObj(index -> {
                    Vehicle own = problem.vehicle(index);
                    int[] route = own.withEnds(kept.route(index));
                    return new Vehicle(
                            own.shape(),
                            own.shift(),
                            (mix & 1) == 0 ? own.capacity() : List.of(loads.peak(route, 0) + random.nextInt(3)),
                            own.fixedCost(),
                            (mix & 2) == 0 ? Vehicle.ANY_STOPS : route.length - own.ends().length + random.nextInt(2),
                            (mix & 4) == 0
                                    ? Double.POSITIVE_INFINITY
                                    : own.shape().distance(problem.costs(), route) * random.nextDouble(1.001, 1.2));
                })
                .toList();
        Fleet fleet = problem.fleet();
        Map<Integer, List<String>> pins = IntStream.range(0, problem.size())
                .boxed()
                .filter(stop -> fleet.listedFor(stop) != null)
                .collect(Collectors.toMap(stop -> stop, fleet::listedFor));
        return new Problem(
                problem.stops(),
                problem.costs(),
                problem.shape(),
                problem.places(),
                new Rules(rules.timing(), rules.precedence(), loads, rules.optional()),
                problem.hasFleet()
                        ? new Fleet(problem.stops(), fleet.ids(), vehicles, pins)
                        : Fleet.of(problem.stops(), vehicles.get(0)));
    }

    private static List<List<Double>> anyAmounts(Problem problem, SplittableRandom random) {
        return random.ints(problem.size(), -20, 30)
                .mapToObj(tenths -> List.of(Math.max(0, tenths) / 10.0))
                .toList();
    }

    private static Vehicle vary(Problem day, int count, SplittableRandom random) {
        Vehicle one = day.vehicle(0);
        Stops stops = day.stops();
        Shift shift = one.shift();
        double departure = shift.departure() + random.nextInt(2) * random.nextInt(200);
        double share = random.nextDouble(1.0 / count, 1.1);
        return new Vehicle(
                random.nextBoolean()
                        ? one.shape()
                        : Shape.of(
                                stops, anyStop(stops, random), anyStop(stops, random), random.nextBoolean(), List.of()),
                new Shift(
                        departure,
                        Math.rint(departure + share * (shift.finishBy() - shift.departure())),
                        random.nextInt(4) == 0 ? List.of() : shift.breaks()),
                one.capacity().stream()
                        .map(amount -> Math.ceil(10 * share * amount) / 10)
                        .toList(),
                random.nextInt(2) * random.nextInt(40));
    }

    private static String anyStop(Stops stops, SplittableRandom random) {
        return random.nextInt(3) == 0 ? null : stops.id(random.nextInt(stops.count()));
    }

    /** The best score of all plans: each stop at every place of every route, or left out. */
    public static Score bestByTrying(Problem problem) {
        int[] customers = IntStream.range(0, problem.size())
                .filter(stop -> !problem.isDepot(stop))
                .toArray();
        return bestFrom(
                problem,
                customers,
                0,
                Stream.<List<Integer>>generate(ArrayList::new)
                        .limit(problem.vehicleCount())
                        .toList());
    }

    private static Score bestFrom(Problem problem, int[] customers, int next, List<List<Integer>> routes) {
        if (next == customers.length) {
            Plan plan = Plan.of(
                    problem,
                    IntStream.range(0, routes.size())
                            .mapToObj(
                                    vehicle -> withEnds(problem.vehicle(vehicle).shape(), routes.get(vehicle)))
                            .toList());
            return plan.faults(problem).isEmpty() ? plan.score(problem) : Score.WORST;
        }
        Score best = problem.rules().priority(customers[next]) > 0
                ? bestFrom(problem, customers, next + 1, routes)
                : Score.WORST;
        for (List<Integer> route : routes) {
            for (int at = 0; at <= route.size(); at++) {
                route.add(at, customers[next]);
                Score score = bestFrom(problem, customers, next + 1, routes);
                route.remove(at);
                best = score.isBetterThan(best) ? score : best;
            }
        }
        return best;
    }

    private static int[] withEnds(Shape shape, List<Integer> served) {
        return Stream.of(List.of(shape.start()), served, List.of(shape.end()))
                .flatMap(List::stream)
                .mapToInt(Integer::intValue)
                .filter(stop -> stop != Stops.NONE)
                .toArray();
    }

    /** Like vans that share the town's ends. Stop 0 has no demand. */
    public static Problem vans(Problem town, int count, double capacity, IntToDoubleFunction demand) {
        Stops stops = town.stops();
        Fleet fleet = new Fleet(
                stops,
                ids(count),
                Collections.nCopies(count, new Vehicle(town.shape(), Shift.from(0), List.of(capacity), 0)),
                Map.of());
        Loads loads = new Loads(
                stops,
                IntStream.range(0, stops.count())
                        .mapToObj(stop -> List.of(stop == 0 ? 0.0 : demand.applyAsDouble(stop)))
                        .toList(),
                List.of(),
                0);
        return new Problem(
                stops,
                town.costs(),
                Shape.ofFleet(stops, List.of(), fleet::isDepot),
                null,
                new Rules(null, null, loads, null),
                fleet);
    }

    /** Whether the required stops' loads fit the vehicles that may serve them, by trying every packing, heaviest first. */
    public static boolean loadsFit(Problem problem) {
        Loads loads = problem.rules().loads();
        if (loads == null) {
            return true;
        }
        List<int[]> blocks = new ArrayList<>(problem.stops()
                .blocks(IntStream.range(0, problem.size())
                        .filter(stop ->
                                !problem.isDepot(stop) && problem.rules().priority(stop) == 0)
                        .toArray()));
        blocks.sort(Comparator.comparingDouble(block -> -loads.load(block, 0)));
        return packs(
                problem,
                blocks,
                problem.fleet().vehicles().stream().map(Vehicle::ends).toArray(int[][]::new));
    }

    private static boolean packs(Problem problem, List<int[]> blocks, int[][] carried) {
        if (blocks.isEmpty()) {
            return true;
        }
        for (int index = 0; index < carried.length; index++) {
            int vehicle = index;
            int[][] next = carried.clone();
            next[vehicle] = IntStream.concat(IntStream.of(carried[vehicle]), IntStream.of(blocks.get(0)))
                    .toArray();
            if (IntStream.of(blocks.get(0)).allMatch(stop -> problem.fleet().mayServe(vehicle, stop))
                    && RouteLimit.CAPACITY.fault(problem, problem.vehicle(vehicle), next[vehicle]) == null
                    && packs(problem, blocks.subList(1, blocks.size()), next)) {
                return true;
            }
        }
        return false;
    }
}
