package org.fctsp.solver.routes.limits;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fctsp.problem.model.Shape;
import org.fctsp.solver.routes.plan.Chain;
import org.fctsp.solver.routes.plan.Detour;
import org.fctsp.solver.routes.plan.Model;
import org.fctsp.solver.routes.plan.Resource;
import org.fctsp.solver.routes.plan.WorkingPlan;

/**
 * One kind of load on a route that both delivers and collects. The vehicle leaves with all its deliveries, and a
 * summary is how far a stretch raises the load above what it was: at its end, and at most.
 */
final class MixedLoad implements Resource {
    private final WorkingPlan plan;
    private final Model model;
    private final WholeLoads loads;
    private final int column;
    private final long[] room;

    // By node.
    private final long[] demands;
    private final long[] pickups;

    // By visit.
    private final long[] rises;
    private final long[] risesUpTo;
    private final long[] peaksUpTo;
    private final long[] peaksFrom;

    private MixedLoad(WorkingPlan plan, int column, WholeLoads loads) {
        this.plan = plan;
        this.column = column;
        this.loads = loads;
        model = plan.model();
        room = IntStream.range(0, model.vehicleCount()).mapToLong(loads::room).toArray();
        demands = model.byNode(loads::demand);
        pickups = model.byNode(loads::pickup);
        rises = IntStream.range(0, model.visitCount())
                .mapToLong(visit -> model.isEnd(visit) ? 0 : pickups[visit] - demands[visit])
                .toArray();
        risesUpTo = new long[rises.length];
        peaksUpTo = new long[rises.length];
        peaksFrom = new long[rises.length];
    }

    static void addTo(List<Resource> all, WorkingPlan plan) {
        WholeLoads.of(plan.model()).stream()
                .filter(whole -> whole.loads().hasPickups())
                .forEach(whole -> all.add(new MixedLoad(plan, WorkingPlan.nextColumn(all), whole)));
    }

    @Override
    public double usualExcess(double meanLeg) {
        return Math.max(1, (double) LongStream.of(pickups).sum() / model.clusters().length);
    }

    @Override
    public long[] amounts() {
        return demands;
    }

    @Override
    public boolean hasSummaries() {
        return true;
    }

    @Override
    public void begin(int vehicle) {
        Shape shape = model.vehicle(vehicle).shape();
        risesUpTo[model.head(vehicle)] =
                shape.hasStart() ? loads.pickup(shape.start()) - loads.demand(shape.start()) : 0;
        peaksUpTo[model.head(vehicle)] = shape.hasStart() ? loads.pickup(shape.start()) : 0;
        peaksFrom[model.tail(vehicle)] =
                shape.hasEnd() ? Math.max(0, loads.pickup(shape.end()) - loads.demand(shape.end())) : 0;
    }

    @Override
    public void extendForwards(int vehicle, int from, int to) {
        for (int visit = from; visit != to; visit = plan.next(visit)) {
            int next = plan.next(visit);
            risesUpTo[next] = risesUpTo[visit] + rises[next];
            peaksUpTo[next] = Math.max(peaksUpTo[visit], risesUpTo[next]);
        }
    }

    @Override
    public void extendBackwards(int vehicle, int from, int to) {
        for (int next = from; next != to; next = plan.previous(next)) {
            int visit = plan.previous(next);
            peaksFrom[visit] = Math.max(0, rises[visit] + peaksFrom[next]);
        }
    }

    @Override
    public double excess(int vehicle) {
        int before = plan.lastChanged(vehicle);
        plan.summaries().updateUpTo(before);
        plan.summaries().updateFrom(plan.next(before));
        return over(
                vehicle,
                plan.next(model.head(vehicle)),
                0,
                Math.max(peaksUpTo[before], risesUpTo[before] + peaksFrom[plan.next(before)]));
    }

    @Override
    public boolean dependsOnLeg() {
        return true;
    }

    @Override
    public double excessAt(Detour detour, Chain chain, double limit) {
        plan.summaries().updateUpTo(detour.before);
        plan.summaries().updateFrom(detour.after);
        long rise = risesUpTo[detour.before];
        long peak = peaksUpTo[detour.before];
        for (int node = chain.first(), left = chain.size(); left > 0; node = plan.next(node), left--) {
            rise += rises[node];
            peak = Math.max(peak, rise);
        }
        int first = model.isEnd(detour.before) ? chain.first() : plan.next(model.head(detour.vehicle));
        return over(detour.vehicle, first, chain.total(column), Math.max(peak, rise + peaksFrom[detour.after]));
    }

    /** A route with no start has both the loads of its first stop on board at once. */
    private double over(int vehicle, int first, long moreDemand, long peak) {
        long atFirst = model.isEnd(first) || model.vehicle(vehicle).shape().hasStart() ? 0 : pickups[first];
        return (double) Math.max(0, plan.total(vehicle, column) + moreDemand + Math.max(peak, atFirst) - room[vehicle]);
    }
}
