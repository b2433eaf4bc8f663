package org.fctsp.solver.routes.limits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.RouteLimit;
import org.fctsp.problem.plan.Plan;
import org.fctsp.solver.Options;
import org.fctsp.solver.network.Shuffle;
import org.fctsp.solver.routes.FleetSearch;
import org.fctsp.solver.routes.plan.Chain;
import org.fctsp.solver.routes.plan.Detour;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.Part;
import org.fctsp.solver.routes.plan.Resource;
import org.fctsp.solver.routes.plan.Snapshot;
import org.fctsp.solver.routes.plan.WorkingPlan;
import org.fctsp.testing.Fleets;
import org.fctsp.testing.Problems;

/** The resources' constant-time answers, held against the checks that judge a plan. */
class ResourcesTest {
    private static Model modelOf(Problem problem) {
        return FleetSearch.modelOf(problem, Problems.budget(Options.DEFAULTS));
    }

    /** Whole clusters in any order, each with any vehicle. */
    private static int[][] anyRoutes(Model model, SplittableRandom random) {
        int[][] routes = Snapshot.noRoutes(model.vehicleCount());
        for (int index : Shuffle.permutation(model.clusters().length, random)) {
            int cluster = model.clusters()[index];
            int vehicle = random.nextInt(routes.length);
            routes[vehicle] = IntStream.concat(
                            IntStream.of(routes[vehicle]),
                            IntStream.range(
                                    model.groups().first(cluster),
                                    model.groups().end(cluster)))
                    .toArray();
        }
        return routes;
    }

    private static Plan planOf(Model model, int[][] routes) {
        return Plan.of(
                model.problem(),
                IntStream.range(0, routes.length)
                        .mapToObj(vehicle -> model.stopsOf(vehicle, routes[vehicle]))
                        .toList());
    }

    private static Problem anyFleet(long seed) {
        Problem fleet = Fleets.any(Problems.any(seed, 4 + Math.floorMod(seed, 12)), 3, seed);
        Model model = modelOf(fleet);
        Assume.that(model.clusters().length > 0 && !fleet.forbidsLegs());
        try {
            return Fleets.withLimits(fleet, planOf(model, anyRoutes(model, new SplittableRandom(seed))), seed);
        } catch (RequestException pinnedElsewhere) {
            return fleet;
        }
    }

    @Property(seed = "1", tries = 400)
    void aPlanHasAnExcessJustWhenItBreaksALimitOrIsLate(@ForAll long seed, @ForAll boolean exact) {
        Problem problem = anyFleet(seed);
        Model model = modelOf(problem);
        WorkingPlan plan = new WorkingPlan(model, Resources::of);
        SplittableRandom random = new SplittableRandom(seed);
        for (int i = 0; i < 10; i++) {
            int[][] routes = anyRoutes(model, random);
            plan.load(routes, Part.whole(model), exact);
            Plan judged = planOf(model, routes);
            boolean keepsLimits = IntStream.of(judged.usedVehicles(problem))
                    .allMatch(vehicle -> Stream.of(RouteLimit.values())
                            .allMatch(limit ->
                                    limit.fault(problem, problem.vehicle(vehicle), judged.route(vehicle)) == null));
            assertThat(plan.current().overrun() == 0).isEqualTo(keepsLimits);
            assertThat(plan.current().score().lateness() > 1e-3)
                    .isEqualTo(judged.score(problem).lateness() > 1e-3);
        }
    }

    /** With breaks, or several windows at a stop, the time warp of a late route depends on where it is cut. */
    @Property(seed = "2", tries = 400)
    void anInsertionBreaksALimitJustWhenItsPriceSaysSo(@ForAll long seed) {
        Model model = modelOf(anyFleet(seed));
        WorkingPlan plan = new WorkingPlan(model, Resources::of);
        SplittableRandom random = new SplittableRandom(seed);
        plan.load(anyRoutes(model, random), Part.whole(model), false);
        for (int i = 0;
                i < 30
                        && IntStream.range(0, model.vehicleCount())
                                .allMatch(vehicle -> model.vehicle(vehicle).ends().length > 0);
                i++) {
            int cluster = model.clusters()[random.nextInt(model.clusters().length)];
            int first = plan.entry(cluster);
            int last = plan.exit(cluster);
            plan.cut(first, last);
            Chain chain = new Chain(plan).set(first, last);
            Detour detour = new Detour();
            detour.vehicle = random.nextInt(model.vehicleCount());
            detour.before = model.head(detour.vehicle);
            while (!model.isEnd(plan.next(detour.before)) && random.nextInt(3) > 0) {
                detour.before = plan.exit(model.clusterOf(plan.next(detour.before)));
            }
            detour.after = plan.next(detour.before);
            detour.toFirst = model.length(plan.place(detour.before), first);
            detour.fromLast = model.length(last, plan.place(detour.after));
            List<Double> predicted = plan.resources().stream()
                    .map(resource -> resource.dependsOnLeg()
                            ? resource.excessAt(detour, chain, Double.MAX_VALUE)
                            : resource.excessWith(detour.vehicle, chain, 0))
                    .toList();
            plan.paste(detour.before, first, last);
            for (int at = 0; at < predicted.size(); at++) {
                Resource resource = plan.resources().get(at);
                double excess = resource.excess(detour.vehicle);
                assertThat(resource.isLateness() ? Math.signum(predicted.get(at)) : predicted.get(at))
                        .isEqualTo(resource.isLateness() ? Math.signum(excess) : excess);
            }
            if (random.nextBoolean()) {
                plan.commit();
            } else {
                plan.rollBack();
            }
        }
    }
}
