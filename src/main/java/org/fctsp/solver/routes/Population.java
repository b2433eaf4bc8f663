package org.fctsp.solver.routes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.solver.SearchRun;
import org.fctsp.solver.routes.insertion.Dice;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.Part;
import org.fctsp.solver.routes.plan.Snapshot;

/** One population of annealed plans, bred by {@link Crossover}. A child is annealed round what has changed. */
final class Population {
    /** The best plan so far joins late, or the others would all become its copies. */
    private static final double ELITE_JOINS_AT = 0.7;

    private static final double MEMBER_HEAT = 0.4;

    /** A child is annealed only round what has changed, and so can take more heat. */
    private static final double CHILD_HEAT = 1.2;

    private static final double MAX_CHILD_STEPS_PER_SEED = 7;
    private static final int MIN_CHILD_STEPS = 32;

    /** A child this near to a member, in the share of the clusters with another neighbour, can replace only that one. */
    private static final double MIN_DISTANCE = 0.2;

    /** Of the first members, those that get only the elite's vehicles. */
    private static final double HELD_SHARE = 0.5;

    private static final int STALLED_CHILDREN_PER_MEMBER = 10;

    private final Annealing annealing;
    private final Model model;
    private final SearchRun run;
    private final List<Member> members = new ArrayList<>();
    private double steps;

    /** @param links for each cluster, the one before it and the one after; -1 for a depot, or if it is not served */
    @SuppressWarnings("ArrayRecordComponent") // Members are compared by their distance.
    private record Member(Snapshot plan, int[] links) {
        boolean hasNeighboursOf(Member other, int cluster) {
            int before = other.links[2 * cluster];
            int after = other.links[2 * cluster + 1];
            return (links[2 * cluster] == before && links[2 * cluster + 1] == after)
                    || (links[2 * cluster] == after && links[2 * cluster + 1] == before);
        }
    }

    private record Offspring(Annealer.Result result, double steps) {}

    Population(Annealing annealing) {
        this.annealing = annealing;
        model = annealing.model;
        run = annealing.run;
    }

    /** Breeds until it has stalled, or each thread has made so many steps. Returns those that it has made. */
    double evolve(Snapshot elite, int size, double memberSteps, double maxSteps) {
        annealing.changeTrade();

        while (members.size() < size && run.goesOn()) {
            members.addAll(inParallel(annealer -> newMember(annealer, elite, memberSteps)));
        }
        double stepsPerSeed = Math.min(MAX_CHILD_STEPS_PER_SEED, memberSteps / model.clusters().length);
        boolean hasElite = false;
        for (int stalled = 0; stalled < STALLED_CHILDREN_PER_MEMBER * size && steps < maxSteps && run.goesOn(); ) {
            if (!hasElite && (steps > ELITE_JOINS_AT * maxSteps || 2 * stalled > STALLED_CHILDREN_PER_MEMBER * size)) {
                admit(member(elite), 0);
                hasElite = true;
            }
            Snapshot before = fittest();
            double minDistance = MIN_DISTANCE * (1 - steps / maxSteps);
            inParallel(annealer -> breed(annealer, stepsPerSeed)).forEach(child -> admit(child, minDistance));
            stalled = fittest().isBetterThan(before) ? 0 : stalled + run.team().size();
        }
        return steps;
    }

    private Snapshot fittest() {
        return members.stream()
                .map(Member::plan)
                .reduce((one, other) -> other.isBetterThan(one) ? other : one)
                .orElseThrow();
    }

    /** One on each thread. They are offered in a fixed order, so that the threads' timing cannot change the result. */
    private List<Member> inParallel(Function<Annealer, Offspring> maker) {

        Offspring[] made = new Offspring[run.team().size()];
        long seed = run.random().nextLong();
        long began = run.budget().elapsedNanos();
        run.team()
                .run(
                        made.length,
                        (thread, index) -> made[index] = maker.apply(annealing.annealer(thread, seed + index)));
        double longest = Stream.of(made).mapToDouble(Offspring::steps).max().orElseThrow();
        steps += longest;
        annealing.adoptPrices(Stream.of(made).map(Offspring::result).toArray(Annealer.Result[]::new));
        Stream.of(made).forEach(own -> annealing.offer(own.result.best()));
        annealing.account(longest, began);
        return Stream.of(made).map(own -> member(own.result.best())).toList();
    }

    /** Some have no more routes than the elite, which a new plan seldom comes down to by itself. */
    private Offspring newMember(Annealer annealer, Snapshot elite, double count) {
        Part whole = Part.whole(model);
        boolean holds = model.vehicleCount() > 1 && annealer.dice.chance(HELD_SHARE);
        annealer.plan.load(
                Snapshot.noRoutes(model.vehicleCount()), holds ? whole.usedIn(elite) : whole, annealing.isExact());
        complete(annealer, elite);
        return new Offspring(
                annealer.run(
                        model.clusters(),
                        count,
                        annealing.cooling(count / model.clusters().length).scaled(MEMBER_HEAT)),
                count);
    }

    /** Where precedence leaves a cluster no place, it takes the other plan instead. */
    private void complete(Annealer annealer, Snapshot other) {
        int[] order = model.clusters().clone();
        annealer.dice.shuffle(order);
        boolean isWhole = annealer.construction.complete(order);
        annealer.plan.commit();
        annealer.plan.load(
                (isWhole ? annealer.plan.current() : other).routes(), annealer.plan.part(), annealing.isExact());
    }

    private Offspring breed(Annealer annealer, double stepsPerSeed) {
        int first = select(annealer.dice);
        int second = select(annealer.dice);
        Member mother = members.get(first);
        Member father = members.get(second == first ? (first + 1) % members.size() : second);
        new Crossover(annealer, annealing.near, annealing.isExact()).cross(mother.plan, father.plan);
        complete(annealer, mother.plan);
        Member child = member(annealer.plan.current());
        int[] changed = IntStream.of(model.clusters())
                .filter(cluster -> !child.hasNeighboursOf(mother, cluster) && !child.hasNeighboursOf(father, cluster))
                .toArray();
        double count = MIN_CHILD_STEPS + stepsPerSeed * changed.length;
        return new Offspring(
                annealer.run(
                        changed.length == 0 ? model.clusters() : changed,
                        count,
                        annealing.cooling(stepsPerSeed).scaled(CHILD_HEAT)),
                count);
    }

    /** The better of two. */
    private int select(Dice dice) {
        int one = dice.below(members.size());
        int other = dice.below(members.size());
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

    private Member member(Snapshot plan) {
        int[] links = new int[2 * model.groups().count()];
        Arrays.fill(links, -1);
        for (int[] route : plan.routes()) {
            for (int at = 1; at < route.length; at++) {
                int from = model.clusterOf(route[at - 1]);
                int to = model.clusterOf(route[at]);
                if (from != to) {
                    links[2 * to] = from;
                    links[2 * from + 1] = to;
                }
            }
        }
        return new Member(plan, links);
    }
}
