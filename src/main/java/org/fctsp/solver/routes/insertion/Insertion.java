package org.fctsp.solver.routes.insertion;

import java.util.Arrays;
import java.util.BitSet;
import org.fctsp.solver.routes.plan.Chain;
import org.fctsp.solver.routes.plan.Detour;
import org.fctsp.solver.routes.plan.Evaluator;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.WorkingPlan;

/** Finds the best leg for a chain, among those near it, and puts it there. */
public final class Insertion {
    /** The chance that a better leg is passed over, which Christiaens and Vanden Berghe call a blink. */
    private static final double BLINK = 0.008;

    /** A few stops would otherwise always find their way back to the same path. */
    private static final double BLINK_IN_CLUSTER = 0.02;

    // The nearest go first. The others are tried unless the best detour is under so many times the gap to them.
    private static final int NEAREST = 9;
    private static final int NEIGHBOURS = 24;
    private static final double GAPS_PER_DETOUR = 1.6;

    /** In spacings. A stop may lie beside a longer leg, and far from both its ends. */
    private static final double LONG_LEG = 1.5;

    /** If the rules of order leave no more legs than this, it tries them all. */
    private static final int MAX_IN_ORDER = 24;

    // A detour and its leg's place in the list share a long, so that a plain minimum finds both.
    private static final int INDEX_BITS = 12;
    private static final int INDEX_MASK = (1 << INDEX_BITS) - 1;
    private static final long NO_BOUND = Long.MIN_VALUE >> INDEX_BITS;

    /** A stop with no more vehicles than this tries them all. */
    private static final int FEW_VEHICLES = 6;

    private static final int MAX_SCANNED_LEGS = 200;
    private static final double NEVER = Double.POSITIVE_INFINITY;

    private final WorkingPlan plan;
    private final Model model;
    private final Evaluator evaluator;
    private final Near near;
    private final ClusterPaths paths;
    private final PathChooser chooser;
    private final RouteRules rules;
    private final Junctions junctions;
    private final Dice dice;
    private final Detour detour = new Detour();

    private final CandidateLegs legs;
    private final long[] detours;
    private final long longLeg;

    /** Short new legs are found through the neighbours, and matter only to a step that goes on from them. */
    private final long minNoted;

    // For rules of order: the legs that keep them, and by visit, the last search that has marked its leg.
    private final int[] inOrder;
    private final int[] inOrderIn;

    // By vehicle: the last search that has priced the route, and what it found.
    private final int[] pricedIn;
    private final double[] routeRises;
    private int search;

    private final Chain chain;
    private boolean choosesPath;

    /** Whether the chain's detours follow from its two ends. */
    private boolean isBounded;

    /** Whether it goes between clusters, and not into its own. */
    private boolean isBetween;

    private double innerLength;
    private double bestRise;
    private double bestPenalty;
    private int bestBefore;
    private long bestEnds;
    private long laidOutEnds;

    public Insertion(
            Evaluator evaluator,
            WorkingPlan plan,
            Near near,
            ClusterPaths paths,
            RouteRules rules,
            Junctions junctions,
            Dice dice) {
        this.plan = plan;
        this.evaluator = evaluator;
        this.near = near;
        this.paths = paths;
        this.rules = rules;
        this.junctions = junctions;
        this.dice = dice;
        model = plan.model();
        chooser = new PathChooser(model, paths);
        chain = new Chain(plan);
        pricedIn = new int[model.vehicleCount()];
        routeRises = new double[pricedIn.length];
        legs = new CandidateLegs(plan, near);
        detours = new long[model.visitCount()];
        inOrder = new int[rules.hasOrder() ? model.visitCount() : 0];
        inOrderIn = inOrder.clone();
        longLeg = (long) (LONG_LEG * near.spacing()) - 1;
        minNoted = model.hasPaths() || !model.reverses() ? 0 : longLeg;
    }

    /** Makes these the nodes to be placed next. A whole cluster with a table takes the best path for each leg, unless it keeps its own. */
    public Chain take(int first, int last, boolean keepsPath) {
        chain.set(first, last);
        int cluster = model.clusterOf(first);
        choosesPath = first != last
                && !keepsPath
                && paths.hasTable(cluster)
                && model.clusterOf(last) == cluster
                && chain.size() == model.groups().size(cluster);
        innerLength = (double) (choosesPath ? paths.tables().shortestPath(cluster) : chain.length());
        isBounded = !choosesPath && !model.forbidsLegs() && !model.hasCycles();
        laidOutEnds = -1;
        return chain;
    }

    /**
     * Returns what that adds to the plan's value, leaving out the priority; infinite if no leg is under the limit.
     *
     * @param reach how many further routes to search, if none near can take it within the limits
     * @param opens whether to try an unused vehicle even if one can
     */
    public double insert(double limit, int reach, boolean opens) {
        begin(limit);
        int cluster = model.clusterOf(chain.first());
        isBetween = plan.vehicleOf(plan.entry(cluster)) < 0;
        if (isBetween) {
            tryBetween(cluster, reach, opens);
        } else {
            legs.addWithin(chain.first(), junctions);
            tryListed();
        }
        return paste();
    }

    /** Puts it at the end of the route if that breaks no rule, and with {@code withinLimits} no limit. */
    public boolean append(int vehicle, boolean withinLimits) {
        begin(Double.MAX_VALUE);
        int last = plan.previous(model.tail(vehicle));
        if (!rules.mayServe(vehicle, chain.first(), chain.last())) {
            return false;
        }
        price(vehicle);
        priceLeg(last, false);
        if (withinLimits && bestPenalty > 0) {
            return false;
        }
        paste();
        if (rules.hasOrder() && !rules.allow(vehicle)) {
            plan.cut(chain.first(), chain.last());
            return false;
        }
        return true;
    }

    private void begin(double limit) {
        search = legs.begin();
        if (search == 1) {
            Arrays.fill(pricedIn, 0);
            Arrays.fill(inOrderIn, 0);
        }
        legs.clear(evaluator.minRoom(chain, limit - innerLength));
        bestRise = limit;
        bestPenalty = NEVER;
        bestBefore = -1;
    }

    private double paste() {
        if (bestBefore < 0) {
            return NEVER;
        }
        if (choosesPath) {
            layOut(bestEnds);
        }
        plan.paste(bestBefore, chain.first(), chain.last());
        junctions.addIfLonger(bestBefore, plan.leg(bestBefore), minNoted);
        junctions.addIfLonger(chain.last(), plan.leg(chain.last()), minNoted);
        return bestRise;
    }

    private void tryBetween(int cluster, int reach, boolean opens) {
        if (rules.hasOrder()) {
            rules.place(chain.first(), chain.last());
        }
        legs.addJunctions(junctions, longLeg);
        legs.addNear(cluster, 0, NEAREST);
        if (model.clusterOf(chain.last()) != cluster) {
            legs.addNear(model.clusterOf(chain.last()), 0, NEAREST);
        }
        tryListed();
        if (near.gap(cluster, NEAREST) * GAPS_PER_DETOUR < bestRise - innerLength) {
            legs.addNear(cluster, NEAREST, NEIGHBOURS);
        }

        BitSet allowed = model.vehiclesFor(chain.first());
        boolean isPinned = allowed != null && allowed.cardinality() <= FEW_VEHICLES;
        if (allowed != null && isPinned) {
            for (int vehicle = allowed.nextSetBit(0); vehicle >= 0; vehicle = allowed.nextSetBit(vehicle + 1)) {
                listRoute(vehicle);
            }
        }
        tryListed();
        if (!isPinned && (opens || bestPenalty > 0)) {
            legs.addUnused(dice);
            tryListed();
        }
        int[] vehicles = plan.part().vehicles();
        for (int i = 0, offset = reach == 0 ? 0 : dice.below(vehicles.length), left = reach;
                left > 0 && !isPinned && i < vehicles.length && bestPenalty > 0;
                i++) {
            left -= listRoute(vehicles[(offset + i) % vehicles.length]) ? 1 : 0;
            tryListed();
        }
    }

    private boolean listRoute(int vehicle) {
        boolean mayGain = legs.hasRoom(plan.vehicleOf(model.head(vehicle))) > 0 && riseIn(vehicle) < bestRise;
        if (mayGain) {
            legs.addRoute(vehicle, MAX_SCANNED_LEGS);
        }
        return mayGain;
    }

    /** The shortest detour goes first, so that few others have to be priced. */
    private void tryListed() {
        int count = legs.count();
        if (count == 0) {
            return;
        }
        long least = Long.MAX_VALUE;
        for (int i = 0; i < count; i++) {
            long detour = minDetour(legs.get(i));
            detours[i] = detour;
            least = Math.min(least, detour << INDEX_BITS | (i & INDEX_MASK));
        }
        if ((double) (least >> INDEX_BITS) + innerLength < bestRise) {
            int first = (int) least & INDEX_MASK;
            tryLeg(legs.get(first));
            detours[first] = Long.MAX_VALUE;
            for (int i = 0; i < count; i++) {
                if ((double) detours[i] + innerLength < bestRise) {
                    tryLeg(legs.get(i));
                }
            }
        }
        legs.clear(evaluator.minRoom(chain, bestRise - innerLength));
    }

    /** Beside the chain's inner length. */
    private long minDetour(int before) {
        int from = plan.place(before);
        int to = plan.place(plan.next(before));
        if (isBounded) {
            return model.length(from, chain.first()) + model.length(chain.last(), to) - plan.leg(before);
        }
        if (model.hasCycles() || model.isForbidden(plan.leg(before))) {
            return NO_BOUND;
        }
        return (choosesPath
                        ? (long) chooser.minDetour(from, model.clusterOf(chain.first()), to)
                        : model.length(from, chain.first()) + model.length(chain.last(), to))
                - plan.leg(before);
    }

    /** The least that the chain adds to a route, beside its detour. */
    private double riseIn(int vehicle) {
        if (pricedIn[vehicle] != search) {
            pricedIn[vehicle] = search;
            routeRises[vehicle] = NEVER;
            if (rules.mayServe(vehicle, chain.first(), chain.last())
                    && price(vehicle) < bestRise
                    && isBetween
                    && rules.hasOrder()) {
                markInOrder(vehicle);
            }
        }
        return routeRises[vehicle];
    }

    private double price(int vehicle) {
        if (plan.size(vehicle) == 0) {
            plan.placeCycle(vehicle, chain.first(), chain.first());
        }
        routeRises[vehicle] = innerLength + evaluator.riseInRoute(vehicle, chain, bestRise - innerLength);
        return routeRises[vehicle];
    }

    /** Marks the legs where the chain keeps the rules of order. They may all be far from it, so it tries those at each end at once. */
    private void markInOrder(int vehicle) {
        int count = 0;
        int first = rules.firstLeg(vehicle);
        for (int before = model.head(vehicle); ; before = plan.exit(model.clusterOf(plan.next(before)))) {
            if (count > 0 || before == first) {
                inOrderIn[before] = search;
                inOrder[count++] = before;
            }
            if (model.isEnd(plan.next(before)) || !rules.mayPass(model.clusterOf(plan.next(before)))) {
                break;
            }
        }
        for (int i = 0; i < count; i += count > MAX_IN_ORDER && i == 0 ? count - 1 : 1) {
            if ((double) minDetour(inOrder[i]) + innerLength < bestRise) {
                priceLeg(inOrder[i], true);
            }
            inOrderIn[inOrder[i]] = 0;
        }
    }

    private void tryLeg(int before) {
        if (riseIn(plan.vehicleOf(before)) < bestRise
                && (!isBetween || !rules.hasOrder() || inOrderIn[before] == search)) {
            priceLeg(before, true);
        }
    }

    private void priceLeg(int before, boolean mayBlink) {
        int vehicle = plan.vehicleOf(before);
        int after = plan.next(before);
        int from = plan.place(before);
        int to = plan.place(after);
        double rise = routeRises[vehicle] - (double) plan.leg(before);
        int first = chain.first();
        int last = chain.last();
        long ends = 0;
        if (choosesPath) {
            int cluster = model.clusterOf(first);

            ends = chooser.shortest(from, cluster, to);
            first = (int) (ends >>> Integer.SIZE);
            last = (int) ends;
            rise += (double) paths.tables().length(first, last) - innerLength;
        }
        long toFirst = model.length(from, first);
        long fromLast = model.length(last, to);
        rise += (double) (toFirst + fromLast);
        if (rise >= bestRise) {
            return;
        }
        double penalty = 0;
        if (evaluator.dependsOnLeg()) {
            if (choosesPath) {
                layOut(ends);
            }
            detour.vehicle = vehicle;
            detour.before = before;
            detour.after = after;
            detour.toFirst = toFirst;
            detour.fromLast = fromLast;
            penalty = evaluator.riseAt(detour, chain, bestRise - rise);
        }
        if (rise + penalty < bestRise
                && !(mayBlink && bestRise < Double.MAX_VALUE && dice.chance(isBetween ? BLINK : BLINK_IN_CLUSTER))) {
            bestRise = rise + penalty;
            bestPenalty = penalty + routeRises[vehicle] - innerLength - plan.openingCost(vehicle) - 0.5;
            bestBefore = before;
            bestEnds = ends;
        }
    }

    private void layOut(long ends) {
        if (ends != laidOutEnds) {
            laidOutEnds = ends;
            paths.layOut(plan, (int) (ends >>> Integer.SIZE), (int) ends);
            chain.set((int) (ends >>> Integer.SIZE), (int) ends);
        }
    }
}
