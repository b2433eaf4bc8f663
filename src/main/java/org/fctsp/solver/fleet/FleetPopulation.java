package org.fctsp.solver.fleet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.solver.fleet.plan.ClusterPath;
import org.fctsp.solver.fleet.plan.FleetModel;
import org.fctsp.solver.fleet.plan.FleetPlan;
import org.fctsp.solver.fleet.plan.Prices;
import org.fctsp.solver.fleet.plan.WorkingPlan;

/** One population of annealed plans, bred by route exchange. A child is annealed round what has changed. */
final class FleetPopulation {
    /** The best plan so far joins late, or the others would all become its copies. */
    private static final double ELITE_JOINS_AT = 0.2;

    private static final double MEMBER_HEAT = 1.5;

    /** A child is annealed cooler than a member, so as to keep what it has inherited. */
    private static final double CHILD_HEAT = 0.7;

    private static final double MAX_CHILD_STEPS_PER_SEED = 10;
    private static final int MIN_CHILD_STEPS = 20;

    /** A child this near to a member, in the share of the clusters with another neighbour, can replace only that one. */
    private static final double MIN_DISTANCE = 0.2;

    private static final int STALLED_CHILDREN_PER_MEMBER = 10;

    private final FleetSearch search;
    private final FleetModel model;
    private final List<Member> members = new ArrayList<>();
    private double steps;

    /** @param links for each cluster, the one before it and the one after; -1 for a depot, or if it is not served */
    @SuppressWarnings("ArrayRecordComponent") // Members are compared by their distance.
    private record Member(FleetPlan plan, int[] links) {
        boolean hasNeighboursOf(Member other, int cluster) {
            int before = other.links[2 * cluster];
            int after = other.links[2 * cluster + 1];
            return (links[2 * cluster] == before && links[2 * cluster + 1] == after)
                    || (links[2 * cluster] == after && links[2 * cluster + 1] == before);
        }
    }

    private record Offspring(Annealer.Result result, long steps) {}

    FleetPopulation(FleetSearch search) {
        this.search = search;
        model = search.model;
    }

    /** Breeds until it has stalled, or each thread has made so many steps.  */
    void evolve(int size, long memberSteps, double maxSteps, long maxNanos) {
        long began = search.budget.elapsedNanos();
        DoubleSupplier progress = () -> Math.max(
                steps / maxSteps,
                search.work.isTimed() ? (double) (search.budget.elapsedNanos() - began) / (double) maxNanos : 0);
        FleetPlan elite = search.best();
        while (members.size() < size && !search.budget.isSpent()) {
            inParallel((annealer, random) -> newMember(annealer, memberSteps, random))
                    .forEach(members::add);
        }
        double stepsPerSeed = Math.min(MAX_CHILD_STEPS_PER_SEED, (double) memberSteps / model.clusters().length);
        boolean hasElite = false;
        for (int stalled = 0;
                stalled < STALLED_CHILDREN_PER_MEMBER * size
                        && progress.getAsDouble() < 1
                        && !search.budget.isSpent(); ) {
            if (!hasElite
                    && (progress.getAsDouble() > ELITE_JOINS_AT || 2 * stalled > STALLED_CHILDREN_PER_MEMBER * size)) {
                admit(member(elite), 0);
                hasElite = true;
            }
            FleetPlan before = fittest();
            double minDistance = MIN_DISTANCE * Math.max(0, 1 - progress.getAsDouble());
            inParallel((annealer, random) -> breed(annealer, stepsPerSeed, random))
                    .forEach(child -> admit(child, minDistance));
            stalled = fittest().isBetterThan(before) ? 0 : stalled + search.team.size();
        }
    }

    private FleetPlan fittest() {
        return members.stream()
                .map(Member::plan)
                .min(Comparator.comparing(FleetPlan::totals))
                .orElseThrow();
    }

    /** One on each thread. They are offered in a fixed order, so that the threads' timing cannot change the result. */
    private List<Member> inParallel(BiFunction<Annealer, SplittableRandom, Offspring> maker) {
        Offspring[] made = new Offspring[search.team.size()];
        long seed = search.random.nextLong();
        long began = search.budget.elapsedNanos();
        search.team.run(
                made.length,
                (thread, index) ->
                        made[index] = maker.apply(search.annealer(thread), new SplittableRandom(seed + index)));
        long longest = Stream.of(made).mapToLong(Offspring::steps).max().orElseThrow();
        steps += (double) longest;
        search.setPrices(
                Prices.median(Stream.of(made).map(own -> own.result.prices()).toList()));
        Stream.of(made).forEach(own -> search.offer(own.result.best()));
        search.account((double) longest, began);
        return Stream.of(made).map(own -> member(own.result.best())).toList();
    }

    private Offspring newMember(Annealer annealer, long count, SplittableRandom random) {
        Cooling cooling =
                search.cooling((double) count / model.clusters().length).scaled(MEMBER_HEAT);
        annealer.plan.load(WorkingPlan.noRoutes(model.fleet().size()), cooling.exact());
        annealer.moves.reset(random);
        annealer.moves.complete(
                Stream.of(search.best().routes()).flatMap(Stream::of).toList(), search.prices(), search.budget);
        annealer.plan.commit();
        return new Offspring(annealer.run(model.clusters(), count, cooling, search.prices(), random), count);
    }

    private Offspring breed(Annealer annealer, double stepsPerSeed, SplittableRandom random) {
        int first = select(random);
        int second = select(random);
        Member mother = members.get(first);
        Member father = members.get(second == first ? (first + 1) % members.size() : second);
        Cooling cooling = search.cooling(stepsPerSeed).scaled(CHILD_HEAT);
        annealer.plan.load(mother.plan.routes(), cooling.exact());
        annealer.moves.reset(random);
        annealer.moves.complete(annealer.crossover.apply(father.plan, random), search.prices(), search.budget);
        annealer.plan.commit();
        Member child = member(annealer.plan.snapshot());
        int[] changed = IntStream.of(model.clusters())
                .filter(cluster -> !child.hasNeighboursOf(mother, cluster) && !child.hasNeighboursOf(father, cluster))
                .toArray();
        long count = MIN_CHILD_STEPS + (long) (stepsPerSeed * changed.length);
        return new Offspring(
                annealer.run(changed.length == 0 ? model.clusters() : changed, count, cooling, search.prices(), random),
                count);
    }

    /** The better of two. */
    private int select(SplittableRandom random) {
        int one = random.nextInt(members.size());
        int other = random.nextInt(members.size());
        return members.get(one).plan.isBetterThan(members.get(other).plan) ? one : other;
    }

    /** It takes the place of the nearest member if that is too near, and else of the worst, if it is better than that one. */
    private void admit(Member child, double minDistance) {
        int nearest = 0;
        int worst = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < members.size(); i++) {
            double distance = distance(child, members.get(i));
            nearest = distance < least ? i : nearest;
            least = Math.min(least, distance);
            worst = members.get(worst).plan.isBetterThan(members.get(i).plan) ? i : worst;
        }
        int rival = least <= minDistance ? nearest : worst;
        if (child.plan.isBetterThan(members.get(rival).plan)) {
            members.set(rival, child);
        }
    }

    private double distance(Member one, Member other) {
        int differing = 0;
        for (int cluster : model.clusters()) {
            differing += one.hasNeighboursOf(other, cluster) ? 0 : 1;
        }
        return (double) differing / model.clusters().length;
    }

    private Member member(FleetPlan plan) {
        int[] links = new int[2 * model.groups().count()];
        Arrays.fill(links, -1);
        for (ClusterPath[] route : plan.routes()) {
            for (int at = 1; at < route.length; at++) {
                links[2 * route[at].cluster] = route[at - 1].cluster;
                links[2 * route[at - 1].cluster + 1] = route[at].cluster;
            }
        }
        return new Member(plan, links);
    }
}
