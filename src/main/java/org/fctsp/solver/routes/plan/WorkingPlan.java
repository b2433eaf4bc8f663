package org.fctsp.solver.routes.plan;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.plan.Score;
import org.fctsp.problem.plan.Timetable;
import org.fctsp.solver.network.Groups;

/** The plan that one thread changes: its links, and for each route the sums and the excess of each {@link Resource}. */
public final class WorkingPlan extends Links {
    // The columns of a route's sums. The resources' amounts come after these.
    static final int LENGTH = 0;
    static final int SIZE = 1;
    static final int FORBIDDEN = 2;
    static final int PRIORITY = 3;
    static final int FIRST_AMOUNT = 4;

    static final long NO_LIMIT = 1L << 60;

    final int width;
    final Resource[] resources;
    final int[] touchedRoutes;
    int touchedRouteCount;

    private final Summaries summaries;
    private final int kinds;
    private final long[] amounts;
    private final long[] totals;
    private final long[] savedTotals;
    private final double[] excesses;
    private final double[] savedExcesses;
    private final double[] usualExcesses;
    private final boolean[] isRouteTouched;
    private final boolean[] isStale;
    private final boolean[] isCycle;
    private final int[] lastChanged;

    private final UnusedVehicles unused;
    private final long[] maxTotals;

    /** From {@link #ABSENT} on. */
    private final long[] rooms;

    private Part part = new Part(Snapshot.NO_NODES, Snapshot.NO_NODES);
    private boolean isExact;

    // Of the last commit.
    private final double[] excessSums;
    private double cost;
    private long priority;
    private double bestOverrun;
    private Score bestScore = Score.WORST;

    public WorkingPlan(Model model, Function<WorkingPlan, List<Resource>> limits) {
        super(model);
        resources = limits.apply(this).toArray(Resource[]::new);
        summaries = new Summaries(this, resources);
        long[][] columns = Stream.of(resources)
                .map(Resource::amounts)
                .filter(own -> own.length > 0)
                .toArray(long[][]::new);
        kinds = columns.length;
        width = FIRST_AMOUNT + kinds;
        amounts = new long[kinds * model.network().size()];
        Arrays.setAll(amounts, at -> columns[at % kinds][at / kinds]);
        int count = model.vehicleCount();
        totals = new long[count * width];
        savedTotals = totals.clone();
        excesses = new double[count * resources.length];
        savedExcesses = excesses.clone();
        excessSums = new double[resources.length];
        usualExcesses = Stream.of(resources)
                .mapToDouble(resource -> resource.usualExcess(model.reduction().lengthPerCost()))
                .toArray();
        touchedRoutes = new int[count];
        isRouteTouched = new boolean[count];
        isStale = new boolean[count];
        isCycle = new boolean[count];
        IntStream.range(0, count).forEach(vehicle -> isCycle[vehicle] = model.isCycle(vehicle));
        lastChanged = new int[count];

        unused = new UnusedVehicles(model);
        maxTotals = IntStream.range(0, count)
                .mapToLong(vehicle -> resources.length == 0 ? NO_LIMIT : resources[0].maxTotal(vehicle))
                .toArray();
        rooms = new long[count - ABSENT];
        Arrays.fill(rooms, -1);
    }

    /**
     * Takes up a part of a plan, as the last commit and the best plan.
     *
     * @param exact whether lateness itself is counted, and not time warp
     */
    public void load(int[][] routes, Part newPart, boolean exact) {
        setOwner(ABSENT);
        part = newPart;
        isExact = exact;
        setOwner(OUT);
        unused.clear();
        for (int vehicle : part.vehicles()) {
            begin(vehicle);
            int[] nodes = routes[vehicle];
            for (int at = 1; at < nodes.length; at++) {
                link(nodes[at - 1], nodes[at]);
            }
            if (nodes.length > 0) {
                paste(model.head(vehicle), nodes[0], nodes[nodes.length - 1]);
            }
        }
        commit();
        cost = 0;
        priority = 0;
        Arrays.fill(excessSums, 0);
        for (int vehicle : part.vehicles()) {
            cost += cost(vehicle, totals);
            priority += total(vehicle, PRIORITY);
            Arrays.setAll(excessSums, resource -> excessSums[resource] + excess(vehicle, resource));
        }
        markBest();
    }

    private void setOwner(int owner) {
        Groups groups = model.groups();
        for (int cluster : part.clusters()) {
            for (int node = groups.first(cluster); node < groups.end(cluster); node++) {
                touch(node);
                vehicles[node] = owner;
            }
        }
        for (int vehicle : part.vehicles()) {
            touch(model.head(vehicle));
            vehicles[model.head(vehicle)] = ABSENT;
        }
    }

    private void begin(int vehicle) {
        int head = model.head(vehicle);
        int tail = model.tail(vehicle);
        vehicles[head] = vehicle;
        vehicles[tail] = vehicle;
        Arrays.fill(totals, vehicle * width, (vehicle + 1) * width, 0);
        addLeg(totals, vehicle * width, model.returnLeg(vehicle), 1);
        places[tail] = isCycle[vehicle] ? places[head] : places[tail];
        summaries.begin(vehicle);
        join(vehicle, head, tail);
        noteChange(vehicle, head, tail);
    }

    /** The column of {@link #total} for the resource that comes after these. */
    public static int nextColumn(List<Resource> before) {
        return FIRST_AMOUNT
                + (int) before.stream()
                        .filter(resource -> resource.amounts().length > 0)
                        .count();
    }

    public Part part() {
        return part;
    }

    public boolean isExact() {
        return isExact;
    }

    public Summaries summaries() {
        return summaries;
    }

    public UnusedVehicles unused() {
        return unused;
    }

    /** Takes a stretch off its route. It keeps its inner links. */
    public void cut(int first, int last) {
        int vehicle = vehicles[first];
        int before = previous[first];
        int after = next[last];
        count(vehicle, first, last, -1, OUT);
        countLeg(vehicle, before, -1);
        countLeg(vehicle, last, -1);
        join(vehicle, before, after);
        noteChange(vehicle, before, after);
    }

    /** Puts a chain into the leg that leaves a visit. */
    public void paste(int before, int first, int last) {
        int vehicle = vehicles[before];
        int after = next[before];
        count(vehicle, first, last, 1, vehicle);
        countLeg(vehicle, before, -1);
        join(vehicle, before, first);
        join(vehicle, last, after);
        noteChange(vehicle, before, after);
    }

    private void count(int vehicle, int first, int last, int sign, int owner) {
        int at = vehicle * width;
        for (int node = first; ; node = next[node]) {
            touch(node);
            vehicles[node] = owner;
            addNode(totals, at, node, sign);
            if (summaries.areKept()) {
                summaries.forget(node);
            }
            if (node == last) {
                return;
            }
            addLeg(totals, at, legs[node], sign);
        }
    }

    void sum(int first, int last, long[] sums) {
        for (int column = 0; column < sums.length; column++) {
            sums[column] = 0;
        }
        for (int node = first; node != last; node = next[node]) {
            addNode(sums, 0, node, 1);
            addLeg(sums, 0, legs[node], 1);
        }
        addNode(sums, 0, last, 1);
    }

    private void addNode(long[] sums, int at, int node, int sign) {
        sums[at + SIZE] += sign;
        sums[at + PRIORITY] += (long) sign * model.priorities[node];
        for (int kind = 0; kind < kinds; kind++) {
            sums[at + FIRST_AMOUNT + kind] += sign * amounts[node * kinds + kind];
        }
    }

    private void addLeg(long[] sums, int at, long length, int sign) {
        sums[at + LENGTH] += sign * length;
        if (model.isForbidden(length)) {
            sums[at + FORBIDDEN] += sign;
        }
    }

    private void join(int vehicle, int from, int to) {
        link(from, to);
        countLeg(vehicle, from, 1);
    }

    /** The leg that closes a cycle stands at both its ends, so that either can take a detour. It counts at the tail. */
    private void countLeg(int vehicle, int from, int sign) {
        if (!isCycle[vehicle] || !model.isEnd(from)) {
            addLeg(totals, vehicle * width, legs[from], sign);
        }
    }

    private void noteChange(int vehicle, int before, int after) {
        if (!isRouteTouched[vehicle]) {
            isRouteTouched[vehicle] = true;
            touchedRoutes[touchedRouteCount++] = vehicle;
        }
        isStale[vehicle] = true;
        lastChanged[vehicle] = before;
        noteTotals(vehicle);
        if (isCycle[vehicle]) {
            close(vehicle);
        }
        if (summaries.areKept()) {
            summaries.outdate(before, after);
        }
    }

    private void noteTotals(int vehicle) {
        unused.set(vehicle, size(vehicle) == 0);
        rooms[vehicle - ABSENT] = Math.max(0, maxTotals[vehicle] - firstTotal(vehicle));
    }

    /** What the route has taken of its {@link #room}. */
    public long firstTotal(int vehicle) {
        return kinds == 0 ? 0 : total(vehicle, FIRST_AMOUNT);
    }

    /** How much more of the first resource's amounts the route has room for; -1 for {@link #OUT} and {@link #ABSENT}. */
    public long room(int vehicle) {
        return rooms[vehicle - ABSENT];
    }

    private void close(int vehicle) {
        int head = model.head(vehicle);
        int last = previous[head + 1];
        placeCycle(vehicle, size(vehicle) == 0 ? 0 : next[head], size(vehicle) == 0 ? 0 : last);
        link(head, next[head]);
        countLeg(vehicle, last, -1);
        join(vehicle, last, head + 1);
    }

    /** Tells a cycle's ends where it would begin and end. For any other route it does nothing. */
    public void placeCycle(int vehicle, int first, int last) {
        if (isCycle[vehicle]) {
            places[model.head(vehicle)] = last;
            places[model.tail(vehicle)] = first;
        }
    }

    /** The visit before the route's latest change, where its summaries are the cheapest to join. */
    public int lastChanged(int vehicle) {
        return lastChanged[vehicle];
    }

    /** The count of nodes. */
    public int size(int vehicle) {
        return (int) totals[vehicle * width + SIZE];
    }

    public long length(int vehicle) {
        return totals[vehicle * width + LENGTH];
    }

    public long forbiddenLegs(int vehicle) {
        return totals[vehicle * width + FORBIDDEN];
    }

    /** The sum of a resource's amounts over the route. */
    public long total(int vehicle, int column) {
        return totals[vehicle * width + column];
    }

    private boolean isDriven(int vehicle, long[] sums) {
        return sums[vehicle * width + SIZE] > 0 || model.drivesEmpty();
    }

    private double cost(int vehicle, long[] sums) {
        return isDriven(vehicle, sums) ? (double) sums[vehicle * width + LENGTH] + model.overhead(vehicle) : 0;
    }

    /** What the route's cost rises by, beside the detour, if it takes a first stop. */
    public double openingCost(int vehicle) {
        return isDriven(vehicle, totals) ? 0 : (double) length(vehicle) + model.overhead(vehicle);
    }

    double costRise(int vehicle) {
        return cost(vehicle, totals) - cost(vehicle, savedTotals);
    }

    long priorityRise(int vehicle) {
        return totals[vehicle * width + PRIORITY] - savedTotals[vehicle * width + PRIORITY];
    }

    double excessRise(int vehicle, int resource) {
        return excess(vehicle, resource) - savedExcesses[vehicle * resources.length + resource];
    }

    double excess(int vehicle, int resource) {
        if (isStale[vehicle]) {
            isStale[vehicle] = false;
            for (int i = 0; i < resources.length; i++) {
                excesses[vehicle * resources.length + i] = isDriven(vehicle, totals) ? resources[i].excess(vehicle) : 0;
            }
        }
        return excesses[vehicle * resources.length + resource];
    }

    /** Whether the cluster's route does. */
    public boolean breaksLimitAt(int cluster) {
        int vehicle = vehicles[entry(cluster)];
        for (int resource = 0; vehicle >= 0 && resource < resources.length; resource++) {
            if (excess(vehicle, resource) > 0) {
                return true;
            }
        }
        return false;
    }

    public List<Resource> resources() {
        return List.of(resources);
    }

    /** Over all routes, at the last commit. */
    public double excessSum(int resource) {
        return excessSums[resource];
    }

    @Override
    public void commit() {
        super.commit();
        for (int i = 0; i < touchedRouteCount; i++) {
            int vehicle = touchedRoutes[i];
            isRouteTouched[vehicle] = false;
            cost += costRise(vehicle);
            priority += priorityRise(vehicle);
            for (int resource = 0; resource < resources.length; resource++) {
                excessSums[resource] += excessRise(vehicle, resource);
            }
            copyRoute(vehicle, totals, savedTotals, excesses, savedExcesses);
        }
        touchedRouteCount = 0;
    }

    public void rollBack() {
        restore();
        for (int i = 0; summaries.areKept() && i < touchedCount; i++) {
            int visit = touched[i];
            if (vehicles[visit] >= 0) {
                summaries.outdateAround(visit);
            }
        }
        touchedCount = 0;
        for (int i = 0; i < touchedRouteCount; i++) {
            int vehicle = touchedRoutes[i];
            isRouteTouched[vehicle] = false;
            isStale[vehicle] = false;
            copyRoute(vehicle, savedTotals, totals, savedExcesses, excesses);
            noteTotals(vehicle);
            if (isCycle[vehicle] && size(vehicle) > 0) {
                placeCycle(vehicle, next[model.head(vehicle)], previous[model.tail(vehicle)]);
            }
        }
        touchedRouteCount = 0;
    }

    private void copyRoute(int vehicle, long[] sums, long[] toSums, double[] over, double[] toOver) {
        for (int at = vehicle * width; at < (vehicle + 1) * width; at++) {
            toSums[at] = sums[at];
        }
        for (int at = vehicle * resources.length; at < (vehicle + 1) * resources.length; at++) {
            toOver[at] = over[at];
        }
    }

    /** Takes the last commit as the best plan, if it is better. */
    public void keepIfBest() {
        double overrun = overrun();
        if (overrun == bestOverrun ? score().isBetterThan(bestScore) : overrun < bestOverrun) {
            markBest();
        }
    }

    private void markBest() {
        markBestLinks();
        bestOverrun = overrun();
        bestScore = score();
    }

    private double overrun() {
        double sum = 0;
        for (int resource = 0; resource < resources.length; resource++) {
            sum += resources[resource].isLateness() ? 0 : excessSums[resource] / usualExcesses[resource];
        }
        return sum;
    }

    private Score score() {
        double lateness = 0;
        for (int resource = 0; resource < resources.length; resource++) {
            lateness += resources[resource].isLateness() ? excessSums[resource] * Timetable.RESOLUTION : 0;
        }
        return new Score(lateness, -priority, cost);
    }

    /** The last commit. The routes of other parts are empty. */
    public Snapshot current() {
        return new Snapshot(routes(false), overrun(), score());
    }

    public Snapshot best() {
        return new Snapshot(routes(true), bestOverrun, bestScore);
    }

    private int[][] routes(boolean best) {
        int[][] routes = Snapshot.noRoutes(model.vehicleCount());
        for (int vehicle : part.vehicles()) {
            routes[vehicle] = nodesOf(vehicle, best);
        }
        return routes;
    }
}
